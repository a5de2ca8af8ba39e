import { describe, expect, test } from "vitest";
import { hubOf } from "../../src/solver/barrier/arrow.ts";
import { Barrier } from "../../src/solver/barrier/barrier.ts";
import { Timings } from "../../src/solver/timings.ts";
import * as plain from "../linalg/reference.ts";
import { combine, identities, inner, Planter, solve, toProblem } from "./planted.ts";

function arrow(n, hub, entry) {
  const block = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    block[hub * n + i] = block[i * n + hub] = entry(i, hub);
    block[i * n + i] = entry(i, i);
  }
  return [block];
}

const problemOf = (n, matrices, b = matrices.slice(1).map(() => 0)) => toProblem({ sizes: [n], b, matrices });

const atPoint = (problem, v, work) =>
  plain.withEngine(2, (engine) => {
    const barrier = new Barrier(engine, problem, new Timings());
    barrier.box.limit.fill(1e100);
    expect(barrier.moveTo(v)).toBe(true);
    work(barrier, engine);
  });

test("a hub must hold the off-diagonal entries of all matrices together", () => {
  const single = (i, j) => [plain.matrixOf(8, (r, c) => Number(r + c === i + j && r * c === i * j))];
  const blockOf = (...entries) =>
    problemOf(
      8,
      entries.map(([i, j]) => single(i, j)),
    ).blocks[0];
  expect(hubOf(blockOf([2, 5], [1, 1], [2, 7]))).toBe(2);
  expect(hubOf(blockOf([2, 5], [0, 5], [5, 7]))).toBe(5);
  expect(hubOf(blockOf([2, 5], [2, 7], [5, 7]))).toBeUndefined();
  const rankOne = [{ matrix: 1, scale: 1, vector: new Float64Array(8).fill(1) }];
  expect(hubOf({ ...blockOf([2, 5], [2, 7]), rankOne })).toBeUndefined();
});

describe.each([
  ["dense data, hub first", 40, 0, 61, 1],
  ["sparse data, hub inside", 23, 9, 19, 0.05],
  ["hub last", 7, 6, 5, 0.6],
])("an arrow with %s", (_, n, hub, m, density) => {
  const planter = new Planter(n);
  const entry = () => (planter.random() < density ? planter.signed() : 0);
  const [C, ...constraints] = Array.from({ length: m + 1 }, () => arrow(n, hub, entry));
  const A = [...constraints, combine([-1], [identities([n])])];
  const v = Float64Array.from([...constraints.map(planter.signed), 2 + density * n]);
  const S = combine([1, ...v.map((y) => -y)], [C, ...A]);
  const W = plain.inverse(n, S[0]);
  const sandwiched = ([block]) => [plain.product(n, W, plain.product(n, block, W))];
  const columns = A.map(sandwiched);
  const M = plain.matrixOf(m + 1, (i, j) => (i <= j ? inner(A[i], columns[j]) : 0));
  const check = (work) => () => atPoint(problemOf(n, [C, ...constraints]), v, work);

  test(
    "has the barrier ln det S and the gradient A(W)",
    check((barrier) => {
      const pivots = plain.cholesky(n, S[0]).filter((_, e) => e % (n + 1) === 0);
      plain.expectClose([barrier.value], [pivots.reduce((sum, pivot) => sum + 2 * Math.log(pivot), 0)]);
      plain.expectClose(
        barrier.gradient(true),
        A.map((a) => inner(a, [W])),
      );
    }),
  );

  test(
    "gives M by panels, and as a product",
    check((barrier, engine) => {
      const { address, stride } = engine.arena.square(m + 1);
      barrier.addHessianColumns(0, 3, { address, stride });
      barrier.addHessianColumns(3, m + 1, { address: address + 3 * stride, stride });
      plain.expectClose(plain.outOfArena(engine, m + 1, { address, stride }), M);
      plain.expectClose(barrier.infeasibilityColumn(), M.subarray(m * (m + 1)));
      const image = sandwiched(combine([...v.slice(0, m)], constraints));
      plain.expectClose(
        barrier.hessianProduct(v.slice(0, m)),
        constraints.map((a) => inner(a, image)),
      );
    }),
  );

  test(
    "estimates M's diagonal within a factor of 2",
    check((barrier) => {
      for (const [i, estimate] of barrier.hessianDiagonal().entries()) {
        if (M[i * (m + 2)] > 0) expect(Math.abs(Math.log2(estimate / M[i * (m + 2)]))).toBeLessThan(1);
      }
    }),
  );

  test(
    "gives X = μW(identity·S − ΔS)W, exactly symmetric",
    check((barrier) => {
      for (const identity of [0, 1]) {
        const d = v.map(planter.signed);
        const [X] = barrier.primal(d, 3, identity);
        plain.expectClose(X, sandwiched(combine([3 * identity, ...d.map((y) => 3 * y)], [S, ...A]))[0]);
        expect(X).toEqual(plain.transposed(n, X));
      }
    }),
  );

  test(
    "finds the boundary from inside, to a thousandth",
    check((barrier) => {
      for (let trial = 0; trial < 20; trial++) {
        const d = v.map((_, i) => (i < m ? planter.signed() : 0));
        const distance = barrier.distanceToBoundary("current", d, 1e9);
        const at = (share) => barrier.tryPoint(v.map((y, i) => y + share * distance * d[i]));
        expect(at(1 - 1e-9)).toBeGreaterThan(-Infinity);
        expect(at(1.001)).toBe(-Infinity);
        expect(barrier.distanceToBoundary("current", d, distance / 2)).toBeCloseTo(distance / 2, 12);
      }
    }),
  );
});

test("X keeps its digits beside the boundary", () => {
  // S = [8 + 2⁻⁴⁰, 1'; 1, I] is exact, and so is W·S·W = W = 2⁴⁰·uu' + Diag(0, I).
  const n = 9;
  const S = arrow(n, 0, (i) => (i === 0 ? n - 1 + 2 ** -40 : 1));
  const W = plain.matrixOf(n, (i, j) => (i ? -1 : 1) * (j ? -1 : 1) * 2 ** 40 + Number(i === j && i > 0));
  return atPoint(problemOf(n, [S, S]), new Float64Array(2), (barrier) =>
    plain.expectClose(barrier.primal(Float64Array.of(1, 0), 1, 0)[0], W, 1e-15),
  );
});

test("a linear function is greatest over a ball at the norm of its coefficients", async () => {
  const [n, hub] = [30, 11];
  const rows = Array.from({ length: n }, (_, i) => i).filter((i) => i !== hub);
  const b = rows.map(new Planter(1).signed);
  const A = rows.map((row) => arrow(n, hub, (i, j) => Number(i === row && j === hub)));
  const result = await solve(problemOf(n, [identities([n]), ...A], b));
  expect(result.status).toBe("optimal");
  expect(result.dualObjective).toBeCloseTo(Math.hypot(...b), 5);
});
