// Rays that show one side to be infeasible, checked on the user's data.
//
// A ray's error is the larger of two, both free of scale. The first is relative to the norms of the data: e means
// that any feasible point would be 1/e times larger than they suggest. That alone would call 10⁻¹²·x ≥ 1, x ≥ 0
// infeasible. So the second is relative to the very terms that have to cancel, however small they are.

import type { Engine } from "../../linalg/engine.ts";
import { dot, entrywise, largestMagnitude, norm, scaled, type Vector } from "../../linalg/vector.ts";
import type { Block, BlockMatrix, Problem, Solution } from "../../problem/problem.ts";
import { columnStep, zeroMatrix } from "../../problem/shapes.ts";
import {
  absoluteRowSums,
  combineMatrices,
  congruent,
  frobeniusNorms,
  innerProducts,
  slackWeights,
} from "../data.ts";
import { negativity } from "./definiteness.ts";

export interface Certificate extends Solution {
  readonly status: "primal-infeasible" | "dual-infeasible";
  readonly error: number;
}

/** An iterate is a huge ray plus a bounded rest. Parts below each of these shares are tried as that rest. */
const REST_SHARES = [0, 1e-10, 1e-7, 1e-4];

/** The best certificate among those that `check` makes, one for each share. */
function bestOf(check: (share: number) => Certificate | undefined): Certificate | undefined {
  return REST_SHARES.map(check).reduce(
    (best, next) => (next && next.error < (best?.error ?? Infinity) ? next : best),
    undefined,
  );
}

/** Each entry over the matching size, where 0/0 is 0. */
function relative(values: Vector, sizes: Vector): Vector {
  return values.map((value, i) => (value === 0 ? 0 : value / sizes[i]));
}

function diagonalOf(block: Block, matrix: Vector): Vector {
  return new Float64Array(block.order).map((_, i) => matrix[i * (columnStep(block) + 1)]);
}

function checkRayY(engine: Engine, problem: Problem, norms: Vector, ray: Vector): Certificate | undefined {
  const { b, blocks } = problem;
  const objective = dot(b, ray);
  // The sign of b'y must stand clear of the rounding in it.
  if (!(objective > 1e-10 * dot(b.map(Math.abs), ray.map(Math.abs)))) return undefined;
  const y = scaled(1 / objective, ray);
  const weights = slackWeights(y, true);
  const S = blocks.map((block) => combineMatrices(block, weights));
  const againstNorms =
    negativity(engine, blocks, S, weights) * norm(relative(b, norms).filter(Number.isFinite));
  const balanced = blocks.map((block, k) =>
    congruent(
      block,
      S[k],
      absoluteRowSums(block, weights).map((sum) => (sum > 0 ? sum ** -0.5 : 0)),
    ),
  );
  const error = Math.max(againstNorms, negativity(engine, blocks, balanced));
  return { status: "primal-infeasible", y, S, X: zeroMatrix(blocks), error };
}

/** If b'y = 1 and −A'y ⪰ 0, a feasible X would give 1 = A'y•X ≤ 0. */
export function primalInfeasibility(engine: Engine, problem: Problem, ray: Vector): Certificate | undefined {
  const norms = frobeniusNorms(problem).subarray(1);
  const sizes = entrywise(ray, norms).map(Math.abs);
  const largest = largestMagnitude(sizes);
  return bestOf((share) =>
    checkRayY(
      engine,
      problem,
      norms,
      ray.map((entry, i) => (sizes[i] >= share * largest ? entry : 0)),
    ),
  );
}

/** Σ |A_jk|·√(X_jj·X_kk) for each matrix: what bounds the terms of its product with X. */
function termSizes({ b, blocks }: Problem, X: BlockMatrix): Vector {
  const sizes = new Float64Array(b.length + 1);
  blocks.forEach((block, k) => {
    const { matrix, row, column, value, rankOne } = block;
    const roots = diagonalOf(block, X[k]).map((entry) => Math.sqrt(Math.abs(entry)));
    for (let e = 0; e < value.length; e++) {
      sizes[matrix[e]] +=
        (row[e] === column[e] ? 1 : 2) * Math.abs(value[e]) * roots[row[e]] * roots[column[e]];
    }
    for (const term of rankOne)
      sizes[term.matrix] += Math.abs(term.scale) * dot(term.vector.map(Math.abs), roots) ** 2;
  });
  return sizes;
}

function checkRayX(
  engine: Engine,
  problem: Problem,
  norms: Vector,
  ray: BlockMatrix,
): Certificate | undefined {
  const { b, blocks } = problem;
  const products = innerProducts(problem, ray);
  const cancellation = relative(products, termSizes(problem, ray));
  if (!(-cancellation[0] > 1e-10)) return undefined;
  const X = ray.map((block) => scaled(-1 / products[0], block));
  const residual = norm(relative(products, norms).subarray(1)) / -products[0];
  const againstNorms = norms[0] * Math.max(residual, negativity(engine, blocks, X));
  const error = Math.max(againstNorms, largestMagnitude(cancellation.subarray(1)));
  return { status: "dual-infeasible", y: new Float64Array(b.length), S: zeroMatrix(blocks), X, error };
}

/** If C•X = −1, A(X) = 0 and X ⪰ 0, a feasible y would give 0 ≤ (C − A'y)•X = −1. */
export function dualInfeasibility(
  engine: Engine,
  problem: Problem,
  ray: BlockMatrix,
): Certificate | undefined {
  const { blocks } = problem;
  const norms = frobeniusNorms(problem);
  const diagonals = blocks.map((block, k) => diagonalOf(block, ray[k]));
  const largest = diagonals.reduce((most, diagonal) => Math.max(most, largestMagnitude(diagonal)), 0);
  return bestOf((share) => {
    const kept = diagonals.map((diagonal) => diagonal.map((entry) => Number(entry >= share * largest)));
    return checkRayX(
      engine,
      problem,
      norms,
      blocks.map((block, k) => congruent(block, ray[k], kept[k])),
    );
  });
}
