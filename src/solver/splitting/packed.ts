// A problem as one vector space. A semidefinite block is its lower triangle by columns, with the entries off the
// diagonal times √2, so that the inner product of two vectors is that of their matrices.

import { coneOf } from "../../cones/registry.ts";
import type { Engine } from "../../linalg/engine.ts";
import type { Vector } from "../../linalg/vector.ts";
import { countBelow } from "../../problem/entries.ts";
import type { Block, BlockMatrix, BlockShape, Problem } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";

export function packedLength(shape: BlockShape): number {
  return isMatrix(shape) ? (shape.order * (shape.order + 1)) / 2 : shape.order;
}

/** The entries of A, where a rank-one term counts as those that it stands for. */
export function packedEntries({ blocks }: Problem): number {
  let count = 0;
  for (const block of blocks) {
    count += block.value.length - countBelow(block.matrix, 1);
    for (const term of block.rankOne) if (term.matrix > 0) count += packedLength(block);
  }
  return count;
}

/** A, b and c in the arena. Row i of A is A_i, packed. A position may be listed more than once. */
export class PackedProblem {
  readonly blocks: readonly Block[];
  /** Where each block starts, and then the length of the whole. */
  readonly offsets: Uint32Array;
  readonly b: Vector;
  readonly c: Vector;
  readonly rows: Uint32Array;
  readonly columns: Uint32Array;
  readonly values: Vector;
  private readonly engine: Engine;

  constructor(engine: Engine, problem: Problem) {
    const { arena } = engine;
    const { blocks } = problem;
    this.engine = engine;
    this.blocks = blocks;
    this.offsets = new Uint32Array(blocks.length + 1);
    for (const [k, block] of blocks.entries()) this.offsets[k + 1] = this.offsets[k] + packedLength(block);
    this.b = arena.doublesFrom(problem.b);
    this.c = arena.doubles(this.offsets[blocks.length]);
    const entries = packedEntries(problem);
    this.rows = arena.integers(entries);
    this.columns = arena.integers(entries);
    this.values = arena.doubles(entries);
    blocks.reduce((count, block, k) => this.pack(block, this.offsets[k], count), 0);
  }

  /** out −= A·x. */
  subtractProduct(x: Vector, out: Vector): void {
    this.subtractListed(this.rows, this.columns, x, out);
  }

  /** out −= A'y. */
  subtractTransposedProduct(y: Vector, out: Vector): void {
    this.subtractListed(this.columns, this.rows, y, out);
  }

  /** Block k's part of a packed vector. */
  part(vector: Vector, k: number): Vector {
    return vector.subarray(this.offsets[k], this.offsets[k + 1]);
  }

  unpack(vector: Vector): BlockMatrix {
    return this.blocks.map((block, k) =>
      isMatrix(block) ? unpackMatrix(this.part(vector, k), block.order) : this.part(vector, k).slice(),
    );
  }

  /** Writes the centre of the cone, such as the identity, over zeros. */
  center(e: Vector): void {
    for (const [k, block] of this.blocks.entries()) {
      const part = this.part(e, k);
      if (!isMatrix(block)) coneOf(block).center(block, part);
      else for (let j = 0, place = 0; j < block.order; place += block.order - j++) part[place] = 1;
    }
  }

  private subtractListed(rows: Uint32Array, columns: Uint32Array, x: Vector, out: Vector): void {
    const matrix = [rows.length, rows.byteOffset, columns.byteOffset, this.values.byteOffset] as const;
    this.engine.kernels.subtractListedProduct(...matrix, x.byteOffset, out.byteOffset);
  }

  /** Lists a block's entries after the first `listed`, and returns how many there then are. */
  private pack(block: Block, offset: number, listed: number): number {
    const { order: n, matrix, row, column, value, rankOne } = block;
    const { c, rows, columns, values } = this;
    const isSquare = isMatrix(block);
    let count = listed;
    const add = (k: number, j: number, i: number, entry: number): void => {
      const position = offset + (isSquare ? (j * (2 * n - 1 - j)) / 2 + i : i);
      const weighed = i === j ? entry : Math.SQRT2 * entry;
      if (k === 0) c[position] += weighed;
      else {
        rows[count] = k - 1;
        columns[count] = position;
        values[count++] = weighed;
      }
    };
    for (let e = 0; e < value.length; e++) add(matrix[e], row[e], column[e], value[e]);
    for (const { matrix: k, scale, vector } of rankOne) {
      for (let j = 0; j < n; j++) for (let i = j; i < n; i++) add(k, j, i, scale * vector[i] * vector[j]);
    }
    return count;
  }
}

function unpackMatrix(packed: Vector, n: number): Vector {
  const matrix = new Float64Array(n * n);
  for (let j = 0, e = 0; j < n; j++) {
    matrix[j * n + j] = packed[e++];
    for (let i = j + 1; i < n; i++) matrix[j * n + i] = matrix[i * n + j] = Math.SQRT1_2 * packed[e++];
  }
  return matrix;
}
