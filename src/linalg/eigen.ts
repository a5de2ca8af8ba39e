// The whole spectrum of a small symmetric matrix, for pictures and for presolve. The iteration needs none.

export interface Eigensystem {
  /** Ascending. */
  readonly values: Float64Array;
  /** Eigenvector k starts at k·order. */
  readonly vectors: Float64Array;
}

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

/** Q ← H·Q, for Q stored by rows. */
function reflectRows(q: Float64Array, n: number, top: number, v: Float64Array): void {
  const mix = new Float64Array(n);
  for (let i = top; i < n; i++) for (let j = 0; j < n; j++) mix[j] += 2 * v[i] * q[i * n + j];
  for (let i = top; i < n; i++) for (let j = 0; j < n; j++) q[i * n + j] -= v[i] * mix[j];
}

/** Householder's reduction T = Q·A·Q'. Overwrites A, and multiplies `basis` by Q. */
function tridiagonalise(a: Float64Array, n: number, basis?: Float64Array): Tridiagonal {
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
    if (basis) reflectRows(basis, n, k + 1, v);
  }
  return { diagonal: coupling.map((_, k) => a[k * (n + 1)]), coupling };
}

/** One implicit QR step, with Wilkinson's shift, on the unreduced rows from…to. */
function chaseBulge(
  { diagonal: d, coupling: e }: Tridiagonal,
  from: number,
  to: number,
  basis?: Float64Array,
): void {
  const n = d.length;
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
    for (let j = k * n; basis && j < (k + 1) * n; j++) {
      const upper = basis[j];
      basis[j] = c * upper + s * basis[j + n];
      basis[j + n] = c * basis[j + n] - s * upper;
    }
  }
}

/** The eigenvalues, unsorted. The rows of `basis`, an identity, become their eigenvectors. */
function diagonalise(matrix: Float64Array, n: number, basis?: Float64Array): Float64Array {
  const size = matrix.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0) || 1;
  const unit = matrix.map((entry) => entry / size);
  const t = tridiagonalise(unit, n, basis);
  for (let to = n - 1, sweeps = 0; to > 0 && sweeps < 60 * n; ) {
    let from = to;
    while (from > 0 && Math.abs(t.coupling[from - 1]) > Number.EPSILON) from--;
    if (from === to) {
      t.coupling[--to] = 0;
    } else {
      chaseBulge(t, from, to, basis);
      sweeps++;
    }
  }
  return t.diagonal.map((value) => value * size);
}

/** The eigenvalues, ascending. */
export function symmetricEigenvalues(matrix: Float64Array, order: number): Float64Array {
  return diagonalise(matrix, order).sort();
}

export function symmetricEigen(matrix: Float64Array, order: number): Eigensystem {
  const basis = new Float64Array(order * order);
  for (let k = 0; k < order; k++) basis[k * (order + 1)] = 1;
  const values = diagonalise(matrix, order, basis);
  const ranked = Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const vectors = new Float64Array(order * order);
  ranked.forEach((k, rank) => {
    vectors.set(basis.subarray(k * order, (k + 1) * order), rank * order);
  });
  return { values: values.sort(), vectors };
}
