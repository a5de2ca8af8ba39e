// What a solve needs, worked out before anything is allocated.

import { ADDRESSABLE_BYTES, OutOfMemory } from "../linalg/arena.ts";
import type { Host } from "../linalg/host.ts";
import { describeBytes } from "../problem/describe.ts";
import { InputError } from "../problem/errors.ts";
import type { Problem } from "../problem/problem.ts";
import { isMatrix } from "../problem/shapes.ts";
import { denseMatrixBytes } from "./schur/dense-matrix.ts";

/** The bytes of the semidefinite blocks as dense matrices: all together, and the largest. */
function squareBytes({ blocks }: Problem): { total: number; largest: number } {
  const sizes = blocks.map((block) => (isMatrix(block) ? 8 * block.order * (block.order + 16) : 0));
  return { total: sizes.reduce((a, b) => a + b, 0), largest: sizes.reduce((a, b) => Math.max(a, b), 0) };
}

function dataBytes({ b, blocks }: Problem, perEntry: number): number {
  return blocks.reduce(
    (sum, { order, value, rankOne }) =>
      sum + perEntry * (value.length + order + 32) + 16 * rankOne.length * order,
    16 * b.length,
  );
}

/** One dense factor of the largest block, with room for Lanczos vectors. */
export function verificationBytes(problem: Problem): number {
  return 1.1 * squareBytes(problem).largest + 2 ** 23;
}

/** The most that a solve of a presolved problem can take inside WebAssembly, with every factor dense. */
export function mostBytes(original: Problem, reduced: Problem, threads: number): number {
  const { total, largest } = squareBytes(reduced);
  const data = dataBytes(reduced, 100 + 64 * threads);
  return (
    3 * total + largest + data + denseMatrixBytes(reduced.b.length) + verificationBytes(original) + 2 ** 27
  );
}

/** The bytes outside WebAssembly: X twice over while it is restored, S, and the presolved data. */
export function resultBytes(original: Problem): number {
  return 3 * squareBytes(original).total + dataBytes(original, 40);
}

function refusal(needed: number, available: number): InputError {
  return new InputError(
    `This problem needs at least ${describeBytes(needed)} of memory, and ${describeBytes(available)} is available. ` +
      (available < ADDRESSABLE_BYTES / 2
        ? "Allow the process more memory, or use smaller semidefinite blocks or sparser constraints."
        : "Use smaller semidefinite blocks, since each needs several dense matrices of its order, or sparser constraints."),
  );
}

/** The least that dual scaling takes inside WebAssembly: with sparse factors, and without M. */
function leastBytes(original: Problem, reduced: Problem): number {
  const { total, largest } = squareBytes(reduced);
  return total + largest + dataBytes(reduced, 40) + verificationBytes(original);
}

export function hasRoomForDense(problem: Problem, { availableMemory = Infinity }: Host): boolean {
  return leastBytes(problem, problem) <= Math.min(ADDRESSABLE_BYTES, availableMemory - resultBytes(problem));
}

/** Refuses a problem that cannot fit. */
export function checkMemory(original: Problem, reduced: Problem, host: Host): void {
  const inside = leastBytes(original, reduced);
  if (inside > ADDRESSABLE_BYTES) throw refusal(inside, ADDRESSABLE_BYTES);
  const available = host.availableMemory ?? Infinity;
  if (inside + resultBytes(original) > available) throw refusal(inside + resultBytes(original), available);
}

/** Rethrows an error, as advice if it means that memory ran out. */
export function refuseIfOutOfMemory(error: unknown): never {
  throw error instanceof OutOfMemory ? refusal(error.needed, error.available) : error;
}
