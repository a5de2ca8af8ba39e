import { describe, expect, test } from "vitest";
import { Barrier } from "../../src/solver/barrier/barrier.ts";
import { Timings } from "../../src/solver/timings.ts";
import * as plain from "../linalg/reference.ts";
import { combine, identities, inner, Planter, squares, toProblem } from "./planted.ts";

/** Matrices with three entries each, so that the block has a sparse factor. */
function sparseMatrices(planter, n, count) {
  return Array.from({ length: count }, () => {
    const block = new Float64Array(n * n);
    for (let k = 0; k < 3; k++) {
      const [i, j] = [planter.below(n), planter.below(n)];
      block[i * n + j] = block[j * n + i] = planter.signed();
    }
    return [block];
  });
}

describe.each([
  ["small blocks", [3, -4, 6], (planter, sizes) => Array.from({ length: 22 }, () => planter.matrix(sizes))],
  [
    "dense rank-one terms and many pairs",
    [37, 18],
    (planter, sizes) => Array.from({ length: 28 }, () => planter.matrix(sizes)),
  ],
  ["a sparse factor", [90], (planter) => sparseMatrices(planter, 90, 45)],
])("with %s", (_, sizes, makeMatrices) => {
  const planter = new Planter(sizes[0]);
  const [C, ...constraints] = makeMatrices(planter, sizes);
  const m = constraints.length;
  const A = [...constraints, combine([-1], [identities(sizes)])];
  const v = Float64Array.from([...constraints.map(planter.signed), 150]);
  const each = (matrix, map) => matrix.map((block, k) => map(Math.abs(sizes[k]), block, k));
  const S = combine([1, ...v.map((entry) => -entry)], [C, ...A]);
  const W = each(S, plain.inverse);
  const sandwiched = (matrix) =>
    each(matrix, (n, block, k) => plain.product(n, W[k], plain.product(n, block, W[k])));

  const atPoint = (work) =>
    plain.withEngine(2, (engine) => {
      const barrier = new Barrier(
        engine,
        toProblem({ sizes, b: v.slice(0, m), matrices: [C, ...constraints] }),
        new Timings(),
      );
      barrier.box.limit.fill(1e100);
      expect(barrier.moveTo(v)).toBe(true);
      work(barrier, engine);
    });

  test.each([true, false])("the gradient is A(W), whether a Hessian follows (%s) or not", (follows) =>
    atPoint((barrier) =>
      plain.expectClose(
        barrier.gradient(follows),
        A.map((a) => inner(a, W)),
      ),
    ),
  );

  test("M is A_i • W·A_j·W, assembled whole, by panels, or only multiplied with", () =>
    atPoint((barrier, engine) => {
      const columns = A.map(sandwiched);
      const M = plain.matrixOf(m + 1, (i, j) => (i <= j ? inner(A[i], columns[j]) : 0));
      for (const width of [m + 1, 5]) {
        const target = engine.arena.square(m + 1);
        for (let first = 0; first <= m; first += width) {
          const panel = { ...target, address: target.address + first * target.stride };
          barrier.addHessianColumns(first, Math.min(m + 1, first + width), panel);
        }
        plain.expectClose(plain.outOfArena(engine, m + 1, target), M);
      }
      plain.expectClose(barrier.infeasibilityColumn(), M.subarray(m * (m + 1)));

      const x = v.slice(0, m);
      const image = sandwiched(combine([...x], constraints));
      plain.expectClose(
        barrier.hessianProduct(x),
        constraints.map((a) => inner(a, image)),
      );
    }));

  test("X is μW(S − ΔS)W", () =>
    atPoint((barrier) => {
      const d = v.map(planter.signed);
      const expected = sandwiched(combine([3, ...d.map((entry) => 3 * entry)], [S, ...A]));
      for (const [k, block] of squares(sizes, barrier.primal(d, 3, 1)).entries())
        plain.expectClose(block, expected[k]);
    }));

  test("the distance to the boundary is right to a few percent", () =>
    atPoint((barrier) => {
      const d = v.map((_, i) => (i < m ? planter.signed() : 0));
      const distance = barrier.distanceToBoundary("current", d, 1e9);
      const at = (share) => barrier.tryPoint(v.map((entry, i) => entry + share * distance * d[i]));
      expect(at(0.95)).toBeGreaterThan(-Infinity);
      expect(at(1.05)).toBe(-Infinity);
    }));
});
