// The dual-scaling iteration. With v = (y, r) and c = (b, −Γ), it follows the maximisers of
//
//     f(v) = c'v/μ + B(v),    B = ln det(C − A'y + rI) + ln r + Σ ln(1 − y_i²/u_i²)
//
// as μ falls. Newton's direction for any μ is d(μ) = d₁/μ − d₂, where H·d₁ = c and H·d₂ = q = −∇B.
// It defines a primal point X(μ) = μW(S − ΔS)W, which is feasible exactly when v − d(μ) is interior.
import { combination, dot, scaled, type Vector } from "../../linalg/vector.ts";
import type { Barrier } from "../barrier/barrier.ts";
import type { Step } from "../result.ts";
import { LineSearch } from "./line-search.ts";
import type { NewtonSystem } from "./newton.ts";
import { Pace } from "./pace.ts";
import { SecantHessian, type Solved } from "./secant.ts";
import { TUNING } from "./tuning.ts";

/** All that it takes to form a feasible X later. */
export interface PrimalPoint {
  readonly v: Vector;
  readonly c: Vector;
  readonly q: Vector;
  readonly d: Vector;
  readonly mu: number;
  /** The μ that v was led to. X's own is lower. */
  readonly centre: number;
  /** Its objective z̄, an upper bound on the optimum. */
  readonly bound: number;
  /** The part of that which pays for the box. */
  readonly boxCost: number;
}

export interface Start {
  readonly mu: number;
  /** A guess at an upper bound, from which μ is steered until a true one is found. */
  readonly bound: number;
  /** Γ, the price of r, which also bounds tr X. */
  readonly penalty: number;
  /** Whether it is meant to be near the optimum. */
  readonly isWarm: boolean;
}

/** The Newton directions at one point, for all μ. */
interface Directions {
  readonly v: Vector;
  readonly q: Vector;
  readonly d1: Vector;
  readonly d2: Vector;
}

export class DualScaling {
  c: Vector;
  mu: number;
  /** z̄. */
  bound: number;
  /** The last predictor's length, as a share of the Newton step, and that step's local norm ‖P‖. */
  step = 0;
  centrality = 0;
  /** The latest points at which X was feasible, the newest last. */
  readonly primalPoints: PrimalPoint[] = [];
  readonly search: LineSearch;
  /** Told of each step taken: its length as a share of the Newton step, and that step's local norm. */
  onStep: ((kind: Step["kind"], step: number, centrality: number) => void) | undefined;
  private readonly barrier: Barrier;
  private readonly newton: NewtonSystem;
  private readonly hessian: SecantHessian;
  /** The iterations in a row at which y was feasible and X was not. */
  private misses = 0;
  /** μ need not fall below this, and H is worse conditioned the further it falls. */
  private floor = 0;
  /** The primal point last backed off to. Each serves once, or the iteration could cycle. */
  private retreatedTo: PrimalPoint | undefined;

  /** Starts from the barrier's current point. */
  constructor(barrier: Barrier, newton: NewtonSystem, b: Vector, start: Start) {
    this.barrier = barrier;
    this.newton = newton;
    this.hessian = new SecantHessian(barrier.engine, b.length + 1, TUNING.correctors.most);
    this.search = new LineSearch(barrier);
    this.c = Float64Array.from([...b, -start.penalty]);
    this.mu = start.mu;
    this.bound = start.bound;
  }

  /** One iteration, which needs to close the gap no further than `enough`. False on breakdown. */
  iterate(enough: number): boolean {
    this.floor = enough / (TUNING.overshoot * this.degree);
    const directions = this.newtonDirections();
    if (!directions) return false;
    const arrival = this.mu;
    this.chooseMu(directions, this.seekPrimal(directions));
    this.predict(directions);
    if (this.hasOutrunPath(arrival) && this.backOff(arrival)) return true;
    this.correct(directions, enough);
    this.search.dropNegligibleR();
    if (this.gap <= 0) this.guessBound(Math.max(-this.gap, this.degree * this.mu));
    if (!this.isJammed) this.mu = Math.min(this.mu, this.gap / this.degree);
    return true;
  }

  /** X stays feasible when its bound grows, so z̄ still holds. */
  raisePenalty(factor: number): void {
    this.c = this.c.with(-1, -factor * this.penalty);
  }

  /** No X found so far is feasible for the wider box, so z̄ becomes a guess: that the objective gains `gain`. */
  widenBox(factor: number, gain: number): void {
    this.barrier.widenBox(factor);
    this.bound += gain;
    this.mu = Math.max(this.mu, this.gap / this.degree);
    this.primalPoints.length = this.misses = 0;
  }

  get r(): number {
    return this.barrier.point[this.barrier.m];
  }

  get penalty(): number {
    return -this.c[this.barrier.m];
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

  /** N: on the central path the gap is Nμ. */
  private get degree(): number {
    const { order, box, point } = this.barrier;
    return Math.max(1, order + box.degree(point) + (this.r > 0 ? 1 : 0));
  }

  /** Pressed against a curved boundary, where steps are short. Then μ is held up until the point is centred. */
  private get isJammed(): boolean {
    return this.misses >= TUNING.missesWhenJammed;
  }

  private newtonDirections(): Directions | undefined {
    const q = this.newton.gradient(true);
    if (!this.newton.update("step")) return undefined;
    const d1 = this.newton.solve(this.c, "step");
    // Near the path d(μ) is far shorter than its two parts. Solving for it keeps an inexact solve relative to it.
    const d = this.newton.solve(combination(1 / this.mu, this.c, -1, q), "step");
    const d2 = combination(1 / this.mu, d1, -1, d);
    return Number.isFinite(dot(this.c, d1) + dot(q, d2)) ? { v: this.barrier.point, q, d1, d2 } : undefined;
  }

  /** d(μ), and its local norm ‖P‖ = √(d'Hd). */
  private direction({ q, d1, d2 }: Omit<Directions, "v">, mu: number): { d: Vector; norm: number } {
    const d = combination(1 / mu, d1, -1, d2);
    return { d, norm: Math.sqrt(Math.max(0, dot(d, combination(1 / mu, this.c, -1, q)))) };
  }

  /** The μ that minimises ‖P‖: the one whose centre is nearest. */
  private nearestMu({ d1, d2 }: Pick<Directions, "d1" | "d2">): number {
    const mu = dot(this.c, d1) / dot(this.c, d2);
    return mu > 0 ? mu : Infinity;
  }

  /** Looks for a feasible X, lowering z̄ if there is one. Gives the μ that X's feasibility suggests. */
  private seekPrimal(directions: Directions): number {
    const { mu, search } = this;
    const a = search.backward(this.direction(directions, mu).d);
    // From v − a·d(μ), the point v − a·d(μ/(1 + θ)) lies θ further along −a·d₁/μ.
    const reach = a > 0 ? search.furtherBackward(scaled(-a / mu, directions.d1)) : 0;
    const least = Math.max(mu / (1 + reach), Math.min(mu, this.floor));
    if (a === 1) {
      const reached = search.isInterior(this.direction(directions, least).d, -1);
      this.recordPrimal(directions, reached ? [mu, least] : [mu]);
    }
    this.misses = a === 1 || this.r > 0 ? 0 : this.misses + 1;
    // A guess that is too low would drag μ down with the gap, and jam the point against the boundary.
    if (!this.isBounded && this.r === 0) this.guessBound(this.degree * mu);
    return a * least + ((1 - a) * this.gap) / this.degree;
  }

  private chooseMu(directions: Directions, suggested: number): void {
    const { isJammed } = this;
    const rho = isJammed ? TUNING.rho.jammed : TUNING.rho.usual;
    let mu = Math.max(suggested, this.gap / (rho * this.degree));
    // A guessed gap may be far too large, and would then send the point outwards.
    if (!this.isBounded) mu = Math.min(mu, (isJammed ? TUNING.guessedGap : 1) * this.nearestMu(directions));
    // After a miss z̄ is stale, and its gap would throw away all that the correctors have gained since.
    if (this.misses > 0)
      mu = Math.min(mu, (isJammed ? TUNING.retreat : 1) * Math.max(this.mu, this.nearestMu(directions)));
    if (!isJammed && this.direction(directions, mu).norm < TUNING.centred) mu /= 10;
    this.mu = Math.max(mu, this.floor);
  }

  private guessBound(gap: number): void {
    this.bound = Math.max(this.bound, this.objective + TUNING.guessedGap * gap);
  }

  /** Keeps the best X(μ) among those known to be feasible. Its gap is μ(N + q'd), with the box's share apart. */
  private recordPrimal(directions: Directions, feasible: readonly number[]): void {
    const { v, q } = directions;
    const { order, box } = this.barrier;
    const [best] = feasible
      .map((mu): PrimalPoint => {
        const { d } = this.direction(directions, mu);
        const gap = mu * (order + (this.r > 0 ? 1 : 0) + dot(q, d)) + box.gapShare(v, d, mu);
        const bound = this.objective + gap;
        return { v, c: this.c, q, d, mu, centre: this.mu, bound, boxCost: box.cost(v, d, mu) };
      })
      .filter(({ bound }) => bound > this.objective)
      .sort((a, b) => a.bound - b.bound);
    if (!best) return;
    this.bound = best.bound;
    this.primalPoints.push(best);
    if (this.primalPoints.length > TUNING.primalPointsKept) this.primalPoints.shift();
  }

  private predict(directions: Directions): void {
    const { d, norm } = this.direction(directions, this.mu);
    this.centrality = norm;
    this.step = this.search.lowerPotential(d, norm, this.c, this.mu, this.gap);
    this.onStep?.("predictor", this.step, norm);
  }

  /** Whether the point came near the last μ too early: there it has no X, and H gives no step worth the name. */
  private hasOutrunPath(mu: number): boolean {
    const { step, floors } = TUNING.outrun;
    return this.misses > 0 && this.step < step && mu < floors * this.floor;
  }

  /**
   * Goes part of the way back to the last point that had an X. The segment is interior, and S's small eigenvalues,
   * which are of the order of μ, are about linear along it. So the share √(μ/μ₀) leads to about √(μμ₀): half the
   * digits are kept, and H is well enough conditioned to centre. False if there is no such point well behind.
   */
  private backOff(mu: number): boolean {
    const { barrier } = this;
    const last = this.primalPoints.at(-1);
    if (!last || last === this.retreatedTo || this.r > 0 || last.v[barrier.m] > 0) return false;
    const share = Math.sqrt(mu / last.centre);
    if (share > TUNING.outrun.greatestShare) return false;
    barrier.moveTo(combination(1 - share, barrier.point, share, last.v));
    this.mu = (1 - share) * mu + share * last.centre;
    this.retreatedTo = last;
    this.misses = 0;
    return true;
  }

  /**
   * Quasi-Newton steps on the factor of H, each at a slightly lower μ. They need only gradients, and so cost
   * far less than a new H. They say nothing about X, so z̄ stays.
   */
  private correct({ v, q }: Directions, enough: number): void {
    const { c, degree, barrier, newton, hessian } = this;
    // Once r has vanished, H describes another problem.
    const goesOn = (): boolean => this.gap > enough && !(this.r === 0 && v[barrier.m] > 0);
    const count = newton.correctorsAffordable();
    if (!goesOn()) return;

    const stale = (p: Vector): Solved => ({ p, d: newton.solve(p, "stale") });
    const objective = stale(c);
    hessian.reset(v, stale(q));
    const pace = new Pace(degree, this.mu, this.floor, !this.isJammed && newton.schur.staleSolvesAreClose);
    const falling = (1 - TUNING.centringShare) * count;
    for (let k = 0; k < count && goesOn(); k++) {
      const gradient = stale(newton.gradient(false));
      hessian.observe(barrier.point, gradient);
      const [d1, d2] = [hessian.solve(objective), hessian.solve(gradient)];
      if (k < falling || this.r > 0) this.mu = pace.next(this.mu, this.nearestMu({ d1, d2 }));
      const { d, norm } = this.direction({ q: gradient.p, d1, d2 }, this.mu);
      const length = pace.isWorthStep(norm) ? this.search.raiseObjective(d, norm, c, this.mu) : 0;
      if (length > 0) this.onStep?.("corrector", length, norm);
      if (length < TUNING.shortestCorrector) return;
      pace.observe(length);
    }
  }
}
