// The solution file, in the layout that csdp and dsdp5 share. Line 1 is SDPA's x, which is −y. Then come
// "1 block i j value" for S and "2 block i j value" for X: upper triangles, from 1, without zeros.

import { LIMITS } from "../../problem/limits.ts";
import type { BlockShape, Problem, Solution } from "../../problem/problem.ts";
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
 * blank, as CSDP's does and as Coq's parser demands.
 */
export function streamSolution(
  blocks: readonly BlockShape[],
  { y, S, X }: Solution,
  sink: ByteSink,
  { closingBlank = false } = {},
): void {
  const writer = new SolutionWriter(sink);
  writer.firstLine(
    y.map((value) => -value),
    closingBlank,
  );
  [S, X].forEach((matrix, index) => {
    blocks.forEach((shape, block) => {
      if (matrix[block]?.length) writer.block(index + 1, block + 1, shape, matrix[block]);
    });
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

  block(matrix: number, block: number, { kind, order }: BlockShape, values: Float64Array): void {
    const diagonal = kind === "diagonal";
    for (let i = 0; i < order; i += diagonal ? BATCH : 1) {
      const count = this.load(
        diagonal ? values.subarray(i, i + BATCH) : values.subarray(i * order + i, (i + 1) * order),
      );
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
  }

  flush(): void {
    this.sink(this.memory.subarray(this.start, this.end));
    this.end = this.start;
  }

  /** Hands the kernels their next numbers, and makes room for the text of them. */
  private load(part: Float64Array): number {
    if (this.end - this.start >= CHUNK_BYTES) this.flush();
    this.values.set(part);
    return part.length;
  }
}
