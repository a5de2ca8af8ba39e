// Symmetric Gaussian elimination with diagonal pivots, for the range and null space of a small semidefinite matrix.
import type { Vector } from "./vector.ts";

/** Row `row`, times each multiplier, was subtracted from the multiplier's row. */
export interface Pivot {
  readonly row: number;
  readonly multipliers: readonly (readonly [row: number, multiple: number])[];
}

export interface PivotedElimination {
  readonly pivots: readonly Pivot[];
  /** The rows that were no pivots, and the largest entry left among them, relative to the sizes. */
  readonly rest: readonly number[];
  readonly remainder: number;
}

/** A ← E·A·E' for the elimination E, outside the pivot's own row and column. A is symmetric, of order n. */
export function applyPivot(a: Float64Array, n: number, { row: p, multipliers }: Pivot): void {
  for (const [i, multiple] of multipliers)
    for (let j = 0; j < n; j++) a[i * n + j] -= multiple * a[p * n + j];
  for (const [j, multiple] of multipliers)
    for (let i = 0; i < n; i++) a[i * n + j] -= multiple * a[i * n + p];
}

/**
 * Eliminates within the given rows for as long as a diagonal entry is above `threshold` times its row's size.
 * Overwrites A.
 */
export function eliminateSymmetric(
  a: Float64Array,
  rows: readonly number[],
  sizes: Vector,
  threshold: number,
): PivotedElimination {
  const n = sizes.length;
  const relative = (i: number, j: number): number =>
    a[i * n + j] && a[i * n + j] / Math.sqrt(sizes[i]) / Math.sqrt(sizes[j]);
  const pivots: Pivot[] = [];
  let rest = rows;
  while (rest.length > 0) {
    const row = rest.reduce((best, i) => (relative(i, i) > relative(best, best) ? i : best));
    if (!(relative(row, row) > threshold)) break;
    rest = rest.filter((i) => i !== row);
    const multipliers = rest
      .filter((i) => a[row * n + i] !== 0)
      .map((i) => [i, a[row * n + i] / a[row * n + row]] as const);
    pivots.push({ row, multipliers });
    applyPivot(a, n, { row, multipliers });
  }
  let remainder = 0;
  for (const i of rest) for (const j of rest) remainder = Math.max(remainder, Math.abs(relative(i, j)));
  return { pivots, rest, remainder };
}

/** The null vector that is 1 in the given row of the rest, and 0 in its other rows. */
export function nullVector({ pivots }: PivotedElimination, n: number, row: number): Vector {
  const v = new Float64Array(n);
  v[row] = 1;
  for (const pivot of pivots.toReversed()) {
    for (const [i, multiple] of pivot.multipliers) v[pivot.row] -= multiple * v[i];
  }
  return v;
}
