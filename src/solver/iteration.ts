// The dual-scaling iteration. With v = (y, r) and c = (b, −Γ), it follows the maximisers of
//
//     f(v) = c'v/μ + B(v),    B = ln det(C − A'y + rI) + ln r + Σ ln(1 − y_i²/u_i²)
//
// as μ falls. Newton's direction for any μ is d(μ) = d₁/μ − d₂, where H·d₁ = c and H·d₂ = q = −∇B.
// It defines a primal point X(μ) = μW(S − ΔS)W, which is feasible exactly when v − d(μ) is interior.
import { combination, dot, scaled, type Vector } from "../linalg/vector.ts";
import type { Barrier } from "./barrier.ts";
import type { NewtonSystem } from "./newton.ts";
import { TUNING } from "./tuning.ts";

/** All that it takes to form a feasible X later. */
export interface PrimalPoint {
  readonly v: Vector;
  readonly q: Vector;
  readonly d: Vector;
  readonly mu: number;
  /** Its objective z̄ = c'v + μ(N + q'd), an upper bound on the optimum. */
  readonly bound: number;
}

export interface Start {
  readonly mu: number;
  /** A guess at an upper bound, from which μ is steered until a true one is found. */
  readonly bound: number;
  /** Γ, the price of r, which also bounds tr X. */
  readonly penalty: number;
}

/** The Newton directions at one point, for all μ. */
interface Directions {
  readonly q: Vector;
  readonly d1: Vector;
  readonly d2: Vector;
}

export class DualScaling {
  mu: number;
  /** z̄. */
  bound: number;
  /** The last predictor's length, as a share of the Newton step, and that step's local norm ‖P‖. */
  step = 0;
  centrality = 0;
  trustRadius = Infinity;
  /** The latest points at which X was feasible, the newest last. */
  readonly primalPoints: PrimalPoint[] = [];
  readonly c: Vector;
  private readonly barrier: Barrier;
  private readonly newton: NewtonSystem;

  /** Starts from the barrier's current point. */
  constructor(barrier: Barrier, newton: NewtonSystem, b: Vector, start: Start) {
    this.barrier = barrier;
    this.newton = newton;
    this.c = new Float64Array(b.length + 1);
    this.c.set(b);
    this.c[b.length] = -start.penalty;
    this.mu = start.mu;
    this.bound = start.bound;
  }

  get r(): number {
    return this.barrier.point[this.barrier.m];
  }

  /** c'v, a lower bound on the optimum. */
  get objective(): number {
    return dot(this.c, this.barrier.point);
  }

  get gap(): number {
    return this.bound - this.objective;
  }

  /** Whether z̄ belongs to a feasible X, and is no mere guess. */
  get isBounded(): boolean {
    return this.bound === this.primalPoints.at(-1)?.bound;
  }

  /** N, the barrier's degree: on the central path the gap is Nμ. */
  get degree(): number {
    return Math.max(1, this.barrier.order + 2 * this.barrier.m + (this.r > 0 ? 1 : 0));
  }

  /** One iteration, which needs to close the gap no further than `enough`. False on breakdown. */
  iterate(enough: number): boolean {
    const directions = this.newtonDirections();
    if (!directions) return false;
    this.lowerMu(directions);
    const infeasible = this.r > 0;
    this.predict(directions);
    if (infeasible === this.r > 0) this.correct(directions.d1, enough);
    if (this.gap <= 0) this.bound = this.objective + 2 * this.degree * this.mu;
    this.mu = Math.min(this.mu, this.gap / this.degree);
    return true;
  }

  /** Carries on after the box has widened, with Γ multiplied by `factor`. No X found so far counts any more. */
  resume(factor: number, boxCost: number): void {
    const { m } = this.barrier;
    this.c[m] *= factor;
    const gap = Math.max(this.degree * this.mu, boxCost - this.c[m] * this.r);
    this.primalPoints.length = 0;
    this.mu = gap / this.degree;
    this.bound = this.objective + gap;
  }

  private newtonDirections(): Directions | undefined {
    const q = this.newton.gradient(true);
    if (!this.newton.update("step")) return undefined;
    const d1 = this.newton.solve(this.c, "step");
    const d2 = this.newton.solve(q, "step");
    return Number.isFinite(dot(this.c, d1) + dot(q, d2)) ? { q, d1, d2 } : undefined;
  }

  /** d(μ), and its squared local norm P² = d'Hd. */
  private direction({ q, d1, d2 }: Directions, mu: number): [d: Vector, squaredNorm: number] {
    const d = combination(1 / mu, d1, -1, d2);
    return [d, dot(d, combination(1 / mu, this.c, -1, q))];
  }

  /** Looks for a feasible X, and takes μ down to about the least value at which X would stay so. */
  private lowerMu(directions: Directions): void {
    const { barrier, mu, degree } = this;
    const [d] = this.direction(directions, mu);
    const a = this.stepBackward(d);
    if (a === 1) this.recordPrimal(directions, mu);

    const towardsSmallerMu = scaled(-a / mu, directions.d1);
    const room =
      a > 0 ? barrier.distanceToBoundary("trial", towardsSmallerMu, TUNING.greatestMuReduction) : 0;
    const rRoom =
      towardsSmallerMu[barrier.m] < 0 ? (a * d[barrier.m] - this.r) / towardsSmallerMu[barrier.m] : room;
    const least = mu / (1 + TUNING.backwardFraction * Math.min(room, rRoom));
    if (a === 1 && TUNING.tighten && this.isInterior(this.direction(directions, least)[0], -1))
      this.recordPrimal(directions, least);

    const average = this.gap / degree;
    this.mu = Math.max(a * least + (1 - a) * average, average / TUNING.rho);
    if (this.direction(directions, this.mu)[1] < TUNING.centred ** 2) this.mu /= 10;
  }

  /** The share a ≤ 1 of −d that stays interior. It leaves v − a·d as the trial point. */
  private stepBackward(d: Vector): number {
    if (this.isInterior(d, -1)) return 1;
    const { m } = this.barrier;
    const distance = this.barrier.distanceToBoundary("current", scaled(-1, d), 1);
    let a = TUNING.backwardFraction * Math.min(distance, d[m] > 0 ? this.r / d[m] : 1);
    for (let tries = 0; tries < TUNING.mostBacktracks; tries++, a *= 0.8 ** tries) {
      if (this.isInterior(d, -a)) return a;
    }
    return 0;
  }

  private isInterior(d: Vector, length: number): boolean {
    return this.barrier.tryPoint(combination(1, this.barrier.point, length, d)) > -Infinity;
  }

  private recordPrimal(directions: Directions, mu: number): void {
    const { q } = directions;
    const v = this.barrier.point;
    const [d] = this.direction(directions, mu);
    const gap = mu * (this.degree + dot(q, d));
    if (!(gap > 0)) return;
    if (this.primalPoints.at(-1)?.v === v) {
      if (gap >= this.gap) return;
      this.primalPoints.pop();
    }
    this.bound = this.objective + gap;
    this.primalPoints.push({ v, q, d, mu, bound: this.bound });
    if (this.primalPoints.length > TUNING.primalPointsKept) this.primalPoints.shift();
  }

  /** Steps along d(μ), as far as lowers the potential ψ = ρ·ln(z̄ − c'v) − B(v), with ρ = gap/μ. */
  private predict(directions: Directions): void {
    const [d, squaredNorm] = this.direction(directions, this.mu);
    const norm = Math.sqrt(Math.abs(squaredNorm));
    const { gap } = this;
    const required = norm < 0.5 ? 0 : TUNING.potentialDecrease;
    this.centrality = norm;
    this.step = this.longestStep(d, norm, 1);
    for (let tries = 0; tries < TUNING.mostBacktracks; tries++, this.step *= 0.3) {
      const { objective, barrier } = this.tryStep(d, this.step);
      const decrease = barrier - (gap / this.mu) * Math.log1p(Math.max(-1, -objective / gap));
      if (barrier > -Infinity && (decrease >= required || this.step * norm < 1e-3)) {
        this.barrier.acceptTrial();
        return;
      }
    }
    this.step = 0;
  }

  /** Further steps with the same H, each at a slightly lower μ. They say nothing about X, so z̄ stays. */
  private correct(d1: Vector, enough: number): void {
    const { c, degree } = this;
    const infeasible = this.r > 0;
    let length = 1;
    for (
      let left = this.correctorCount();
      left > 0 && infeasible === this.r > 0 && this.gap > enough;
      left--
    ) {
      const q = this.newton.gradient(false);
      const d2 = this.newton.solve(q, "stale");
      if (dot(c, d2) > 0) this.mu = Math.min(this.mu, dot(c, d1) / dot(c, d2));
      this.mu *= degree / (degree + Math.sqrt(degree));
      const [d, slope] = this.direction({ q, d1, d2 }, this.mu);
      if (!(slope > TUNING.centred ** 2)) return;
      length = this.searchLine(d, slope, this.longestStep(d, Math.sqrt(slope), length));
      if (length < 1e-4) return;
    }
  }

  /** Takes a step that raises f by a tenth of what its slope promises, by quadratic interpolation. */
  private searchLine(d: Vector, slope: number, longest: number): number {
    for (let tries = 0, length = longest; tries < TUNING.mostBacktracks; tries++) {
      const { objective, barrier } = this.tryStep(d, length);
      const gain = objective / this.mu + barrier;
      if (gain >= 0.1 * length * slope) {
        this.barrier.acceptTrial();
        return length;
      }
      length = gain > -Infinity ? (slope * length ** 2) / (2 * (slope * length - gain)) : length / 2;
    }
    return 0;
  }

  /** As many correctors as cost about what a new H does. */
  private correctorCount(): number {
    const { costs } = this.barrier;
    const { update, staleSolve } = this.newton.schur.costs;
    if (staleSolve === Infinity) return 0;
    const affordable = (costs.hessian + update + 2 * costs.corrector) / (costs.corrector + staleSolve + 1);
    return Math.min(TUNING.mostCorrectors, Math.floor(TUNING.correctorShare * affordable));
  }

  /** Within the trust region, and short of the boundary; but r may overshoot zero, so that it lands there. */
  private longestStep(d: Vector, norm: number, limit: number): number {
    const { m } = this.barrier;
    const fraction = TUNING.forwardFraction;
    const wanted = Math.min(limit, this.trustRadius / norm, d[m] < 0 ? (-1.01 * this.r) / d[m] : Infinity);
    return Math.min(wanted, fraction * this.barrier.distanceToBoundary("current", d, wanted / fraction));
  }

  /** Makes v + length·d the trial point, and gives the changes in c'v and in B. */
  private tryStep(d: Vector, length: number): { objective: number; barrier: number } {
    const { barrier, r } = this;
    const { m } = barrier;
    const v = combination(1, barrier.point, length, d);
    v[m] = Math.max(0, v[m]);
    // Where r reaches zero it is gone for good, and its logarithm with it.
    const change = barrier.tryPoint(v) - barrier.value + (v[m] > 0 ? Math.log(v[m] / r) : 0);
    return { objective: dot(this.c, combination(1, v, -1, barrier.point)), barrier: change };
  }
}
