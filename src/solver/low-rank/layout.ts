// The couplings in the arena, in the order in which a sweep visits the vectors.

import type { Engine } from "../../linalg/engine.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Spheres } from "./spheres.ts";

/** Adjacency lists: those of p are at start[p]…start[p + 1] − 1. */
interface Lists {
  readonly start: Uint32Array;
  readonly other: Uint32Array;
  readonly weight: Vector;
}

/** The penalty's curvature along a, in mean absolute row sums of W. It must outweigh W's own, which may be negative. */
const PENALTY = 10;

function listsOf({ count, couplings: { from, to, weight } }: Spheres): Lists {
  const start = new Uint32Array(count + 1);
  for (let e = 0; e < from.length; e++) {
    start[from[e] + 1]++;
    start[to[e] + 1]++;
  }
  for (let p = 0; p < count; p++) start[p + 1] += start[p];
  const next = start.slice();
  const lists = { start, other: new Uint32Array(start[count]), weight: new Float64Array(start[count]) };
  for (let e = 0; e < from.length; e++) {
    lists.other[next[from[e]]] = to[e];
    lists.other[next[to[e]]] = from[e];
    lists.weight[next[from[e]]++] = lists.weight[next[to[e]]++] = weight[e];
  }
  return lists;
}

/** A greedy colouring: coupled vectors differ in colour. */
function coloursOf({ start, other }: Lists, count: number): Int32Array {
  const colour = new Int32Array(count).fill(count);
  const takenAt = new Int32Array(count + 1).fill(-1);
  for (let p = 0; p < count; p++) {
    for (let e = start[p]; e < start[p + 1]; e++) takenAt[colour[other[e]]] = p;
    colour[p] = 0;
    while (takenAt[colour[p]] === p) colour[p]++;
  }
  return colour;
}

/**
 * W by rows, sorted by colour and then by length. Rows of one colour can move at once, on any number of threads,
 * and the processor predicts the end of each. Each row is divided by its size, so single precision has the range.
 *
 * A balance adds ρ·a·p' to WV. So ρ·a is one more column of W, and p is kept as one more row of V.
 */
export class Layout {
  readonly count: number;
  /** The row of each vector. */
  readonly rowOf: Uint32Array;
  /** The row after the last of each colour. */
  readonly colourEnds: number[] = [];
  readonly start: Uint32Array;
  readonly columns: Uint32Array;
  readonly weights: Vector;
  /** The address of the weights in single precision, for sweeps, which a balance rules out. */
  readonly singleWeights: number;
  readonly sizes: Vector;
  /** ρ, and a by rows. Without a balance, 0 and empty. */
  readonly penalty: number;
  readonly a: Vector;

  constructor({ arena, kernels }: Engine, spheres: Spheres) {
    const { count, balance } = spheres;
    const lists = listsOf(spheres);
    const order = this.sweepOrder(lists, count);
    const entries = lists.other.length + (balance ? count : 0);
    const total = lists.weight.reduce((sum, weight) => sum + Math.abs(weight), 0);
    this.count = count;
    this.rowOf = new Uint32Array(count);
    for (let i = 0; i < count; i++) this.rowOf[order[i]] = i;
    this.start = arena.integers(count + 1);
    this.columns = arena.integers(entries);
    this.weights = arena.doubles(entries);
    this.sizes = arena.doubles(count);
    this.penalty = balance ? (PENALTY * (total || count)) / count ** 2 : 0;
    this.a = arena.doubles(balance ? count : 0);
    for (let i = 0; i < count; i++) this.addRow(i, lists, order[i], balance?.a[order[i]]);
    this.singleWeights = arena.allocate(4 * entries);
    if (!balance) kernels.narrowRows(entries, this.weights.byteOffset, this.singleWeights);
  }

  private sweepOrder(lists: Lists, count: number): Uint32Array {
    const { start } = lists;
    const colour = coloursOf(lists, count);
    const length = (p: number): number => start[p + 1] - start[p];
    const order = Array.from(colour.keys()).sort((p, q) => colour[p] - colour[q] || length(p) - length(q));
    for (let i = 0; i < count; i++) this.colourEnds[colour[order[i]]] = i + 1;
    return Uint32Array.from(order);
  }

  private addRow(i: number, lists: Lists, p: number, a: number | undefined): void {
    const { start, columns, weights, penalty } = this;
    let end = start[i];
    for (let e = lists.start[p]; e < lists.start[p + 1]; e++, end++) {
      columns[end] = this.rowOf[lists.other[e]];
      weights[end] = lists.weight[e];
    }
    if (a !== undefined) {
      columns[end] = this.count;
      weights[end++] = penalty * a;
      this.a[i] = a;
    }
    start[i + 1] = end;
    let size = 0;
    for (let e = start[i]; e < end; e++) size += Math.abs(weights[e]);
    for (let e = start[i]; e < end && size > 0; e++) weights[e] /= size;
    this.sizes[i] = size;
  }
}
