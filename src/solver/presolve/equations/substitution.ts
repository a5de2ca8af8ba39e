// With y_p = a_0 − Σ a_k·y_k, the matrix A_p adds −a_k·A_p to each A_k, and likewise to C.

import { BlockBuilder } from "../../../problem/builder.ts";
import { countBelow, type EntryRange, entryRanges } from "../../../problem/entries.ts";
import type { Block } from "../../../problem/problem.ts";
import { columnStep, isMatrix, storedLength } from "../../../problem/shapes.ts";
import { CANCELLED } from "../cancellation.ts";
import type { Equation } from "./elimination.ts";

/** Sums of one block's matrices, gathered on the positions that the block uses. */
class Accumulator {
  private readonly block: Block;
  /** As row·order + column, ascending, and each entry's index among them. */
  private readonly positions: Int32Array;
  private readonly slots: Int32Array;
  private readonly sums: Float64Array;
  /** The largest term of each sum, which is zero where there is none. */
  private readonly sizes: Float64Array;
  private readonly touched: Int32Array;
  private count = 0;

  constructor(block: Block) {
    const { row, column } = block;
    const positionOf = (e: number): number => row[e] * columnStep(block) + column[e];
    const all = storedLength(block);
    this.block = block;
    this.slots = new Int32Array(row.length);
    for (let e = 0; e < row.length; e++) this.slots[e] = positionOf(e);
    const isSparse = all > 4 * row.length;
    this.positions = isSparse ? this.slots.toSorted() : new Int32Array(all).map((_, k) => k);
    for (let e = 0; isSparse && e < row.length; e++)
      this.slots[e] = countBelow(this.positions, this.slots[e]);
    this.sums = new Float64Array(this.positions.length);
    this.sizes = new Float64Array(this.positions.length);
    this.touched = new Int32Array(this.positions.length);
  }

  add({ from, to }: EntryRange, weight: number): void {
    const { slots, sums, sizes, touched } = this;
    const { value } = this.block;
    for (let e = from; e < to; e++) {
      const slot = slots[e];
      const term = weight * value[e];
      if (sizes[slot] === 0 && term !== 0) touched[this.count++] = slot;
      sums[slot] += term;
      sizes[slot] = Math.max(sizes[slot], Math.abs(term));
    }
  }

  /** Gives the sum's entries in order, but for those that cancel, and starts afresh. */
  drain(take: (row: number, column: number, value: number) => void): void {
    const { positions, sums, sizes, touched, count } = this;
    const { order } = this.block;
    const isSquare = isMatrix(this.block);
    let isSorted = true;
    for (let k = 1; k < count && isSorted; k++) isSorted = touched[k - 1] < touched[k];
    if (!isSorted) touched.subarray(0, count).sort();
    for (let k = 0; k < count; k++) {
      const slot = touched[k];
      const column = positions[slot] % order;
      if (Math.abs(sums[slot]) > CANCELLED * sizes[slot])
        take(isSquare ? (positions[slot] - column) / order : column, column, sums[slot]);
      sums[slot] = sizes[slot] = 0;
    }
    this.count = 0;
  }
}

/** Matrix k becomes number `target[k]`. */
export function substitute(
  blocks: readonly Block[],
  solved: ReadonlyMap<number, Equation>,
  target: Int32Array,
): Block[] {
  const builder = new BlockBuilder(blocks, 2 * blocks.reduce((sum, { value }) => sum + value.length, 0));
  const shares = (k: number): Iterable<[number, number]> => solved.get(k) ?? [[k, -1]];
  /** For each new matrix: its terms in the block in hand. */
  const terms = Array.from(target, (): [EntryRange, number][] => []);
  blocks.forEach((block, index) => {
    const present: number[] = [];
    for (const range of entryRanges(block)) {
      for (const [k, a] of shares(range.matrix))
        if (terms[target[k]].push([range, -a]) === 1) present.push(target[k]);
    }
    const sum = new Accumulator(block);
    for (const matrix of Int32Array.from(present).sort()) {
      for (const [range, weight] of terms[matrix].splice(0)) sum.add(range, weight);
      sum.drain((row, column, value) => builder.add(index, matrix, row, column, value));
    }
    for (const term of block.rankOne) {
      for (const [k, a] of shares(term.matrix))
        builder.addRankOne(index, { ...term, matrix: target[k], scale: -a * term.scale });
    }
  });
  return builder.build();
}
