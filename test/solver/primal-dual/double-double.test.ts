import { existsSync, readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { factorDense } from "../../../src/linalg/dense-cholesky.ts";
import { Engine } from "../../../src/linalg/engine.ts";
import { setV8Flags } from "../../../src/node/cli/v8-flags.ts";
import { nodeHost } from "../../../src/node/host.ts";
import { Algebra } from "../../../src/solver/primal-dual/algebra.ts";
import { Constraints } from "../../../src/solver/primal-dual/constraints.ts";
import { Pieces } from "../../../src/solver/primal-dual/pieces.ts";
import { positiveDefinite } from "../../linalg/reference.ts";
import { exact, isAtMost, magnitude, negated, sum, times } from "../../support/rational.ts";
import { Planter, toProblem } from "../planted.ts";

setV8Flags();
const plain = await Engine.open(0, 1, { ...nodeHost, reproducible: true });
const relaxed = await Engine.open(0, 1, nodeHost);
afterAll(() => {
  plain.close();
  relaxed.close();
});

const hasFma =
  process.arch === "arm64" ||
  (existsSync("/proc/cpuinfo") && /\bfma\b/.test(readFileSync("/proc/cpuinfo", "utf8")));

const range = (n) => [...Array(n).keys()];
const algebraOf = (engine, order) => new Algebra(engine, [{ kind: "semidefinite", order }], true);
const valuesOf = (x) => range(x.length / 2).map((i) => sum([exact(x[2 * i]), exact(x[2 * i + 1])]));

/** Numbers with a random low part below these high parts. */
function withLowParts(algebra, planter, highs) {
  const x = algebra.from([highs]);
  for (let i = 0; i < x.length; i += 2) x[i + 1] = (x[i] * planter.signed()) / 2 ** 54;
  return x;
}

const randomNumbers = (algebra, planter, count) =>
  withLowParts(
    algebra,
    planter,
    range(count).map(() => planter.signed() * 10 ** (3 * planter.signed())),
  );

/** The error may be this many units of 2⁻¹⁰⁶ of the terms' sizes. Doubles alone would make it 2⁵³ units. */
function expectSum(value, terms, units) {
  const error = magnitude(sum([negated(value), ...terms]));
  expect(isAtMost(error, times(exact(units / 2 ** 106), sum(terms.map(magnitude))))).toBe(true);
}

// Dekker's product splits its factors, which overflows near the largest double. A fused product does not.
function isFused(engine) {
  const algebra = algebraOf(engine, 1);
  return Number.isFinite(algebra.set(algebra.vector(1), 1 / 3, algebra.from([[1e305]]))[1]);
}

test("the plain build splits its products", () => expect(isFused(plain)).toBe(false));
test.runIf(hasFma)("the relaxed build fuses them", () => expect(isFused(relaxed)).toBe(true));

describe.each([
  ["plain", plain],
  ["relaxed", relaxed],
])("in the %s build", (_, engine) => {
  test("double-double products of two doubles are exact", () => {
    const [algebra, planter] = [algebraOf(engine, 1), new Planter(1)];
    for (let trial = 0; trial < 200; trial++) {
      const [a, b] = [0, 1].map(() => (planter.signed() / 3) * 10 ** (100 * planter.signed()));
      expectSum(
        valuesOf(algebra.set(algebra.vector(1), a, algebra.from([[b]])))[0],
        [times(exact(a), exact(b))],
        0,
      );
    }
  });

  test("sums are accurate beside their result, even when the high parts cancel", () => {
    const [algebra, planter] = [algebraOf(engine, 1), new Planter(2)];
    const x = randomNumbers(algebra, planter, 200);
    for (const y of [
      randomNumbers(algebra, planter, 200),
      withLowParts(algebra, planter, algebra.rounded(x, -1)),
    ]) {
      const [a, b] = [valuesOf(x), valuesOf(y)];
      for (const [i, value] of valuesOf(algebra.add(y, 1, x)).entries())
        expectSum(value, [sum([a[i], b[i]])], 4);
    }
  });

  test("dot products keep what is left after fourteen digits cancel", () => {
    const [algebra, planter] = [algebraOf(engine, 1), new Planter(3)];
    for (const n of [1, 2, 7, 100]) {
      const [u, v] = [0, 1].map(() => range(n).map(() => planter.signed() / 3));
      const x = withLowParts(algebra, planter, [...u, ...u]);
      const y = withLowParts(algebra, planter, [...v, ...v.map((entry) => -entry * (1 + 1e-14))]);
      const [a, b] = [valuesOf(x), valuesOf(y)];
      expectSum(exact(algebra.dot(x, y)), [sum(a.map((entry, i) => times(entry, b[i])))], 1e-13 * 2 ** 106);
    }
  });

  // The largest order is over the depth of a packed strip.
  test.each([1, 2, 3, 6, 17, 259])("matrix products of order %i are accurate", (n) => {
    const [algebra, planter] = [algebraOf(engine, n), new Planter(n)];
    const [A, B, C] = [0, 1, 2].map(() => randomNumbers(algebra, planter, n * n));
    const before = C.slice();
    const at = (M, i, j) => valuesOf(M.subarray(2 * (j * n + i), 2 * (j * n + i + 1)))[0];
    algebra.subtractProduct(C, A, B);
    const checked = n < 20 ? range(n) : [0, 1, 130, n - 2, n - 1];
    for (const i of checked) {
      for (const j of checked) {
        const terms = range(n).map((k) => negated(times(at(A, i, k), at(B, k, j))));
        expectSum(at(C, i, j), [at(before, i, j), ...terms], 8 + 2 * n);
      }
    }
  });

  test.each([1, 2, 5, 18, 67])("Cholesky factors and solutions of order %i leave tiny residuals", (n) => {
    const [algebra, planter] = [algebraOf(engine, n), new Planter(n)];
    const M = withLowParts(algebra, planter, positiveDefinite(n, planter.random));
    const x = randomNumbers(algebra, planter, n);
    const [m, b] = [valuesOf(M), valuesOf(x)];
    expect(factorDense(engine, { address: M.byteOffset, stride: 16 * n }, n, n, "double-double")).toBe(true);
    engine.kernels.solvePrecisely(n, M.byteOffset, 16 * n, x.byteOffset);
    const [l, solution] = [valuesOf(M), valuesOf(x)];
    const terms = (i, j) => range(Math.min(i, j) + 1).map((k) => times(l[k * n + i], l[k * n + j]));
    for (const i of range(n)) {
      for (const j of range(i + 1)) expectSum(m[j * n + i], terms(i, j), 16 + 2 * n);
      expectSum(
        b[i],
        range(n).flatMap((j) => terms(i, j).map((term) => times(term, solution[j]))),
        32 + 4 * n,
      );
    }
  });

  test("definiteness is decided in the low parts", () => {
    const algebra = algebraOf(engine, 2);
    const isDefinite = (low) => {
      const S = algebra.from([[3, 3, 3, 3]]);
      S[7] = low;
      return algebra.invert(algebra.matrix(), S);
    };
    expect([isDefinite(1e-28), isDefinite(-1e-28)]).toEqual([true, false]);
  });

  test.each([1, 2, 3, 4, 5])("A(X) and A'y are accurate, from seed %i", (seed) => {
    const planter = new Planter(seed);
    const model = planter.solvable([5, 2, 8]);
    const problem = toProblem(model);
    const algebra = new Algebra(engine, problem.blocks, true);
    const constraints = new Constraints(algebra, new Pieces(problem));
    const A = model.matrices.slice(1).map((matrix) => matrix.flatMap((block) => [...block].map(exact)));
    const [X, y] = [A[0].length, A.length].map((count) => randomNumbers(algebra, planter, count));
    const [x, weights] = [valuesOf(X), valuesOf(y)];
    for (const [i, value] of valuesOf(constraints.addProducts(algebra.vector(A.length), 1, X)).entries())
      expectSum(
        value,
        A[i].map((entry, e) => times(entry, x[e])),
        64,
      );
    for (const [e, value] of valuesOf(constraints.addCombination(algebra.matrix(), 1, y)).entries())
      expectSum(
        value,
        A.map((a, i) => times(a[e], weights[i])),
        64,
      );
  });

  test.each([
    ["doubles", false, 2 ** 60],
    ["double-doubles", true, 128],
  ])("the Schur matrix in %s is A_i • X·A_j·W", (_, precise, units) => {
    for (const seed of range(8)) {
      const planter = new Planter(seed);
      const sizes = [2 + planter.below(3), -3, 7];
      const model = planter.solvable(sizes, planter.constraints(sizes, 7));
      const [m, problem] = [model.b.length, toProblem(model)];
      const algebra = new Algebra(engine, problem.blocks, precise);
      const [X, W] = planter
        .complementaryPair(sizes)
        .map((pair) => pair.map((block) => block.map((entry) => entry / 3)));
      const stored = (matrix) =>
        algebra.from(
          matrix.map((block, k) => block.filter((_, e) => sizes[k] > 0 || e % (1 - sizes[k]) === 0)),
        );
      const M = algebra.vector(m * m);
      const target = { address: M.byteOffset, stride: M.byteLength / m };
      new Constraints(algebra, new Pieces(problem)).addSchurColumns(stored(X), stored(W), 0, m, target);
      const values = precise ? valuesOf(M) : [...M].map(exact);
      const [x, w, , ...A] = [X, W, ...model.matrices].map((matrix) => matrix.map(nonzerosOf));
      for (const j of range(m)) {
        for (const i of range(j + 1))
          expectSum(
            values[j * m + i],
            sizes.flatMap((_, k) => traceTerms(A[i][k], x[k], A[j][k], w[k])),
            units,
          );
      }
    }
  });
});

/** For each row, its nonzeros by column. */
function nonzerosOf(block) {
  const n = Math.sqrt(block.length);
  return range(n).map(
    (i) => new Map(range(n).flatMap((j) => (block[j * n + i] ? [[j, exact(block[j * n + i])]] : []))),
  );
}

/** The terms of tr(A·X·B·W). */
function traceTerms(A, X, B, W) {
  const terms = [];
  for (const [p, row] of A.entries())
    for (const [q, a] of row)
      for (const [r, x] of X[q])
        for (const [s, b] of B[r]) if (W[s].has(p)) terms.push(times(a, x, b, W[s].get(p)));
  return terms;
}
