import { anneal, polish, Split } from "./cut-search.ts";
import { type Adjacency, componentsOf } from "./graph.ts";
import { KINDS } from "./kinds.ts";
import { IndependentSet, tabuSearch } from "./set-search.ts";
import { type Factor, randomProjection, squaredLengths } from "./vectors.ts";

/** What a search needs besides its graph. Its effort depends on sizes alone, so a seed fixes the result. */
export interface Search {
  readonly factor: Factor;
  readonly random: () => number;
  /** The best value that the proven bound leaves possible. The search stops if it gets there. */
  readonly limit: number;
  /** Whether the kernels are to search further, which makes more than one start a waste. */
  readonly isPreliminary: boolean;
}

const HYPERPLANES_PER_START = 8;

/** Goemans and Williamson's random hyperplanes, the best of which start a local search. */
export function roundToSplit(graph: Adjacency, kind: "maxcut" | "bisection", search: Search): Uint8Array {
  const { sense } = KINDS[kind];
  const balanced = kind === "bisection";
  // The larger the graph, the less the result varies from one start to another.
  const starts = search.isPreliminary || graph.order > 2500 ? 1 : graph.order <= 250 ? 12 : 4;
  const sweeps = Math.min(3000, 30 + Math.ceil(graph.order / 2));
  const hyperplane = (): Split =>
    new Split(graph, sense, sidesOf(randomProjection(search.factor, search.random), balanced));
  const better = (a: Split, b: Split): Split => (b.score > a.score ? b : a);

  let best = hyperplane();
  const packed = balanced && packComponents(graph);
  if (packed) {
    polish(packed, true);
    best = better(best, packed);
  }
  for (let start = 0; start < starts; start++) {
    const split = Array.from({ length: HYPERPLANES_PER_START }, hyperplane).reduce(better);
    polish(split, balanced);
    best = better(best, split);
    if (best.score >= sense * search.limit) break;
    const annealed = new Split(graph, sense, split.side);
    anneal(annealed, balanced, sweeps, search.random);
    polish(annealed, balanced);
    best = better(best, annealed);
  }
  return Uint8Array.from(best.side, (side) => Number(side === best.side[0]));
}

/**
 * The relaxation of a disconnected graph is happy to turn each component any way, so hyperplanes miss a bisection that
 * cuts none. Finding one is a subset sum. Where none exists, this gives the nearest to it.
 */
function packComponents(graph: Adjacency): Split | undefined {
  const components = componentsOf(graph).sort((a, b) => a.length - b.length);
  if (components.length === 1) return undefined;
  // For each size that can be made, the last component that goes into it.
  const last = new Int32Array((graph.order >> 1) + 1).fill(-1);
  last[0] = components.length;
  for (let first = 0, end = 0; first < components.length; first = end) {
    const size = components[first].length;
    while (components[end]?.length === size) end++;
    for (let total = size; total < last.length; total++) {
      const before = last[total - size];
      const next = before >= first && before < end ? before + 1 : first;
      if (last[total] < 0 && before >= 0 && next < end) last[total] = next;
    }
  }
  const side = new Int8Array(graph.order).fill(-1);
  for (let total = last.findLastIndex((k) => k >= 0); total > 0; total -= components[last[total]].length) {
    for (const v of components[last[total]]) side[v] = 1;
  }
  return new Split(graph, -1, side);
}

/** A cut's hyperplane passes through the origin; a bisection's is shifted to the median. */
export function sidesOf(projection: Float64Array, balanced: boolean): Int8Array {
  const side = new Int8Array(projection.length).fill(-1);
  if (!balanced) return side.map((_, v) => (projection[v] > 0 ? 1 : -1));
  for (const v of descending(projection).subarray(0, side.length >> 1)) side[v] = 1;
  return side;
}

const SET_STARTS = 8;

/**
 * X_vv is the share that the relaxation gives vertex v, so the first start takes vertices in that order.
 * The others go by a random direction, which tells apart the optimal sets that X averages.
 */
export function roundToSet(graph: Adjacency, { factor, random, limit }: Search): Uint8Array {
  const share = squaredLengths(factor);
  const moves = Math.min(5000, 20 * graph.order);
  let best: Uint8Array = new Uint8Array(graph.order);
  for (let start = 0; start < SET_STARTS && sizeOf(best) < limit; start++) {
    const preference = start === 0 ? share : randomProjection(factor, random).map(Math.abs);
    const found = tabuSearch(new IndependentSet(graph, descending(preference)), moves, limit, random);
    if (sizeOf(found) > sizeOf(best)) best = found;
  }
  return best;
}

export function sizeOf(member: Uint8Array): number {
  return member.reduce((size, flag) => size + flag, 0);
}

export function descending(values: Float64Array): Int32Array {
  return Int32Array.from(values.keys()).sort((u, v) => values[v] - values[u]);
}
