import { expect, test } from "vitest";
import { seededRandom } from "../../src/linalg/random.ts";
import { nodeHost } from "../../src/node/host.ts";
import { BlockBuilder } from "../../src/problem/builder.ts";
import { chain, cycleEdges, lyapunov, maxCut, randomEdges, theta } from "./families.ts";
import { solve } from "./planted.ts";

function expectSolved(result, objective, digits = 6) {
  expect(result.status).toBe("optimal");
  expect(result.objective / objective).toBeCloseTo(1, digits);
}

const thetaOfCycle = (n) => (n * Math.cos(Math.PI / n)) / (1 + Math.cos(Math.PI / n));

test("a sparse S, with M in single precision at first, gives the max cut of a long odd cycle", async () => {
  const n = 751;
  expectSolved(await solve(maxCut(n, cycleEdges(n))), (n / 2) * (1 + Math.cos(Math.PI / n)));
});

test("matrix-free, M is never factored, and theta of an odd cycle comes out", async () => {
  const result = await solve(theta(41, cycleEdges(41)), { matrixFreeSize: 10 });
  expectSolved(result, thetaOfCycle(41));
  expect(result.notes.join()).toMatch(/matrix-free/);
  expect(result.timings["factoring M"]).toBeUndefined();
});

test("conjugate gradients open a large problem, a factorisation ends it, and either alone agrees", async () => {
  const problem = theta(70, randomEdges(70, 1200));
  const both = await solve(problem, { method: "dual-scaling" });
  expect(Object.keys(both.timings)).toEqual(expect.arrayContaining(["multiplying by M", "factoring M"]));
  expectSolved(await solve(problem, { matrixFreeSize: 0, gapTolerance: 1e-4 }), both.objective, 3);
});

test("an M that does not fit in memory is solved matrix-free, and the user is told", async () => {
  const host = { ...nodeHost, availableMemory: 60e6 };
  const result = await solve(
    theta(100, randomEdges(100, 3000)),
    { method: "dual-scaling", gapTolerance: 1e-2 },
    host,
  );
  expect(result.status).toBe("optimal");
  expect(result.notes.join()).toMatch(/matrix-free.*72.\d MB/);
});

test("a sparse M gives what products without M give", async () => {
  const problem = chain(60, 6);
  const sparse = await solve(problem);
  expect(sparse.notes).toContain("The Schur matrix is sparse.");
  expectSolved(await solve(problem, { matrixFreeSize: 0, gapTolerance: 1e-4 }), sparse.objective, 3);
});

test.each([1, 2, 3])(
  "wide inequalities leave M sparse, even if a y_i has no others (seed %i)",
  async (seed) => {
    // Maximise c'x − 2u with |x_i| ≤ t_i, Σ t_i ≤ 1 + u and Σ t_i ≤ 3 − u. Since ‖c‖∞ > 2, u = 1 is best.
    const n = 200;
    const random = seededRandom(seed);
    const c = Array.from({ length: n }, () => 6 * random() - 3);
    const builder = new BlockBuilder([{ kind: "diagonal", order: 2 * n + 2 }]);
    const add = (row, entries) => {
      for (const [matrix, value] of entries) builder.add(0, matrix, row, row, value);
    };
    const sumOfT = c.map((_, i) => [n + i + 1, 1]);
    for (let i = 0; i < 2 * n; i++)
      add(i, [
        [1 + (i % n), i < n ? 1 : -1],
        [n + 1 + (i % n), -1],
      ]);
    add(2 * n, [[0, 1], ...sumOfT, [2 * n + 1, -1]]);
    add(2 * n + 1, [[0, 3], ...sumOfT, [2 * n + 1, 1]]);
    const b = Float64Array.of(...c, ...c.map(() => 0), -2);
    const result = await solve({ b, blocks: builder.build(), objectiveSign: 1 }, { method: "dual-scaling" });
    expectSolved(result, 2 * Math.max(...c.map(Math.abs)) - 2);
    expect(result.notes).toContain("The Schur matrix is sparse.");
  },
);

test("the number of threads changes no digit of the answer", async () => {
  const host = { ...nodeHost, cores: 3 };
  for (const problem of [lyapunov(36), maxCut(400, randomEdges(400, 2000))]) {
    const [one, three] = [
      await solve(problem, { threads: 1 }, host),
      await solve(problem, { threads: 3 }, host),
    ];
    expect([one.status, one.threads, three.threads]).toEqual(["optimal", 1, 3]);
    expect(three.y).toEqual(one.y);
  }
});
