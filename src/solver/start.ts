// Where an attempt starts, and inside which bounds.
import { conjugateGradients } from "../linalg/conjugate-gradients.ts";
import { dot, scaled, type Vector } from "../linalg/vector.ts";
import { InputError } from "../problem/errors.ts";
import type { Problem } from "../problem/problem.ts";
import type { Barrier } from "./barrier.ts";
import type { Start } from "./iteration.ts";
import type { NewtonSystem } from "./newton.ts";
import { impliesSingularX, objectiveRowSum } from "./structure.ts";
import { TUNING } from "./tuning.ts";

/** The r0 that was given does not make the first S positive definite. */
export class StartError extends InputError {
  /** The guide's code for this failure. */
  readonly code = -100;
}

/** In the units of the presolved problem. */
export interface StartSettings {
  readonly y0: Vector | undefined;
  readonly r0: number | undefined;
  /** Multiplies the automatic r0. Above 1, a feasible start is not sought. */
  readonly caution: number;
  readonly penalty: number;
  readonly box: number;
}

/** Conjugate gradients find an implied trace at once or not at all. */
const TRACE_STEPS = 20;

function withInfeasibility(y: Vector, r: number): Vector {
  const v = new Float64Array(y.length + 1);
  v.set(y);
  v[y.length] = r;
  return v;
}

/** A w with A'w = I, by least squares, if there is one. Then every feasible X has trace b'w. */
function impliedTrace(barrier: Barrier, problem: Problem): Vector | undefined {
  const { m, order } = barrier;
  const traces = scaled(-1, barrier.gramProduct(withInfeasibility(new Float64Array(m), 1)).subarray(0, m));
  const gram = {
    multiply: (x: Vector): Vector => barrier.gramProduct(x).subarray(0, m),
    precondition: (residual: Vector): Vector => residual.slice(),
  };
  const w = conjugateGradients(gram, traces, 1e-10, TRACE_STEPS).x;
  // At the least-squares solution, ‖I − A'w‖² = n − A(I)'w.
  return Math.abs(order - dot(traces, w)) < 1e-6 && dot(problem.b, w) > 0 ? w : undefined;
}

/** With t above every eigenvalue of C in size, S = C + 2tI is well inside, and C•X ≤ t·tr X. */
function feasibleStart(barrier: Barrier, problem: Problem, penalty: number): Start | undefined {
  const w = impliedTrace(barrier, problem);
  const t = objectiveRowSum(problem) || 1;
  if (!w || !barrier.moveTo(withInfeasibility(scaled(-2 * t, w), 0))) return undefined;
  const bound = t * dot(problem.b, w);
  return { bound, mu: (3 * bound) / barrier.order, penalty };
}

/** Far from everything, the term Γr outweighs the rest of the objective, and so sets the scale of μ. */
function coldStart(barrier: Barrier, b: Vector, penalty: number): Start {
  const { m, order, point } = barrier;
  const mu = penalty * Math.max(point[m], 1);
  return { mu, bound: dot(b, point) - penalty * point[m] + (order + 1) * mu, penalty };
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
  return { mu, bound: dot(b, point) + (order + 1) * mu, penalty };
}

/** Moves to y with the least r, to a factor of ten, that leaves S well inside the cone. */
function liftIntoCone(barrier: Barrier, y: Vector): boolean {
  let r = TUNING.warmMargin / Math.sqrt(barrier.order + 1);
  if (barrier.tryPoint(withInfeasibility(y, 0)) > -Infinity) return barrier.moveTo(withInfeasibility(y, r));
  while (r < Infinity && barrier.tryPoint(withInfeasibility(y, r / 2)) === -Infinity) r *= 4;
  return barrier.moveTo(withInfeasibility(y, r));
}

function setBox({ box, order }: Barrier, problem: Problem, y: Vector, size: number): void {
  const singular = impliesSingularX(problem);
  box.limit.set(
    y.map((entry, i) =>
      Math.max(singular[i] ? size * Math.min(1, TUNING.recession / order) : size, 100 * Math.abs(entry)),
    ),
  );
}

/** Moves the barrier to the starting point. `slackScale` turns r into the user's units, for a message. */
export function start(
  barrier: Barrier,
  newton: NewtonSystem,
  problem: Problem,
  { y0, r0, caution, penalty, box }: StartSettings,
  slackScale: number,
): Start {
  const { m } = barrier;
  const y = y0 ?? new Float64Array(m);
  setBox(barrier, problem, y, box);
  if (r0 !== undefined) {
    if (!barrier.moveTo(withInfeasibility(y, r0))) {
      const enough = liftIntoCone(barrier, y)
        ? `${(barrier.point[m] * slackScale * 1.1).toPrecision(2)} is enough`
        : "try more";
      throw new StartError(
        `With r0 = ${r0 * slackScale} the first S is not positive definite: ${enough}, or leave r0 automatic.`,
      );
    }
  } else if (y0 && caution === 1) {
    if (!liftIntoCone(barrier, y)) throw new StartError("The starting y is too large to form S from.");
  } else {
    const feasible = !y0 && caution === 1 && feasibleStart(barrier, problem, penalty);
    if (feasible) return feasible;
    let r = caution * TUNING.r0;
    while (r < Infinity && !barrier.moveTo(withInfeasibility(y, r))) r *= 100;
  }
  return (
    (y0 && caution === 1 && warmStart(barrier, newton, problem.b)) || coldStart(barrier, problem.b, penalty)
  );
}
