// Each sparse matrix as a short sum of pairs, Σ (u·v' + v·u'), which is what kernels/assembly/cones/schur.ts
// multiplies by W. No eigenvalues are needed: a set of rows that covers the entries gives the u's.
import type { BlockLayout } from "./block-layout.ts";

/** The columns in one task, and the pairs handled at once; both are fixed by the kernel. */
export const BATCH = 8;
const PAIRS_AT_ONCE = 16;

/** The workspace that one thread needs to assemble M for a block. */
export function assemblyBytes(order: number, slots: number): number {
  return 16 * order * (1 + PAIRS_AT_ONCE) + 8 * BATCH * slots;
}

export class Pairs {
  /** Matrix k has pairs firstPair[k]…firstPair[k+1]. */
  readonly firstPair = [0];
  /** Pair t has sparse vectors 2t and 2t + 1, compressed. */
  readonly start = [0];
  private readonly allIndices: Uint32Array;
  private readonly allValues: Float64Array;
  private readonly layout: BlockLayout;
  /** Per row, and zero between matrices. */
  private readonly degree: Int32Array;
  private readonly cursor: Int32Array;
  private size = 0;

  /** Splits the first `count` matrices of a layout. */
  constructor(layout: BlockLayout, order: number, count: number) {
    const { start } = layout.vectors;
    this.layout = layout;
    this.allIndices = new Uint32Array(2 * start[count]);
    this.allValues = new Float64Array(2 * start[count]);
    this.degree = new Int32Array(order);
    this.cursor = new Int32Array(order);
    for (let k = 0; k < count; k++) {
      if (layout.isRankOne[k]) this.addRankOne(start[k], start[k + 1]);
      else this.addCover(start[k], start[k + 1]);
      this.firstPair.push((this.start.length - 1) / 2);
    }
  }

  get indices(): Uint32Array {
    return this.allIndices.subarray(0, this.size);
  }

  get values(): Float64Array {
    return this.allValues.subarray(0, this.size);
  }

  private push(index: number, value: number): void {
    this.allIndices[this.size] = index;
    this.allValues[this.size++] = value;
  }

  /** With first row a and corner p, the matrix is a·a'/p: the pair u = a and v = a/2p. */
  private addRankOne(from: number, to: number): void {
    const { rows, columns, vectors } = this.layout;
    const { indices, values } = vectors;
    for (const factor of [1, 1 / (4 * values[from])]) {
      for (let e = from; e < to && rows[indices[e]] === rows[indices[from]]; e++) {
        this.push(columns[indices[e]], factor * (e === from ? 2 * values[e] : values[e]));
      }
      this.start.push(this.size);
    }
  }

  /** Gives each entry to the busier of its two rows, p. Then u = e_p, and v holds the entries given to p. */
  private addCover(from: number, to: number): void {
    const { degree, cursor, allIndices, allValues } = this;
    const { rows, columns, vectors } = this.layout;
    const { indices, values } = vectors;
    const pivotOf = (slot: number): number =>
      (degree[columns[slot]] > degree[rows[slot]] ? columns : rows)[slot];
    for (let e = from; e < to; e++) {
      degree[rows[indices[e]]]++;
      degree[columns[indices[e]]]++;
    }
    const pivots: number[] = [];
    for (let e = from; e < to; e++) {
      const pivot = pivotOf(indices[e]);
      if (cursor[pivot]++ === 0) pivots.push(pivot);
    }
    for (const pivot of pivots) {
      this.push(pivot, 1);
      const begin = this.size;
      this.size += cursor[pivot];
      this.start.push(begin, this.size);
      cursor[pivot] = begin;
    }
    for (let e = from; e < to; e++) {
      const slot = indices[e];
      const pivot = pivotOf(slot);
      allIndices[cursor[pivot]] = rows[slot] + columns[slot] - pivot;
      allValues[cursor[pivot]++] = values[e];
    }
    for (let e = from; e < to; e++) degree[rows[indices[e]]] = degree[columns[indices[e]]] = 0;
    for (const pivot of pivots) cursor[pivot] = 0;
  }
}
