// A lower bound on C•X over all feasible X that no rounding error can spoil. If C − A'y + δI ⪰ 0, then
// C•X ≥ b'y − δ·tr X. Definiteness is proved as in Rump, "Verification of positive definiteness" (2006): a
// Cholesky factorisation that succeeds in floating point is exact for a matrix within γ·tr S of the one given.

import { nonnegative } from "../../cones/nonnegative.ts";
import { coneOf } from "../../cones/registry.ts";
import type { Definiteness } from "../../linalg/definiteness.ts";
import type { Engine } from "../../linalg/engine.ts";
import { dot, largestMagnitude, type Vector } from "../../linalg/vector.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { absoluteRowSums, combineMatrices, slackWeights } from "../data.ts";
import { isScalar, slackDefiniteness } from "./definiteness.ts";

/** Twice the unit roundoff. The spare factor covers second-order terms and the rounding of the bounds themselves. */
const ROUNDOFF = Number.EPSILON;

/** Covers every error from underflow that nothing multiplies afterwards, in blocks of any order that is admitted. */
const UNDERFLOW = 1e-290;

/**
 * An entry of a rank-one term is (weight·scale)·(v_i·v_j). Either factor may lose the least double to underflow, which
 * the other then multiplies. For each row, the sum of those losses: infinite where v_i·v_j overflows.
 */
function magnifiedUnderflow({ order, rankOne }: Block, weights: Vector): Vector {
  const losses = new Float64Array(order);
  for (const { matrix, scale, vector } of rankOne) {
    const weight = Math.abs(weights[matrix] * scale);
    const total = vector.reduce((sum, entry) => sum + Math.abs(entry), 0);
    for (let i = 0; i < order; i++)
      losses[i] += Number.MIN_VALUE * (order * weight + Math.abs(vector[i]) * total);
  }
  return losses;
}

/** For each row of the computed S, a bound on the sum of its entries' errors. */
function formingErrors(block: Block, weights: Vector): Vector {
  const { order, matrix, row, column, rankOne } = block;
  const terms = new Float64Array(order).fill(rankOne.length);
  for (let e = 0; e < row.length; e++) {
    if (weights[matrix[e]] === 0) continue;
    terms[row[e]]++;
    if (row[e] !== column[e]) terms[column[e]]++;
  }
  // An entry is a sum over the matrices and rank-one terms at most, each with up to three roundings of its own.
  const roundings = (i: number): number => Math.min(terms[i], weights.length + rankOne.length) + 3;
  const losses = magnifiedUnderflow(block, weights);
  return absoluteRowSums(block, weights).map((sum, i) =>
    terms[i] === 0 ? 0 : roundings(i) * ROUNDOFF * sum + losses[i] + UNDERFLOW,
  );
}

function scalarShift(block: Block, weights: Vector): number {
  const cone = coneOf(block);
  const { provenViolation } = cone.storage === "vector" ? cone : nonnegative;
  return provenViolation?.(block, combineMatrices(block, weights), formingErrors(block, weights)) ?? Infinity;
}

/** How far the exact block can be from semidefinite, if the computed one plus shift·I has a Cholesky factor. */
function marginOf(order: number, trace: number, formingError: number, shift = 0): number {
  // γ allows n roundings for an inner product, and a few for the square root, its reciprocal and the shift.
  const factoringError = 0.51 * (order + 8) * ROUNDOFF * (trace + order * shift);
  return factoringError + formingError * (1 + order * ROUNDOFF) + UNDERFLOW;
}

/** A δ ≥ 0 for which the exact block plus δI is proved semidefinite. Without `mayShift`, 0 or ∞. */
function provenShift(engine: Engine, block: Block, weights: Vector, mayShift: boolean): number {
  if (isScalar(block)) return scalarShift(block, weights);
  const formingError = largestMagnitude(formingErrors(block, weights));
  if (formingError === 0) return 0;
  const test = slackDefiniteness(engine, block, weights);
  const trace = test.diagonalSize();
  const margin = (shift: number): number => marginOf(block.order, trace, formingError, shift);

  if (test.factors(-margin(0))) return 0;
  if (!mayShift) return Infinity;
  for (let shift = 1.5 * margin(0) + 1.001 * test.negativity(); shift < Infinity; shift *= 2) {
    if (test.factors(shift - margin(shift))) return shift;
  }
  return Infinity;
}

/** The same δ from one factorisation, of the block as it stands. ∞ if it is not positive definite. */
export function shiftIfDefinite(block: Block, weights: Vector, definiteness: () => Definiteness): number {
  if (isScalar(block)) {
    return combineMatrices(block, weights).every((entry) => entry >= 0)
      ? scalarShift(block, weights)
      : Infinity;
  }
  const test = definiteness();
  const margin = marginOf(block.order, test.diagonalSize(), largestMagnitude(formingErrors(block, weights)));
  return test.factors(0) ? margin : Infinity;
}

/** b'y − loss, rounded down. */
export function boundWithShift(b: Vector, y: Vector, loss: number): number | undefined {
  const size = dot(b.map(Math.abs), y.map(Math.abs)) + loss;
  const underflow = y.some((entry, i) => entry !== 0 && b[i] !== 0) ? UNDERFLOW : 0;
  const bound = dot(b, y) - loss - ((b.length + 4) * ROUNDOFF * size + underflow);
  return Number.isFinite(bound) ? bound : undefined;
}

/** In the guide's sign. Undefined if S cannot be proved semidefinite and the problem does not bound tr X. */
export function provenLowerBound(engine: Engine, problem: Problem, y: Vector): number | undefined {
  const { b, blocks, traceBound } = problem;
  const weights = slackWeights(y);
  // Rounding leaves no proof that an equation holds, unless all its terms are zero.
  const isRounded = ({ kind, matrix }: Block): boolean =>
    kind === "zero" && matrix.some((k) => weights[k] !== 0);
  if (blocks.some(isRounded)) return undefined;
  let shift = 0;
  for (const block of blocks) {
    shift = Math.max(
      shift,
      engine.arena.scoped(() => provenShift(engine, block, weights, traceBound !== undefined)),
    );
    if (shift > 0 && traceBound === undefined) return undefined;
  }
  return boundWithShift(b, y, shift * (traceBound ?? 0));
}
