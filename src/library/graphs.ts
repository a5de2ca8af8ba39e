import { host } from "#host";
import { graphAnswer, labelledSolution, type Rounded } from "../graph/answer.ts";
import { checkOrder, type Edge, type Graph, isWeight, makeGraph, WEIGHT_RANGE } from "../graph/graph.ts";
import type { RelaxationKind } from "../graph/kinds.ts";
import { relax } from "../graph/relaxations.ts";
import {
  type SearchProgress,
  type SearchReport,
  type SearchRequest,
  wantsSearch,
} from "../graph/search/report.ts";
import { InputError } from "../problem/errors.ts";
import type { Result } from "../solver/result.ts";
import { yieldToEvents } from "./host/events.ts";
import { type SolveOptions, solve } from "./solve.ts";

export type Label = string | number;

/** Two vertices by label, and a weight, which is 1 if left out. */
export type LabelledEdge = readonly [u: Label, v: Label, weight?: number];

export interface GraphOptions extends Omit<SolveOptions, "wantX"> {
  /** The seed of the rounding and local search. */
  readonly seed?: number;
  /** Whether to search until the solution is proved optimal. `timeLimit` and `signal` end that too. */
  readonly exact?: boolean;
  /** The seconds to spend on a better solution. */
  readonly search?: number;
  /** The most moves to spend on a better solution. */
  readonly moves?: number;
  /** Called many times a second during a search. What it throws ends the solve. */
  readonly onSearch?: (progress: SearchProgress) => void;
}

/** `objective` is the relaxation's value, and no solution is better than `provenBound`. */
export interface GraphResult extends Result {
  readonly rounded: Rounded;
  /** Present if `exact`, `search` or `moves` was given. */
  readonly search?: SearchReport;
}

/**
 * A graph from its edges. `vertices` adds isolated ones, and fixes the order of X's rows; the rest follow as
 * they appear. An edge given again with the same weight counts once.
 */
export function graphFromEdges(edges: Iterable<LabelledEdge>, vertices: Iterable<Label> = []): Graph {
  const indices = new Map<string, number>();
  const indexOf = (label: Label): number => {
    if (typeof label !== "string" && !Number.isFinite(label)) {
      throw new InputError(`A vertex is labelled by a string or a number, not by ${String(label)}.`);
    }
    const index = indices.get(String(label)) ?? indices.size;
    indices.set(String(label), index);
    return index;
  };
  for (const label of vertices) indexOf(label);

  const distinct = new Map<number, Edge>();
  for (const [u, v, weight = 1] of edges) {
    const [i, j] = [indexOf(u), indexOf(v)];
    const key = Math.min(i, j) * 2 ** 26 + Math.max(i, j);
    const earlier = distinct.get(key)?.[2] ?? weight;
    const fault = (text: string) => new InputError(`The edge from ${u} to ${v} ${text}.`);
    if (i === j) throw fault("is a loop. Leave it out");
    if (typeof weight !== "number" || !isWeight(weight))
      throw fault(`needs a weight that is ${WEIGHT_RANGE}`);
    if (earlier !== weight) throw fault(`has two weights, ${earlier} and ${weight}`);
    distinct.set(key, [i, j, weight]);
  }
  checkOrder(indices.size);
  return makeGraph([...indices.keys()], [...distinct.values()]);
}

/** A Graph is plain data that anyone can make, so it is checked by making it again. */
export function checkedGraph(given: Graph | readonly LabelledEdge[]): Graph {
  if (Array.isArray(given)) return graphFromEdges(given);
  const { labels, from, to, weight } = (given ?? {}) as Graph;
  if (!labels || !from || !to || !weight) {
    throw new TypeError("Expected a list of edges, or a Graph such as readGraph(text).graph.");
  }
  if (new Set(labels).size < labels.length) throw new InputError("Two vertices have the same label.");
  return graphFromEdges(
    Array.from(from, (u, k) => [labels[u], labels[to[k]], weight[k]] as const),
    labels,
  );
}

function checkSearchOptions({ seed = 1, exact = false, search = 0, moves = 0 }: SearchRequest): void {
  const fault = (name: string, rule: string, value: unknown): RangeError =>
    new RangeError(`The option ${name} must be ${rule}, but it is ${String(value)}.`);
  if (!Number.isInteger(seed)) throw fault("seed", "a whole number", seed);
  if (typeof exact !== "boolean") throw fault("exact", "true or false", exact);
  if (typeof search !== "number" || !(search >= 0)) throw fault("search", "0 or more seconds", search);
  if (!Number.isInteger(moves) || moves < 0) throw fault("moves", "a whole number, 0 or more", moves);
}

async function solveGraph(
  given: Graph | readonly LabelledEdge[],
  kind: RelaxationKind,
  { seed, exact, search, moves, onSearch, ...options }: GraphOptions,
): Promise<GraphResult> {
  const request = { seed, exact, search, moves, threads: options.threads };
  checkSearchOptions(request);
  const graph = checkedGraph(given);
  const result = await solve(relax(graph, kind), { ...options, wantX: true });
  const answer = graphAnswer(graph, kind, result, seed, wantsSearch(request));
  // A copy of the result would read X and S, and so form them.
  if (!wantsSearch(request))
    return Object.assign(result, { rounded: labelledSolution(graph.labels, answer) });

  const { searchGraph } = await import("../graph/search/search.ts");
  const timeLimit = (options.timeLimit ?? Infinity) - result.seconds;
  const found = await searchGraph(graph, answer, { ...request, timeLimit }, host, async (progress) => {
    onSearch?.(progress);
    await yieldToEvents();
    return !options.signal?.aborted;
  });
  return Object.assign(result, { rounded: labelledSolution(graph.labels, found), search: found.search });
}

/** A large cut, and a proven upper bound on every cut. Weights may have either sign. */
export function maxCut(
  graph: Graph | readonly LabelledEdge[],
  options: GraphOptions = {},
): Promise<GraphResult> {
  return solveGraph(graph, "maxcut", options);
}

/** A small cut into halves that differ by at most one vertex, and a proven lower bound on every such cut. */
export function minBisection(
  graph: Graph | readonly LabelledEdge[],
  options: GraphOptions = {},
): Promise<GraphResult> {
  return solveGraph(graph, "bisection", options);
}

/** θ(G) and a large independent set; with `complement`, θ of the complement and a large clique. */
export function lovaszTheta(
  graph: Graph | readonly LabelledEdge[],
  { complement, ...options }: GraphOptions & { readonly complement?: boolean } = {},
): Promise<GraphResult> {
  return solveGraph(graph, complement ? "clique" : "theta", options);
}
