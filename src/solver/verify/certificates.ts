// Rays that show one side to be infeasible, checked on the user's data. A ray's error e is free of scale: it
// shows that any feasible point would be 1/e times larger than the data suggest.
import type { Engine } from "../../linalg/engine.ts";
import { dot, norm, scaled, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix, Problem, Solution } from "../../problem/problem.ts";
import { combineMatrices, frobeniusNorms, innerProducts, slackWeights, zeroMatrix } from "../data.ts";
import { negativity } from "./definiteness.ts";

export interface Certificate extends Solution {
  readonly status: "primal-infeasible" | "dual-infeasible";
  readonly error: number;
}

/** Each entry over the norm of its constraint matrix. */
function perUnitConstraint(values: Vector, norms: Vector): Vector {
  return values.map((value, i) => (norms[i + 1] > 0 ? value / norms[i + 1] : 0));
}

/** If b'y = 1 and −A'y ⪰ 0, a feasible X would give 1 = A'y•X ≤ 0. */
export function primalInfeasibility(engine: Engine, problem: Problem, ray: Vector): Certificate | undefined {
  const { b, blocks } = problem;
  const objective = dot(b, ray);
  // The sign of b'y must stand clear of the rounding in it.
  if (!(objective > 1e-10 * dot(b.map(Math.abs), ray.map(Math.abs)))) return undefined;
  const y = scaled(1 / objective, ray);
  const weights = slackWeights(y, true);
  const S = blocks.map((block) => combineMatrices(block, weights));
  const error = negativity(engine, blocks, S, weights) * norm(perUnitConstraint(b, frobeniusNorms(problem)));
  return { status: "primal-infeasible", y, S, X: zeroMatrix(blocks), error };
}

/** If C•X = −1, A(X) = 0 and X ⪰ 0, a feasible y would give 0 ≤ (C − A'y)•X = −1. */
export function dualInfeasibility(
  engine: Engine,
  problem: Problem,
  ray: BlockMatrix,
): Certificate | undefined {
  const { b, blocks } = problem;
  const norms = frobeniusNorms(problem);
  const products = innerProducts(problem, ray);
  const size = Math.sqrt(ray.reduce((sum, block) => sum + dot(block, block), 0));
  if (!(-products[0] > 1e-14 * norms[0] * size)) return undefined;
  const X = ray.map((block) => scaled(-1 / products[0], block));
  const residual = norm(perUnitConstraint(products.subarray(1), norms)) / -products[0];
  const error = norms[0] * Math.max(residual, negativity(engine, blocks, X));
  return { status: "dual-infeasible", y: new Float64Array(b.length), S: zeroMatrix(blocks), X, error };
}
