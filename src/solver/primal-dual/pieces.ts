// The constraints in the form that kernels/assembly/primal-dual/constraints.ts describes.

import { BlockBuilder } from "../../problem/builder.ts";
import { type EntryRange, entryRanges, groupBy } from "../../problem/entries.ts";
import type { Block, Problem } from "../../problem/problem.ts";

/** The block with its constraints' rank-one terms as entries. */
function writtenOut(block: Block): Block {
  const { order, matrix, row, column, value } = block;
  const terms = block.rankOne.filter((term) => term.matrix > 0);
  if (terms.length === 0) return block;
  const builder = new BlockBuilder([block]);
  for (let e = 0; e < value.length; e++) builder.add(0, matrix[e], row[e], column[e], value[e]);
  for (const { matrix: k, scale, vector } of terms) {
    for (let i = 0; i < order; i++)
      for (let j = i; j < order; j++) builder.add(0, k, i, j, scale * vector[i] * vector[j]);
  }
  return builder.build()[0];
}

export class Pieces {
  readonly blockCount: number;
  readonly firstPiece = [0];
  readonly owner: number[] = [];
  readonly block: number[] = [];
  readonly start = [0];
  readonly pivot: Uint32Array;
  readonly other: Uint32Array;
  readonly value: Float64Array;
  readonly byOwner: ReturnType<typeof groupBy>;
  /** The flops in assembling M in doubles, at the speed of matrix multiplication. */
  assemblyFlops = 0;
  private size = 0;

  constructor({ b, blocks: given }: Problem) {
    const blocks = given.map(writtenOut);
    this.blockCount = blocks.length;
    const entries = blocks.reduce((sum, { value }) => sum + value.length, 0);
    this.pivot = new Uint32Array(entries);
    this.other = new Uint32Array(entries);
    this.value = new Float64Array(entries);
    for (const block of blocks) {
      if (block.kind === "diagonal") this.addInequalities(block);
      else this.addBlock(block);
    }
    this.byOwner = groupBy(this.owner, b.length);
  }

  private addInequalities({ order, matrix, row, value }: Block): void {
    const { start, members } = groupBy(row, order);
    for (let i = 0; i < order; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        if (matrix[members[k]] === 0) continue;
        this.value[this.size++] = value[members[k]] / 2;
        this.endPiece(matrix[members[k]], 1, 1);
      }
      this.firstPiece.push(this.owner.length);
    }
  }

  private addBlock(block: Block): void {
    const degree = new Int32Array(block.order);
    for (const range of entryRanges(block)) if (range.matrix > 0) this.addPiece(block, range, degree);
    this.firstPiece.push(this.owner.length);
  }

  /** Each entry's pivot is the busier of its two rows, so that the runs are few. `degree` is zero between calls. */
  private addPiece(
    { order, row, column, value }: Block,
    { matrix, from, to }: EntryRange,
    degree: Int32Array,
  ): void {
    for (let e = from; e < to; e++) {
      degree[row[e]]++;
      degree[column[e]]++;
    }
    const pivotOf = (e: number): number => (degree[column[e]] > degree[row[e]] ? column[e] : row[e]);
    const entries = [];
    for (let e = from; e < to; e++) entries.push(e);
    let runs = 0;
    for (const e of entries.sort((p, q) => pivotOf(p) - pivotOf(q))) {
      if (runs === 0 || pivotOf(e) !== this.pivot[this.size - 1]) runs++;
      this.pivot[this.size] = pivotOf(e);
      this.other[this.size] = row[e] + column[e] - pivotOf(e);
      this.value[this.size++] = row[e] === column[e] ? value[e] / 2 : value[e];
    }
    for (let e = from; e < to; e++) degree[row[e]] = degree[column[e]] = 0;
    this.endPiece(matrix, order, runs);
  }

  private endPiece(matrix: number, order: number, runs: number): void {
    const own = this.size - this.start[this.owner.length];
    const sampled = this.size - this.start[this.firstPiece[this.firstPiece.length - 1]];
    this.assemblyFlops +=
      8 * order * own + 4 * runs * Math.min(order * order, 8 * sampled) + 30 * sampled + 200;
    this.owner.push(matrix - 1);
    this.block.push(this.firstPiece.length - 1);
    this.start.push(this.size);
  }
}
