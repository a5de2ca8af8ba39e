import { expect, it } from "vitest";
import { drawingOf, parseDrawing } from "../../src/app/canvas/drawing.ts";
import {
  complete,
  cycle,
  grid,
  paley,
  petersen,
  plantedBisection,
  randomGraph,
  torus,
} from "../../src/graph/generators.ts";

it.each([
  ["cycle", cycle(7), 7, 7],
  ["complete", complete(6), 6, 15],
  ["one vertex", complete(1), 1, 0],
  ["Petersen", petersen(), 10, 15],
  ["Paley", paley(17), 17, 68],
  ["grid", grid(3, 4), 12, 17],
  ["torus", torus(3, 5), 15, 30],
  ["thin torus", torus(2, 3), 6, 9],
  ["random", randomGraph(30, 1, 1), 30, 435],
  ["planted", plantedBisection(9, 1, 0, 1), 9, 16],
])("%s is a simple graph with its vertices apart", (_, placed, vertices, edges) => {
  const { labels, from, x, y } = parseDrawing(drawingOf(placed));
  expect([labels.length, from.length]).toEqual([vertices, edges]);
  for (const u of labels.keys()) {
    for (let v = 0; v < u; v++) expect(Math.hypot(x[u] - x[v], y[u] - y[v])).toBeGreaterThan(40);
  }
});

it.each([7, 9, 21, 25])("has no Paley graph on %d vertices", (order) => {
  expect(() => paley(order)).toThrow(/prime/);
});

it("makes random graphs that depend on the seed alone", () => {
  expect(randomGraph(20, 0.3, 5)).toEqual(randomGraph(20, 0.3, 5));
  expect(randomGraph(20, 0.3, 5)).not.toEqual(randomGraph(20, 0.3, 6));
});
