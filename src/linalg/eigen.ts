// The whole spectrum of a small symmetric matrix, for pictures and for presolve. The iteration needs none.

import { largestMagnitude } from "./vector.ts";

interface Tridiagonal {
  readonly diagonal: Float64Array;
  /** Entry k couples rows k and k + 1. */
  readonly coupling: Float64Array;
}

/** A ← H·A·H on rows and columns from `top` on, for the reflection H = I − 2vv'. */
function reflectBothSides(a: Float64Array, n: number, top: number, v: Float64Array): void {
  const w = new Float64Array(n);
  let curvature = 0;
  for (let i = top; i < n; i++) {
    let sum = 0;
    for (let j = top; j < n; j++) sum += a[i * n + j] * v[j];
    w[i] = 2 * sum;
    curvature += v[i] * w[i];
  }
  for (let i = top; i < n; i++) w[i] -= curvature * v[i];
  for (let i = top; i < n; i++) {
    for (let j = top; j < n; j++) a[i * n + j] -= v[i] * w[j] + w[i] * v[j];
  }
}

/** Householder's reduction T = Q·A·Q'. Overwrites A. */
function tridiagonalise(a: Float64Array, n: number): Tridiagonal {
  const coupling = new Float64Array(n);
  for (let k = 0; k + 1 < n; k++) {
    const v = a.slice(k * n, (k + 1) * n).fill(0, 0, k + 1);
    const length = Math.sqrt(v.reduce((sum, entry) => sum + entry * entry, 0));
    if (length < 1e-100) continue;
    coupling[k] = v[k + 1] > 0 ? -length : length;
    v[k + 1] -= coupling[k];
    const size = Math.sqrt(2 * length * Math.abs(v[k + 1]));
    for (let i = k + 1; i < n; i++) v[i] /= size;
    reflectBothSides(a, n, k + 1, v);
  }
  return { diagonal: coupling.map((_, k) => a[k * (n + 1)]), coupling };
}

/** One implicit QR step, with Wilkinson's shift, on the unreduced rows from…to. */
function chaseBulge({ diagonal: d, coupling: e }: Tridiagonal, from: number, to: number): void {
  const half = (d[to - 1] - d[to]) / 2;
  const shift = d[to] - e[to - 1] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, e[to - 1]));
  let kept = d[from] - shift;
  let bulge = e[from];
  for (let k = from; k < to; k++) {
    const radius = Math.hypot(kept, bulge);
    const [c, s] = radius === 0 ? [1, 0] : [kept / radius, bulge / radius];
    if (k > from) e[k - 1] = radius;
    const moved = s * (s * (d[k + 1] - d[k]) + 2 * c * e[k]);
    kept = e[k] = c * s * (d[k + 1] - d[k]) + (c * c - s * s) * e[k];
    d[k] += moved;
    d[k + 1] -= moved;
    bulge = s * e[k + 1];
    e[k + 1] *= c;
  }
}

/** The eigenvalues, ascending. They cost 4n³/3 plain flops: about a second at order 1,000. */
export function symmetricEigenvalues(matrix: Float64Array, n: number): Float64Array {
  const size = largestMagnitude(matrix) || 1;
  const unit = matrix.map((entry) => entry / size);
  const t = tridiagonalise(unit, n);
  for (let to = n - 1, sweeps = 0; to > 0 && sweeps < 60 * n; ) {
    let from = to;
    while (from > 0 && Math.abs(t.coupling[from - 1]) > Number.EPSILON) from--;
    if (from === to) {
      t.coupling[--to] = 0;
    } else {
      chaseBulge(t, from, to);
      sweeps++;
    }
  }
  return t.diagonal.map((value) => value * size).sort();
}
