// Rays that show one side to be infeasible, checked on the user's data. A ray needs to be semidefinite only on
// the face to which that side is known to be confined.
//
// A ray is a proof when it holds to the rounding of the very terms that have to cancel, however small they are, and its
// objective stands clear of that. A rougher one with the error e, relative to the norms of the data, shows only that any
// feasible point would be 1/e times larger than they suggest.

import type { Engine } from "../../linalg/engine.ts";
import { dot, entrywise, largestMagnitude, norm, scaled, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix, Problem, Solution } from "../../problem/problem.ts";
import { columnStep, isMatrix, isSdpaKind, zeroMatrix } from "../../problem/shapes.ts";
import {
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
import { FOR_A_RAY, multiplierScales, slackScales } from "./scales.ts";

export interface Certificate extends Solution {
  readonly status: "primal-infeasible" | "dual-infeasible";
  /** The larger of its errors against its terms and against the norms. */
  readonly error: number;
  readonly againstTerms: number;
  readonly isProof: boolean;
}

/**
 * What a proof may leave of the terms that cancel in it, and the share of its own terms that its objective must keep.
 * Beside a matrix, a defect below the first can still hide a feasible point: a repeated pole moves by its cube root. So
 * the error against the norms must be below the third, unless double-doubles have shown it to be the ray's own rounding.
 */
const PROOF = { error: 64 * Number.EPSILON, objective: 1e-13, againstNorms: 1e-13 };

function judged(
  againstTerms: number,
  againstNorms: number,
  share: number,
  isSharp: boolean,
): Pick<Certificate, "error" | "againstTerms" | "isProof"> {
  const isRounding = againstTerms <= PROOF.error && share > 100 * againstTerms;
  return {
    error: Math.max(againstNorms, againstTerms),
    againstTerms,
    isProof: isRounding && (isSharp || againstNorms <= PROOF.againstNorms),
  };
}

export function isBetterCertificate(one: Certificate, rival: Certificate | undefined): boolean {
  const rank = ({ isProof, error, againstTerms }: Certificate): number => (isProof ? error : againstTerms);
  return !rival || (one.isProof === rival.isProof ? rank(one) < rank(rival) : one.isProof);
}

/** An iterate is a huge ray plus a bounded rest. Parts below each of these shares are tried as that rest. */
const REST_SHARES = [0, 1e-14, 1e-10, 1e-7, 1e-4];

/** The best certificate among those that `check` makes, one for each share. */
function bestOf(check: (share: number) => Certificate | undefined): Certificate | undefined {
  let best: Certificate | undefined;
  for (const share of REST_SHARES) {
    const next = check(share);
    if (next && isBetterCertificate(next, best)) best = next;
    if (best?.isProof && best.error <= PROOF.error) break;
  }
  return best;
}

function checkRayY(
  engine: Engine,
  problem: Problem,
  face: Face,
  norms: Vector,
  ray: Vector,
  isSharp: boolean,
): Certificate | undefined {
  const { b, blocks } = problem;
  const objective = dot(b, ray);
  const share = objective / dot(b.map(Math.abs), ray.map(Math.abs));
  if (!(share > PROOF.objective)) return undefined;
  const y = scaled(1 / objective, ray);
  const weights = slackWeights(y, true);
  const S = blocks.map((block) => combineMatrices(block, weights));
  const againstNorms = face.negativity(engine, S, weights) * norm(relative(b, norms).filter(Number.isFinite));
  const againstTerms = face.relativeNegativity(
    engine,
    S,
    blocks.map((block) => slackScales(block, weights, FOR_A_RAY)),
  );
  return {
    status: "primal-infeasible",
    y,
    S,
    X: zeroMatrix(blocks),
    ...judged(againstTerms, againstNorms, share, isSharp || !blocks.some(isMatrix)),
  };
}

/** If b'y = 1 and −A'y ⪰ 0, a feasible X would give 1 = A'y•X ≤ 0. */
export function primalInfeasibility(
  engine: Engine,
  problem: Problem,
  face: Face,
  ray: Vector,
  isSharp = false,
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
      isSharp,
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
  isSharp: boolean,
): Certificate | undefined {
  const { b, blocks } = problem;
  const products = innerProducts(problem, ray);
  const cancellation = relative(products, termSizes(problem, ray));
  if (!(-cancellation[0] > PROOF.objective)) return undefined;
  const X = ray.map((block) => scaled(-1 / products[0], block));
  const residual = norm(relative(products, norms).subarray(1)) / -products[0];
  const againstNorms = objectiveNormUnder(problem, X) * Math.max(residual, face.negativity(engine, X));
  const scales = blocks.map((block, k) => multiplierScales(block, X[k], FOR_A_RAY));
  const againstTerms = Math.max(
    largestMagnitude(cancellation.subarray(1)),
    face.relativeNegativity(engine, X, scales),
  );
  return {
    status: "dual-infeasible",
    y: new Float64Array(b.length),
    S: zeroMatrix(blocks),
    X,
    ...judged(againstTerms, againstNorms, -cancellation[0], isSharp || !blocks.some(isMatrix)),
  };
}

/** If C•X = −1, A(X) = 0 and X ⪰ 0, a feasible y would give 0 ≤ (C − A'y)•X = −1. */
export function dualInfeasibility(
  engine: Engine,
  problem: Problem,
  face: Face,
  ray: BlockMatrix,
  isSharp = false,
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
      isSharp,
    ),
  );
}
