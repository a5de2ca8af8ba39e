// W·D·W on the slots of a sparse D: the product with the Schur matrix that never forms it.
import { threadIndex } from "../scratch";
import { at, clear, copy, dot, index, madd, put } from "../vector";

/** Eight doubles at y gain weight times those at x. */
function addEight(weight: v128, x: usize, y: usize): void {
  v128.store(y, madd<f64>(weight, v128.load(x), v128.load(y)));
  v128.store(y, madd<f64>(weight, v128.load(x, 16), v128.load(y, 16)), 16);
  v128.store(y, madd<f64>(weight, v128.load(x, 32), v128.load(y, 32)), 32);
  v128.store(y, madd<f64>(weight, v128.load(x, 48), v128.load(y, 48)), 48);
}

/** Eight columns of U = D·W. They are worked on interleaved, which is how W's rows already lie. */
// biome-ignore format: one line for each operand
export function multiplySlotsByDense(
  task: usize, slots: usize, rows: usize, columns: usize, values: usize,
  n: usize, w: usize, u: usize, stride: usize, work: usize,
): void {
  const left = task << 3;
  const width = min(8, n - left);
  const x = work + threadIndex * (n << 7);
  const y = x + (n << 6);
  clear(n << 4, x);
  for (let i: usize = 0; i < n; i++) copy(width, w + i * stride + (left << 3), x + (i << 6));
  for (let s: usize = 0; s < slots; s++) {
    const weight = v128.load64_splat(values + (s << 3));
    const row = index(rows, s) << 6;
    const column = index(columns, s) << 6;
    addEight(weight, x + column, y + row);
    addEight(weight, x + row, y + column);
  }
  for (let j: usize = 0; j < width; j++) {
    for (let i: usize = 0; i < n; i++) put(u + (left + j) * stride, i, at(y + (i << 6), j));
  }
}

/** One chunk of z_s = 2·(W·U)[row_s, column_s]. */
// biome-ignore format: one line for each operand
export function sampleProduct(
  task: usize, chunk: usize, slots: usize, rows: usize, columns: usize,
  n: usize, w: usize, u: usize, stride: usize, z: usize,
): void {
  for (let s = task * chunk; s < min(slots, (task + 1) * chunk); s++) {
    put(z, s, 2 * dot<f64>(n, w + index(rows, s) * stride, u + index(columns, s) * stride));
  }
}
