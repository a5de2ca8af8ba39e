// What a point is worth, by measurement. An SDPA problem is judged by the DIMACS errors, and one that stands for a model
// or a conic file by its backward error.

import { isExact } from "../../problem/digits.ts";
import type { Problem, Solution } from "../../problem/problem.ts";
import { combineMatrices, slackWeights } from "../data.ts";
import type { Candidate, Circumstances, FactoredCandidate, RunContext } from "../method.ts";
import { errorAllowed, errorSought, type Options } from "../options.ts";
import { EXACT } from "../presolve/cancellation.ts";
import { thinnessOf } from "../presolve/faces/null-vectors.ts";
import { leastPreciseFlops } from "../primal-dual/plan.ts";
import { NO_SOLUTION, worstError } from "../result.ts";
import { type BackwardError, backwardError } from "../verify/backward-error.ts";
import { eigenvalueRounding, type Measurement, measure, rowwiseNegativity } from "../verify/dimacs.ts";
import type { Faces } from "../verify/face.ts";
import { liftX, liftY } from "../verify/lift.ts";
import { residualOnFace } from "../verify/on-face.ts";

/** The negativity of S, relative to the rows' own terms, that no tolerance excuses. */
const BROKEN_ROWS = 1e-2;
const THIN_ROWS = 1e-5;

/** X may miss its face by this many times the error allowed. Where the value is wrong, it misses by about 1. */
const OFF_FACE = 20;

/** A backward error this small is the rounding of the point itself. */
const ROUNDING_LEVEL = 1e-13;

/** With fewer flops than this in an iteration, a solve in double-doubles is over in a moment. */
const QUICK_FLOPS = 2e7;

/**
 * A point that is feasible only to the tolerance may be far from any that is feasible, where the data are
 * ill-conditioned or have no interior. For exact data, that is looked into whenever it is quick.
 */
export function wantsExactFeasibility(problem: Problem): boolean {
  return problem.source?.isExact === true && leastPreciseFlops(problem) <= QUICK_FLOPS;
}

/** The measures by which a point is optimal or not. */
export interface Errors extends Measurement {
  /** The largest error, and the largest of those in the gap. */
  readonly worst: number;
  readonly worstGap: number;
  readonly backward?: BackwardError;
}

/** A point of the user's problem, with what measuring it on the faces showed. */
export interface Measured extends Errors, Circumstances {
  readonly solution: Solution;
  readonly faces: Faces;
  /** Whether some rows of S are far from semidefinite on their own scale, however small that is. */
  readonly breaksSmallRows: boolean;
  /** The fourth error that rounding could show to whoever checks S by its eigenvalues, and not by factoring it. */
  readonly roundoffBound: number;
  /** The error that lifting it from the faces would bring, if it is otherwise accurate. */
  readonly liftingError: number;
  /** Whether X lies off the face to which it is confined. Its errors then say nothing about its value. */
  readonly isOffFace: boolean;
  /** Whether it is further from that face than the error allowed. */
  readonly isBarelyOnFace: boolean;
}

export interface MeasuredFactor extends Errors, FactoredCandidate {}

export type Point = Measured | MeasuredFactor;

export function byDimacs(measurement: Measurement): Errors {
  const { dimacs } = measurement;
  return {
    ...measurement,
    worst: worstError(dimacs),
    worstGap: Math.max(Math.abs(dimacs[4]), Math.abs(dimacs[5])),
  };
}

/** S must have been computed as C − A'y. */
export function errorsOf({ engine, problem, options }: RunContext, solution: Solution, faces: Faces): Errors {
  const measurement = measure(engine, problem, solution, true, faces);
  const { source } = problem;
  if (!source || worstError(measurement.dimacs) === Infinity) return byDimacs(measurement);
  const backward = backwardError(engine, problem, source, solution, measurement, faces);
  const { gap, objective, rounding, infeasibility } = backward;
  // As in the DIMACS errors, the gap is set against both objectives and 1: the user's own 1, or the natural one.
  const worstGap = gap / (2 * objective + Math.min(1, source.unit) + rounding / options.gapTolerance);
  return { ...measurement, worst: Math.max(worstGap, infeasibility), worstGap, backward };
}

/** Rows may be small in another basis. Along a vector that every matrix shrinks, S is smaller by the square of that. */
function breaksSmallRows(
  { engine, problem }: RunContext,
  solution: Solution,
  faces: Faces,
  negativity: number,
): boolean {
  if (rowwiseNegativity(engine, problem, solution, faces) > BROKEN_ROWS) return true;
  const thinness = negativity > EXACT && isExact(problem) ? thinnessOf(problem) : undefined;
  return thinness !== undefined && negativity > THIN_ROWS * thinness ** 2;
}

/** `confinement` is a face that X is known to lie on, but that the method has not kept to. */
export function assess(
  context: RunContext,
  { y, X, ...circumstances }: Candidate,
  faces: Faces,
  confinement: Faces | undefined,
): Measured {
  const { engine, problem, options } = context;
  const weights = slackWeights(y);
  const solution = { y, X, S: problem.blocks.map((block) => combineMatrices(block, weights)) };
  const errors = errorsOf(context, solution, faces);
  const { worst, dimacs, backward } = errors;
  const offFace = confinement ? residualOnFace(problem, confinement, X) : 0;
  const mayHide = !backward && dimacs[3] > 0 && dimacs[3] <= errorAllowed(options);
  return {
    ...circumstances,
    ...errors,
    solution,
    faces,
    breaksSmallRows: mayHide && breaksSmallRows(context, solution, faces, dimacs[3]),
    roundoffBound: backward ? 0 : eigenvalueRounding(problem, solution.S),
    liftingError:
      worst > NO_SOLUTION
        ? 0
        : Math.max(liftX(engine, problem, faces, X).rounding, liftY(engine, problem, faces, y).rounding),
    isOffFace: offFace > Math.max(OFF_FACE * errorAllowed(options), 10 * worst),
    isBarelyOnFace: offFace > Math.max(errorAllowed(options), 10 * worst),
  };
}

/** On the faces, and whether or not X keeps to them. */
export function meetsTolerances(point: Point, options: Options): boolean {
  return (
    Math.min(point.gap, point.worstGap) <= options.gapTolerance &&
    point.worstGap <= 100 * options.gapTolerance &&
    ("V" in point ? point.bound !== undefined : isSound(point, options)) &&
    point.worst <= errorAllowed(options)
  );
}

function isSound(point: Measured, options: Options): boolean {
  const { boundCost, relativeInfeasibility, breaksSmallRows } = point;
  return (
    isFeasibleToRounding(point) ||
    (boundCost <= errorAllowed(options) &&
      relativeInfeasibility <= options.infeasibilityTolerance &&
      !breaksSmallRows)
  );
}

/** Then its gap is a true one for data that differ from the user's in their last digits only. */
export function isFeasibleToRounding({ backward }: Point): boolean {
  return backward !== undefined && backward.violation <= ROUNDING_LEVEL;
}

/** Its value is right, but it gives no accurate point of the whole problem. */
export function liftingFailed(point: Point, options: Options): boolean {
  return !("V" in point) && point.liftingError > errorSought(options) && meetsTolerances(point, options);
}

export function isOffFace(point: Point): boolean {
  return !("V" in point) && point.isOffFace;
}

export function isOptimal(point: Point, options: Options): boolean {
  return meetsTolerances(point, options) && !isOffFace(point) && !liftingFailed(point, options);
}

/** More is sought of a model than makes it optimal: digits of a small objective too, until it cannot be told from zero. */
function soughtOfSource(point: Point, options: Options): number {
  if (!point.backward) return 0;
  const { gap, objective, rounding, resolution } = point.backward;
  const relativeGap = gap / (objective + (resolution + rounding) / errorSought(options));
  return Math.max(relativeGap, isFeasibleToRounding(point) ? 0 : worstError(point.dimacs));
}

/** By which points are ranked. One that cannot be lifted, or is off its face, loses to any true solution. */
export function errorOf(point: Point, options: Options): number {
  const doubt = "V" in point ? 0 : Math.min(NO_SOLUTION, point.isOffFace ? Infinity : point.liftingError);
  return Math.max(point.worst, isOptimal(point, options) ? soughtOfSource(point, options) : 0) + doubt;
}

export function isAccurate(point: Point, options: Options): boolean {
  return isOptimal(point, options) && errorOf(point, options) <= errorSought(options);
}

export function roundoffOf(point: Point): number {
  return "V" in point ? 0 : point.roundoffBound;
}

/** The first of these tests that tells them apart decides. Between two accurate points, what others will measure counts too. */
export function isBetter(point: Point, rival: Point, options: Options): boolean {
  const tests = [
    (each: Point) => isOptimal(each, options),
    (each: Point) => isOptimal(each, options) && isFeasibleToRounding(each),
  ];
  for (const test of tests) if (test(point) !== test(rival)) return test(point);
  const [own, other] = [errorOf(point, options), errorOf(rival, options)];
  return isAccurate(point, options) && isAccurate(rival, options)
    ? own + roundoffOf(point) < other + roundoffOf(rival)
    : own < other;
}
