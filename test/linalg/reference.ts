// Plain loops for the kernels to be compared with. Matrices are full arrays, stored by columns.
import { expect } from "vitest";
import { Engine } from "../../src/linalg/engine.ts";
import { nodeHost } from "../../src/node/host.ts";

export async function withEngine(threads, work) {
  const engine = await Engine.open(0, threads, nodeHost);
  try {
    return await work(engine);
  } finally {
    engine.close();
  }
}

export const matrixOf = (n, entry) => new Float64Array(n * n).map((_, k) => entry(k % n, Math.floor(k / n)));
export const identity = (n) => matrixOf(n, (i, j) => Number(i === j));

export function product(n, a, b) {
  const c = new Float64Array(n * n);
  for (let j = 0; j < n; j++) {
    for (let k = 0; k < n; k++) {
      const factor = b[j * n + k];
      for (let i = 0; i < n && factor !== 0; i++) c[j * n + i] += a[k * n + i] * factor;
    }
  }
  return c;
}

export function cholesky(n, a) {
  const l = matrixOf(n, (i, j) => (i >= j ? a[j * n + i] : 0));
  for (let j = 0; j < n; j++) {
    const root = Math.sqrt(l[j * n + j]);
    for (let i = j; i < n; i++) l[j * n + i] /= root;
    for (let k = j + 1; k < n; k++) for (let i = k; i < n; i++) l[k * n + i] -= l[j * n + i] * l[j * n + k];
  }
  return l;
}

export const transposed = (n, a) => matrixOf(n, (i, j) => a[i * n + j]);

export function inverseOfLower(n, l) {
  const x = identity(n);
  for (let j = 0; j < n; j++) {
    for (let k = j; k < n; k++) {
      x[j * n + k] /= l[k * n + k];
      for (let i = k + 1; i < n; i++) x[j * n + i] -= l[k * n + i] * x[j * n + k];
    }
  }
  return x;
}

export function inverse(n, a) {
  const x = inverseOfLower(n, cholesky(n, a));
  return product(n, transposed(n, x), x);
}

/** Applies the rotation (c, s) to two lines of a matrix, which start at p and q and advance by `step`. */
function rotate(n, a, p, q, step, c, s) {
  for (let k = 0; k < n * step; k += step)
    [a[p + k], a[q + k]] = [c * a[p + k] - s * a[q + k], s * a[p + k] + c * a[q + k]];
}

/** Ascending eigenvalues, and their eigenvectors as columns, by Jacobi's rotations. */
export function eigensystem(n, matrix) {
  const [a, basis] = [Float64Array.from(matrix), identity(n)];
  for (let rotated = true; rotated; ) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        const [first, second, coupling] = [a[p * n + p], a[q * n + q], a[q * n + p]];
        if (!(Math.abs(coupling) > 1e-17 * Math.sqrt(Math.abs(first)) * Math.sqrt(Math.abs(second))))
          continue;
        const angle = first === second ? Math.PI / 4 : Math.atan((2 * coupling) / (second - first)) / 2;
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        for (const each of [a, basis]) rotate(n, each, p * n, q * n, 1, c, s);
        rotate(n, a, p, q, n, c, s);
        a[q * n + p] = a[p * n + q] = 0;
        rotated = true;
      }
    }
  }
  const ranked = Array.from({ length: n }, (_, k) => k).sort((i, j) => a[i * (n + 1)] - a[j * (n + 1)]);
  return {
    values: ranked.map((k) => a[k * (n + 1)]),
    vectors: matrixOf(n, (i, j) => basis[ranked[j] * n + i]),
  };
}

/** Diagonally dominant, with about this share of its entries off the diagonal. */
export function positiveDefinite(n, random, density = 1) {
  const a = identity(n);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < j; i++) {
      if (random() >= density) continue;
      const entry = 2 * random() - 1;
      a[j * n + i] = a[i * n + j] = entry;
      a[i * (n + 1)] += Math.abs(entry);
      a[j * (n + 1)] += Math.abs(entry);
    }
  }
  return a;
}

export function intoArena({ arena }, n, a) {
  const square = arena.square(n);
  for (let j = 0; j < n; j++)
    arena.view(square.address + j * square.stride, n).set(a.subarray(j * n, (j + 1) * n));
  return square;
}

export function outOfArena({ arena }, n, { address, stride }) {
  const entries = arena.view(address, (n * stride) / 8);
  return matrixOf(n, (i, j) => entries[(j * stride) / 8 + i]);
}

/** The largest difference, relative to the largest expected entry, is below the tolerance. NaN fails. */
export function expectClose(actual, expected, tolerance = 1e-12) {
  expect(actual.length).toBe(expected.length);
  let [error, size] = [0, Number.MIN_VALUE];
  for (let k = 0; k < expected.length; k++) {
    error = Math.max(error, Math.abs(actual[k] - expected[k]));
    size = Math.max(size, Math.abs(expected[k]));
  }
  expect(error / size).toBeLessThan(tolerance);
}
