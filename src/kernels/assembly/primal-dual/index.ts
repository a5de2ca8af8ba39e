// The kernels of the primal-dual method. Each works in doubles, or with `precise` in double-doubles.

import { divide, divideByTranspose } from "../dense/triangular";
import { plusMultiple } from "../number";
import { threadIndex } from "../scratch";
import { index, put } from "../vector";
import { addSymmetric, combine, divideShare, factor, inner, longestStep, subtractShare } from "./blocks";
import { addColumn, addCombination, addProducts } from "./constraints";

const SHARE_BYTES: usize = 16;

/** out = a·x + b·y. */
export function combineNumbers(
  precise: bool,
  n: usize,
  a: f64,
  x: usize,
  b: f64,
  y: usize,
  out: usize,
): void {
  if (precise) combine<v128>(n, a, x, b, y, out);
  else combine<f64>(n, a, x, b, y, out);
}

export function dotNumbers(precise: bool, n: usize, x: usize, y: usize): f64 {
  return precise ? inner<v128>(n, x, y) : inner<f64>(n, x, y);
}

// biome-ignore format: one line
export function subtractBlockProduct(
  task: usize, precise: bool, shares: usize, blocks: usize, a: usize, b: usize, c: usize,
): void {
  if (precise) subtractShare<v128>(shares + task * SHARE_BYTES, blocks, a, b, c);
  else subtractShare<f64>(shares + task * SHARE_BYTES, blocks, a, b, c);
}

export function divideBlocks(
  task: usize,
  precise: bool,
  shares: usize,
  blocks: usize,
  l: usize,
  b: usize,
): void {
  if (precise) divideShare<v128>(shares + task * SHARE_BYTES, blocks, l, b);
  else divideShare<f64>(shares + task * SHARE_BYTES, blocks, l, b);
}

export function addSymmetricPart(
  precise: bool,
  count: usize,
  blocks: usize,
  weight: f64,
  a: usize,
  b: usize,
): void {
  if (precise) addSymmetric<v128>(count, blocks, weight, a, b);
  else addSymmetric<f64>(count, blocks, weight, a, b);
}

export function factorBlocks(precise: bool, count: usize, blocks: usize, a: usize, l: usize): bool {
  return precise ? factor<v128>(count, blocks, a, l) : factor<f64>(count, blocks, a, l);
}

/** Each task has three addresses in `rays`: its point, its direction and its work area. */
// biome-ignore format: one line
export function findLongestSteps(
  task: usize, precise: bool, count: usize, blocks: usize, limit: f64, rays: usize, steps: usize,
): void {
  const a = index(rays, 3 * task);
  const d = index(rays, 3 * task + 1);
  const work = index(rays, 3 * task + 2);
  if (precise) put(steps, task, longestStep<v128>(count, blocks, limit, a, d, work));
  else put(steps, task, longestStep<f64>(count, blocks, limit, a, d, work));
}

export function addConstraintProducts(
  precise: bool,
  pieces: usize,
  data: usize,
  weight: f64,
  x: usize,
  y: usize,
): void {
  if (precise) addProducts<v128>(pieces, data, weight, x, y);
  else addProducts<f64>(pieces, data, weight, x, y);
}

export function addConstraints(
  precise: bool,
  pieces: usize,
  data: usize,
  weight: f64,
  y: usize,
  s: usize,
): void {
  if (precise) addCombination<v128>(pieces, data, weight, y, s);
  else addCombination<f64>(pieces, data, weight, y, s);
}

/** One batch of columns first…last of M's upper triangle, the longest first. Column `first` is at `m`. */
// biome-ignore format: one line for each operand
export function addPrimalDualColumns(
  task: usize, precise: bool, batch: usize, first: usize, last: usize,
  data: usize, x: usize, w: usize, work: usize, workBytes: usize,
  m: usize, stride: usize,
): void {
  const end = last - task * batch;
  for (let j = end - min(batch, end - first); j < end; j++) {
    if (precise) addColumn<v128>(data, j, x, w, work + threadIndex * workBytes, m + (j - first) * stride);
    else addColumn<f64>(data, j, x, w, work + threadIndex * workBytes, m + (j - first) * stride);
  }
}

/** In double-doubles: the lower triangle of M + shift·diag(M), from the upper triangle of M. */
export function copyShifted(n: usize, shift: f64, upper: usize, lower: usize, stride: usize): void {
  for (let j: usize = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      const entry = v128.load(upper + i * stride + (j << 4));
      v128.store(lower + j * stride + (i << 4), i === j ? plusMultiple<v128>(entry, shift, entry) : entry);
    }
  }
}

/** In double-doubles: x ← (LL')⁻¹x, as a matrix of one row. */
export function solvePrecisely(n: usize, l: usize, stride: usize, x: usize): void {
  divideByTranspose<v128>(1, n, l, stride, x, 16);
  divide<v128>(1, n, l, stride, x, 16);
}
