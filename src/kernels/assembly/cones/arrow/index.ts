// An arrow S = [t x'; x Diag(d)] of order n is held in 2n doubles: its diagonal, then its first row with 0 for t.
//
// With u = (1, −x/d) and s = t − Σ x_i²/d_i, the matrix P = [u e_1 … e_{n−1}] gives P'SP = Diag(s, d). So
// W = S⁻¹ = w_0·uu' + Diag(0, w_1, …) for w = 1/(s, d). Another arrow A = [a b'; b Diag(c)] stays one:
// P'AP = [α g'; g Diag(c)], with α = u'Au and g_i = b_i + c_i·u_i.
//
// The sample of a matrix is its diagonal and twice its first row, so that a dot product with an arrow is their
// inner product. The factor of S is 3n doubles: the sample of uu', then w.

import { threadIndex } from "../../scratch";
import { addTo, at, dot, exponentOf, fractionOf, index, put } from "../../vector";
import { BATCH, dotSamples } from "../schur";

/** The relative width at which bisection stops, and the most halvings that it takes to get there. */
const RATIO_TOLERANCE: f64 = 1e-4;
const HALVINGS = 200;

function uAt(n: usize, factor: usize, i: usize): f64 {
  return 0.5 * at(factor, n + i);
}

function wAt(n: usize, factor: usize, i: usize): f64 {
  return at(factor, 2 * n + i);
}

/** Whether S is positive definite. If so, det S = determinant[0]·2^determinant[1]. */
export function factorArrow(n: usize, arrow: usize, factor: usize, determinant: usize): bool {
  let s = at(arrow, 0);
  let fraction = 1.0;
  let exponent: i64 = 0;
  for (let i = <isize>n - 1; i >= 0; i--) {
    const pivot = i > 0 ? at(arrow, i) : s;
    if (!(pivot > 0 && pivot < Infinity)) return false;
    const u = -at(arrow, n + i) / pivot;
    s += u * at(arrow, n + i);
    put(factor, i, i > 0 ? u * u : 1);
    put(factor, n + i, 2 * u);
    put(factor, 2 * n + i, 1 / pivot);
    fraction *= fractionOf(pivot);
    exponent += exponentOf(pivot) + exponentOf(fraction);
    fraction = fractionOf(fraction);
  }
  put(determinant, 0, fraction);
  put(determinant, 1, <f64>exponent);
  return true;
}

/** Whether λ, which lies above the diagonal of the arrow, is above its eigenvalues. Its first row is squared. */
function isAbove(n: usize, arrow: usize, lambda: f64): bool {
  let complement = lambda - at(arrow, 0);
  for (let i: usize = 1; i < n; i++) complement -= at(arrow, n + i) / (lambda - at(arrow, i));
  return complement > 0;
}

/** The largest eigenvalue of W·A from above, and rough below `floor`. A is overwritten by √w·P'AP·√w. */
export function largestArrowRatio(n: usize, factor: usize, arrow: usize, floor: f64): f64 {
  const w0 = wAt(n, factor, 0);
  let diagonal = w0 * dot<f64>(2 * n, arrow, factor);
  let squares = 0.0;
  put(arrow, 0, diagonal);
  for (let i: usize = 1; i < n; i++) {
    const g = at(arrow, n + i) + at(arrow, i) * uAt(n, factor, i);
    put(arrow, i, at(arrow, i) * wAt(n, factor, i));
    put(arrow, n + i, g * w0 * (g * wAt(n, factor, i)));
    diagonal = max(diagonal, at(arrow, i));
    squares += at(arrow, n + i);
  }
  if (floor > diagonal && isAbove(n, arrow, floor)) return floor;
  let low = max(diagonal, floor);
  let high = diagonal + sqrt(squares);
  for (let k = 0; k < HALVINGS && high - low > RATIO_TOLERANCE * abs(high); k++) {
    const middle = (low + high) / 2;
    if (isAbove(n, arrow, middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** Writes the sample of W. */
export function sampleArrowInverse(n: usize, factor: usize, z: usize): void {
  const w0 = wAt(n, factor, 0);
  for (let p: usize = 0; p < 2 * n; p++) put(z, p, w0 * at(factor, p));
  for (let i: usize = 1; i < n; i++) addTo<f64>(z + (i << 3), wAt(n, factor, i));
}

/**
 * W·A·W = α·w_0²·uu' + u·h' + h·u' + Diag(c·w²), with h = w_0·w·g. All but the first term are as sparse as A.
 * This adds the part of them that is due to one entry of A to a sample with `pitch` bytes between its numbers.
 */
function sampleEntry(n: usize, factor: usize, position: usize, value: f64, z: usize, pitch: usize): void {
  if (position === 0) return;
  const isDiagonal = position < n;
  const i = isDiagonal ? position : position - n;
  const u = uAt(n, factor, i);
  const w = wAt(n, factor, i);
  const twiceH = 2 * wAt(n, factor, 0) * w * (isDiagonal ? value * u : value);
  addTo<f64>(z + (n + i) * pitch, twiceH);
  addTo<f64>(z + i * pitch, twiceH * u + (isDiagonal ? value * w * w : 0));
}

/** Writes the sample of W·A·W. */
export function sampleArrowCongruence(n: usize, factor: usize, arrow: usize, z: usize): void {
  const w0 = wAt(n, factor, 0);
  const weight = dot<f64>(2 * n, arrow, factor) * w0 * w0;
  for (let p: usize = 0; p < 2 * n; p++) put(z, p, weight * at(factor, p));
  for (let p: usize = 0; p < 2 * n; p++) sampleEntry(n, factor, p, at(arrow, p), z, 8);
}

/** Adds one batch of the columns of M for the sparse arrows from…to, as `addSchurColumns` does. */
// biome-ignore format: one line for each operand
export function addArrowSchurColumns(
  task: usize, from: usize, to: usize, n: usize, factor: usize,
  owner: usize, start: usize, positions: usize, values: usize,
  work: usize, workBytes: usize, m: usize, stride: usize,
): void {
  const pitch = BATCH << 3;
  const z = work + threadIndex * workBytes;
  const last = to - task * BATCH;
  const first = last - min(BATCH, last - from);
  const w0 = wAt(n, factor, 0);
  // The sample of uu' begins with 1, so the samples begin with the weights α·w_0².
  for (let lane: usize = 0, j = first; lane < BATCH; lane++, j++) {
    let alpha = 0.0;
    if (j < last) {
      for (let e = index(start, j), end = index(start, j + 1); e < end; e++) {
        alpha += at(values, e) * at(factor, index(positions, e));
      }
    }
    put(z, lane, alpha * w0 * w0);
  }
  for (let p: usize = 1; p < 2 * n; p++) {
    const entry = f64x2.splat(at(factor, p));
    for (let k: usize = 0; k < pitch; k += 16) v128.store(z + p * pitch + k, f64x2.mul(entry, v128.load(z + k)));
  }
  for (let j = first; j < last; j++) {
    for (let e = index(start, j), end = index(start, j + 1); e < end; e++) {
      sampleEntry(n, factor, index(positions, e), at(values, e), z + ((j - first) << 3), pitch);
    }
  }
  dotSamples(first, last, z, owner, start, positions, values, m, stride);
}

/** Writes column j of u·q' + q·u'. Nothing is fused, so that the matrix is exactly symmetric. */
export function symmetricProductColumn(n: usize, u: usize, q: usize, j: usize, out: usize): void {
  const uj = at(u, j);
  const qj = at(q, j);
  for (let i: usize = 0; i < n; i++) put(out, i, at(u, i) * qj + at(q, i) * uj);
}
