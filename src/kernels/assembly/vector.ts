/** a·b + c, fused in the relaxed-SIMD build. */
export function madd<T>(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return v128.relaxed_madd<T>(a, b, c);
  return v128.add<T>(v128.mul<T>(a, b), c);
}

export function laneSum<T>(v: v128): T {
  if (sizeof<T>() === 8) return <T>(f64x2.extract_lane(v, 0) + f64x2.extract_lane(v, 1));
  const low = f32x4.extract_lane(v, 0) + f32x4.extract_lane(v, 1);
  return <T>(low + f32x4.extract_lane(v, 2) + f32x4.extract_lane(v, 3));
}

/** Entry k of a list of 32-bit indices. */
export function index(list: usize, k: usize): usize {
  return <usize>load<u32>(list + (k << 2));
}

/** Entry k of a list of indices, where the null list stands for 0, 1, 2… */
export function indexOrSelf(list: usize, k: usize): usize {
  return list ? index(list, k) : k;
}

/** Entry k of a vector of doubles. */
export function at(vector: usize, k: usize): f64 {
  return load<f64>(vector + (k << 3));
}

export function put(vector: usize, k: usize, value: f64): void {
  store<f64>(vector + (k << 3), value);
}

export function addTo<T>(address: usize, value: T): void {
  store<T>(address, load<T>(address) + value);
}

export function dot<T>(n: usize, x: usize, y: usize): T {
  const bytes = n * sizeof<T>();
  let s0 = v128.splat<T>(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let i: usize = 0;
  for (; i + 64 <= bytes; i += 64) {
    s0 = madd<T>(v128.load(x + i), v128.load(y + i), s0);
    s1 = madd<T>(v128.load(x + i, 16), v128.load(y + i, 16), s1);
    s2 = madd<T>(v128.load(x + i, 32), v128.load(y + i, 32), s2);
    s3 = madd<T>(v128.load(x + i, 48), v128.load(y + i, 48), s3);
  }
  for (; i + 16 <= bytes; i += 16) s0 = madd<T>(v128.load(x + i), v128.load(y + i), s0);
  let sum = laneSum<T>(v128.add<T>(v128.add<T>(s0, s1), v128.add<T>(s2, s3)));
  for (; i < bytes; i += sizeof<T>()) sum += load<T>(x + i) * load<T>(y + i);
  return sum;
}

/** y += a·x. */
export function axpy<T>(n: usize, a: T, x: usize, y: usize): void {
  const bytes = n * sizeof<T>();
  const va = v128.splat<T>(a);
  let i: usize = 0;
  for (; i + 16 <= bytes; i += 16) v128.store(y + i, madd<T>(va, v128.load(x + i), v128.load(y + i)));
  for (; i < bytes; i += sizeof<T>()) addTo<T>(y + i, a * load<T>(x + i));
}

/** y += a₀x₀ + a₁x₁ + a₂x₂ + a₃x₃, in one pass over y. */
// biome-ignore format: the pairs read better side by side
export function axpy4<T>(
  n: usize, a0: T, x0: usize, a1: T, x1: usize, a2: T, x2: usize, a3: T, x3: usize, y: usize,
): void {
  const bytes = n * sizeof<T>();
  const v0 = v128.splat<T>(a0);
  const v1 = v128.splat<T>(a1);
  const v2 = v128.splat<T>(a2);
  const v3 = v128.splat<T>(a3);
  let i: usize = 0;
  for (; i + 16 <= bytes; i += 16) {
    const half = madd<T>(v1, v128.load(x1 + i), madd<T>(v0, v128.load(x0 + i), v128.load(y + i)));
    v128.store(y + i, madd<T>(v3, v128.load(x3 + i), madd<T>(v2, v128.load(x2 + i), half)));
  }
  for (; i < bytes; i += sizeof<T>()) {
    addTo<T>(y + i, a0 * load<T>(x0 + i) + a1 * load<T>(x1 + i) + a2 * load<T>(x2 + i) + a3 * load<T>(x3 + i));
  }
}

export function scale<T>(n: usize, a: T, x: usize): void {
  const bytes = n * sizeof<T>();
  const va = v128.splat<T>(a);
  let i: usize = 0;
  for (; i + 16 <= bytes; i += 16) v128.store(x + i, v128.mul<T>(va, v128.load(x + i)));
  for (; i < bytes; i += sizeof<T>()) store<T>(x + i, a * load<T>(x + i));
}

/** Zeroes n doubles. memory.fill calls out of WebAssembly, and goes byte by byte on shared memory. */
export function clear(n: usize, x: usize): void {
  const zero = f64x2.splat(0);
  let i: usize = 0;
  for (; i + 2 <= n; i += 2) v128.store(x + (i << 3), zero);
  if (i < n) put(x, i, 0);
}

/** y = x, for n doubles. */
export function copy(n: usize, x: usize, y: usize): void {
  let i: usize = 0;
  for (; i + 2 <= n; i += 2) v128.store(y + (i << 3), v128.load(x + (i << 3)));
  if (i < n) put(y, i, at(x, i));
}

export function dotProduct(n: usize, x: usize, y: usize): f64 {
  return dot<f64>(n, x, y);
}

/** A positive double is fractionOf(x)·2^exponentOf(x). The kernels take no logarithms, whose tables would need memory. */
export function exponentOf(x: f64): i64 {
  return (reinterpret<i64>(x) >> 52) - 1023;
}

export function fractionOf(x: f64): f64 {
  return reinterpret<f64>(reinterpret<i64>(x) - (exponentOf(x) << 52));
}
