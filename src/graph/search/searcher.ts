/** What the searches for cuts and for sets have in common. Each yield is a moment at which a search may be dropped. */
export interface Searcher {
  /** The best solution so far: 1 for each vertex in the set, or on one side. */
  readonly chosen: Uint8Array;
  readonly value: number;
  /** No solution is better than this. */
  readonly bound: number;
  readonly nodes: number;
  /** The moves of local search that are complete. Given as a limit, they repeat the run. */
  readonly moves: number;
  /** Local search, of at most this many moves. */
  improve(moves: number): Generator<void, void>;
  /** Branch and bound. It leaves out any part of the graph that is too large. */
  prove(): Generator<void, void>;
}

/** Parts of a search that can be turned down, so that tests reach the others on graphs small enough to enumerate. */
export interface Tuning {
  readonly reduces: boolean;
  readonly usesHeuristics: boolean;
  /** A cut problem of at most this order is solved by trying every cut. */
  readonly enumeratedOrder: number;
  /** The memory for open nodes, beyond which the search goes depth first. */
  readonly openBytes: number;
}

export const TUNING: Tuning = {
  reduces: true,
  usesHeuristics: true,
  enumeratedOrder: 14,
  openBytes: 2 ** 28,
};

/** The lengths of successive runs of a local search. Short ones suit a small graph, and long ones a large graph. */
export function runLength(first: number, run: number): number {
  return Math.ceil(first * Math.min(1.2 ** run, 2 ** 16));
}
