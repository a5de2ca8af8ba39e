import { combination, largestMagnitude, norm } from "../../linalg/vector.ts";
import type { BlockMatrix, Problem } from "../../problem/problem.ts";
import { congruent, innerProducts } from "../data.ts";
import type { Faces } from "./face.ts";

/**
 * The first DIMACS error of X, once the rows that must be zero are. After k steps of facial reduction, a residual of ε
 * leaves room for entries of ε^(1/2^k) in those rows, and so for a value that no feasible X comes near.
 */
export function residualOnFace(problem: Problem, { steps }: Faces, X: BlockMatrix): number {
  const { b, blocks } = problem;
  const kept = blocks.map(({ order }) => new Float64Array(order).fill(1));
  for (const { step, rows } of steps) if ("y" in step) for (const [block, row] of rows) kept[block][row] = 0;
  const products = innerProducts(
    problem,
    blocks.map((block, k) => congruent(block, X[k], kept[k])),
  );
  return norm(combination(1, products.subarray(1), -1, b)) / (1 + largestMagnitude(b));
}
