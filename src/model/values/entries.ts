// Making matrices from their entries, and reading them.

import { spend } from "../limits.ts";
import { type Affine, checkShape, checkTerms, sizeOf, Terms } from "./affine.ts";

const FIRST = new Int32Array(1);
const NONE = new Terms(0).finish(0, 0);

export function zeros(rows: number, columns: number): Affine {
  checkShape(rows, columns);
  return { ...NONE, rows, columns };
}

export function scalar(value: number): Affine {
  if (value === 0) return zeros(1, 1);
  return { kind: "real", rows: 1, columns: 1, entry: FIRST, unknown: FIRST, factor: Float64Array.of(value) };
}

export const truth = (holds: boolean): Affine => ({ ...scalar(Number(holds)), logical: true });

export const row = (values: ArrayLike<number>): Affine => fromDense(1, values.length, values);
export const column = (values: ArrayLike<number>): Affine => fromDense(values.length, 1, values);

/** The constant matrix with `value(i, j)` in row i and column j, from 0. */
export function tabulate(rows: number, columns: number, value: (i: number, j: number) => number): Affine {
  checkShape(rows, columns);
  const terms = new Terms(rows * columns);
  for (let j = 0; j < columns && rows > 0; j++)
    for (let i = 0; i < rows; i++) terms.add(i + rows * j, 0, value(i, j));
  return terms.finish(rows, columns);
}

export function fromDense(rows: number, columns: number, values: ArrayLike<number>): Affine {
  return tabulate(rows, columns, (i, j) => values[i + rows * j]);
}

/** All entries, down the columns, with the unknowns at `point`. A constant needs no point. */
export function toDense(a: Affine, point?: Float64Array): Float64Array {
  if (!point) checkTerms(sizeOf(a));
  spend(sizeOf(a) / 4);
  const values = new Float64Array(sizeOf(a));
  const { entry, unknown, factor } = a;
  for (let k = 0; k < factor.length; k++) {
    values[entry[k]] += point ? factor[k] * point[unknown[k]] : factor[k];
  }
  return values;
}

/** The constant that `a` is with the unknowns at `point`, whose entry 0 is 1. */
export function valueAt(a: Affine, point: Float64Array): Affine {
  const terms = new Terms(a.factor.length);
  for (let k = 0; k < a.factor.length; k++) terms.add(a.entry[k], 0, a.factor[k] * point[a.unknown[k]]);
  return terms.finish(a.rows, a.columns);
}

/** The `rows` × `columns` matrix to whose entry `to(i, j)` entry (i, j) of `a` is added; −1 drops it. */
export function moved(
  a: Affine,
  rows: number,
  columns: number,
  to: (i: number, j: number) => number,
): Affine {
  checkShape(rows, columns);
  spend(a.factor.length / 4);
  const terms = new Terms(a.factor.length);
  for (let k = 0; k < a.factor.length; k++) {
    const target = to(a.entry[k] % a.rows, Math.floor(a.entry[k] / a.rows));
    if (target >= 0) terms.add(target, a.unknown[k], a.factor[k]);
  }
  return terms.finish(rows, columns);
}

/** The `rows` × `columns` matrix whose entry (i, j) is entry `from(i, j)` of `a`; −1 gives a zero. */
export function picked(
  a: Affine,
  rows: number,
  columns: number,
  from: (i: number, j: number) => number,
): Affine {
  checkShape(rows, columns);
  spend(rows * columns);
  const terms = new Terms(Math.min(rows * columns, a.factor.length));
  for (let at = 0; at < rows * columns; at++) terms.addEntry(at, a, from(at % rows, Math.floor(at / rows)));
  return terms.finish(rows, columns);
}
