import { describe, expect, test } from "vitest";
import { Eigensolver, symmetricEigenvalues } from "../../src/linalg/eigen.ts";
import { seededRandom } from "../../src/linalg/random.ts";
import { combination, dot, largestMagnitude, norm, scaled } from "../../src/linalg/vector.ts";
import * as plain from "./reference.ts";

test.each([
  ["a single number", 1, () => -3],
  ["a dense matrix", 30, (i, j) => Math.sin(1 + i * j + i + j)],
  ["a rank-one matrix", 12, () => 1],
  ["a diagonal matrix", 9, (i, j) => (i === j ? i % 3 : 0)],
  ["entries near underflow", 8, (i, j) => 1e-280 * Math.cos(i * j)],
  ["entries near overflow", 8, (i, j) => 1e280 * Math.cos(i * j)],
])("finds the eigenvalues of %s", (_, n, entry) => {
  const a = plain.matrixOf(n, entry);
  const values = symmetricEigenvalues(a, n);
  const { vectors } = plain.eigensystem(n, a);
  expect([...values]).toEqual([...values].sort((x, y) => x - y));
  plain.expectClose(plain.product(n, plain.transposed(n, vectors), vectors), plain.identity(n));
  plain.expectClose(
    plain.product(n, a, vectors),
    vectors.map((component, k) => component * values[Math.floor(k / n)]),
  );
});

test("finds the spectrum of a path's Laplacian, in any order of its vertices", () => {
  const n = 40;
  const random = seededRandom(1);
  const keys = Array.from({ length: n }, random);
  const p = [...keys.keys()].sort((i, j) => keys[i] - keys[j]);
  const a = plain.matrixOf(n, (i, j) => (i === j ? 2 : -Number(Math.abs(p[i] - p[j]) === 1)));
  plain.expectClose(
    symmetricEigenvalues(a, n),
    keys.map((_, k) => 2 - 2 * Math.cos((Math.PI * (k + 1)) / (n + 1))),
  );
});

/** Q·diag(values)·Q', for a product Q of three random reflections. */
function withSpectrum(values, random) {
  const n = values.length;
  let a = plain.matrixOf(n, (i, j) => (i === j ? values[i] : 0));
  for (let turn = 0; turn < 3; turn++) {
    const v = Float64Array.from(values, () => random() - 0.5);
    const u = scaled(Math.SQRT2 / norm(v), v);
    const p = u.map((_, j) => dot(a.subarray(j * n, (j + 1) * n), u));
    const w = combination(1, p, -dot(u, p) / 2, u);
    const before = a;
    a = plain.matrixOf(n, (i, j) => before[j * n + i] - (u[i] * w[j] + w[i] * u[j]));
  }
  return a;
}

const SPECTRA = {
  random: (_k, _n, random) => random() - 0.5,
  clustered: (k, _n, random) => (k % 3) - 1 + 1e-13 * random(),
  "loosely clustered": (k, _n, random) => (k % 4) + 1e-8 * random(),
  repeated: (k) => [-2, 0, 0, 0, 5][k % 5],
  graded: (k, n) => (-1) ** k * 10 ** ((-20 * k) / n),
  "one large": (k, _n, random) => (k === 0 ? 1e12 : random()),
  zero: () => 0,
};

const TRIDIAGONALS = {
  "Wilkinson's matrix": (n) => (i, j) =>
    i === j ? Math.abs(i - (n - 1) / 2) : Number(Math.abs(i - j) === 1),
  "glued Wilkinson matrices": () => (i, j) =>
    i === j ? Math.abs((i % 21) - 10) : Math.abs(i - j) === 1 ? (Math.max(i, j) % 21 ? 1 : 1e-9) : 0,
  "a path": () => (i, j) => -Number(Math.abs(i - j) === 1),
  "graded rows": (n) => (i, j) => (Math.abs(i - j) < 2 ? 10 ** ((-15 * (i + j)) / n) : 0),
};

function decomposed(engine, a, n, from, to) {
  return engine.arena.scoped(() => {
    const solver = new Eigensolver(engine, n);
    engine.arena.view(solver.work, (engine.arena.mark() - solver.work) / 8).fill(NaN);
    solver.load(a);
    const values = solver.decompose();
    return { values, vectors: plain.outOfArena(engine, n, solver.eigenvectors(from, to)) };
  });
}

function expectEigensystem(engine, a, n) {
  const { values, vectors } = decomposed(engine, a, n);
  const tolerance = 4 * (n + 4) * Number.EPSILON;
  const size = largestMagnitude(values);
  const residual = plain
    .product(n, a, vectors)
    .map((entry, k) => entry - vectors[k] * values[Math.floor(k / n)]);
  expect([...values]).toEqual([...values].sort((x, y) => x - y));
  expect(largestMagnitude(residual)).toBeLessThanOrEqual(tolerance * size);
  plain.expectClose(plain.product(n, plain.transposed(n, vectors), vectors), plain.identity(n), tolerance);
  plain.expectClose(symmetricEigenvalues(a, n), values, tolerance);
  return values;
}

describe("eigenvectors", () => {
  const ORDERS = [1, 2, 3, 7, 24, 25, 50, 99, 150];

  test.each(Object.keys(SPECTRA))("are orthogonal, with small residuals, on a %s spectrum", (name) =>
    plain.withEngine(1, (engine) => {
      const random = seededRandom(7);
      for (const n of ORDERS) {
        const planted = new Float64Array(n).map((_, k) => SPECTRA[name](k, n, random));
        plain.expectClose(expectEigensystem(engine, withSpectrum(planted, random), n), planted.sort(), 1e-13);
      }
    }),
  );

  test.each(Object.keys(TRIDIAGONALS))("are orthogonal, with small residuals, for %s", (name) =>
    plain.withEngine(1, (engine) => {
      for (const n of ORDERS) expectEigensystem(engine, plain.matrixOf(n, TRIDIAGONALS[name](n)), n);
    }),
  );

  test("are the same to the bit on three threads, and can be had in part", async () => {
    const n = 550;
    const a = plain.positiveDefinite(n, seededRandom(3));
    const whole = await plain.withEngine(1, (engine) => decomposed(engine, a, n));
    await plain.withEngine(3, (engine) => {
      const shared = decomposed(engine, a, n);
      expect(shared.values).toEqual(whole.values);
      expect(shared.vectors.every((entry, k) => entry === whole.vectors[k])).toBe(true);
      for (const j of [0, 200, n - 1]) {
        const vector = shared.vectors.subarray(j * n, (j + 1) * n);
        const image = vector.map((_, i) => dot(a.subarray(i * n, (i + 1) * n), vector));
        plain.expectClose(image, scaled(shared.values[j], vector));
      }
      const some = (vectors) => vectors.subarray(31 * n, 100 * n);
      plain.expectClose(some(decomposed(engine, a, n, 31, 100).vectors), some(whole.vectors));
    });
  });

  test.each([NaN, Infinity])("an entry %d makes every eigenvalue NaN", (bad) =>
    plain.withEngine(1, (engine) => {
      const a = plain.matrixOf(40, (i, j) => (i + j === 39 ? bad : 1));
      expect(decomposed(engine, a, 40).values.every(Number.isNaN)).toBe(true);
      expect(symmetricEigenvalues(a, 40).every(Number.isNaN)).toBe(true);
    }),
  );
});
