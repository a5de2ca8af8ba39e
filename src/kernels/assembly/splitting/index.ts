// The splitting method's passes over its vectors.

import { subtractColumn } from "../dense/multiply";
import { addTo, at, dot, index, madd, put } from "../vector";

/** out = a·x + b·y + c·z. */
// biome-ignore format: one line
export function combineThree(n: usize, a: f64, x: usize, b: f64, y: usize, c: f64, z: usize, out: usize): void {
  const va = f64x2.splat(a);
  const vb = f64x2.splat(b);
  const vc = f64x2.splat(c);
  for (let i: usize = 0; i + 16 <= n << 3; i += 16) {
    const first = f64x2.mul(va, v128.load(x + i));
    v128.store(out + i, madd<f64>(vc, v128.load(z + i), madd<f64>(vb, v128.load(y + i), first)));
  }
  if (n & 1) put(out, n - 1, a * at(x, n - 1) + b * at(y, n - 1) + c * at(z, n - 1));
}

/** out = x·y, entry by entry. */
export function multiplyEntries(n: usize, x: usize, y: usize, out: usize): void {
  for (let i: usize = 0; i + 16 <= n << 3; i += 16)
    v128.store(out + i, f64x2.mul(v128.load(x + i), v128.load(y + i)));
  if (n & 1) put(out, n - 1, at(x, n - 1) * at(y, n - 1));
}

/** out −= M·x, for the matrix with `values` at (`rows`, `columns`). */
// biome-ignore format: one line
export function subtractListedProduct(
  entries: usize, rows: usize, columns: usize, values: usize, x: usize, out: usize,
): void {
  for (let e: usize = 0; e < entries; e++) {
    addTo<f64>(out + (index(rows, e) << 3), -at(values, e) * at(x, index(columns, e)));
  }
}

/** The rows in one task, whose share of x stays in the first-level cache; SLAB in solver/splitting/anderson.ts. */
const SLAB: usize = 2048;

/** One slab's share of M'x, for a tall M of k columns, into column `task` of `shares`. */
// biome-ignore format: one line
export function dotTallColumns(task: usize, n: usize, k: usize, m: usize, stride: usize, x: usize, shares: usize): void {
  const top = (task * SLAB) << 3;
  const height = min(SLAB, n - task * SLAB);
  for (let j: usize = 0; j < k; j++) put(shares, task * k + j, dot<f64>(height, m + j * stride + top, x + top));
}

/** One slab of x −= M·weights. */
// biome-ignore format: one line
export function subtractTallColumns(
  task: usize, n: usize, k: usize, m: usize, stride: usize, weights: usize, x: usize,
): void {
  subtractColumn<f64>(task * SLAB, min(n, (task + 1) * SLAB), k, m, stride, 0, 0, weights, 8, x);
}
