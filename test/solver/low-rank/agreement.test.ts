import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { complete, torus } from "../../../src/graph/generators.ts";
import { relax } from "../../../src/graph/relaxations.ts";
import { seededRandom } from "../../../src/linalg/random.ts";
import { BlockBuilder } from "../../../src/problem/builder.ts";
import { bruteForce, graphs, SEEDED } from "../../graph/support.ts";
import { solve } from "../planted.ts";
import { descend, expectAgreement, seededGraph, WEIGHTS } from "./support.ts";

const SHAPES = Object.entries({
  signed: { order: 80, weight: WEIGHTS.signed },
  weighted: { order: 81, weight: WEIGHTS.weighted },
  disconnected: { order: 30, parts: 3, alone: 5 },
  dense: { order: 70, degree: 50 },
});

describe.each(["maxcut", "bisection"])("%s", (kind) => {
  test.each(SHAPES)("agrees with dual scaling on %s graphs", async (_, shape) => {
    for (const seed of [10, 20, 30]) await expectAgreement(relax(seededGraph(seed, shape), kind));
  });

  test("agrees on graphs with many symmetries", async () => {
    for (const { graph } of [complete(12), torus(5, 7), torus(6, 6)])
      await expectAgreement(relax(graph, kind));
  });

  test.each(SHAPES.slice(0, 3))("adds columns to too small a first rank, on %s graphs", async (_, shape) => {
    // Several equal parts would balance one another, with a bisection of rank 2.
    const parts = kind === "bisection" ? 1 : shape.parts;
    const problem = relax(seededGraph(1, { ...shape, order: 200, degree: 12, parts }), kind);
    const { point, status, events } = await descend(problem, { rank: 4 });
    expect([status, events.join()]).toEqual(["optimal", expect.stringMatching(/now has 8 columns/)]);
    const { dualObjective } = await solve(problem, { method: "dual-scaling" });
    expect(point.dualObjective / dualObjective).toBeCloseTo(1, 6);
  });

  test("solves any small graph, and no solution is beyond the bound, however early it stops", async () => {
    const property = fc.asyncProperty(graphs(9), fc.constantFrom(0, 1, 500), async (graph, maxIterations) => {
      const problem = relax(graph, kind);
      const result = await solve(problem, { method: "low-rank", maxIterations });
      expect(problem.objectiveSign * (bruteForce(graph, kind) - result.provenBound)).toBeGreaterThanOrEqual(
        0,
      );
      expect(result.provenBound).not.toBeNull();
      if (maxIterations === 500) expect(result.status).toBe("optimal");
      for (const { method: _, event: __, ...figures } of result.history)
        expect(Object.values(figures).every(Number.isFinite)).toBe(true);
    });
    await fc.assert(property, SEEDED);
  });
});

/**
 * Two blocks of costs of either sign. Each diagonal entry is fixed, or bounded by a slack that has a cost of its own
 * and lies in a diagonal block or at the end of the same block.
 */
function boundedDiagonal(seed, order) {
  const random = seededRandom(seed);
  const size = () => 0.5 + 2 * random();
  const shapes = ["semidefinite", "semidefinite", "diagonal"].map((kind, k) => ({
    kind,
    order: k === 2 ? 2 * order : 4 * order,
  }));
  const entries = new BlockBuilder(shapes);
  const b = [];
  for (const block of [0, 1]) {
    for (let i = 0; i < 3 * order; i++) {
      const sign = random() < 0.3 ? -1 : 1;
      const matrix = b.push(sign * size());
      entries.add(block, matrix, i, i, sign * size());
      entries.add(block, 0, i, i, 8 * random() - 2);
      for (let j = 0; j < i; j++) if (random() < 0.2) entries.add(block, 0, j, i, 2 * random() - 1);
      if (i % 3 === 0) continue;
      const third = Math.floor(i / 3);
      const [home, slack] = i % 3 === 1 ? [block, 3 * order + third] : [2, block * order + third];
      entries.add(home, matrix, slack, slack, sign * size());
      entries.add(home, 0, slack, slack, random() - 0.5);
    }
  }
  return { b: Float64Array.from(b), blocks: entries.build(), objectiveSign: 1 };
}

test("diagonals that are fixed at any value, or bounded, agree with dual scaling", async () => {
  for (const seed of [1, 2, 3, 4, 5]) {
    const { X } = await expectAgreement(boundedDiagonal(seed, 8));
    expect(X[2].some((slack) => slack > 0.01) && X[2].some((slack) => slack < 1e-5)).toBe(true);
  }
});

test.each([1e-60, 1e60])("weights of %s are solved as those of 1 are", async (size) => {
  const [plain, scaled] = [1, size].map((weight) => seededGraph(1, { order: 60, weight: () => weight }));
  const [one, other] = [
    await solve(relax(plain, "maxcut")),
    await solve(relax(scaled, "maxcut"), { method: "low-rank" }),
  ];
  expect(other.status).toBe("optimal");
  expect(other.provenBound / size / one.objective).toBeCloseTo(1, 6);
});
