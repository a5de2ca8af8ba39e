// X = VV', which is how a solution of low rank is held.

import type { BlockMatrix, BlockShape } from "./problem.ts";

/** For each block, `rank` columns of the block's order, one after another. A diagonal block's X is diag(VV'). */
export type BlockFactor = readonly Float64Array[];

/** The columns of one block's V, as views. */
export function columnsOf(V: Float64Array, order: number): Float64Array[] {
  return Array.from({ length: order && V.length / order }, (_, k) => V.subarray(k * order, (k + 1) * order));
}

/** Adds entries i…n − 1 of row i of VV' to a row that starts at out[shift]. Four columns go together, to spare `out`. */
export function addRowOfProduct(
  V: Float64Array,
  n: number,
  i: number,
  out: Float64Array,
  shift: number,
): void {
  let p = 0;
  for (; p + 4 * n <= V.length; p += 4 * n) {
    const [q, r, s] = [p + n, p + 2 * n, p + 3 * n];
    const [a, b, c, d] = [V[p + i], V[q + i], V[r + i], V[s + i]];
    if (a === 0 && b === 0 && c === 0 && d === 0) continue;
    for (let j = i; j < n; j++) out[shift + j] += a * V[p + j] + b * V[q + j] + c * V[r + j] + d * V[s + j];
  }
  for (; p < V.length; p += n) for (let j = i; j < n; j++) out[shift + j] += V[p + i] * V[p + j];
}

/** Tiles of this side are mirrored within the cache. */
const TILE = 32;

function denseProduct(V: Float64Array, n: number): Float64Array {
  const X = new Float64Array(n * n);
  for (let top = 0; top < n; top += TILE) {
    const bottom = Math.min(n, top + TILE);
    for (let i = top; i < bottom; i++) addRowOfProduct(V, n, i, X, i * n);
    for (let j = top; j < n; j++) for (let i = top; i < bottom && i < j; i++) X[j * n + i] = X[i * n + j];
  }
  return X;
}

export function diagonalOfProduct(V: Float64Array, n: number): Float64Array {
  const diagonal = new Float64Array(n);
  for (let k = 0; k < V.length; k++) diagonal[k % n] += V[k] * V[k];
  return diagonal;
}

/** X itself. */
export function productOf(shapes: readonly BlockShape[], V: BlockFactor): BlockMatrix {
  return shapes.map(({ kind, order }, k) =>
    kind === "diagonal" ? diagonalOfProduct(V[k], order) : denseProduct(V[k], order),
  );
}
