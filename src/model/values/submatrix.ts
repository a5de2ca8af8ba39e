// Large blocks of a matrix, read and written at the cost of their nonzeros.

import type { Affine } from "./affine.ts";
import { add } from "./arithmetic.ts";
import { moved } from "./entries.ts";
import type { Subscript } from "./indexing.ts";

/** Up to this many entries it is quicker to visit each. */
const SMALL = 100_000;

export function isLargeBlock(subscripts: readonly Subscript[]): boolean {
  return subscripts.length === 2 && subscripts[0].at.length * subscripts[1].at.length > SMALL;
}

/** Undefined where an index repeats. */
function placesOf({ at }: Subscript, length: number): Int32Array | undefined {
  const places = new Int32Array(length).fill(-1);
  for (const [k, position] of at.entries()) places[position] = k;
  return at.every((position, k) => places[position] === k) ? places : undefined;
}

/** The subscripts are within range. Undefined where an index repeats. */
export function submatrix(a: Affine, [down, across]: readonly Subscript[]): Affine | undefined {
  const [rowOf, columnOf] = [placesOf(down, a.rows), placesOf(across, a.columns)];
  if (!rowOf || !columnOf) return undefined;
  const { length } = down.at;
  const to = (i: number, j: number): number =>
    rowOf[i] < 0 || columnOf[j] < 0 ? -1 : rowOf[i] + length * columnOf[j];
  return { ...moved(a, length, across.at.length, to), logical: a.logical };
}

/** Likewise, and undefined unless the value has the block's shape. */
export function withSubmatrix(
  a: Affine,
  [down, across]: readonly Subscript[],
  value: Affine,
): Affine | undefined {
  const [rowOf, columnOf] = [placesOf(down, a.rows), placesOf(across, a.columns)];
  if (!rowOf || !columnOf || value.rows !== down.at.length || value.columns !== across.at.length)
    return undefined;
  const { rows, columns } = a;
  const outside = moved(a, rows, columns, (i, j) => (rowOf[i] < 0 || columnOf[j] < 0 ? i + rows * j : -1));
  return add(
    outside,
    moved(value, rows, columns, (i, j) => down.at[i] + rows * across.at[j]),
  );
}
