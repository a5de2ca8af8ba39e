import { InputError } from "../problem/errors.ts";
import type { Value } from "./functions/call.ts";
import { tokenize } from "./syntax/lexer.ts";
import type { Affine } from "./values/affine.ts";
import { fromDense, scalar, tabulate } from "./values/entries.ts";

type Numbers = ArrayLike<number>;

/** By name: a number, a column, a matrix as its rows, or a list of such matrices. */
export type ModelData = Readonly<
  Record<string, number | Numbers | readonly Numbers[] | readonly (readonly Numbers[])[]>
>;

function isArray(given: unknown): given is ArrayLike<unknown> {
  return Array.isArray(given) || (ArrayBuffer.isView(given) && "length" in given);
}

function checkedNumber(given: unknown, path: string): number {
  if (typeof given === "number" && !Number.isNaN(given)) return given;
  throw new InputError(
    `In the data, ${path} must be a number, but it is ${typeof given === "number" ? given : typeof given}.`,
  );
}

function matrixOf(given: unknown, path: string): Affine {
  if (!isArray(given)) return scalar(checkedNumber(given, path));
  const first = given[0];
  if (!isArray(first)) {
    return fromDense(
      given.length,
      1,
      Array.from(given, (entry, i) => checkedNumber(entry, `${path}[${i}]`)),
    );
  }
  const rows = Array.from(given, (row, i) => {
    if (isArray(row) && row.length === first.length) return row;
    throw new InputError(
      `In the data, ${path}[${i}] must be a row of ${first.length} numbers, as ${path}[0] is.`,
    );
  });
  return tabulate(rows.length, first.length, (i, j) => checkedNumber(rows[i][j], `${path}[${i}][${j}]`));
}

export function dataValues(data: ModelData): [string, Value][] {
  return Object.entries<unknown>(data).map(([name, given]) => {
    const [token] = tokenize(name);
    if (token.kind !== "name" || token.text !== name) {
      throw new InputError(`In the data, ${JSON.stringify(name)} is not a name that a model can use.`);
    }
    const isList = isArray(given) && isArray(given[0]) && isArray(given[0][0]);
    return [
      name,
      isList ? Array.from(given, (member, k) => matrixOf(member, `${name}[${k}]`)) : matrixOf(given, name),
    ];
  });
}
