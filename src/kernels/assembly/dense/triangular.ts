// Dense matrices divided by a dense lower triangle L.

import { exactly, over, times } from "../number";
import { madd } from "../vector";
import { subtractProduct } from "./multiply";

/** Wider triangles are halved, so that most of their work is multiplication. */
const NARROW: usize = 24;

/** Single-precision entries below this are dropped: their products would be subnormal, and very slow. */
const NEGLIGIBLE: f32 = 1e-15;

function flushed<T>(v: v128): v128 {
  if (sizeof<T>() === 8) return v;
  return v128.andnot(v, f32x4.lt(f32x4.abs(v), f32x4.splat(NEGLIGIBLE)));
}

/** target = (target − Σ_p l_p·B_p) / pivot, over `count` columns of B. The l_p are `step` bytes apart. */
// biome-ignore format: one line for each matrix
function eliminate<T>(
  m: usize, count: usize, b: usize, stride: usize,
  l: usize, step: usize, pivot: T, target: usize,
): void {
  const bytes = m * sizeof<T>();
  const reciprocal = over<T>(exactly<T>(1), pivot);
  if (sizeof<T>() === 16) {
    subtractProduct<T>(m, 1, count, b, stride, l, step, 0, target, 0);
    for (let to = target; to < target + bytes; to += sizeof<T>()) store<T>(to, times<T>(load<T>(to), reciprocal));
    return;
  }
  const factor = v128.splat<T>(reciprocal);
  let i: usize = 0;
  for (; i + 64 <= bytes; i += 64) {
    let s0 = v128.splat<T>(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let p: usize = 0, from = b + i, entry = l; p < count; p++, from += stride, entry += step) {
      const weight = v128.load_splat<T>(entry);
      s0 = madd<T>(v128.load(from), weight, s0);
      s1 = madd<T>(v128.load(from, 16), weight, s1);
      s2 = madd<T>(v128.load(from, 32), weight, s2);
      s3 = madd<T>(v128.load(from, 48), weight, s3);
    }
    const to = target + i;
    v128.store(to, flushed<T>(v128.mul<T>(v128.sub<T>(v128.load(to), s0), factor)));
    v128.store(to, flushed<T>(v128.mul<T>(v128.sub<T>(v128.load(to, 16), s1), factor)), 16);
    v128.store(to, flushed<T>(v128.mul<T>(v128.sub<T>(v128.load(to, 32), s2), factor)), 32);
    v128.store(to, flushed<T>(v128.mul<T>(v128.sub<T>(v128.load(to, 48), s3), factor)), 48);
  }
  for (; i < bytes; i += sizeof<T>()) {
    let sum = load<T>(target + i);
    for (let p: usize = 0; p < count; p++) sum -= load<T>(b + i + p * stride) * load<T>(l + p * step);
    store<T>(target + i, sum * reciprocal);
  }
}

/** Where to halve a triangle of order n: on a tile boundary. */
export function half(n: usize): usize {
  return ((n >> 1) + 7) & ~7;
}

/** B ← B·L⁻ᵀ, for B of size m × n. */
export function divideByTranspose<T>(m: usize, n: usize, l: usize, ls: usize, b: usize, bs: usize): void {
  const size: usize = sizeof<T>();
  if (n <= NARROW) {
    for (let j: usize = 0; j < n; j++) {
      eliminate<T>(m, j, b, bs, l + j * size, ls, load<T>(l + j * (ls + size)), b + j * bs);
    }
    return;
  }
  const h = half(n);
  divideByTranspose<T>(m, h, l, ls, b, bs);
  subtractProduct<T>(m, n - h, h, b, bs, l + h * size, ls, size, b + h * bs, bs);
  divideByTranspose<T>(m, n - h, l + h * (ls + size), ls, b + h * bs, bs);
}

/** B ← B·L⁻¹, for B of size m × n. */
export function divide<T>(m: usize, n: usize, l: usize, ls: usize, b: usize, bs: usize): void {
  const size: usize = sizeof<T>();
  if (n <= NARROW) {
    for (let j = n; j-- > 0; ) {
      const diagonal = l + j * (ls + size);
      eliminate<T>(m, n - 1 - j, b + (j + 1) * bs, bs, diagonal + size, size, load<T>(diagonal), b + j * bs);
    }
    return;
  }
  const h = half(n);
  divide<T>(m, n - h, l + h * (ls + size), ls, b + h * bs, bs);
  subtractProduct<T>(m, h, n - h, b + h * bs, bs, l + h * size, size, ls, b, bs);
  divide<T>(m, h, l, ls, b, bs);
}
