// The passes of preconditioned conjugate gradients on the spheres' tangent space. Each operand has n rows of k
// doubles. A task takes `rows` of them, and leaves its part of an inner product in sums[task].
import { subtractColumn } from "../dense/multiply";
import { scratch, TEMPORARY } from "../scratch";
import { at, axpy, clear, copy, dot, laneSum, madd, put, scale } from "../vector";
import { gatherRow } from "./sweep";

/** H = (W − Diag λ)·U, less each row's part along V's. The sum is U•H. */
// biome-ignore format: one line for each matrix
export function curveRows(
  task: usize, rows: usize, n: usize, k: usize,
  start: usize, columns: usize, weights: usize, sizes: usize, lambda: usize,
  v: usize, u: usize, h: usize, sums: usize,
): void {
  const g = scratch + TEMPORARY;
  const width = k << 3;
  let sum = f64x2.splat(0);
  for (let i = task * rows; i < min(n, (task + 1) * rows); i++) {
    const row = i * width;
    const size = f64x2.splat(at(sizes, i));
    const diagonal = f64x2.splat(-at(lambda, i));
    gatherRow<f64>(i, start, columns, weights, u, width, g);
    let normal = f64x2.splat(0);
    for (let j: usize = 0; j < width; j += 16) {
      const image = madd<f64>(size, v128.load(g + j), f64x2.mul(diagonal, v128.load(u + row + j)));
      v128.store(g + j, image);
      normal = madd<f64>(image, v128.load(v + row + j), normal);
    }
    normal = f64x2.splat(-laneSum<f64>(normal));
    let part = f64x2.splat(0);
    for (let j: usize = 0; j < width; j += 16) {
      const image = madd<f64>(normal, v128.load(v + row + j), v128.load(g + j));
      v128.store(h + row + j, image);
      part = madd<f64>(image, v128.load(u + row + j), part);
    }
    sum = f64x2.add(sum, part);
  }
  put(sums, task, laneSum<f64>(sum));
}

/** E += α·U and R += α·H. The sum is Σ m_i·|r_i|². */
// biome-ignore format: one line for each matrix
export function advanceRows(
  task: usize, rows: usize, n: usize, k: usize, alpha: f64, m: usize,
  u: usize, e: usize, h: usize, r: usize, sums: usize,
): void {
  const length = f64x2.splat(alpha);
  let sum = f64x2.splat(0);
  for (let i = task * rows; i < min(n, (task + 1) * rows); i++) {
    let part = f64x2.splat(0);
    for (let j = i * (k << 3), end = j + (k << 3); j < end; j += 16) {
      v128.store(e + j, madd<f64>(length, v128.load(u + j), v128.load(e + j)));
      const residual = madd<f64>(length, v128.load(h + j), v128.load(r + j));
      v128.store(r + j, residual);
      part = madd<f64>(residual, residual, part);
    }
    sum = madd<f64>(f64x2.splat(at(m, i)), part, sum);
  }
  put(sums, task, laneSum<f64>(sum));
}

/** u_i ← β·u_i − m_i·r_i. */
// biome-ignore format: one line
export function turnRows(
  task: usize, rows: usize, n: usize, k: usize, beta: f64, m: usize, r: usize, u: usize,
): void {
  const kept = f64x2.splat(beta);
  for (let i = task * rows; i < min(n, (task + 1) * rows); i++) {
    const weight = f64x2.splat(-at(m, i));
    for (let j = i * (k << 3), end = j + (k << 3); j < end; j += 16) {
      v128.store(u + j, madd<f64>(weight, v128.load(r + j), f64x2.mul(kept, v128.load(u + j))));
    }
  }
}

/** out = Σ a_i·u_i. */
export function combineRows(n: usize, k: usize, a: usize, u: usize, out: usize): void {
  clear(k, out);
  subtractColumn<f64>(0, k, n, u, k << 3, 0, 0, a, 8, out);
  scale<f64>(k, -1, out);
}

/** v_i ← the unit vector along from_i + e_i. */
export function retractRows(n: usize, k: usize, from: usize, e: usize, v: usize): void {
  copy(n * k, from, v);
  axpy<f64>(n * k, 1, e, v);
  for (let row = v; row < v + n * (k << 3); row += k << 3)
    scale<f64>(k, 1 / sqrt(dot<f64>(k, row, row)), row);
}
