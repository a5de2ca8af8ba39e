// Rays that show one side to be infeasible, checked on the user's data. A ray needs to be semidefinite only on
// the face to which that side is known to be confined.
//
// A ray's error is the larger of two, both free of scale. The first is relative to the norms of the data: e means
// that any feasible point would be 1/e times larger than they suggest. That alone would call 10⁻¹²·x ≥ 1, x ≥ 0
// infeasible. So the second is relative to the very terms that have to cancel, however small they are.

import type { Engine } from "../../linalg/engine.ts";
import { dot, entrywise, largestMagnitude, norm, scaled, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix, Problem, Solution } from "../../problem/problem.ts";
import { columnStep, isSdpaKind, zeroMatrix } from "../../problem/shapes.ts";
import {
  absoluteRowSums,
  combineMatrices,
  congruent,
  diagonalOf,
  frobeniusNorms,
  innerProducts,
  relative,
  slackWeights,
  termSizes,
} from "../data.ts";
import type { Face } from "./face.ts";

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

function checkRayY(
  engine: Engine,
  problem: Problem,
  face: Face,
  norms: Vector,
  ray: Vector,
): Certificate | undefined {
  const { b, blocks } = problem;
  const objective = dot(b, ray);
  // The sign of b'y must stand clear of the rounding in it.
  if (!(objective > 1e-10 * dot(b.map(Math.abs), ray.map(Math.abs)))) return undefined;
  const y = scaled(1 / objective, ray);
  const weights = slackWeights(y, true);
  const S = blocks.map((block) => combineMatrices(block, weights));
  const againstNorms = face.negativity(engine, S, weights) * norm(relative(b, norms).filter(Number.isFinite));
  const sizes = blocks.map((block) => absoluteRowSums(block, weights));
  const error = Math.max(againstNorms, face.relativeNegativity(engine, S, sizes));
  return { status: "primal-infeasible", y, S, X: zeroMatrix(blocks), error };
}

/** If b'y = 1 and −A'y ⪰ 0, a feasible X would give 1 = A'y•X ≤ 0. */
export function primalInfeasibility(
  engine: Engine,
  problem: Problem,
  face: Face,
  ray: Vector,
): Certificate | undefined {
  const norms = frobeniusNorms(problem).subarray(1);
  const sizes = entrywise(ray, norms).map(Math.abs);
  const largest = largestMagnitude(sizes);
  return bestOf((share) =>
    checkRayY(
      engine,
      problem,
      face,
      norms,
      ray.map((entry, i) => (sizes[i] >= share * largest ? entry : 0)),
    ),
  );
}

/** ‖C‖ over the entries that X has. A large bound that the ray does not use says nothing about the ray. */
function objectiveNormUnder({ blocks }: Problem, X: BlockMatrix): number {
  let size = 0;
  blocks.forEach((block, k) => {
    const { matrix, row, column, value, rankOne } = block;
    for (let e = 0; matrix[e] === 0; e++) {
      if (X[k][row[e] * columnStep(block) + column[e]] !== 0)
        size = Math.hypot(size, value[e], row[e] === column[e] ? 0 : value[e]);
    }
    for (const term of rankOne)
      if (term.matrix === 0) size = Math.hypot(size, term.scale * dot(term.vector, term.vector));
  });
  return size;
}

function checkRayX(
  engine: Engine,
  problem: Problem,
  face: Face,
  norms: Vector,
  ray: BlockMatrix,
): Certificate | undefined {
  const { b, blocks } = problem;
  const products = innerProducts(problem, ray);
  const cancellation = relative(products, termSizes(problem, ray));
  if (!(-cancellation[0] > 1e-10)) return undefined;
  const X = ray.map((block) => scaled(-1 / products[0], block));
  const residual = norm(relative(products, norms).subarray(1)) / -products[0];
  const againstNorms = objectiveNormUnder(problem, X) * Math.max(residual, face.negativity(engine, X));
  const error = Math.max(againstNorms, largestMagnitude(cancellation.subarray(1)));
  return { status: "dual-infeasible", y: new Float64Array(b.length), S: zeroMatrix(blocks), X, error };
}

/** If C•X = −1, A(X) = 0 and X ⪰ 0, a feasible y would give 0 ≤ (C − A'y)•X = −1. */
export function dualInfeasibility(
  engine: Engine,
  problem: Problem,
  face: Face,
  ray: BlockMatrix,
): Certificate | undefined {
  const { blocks } = problem;
  const norms = frobeniusNorms(problem);
  const largest = ray.reduce((most, block) => Math.max(most, largestMagnitude(block)), 0);
  // Whole rows go, which keeps a block semidefinite. Off the face, a large entry may lie in a row whose diagonal is zero.
  const trimmed = (k: number, least: number): Float64Array =>
    face.isWhole(k) && isSdpaKind(blocks[k])
      ? congruent(
          blocks[k],
          ray[k],
          diagonalOf(blocks[k], ray[k]).map((entry) => Number(entry >= least)),
        )
      : ray[k].map((entry) => (Math.abs(entry) >= least ? entry : 0));
  return bestOf((share) =>
    checkRayX(
      engine,
      problem,
      face,
      norms,
      blocks.map((_, k) => trimmed(k, share * largest)),
    ),
  );
}
