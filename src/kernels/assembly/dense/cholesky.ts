// Dense Cholesky factorisation, in single, double or double-double precision. Only the lower triangle is touched.

import { exactly, minus, over, rounded, squareRootOf, times } from "../number";
import { subtractProduct } from "./multiply";
import { divideByTranspose, half } from "./triangular";

/** Overwrites A with L. False if a pivot is not positive and finite. */
export function cholesky<T>(n: usize, a: usize, stride: usize): bool {
  const size: usize = sizeof<T>();
  if (n > 16) {
    const h = half(n);
    if (!cholesky<T>(h, a, stride)) return false;
    const below = a + h * size;
    const rest = below + h * stride;
    divideByTranspose<T>(n - h, h, a, stride, below, stride);
    subtractProduct<T>(n - h, n - h, h, below, stride, below, stride, size, rest, stride, true);
    return cholesky<T>(n - h, rest, stride);
  }
  for (let j: usize = 0; j < n; j++) {
    let root = exactly<T>(0);
    for (let i = j; i < n; i++) {
      let sum = load<T>(a + j * stride + i * size);
      for (let column = a; column < a + j * stride; column += stride) {
        sum = minus<T>(sum, times<T>(load<T>(column + i * size), load<T>(column + j * size)));
      }
      if (i === j) {
        if (!(rounded<T>(sum) > 0 && rounded<T>(sum) < Infinity)) return false;
        root = squareRootOf<T>(sum);
      }
      store<T>(a + j * stride + i * size, i === j ? root : over<T>(sum, root));
    }
  }
  return true;
}

// The three stages of one step of the blocked factorisation, which linalg/dense-cholesky.ts drives.
// `a` is the corner of the step's diagonal block, of order `width`, with `below` rows under it. `size` is the
// bytes in a number.

export function factorCorner(size: usize, width: usize, a: usize, stride: usize): bool {
  if (size === 4) return cholesky<f32>(width, a, stride);
  return size === 8 ? cholesky<f64>(width, a, stride) : cholesky<v128>(width, a, stride);
}

/** One slab of L₂₁ = A₂₁L₁₁⁻ᵀ. */
// biome-ignore format: one line
export function factorSlab(
  task: usize, slab: usize, size: usize, width: usize, below: usize, a: usize, stride: usize,
): void {
  const top = width + task * slab;
  const rows = min(slab, width + below - top);
  if (size === 4) divideByTranspose<f32>(rows, width, a, stride, a + top * size, stride);
  else if (size === 8) divideByTranspose<f64>(rows, width, a, stride, a + top * size, stride);
  else divideByTranspose<v128>(rows, width, a, stride, a + top * size, stride);
}

/** One strip of columns of A₂₂ −= L₂₁L₂₁', where A₂₂ has `columns` columns. The tallest strips come first. */
// biome-ignore format: one line
export function updateStrip(
  task: usize, strip: usize, size: usize, width: usize, below: usize, columns: usize, a: usize, stride: usize,
): void {
  const skipped = task * strip;
  const m = below - skipped;
  const n = min(strip, columns - skipped);
  const l = a + (width + skipped) * size;
  const c = l + (width + skipped) * stride;
  if (size === 4) subtractProduct<f32>(m, n, width, l, stride, l, stride, size, c, stride, true);
  else if (size === 8) subtractProduct<f64>(m, n, width, l, stride, l, stride, size, c, stride, true);
  else subtractProduct<v128>(m, n, width, l, stride, l, stride, size, c, stride, true);
}
