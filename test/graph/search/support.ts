import { makeGraph } from "../../../src/graph/graph.ts";
import { searchGraph } from "../../../src/graph/search/search.ts";
import { TUNING } from "../../../src/graph/search/searcher.ts";
import { seededRandom } from "../../../src/linalg/random.ts";
import { nodeHost } from "../../../src/node/host.ts";
import { solutionValue } from "../support.ts";

export const WEIGHTS = {
  unit: () => 1,
  signed: (random) => Math.round(20 * random() - 10),
  decimal: (random) => Math.round(400 * random() - 100) / 100,
  spread: (random) => Math.round(10 ** (9 * random())) * (random() < 0.3 ? -1 : 1),
  surd: (random) => Math.SQRT2 * Math.ceil(3 * random()),
  real: (random) => 10 ** (8 * random() - 4) * (random() < 0.3 ? -1 : 1),
};

/** A random graph, in which no edge joins two of its `parts`. */
export function randomGraph(seed, order, density, weight = WEIGHTS.unit, parts = 1) {
  const random = seededRandom(seed);
  const edges = [];
  for (let v = 0; v < order; v++) {
    for (let u = 0; u < v; u++) {
      if ((v - u) % parts === 0 && random() < density) edges.push([u, v, weight(random)]);
    }
  }
  return makeGraph(order, edges);
}

/** Searches from a poor solution, with no help from the relaxation. */
export function search(
  graph,
  kind,
  request,
  { tuning = {}, pause = async () => true, host = nodeHost } = {},
) {
  const chosen = Uint8Array.from(graph.labels, (_, v) => (kind === "bisection" ? v % 2 : 0));
  const start = {
    kind,
    chosen,
    value: solutionValue(graph, kind, chosen),
    provenBound: null,
    optimal: false,
  };
  return searchGraph(graph, start, { threads: 1, ...request }, host, pause, { ...TUNING, ...tuning });
}

/** The best cut or bisection, by trying every one. It is quicker than `bruteForce`, and reaches 20 vertices. */
export function bestSplit({ labels, from, to, weight }, kind) {
  const [order, sense] = [labels.length, kind === "maxcut" ? 1 : -1];
  let best = -Infinity;
  for (let bits = 0; bits < 2 ** (order - 1); bits++) {
    let [size, cut] = [0, 0];
    for (let rest = bits; rest > 0; rest &= rest - 1) size++;
    if (sense < 0 && Math.abs(2 * size - order) > 1) continue;
    for (let k = 0; k < from.length; k++) cut += weight[k] * (((bits >> from[k]) ^ (bits >> to[k])) & 1);
    best = Math.max(best, sense * cut);
  }
  return sense * best + 0;
}

/** The largest independent set or clique, by going through all of them. */
export function bestSet({ labels, from, to }, kind) {
  const joined = labels.map(() => new Set());
  from.forEach((u, k) => {
    joined[u].add(to[k]);
  });
  const fits = (u, v) => joined[u].has(v) === (kind === "clique");
  const grow = (left) =>
    Math.max(0, ...left.map((u, k) => 1 + grow(left.slice(k + 1).filter((v) => fits(u, v)))));
  return grow([...labels.keys()]);
}
