// One vector divided by a dense lower trapezoid L, in double or single precision.

import { addTo, axpy, dot, laneSum, madd } from "../vector";
import { subtractColumn } from "./multiply";

/** y −= A'x, for A of size m × n. Four columns go together, to share the loads of x. */
function subtractDots<T>(m: usize, n: usize, a: usize, stride: usize, x: usize, y: usize): void {
  const size: usize = sizeof<T>();
  const whole = (m * size) & ~15;
  let j: usize = 0;
  for (; j + 4 <= n; j += 4, a += stride << 2, y += size << 2) {
    const a1 = a + stride;
    const a2 = a1 + stride;
    const a3 = a2 + stride;
    let s0 = v128.splat<T>(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let i: usize = 0; i < whole; i += 16) {
      const v = v128.load(x + i);
      s0 = madd<T>(v128.load(a + i), v, s0);
      s1 = madd<T>(v128.load(a1 + i), v, s1);
      s2 = madd<T>(v128.load(a2 + i), v, s2);
      s3 = madd<T>(v128.load(a3 + i), v, s3);
    }
    addTo<T>(y, -laneSum<T>(s0));
    addTo<T>(y + size, -laneSum<T>(s1));
    addTo<T>(y + 2 * size, -laneSum<T>(s2));
    addTo<T>(y + 3 * size, -laneSum<T>(s3));
    for (let i = whole; i < m * size; i += size) {
      for (let k: usize = 0; k < 4; k++)
        addTo<T>(y + k * size, -load<T>(a + k * stride + i) * load<T>(x + i));
    }
  }
  for (; j < n; j++, a += stride, y += size) addTo<T>(y, -dot<T>(m, a, x));
}

/** x ← L⁻¹x, where L has `height` rows and is the identity beyond its first `width` columns. */
export function forward<T>(height: usize, width: usize, l: usize, stride: usize, x: usize): void {
  const size: usize = sizeof<T>();
  for (let j: usize = 0; j < width; j += 4) {
    const end = min(j + 4, width);
    for (let p = j; p < end; p++) {
      const diagonal = l + p * (stride + size);
      const value = load<T>(x + p * size) / load<T>(diagonal);
      store<T>(x + p * size, value);
      axpy<T>(end - p - 1, -value, diagonal + size, x + (p + 1) * size);
    }
    subtractColumn<T>(end, height, end - j, l + j * stride, stride, 0, 0, x + j * size, size, x);
  }
}

/** x ← L⁻ᵀx, for the same shape of L. */
export function backward<T>(height: usize, width: usize, l: usize, stride: usize, x: usize): void {
  const size: usize = sizeof<T>();
  for (let end = width; end > 0; end -= min(4, end)) {
    const j = end - min(4, end);
    subtractDots<T>(height - end, end - j, l + j * stride + end * size, stride, x + end * size, x + j * size);
    for (let p = end; p-- > j; ) {
      const column = l + p * stride;
      let sum = load<T>(x + p * size);
      for (let i = p + 1; i < end; i++) sum -= load<T>(column + i * size) * load<T>(x + i * size);
      store<T>(x + p * size, sum / load<T>(column + p * size));
    }
  }
}

// The stages of one step of a blocked solve, which linalg/dense-cholesky.ts drives. `l` is the corner of the
// step's diagonal block, of order `width`, with `below` rows under it, and `x` the vector from there on.

export function solveCorner(
  single: bool,
  transposed: bool,
  width: usize,
  l: usize,
  stride: usize,
  x: usize,
): void {
  if (single && transposed) backward<f32>(width, width, l, stride, x);
  else if (single) forward<f32>(width, width, l, stride, x);
  else if (transposed) backward<f64>(width, width, l, stride, x);
  else forward<f64>(width, width, l, stride, x);
}

/** One slab of x₂ −= L₂₁x₁. */
// biome-ignore format: one line
export function forwardRows(
  task: usize, slab: usize, single: bool, width: usize, below: usize, l: usize, stride: usize, x: usize,
): void {
  const top = width + task * slab;
  const bottom = min(top + slab, width + below);
  if (single) subtractColumn<f32>(top, bottom, width, l, stride, 0, 0, x, 4, x);
  else subtractColumn<f64>(top, bottom, width, l, stride, 0, 0, x, 8, x);
}

/** One strip of x₁ −= L₂₁'x₂. */
// biome-ignore format: one line
export function backwardColumns(
  task: usize, strip: usize, single: bool, width: usize, below: usize, l: usize, stride: usize, x: usize,
): void {
  const j = task * strip;
  const n = min(strip, width - j);
  if (single) subtractDots<f32>(below, n, l + j * stride + (width << 2), stride, x + (width << 2), x + (j << 2));
  else subtractDots<f64>(below, n, l + j * stride + (width << 3), stride, x + (width << 3), x + (j << 3));
}
