import { sumDown } from "../linalg/sums.ts";
import { BlockBuilder } from "../problem/builder.ts";
import { InputError } from "../problem/errors.ts";
import { LIMITS } from "../problem/limits.ts";
import type { Problem, RankOneTerm } from "../problem/problem.ts";
import { adjacencyOf, checkOrder, complementOf, type Graph } from "./graph.ts";
import { constraintCount, isPartition, KINDS, type RelaxationKind } from "./kinds.ts";

/**
 * The semidefinite relaxation. Its objective is the user's own, with no offset, and a bound proved
 * for the returned problem holds for the graph: the only inexact data are rounded to the safe side.
 */
export function relax(graph: Graph, kind: RelaxationKind): Problem {
  const order = graph.labels.length;
  if (order === 0) throw new InputError("The graph has no vertices: add one.");
  checkOrder(order);
  if (isPartition(kind)) return cutRelaxation(graph, kind);

  if (order > LIMITS.semidefiniteOrder) {
    throw new InputError(
      `${order} vertices is over the limit of ${LIMITS.semidefiniteOrder} for this relaxation, whose X is dense. ` +
        "Solve a part of the graph.",
    );
  }
  const constraints = constraintCount(kind, order, graph.from.length);
  if (constraints > LIMITS.constraints) {
    throw new InputError(
      `This relaxation has a constraint for each ${kind === "theta" ? "edge" : "pair that is not an edge"}: ` +
        `${constraints} is over the limit of ${LIMITS.constraints}. ` +
        "Solve a part of the graph.",
    );
  }
  return thetaRelaxation(kind === "theta" ? graph : complementOf(graph));
}

/** C = ∓¼L and A_i = e_i e_i'. A bisection adds ee' • X = n mod 2, which one vertex satisfies unasked. */
function cutRelaxation(graph: Graph, kind: "maxcut" | "bisection"): Problem {
  const { order, start, neighbour, weight } = adjacencyOf(graph);
  const objectiveSign = KINDS[kind].sense === 1 ? -1 : 1;
  const quarter = weight.map((value) => (objectiveSign * value) / 4);
  const entries = new BlockBuilder([{ kind: "semidefinite", order }], 2 * order + graph.from.length);
  for (let u = 0; u < order; u++) {
    // X_uu = 1, so rounding C_uu down can only lower C•X, and a lower bound on it stays one.
    entries.add(0, 0, u, u, sumDown(quarter.subarray(start[u], start[u + 1])));
    for (let p = start[u]; p < start[u + 1]; p++) {
      if (neighbour[p] > u) entries.add(0, 0, u, neighbour[p], -quarter[p]);
    }
  }
  for (let u = 0; u < order; u++) entries.add(0, u + 1, u, u, 1);

  const b = new Float64Array(constraintCount(kind, order, graph.from.length)).fill(1);
  if (b.length > order) {
    b[order] = order % 2;
    entries.addRankOne(0, allOnes(order + 1, 1, order));
  }
  return { b, blocks: entries.build(), objectiveSign, traceBound: order };
}

/** C = −ee', A_1 = I, and then one matrix for each edge, in the graph's order. */
function thetaRelaxation({ labels, from, to }: Graph): Problem {
  const order = labels.length;
  const entries = new BlockBuilder([{ kind: "semidefinite", order }], order + from.length);
  for (let u = 0; u < order; u++) entries.add(0, 1, u, u, 1);
  for (let k = 0; k < from.length; k++) entries.add(0, k + 2, from[k], to[k], 1);
  const b = new Float64Array(1 + from.length);
  b[0] = 1;
  entries.addRankOne(0, allOnes(0, -1, order));
  return { b, blocks: entries.build(), objectiveSign: -1, traceBound: 1 };
}

function allOnes(matrix: number, scale: number, order: number): RankOneTerm {
  return { matrix, scale, vector: new Float64Array(order).fill(1) };
}
