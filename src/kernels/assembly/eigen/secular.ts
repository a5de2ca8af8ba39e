// The eigenproblem of D + zz', for k distinct ascending poles d_i and nonzero weights z_i. The eigenvalues are the
// roots of f(λ) = 1 + Σ z_i²/(d_i − λ), one to the right of each pole. A root is kept as its nearer pole, the origin,
// plus an offset, so that every d_i − λ is known to full relative accuracy.

import { at, dot, laneSum, madd, put, scale } from "../vector";

const MOST_STEPS = 100;

/** The derivative of the latest `sumTerms`. */
let slope: f64 = 0;

/** Σ z_i²/(d_i − λ) over from ≤ i < to. */
function sumTerms(d: usize, z: usize, from: usize, to: usize, origin: f64, offset: f64): f64 {
  const origins = f64x2.splat(origin);
  const offsets = f64x2.splat(offset);
  let sums = f64x2.splat(0);
  let slopes = sums;
  let i = from;
  for (; i + 2 <= to; i += 2) {
    const weights = v128.load(z + (i << 3));
    const ratios = f64x2.div(weights, f64x2.sub(f64x2.sub(v128.load(d + (i << 3)), origins), offsets));
    sums = madd<f64>(ratios, weights, sums);
    slopes = madd<f64>(ratios, ratios, slopes);
  }
  slope = laneSum<f64>(slopes);
  if (i === to) return laneSum<f64>(sums);
  const ratio = at(z, i) / (at(d, i) - origin - offset);
  slope += ratio * ratio;
  return laneSum<f64>(sums) + ratio * at(z, i);
}

/** The root of c + p/(left − x) + q/(right − x) between its poles, or with `beyond` to the right of both. */
function modelRoot(c: f64, p: f64, left: f64, q: f64, right: f64, beyond: bool): f64 {
  const a = c * (left + right) + p + q;
  const b = c * left * right + p * right + q * left;
  const root = (beyond ? 1 : -1) * sqrt(abs(a * a - 4 * b * c));
  return a * root >= 0 ? (a + root) / (2 * c) : (2 * b) / (a - root);
}

/**
 * Finds root j. Each step fits one pole to the terms on either side, in value and slope (R.-C. Li's "middle way"), and
 * moves to the root of that model. A step that would leave the bracket halves it instead.
 */
export function solveSecular(k: usize, d: usize, z: usize, j: usize, origins: usize, offsets: usize): void {
  const beyond = j + 1 === k;
  const split = beyond ? j : j + 1;
  let origin = at(d, j);
  let low = 0.0;
  let high = beyond ? dot<f64>(k, z, z) : at(d, j + 1) - origin;
  let offset = beyond ? high : 0.5 * high;
  for (let step = 0; step < MOST_STEPS && k > 1; step++) {
    const below = sumTerms(d, z, 0, split, origin, offset);
    const slopeBelow = slope;
    const above = sumTerms(d, z, split, k, origin, offset);
    const f = 1 + below + above;
    if (step === 0 && !beyond && f < 0) {
      origin = at(d, j + 1);
      low = offset = -offset;
      high = 0;
    }
    if (abs(f) <= f64.EPSILON * (4 * (1 + abs(below) + abs(above)) + abs(offset) * (slopeBelow + slope)))
      break;
    if (f < 0) low = offset;
    else high = offset;

    const left = at(d, split - 1) - origin;
    const right = at(d, split) - origin;
    const toLeft = left - offset;
    const toRight = right - offset;
    // The first step, from afar, does better with the two poles' own weights.
    const p = step === 0 ? at(z, split - 1) * at(z, split - 1) : slopeBelow * toLeft * toLeft;
    const q = step === 0 ? at(z, split) * at(z, split) : slope * toRight * toRight;
    let next = modelRoot(f - p / toLeft - q / toRight, p, left, q, right, beyond);
    if (next === offset) break;
    if (!(next > low && next < high)) next = 0.5 * (low + high);
    if (!(next > low && next < high)) break;
    offset = next;
  }
  put(origins, j, origin);
  put(offsets, j, offset);
}

/** Π (λ_j − pole)/(d_j − pole) over from ≤ j < to. */
function ratioProduct(d: usize, origins: usize, offsets: usize, from: usize, to: usize, pole: f64): f64 {
  const poles = f64x2.splat(pole);
  let products = f64x2.splat(1);
  let j = from;
  for (; j + 2 <= to; j += 2) {
    const gaps = f64x2.add(f64x2.sub(v128.load(origins + (j << 3)), poles), v128.load(offsets + (j << 3)));
    products = f64x2.mul(products, f64x2.div(gaps, f64x2.sub(v128.load(d + (j << 3)), poles)));
  }
  const product = f64x2.extract_lane(products, 0) * f64x2.extract_lane(products, 1);
  return j < to ? (product * (at(origins, j) - pole + at(offsets, j))) / (at(d, j) - pole) : product;
}

/** The |z_i| for which the computed roots are exact. With it the eigenvectors are orthogonal (Gu and Eisenstat). */
export function exactWeight(k: usize, d: usize, origins: usize, offsets: usize, i: usize): f64 {
  const pole = at(d, i);
  const others =
    ratioProduct(d, origins, offsets, 0, i, pole) * ratioProduct(d, origins, offsets, i + 1, k, pole);
  return sqrt(others * (at(origins, i) - pole + at(offsets, i)));
}

/** The unit eigenvector u ∝ (D − λ)⁻¹z. */
export function secularVector(k: usize, d: usize, z: usize, origin: f64, offset: f64, u: usize): void {
  const origins = f64x2.splat(origin);
  const offsets = f64x2.splat(offset);
  let i: usize = 0;
  for (; i + 2 <= k; i += 2) {
    const gaps = f64x2.sub(f64x2.sub(v128.load(d + (i << 3)), origins), offsets);
    v128.store(u + (i << 3), f64x2.div(v128.load(z + (i << 3)), gaps));
  }
  if (i < k) put(u, i, at(z, i) / (at(d, i) - origin - offset));
  scale<f64>(k, 1 / sqrt(dot<f64>(k, u, u)), u);
}
