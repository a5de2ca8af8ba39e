import { InputError } from "../problem/errors.ts";
import { LIMITS } from "../problem/limits.ts";
import type { Block, Problem, RankOneTerm } from "../problem/problem.ts";
import { adjacencyOf, checkOrder, complementOf, type Graph } from "./graph.ts";
import { isPartition, KINDS, type RelaxationKind } from "./kinds.ts";
import { sumDown } from "./sums.ts";

/**
 * The semidefinite relaxation. Its objective is the user's own, with no offset, and a bound proved
 * for the returned problem holds for the graph: the only inexact data are rounded to the safe side.
 */
export function relax(graph: Graph, kind: RelaxationKind): Problem {
  const order = graph.labels.length;
  if (order === 0) throw new InputError("The graph has no vertices: add one");
  checkOrder(order);
  if (isPartition(kind)) return cutRelaxation(graph, kind);

  const edges = graph.from.length;
  const constraints = 1 + (kind === "theta" ? edges : (order * (order - 1)) / 2 - edges);
  if (constraints > LIMITS.constraints) {
    throw new InputError(
      `This relaxation has a constraint for each ${kind === "theta" ? "edge" : "pair that is not an edge"}: ` +
        `${constraints.toLocaleString("en")} is over the limit of ${LIMITS.constraints.toLocaleString("en")}. ` +
        "Solve a part of the graph",
    );
  }
  return thetaRelaxation(kind === "theta" ? graph : complementOf(graph));
}

/** C = ∓¼L and A_i = e_i e_i'. A bisection adds ee' • X = n mod 2, which one vertex satisfies unasked. */
function cutRelaxation(graph: Graph, kind: "maxcut" | "bisection"): Problem {
  const { order, start, neighbour, weight } = adjacencyOf(graph);
  const objectiveSign = KINDS[kind].sense === 1 ? -1 : 1;
  const quarter = weight.map((value) => (objectiveSign * value) / 4);
  const entries = new Entries(2 * order + graph.from.length);
  for (let u = 0; u < order; u++) {
    // X_uu = 1, so rounding C_uu down can only lower C•X, and a lower bound on it stays one.
    entries.add(0, u, u, sumDown(quarter.subarray(start[u], start[u + 1])));
    for (let p = start[u]; p < start[u + 1]; p++) {
      if (neighbour[p] > u) entries.add(0, u, neighbour[p], -quarter[p]);
    }
  }
  for (let u = 0; u < order; u++) entries.add(u + 1, u, u, 1);

  const balanced = kind === "bisection" && order > 1;
  const b = new Float64Array(balanced ? order + 1 : order).fill(1);
  if (balanced) b[order] = order % 2;
  const block = entries.block(order, balanced ? [allOnes(order + 1, 1, order)] : []);
  return { b, blocks: [block], objectiveSign, traceBound: order };
}

/** C = −ee', A_1 = I, and then one matrix for each edge, in the graph's order. */
function thetaRelaxation({ labels, from, to }: Graph): Problem {
  const order = labels.length;
  const entries = new Entries(order + from.length);
  for (let u = 0; u < order; u++) entries.add(1, u, u, 1);
  for (let k = 0; k < from.length; k++) entries.add(k + 2, from[k], to[k], 1);
  const b = new Float64Array(1 + from.length);
  b[0] = 1;
  return { b, blocks: [entries.block(order, [allOnes(0, -1, order)])], objectiveSign: -1, traceBound: 1 };
}

function allOnes(matrix: number, scale: number, order: number): RankOneTerm {
  return { matrix, scale, vector: new Float64Array(order).fill(1) };
}

/** Collects the nonzero entries of one block, which must arrive in the block's order. */
class Entries {
  private readonly matrix: Int32Array;
  private readonly row: Int32Array;
  private readonly column: Int32Array;
  private readonly value: Float64Array;
  private size = 0;

  constructor(capacity: number) {
    this.matrix = new Int32Array(capacity);
    this.row = new Int32Array(capacity);
    this.column = new Int32Array(capacity);
    this.value = new Float64Array(capacity);
  }

  add(matrix: number, row: number, column: number, value: number): void {
    if (value === 0) return;
    this.matrix[this.size] = matrix;
    this.row[this.size] = row;
    this.column[this.size] = column;
    this.value[this.size++] = value;
  }

  block(order: number, rankOne: readonly RankOneTerm[]): Block {
    return {
      kind: "semidefinite",
      order,
      matrix: this.matrix.slice(0, this.size),
      row: this.row.slice(0, this.size),
      column: this.column.slice(0, this.size),
      value: this.value.slice(0, this.size),
      rankOne,
    };
  }
}
