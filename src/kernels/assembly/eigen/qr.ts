// The implicit QR iteration on a tridiagonal matrix of about unit size, with diagonal d and couplings e.

import { at, madd, put } from "../vector";
import { COUPLING, enterWorkspace, stride, VALUES, workVector } from "./workspace";

/** (x, y) ← (c·x + s·y, c·y − s·x). */
export function rotateColumns(n: usize, c: f64, s: f64, x: usize, y: usize): void {
  const cosine = f64x2.splat(c);
  const sine = f64x2.splat(s);
  let i: usize = 0;
  for (; i + 2 <= n; i += 2) {
    const xi = v128.load(x + (i << 3));
    const yi = v128.load(y + (i << 3));
    v128.store(x + (i << 3), madd<f64>(cosine, xi, f64x2.mul(sine, yi)));
    v128.store(y + (i << 3), f64x2.sub(f64x2.mul(cosine, yi), f64x2.mul(sine, xi)));
  }
  if (i === n) return;
  const last = at(x, i);
  put(x, i, c * last + s * at(y, i));
  put(y, i, c * at(y, i) - s * last);
}

/** One step, with Wilkinson's shift, on the unreduced rows from…to. It rotates the columns of q, if there is one. */
function chaseBulge(n: usize, d: usize, e: usize, q: usize, from: usize, to: usize): void {
  const half = 0.5 * (at(d, to - 1) - at(d, to));
  const square = at(e, to - 1) * at(e, to - 1);
  let kept = at(d, from) - at(d, to) + square / (half + copysign(sqrt(half * half + square), half));
  let bulge = at(e, from);
  for (let k = from; k < to; k++) {
    const radius = sqrt(kept * kept + bulge * bulge);
    const c = radius < 1e-150 ? 1 : kept / radius;
    const s = radius < 1e-150 ? 0 : bulge / radius;
    if (k > from) put(e, k - 1, radius);
    const difference = at(d, k + 1) - at(d, k);
    const moved = s * (s * difference + 2 * c * at(e, k));
    kept = c * s * difference + (c * c - s * s) * at(e, k);
    put(e, k, kept);
    put(d, k, at(d, k) + moved);
    put(d, k + 1, at(d, k + 1) - moved);
    if (k + 1 < to) {
      bulge = s * at(e, k + 1);
      put(e, k + 1, c * at(e, k + 1));
    }
    if (q) rotateColumns(n, c, s, q + k * stride, q + (k + 1) * stride);
  }
}

/** Leaves the eigenvalues in d, in no order. */
export function iterateQr(n: usize, d: usize, e: usize, q: usize): void {
  for (let to = n - 1, steps: usize = 0; to > 0 && steps < 60 * n; ) {
    let from = to;
    while (from > 0 && abs(at(e, from - 1)) > f64.EPSILON) from--;
    if (from === to) to--;
    else {
      chaseBulge(n, d, e, q, from, to);
      steps++;
    }
  }
}

/** The eigenvalues alone, in no order, once the matrix is reduced. */
export function tridiagonalEigenvalues(n: usize, work: usize): void {
  enterWorkspace(n, work);
  iterateQr(n, workVector(VALUES), workVector(COUPLING), 0);
}
