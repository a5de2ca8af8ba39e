import { expect, test } from "vitest";
import { makeGraph } from "../../../src/graph/graph.ts";
import { minBisection } from "../../../src/library/index.ts";
import { seededGraph, WEIGHTS } from "./support.ts";

/** Random graphs of these orders, side by side. */
function pieces(orders, weight) {
  let first = 0;
  const edges = orders.flatMap((order, seed) => {
    const {
      from,
      to,
      weight: weights,
    } = seededGraph(seed, { order, degree: Math.min(8, order / 3), weight });
    const offset = first;
    first += order;
    return Array.from(from, (u, k) => [offset + u, offset + to[k], weights[k]]);
  });
  return makeGraph(first, edges);
}

test.each([
  [[300, 300], "unit"],
  [[300, 301], "unit"],
  [[300, 200, 100], "unit"],
  [[300, 200, 100], "weighted"],
  [[...Array(20).fill(12), ...Array(11).fill(30), 21, 9], "unit"],
])("a graph that falls into halves, %j with %s weights, is bisected at no cost", async (orders, weights) => {
  const graph = pieces(orders, WEIGHTS[weights]);
  const { status, objective, provenBound, iterations, rounded } = await minBisection(graph, {
    method: "low-rank",
  });
  expect([status, rounded.value]).toEqual(["optimal", 0]);
  expect(Math.abs(objective)).toBeLessThan(1e-6);
  expect(provenBound).toBeGreaterThan(-1e-4);
  expect(iterations).toBeLessThan(60);
});
