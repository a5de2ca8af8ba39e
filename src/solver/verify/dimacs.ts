import type { Engine } from "../../linalg/engine.ts";
import { combination, dot, largestMagnitude, norm, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix, Problem, Solution } from "../../problem/problem.ts";
import { isMatrix, largestByCone } from "../../problem/shapes.ts";
import {
  absoluteRowSums,
  combineMatrices,
  diagonalOf,
  innerProducts,
  largestEntries,
  slackWeights,
} from "../data.ts";
import type { DimacsErrors } from "../result.ts";
import { type Faces, wholeCones } from "./face.ts";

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
 * C − A'y, so it has no residual and keeps to the pattern of the data. With `faces`, negativity counts only on them.
 */
export function measure(
  engine: Engine,
  problem: Problem,
  { y, X, S }: Solution,
  slackIsExact: boolean,
  faces: Faces = wholeCones(problem),
): Measurement {
  const { b, blocks } = problem;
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
  return errorsFrom(problem, y, innerProducts(problem, X), {
    primalNegativity: faces.ofS.negativity(engine, X),
    slackResidual,
    slackNegativity: faces.ofX.negativity(engine, S, slackIsExact ? weights : undefined),
    complementarity,
  });
}

/** Absolute errors, which are 0 where they are left out, and X•S. */
interface Defects {
  readonly primalNegativity?: number;
  readonly slackResidual?: number;
  readonly slackNegativity?: number;
  readonly complementarity: number;
}

/** `products` holds C•X and each A_i•X. */
export function errorsFrom(problem: Problem, y: Vector, products: Vector, defects: Defects): Measurement {
  const { b } = problem;
  const { primalNegativity = 0, slackResidual = 0, slackNegativity = 0, complementarity } = defects;
  const primalObjective = products[0];
  const dualObjective = dot(b, y);
  const primalScale = 1 + largestMagnitude(b);
  const dualScale = 1 + largestEntries(problem)[0];
  const gapScale = 1 + Math.abs(primalObjective) + Math.abs(dualObjective);
  const dimacs: DimacsErrors = [
    norm(combination(1 / primalScale, products.subarray(1), -1 / primalScale, b)),
    primalNegativity / primalScale,
    slackResidual / dualScale,
    slackNegativity / dualScale,
    (primalObjective - dualObjective) / gapScale,
    complementarity / gapScale,
  ];
  return { primalObjective, dualObjective, dimacs };
}

/** About the error in the computed eigenvalues of S, on the scale of the fourth error. */
export function eigenvalueRounding(problem: Problem, S: BlockMatrix): number {
  let largest = 0;
  for (const [k, block] of problem.blocks.entries()) {
    if (!isMatrix(block)) continue;
    for (const entry of diagonalOf(block, S[k])) largest = Math.max(largest, entry);
  }
  return (Number.EPSILON * largest) / (1 + largestEntries(problem)[0]);
}

/** An entry of C this small beside the largest may be a zero that was rounded. */
const NOISE = 1e-14;

/**
 * The negativity of S relative to each row's own terms, or to the least entry on C's diagonal where that is more.
 * The fourth error is relative to all of C, in which one large bound can hide any violation of the other rows.
 */
export function rowwiseNegativity(
  engine: Engine,
  problem: Problem,
  { y, S }: Solution,
  faces: Faces,
): number {
  const largest = largestEntries(problem)[0];
  let least = largest || 1;
  for (const { matrix, row, column, value } of problem.blocks) {
    for (let e = 0; matrix[e] === 0; e++) {
      if (row[e] === column[e] && Math.abs(value[e]) > NOISE * largest)
        least = Math.min(least, Math.abs(value[e]));
    }
  }
  const weights = slackWeights(y);
  const sizes = problem.blocks.map((block) =>
    largestByCone(
      block,
      absoluteRowSums(block, weights).map((sum) => sum + least),
    ),
  );
  return faces.ofX.relativeNegativity(engine, S, sizes);
}
