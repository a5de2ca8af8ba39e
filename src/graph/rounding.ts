import { anneal, polish, Split } from "./cut-search.ts";
import type { Adjacency } from "./graph.ts";
import { KINDS } from "./kinds.ts";
import { IndependentSet, tabuSearch } from "./set-search.ts";
import { type Factor, randomProjection, squaredLengths } from "./vectors.ts";

/** What a search needs besides its graph. Its effort depends on sizes alone, so a seed fixes the result. */
export interface Search {
  readonly factor: Factor;
  readonly random: () => number;
  /** The best value that the proven bound leaves possible. The search stops if it gets there. */
  readonly limit: number;
}

const HYPERPLANES_PER_START = 8;

/** Goemans and Williamson's random hyperplanes, the best of which start a local search. */
export function roundToSplit(graph: Adjacency, kind: "maxcut" | "bisection", search: Search): Uint8Array {
  const { sense } = KINDS[kind];
  const balanced = kind === "bisection";
  // The larger the graph, the less the result varies from one start to another.
  const starts = graph.order <= 250 ? 12 : graph.order <= 2500 ? 4 : 1;
  const sweeps = Math.min(3000, 30 + Math.ceil(graph.order / 2));
  const hyperplane = (): Split =>
    new Split(graph, sense, sidesOf(randomProjection(search.factor, search.random), balanced));
  const better = (a: Split, b: Split): Split => (b.score > a.score ? b : a);

  let best = hyperplane();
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

/** A cut's hyperplane passes through the origin; a bisection's is shifted to the median. */
function sidesOf(projection: Float64Array, balanced: boolean): Int8Array {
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

function descending(values: Float64Array): Int32Array {
  return Int32Array.from(values.keys()).sort((u, v) => values[v] - values[u]);
}
