// The largest eigenvalue of L⁻¹·D·L⁻ᵀ, by Lanczos steps with full reorthogonalisation.

import { multiplySlots } from "../cones/sparse";
import { scratch, TILE } from "../scratch";
import { at, axpy, clear, copy, dot, put, scale } from "../vector";
import { solveSupernodes } from "./supernodal";

/** LANCZOS_VECTORS in linalg/lanczos.ts allows for this many, and two more. */
const MOST_STEPS: usize = 40;
const FEWEST_STEPS: usize = 6;

/** Eigenvalue `rank` (0 is the largest) of the tridiagonal matrix, by bisection on Sturm counts. */
function ritzValue(k: usize, alpha: usize, beta: usize, rank: usize, precision: f64): f64 {
  let radius = 0.0;
  for (let i: usize = 0; i < k; i++) {
    radius = max(radius, abs(at(alpha, i)) + at(beta, i) + (i + 1 < k ? at(beta, i + 1) : 0));
  }
  let low = -radius;
  let high = radius;
  for (let halving = 0; halving < 60 && high - low > precision * abs(high); halving++) {
    const middle = 0.5 * (low + high);
    let above: usize = 0;
    let pivot = 1.0;
    for (let i: usize = 0; i < k; i++) {
      pivot = at(alpha, i) - middle - (at(beta, i) * at(beta, i)) / pivot;
      if (pivot === 0) pivot = -1e-300;
      if (pivot > 0) above++;
    }
    if (above > rank) low = middle;
    else high = middle;
  }
  return high;
}

/** Writes the unit eigenvector for a Ritz value, recurring from its last entry. Returns its residual. */
function ritzVector(k: usize, alpha: usize, beta: usize, value: f64, s: usize): f64 {
  put(s, k, 0);
  put(s, k - 1, 1);
  for (let i = k - 1; i > 0; i--) {
    put(s, i - 1, ((value - at(alpha, i)) * at(s, i) - at(beta, i + 1) * at(s, i + 1)) / at(beta, i));
  }
  scale<f64>(k, 1 / sqrt(dot<f64>(k, s, s)), s);
  return at(beta, k) * abs(at(s, k - 1));
}

/** A pseudo-random unit vector leaning towards the last answer. All ones can be an exact eigenvector. */
function startVector(n: usize, previous: usize, q: usize): void {
  let state: u32 = 0x2545f491;
  const size = 0.5 / sqrt(<f64>n);
  for (let i: usize = 0; i < n; i++) {
    state = state * 1664525 + 1013904223;
    put(q, i, at(previous, i) + (size * <f64>(<i32>state)) / 2147483648.0);
  }
  scale<f64>(n, 1 / sqrt(dot<f64>(n, q, q)), q);
}

/**
 * D is the matrix on the slots plus Σ weights_t·a_t·a_t'. Returns Toh's estimate ν₁ + δ, once δ is below
 * tolerance·ν₁ or the estimate is safely below `floor`. `ritz` carries the eigenvector between calls.
 */
// biome-ignore format: one line for each operand
export function largestEigenvalue(
  n: usize, nodes: usize, nodeCount: usize, factor: usize,
  slots: usize, rows: usize, columns: usize, values: usize,
  terms: usize, vectors: usize, weights: usize,
  basis: usize, ritz: usize, tolerance: f64, floor: f64,
): f64 {
  const bytes = n << 3;
  const alpha = scratch + TILE;
  const beta = alpha + ((MOST_STEPS + 1) << 3);
  const s = beta + ((MOST_STEPS + 1) << 3);
  const x = basis + (MOST_STEPS + 1) * bytes;
  let size = 0.0;
  put(beta, 0, 0);
  startVector(n, ritz, basis);
  let k: usize = 0;
  while (true) {
    k++;
    const next = basis + k * bytes;
    copy(n, next - bytes, x);
    solveSupernodes(nodes, nodeCount, factor, x, true);
    multiplySlots(slots, rows, columns, values, n, x, next);
    for (let t: usize = 0, a = vectors; t < terms; t++, a += bytes) {
      axpy<f64>(n, at(weights, t) * dot<f64>(n, a, x), a, next);
    }
    solveSupernodes(nodes, nodeCount, factor, next, false);

    put(alpha, k - 1, dot<f64>(n, next - bytes, next));
    for (let j = k; j-- > 0; ) axpy<f64>(n, -dot<f64>(n, basis + j * bytes, next), basis + j * bytes, next);
    const norm = sqrt(dot<f64>(n, next, next));
    put(beta, k, norm);
    size = max(size, abs(at(alpha, k - 1)) + norm);

    const exhausted = k === n || !(norm > 1e-13 * size);
    if (exhausted || (k >= FEWEST_STEPS && k % 2 === 0)) {
      const precision = tolerance / 64;
      const first = ritzValue(k, alpha, beta, 0, precision);
      if (exhausted) return first;
      const second = ritzValue(k, alpha, beta, 1, precision);
      const gap = first - second - ritzVector(k, alpha, beta, second, s);
      const residual = ritzVector(k, alpha, beta, first, s);
      const error = gap > 0 ? min(residual, (residual * residual) / gap) : residual;
      if (k === MOST_STEPS || error <= tolerance * first || first + residual < floor) {
        clear(n, ritz);
        for (let j: usize = 0; j < k && residual >= 0; j++) axpy<f64>(n, at(s, j), basis + j * bytes, ritz);
        return error >= 0 ? first + error : first;
      }
    }
    scale<f64>(n, 1 / norm, next);
  }
}
