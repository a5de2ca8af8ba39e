// Passes over V in double precision. It has n rows of k numbers, and k is a multiple of 4.
import { subtractProduct } from "../dense/multiply";
import { scratch, TEMPORARY } from "../scratch";
import { at, axpy, copy, dot, put, scale } from "../vector";
import { gatherRow } from "./sweep";

/** Rounds `count` doubles, a multiple of 2, to single precision. */
export function narrowRows(count: usize, from: usize, to: usize): void {
  for (let i: usize = 0; i < count; i += 2) {
    v128.store64_lane(to + (i << 2), f32x4.demote_f64x2_zero(v128.load(from + (i << 3))), 0);
  }
}

/** The rows in double precision, and of unit length in it. */
export function widenRows(n: usize, k: usize, from: usize, to: usize): void {
  for (let row = to; row < to + n * (k << 3); row += k << 3, from += k << 2) {
    for (let j: usize = 0; j < k; j += 2) {
      v128.store(row + (j << 3), f64x2.promote_low_f32x4(v128.load64_zero(from + (j << 2))));
    }
    scale<f64>(k, 1 / sqrt(dot<f64>(k, row, row)), row);
  }
}

/**
 * For one task's rows, with g = size_i·(row i of WV): λ_i = g·v_i and r_i = g − λ_i·v_i. The task's four
 * `sums` are Σλ_i, Σ|r_i|², Σ|r_i/size_i|², and the squared distance from the rows of `before`.
 */
// biome-ignore format: one line for each matrix
export function measureRows(
  task: usize, rows: usize, n: usize, k: usize,
  start: usize, columns: usize, weights: usize, sizes: usize,
  v: usize, before: usize,
  lambda: usize, r: usize, sums: usize,
): void {
  const g = scratch + TEMPORARY;
  const width = k << 3;
  let total = 0.0;
  let gradient = 0.0;
  let relative = 0.0;
  let distance = 0.0;
  for (let i = task * rows; i < min(n, (task + 1) * rows); i++) {
    const row = v + i * width;
    const size = at(sizes, i);
    gatherRow<f64>(i, start, columns, weights, v, width, g);
    const along = dot<f64>(k, g, row);
    axpy<f64>(k, -along, row, g);
    const square = dot<f64>(k, g, g);
    scale<f64>(k, size, g);
    copy(k, g, r + i * width);
    put(lambda, i, size * along);
    total += size * along;
    gradient += size * size * square;
    relative += square;
    copy(k, row, g);
    axpy<f64>(k, -1, before + i * width, g);
    distance += dot<f64>(k, g, g);
  }
  put(sums, 4 * task, total);
  put(sums, 4 * task + 1, gradient);
  put(sums, 4 * task + 2, relative);
  put(sums, 4 * task + 3, distance);
}

/** The lower triangle of V'V for task 0, and of V'R for task 1, subtracted from that task's k × k matrix. */
export function subtractRowProducts(task: usize, n: usize, k: usize, v: usize, r: usize, out: usize): void {
  const width = k << 3;
  subtractProduct<f64>(k, k, n, v, width, task ? r : v, width, 8, out + task * k * width, width, true);
}
