import { expect, test } from "vitest";
import { nodeHost } from "../../src/node/host.ts";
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
  const both = await solve(problem);
  expect(Object.keys(both.timings)).toEqual(expect.arrayContaining(["multiplying by M", "factoring M"]));
  expectSolved(await solve(problem, { matrixFreeSize: 0, gapTolerance: 1e-4 }), both.objective, 3);
});

test("an M that does not fit in memory is solved matrix-free, and the user is told", async () => {
  const host = { ...nodeHost, availableMemory: 60e6 };
  const result = await solve(theta(100, randomEdges(100, 3000)), { gapTolerance: 1e-2 }, host);
  expect(result.status).toBe("optimal");
  expect(result.notes.join()).toMatch(/matrix-free.*72.\d MB/);
});

test("a sparse M gives what products without M give", async () => {
  const problem = chain(60, 6);
  const sparse = await solve(problem);
  expect(sparse.notes).toContain("The Schur matrix is sparse.");
  expectSolved(await solve(problem, { matrixFreeSize: 0, gapTolerance: 1e-4 }), sparse.objective, 3);
});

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
