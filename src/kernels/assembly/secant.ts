import { at, axpy, dot, put, scale } from "./vector";

/**
 * d ← H⁻¹p by the two-loop recursion of limited-memory BFGS, given d = H₀⁻¹p. Overwrites p. Each secant is
 * three vectors of length n, a step s, the gradient's change y and H₀⁻¹y, followed by s'y and a spare double.
 */
export function applySecants(
  n: usize,
  count: usize,
  secants: usize,
  initialScale: f64,
  p: usize,
  d: usize,
): void {
  const bytes = n << 3;
  const pitch = 3 * bytes + 16;
  for (let k = count; k-- > 0; ) {
    const s = secants + k * pitch;
    const share = dot<f64>(n, s, p) / at(s, 3 * n);
    put(s, 3 * n + 1, share);
    axpy<f64>(n, -share, s + bytes, p);
    axpy<f64>(n, -share, s + 2 * bytes, d);
  }
  scale<f64>(n, initialScale, d);
  for (let s = secants; s < secants + count * pitch; s += pitch) {
    axpy<f64>(n, at(s, 3 * n + 1) - dot<f64>(n, s + bytes, d) / at(s, 3 * n), s, d);
  }
}
