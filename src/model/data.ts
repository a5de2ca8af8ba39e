import { InputError } from "../problem/errors.ts";
import { tokenize } from "./syntax/lexer.ts";
import { type Affine, sameShape } from "./values/affine.ts";
import { complex } from "./values/complex.ts";
import { fromDense, scalar, tabulate } from "./values/entries.ts";
import { cell, type Value } from "./values/value.ts";

type Numbers = ArrayLike<number>;

type Real = number | Numbers | readonly Numbers[];

/** By name: a number, a column, a matrix as its rows, a list of such matrices, or the two parts of a complex one. */
export type ModelData = Readonly<
  Record<string, Real | readonly (readonly Numbers[])[] | { readonly re: Real; readonly im: Real }>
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

function dataValue(given: unknown, name: string): Value {
  if (isArray(given) && isArray(given[0]) && isArray(given[0][0]))
    return cell(Array.from(given, (member, k) => matrixOf(member, `${name}[${k}]`)));
  if (typeof given !== "object" || given === null || !("re" in given && "im" in given))
    return matrixOf(given, name);
  const [re, im] = [matrixOf(given.re, `${name}.re`), matrixOf(given.im, `${name}.im`)];
  if (!sameShape(re, im))
    throw new InputError(`In the data, ${name}.re and ${name}.im must have the same shape.`);
  return complex(re, im);
}

export function dataValues(data: ModelData): [string, Value][] {
  return Object.entries<unknown>(data).map(([name, given]) => {
    const [token] = tokenize(name);
    if (token.kind !== "name" || token.text !== name) {
      throw new InputError(`In the data, ${JSON.stringify(name)} is not a name that a model can use.`);
    }
    return [name, dataValue(given, name)];
  });
}
