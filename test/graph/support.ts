import fc from "fast-check";
import { makeGraph } from "../../src/graph/graph.ts";

export const SEEDED = { seed: 20020, numRuns: 60 };

export const unitWeight = fc.constant(1);
const signedWeight = fc.oneof(
  fc.integer({ min: -5, max: 9 }),
  fc.integer({ min: -30, max: 30 }).map((k) => k / 10),
);

/** Graphs of any density, with their edges in any order. */
export function graphs(maxOrder, weight = signedWeight) {
  return fc.integer({ min: 1, max: maxOrder }).chain((order) => {
    const pairs = Array.from({ length: order }, (_, v) => Array.from({ length: v }, (_, u) => [u, v])).flat();
    return fc
      .tuple(
        fc.shuffledSubarray(pairs),
        fc.array(weight, { minLength: pairs.length, maxLength: pairs.length }),
      )
      .map(([edges, weights]) =>
        makeGraph(
          order,
          edges.map(([u, v], k) => [u, v, weights[k]]),
        ),
      );
  });
}

/** The value of a choice of vertices, or undefined if it is no solution. */
export function solutionValue({ from, to, weight }, kind, chosen) {
  const size = chosen.reduce((sum, flag) => sum + flag, 0);
  const inside = from.filter((u, k) => chosen[u] && chosen[to[k]]).length;
  if (kind === "theta") return inside === 0 ? size : undefined;
  if (kind === "clique") return inside === (size * (size - 1)) / 2 ? size : undefined;
  if (kind === "bisection" && Math.abs(2 * size - chosen.length) > 1) return undefined;
  return weight.reduce((sum, w, k) => sum + (chosen[from[k]] === chosen[to[k]] ? 0 : w), 0);
}

export function bruteForce(graph, kind) {
  const values = Array.from({ length: 2 ** graph.labels.length }, (_, bits) =>
    solutionValue(
      graph,
      kind,
      graph.labels.map((_, v) => (bits >> v) & 1),
    ),
  ).filter((value) => value !== undefined);
  return kind === "bisection" ? Math.min(...values) : Math.max(...values);
}

/** A graph by its labels alone, so that two numberings of it compare equal. */
export function byLabel({ labels, from, to, weight }) {
  const edges = Array.from(from, (u, k) => JSON.stringify([...[labels[u], labels[to[k]]].sort(), weight[k]]));
  return { vertices: [...labels].sort(), edges: edges.sort() };
}
