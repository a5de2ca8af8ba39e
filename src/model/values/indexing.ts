// Which entries an index means, in an array of any kind and any number of dimensions.

import { Fault } from "../errors.ts";
import { spend } from "../limits.ts";
import { type Affine, checkShape, checkTerms, isVector, type Shape } from "./affine.ts";
import { tabulate, toDense } from "./entries.ts";
import { dimsText, product, trimmed } from "./value.ts";

export type Dims = readonly number[];

/** Positions from 0, in the shape in which they were written. */
export interface Subscript extends Shape {
  readonly at: Float64Array;
  /** Set for a lone colon. */
  readonly whole?: boolean;
}

/** Entries of an array, counted from 0 down its columns, and the array that they make. */
export interface Selection {
  readonly at: Float64Array;
  readonly dims: Dims;
}

/** The positions of the nonzeros, from 1: a row for a row, and otherwise a column. */
export function find(a: Affine): Affine {
  const { length } = a.entry;
  if (length === 0 && a.rows === a.columns && a.rows <= 1) return tabulate(0, 0, () => 0);
  const [rows, columns] = a.rows === 1 ? [1, length] : [length, 1];
  return tabulate(rows, columns, (i, j) => a.entry[i + j] + 1);
}

export function subscript(index: Affine): Subscript {
  const positions = index.logical ? find(index) : index;
  const at = toDense(positions);
  for (let k = 0; k < at.length; k++) {
    if (!Number.isInteger(at[k]) || at[k] < 1)
      throw new Fault(`An index is a whole number from 1, but this is ${at[k]}.`);
    at[k]--;
  }
  return { rows: positions.rows, columns: positions.columns, at };
}

export function wholeSubscript(length: number): Subscript {
  checkTerms(length);
  spend(length);
  return { rows: length, columns: 1, at: new Float64Array(length).map((_, k) => k), whole: true };
}

/** The length that a dimension needs for this subscript. */
export function reach({ at }: Subscript): number {
  return at.reduce((most, position) => Math.max(most, position + 1), 0);
}

/** How far subscript k of `count` runs. The last one runs through all the dimensions that are left. */
export function extent(dims: Dims, k: number, count: number): number {
  return k < count - 1 ? (dims[k] ?? 1) : product(dims.slice(k));
}

export const sameDims = (a: Dims, b: Dims): boolean =>
  a.length === b.length && a.every((length, k) => length === b[k]);

/** The subscripts are within range. */
export function select(dims: Dims, subscripts: readonly Subscript[]): Selection {
  const [first] = subscripts;
  if (subscripts.length === 1) {
    const [rows, columns] = dims;
    const followsArray =
      !first.whole && isVector(first) && dims.length === 2 && (rows === 1) !== (columns === 1);
    const { length } = first.at;
    return {
      at: first.at,
      dims: followsArray ? (rows === 1 ? [1, length] : [length, 1]) : [first.rows, first.columns],
    };
  }
  const lengths = subscripts.map(({ at }) => at.length);
  checkTerms(product(lengths));
  spend(product(lengths));
  let [{ at }, stride] = [first, dims[0]];
  for (let k = 1; k < subscripts.length; k++) {
    const inner = at;
    at = new Float64Array(inner.length * lengths[k]);
    for (let j = 0, to = 0; j < lengths[k]; j++)
      for (let i = 0; i < inner.length; i++) at[to++] = inner[i] + stride * subscripts[k].at[j];
    stride *= dims[k] ?? 1;
  }
  return { at, dims: trimmed(lengths) };
}

/** As in MATLAB, an array grows to hold what is written beyond its end. */
export function grown(dims: Dims, subscripts: readonly Subscript[]): Dims {
  const needed = subscripts.map(reach);
  if (needed.every((length, k) => length <= extent(dims, k, needed.length))) return dims;
  const isLine = dims.length === 2 && (dims[0] <= 1 || dims[1] <= 1);
  if (needed.length < dims.length && !isLine)
    throw new Fault(`Entry ${needed.join(",")} is beyond a ${dimsText(dims)} array.`);
  const wanted = needed.length > 1 ? needed : dims[0] > 1 ? [needed[0], 1] : [1, needed[0]];
  const larger = trimmed(wanted.map((length, k) => Math.max(length, dims[k] ?? 1)));
  checkShape(larger[0], product(larger.slice(1)));
  return larger;
}

/** Where each entry of an array lies once it has grown. Undefined if all stay where they are. */
export function relocation(from: Dims, to: Dims): ((position: number) => number) | undefined {
  const last = from.findLastIndex((length) => length > 1);
  if (from.every((length, k) => k >= last || length === to[k])) return undefined;
  return (position) => {
    let [rest, moved, stride] = [position, 0, 1];
    for (const [k, length] of from.entries()) {
      moved += stride * (rest % length);
      [rest, stride] = [Math.floor(rest / length), stride * to[k]];
    }
    return moved;
  };
}

/** One value fills any selection. Otherwise the lengths other than 1 must agree, or for one subscript the counts. */
export function checkFit(selection: Selection, subscripts: number, value: Dims): void {
  const long = (dims: Dims): Dims => dims.filter((length) => length !== 1);
  const count = product(value);
  if (count === 1) return;
  if (
    count === selection.at.length &&
    (subscripts === 1 || count === 0 || sameDims(long(selection.dims), long(value)))
  )
    return;
  throw new Fault(`The left side is ${dimsText(selection.dims)}, but the right side is ${dimsText(value)}.`);
}

/** What is left by A(…) = []. */
export function remainder(dims: Dims, subscripts: readonly Subscript[]): Selection {
  const lengths = subscripts.map((_, k) => extent(dims, k, subscripts.length));
  if (subscripts.some((each, k) => reach(each) > lengths[k]))
    throw new Fault("This removes what is not there.");
  if (subscripts.some(({ at }) => at.length === 0)) return { at: wholeSubscript(product(dims)).at, dims };
  const partial = lengths.flatMap((length, k) => (new Set(subscripts[k].at).size < length ? [k] : []));
  if (partial.length > 1)
    throw new Fault("Only whole rows, columns or pages can be removed, as in A(2,:) = [].");
  const along =
    partial[0] ??
    Math.max(
      subscripts.findIndex(({ whole }) => !whole),
      0,
    );
  const removed = new Set(subscripts[along].at);
  const kept = lengths.map(wholeSubscript);
  const at = kept[along].at.filter((position) => !removed.has(position));
  return select(dims, kept.with(along, { rows: 1, columns: at.length, at }));
}
