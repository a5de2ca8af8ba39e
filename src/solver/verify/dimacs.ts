import type { Engine } from "../../linalg/engine.ts";
import { combination, dot, largestMagnitude, norm, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix, Problem, Solution } from "../../problem/problem.ts";
import { combineMatrices, innerProducts, largestEntries, slackWeights } from "../data.ts";
import type { DimacsErrors } from "../result.ts";
import { negativity } from "./definiteness.ts";

/** With this many zeros to an entry, X•S is summed over the data instead of over S. */
const SPARSE = 16;

export interface Measurement {
  readonly primalObjective: number;
  readonly dualObjective: number;
  readonly dimacs: DimacsErrors;
}

/** The worse of the two errors that a residual in A(X) = b causes: the first and the fifth. */
export function primalErrors(problem: Problem, y: Vector, X: BlockMatrix): number {
  const { b } = problem;
  const products = innerProducts(problem, X);
  const residual = norm(combination(1, products.subarray(1), -1, b)) / (1 + largestMagnitude(b));
  const [primal, dual] = [products[0], dot(b, y)];
  return Math.max(residual, Math.abs(primal - dual) / (1 + Math.abs(primal) + Math.abs(dual)));
}

/**
 * The six errors of the 7th DIMACS Challenge. With `slackIsExact`, S is known to have been computed as
 * C − A'y, so it has no residual and keeps to the pattern of the data.
 */
export function measure(
  engine: Engine,
  problem: Problem,
  { y, X, S }: Solution,
  slackIsExact: boolean,
): Measurement {
  const { b, blocks } = problem;
  const products = innerProducts(problem, X);
  const primalObjective = products[0];
  const dualObjective = dot(b, y);
  const primalScale = 1 + largestMagnitude(b);
  const dualScale = 1 + largestEntries(problem)[0];
  const gapScale = 1 + Math.abs(primalObjective) + Math.abs(dualObjective);
  const weights = slackWeights(y);
  const slackResidual = slackIsExact
    ? 0
    : blocks.reduce(
        (sum, block, k) => sum + norm(combination(1, combineMatrices(block, weights), -1, S[k])),
        0,
      );
  const complementarity = blocks.reduce((sum, block, k) => {
    const sparse =
      slackIsExact && block.rankOne.length === 0 && SPARSE * (block.value.length + b.length) < S[k].length;
    return (
      sum + (sparse ? dot(weights, innerProducts({ ...problem, blocks: [block] }, [X[k]])) : dot(X[k], S[k]))
    );
  }, 0);
  const dimacs: DimacsErrors = [
    norm(combination(1 / primalScale, products.subarray(1), -1 / primalScale, b)),
    negativity(engine, blocks, X) / primalScale,
    slackResidual / dualScale,
    negativity(engine, blocks, S, slackIsExact ? weights : undefined) / dualScale,
    (primalObjective - dualObjective) / gapScale,
    complementarity / gapScale,
  ];
  return { primalObjective, dualObjective, dimacs };
}
