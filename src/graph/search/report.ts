// What callers ask of a search and are told. It is apart from the search itself, which is loaded only when wanted.

/** The largest order of a part of a graph, after reduction, on which a proof is tried. */
export const MOST_PROVED = 1000;

export interface SearchProgress {
  /** The best solution's value. */
  readonly value: number;
  /** No solution is better than this. */
  readonly bound: number;
  readonly nodes: number;
  /** The moves of local search. With the seed, they repeat it. */
  readonly moves: number;
  readonly seconds: number;
}

export interface SearchReport extends SearchProgress {
  /** "finished" means that all that was asked for was done, and a gap remains. */
  readonly status: "proven" | "finished" | "time-limit" | "stopped";
}

export interface SearchRequest {
  /** The seconds of local search, and its moves. It ends at whichever comes first, and is left out if neither is given. */
  readonly search?: number;
  readonly moves?: number;
  /** Whether to go on to branch and bound. */
  readonly exact?: boolean;
  readonly seed?: number;
  /** 0 means all cores. */
  readonly threads?: number;
  /** In seconds, for all of the search. */
  readonly timeLimit?: number;
}

export function wantsSearch({ exact, search, moves }: SearchRequest): boolean {
  return exact === true || search !== undefined || moves !== undefined;
}
