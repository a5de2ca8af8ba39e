import { dot } from "../../linalg/vector.ts";
import { spend } from "../limits.ts";
import type { Affine, Shape } from "./affine.ts";
import { identity } from "./arithmetic.ts";
import { toDense } from "./entries.ts";

/** Counts the work of a factorisation. */
export function spendCubic({ rows, columns }: Shape, times = 1): void {
  spend((times * rows * columns * Math.min(rows, columns)) / 32);
}

/** As views of one dense copy. */
export function columnsOf(a: Affine): Float64Array[] {
  const values = toDense(a);
  return Array.from({ length: a.columns }, (_, j) => values.subarray(a.rows * j, a.rows * (j + 1)));
}

export interface SingularTriple {
  readonly value: number;
  /** The left singular vector, times the value. */
  readonly column: Float64Array;
  /** The right singular vector, if it was asked for. */
  readonly right: Float64Array;
}

function rotate(u: Float64Array, v: Float64Array, c: number, s: number): void {
  for (let i = 0; i < u.length; i++) {
    const kept = c * u[i] + s * v[i];
    v[i] = c * v[i] - s * u[i];
    u[i] = kept;
  }
}

/** One-sided Jacobi: rotates the columns of A until they are orthogonal, and so those of UΣ. Largest first. */
export function singularTriples(a: Affine, withRight = false): SingularTriple[] {
  const columns = columnsOf(a);
  const rights = withRight ? columnsOf(identity(a.columns)) : columns.map(() => new Float64Array(0));
  const negligible = 1e-36 * dot(a.factor, a.factor);
  for (let sweep = 0, rotated = true; rotated && sweep < 40; sweep++) {
    spend((3 * a.rows * a.columns ** 2) / 32);
    rotated = false;
    for (const [p, u] of columns.entries()) {
      for (let q = p + 1; q < columns.length; q++) {
        const v = columns[q];
        const [uu, vv, uv] = [dot(u, u), dot(v, v), dot(u, v)];
        if (!(Math.abs(uv) > 1e-15 * Math.sqrt(uu * vv) + negligible)) continue;
        const angle = Math.atan((2 * uv) / (uu - vv)) / 2;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        rotate(u, v, c, s);
        rotate(rights[p], rights[q], c, s);
        rotated = true;
      }
    }
  }
  return columns
    .map((column, k) => ({ value: Math.sqrt(dot(column, column)), column, right: rights[k] }))
    .sort((u, v) => v.value - u.value);
}
