import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { graphAnswer, labelledSolution } from "../../src/graph/answer.ts";
import {
  complete,
  cycle,
  paley,
  petersen,
  plantedBisection,
  randomGraph,
  torus,
} from "../../src/graph/generators.ts";
import { makeGraph } from "../../src/graph/graph.ts";
import { KINDS } from "../../src/graph/kinds.ts";
import { relax } from "../../src/graph/relaxations.ts";
import { solve } from "../../src/library/index.ts";
import { bruteForce, graphs, SEEDED, solutionValue, unitWeight } from "./support.ts";

const ALL_KINDS = ["maxcut", "bisection", "theta", "clique"];
/** Brute force adds decimal weights in plain floating point. */
const SUMMING_ERROR = 1e-12;

async function solved(graph, kind, options = {}) {
  const result = await solve(relax(graph, kind), options);
  return { ...result, answer: graphAnswer(graph, kind, result) };
}

function expectInOrder(graph, kind, answer) {
  const { sense } = KINDS[kind];
  const optimum = bruteForce(graph, kind);
  expect(solutionValue(graph, kind, answer.chosen)).toBeCloseTo(answer.value, 10);
  expect(sense * answer.value).toBeLessThanOrEqual(sense * optimum + SUMMING_ERROR);
  expect(sense * optimum).toBeLessThanOrEqual(sense * answer.provenBound + SUMMING_ERROR);
  if (answer.optimal) expect(answer.value).toBeCloseTo(optimum, 10);
  return optimum;
}

describe.each(ALL_KINDS)("%s, against brute force", (kind) => {
  it("finds the optimum of a small graph, on the right side of the proven bound", () =>
    fc.assert(
      fc.asyncProperty(graphs(10), async (graph) => {
        const { status, objective, answer } = await solved(graph, kind);
        expect(status).toBe("optimal");
        expect(answer.value).toBeCloseTo(expectInOrder(graph, kind, answer), 10);
        expect(Math.abs(answer.provenBound - objective)).toBeLessThan(1e-5 * (1 + Math.abs(objective)));
      }),
      SEEDED,
    ));

  it("keeps that order when the run is stopped early", () =>
    fc.assert(
      fc.asyncProperty(graphs(8), fc.integer({ min: 0, max: 5 }), async (graph, maxIterations) => {
        expectInOrder(graph, kind, (await solved(graph, kind, { maxIterations })).answer);
      }),
      SEEDED,
    ));

  it("gives the same bound however the vertices are numbered", () => {
    const shuffled = graphs(9).chain((graph) => {
      const vertices = [...graph.labels.keys()];
      return fc.tuple(fc.constant(graph), fc.shuffledSubarray(vertices, { minLength: vertices.length }));
    });
    return fc.assert(
      fc.asyncProperty(shuffled, async ([graph, image]) => {
        const edges = Array.from(graph.from, (u, k) => [image[u], image[graph.to[k]], graph.weight[k]]);
        const [a, b] = [await solved(graph, kind), await solved(makeGraph(image.length, edges), kind)];
        expect(Math.abs(a.provenBound - b.provenBound)).toBeLessThan(1e-5 * (1 + Math.abs(a.objective)));
      }),
      { ...SEEDED, numRuns: 25 },
    );
  });
});

it("has α(G) ≤ θ(G) exactly, and θ(G)·θ(complement) ≥ n", () =>
  fc.assert(
    fc.asyncProperty(graphs(10, unitWeight), async (graph) => {
      const [theta, complement] = [await solved(graph, "theta"), await solved(graph, "clique")];
      expect(theta.provenBound).toBeGreaterThanOrEqual(bruteForce(graph, "theta"));
      expect(theta.provenBound * complement.provenBound).toBeGreaterThanOrEqual(graph.labels.length);
    }),
    SEEDED,
  ));

it.each([
  ["the 5-cycle", cycle(5), "theta", Math.sqrt(5), 2, true],
  ["the 5-cycle", cycle(5), "maxcut", (25 + 5 * Math.sqrt(5)) / 8, 4, true],
  ["Petersen", petersen(), "maxcut", 12.5, 12, true],
  ["Petersen", petersen(), "bisection", 5, 5, true],
  ["Petersen", petersen(), "clique", 2.5, 2, true],
  ["Paley 29", paley(29), "theta", Math.sqrt(29), 4, false],
  ["K7", complete(7), "maxcut", 49 / 4, 12, true],
  ["K7", complete(7), "bisection", 12, 12, true],
  ["a bipartite torus", torus(4, 6), "maxcut", 48, 48, true],
])("solves %s (%#)", async (_, { graph }, kind, relaxed, value, optimal) => {
  const { objective, answer } = await solved(graph, kind);
  expect(objective).toBeCloseTo(relaxed, 4);
  expect(answer).toMatchObject({ value, optimal });
});

it.each([1e-9, 1e9])("scales with weights of %d", async (weight) => {
  const { graph } = petersen();
  const { answer } = await solved({ ...graph, weight: graph.weight.map(() => weight) }, "maxcut");
  expect(answer.value / weight).toBeCloseTo(12, 10);
  expect(answer.provenBound / weight).toBeGreaterThanOrEqual(12.5);
  expect(answer.provenBound / weight).toBeLessThan(12.501);
});

it("recovers a planted bisection", async () => {
  const { answer } = await solved(plantedBisection(80, 0.4, 0.05, 3).graph, "bisection");
  expect([...answer.chosen]).toEqual([...Array(40).fill(1), ...Array(40).fill(0)]);
});

it.each(ALL_KINDS)("rounds %s to a valid solution with no X at all, the same for the same seed", (kind) => {
  const { graph } = randomGraph(61, 0.2, 1);
  const round = (X) => graphAnswer(graph, kind, { X, provenBound: null }, 7);
  expect(round([])).toEqual(round([]));
  for (const answer of [round([]), round([new Float64Array(61 * 61)])]) {
    expect(solutionValue(graph, kind, answer.chosen)).toBe(answer.value);
    expect(answer.optimal).toBe(false);
    expect(answer.vectors.every(Number.isFinite)).toBe(true);
  }
});

it("lists labels as numbers only if none would change", () => {
  const answer = { chosen: [1, 0, 1] };
  expect(labelledSolution(["0", "5", "12"], answer).vertices).toEqual([0, 12]);
  expect(labelledSolution(["0", "007", "12"], answer).vertices).toEqual(["0", "12"]);
});
