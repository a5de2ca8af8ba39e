// How right a point is in the terms of the model or file that the problem stands for, which has been brought to its
// natural units. Each equation and each cone is judged against its own terms, so no large datum hides another's error.
import { coneOf } from "../../cones/registry.ts";
import type { Engine } from "../../linalg/engine.ts";
import { dot, largestMagnitude, type Vector } from "../../linalg/vector.ts";
import type { Block, Problem, Solution, Source } from "../../problem/problem.ts";
import { diagonalOf, innerProducts, largestEntries, slackWeights, termSizes } from "../data.ts";
import type { Measurement } from "./dimacs.ts";
import type { Faces } from "./face.ts";
import { provenLowerBound } from "./proven-bound.ts";
import { FOR_A_POINT, multiplierScales, slackScales } from "./scales.ts";

/** An objective this small, in the natural units and in the user's own, cannot be told from zero. */
export function resolutionOf({ unit }: Source): number {
  return 1e-14 * Math.min(1, unit);
}

/** The share of its terms that a sum may lose to rounding. */
export const ROUNDOFF = 2 * Number.EPSILON;

/** Rounding that moves the objective by more than this, relatively, excuses nothing. */
const MOST_ROUNDING = 1e-3;

/** In natural units. */
const LARGEST_TERM = 100;

/** With an entry this large, rounding swamps the data in every sum that it is in. */
const HUGE = 1e12;
const FAR = 1e6;

export interface BackwardError {
  /** The least relative change in the data for which both X and y are feasible. */
  readonly infeasibility: number;
  /** The same, counting no term as much larger than the data. A huge X or y hides in the first what it violates. */
  readonly violation: number;
  /** How far the objective may be from the optimum. */
  readonly margin: number;
  /** The part of the margin that more work could remove, and the objective that it is set against. */
  readonly gap: number;
  readonly objective: number;
  /** The part that is rounding, unless that is too much to excuse. */
  readonly rounding: number;
  readonly resolution: number;
}

/**
 * Where only a feasible y is asked for, one that is far larger than the data may owe that to rounding alone. So it must
 * be provably inside every cone that has an interior and a proof.
 */
function restsOnRounding(engine: Engine, problem: Problem, y: Vector): boolean {
  if (largestMagnitude(y) <= FAR) return false;
  const blocks = problem.blocks.filter((block) => {
    const cone = coneOf(block);
    return cone.degree(block) > 0 && (cone.storage === "matrix" || cone.provenViolation);
  });
  return provenLowerBound(engine, { ...problem, blocks }, y) === undefined;
}

export function backwardError(
  engine: Engine,
  problem: Problem,
  source: Source,
  { y, X, S }: Solution,
  { primalObjective, dualObjective, dimacs }: Measurement,
  faces: Faces,
): BackwardError {
  const { b, blocks } = problem;
  const { constant } = source;
  const [products, terms] = [innerProducts(problem, X), termSizes(problem, X)];
  let [residual, excess, shift, size] = [0, 0, 0, terms[0] + Math.abs(constant)];
  for (let i = 0; i < b.length; i++) {
    const own = Math.abs(b[i]) + terms[i + 1];
    residual = Math.max(residual, Math.abs(b[i] - products[i + 1]) / (1 + own));
    excess = Math.max(
      excess,
      Math.abs(b[i] - products[i + 1]) / (1 + Math.abs(b[i]) + Math.min(terms[i + 1], LARGEST_TERM)),
    );
    shift += y[i] * (b[i] - products[i + 1]);
    size += Math.abs(y[i]) * own;
  }
  const inX =
    dimacs[1] &&
    faces.ofS.relativeNegativity(
      engine,
      X,
      blocks.map((block, k) => multiplierScales(block, X[k], FOR_A_POINT)),
    );
  const inS = (weights: Vector): number =>
    dimacs[3] &&
    faces.ofX.relativeNegativity(
      engine,
      S,
      blocks.map((block) => slackScales(block, weights, FOR_A_POINT)),
    );
  const weights = slackWeights(y);
  const ownInS = inS(weights);
  const isLarge = largestMagnitude(y) > LARGEST_TERM;
  const cappedInS = isLarge ? inS(weights.map((weight) => Math.min(Math.abs(weight), LARGEST_TERM))) : ownInS;

  // Without b, X = 0 is optimal whatever was offered, and without C so is y = 0.
  const [hasB, hasC] = [dot(b, b) > 0, largestEntries(problem)[0] > 0];
  const isHuge = (hasC && largestMagnitude(y) > HUGE) || (hasB && X.some((x) => largestMagnitude(x) > HUGE));
  // Moving X back into its cones would add this much to X•S.
  const trace = (sum: number, block: Block, k: number): number =>
    diagonalOf(block, S[k]).reduce((total, entry) => total + Math.abs(entry), sum);
  const ofNegativity = dimacs[1] && dimacs[1] * (1 + largestMagnitude(b)) * blocks.reduce(trace, 0);
  const complementarity = primalObjective - dualObjective + shift;
  const gap = hasB && hasC ? Math.abs(complementarity) + Math.abs(shift) + ofNegativity : 0;
  const objective = Math.abs(dualObjective + constant);
  const rounding = hasB && hasC ? ROUNDOFF * size : 0;
  const margin = hasC ? gap + rounding : Math.abs(dualObjective);
  return {
    infeasibility: Math.max(
      hasB ? Math.max(residual, inX) : 0,
      hasC ? ownInS : 0,
      Number(hasC && !hasB && restsOnRounding(engine, problem, y)),
    ),
    violation: Math.max(hasB ? Math.max(excess, inX) : 0, hasC ? cappedInS : 0, isHuge ? 1 : 0),
    margin,
    gap,
    objective,
    resolution: resolutionOf(source),
    rounding: rounding <= MOST_ROUNDING * (1 + objective) ? rounding : 0,
  };
}
