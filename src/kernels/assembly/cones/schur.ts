// The Schur matrix M_ij = A_i • W·A_j·W, assembled by columns of its upper triangle.
//
// Each A_j is also held as a short sum of pairs, Σ (u·v' + v·u'), with sparse u and v. Then
// W·A_j·W = Σ (p·q' + q·p') with p = Wu and q = Wv, so a single entry, an arrow and a rank-one matrix all
// cost one pair. That product is sampled on the slots that A_0…A_j use, and dotted with each of them.
// Eight columns go together, so that each index of the A_i is read once for eight multiplications.
import { scratch, TILE, threadIndex } from "../scratch";
import { addTo, at, axpy, axpy4, clear, index, laneSum, madd } from "../vector";

/** These two match the workspace that solver/cones/pairs.ts allocates. */
const BATCH: usize = 8;
const PAIRS_AT_ONCE: usize = 16;

/** W times the sparse vector of entries from…to, written to `out`. */
// biome-ignore format: one line for each operand
function multiplySparse(
  n: usize, w: usize, stride: usize,
  from: usize, to: usize, indices: usize, values: usize, out: usize,
): void {
  clear(n, out);
  let e = from;
  for (; e + 4 <= to; e += 4) {
    axpy4<f64>(
      n,
      at(values, e), w + index(indices, e) * stride,
      at(values, e + 1), w + index(indices, e + 1) * stride,
      at(values, e + 2), w + index(indices, e + 2) * stride,
      at(values, e + 3), w + index(indices, e + 3) * stride,
      out,
    );
  }
  for (; e < to; e++) axpy<f64>(n, at(values, e), w + index(indices, e) * stride, out);
}

/** Writes (p_i, 2q_i) for pair t to `out`, with `pitch` bytes from one i to the next. */
// biome-ignore format: one line for each operand
function expandPair(
  n: usize, w: usize, stride: usize,
  t: usize, start: usize, indices: usize, values: usize,
  spare: usize, out: usize, pitch: usize,
): void {
  const u = index(start, 2 * t);
  const v = index(start, 2 * t + 1);
  const end = index(start, 2 * t + 2);
  // A vector with one entry picks a column of W, which is read in place.
  const p = v - u === 1 ? w + index(indices, u) * stride : spare;
  const q = end - v === 1 ? w + index(indices, v) * stride : spare + (n << 3);
  if (v - u > 1) multiplySparse(n, w, stride, u, v, indices, values, p);
  if (end - v > 1) multiplySparse(n, w, stride, v, end, indices, values, q);
  const weights = f64x2(v - u === 1 ? at(values, u) : 1, end - v === 1 ? 2 * at(values, v) : 2);
  for (let i: usize = 0; i < n << 3; i += 8, out += pitch) {
    v128.store(out, f64x2.mul(weights, v128.load64_lane(q + i, v128.load64_zero(p + i), 1)));
  }
}

function swapped(v: v128): v128 {
  return v128.shuffle<f64>(v, v, 1, 0);
}

/** Samples Σ (p·q' + q·p') on the slots, into (or with `add`, onto) every BATCH-th double of z. */
// biome-ignore format: one line
function samplePairs(
  slots: usize, rows: usize, columns: usize, pairs: usize, pitch: usize, z: usize, add: bool,
): void {
  if (pitch === 16 && !add) {
    for (let s: usize = 0; s < slots; s++, z += BATCH << 3) {
      const row = v128.load(pairs + (index(rows, s) << 4));
      const column = v128.load(pairs + (index(columns, s) << 4));
      store<f64>(z, laneSum<f64>(f64x2.mul(row, swapped(column))));
    }
    return;
  }
  for (let s: usize = 0; s < slots; s++, z += BATCH << 3) {
    const row = pairs + index(rows, s) * pitch;
    const column = pairs + index(columns, s) * pitch;
    let even = f64x2.splat(0);
    let odd = even;
    let t: usize = 0;
    for (; t + 32 <= pitch; t += 32) {
      even = madd<f64>(v128.load(row + t), swapped(v128.load(column + t)), even);
      odd = madd<f64>(v128.load(row + t, 16), swapped(v128.load(column + t, 16)), odd);
    }
    if (t < pitch) even = madd<f64>(v128.load(row + t), swapped(v128.load(column + t)), even);
    store<f64>(z, laneSum<f64>(f64x2.add(even, odd)) + (add ? load<f64>(z) : 0));
  }
}

/** Dots matrices 0…last with the samples of matrices first…last, and adds the results to M. */
// biome-ignore format: one line for each operand
function dotSamples(
  first: usize, last: usize, z: usize,
  owner: usize, start: usize, slots: usize, values: usize,
  m: usize, stride: usize,
): void {
  const sums = scratch + TILE;
  const targets = sums + (BATCH << 3);
  for (let j = first; j < last; j++) store<u32>(targets + ((j - first) << 2), m + index(owner, j) * stride);
  for (let i: usize = 0; i < last; i++) {
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let e = index(start, i), end = index(start, i + 1); e < end; e++) {
      const value = v128.load64_splat(values + (e << 3));
      const sample = z + index(slots, e) * (BATCH << 3);
      s0 = madd<f64>(value, v128.load(sample), s0);
      s1 = madd<f64>(value, v128.load(sample, 16), s1);
      s2 = madd<f64>(value, v128.load(sample, 32), s2);
      s3 = madd<f64>(value, v128.load(sample, 48), s3);
    }
    v128.store(sums, s0);
    v128.store(sums, s1, 16);
    v128.store(sums, s2, 32);
    v128.store(sums, s3, 48);
    const row = index(owner, i) << 3;
    for (let lane = max(i, first) - first; lane < last - first; lane++) {
      addTo<f64>(index(targets, lane) + row, at(sums, lane));
    }
  }
}

/**
 * Adds one batch of the columns of matrices from…to, the longest batches first. `m` is where column 0 of M
 * would lie. `layout` lists the addresses of the block's arrays, in the order read below.
 */
// biome-ignore format: one line
export function addSchurColumns(
  task: usize, from: usize, to: usize, layout: usize, n: usize, w: usize, wStride: usize,
  work: usize, workBytes: usize, m: usize, mStride: usize,
): void {
  const rows = index(layout, 0);
  const columns = index(layout, 1);
  const slotsUsed = index(layout, 2);
  const firstPair = index(layout, 3);
  const pairStart = index(layout, 4);
  const pairIndices = index(layout, 5);
  const pairValues = index(layout, 6);

  const spare = work + threadIndex * workBytes;
  const pairs = spare + (n << 4);
  const z = pairs + PAIRS_AT_ONCE * (n << 4);
  const last = to - task * BATCH;
  const first = last - min(BATCH, last - from);
  for (let j = first; j < last; j++) {
    const begin = index(firstPair, j);
    const end = index(firstPair, j + 1);
    for (let t = begin; t < end; t += PAIRS_AT_ONCE) {
      const count = min(PAIRS_AT_ONCE, end - t);
      for (let k: usize = 0; k < count; k++) {
        expandPair(n, w, wStride, t + k, pairStart, pairIndices, pairValues, spare, pairs + (k << 4), count << 4);
      }
      samplePairs(index(slotsUsed, j), rows, columns, pairs, count << 4, z + ((j - first) << 3), t > begin);
    }
  }
  dotSamples(first, last, z, index(layout, 7), index(layout, 8), index(layout, 9), index(layout, 10), m, mStride);
}

/** Adds columns from…to of A·diag(weights)·A' for a diagonal block, given A both by rows and by columns. */
// biome-ignore format: one line for each operand
export function addDiagonalSchurColumns(
  from: usize, to: usize, weights: usize,
  owner: usize, start: usize, indices: usize, values: usize,
  columnStart: usize, columnOwners: usize, columnValues: usize,
  m: usize, stride: usize,
): void {
  for (let k = from; k < to; k++) {
    const j = index(owner, k);
    for (let e = index(start, k); e < index(start, k + 1); e++) {
      const variable = index(indices, e);
      const weight = at(values, e) * at(weights, variable);
      if (weight === 0) continue;
      const end = index(columnStart, variable + 1);
      for (let f = index(columnStart, variable); f < end && index(columnOwners, f) <= j; f++) {
        addTo<f64>(m + j * stride + (index(columnOwners, f) << 3), weight * at(columnValues, f));
      }
    }
  }
}
