// Where the iteration starts, and inside which bounds.

import { addScaled, combination, dot, entrywise, type Vector } from "../../linalg/vector.ts";
import { InputError } from "../../problem/errors.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Barrier } from "../barrier/barrier.ts";
import { impliedTrace, objectiveRowSum, recessionSigns } from "../barrier/structure.ts";
import type { Reduction } from "../presolve/reduction.ts";
import type { Start } from "./iteration.ts";
import type { NewtonSystem } from "./newton.ts";
import { TUNING } from "./tuning.ts";

/** The start that was given does not make the first S positive definite. */
export class StartError extends InputError {
  /** The guide's code for this failure. */
  readonly code = -100;
}

/** The user's own start, in the user's units. A negative r0 is left to the solver. */
export interface GivenStart {
  readonly y0: Vector | undefined;
  readonly r0: number;
}

function withInfeasibility(y: Vector, r: number): Vector {
  const v = new Float64Array(y.length + 1);
  v.set(y);
  v[y.length] = r;
  return v;
}

/** With t above every eigenvalue of C in size, S = C + 2tI is well inside, and C•X ≤ t·tr X. */
function feasibleStart(barrier: Barrier, problem: Problem, y: Vector, penalty: number): Start | undefined {
  const w = impliedTrace(problem);
  const t = objectiveRowSum(problem) || 1;
  if (!w) return undefined;
  const inside = combination(1, y, -2 * t, w);
  if (!barrier.moveTo(withInfeasibility(barrier.equations?.project(inside) ?? inside, 0))) return undefined;
  const bound = t * dot(problem.b, w);
  return { bound, mu: (3 * bound) / barrier.order, penalty, isWarm: false };
}

/** Far from everything, the term Γr outweighs the rest of the objective, and so sets the scale of μ. */
function coldStart({ m, order, point }: Barrier, b: Vector, penalty: number): Start {
  const mu = penalty * Math.max(point[m], 1);
  return { mu, bound: dot(b, point) - penalty * point[m] + (order + 1) * mu, penalty, isWarm: false };
}

/**
 * A given y0 is taken to be near the optimum. μ is the value for which it is closest to the central path, and Γ
 * starts only a little above the trace of that X, so that removing r does not undo the start.
 */
function warmStart(barrier: Barrier, newton: NewtonSystem, b: Vector): Start | undefined {
  const { m, order, point } = barrier;
  const q = newton.gradient(true);
  if (!newton.schur.update()) return undefined;
  const d1 = newton.schur.solve(b, "step");
  const mu = dot(b, d1) / dot(d1, q);
  if (!(mu > 0 && mu < Infinity)) return undefined;
  const penalty = point[m] > 0 ? -TUNING.warmPenalty * mu * q[m] : TUNING.penalty.first;
  return { mu, bound: dot(b, point) + (order + 1) * mu, penalty, isWarm: true };
}

/** Moves to y with an r of at least `least`, and at least twice what S needs. */
function liftIntoCone(barrier: Barrier, y: Vector, least: number): void {
  for (let r = least; r < Infinity; r *= 4) {
    if (barrier.tryPoint(withInfeasibility(y, r / 2)) > -Infinity && barrier.moveTo(withInfeasibility(y, r)))
      return;
  }
  throw new StartError("The numbers in the first S are too large to work with. Rescale the data, or y0.");
}

function setBox({ box, order }: Barrier, receding: Vector, y: Vector, size: number): void {
  const recession = size * Math.min(1, TUNING.recession / order);
  box.limit.set(
    y.map((yi, i) =>
      receding[i] ? Math.max(recession, 1.5 * Math.abs(yi)) : Math.max(size, 100 * Math.abs(yi)),
    ),
  );
}

/** Moves the barrier to the starting point. */
export function start(
  barrier: Barrier,
  newton: NewtonSystem,
  { problem, reduceY, slackScale }: Reduction,
  { y0, r0 }: GivenStart,
): Start {
  const given = y0 ? reduceY(y0) : new Float64Array(barrier.m);
  const y = barrier.equations?.project(given) ?? given;
  const penalty = Math.max(TUNING.penalty.first, TUNING.penalty.firstPerRow * barrier.order);
  const margin = TUNING.warmMargin / Math.sqrt(barrier.order + 1);
  const receding = recessionSigns(problem);
  setBox(barrier, receding, y, TUNING.box.first);
  if (!y0) addScaled(y, TUNING.recessionStart, entrywise(receding, barrier.box.limit));
  if (r0 < 0) {
    const feasible = !y0 && feasibleStart(barrier, problem, y, penalty);
    if (feasible) return feasible;
    liftIntoCone(barrier, y, y0 ? margin : Math.min(TUNING.r0.most, TUNING.r0.trace / barrier.order));
  } else if (!barrier.moveTo(withInfeasibility(y, r0 / slackScale))) {
    liftIntoCone(barrier, y, margin);
    const enough = Number((barrier.point[barrier.m] * slackScale).toPrecision(2));
    throw new StartError(
      `With r0 = ${r0} the first S is not positive definite. ${enough < Infinity ? `Try ${enough}, or leave` : "Leave"} r0 automatic.`,
    );
  }
  return (y0 && warmStart(barrier, newton, problem.b)) || coldStart(barrier, problem.b, penalty);
}
