// The files that a script reads: tables of numbers, and the variables of MAT files.

import { checkLimit, spend } from "../model/limits.ts";
import { type Affine, checkShape, Terms } from "../model/values/affine.ts";
import { complex } from "../model/values/complex.ts";
import { tabulate, zeros } from "../model/values/entries.ts";
import { cell, structure, text, type Value, withDims } from "../model/values/value.ts";
import type { DataFiles } from "../model/workspace.ts";
import { InputError } from "../problem/errors.ts";
import { splitLines, tableOf } from "./graph/table/split.ts";
import { parseNumber } from "./lines.ts";
import { type MatMatrix, type MatValue, readMat } from "./mat/read.ts";
import { level5 } from "./mat/signature.ts";
import { decodeText, quote } from "./text.ts";

const MISSING = /^(|nan|na|n\/a|null|#n\/a)$/i;

/** `bytesOf` is asked only for a plain name with the ending of a data file. It throws if there is none. */
export function dataFiles(bytesOf: (name: string) => Uint8Array): DataFiles {
  const read = <T>(given: string, ending: RegExp, parse: (bytes: Uint8Array) => T): T => {
    const name = given.replace(/^\.[/\\]/, "");
    if (/[/\\:\p{Cc}]|^\./u.test(name))
      throw new InputError(
        "A script reads only the files that are beside it. Give the name without a folder.",
      );
    if (!ending.test(name))
      throw new InputError(
        `${quote(name)} is not supported. readmatrix reads .csv, .tsv, .txt and .dat files, and load .mat files.`,
      );
    const bytes = bytesOf(name);
    spend(bytes.length / 2);
    try {
      return parse(bytes);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`In ${quote(name)}: ${error.message}`) : error;
    }
  };
  return {
    table: (name, skippedLines) =>
      read(name, /\.(csv|tsv|txt|dat)$/i, (bytes) => tableIn(decodeText(bytes), skippedLines)),
    variables: (name, wanted) => read(name, /\.mat$/i, (bytes) => variablesIn(bytes, wanted)),
  };
}

const numberIn = (cell = ""): number =>
  /^\s*[-+]?inf(inity)?\s*$/i.test(cell)
    ? cell.includes("-")
      ? -Infinity
      : Infinity
    : parseNumber(cell.trim());

/** Unless a count is given, the headings are the first lines that have words where the last lines have numbers. */
function tableIn(whole: string, skippedLines?: number): Affine {
  const table = tableOf(splitLines(whole).slice(Math.max(skippedLines ?? 0, 0)));
  const rows = table.rows.map(({ fields }) =>
    table.decimalComma ? fields.map((each) => each.replace(",", ".")) : fields,
  );
  const isWord = (cell = ""): boolean => Number.isNaN(numberIn(cell)) && !MISSING.test(cell.trim());
  const hasNumber = (cells: readonly string[]): boolean =>
    cells.some((each) => !Number.isNaN(numberIn(each)));
  const last = rows.findLast(hasNumber);
  if (!last) throw new InputError("It has no numbers.");
  const isHeading = (cells: readonly string[]): boolean =>
    cells.some((each, j) => isWord(each) && !isWord(last[j]));
  const body =
    skippedLines === undefined
      ? rows.slice(rows.findIndex((cells) => !isHeading(cells) && hasNumber(cells)))
      : rows;
  const width = body.reduce(
    (most, cells) => Math.max(most, cells.findLastIndex((each) => each.trim() !== "") + 1),
    0,
  );
  return tabulate(body.length, width, (i, j) => numberIn(body[i][j]));
}

function variablesIn(bytes: Uint8Array, wanted: readonly string[]): Map<string, Value> {
  const all = readMat(level5(bytes));
  const missing = wanted.find((name) => !all.has(name));
  if (missing)
    throw new InputError(
      `There is no ${quote(missing)}. It holds ${[...all.keys()].slice(0, 12).map(quote).join(", ")}.`,
    );
  return new Map(
    [...all].flatMap(([name, stored]) => {
      if (wanted.length > 0 && !wanted.includes(name)) return [];
      const value = valueIn(stored, 0);
      if (!value && wanted.length > 0)
        throw new InputError(`${quote(name)} is of a class that is not supported.`);
      return value ? [[name, value]] : [];
    }),
  );
}

function matrixOf(matrix: MatMatrix): Affine {
  const { rows, columns, isLogical } = matrix;
  checkShape(rows, columns);
  const terms = new Terms();
  matrix.forEach((i, j, value) => void terms.add(i + rows * j, 0, value));
  return { ...terms.finish(rows, columns), logical: isLogical };
}

/** Undefined for a class that a script has no use for, or a cell array with one in it. */
function valueIn(stored: MatValue, depth: number): Value | undefined {
  checkLimit("nesting", depth, "The file's values lie # deep within each other");
  const matrix = stored.matrix();
  if (matrix)
    return withDims(
      complex(matrixOf(matrix), matrix.imaginary ? matrixOf(matrix.imaginary) : zeros(0, 0)),
      stored.dims,
    );
  const characters = stored.text();
  if (characters !== undefined) return text(characters);
  const members =
    stored.dims.length === 2 ? stored.members()?.map((member) => valueIn(member, depth + 1)) : undefined;
  if (members)
    return members.every((member) => member !== undefined)
      ? cell(members, stored.dims[0], stored.dims[1])
      : undefined;
  const fields = stored.fields();
  if (!fields) return undefined;
  const known = [...fields].flatMap(([name, field]): [string, Value][] => {
    const value = valueIn(field, depth + 1);
    return value ? [[name, value]] : [];
  });
  return structure([new Map(known)]);
}
