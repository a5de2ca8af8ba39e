// Σ w_i·a_i·a_i' where the rows a_i are mostly full. They are the columns of a dense matrix, of height `count`.
import { subtractProduct } from "../../dense/multiply";
import { scratch, TEMPORARY } from "../../scratch";
import { addTo, at, clear, index, put } from "../../vector";

/** The columns of M in one task, as STRIP in solver/barrier/weighted-rows.ts. */
const STRIP: usize = 32;

/** The rows of M, and the a_i, in one product. */
const HEIGHT: usize = 2048;
const DEPTH: usize = 256;

/** Writes `count` sparse vectors as the rows of that matrix. */
export function spreadRows(count: usize, start: usize, indices: usize, values: usize, dense: usize): void {
  for (let k: usize = 0; k < count; k++) {
    for (let e = index(start, k); e < index(start, k + 1); e++)
      put(dense, index(indices, e) * count + k, at(values, e));
  }
}

/** Adds one strip of the columns of M for the vectors from…to, as `addDiagonalSchurColumns` does. */
// biome-ignore format: one line for each operand
export function addDenseRowsColumns(
  task: usize, from: usize, to: usize, owner: usize,
  count: usize, order: usize, dense: usize, weights: usize,
  m: usize, stride: usize,
): void {
  const last = to - task * STRIP;
  const n = min(STRIP, last - from);
  const first = last - n;
  const right = scratch + TEMPORARY;
  const product = right + ((DEPTH * STRIP) << 3);
  for (let top: usize = 0; top < last; top += HEIGHT) {
    const height = min(HEIGHT, last - top);
    clear(height * n, product);
    for (let p: usize = 0; p < order; p += DEPTH) {
      const depth = min(DEPTH, order - p);
      for (let q: usize = 0; q < depth; q++) {
        for (let j: usize = 0; j < n; j++) put(right, q * n + j, -at(weights, p + q) * at(dense, (p + q) * count + first + j));
      }
      subtractProduct<f64>(height, n, depth, dense + ((p * count + top) << 3), count << 3, right, n << 3, 8, product, height << 3);
    }
    for (let j = first; j < last; j++) {
      const column = m + index(owner, j) * stride;
      for (let i = top; i < min(top + height, j + 1); i++) {
        addTo<f64>(column + (index(owner, i) << 3), at(product, (j - first) * height + i - top));
      }
    }
  }
}
