// A value as disp shows it.

import { entryText, type Matrix, pagesOf } from "../answer/matrix-text.ts";
import { Fault } from "../errors.ts";
import { spend } from "../limits.ts";
import { type Notation, polynomialLines } from "../polynomials/answer/text.ts";
import { imaginaryPart, realPart } from "../values/complex.ts";
import { isNumericArray, type NumericArray, numbersOf } from "../values/draft.ts";
import { toDense } from "../values/entries.ts";
import { countOf, dimsOf, dimsText, isData, nounOf, type Value } from "../values/value.ts";
import { general } from "./format.ts";

const [MOST_ROWS, MOST_COLUMNS, MOST_PAGES] = [200, 40, 20];

const short = (value: number): string =>
  Number.isInteger(value) && Math.abs(value) < 1e10 ? String(value) : general(value, 5);

function table(matrix: Matrix): string[] {
  const [rows, columns] = [Math.min(matrix.rows, MOST_ROWS), Math.min(matrix.columns, MOST_COLUMNS)];
  spend(20 * rows * columns);
  const cells = Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => entryText(matrix, i + matrix.rows * j, short)),
  );
  const width = cells.flat().reduce((most, cell) => Math.max(most, cell.length), 0) + 3;
  const lines = cells.map((row) => row.map((cell) => cell.padStart(width)).join(""));
  return rows * columns < matrix.values.length
    ? [...lines, `(${matrix.rows}×${matrix.columns} in all)`]
    : lines;
}

function numberLines(array: NumericArray): string[] {
  const numbers = numbersOf(array);
  const { rows, columns } = numbers;
  const imaginary = numbers.kind === "complex" ? toDense(imaginaryPart(numbers)) : undefined;
  const matrix = { rows, columns, values: toDense(realPart(numbers)), imaginary, dims: dimsOf(array) };
  if (countOf(array) === 1) return [entryText(matrix, 0, short)];
  if (array.kind !== "pages") return table(matrix);
  return pagesOf(matrix)
    .slice(0, MOST_PAGES)
    .flatMap((page, k) => [`(:,:,${k + 1})`, ...table(page)]);
}

/** A member or a field, on one line. */
function brief(value: Value): string {
  if (value.kind === "text") return `'${value.text}'`;
  if (isNumericArray(value) && countOf(value) === 1) return numberLines(value)[0];
  return `[${dimsText(dimsOf(value))}${isNumericArray(value) ? "" : `, ${nounOf(value)}`}]`;
}

function linesOf(value: Value, nameOf: Notation["nameOf"]): string[] {
  if (value.kind === "text") return [value.text];
  if (countOf(value) === 0) return [];
  if (isNumericArray(value)) return numberLines(value);
  if (value.kind === "polynomial") return polynomialLines(value, nameOf).slice(0, MOST_ROWS);
  if (value.kind === "cell")
    return value.members.slice(0, MOST_ROWS).map((member, k) => `  {${k + 1}}: ${brief(member)}`);
  if (value.kind !== "structure" || countOf(value) > 1) return [brief(value)];
  return Array.from(value.members[0], ([name, field]) => `  ${name}: ${brief(field)}`);
}

/** With a name, it is shown as a line without a semicolon shows it. */
export function displayed(value: Value, nameOf: Notation["nameOf"], name?: string): string {
  if (!isData(value)) throw new Fault("This depends on the unknowns, so it has no value before cvx_end.");
  const lines = linesOf(value, nameOf);
  if (name === undefined) return lines.map((line) => `${line}\n`).join("");
  if (lines.length === 0) return `${name} = []\n`;
  return lines.length === 1 ? `${name} = ${lines[0].trimStart()}\n` : `${name} =\n${lines.join("\n")}\n`;
}
