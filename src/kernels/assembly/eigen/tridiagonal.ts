// Householder's reduction T = Q'AQ of the lower triangle, with Q = H₀H₁… and H = I − uu'.
//
// A step is A ← A − uw' − wu', where w = Au − (u'Au/2)·u. That update is put off until the next step's product A·u, so
// that one pass over the matrix does both, with four multiplications for each entry that it loads.

import { at, clear, dot, laneSum, madd, put, scale } from "../vector";
import {
  COUPLING,
  enterWorkspace,
  GRAM,
  PRODUCTS,
  padded,
  stride,
  TRIPLES,
  UNIT,
  VALUES,
  workMatrix,
  workVector,
} from "./workspace";

// For each pair of rows, TRIPLES holds the pending update's −v and w, and then the new u.
const V: usize = 0;
const W: usize = 16;
const U: usize = 32;
const TRIPLE: usize = 48;

/** A column whose square is below this, in a matrix of unit size, is left as if it were zero. */
const NEGLIGIBLE = 1e-40;

function tripleOf(row: usize): usize {
  return workVector(TRIPLES) + (row >> 1) * TRIPLE + ((row & 1) << 3);
}

function largestEntry(n: usize, a: usize): f64 {
  let largest = f64x2.splat(0);
  let poison = largest;
  for (let j: usize = 0; j < n; j++) {
    for (let i = j & ~1; i < padded; i += 2) {
      const pair = v128.load(a + j * stride + (i << 3));
      largest = f64x2.pmax(largest, f64x2.abs(pair));
      poison = v128.or(poison, f64x2.sub(pair, pair));
    }
  }
  return v128.any_true(poison) ? NaN : max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1));
}

/** Pads the matrix, and divides it by a power of two near its largest entry. If that is not finite, the unit is NaN. */
export function beginReduction(n: usize, work: usize): void {
  enterWorkspace(n, work);
  const a = workMatrix(0);
  for (let j: usize = 0; j < padded; j++) {
    const top = j < n ? n : j;
    clear(padded - top, a + j * stride + (top << 3));
    // Columns go in pairs, each with the whole of its 2 × 2 diagonal block.
    if (j & 1) put(a + j * stride, j - 1, at(a + (j - 1) * stride, j));
  }
  const largest = largestEntry(n, a);
  const unit = reinterpret<f64>(reinterpret<u64>(max(largest, 1e-300)) & 0x7ff0000000000000);
  put(workVector(UNIT), 0, largest >= 0 ? unit : NaN);
  for (let j: usize = 0; j < padded; j++) {
    const top = j & ~1;
    if (!(largest >= 0)) clear(padded - top, a + j * stride + (top << 3));
    else scale<f64>(padded - top, 1 / unit, a + j * stride + (top << 3));
  }
  clear(3 * padded, workVector(TRIPLES));
}

/** Makes reflector k − 1 the pending update, from the `parts` of its product, and stores it in its column. */
function completeUpdate(k: usize, parts: usize): void {
  const first = (k & ~1) << 3;
  const end = padded << 3;
  const p = workVector(PRODUCTS);
  let curvature = f64x2.splat(0);
  for (let i = first, t = tripleOf(k & ~1); i < end; i += 16, t += TRIPLE) {
    let sum = v128.load(p + i);
    for (let part: usize = 1; part < parts; part++) sum = f64x2.add(sum, v128.load(p + part * stride + i));
    v128.store(t, sum, W);
    curvature = madd<f64>(sum, v128.load(t, U), curvature);
  }
  const half = f64x2.splat(-0.5 * laneSum<f64>(curvature));
  const column = workMatrix(0) + (k - 1) * stride;
  for (let i = (k - 1) & ~3; i < k; i++) put(column, i, 0);
  for (let i = first, t = tripleOf(k & ~1); i < end; i += 16, t += TRIPLE) {
    const u = v128.load(t, U);
    v128.store(column + i, u);
    v128.store(t, f64x2.neg(u), V);
    v128.store(t, madd<f64>(half, u, v128.load(t, W)), W);
  }
}

/** Brings column k up to date, which gives row k of T, and finds the reflector that clears the rest of it. */
export function nextReflector(n: usize, work: usize, k: usize, parts: usize): void {
  enterWorkspace(n, work);
  if (k > 0) completeUpdate(k, parts);
  const column = workMatrix(0) + k * stride;
  const first = (k & ~1) << 3;
  const end = padded << 3;
  const vk = v128.load64_splat(tripleOf(k), V);
  const wk = v128.load64_splat(tripleOf(k), W);
  for (let i = first, t = tripleOf(k & ~1); i < end; i += 16, t += TRIPLE) {
    v128.store(
      column + i,
      madd<f64>(v128.load(t, V), wk, madd<f64>(v128.load(t, W), vk, v128.load(column + i))),
    );
  }
  put(workVector(VALUES), k, at(column, k));
  if (k + 1 === padded) return;

  const head = at(column, k + 1);
  const tail = column + ((k + 2) << 3);
  const rest = dot<f64>(padded - k - 2, tail, tail);
  const length = copysign(sqrt(head * head + rest), head);
  const reflects = rest > NEGLIGIBLE;
  put(workVector(COUPLING), k, reflects ? -length : head);
  put(column, k & ~1, 0);
  put(column, k, 0);
  put(column, k + 1, head + length);
  const factor = f64x2.splat(reflects ? 1 / sqrt(length * (head + length)) : 0);
  for (let i = first, t = tripleOf(k & ~1); i < end; i += 16, t += TRIPLE) {
    v128.store(t, f64x2.mul(factor, v128.load(column + i)), U);
  }
}

/** Updates columns j and j + 1, and adds their share of A·u to p. */
function passOverPair(j: usize, p: usize): void {
  let t = tripleOf(j);
  let left = workMatrix(0) + j * stride + (j << 3);
  let right = left + stride;
  const top = p + (j << 3);
  const end = p + (padded << 3);
  const v0 = v128.load64_splat(t, V);
  const v1 = v128.load64_splat(t, V + 8);
  const w0 = v128.load64_splat(t, W);
  const w1 = v128.load64_splat(t, W + 8);
  const u0 = v128.load64_splat(t, U);
  const u1 = v128.load64_splat(t, U + 8);
  const corner0 = madd<f64>(v128.load(t, V), w0, madd<f64>(v128.load(t, W), v0, v128.load(left)));
  const corner1 = madd<f64>(v128.load(t, V), w1, madd<f64>(v128.load(t, W), v1, v128.load(right)));
  v128.store(left, corner0);
  v128.store(right, corner1);
  let s0 = f64x2.mul(corner0, v128.load(t, U));
  let s1 = f64x2.mul(corner1, v128.load(t, U));
  for (let to = top + 16; to < end; to += 16) {
    t += TRIPLE;
    left += 16;
    right += 16;
    const w = v128.load(t, W);
    let a0 = madd<f64>(w, v0, v128.load(left));
    let a1 = madd<f64>(w, v1, v128.load(right));
    const v = v128.load(t, V);
    a0 = madd<f64>(v, w0, a0);
    a1 = madd<f64>(v, w1, a1);
    v128.store(left, a0);
    v128.store(right, a1);
    const u = v128.load(t, U);
    s0 = madd<f64>(a0, u, s0);
    s1 = madd<f64>(a1, u, s1);
    v128.store(to, madd<f64>(a1, u1, madd<f64>(a0, u0, v128.load(to))));
  }
  v128.store(top, f64x2.add(v128.load(top), f64x2(laneSum<f64>(s0), laneSum<f64>(s1))));
}

/** One task's columns of the pass that follows reflector k. It keeps its columns from step to step, and so its cache. */
export function updateAndMultiply(task: usize, tasks: usize, n: usize, work: usize, k: usize): void {
  enterWorkspace(n, work);
  const first = (k + 1) & ~1;
  const p = workVector(PRODUCTS + task);
  clear(padded - first, p + (first << 3));
  for (let j = first; j < padded; j += 2) {
    if (((j >> 3) & (tasks - 1)) === task) passOverPair(j, p);
  }
}

/** The steps from `from` on, on one thread. The step before had `parts` tasks. */
export function finishReduction(n: usize, work: usize, from: usize, parts: usize): void {
  enterWorkspace(n, work);
  for (let k = from; k < padded; k++) {
    nextReflector(n, work, k, k === from ? parts : 1);
    updateAndMultiply(0, 1, n, work, k);
  }
  const a = workMatrix(0);
  clear(4, a + (padded - 1) * stride + ((padded - 4) << 3));
  for (let k: usize = 0; k < padded; k += 4) {
    const u = a + k * (stride + 8);
    let to = workVector(GRAM, 2 * k);
    for (let i: usize = 0; i < 3; i++) {
      for (let j = i + 1; j < 4; j++, to += 8)
        store<f64>(to, dot<f64>(padded - k, u + i * stride, u + j * stride));
    }
  }
}
