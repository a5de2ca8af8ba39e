// The best point, lifted from the faces to the whole problem, as a result.

import type { Vector } from "../../linalg/vector.ts";
import type { Solution } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";
import { combineMatrices, slackWeights } from "../data.ts";
import type { RunContext } from "../method.ts";
import { errorAllowed } from "../options.ts";
import { type Caveat, type DimacsErrors, NO_SOLUTION, type Result, type Status } from "../result.ts";
import type { Measurement } from "../verify/dimacs.ts";
import { isDefinite, wholeCones } from "../verify/face.ts";
import { liftX, liftY } from "../verify/lift.ts";
import { provenLowerBound } from "../verify/proven-bound.ts";
import { adviceOn, warningsAbout } from "./advice.ts";
import { type Errors, errorsOf, type Measured } from "./assessment.ts";

/** The part of a Result that describes the answer, and not the run. */
export type Answer = Omit<Result, "iterations" | "history" | "seconds" | "timings" | "threads" | "notes">;

/** A lift that grows by more than this leans on the null space of what it lifts. */
export const MODEST_GROWTH = 1e5;

/** Overflow in the user's units is reported as the largest number, never as NaN. */
function finite(value: number): number {
  return Number.isFinite(value) ? value + 0 : value < 0 ? -Number.MAX_VALUE : Number.MAX_VALUE;
}

export function figures(
  sign: number,
  { primalObjective, dualObjective, dimacs }: Measurement,
): Pick<Answer, "objective" | keyof Measurement> {
  return {
    objective: finite(sign * dualObjective),
    primalObjective: finite(primalObjective),
    dualObjective: finite(dualObjective),
    dimacs: dimacs.map(finite) as unknown as DimacsErrors,
  };
}

/** The X•S of a point that could not be lifted says nothing about the value. */
export function marginOf(
  { primalObjective, dualObjective, dimacs, backward }: Errors,
  caveat: Caveat | null,
): number {
  const complementarity = caveat
    ? 0
    : Math.abs(dimacs[5]) * (1 + Math.abs(primalObjective) + Math.abs(dualObjective));
  return finite(backward?.margin ?? Math.max(Math.abs(primalObjective - dualObjective), complementarity));
}

/**
 * The face of X keeps the optimum of X's problem. That of y's problem is the same if S is definite on the face, or
 * if a modest multiple lifts y. Otherwise only a violation of S ⪰ 0 too small to see may have bought the value.
 */
function mayHideGap({ engine, problem }: RunContext, { faces, solution }: Measured, growth: number): boolean {
  const isInterior = (k: number): boolean =>
    !isMatrix(problem.blocks[k]) ||
    faces.ofX.isWhole(k) ||
    isDefinite(engine, ...faces.ofX.restrict(k, solution.S[k]), 0);
  return growth > MODEST_GROWTH && !problem.blocks.every((_, k) => isInterior(k));
}

function lifted(
  context: RunContext,
  point: Measured,
  status: Status,
): Pick<Answer, "status" | "caveat"> & Solution & Errors {
  const { engine, problem, options } = context;
  const { faces } = point;
  if (faces.steps.length === 0) return { ...point, ...point.solution, status, caveat: null };
  const { point: y, growth, rounding: inS } = liftY(engine, problem, faces, point.solution.y);
  const { point: X, rounding: inX } = liftX(engine, problem, faces, point.solution.X);
  const solution = { y, X, S: problem.blocks.map((block) => combineMatrices(block, slackWeights(y))) };
  const measurement = errorsOf(context, solution, wholeCones(problem));
  const error = Math.max(measurement.worst, inS, inX);
  const whole = { ...solution, ...measurement };
  if (status !== "optimal" && status !== "reduced-accuracy") return { ...whole, status, caveat: null };
  if (mayHideGap(context, point, growth))
    return { ...whole, status: "reduced-accuracy", caveat: "duality-gap" };
  const isReached = error <= (status === "optimal" ? errorAllowed(options) : NO_SOLUTION);
  return isReached
    ? { ...whole, status, caveat: null }
    : { ...whole, status: "reduced-accuracy", caveat: "out-of-reach" };
}

/**
 * The proof needs room inside the cone, more of it the larger y is. So it falls back on points further inside, and a
 * later method's on dual scaling's, whose y the box has kept modest.
 */
function provenBound(
  { engine, problem }: RunContext,
  y: Vector,
  point: Measured,
  first = point,
): number | undefined {
  const boundAt = (inner: Vector, { faces }: Measured): number | undefined =>
    provenLowerBound(engine, problem, liftY(engine, problem, faces, inner).point);
  let bound = provenLowerBound(engine, problem, y);
  for (const inner of point.interiorPoints) bound ??= boundAt(inner, point);
  if (first.solution === point.solution || (bound ?? -Infinity) >= first.dualObjective) return bound;
  const earlier = boundAt(first.solution.y, first);
  return (earlier ?? -Infinity) > (bound ?? -Infinity) ? earlier : bound;
}

export function reportPoint(
  context: RunContext,
  point: Measured,
  firstFeasible: Measured | undefined,
  statusOnFaces: Status,
  matrixFree: boolean,
): Answer {
  const { problem, options } = context;
  const whole = lifted(context, point, statusOnFaces);
  const { y, X, S, status, caveat } = whole;
  const bound = provenBound(context, y, point, firstFeasible);
  return {
    ...figures(problem.objectiveSign, whole),
    y,
    X,
    S,
    status,
    caveat,
    provenBound: bound === undefined ? null : problem.objectiveSign * bound + 0,
    objectiveMargin: marginOf(caveat ? point : whole, caveat),
    certificateError: null,
    proof: null,
    infeasibility: finite(point.infeasibility),
    warnings: warningsAbout(point, status, caveat),
    advice: caveat ? [] : adviceOn(point, status, options, matrixFree),
  };
}
