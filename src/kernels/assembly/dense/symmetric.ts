// O(n²) passes over dense square matrices.
import { addTo, at, axpy, clear, index, laneSum, madd, put } from "../vector";

/** The side of the tiles in which a matrix is transposed, and so the columns in one task. */
const SIDE: usize = 32;

/** Zeroes one task's columns: whole, or with `upper` only down to the diagonal. */
export function clearColumns(task: usize, n: usize, a: usize, stride: usize, upper: bool): void {
  for (let j = task * SIDE; j < min(n, (task + 1) * SIDE); j++) clear(upper ? j + 1 : n, a + j * stride);
}

/**
 * Mixes one task's entries with their mirror images. For each entry `low` below the diagonal and its image
 * `up`, sets up = p·low + q·up and low = r·low + s·up. Transposing and mirroring are special cases.
 */
// biome-ignore format: one line
export function mixTriangles(
  task: usize, n: usize, a: usize, stride: usize, p: f64, q: f64, r: f64, s: f64,
): void {
  const left = task * SIDE;
  for (let top = left; top < n; top += SIDE) {
    for (let j = left; j < min(n, left + SIDE); j++) {
      for (let i = max(top, j + 1); i < min(n, top + SIDE); i++) {
        const low = at(a + j * stride, i);
        const up = at(a + i * stride, j);
        put(a + i * stride, j, p * low + q * up);
        put(a + j * stride, i, r * low + s * up);
      }
    }
  }
}

/** One task's columns of the lower triangle of diag(d)·M·diag(d), from the upper triangle of M. */
// biome-ignore format: one line for each matrix
export function copyScaled(
  task: usize, single: bool, n: usize, d: usize,
  upper: usize, lower: usize, stride: usize,
): void {
  const left = task * SIDE;
  for (let top = left; top < n; top += SIDE) {
    for (let j = left; j < min(n, left + SIDE); j++) {
      const dj = at(d, j);
      const column = lower + j * stride;
      for (let i = max(top, j); i < min(n, top + SIDE); i++) {
        const value = at(upper + i * stride, j) * at(d, i) * dj;
        if (single) store<f32>(column + (i << 2), abs(value) < 1e-15 ? 0 : <f32>value);
        else put(column, i, value);
      }
    }
  }
}

/** Sets part `task` of `parts` to that task's share of M·x, from M's upper triangle. The shares add up. */
// biome-ignore format: one line
export function multiplySymmetric(
  task: usize, tasks: usize, n: usize, m: usize, stride: usize, x: usize, parts: usize,
): void {
  const y = parts + task * (n << 3);
  clear(n, y);
  for (let j = task; j < n; j += tasks) {
    const column = m + j * stride;
    const xj = f64x2.splat(at(x, j));
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let i: usize = 0;
    for (; i + 32 <= j << 3; i += 32) {
      const m0 = v128.load(column + i);
      const m1 = v128.load(column + i, 16);
      s0 = madd<f64>(m0, v128.load(x + i), s0);
      s1 = madd<f64>(m1, v128.load(x + i, 16), s1);
      v128.store(y + i, madd<f64>(m0, xj, v128.load(y + i)));
      v128.store(y + i, madd<f64>(m1, xj, v128.load(y + i, 16)), 16);
    }
    let sum = laneSum<f64>(f64x2.add(s0, s1)) + at(column, j) * at(x, j);
    for (; i < j << 3; i += 8) {
      sum += load<f64>(column + i) * load<f64>(x + i);
      addTo<f64>(y + i, load<f64>(column + i) * at(x, j));
    }
    addTo<f64>(y + (j << 3), sum);
  }
}

/** A += weight·vv', in the lower triangle. */
export function addOuterProduct(n: usize, weight: f64, v: usize, a: usize, stride: usize): void {
  for (let j: usize = 0; j < n; j++) axpy<f64>(n - j, weight * at(v, j), v + (j << 3), a + j * (stride + 8));
}

/** y[i] = weight·x[list[i]]. */
export function gather(n: usize, weight: f64, x: usize, list: usize, y: usize): void {
  for (let i: usize = 0; i < n; i++) put(y, i, weight * at(x, index(list, i)));
}
