import { describe, expect, test } from "vitest";
import { factorDense, solveDense } from "../../src/linalg/dense-cholesky.ts";
import { seededRandom } from "../../src/linalg/random.ts";
import { mirror, transpose } from "../../src/linalg/square.ts";
import * as plain from "./reference.ts";

// Round the tile (4 or 8), the recursion's leaves (16, 24), the steps (64, 128) and the packed blocks (256).
const ORDERS = [1, 2, 3, 5, 7, 9, 16, 17, 25, 33, 63, 65, 129, 259, 391];

describe.each([1, 2])("on %i threads", (threads) => {
  test.each(ORDERS)("multiplies, transposes and mirrors at order %i", (n) =>
    plain.withEngine(threads, (engine) => {
      const random = seededRandom(n);
      const [a, b, c] = [0, 1, 2].map(() => plain.matrixOf(n, random));
      const [x, y, z] = [a, b, c].map((matrix) => plain.intoArena(engine, n, matrix));
      engine.kernels.subtractSquareProduct(n, x.address, y.address, z.address, z.stride);
      const expected = plain.product(n, a, b).map((entry, k) => c[k] - entry);
      plain.expectClose(plain.outOfArena(engine, n, z), expected);

      transpose(engine, n, x);
      plain.expectClose(plain.outOfArena(engine, n, x), plain.transposed(n, a), 1e-300);
      mirror(engine, n, y, "lower");
      const mirrored = plain.matrixOf(n, (i, j) => b[Math.min(i, j) * n + Math.max(i, j)]);
      plain.expectClose(plain.outOfArena(engine, n, y), mirrored, 1e-300);
    }),
  );

  describe.each([
    ["double", Float64Array, 1e-12],
    ["single", Float32Array, 1e-4],
  ])("in %s precision", (precision, Entries, tolerance) => {
    test.each(ORDERS)("factors and solves at order %i, and leaves the upper triangle alone", (n) =>
      plain.withEngine(threads, (engine) => {
        const random = seededRandom(n);
        const a = plain.positiveDefinite(n, random);
        const square = engine.arena.square(n);
        const vector = engine.arena.doubles(n);
        const step = square.stride / Entries.BYTES_PER_ELEMENT;
        const stored = new Entries(vector.buffer, square.address, n * step).fill(7);
        for (let j = 0; j < n; j++) stored.set(a.subarray(j * n + j, (j + 1) * n), j * step + j);

        expect(factorDense(engine, square, n, n, precision)).toBe(true);
        const l = plain.cholesky(n, a);
        plain.expectClose(
          plain.matrixOf(n, (i, j) => stored[j * step + i]),
          plain.matrixOf(n, (i, j) => (i >= j ? l[j * n + i] : 7)),
          tolerance,
        );

        const wanted = Array.from({ length: n }, random);
        const x = new Entries(vector.buffer, vector.byteOffset, n);
        x.set(wanted.map((_, i) => wanted.reduce((sum, entry, j) => sum + a[j * n + i] * entry, 0)));
        solveDense(engine, square, n, x.byteOffset, precision);
        plain.expectClose(x, wanted, tolerance);
      }),
    );
  });
});

test.each([-1, 0, Number.NaN, Infinity])("a last pivot of %d is a failure", (pivot) =>
  plain.withEngine(1, (engine) => {
    const a = plain.identity(70).with(-1, pivot);
    expect(factorDense(engine, plain.intoArena(engine, 70, a), 70)).toBe(false);
  }),
);
