import { combination, dot, scaled, type Vector } from "../../linalg/vector.ts";
import type { Barrier } from "../barrier/barrier.ts";
import { TUNING } from "./tuning.ts";

const MOST_BACKTRACKS = 12;

/** The fall in potential that theory guarantees for a step from a point that is not yet centred. */
const POTENTIAL_DECREASE = 0.05;

/** A step must gain this share of what its slope promises. */
const SUFFICIENT_GAIN = 0.1;

/** Within this trust radius, r is dropped once S could lose this many times as much. */
const SMALL_RADIUS = 2;
const NEGLIGIBLE_R = 100;

/** Step lengths from the barrier's current point. Lanczos proposes each, and a factorisation confirms it. */
export class LineSearch {
  /** The longest step, in the local norm. */
  trustRadius = Infinity;
  private readonly barrier: Barrier;

  constructor(barrier: Barrier) {
    this.barrier = barrier;
  }

  /** Makes v + length·d the trial point. */
  isInterior(d: Vector, length: number): boolean {
    return this.barrier.tryPoint(combination(1, this.barrier.point, length, d)) > -Infinity;
  }

  /** The share a ≤ 1 of −d that stays interior. It leaves v − a·d as the trial point. */
  backward(d: Vector): number {
    if (this.isInterior(d, -1)) return 1;
    let a = TUNING.fraction.backward * this.distance("current", scaled(-1, d), 1);
    for (let tries = 1; tries <= MOST_BACKTRACKS; a *= 0.8 ** tries++) {
      if (this.isInterior(d, -a)) return a;
    }
    return 0;
  }

  /** How far the trial point can move on along d. */
  furtherBackward(d: Vector): number {
    return TUNING.fraction.backward * this.distance("trial", d, TUNING.greatestMuReduction);
  }

  /** Steps along d so as to lower the potential ψ = ρ·ln(z̄ − c'v) − B(v), with ρ = gap/μ. Gives the length. */
  lowerPotential(d: Vector, norm: number, c: Vector, mu: number, gap: number): number {
    let length = this.longestStep(d, norm, TUNING.fraction.predictor);
    for (let tries = 0; tries < MOST_BACKTRACKS; tries++, length *= 0.3) {
      // The slope is norm², and a step that the trust radius keeps short can gain no more than that allows.
      const required = norm < 0.5 ? 0 : Math.min(POTENTIAL_DECREASE, SUFFICIENT_GAIN * length * norm ** 2);
      const change = this.tryStep(d, length, c);
      const decrease = change.barrier - (gap / mu) * Math.log1p(Math.max(-1, -change.objective / gap));
      if (change.barrier > -Infinity && (decrease >= required || length * norm < 1e-3)) {
        this.barrier.acceptTrial();
        return length;
      }
    }
    return 0;
  }

  /** Steps along d so as to raise f = c'v/μ + B(v), whose slope there is norm². Gives the length. */
  raiseObjective(d: Vector, norm: number, c: Vector, mu: number): number {
    const slope = norm * norm;
    let length = this.longestStep(d, norm, TUNING.fraction.corrector);
    for (let tries = 0; tries < MOST_BACKTRACKS; tries++) {
      const change = this.tryStep(d, length, c);
      const gain = change.objective / mu + change.barrier;
      if (gain >= SUFFICIENT_GAIN * length * slope) {
        this.barrier.acceptTrial();
        return length;
      }
      // The peak of the parabola through what is known.
      length = gain > -Infinity ? (slope * length ** 2) / (2 * (slope * length - gain)) : length / 2;
    }
    return 0;
  }

  /** Sets r to zero if S hardly feels it. A step to r = 0 has norm 1 at least, which a small trust radius never allows. */
  dropNegligibleR(): void {
    const { barrier } = this;
    const { m, point } = barrier;
    if (point[m] === 0 || this.trustRadius > SMALL_RADIUS) return;
    const d = new Float64Array(m + 1).fill(-point[m], m);
    if (barrier.distanceToBoundary("current", d, 2 * NEGLIGIBLE_R) >= NEGLIGIBLE_R)
      barrier.moveTo(point.with(m, 0));
  }

  /** To the boundary, which includes r = 0. */
  private distance(from: "current" | "trial", d: Vector, enough: number): number {
    const { barrier } = this;
    const r = (from === "trial" ? barrier.trial : barrier.point)[barrier.m];
    return barrier.distanceToBoundary(
      from,
      d,
      d[barrier.m] < 0 ? Math.min(enough, -r / d[barrier.m]) : enough,
    );
  }

  /** Within the trust region, and short of the boundary; but r may overshoot zero, so that it lands there. */
  private longestStep(d: Vector, norm: number, fraction: number): number {
    const { m, point } = this.barrier;
    const wanted = Math.min(1, this.trustRadius / norm, d[m] < 0 ? (-1.01 * point[m]) / d[m] : 1);
    return Math.min(wanted, fraction * this.barrier.distanceToBoundary("current", d, wanted / fraction));
  }

  /** Makes v + length·d the trial point, and gives the changes in c'v and in B. */
  private tryStep(d: Vector, length: number, c: Vector): { objective: number; barrier: number } {
    const { barrier } = this;
    const { m, point } = barrier;
    const v = combination(1, point, length, d);
    v[m] = Math.max(0, v[m]);
    // Where r reaches zero it is gone for good, and its logarithm with it.
    const change = barrier.tryPoint(v) - barrier.value + (v[m] > 0 ? Math.log(v[m] / point[m]) : 0);
    return { objective: dot(c, combination(1, v, -1, point)), barrier: change };
  }
}
