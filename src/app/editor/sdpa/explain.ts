import { type Line, leadingNumbers, spanOf } from "../../../formats/lines.ts";
import { counted, subscript } from "../../ui/numbers.ts";
import { lineOf, type Outline, outlineOf } from "./outline.ts";

/** Which number of a list, that may run over several lines, stands at a column. */
function indexIn(lines: readonly Line[], number: number, column: number): number | undefined {
  let before = 0;
  for (const line of lines) {
    const count = leadingNumbers(line).length;
    if (line.number === number) {
      for (let k = 0; k < count; k++) if (column <= spanOf(line, k).end) return before + k;
    }
    before += count;
  }
  return undefined;
}

function explainEntry({ b, shapes }: Outline, line: Line): string[] {
  const [matrix, block, row, column, value] = leadingNumbers(line);
  const indices = [matrix, block, row, column];
  if (line.fields.length !== 5 || value === undefined || !indices.every(Number.isInteger)) return [];
  const order = shapes[block - 1]?.order ?? 0;
  if (matrix < 0 || matrix > b.length || Math.min(row, column) < 1 || Math.max(row, column) > order)
    return [];
  const role = matrix === 0 ? "F₀ is subtracted" : `F${subscript(matrix)} multiplies x${subscript(matrix)}`;
  const mirror = row === column ? "" : ` Row ${column}, column ${row} has the same value.`;
  return [
    `F${subscript(matrix)}, block ${block}, row ${row}, column ${column} is ${value}`,
    `${role} in Σ xᵢFᵢ − F₀ ⪰ 0.${mirror}`,
  ];
}

/** Reads out what stands at a line (from 1) and column (from 0): a heading, and perhaps a sentence. */
export function explain(text: string, lineText: string, number: number, column: number): string[] {
  const outline = outlineOf(text);
  if (!outline) return [];
  const { b, shapes, counts, sizes, objective, objectiveLines } = outline;
  if (number > objectiveLines[1]) return explainEntry(outline, lineOf(lineText, number));
  if (number === counts[0].number)
    return [`m = ${b.length}`, "The number of variables xᵢ, each with its matrix Fᵢ."];
  if (number === counts[1].number)
    return [counted(shapes.length, "block"), "Every matrix is block diagonal, with these blocks."];

  const block = indexIn(sizes, number, column);
  if (block !== undefined) {
    const { kind, order } = shapes[block];
    const meaning =
      kind === "diagonal"
        ? `A negative size means ${counted(order, "linear inequality", "linear inequalities")}.`
        : "It must be positive semidefinite.";
    return [`Block ${block + 1} is ${kind === "diagonal" ? "diagonal, " : ""}of order ${order}`, meaning];
  }
  const k = indexIn(objective, number, column);
  return k === undefined
    ? []
    : [`c${subscript(k + 1)} = ${b[k]}`, `The cost of x${subscript(k + 1)} in the objective c′x.`];
}
