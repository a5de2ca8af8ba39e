import { seededRandom } from "../linalg/random.ts";
import { accurateSum } from "../linalg/sums.ts";
import type { BlockFactor } from "../problem/factor.ts";
import type { BlockMatrix } from "../problem/problem.ts";
import { judge, reachOf, type Verdict } from "./bound.ts";
import { adjacencyOf, complementOf, type Graph } from "./graph.ts";
import { isPartition, KINDS, type RelaxationKind } from "./kinds.ts";
import { roundToSet, roundToSplit, sizeOf } from "./rounding.ts";
import type { SearchReport } from "./search/report.ts";
import { leadingPlane, vectorsOf } from "./vectors.ts";

/** A solution of the combinatorial problem, and what the relaxation proves about it. */
export interface GraphAnswer extends Verdict {
  readonly kind: RelaxationKind;
  /** The weight of the cut, or the size of the set, recomputed from the graph. */
  readonly value: number;
  /** 1 for each vertex in the set, or on the first vertex's side. */
  readonly chosen: Uint8Array;
  readonly provenBound: number | null;
  /** See `leadingVectors`. */
  readonly vectors: Float32Array;
  /** If a search has followed the rounding. The solution and the verdict are then its own. */
  readonly search?: SearchReport;
}

/** Rounds the result of `relax(graph, kind)`. Any X will do: a poor one only makes a poorer start. It is preliminary if a search is to follow. */
export function graphAnswer(
  graph: Graph,
  kind: RelaxationKind,
  result: { readonly X: BlockMatrix; readonly V?: BlockFactor; readonly provenBound: number | null },
  seed = 1,
  isPreliminary = false,
): GraphAnswer {
  const { provenBound } = result;
  const factor = vectorsOf(result, graph.labels.length);
  const reach = provenBound === null ? null : reachOf(kind, graph.weight, provenBound);
  const search = {
    factor,
    isPreliminary,
    random: seededRandom(seed),
    limit: reach?.limit ?? KINDS[kind].sense * Infinity,
  };
  const adjacency = adjacencyOf(kind === "clique" ? complementOf(graph) : graph);
  const chosen = isPartition(kind) ? roundToSplit(adjacency, kind, search) : roundToSet(adjacency, search);
  const value = isPartition(kind) ? cutWeight(graph, chosen) : sizeOf(chosen);

  const vectors = leadingPlane(factor, viewpoint(kind, chosen));
  return {
    kind,
    value,
    chosen,
    provenBound,
    ...judge(kind, value, reach),
    vectors,
  };
}

/** A guide from which the solution shows: the two sides to the left and right, or the set above the rest. */
function viewpoint(kind: RelaxationKind, chosen: Uint8Array): Float32Array {
  return new Float32Array(
    [...chosen].flatMap((flag) => (isPartition(kind) ? [1 - 2 * flag, 0] : [1, -flag])),
  );
}

export function cutWeight({ from, to, weight }: Graph, chosen: Uint8Array): number {
  return accurateSum(weight.filter((_, k) => chosen[from[k]] !== chosen[to[k]]));
}

/** A solution as the library returns it, and as JSON holds it. */
export interface Rounded {
  /** The weight of the cut, or the size of the set. */
  readonly value: number;
  /** One side of the cut, or the set. Labels are numbers if all of the graph's are whole numbers. */
  readonly vertices: readonly (string | number)[];
  /** Whether the bound proves that no solution is better. */
  readonly optimal: boolean;
}

export function labelledSolution(
  labels: readonly string[],
  { value, chosen, optimal }: GraphAnswer,
): Rounded {
  const picked = labels.filter((_, v) => chosen[v]);
  const numbered = labels.every((label) => /^(0|[1-9]\d{0,14})$/.test(label));
  return { value, vertices: numbered ? picked.map(Number) : picked, optimal };
}
