import { expect, test } from "vitest";
import { symmetricEigenvalues } from "../../src/linalg/eigen.ts";
import { seededRandom } from "../../src/linalg/random.ts";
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
