// What the splitting method takes. Work is counted as the flops of a matrix product that would take as long.

import { eigensolverBytes } from "../../linalg/eigen.ts";
import { largestOrder } from "../../problem/limits.ts";
import type { Problem } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";
import { memoryFor } from "./anderson.ts";
import { packedEntries, packedLength } from "./packed.ts";

/** For each number in x, each entry of A, and each entry of the factor of AA'. */
export const FLOPS_PER = { number: 200, entry: 80, factorEntry: 20 };

export function projectionFlops(order: number): number {
  return order * (3.5 * order * order + 500 * order + 3000);
}

function lengthOf({ blocks }: Problem): number {
  return blocks.reduce((sum, block) => sum + packedLength(block), 0);
}

/** Of one step, but for the solve with AA', whose fill is known only once it is ordered. */
export function stepFlops(problem: Problem): number {
  return problem.blocks.reduce(
    (sum, block) => sum + (isMatrix(block) ? projectionFlops(block.order) : 0),
    FLOPS_PER.number * lengthOf(problem) + FLOPS_PER.entry * packedEntries(problem),
  );
}

/** Inside WebAssembly, but for the fill of that factor. */
export function splittingBytes(problem: Problem): number {
  const vectors = 8 * (2 * memoryFor(lengthOf(problem)) + 13) * lengthOf(problem) + 200 * problem.b.length;
  return vectors + 100 * packedEntries(problem) + eigensolverBytes(largestOrder(problem.blocks));
}
