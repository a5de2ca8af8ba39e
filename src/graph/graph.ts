import { plural } from "../problem/describe.ts";
import { InputError } from "../problem/errors.ts";
import { LIMITS } from "../problem/limits.ts";

/**
 * A simple weighted graph as plain, immutable data. Vertices count from 0 and have distinct labels.
 * Edge k joins `from[k]` < `to[k]`, and no pair repeats.
 */
export interface Graph {
  readonly labels: readonly string[];
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly weight: Float64Array;
}

export type Edge = readonly [u: number, v: number, weight?: number];

/** Where each vertex is drawn. An edge of comfortable length is about `SPACING` long. */
export interface Positions {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export const SPACING = 90;

export interface PlacedGraph {
  readonly graph: Graph;
  readonly positions: Positions;
}

export const MAX_VERTICES: number = LIMITS.factoredOrder;
export const MAX_EDGES = 5_000_000;
export const WEIGHT_RANGE = "0, or between 1e-100 and 1e100 in size";

/** Within this range a weight can be divided by 4 exactly, and no sum of weights overflows. */
export function isWeight(weight: number): boolean {
  const size = Math.abs(weight);
  return size === 0 || (size >= 1e-100 && size <= 1e100);
}

/** Refuses a graph whose relaxation could never be held. Call it before allocating. */
export function checkOrder(order: number, line?: number): void {
  if (order <= MAX_VERTICES) return;
  throw new InputError(
    `${order} vertices is over the limit of ${MAX_VERTICES}. Solve a part of the graph.`,
    line,
  );
}

/** Such as "10 vertices, 15 edges". */
export function describeGraph(vertices: number, edges: number): string {
  return `${plural(vertices, "vertex", "vertices")}, ${plural(edges, "edge")}`;
}

export function numberedLabels(order: number, first = 1): string[] {
  return Array.from({ length: order }, (_, vertex) => String(vertex + first));
}

/** The edges must be distinct and join distinct vertices. */
export function makeGraph(vertices: number | readonly string[], edges: readonly Edge[]): Graph {
  return {
    labels: typeof vertices === "number" ? numberedLabels(vertices) : vertices,
    from: Int32Array.from(edges, ([u, v]) => Math.min(u, v)),
    to: Int32Array.from(edges, ([u, v]) => Math.max(u, v)),
    weight: Float64Array.from(edges, ([, , weight = 1]) => weight),
  };
}

/** The neighbours of v, ascending, are at `start[v]` … `start[v + 1] − 1`. */
export interface Adjacency {
  readonly order: number;
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly weight: Float64Array;
}

export function adjacencyOf({ labels, from, to, weight }: Graph): Adjacency {
  const order = labels.length;
  const start = new Int32Array(order + 1);
  for (const ends of [from, to]) for (const vertex of ends) start[vertex + 1]++;
  for (let v = 0; v < order; v++) start[v + 1] += start[v];

  const incident = new Int32Array(start[order]);
  let next = start.slice();
  for (let k = 0; k < from.length; k++) {
    incident[next[from[k]]++] = k;
    incident[next[to[k]]++] = k;
  }

  // Telling each neighbour about v, for v ascending, leaves every list sorted.
  const sorted = { neighbour: new Int32Array(start[order]), weight: new Float64Array(start[order]) };
  next = start.slice();
  for (let v = 0; v < order; v++) {
    for (let p = start[v]; p < start[v + 1]; p++) {
      const k = incident[p];
      const slot = next[from[k] + to[k] - v]++;
      sorted.neighbour[slot] = v;
      sorted.weight[slot] = weight[k];
    }
  }
  return { order, start, ...sorted };
}

/** The marked vertices that are connected to `first` through marked ones. They lose their marks. */
function takeGroup({ start, neighbour }: Adjacency, marked: Uint8Array, first: number): number[] {
  const group = [first];
  marked[first] = 0;
  for (const v of group) {
    for (let p = start[v]; p < start[v + 1]; p++) {
      if (marked[neighbour[p]]) group.push(neighbour[p]);
      marked[neighbour[p]] = 0;
    }
  }
  return group;
}

/** The connected components of the subgraph on the marked vertices, which lose their marks. */
export function componentsOf(
  graph: Adjacency,
  marked: Uint8Array = new Uint8Array(graph.order).fill(1),
): number[][] {
  const components: number[][] = [];
  for (let v = 0; v < graph.order; v++) if (marked[v]) components.push(takeGroup(graph, marked, v));
  return components;
}

/** The graph of all pairs that `graph` does not join, with unit weights. */
export function complementOf(graph: Graph): Graph {
  const { order, start, neighbour } = adjacencyOf(graph);
  const size = (order * (order - 1)) / 2 - graph.from.length;
  const from = new Int32Array(size);
  const to = new Int32Array(size);
  const joinedTo = new Int32Array(order).fill(-1);
  for (let u = 0, k = 0; u < order; u++) {
    for (let p = start[u]; p < start[u + 1]; p++) joinedTo[neighbour[p]] = u;
    for (let v = u + 1; v < order; v++) {
      if (joinedTo[v] === u) continue;
      from[k] = u;
      to[k++] = v;
    }
  }
  return { labels: graph.labels, from, to, weight: new Float64Array(size).fill(1) };
}
