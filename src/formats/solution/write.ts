// The solution file, in the layout that csdp and dsdp5 share. Line 1 is SDPA's x, which is −y. Then come
// "1 block i j value" for S and "2 block i j value" for X: upper triangles, from 1, without zeros.

import { addRowOfProduct, type BlockFactor, diagonalOfProduct } from "../../problem/factor.ts";
import { LIMITS } from "../../problem/limits.ts";
import type { BlockShape, Problem, Solution } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";
import { checkDense } from "../../problem/validate.ts";
import { LINE_FEED } from "../lines.ts";
import { concatenate } from "../text.ts";
import { type TextKernels, textKernels } from "../text-kernels.ts";

/** Takes the next bytes of a file. They are overwritten afterwards, so copy them to keep them. */
export type ByteSink = (chunk: Uint8Array) => void;

const CHUNK_BYTES = 1 << 18;
/** The most numbers that go to a kernel at once: a whole row of any block. */
const BATCH = LIMITS.semidefiniteOrder;
/** More than the longest line, whose value takes 24 bytes. */
const LINE_BYTES = 64;

/**
 * Streams the solution file. A block that `X` or `S` lacks is left out. With `closingBlank`, line 1 ends in a
 * blank, as CSDP's does and as Coq's parser demands. Given `V`, X is not read, and its rows are made from V one at a time.
 */
export function streamSolution(
  blocks: readonly BlockShape[],
  solution: Solution,
  sink: ByteSink,
  { closingBlank = false, V }: { closingBlank?: boolean; V?: BlockFactor } = {},
): void {
  checkDense(blocks);
  const writer = new SolutionWriter(sink);
  writer.firstLine(
    solution.y.map((value) => -value),
    closingBlank,
  );
  [solution.S, V ? [] : solution.X].forEach((matrix, index) => {
    blocks.forEach((shape, block) => {
      if (matrix[block]?.length) writer.block(index + 1, block + 1, shape, matrix[block]);
    });
  });
  V?.forEach((factor, block) => {
    writer.product(block + 1, blocks[block], factor);
  });
  writer.flush();
}

/** The solution file, whole. */
export function writeSolution(problem: Pick<Problem, "blocks">, solution: Solution): Uint8Array {
  const chunks: Uint8Array[] = [];
  streamSolution(problem.blocks, solution, (chunk) => chunks.push(chunk.slice()));
  return concatenate(chunks);
}

class SolutionWriter {
  private readonly sink: ByteSink;
  private readonly kernels: TextKernels;
  private readonly values: Float64Array;
  private readonly memory: Uint8Array;
  /** The text that has not gone to the sink yet lies from `start` to `end` in the kernels' memory. */
  private readonly start: number;
  private end: number;

  constructor(sink: ByteSink) {
    const { kernels, buffer, free } = textKernels(8 * BATCH + CHUNK_BYTES + BATCH * LINE_BYTES);
    this.sink = sink;
    this.kernels = kernels;
    this.values = new Float64Array(buffer, free, BATCH);
    this.memory = new Uint8Array(buffer);
    this.start = this.end = free + 8 * BATCH;
  }

  firstLine(x: Float64Array, closingBlank: boolean): void {
    for (let first = 0; first < x.length; first += BATCH) {
      const count = this.load(x.subarray(first, first + BATCH));
      this.end = this.kernels.putVector(this.end, this.values.byteOffset, count);
    }
    // The line end takes the place of the last number's space.
    if (x.length > 0 && !closingBlank) this.end--;
    this.memory[this.end++] = LINE_FEED;
  }

  block(matrix: number, block: number, shape: BlockShape, values: Float64Array): void {
    const { order } = shape;
    const diagonal = !isMatrix(shape);
    for (let i = 0; i < order; i += diagonal ? BATCH : 1) {
      const count = this.load(
        diagonal ? values.subarray(i, i + BATCH) : values.subarray(i * order + i, (i + 1) * order),
      );
      this.putEntries(count, matrix, block, i, diagonal);
    }
  }

  /** A block of X = VV'. */
  product(block: number, shape: BlockShape, V: Float64Array): void {
    const { kind, order } = shape;
    if (kind === "diagonal") {
      this.block(2, block, shape, diagonalOfProduct(V, order));
      return;
    }
    const row = new Float64Array(order);
    for (let i = 0; i < order; i++) {
      addRowOfProduct(V, order, i, row.fill(0, i), 0);
      this.putEntries(this.load(row.subarray(i)), 2, block, i, false);
    }
  }

  flush(): void {
    this.sink(this.memory.subarray(this.start, this.end));
    this.end = this.start;
  }

  private putEntries(count: number, matrix: number, block: number, i: number, diagonal: boolean): void {
    this.end = this.kernels.putEntries(
      this.end,
      this.values.byteOffset,
      count,
      matrix,
      block,
      i + 1,
      diagonal,
    );
  }

  /** Hands the kernels their next numbers, and makes room for the text of them. */
  private load(part: Float64Array): number {
    if (this.end - this.start >= CHUNK_BYTES) this.flush();
    this.values.set(part);
    return part.length;
  }
}
