import { describe, expect, test } from "vitest";
import { Cholesky } from "../../src/linalg/cholesky.ts";
import { symmetricEigenvalues } from "../../src/linalg/eigen.ts";
import { LANCZOS_VECTORS, largestEigenvalue } from "../../src/linalg/lanczos.ts";
import { seededRandom } from "../../src/linalg/random.ts";
import { Supernodes } from "../../src/linalg/supernodes.ts";
import * as plain from "./reference.ts";

function patternOf(n, a) {
  const positions = [...a.keys()].filter((k) => a[k] !== 0 && k % n > k / n);
  return { rows: positions.map((k) => k % n), columns: positions.map((k) => Math.floor(k / n)) };
}

/** A factored random matrix, and that matrix in the factor's order. */
function factored(engine, n, density) {
  const original = plain.positiveDefinite(n, seededRandom(n), density);
  const shape = new Supernodes(engine, n, patternOf(n, original));
  const source = [...shape.position.keys()].sort((i, j) => shape.position[i] - shape.position[j]);
  const a = plain.matrixOf(n, (i, j) => original[source[j] * n + source[i]]);
  const cholesky = new Cholesky(engine, shape);
  a.forEach((entry, k) => {
    if (entry !== 0) cholesky.values[shape.locate(k % n, Math.floor(k / n))] = entry;
  });
  expect(cholesky.factor()).toBe(true);
  return { a, cholesky };
}

describe.each([
  [2, 1],
  [49, 1],
  [131, 1],
  [61, 0],
  [97, 0.02],
  [150, 0.05],
  [333, 0.008],
  [401, 0.03],
])("order %i with density %d", (n, density) => {
  test("gives the determinant and the inverse, whole or on the pattern", () =>
    plain.withEngine(2, (engine) => {
      const { a, cholesky } = factored(engine, n, density);
      const l = plain.cholesky(n, a);
      const logarithm = l.reduce((sum, entry, k) => (k % (n + 1) === 0 ? sum + 2 * Math.log(entry) : sum), 0);
      expect(cholesky.logDeterminant()).toBeCloseTo(logarithm, 9);

      const inverse = plain.inverse(n, a);
      for (const selected of [false, true]) {
        // Whatever W held before must not matter.
        const w = plain.intoArena(engine, n, new Float64Array(n * n).fill(Number.NaN));
        cholesky.invert(w, selected);
        const wanted = (entry, k) => (selected && a[k] === 0 ? 0 : entry);
        plain.expectClose(plain.outOfArena(engine, n, w).map(wanted), inverse.map(wanted));
      }
    }));

  test("divides a symmetric matrix by L on both sides, and estimates its largest eigenvalue", () =>
    plain.withEngine(2, (engine) => {
      const { arena } = engine;
      const { a, cholesky } = factored(engine, n, density);
      const x = plain.inverseOfLower(n, plain.cholesky(n, a));
      const d = plain
        .positiveDefinite(n, seededRandom(1), 3 / n)
        .map((entry, k) => (k % (n + 1) === 0 ? 0 : entry));
      const whitened = plain.product(n, x, plain.transposed(n, plain.product(n, x, d)));
      const b = plain.intoArena(engine, n, d);
      cholesky.whiten(b);
      plain.expectClose(plain.outOfArena(engine, n, b), whitened);
      cholesky.unwhiten(b);
      plain.expectClose(
        plain.outOfArena(engine, n, b),
        plain.product(n, plain.transposed(n, x), plain.product(n, whitened, x)),
      );

      const { rows, columns } = patternOf(n, d);
      const matrix = {
        slots: rows.length,
        rows: arena.integersFrom(rows).byteOffset,
        columns: arena.integersFrom(columns).byteOffset,
        values: arena.doublesFrom(rows.map((i, s) => d[columns[s] * n + i])).byteOffset,
        ...{ terms: 0, vectors: 0, weights: 0 },
      };
      const settings = {
        basis: arena.allocate(8 * n * LANCZOS_VECTORS),
        ritz: arena.allocate(8 * n),
        tolerance: 1e-5,
      };
      const ratio =
        largestEigenvalue(engine, cholesky, matrix, settings, 0) / symmetricEigenvalues(whitened, n).at(-1);
      expect(ratio).toBeCloseTo(1, 3);
    }));
});

test("the ordering turns an arrow round, so that it has next to no fill", () =>
  plain.withEngine(1, (engine) => {
    const n = 500;
    const spokes = Array.from({ length: n - 1 }, (_, i) => i + 1);
    const shape = new Supernodes(engine, n, { rows: spokes, columns: spokes.map(() => 0) });
    expect(shape.entries).toBeLessThan(3 * n);
  }));
