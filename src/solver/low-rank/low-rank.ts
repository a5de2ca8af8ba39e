// The low-rank method: X = VV' for a V of few columns, with a y read off V and proved by factoring its S.
// docs/low-rank.md gives the mathematics.

import { seededRandom } from "../../linalg/random.ts";
import type { Vector } from "../../linalg/vector.ts";
import { type BlockFactor, productOf } from "../../problem/factor.ts";
import type { BlockMatrix } from "../../problem/problem.ts";
import { type Ending, isInterruption, type Judge, type Method, type RunContext } from "../method.ts";
import type { Iteration } from "../result.ts";
import { Prover } from "../verify/factored.ts";
import { Descent } from "./descent.ts";
import { Layout } from "./layout.ts";
import { Point } from "./point.ts";
import { firstRank, nextRank, vectorBytes } from "./rank.ts";
import { Spheres } from "./spheres.ts";
import type { DiagonalForm } from "./structure.ts";
import { DIAMETER } from "./sweeps.ts";

/** Shares of the tolerance: the gap that a proof is tried for, and the estimate at which it is first tried. */
const PROVED_GAP = 0.9;
const ESTIMATED_GAP = 0.7;

/** Under a looser tolerance than this, a shift near the estimate is tried first, for a better bound. */
const SMALL_GAP = 1e-6;

/** A balance's residual may be this many tolerances. */
const BALANCE_ERROR = 10;

/**
 * Progress is a halving of the gap, or a fall in the objective by a share of the tolerance. The method has stalled if
 * there was none while its work grew by this factor, and by this many sweeps.
 */
const STALL = { share: 0.1, factor: 3, sweeps: 3000 };
const NO_PROGRESS = { error: Infinity, primal: Infinity, passes: 0 };

/** A shift of this many times the estimate means that S is negative on a direction that V lacks. */
const MISSED = 8;
/** V has no column to spare if each direction holds this share of its squared norm. */
const USED_SHARE = 1e-4;
/** How far the rows turn into new columns. */
const SPREAD = 0.2;
const MOST_REMEDIES = 12;

/** Cheap iterations can use up the run's limit before the budget. After this many, another method takes over if it can. */
const MOST_ITERATIONS = 200;

export interface LowRankSettings {
  /** The columns to start with, in place of an estimate. */
  readonly rank?: number;
  /** The arithmetic after which another method would have been quicker. */
  readonly budget?: number;
}

export class LowRank implements Method {
  readonly notes: string[];
  private readonly context: RunContext;
  private readonly judge: Judge;
  private readonly spheres: Spheres;
  private readonly prover: Prover;
  private readonly random = seededRandom(1);
  private descent: Descent;
  /** The flops that are left for this rank and those after it. */
  private budget: number;
  /** The estimate of the shift that S needs, in the units of the spheres. */
  private shift: number;
  /** The shift that the last conclusion needed. */
  private provedShift = 0;
  /** Grows when a proof shows the estimates to be too hopeful. */
  private caution = 1;
  private remedies = 0;
  /** Those that the user's trust radius has not held back. */
  private iterations = 0;
  private step = 0;
  private progress = NO_PROGRESS;

  constructor(context: RunContext, judge: Judge, form: DiagonalForm, settings: LowRankSettings = {}) {
    const { engine, problem, timings, cluster } = context;
    const spheres = new Spheres(form);
    this.context = context;
    this.judge = judge;
    this.spheres = spheres;
    this.budget = settings.budget ?? Infinity;
    this.prover = timings.measure(
      "ordering",
      () => new Prover(engine, problem, vectorBytes(spheres), cluster),
    );
    const rank = settings.rank ?? firstRank(spheres, this.prover.front);
    this.descent = new Descent(
      new Point(engine, new Layout(engine, spheres), rank, this.random),
      spheres.balance?.length,
    );
    this.shift = this.descent.pencil.shift();
    this.notes = [
      `The constraints hold the diagonal of X, so it is sought as VV', starting with ${rank} columns.`,
      ...(context.y0 ? ["The low-rank method does not start from a y, so y0 is not used."] : []),
      ...(cluster ? ["The ranks do not share the low-rank method's work: each does all of it."] : []),
    ];
  }

  record(): Omit<Iteration, "iteration"> {
    const { unit, count } = this.spheres;
    const primal = this.primal();
    const gap = unit * (count * this.shift + this.balanceWeight(this.shift).cost);
    return {
      method: "low-rank",
      primal,
      dual: primal - gap,
      infeasibility: unit * this.shift,
      mu: Math.abs(gap) / count,
      step: this.step,
      centrality: 2 * unit * this.descent.point.residuals.gradient,
      gap: Math.abs(gap) / this.gapScale(),
    };
  }

  ending(): Ending | undefined {
    const { descent, progress } = this;
    const { gapTolerance, dualBound } = this.context.options;
    if (this.record().dual > dualBound && this.isAbove(dualBound)) return "dual-bound";
    if (this.error() * this.caution <= ESTIMATED_GAP * gapTolerance) return "converged";
    const stalled = descent.passes > STALL.factor * progress.passes + STALL.sweeps;
    return stalled || this.isOverBudget() ? "small-steps" : undefined;
  }

  advance(): boolean {
    const { descent } = this;
    const { options, timings } = this.context;
    timings.measure("descending", () => {
      this.step = descent.step(options.trustRadius);
      this.shift = descent.pencil.shift();
    });
    if (options.trustRadius >= DIAMETER) this.iterations++;
    const now = { error: this.error(), primal: this.primal(), passes: descent.passes };
    const fall = (this.progress.primal - now.primal) / this.gapScale();
    if (now.error < this.progress.error / 2 || fall > STALL.share * options.gapTolerance) this.progress = now;
    return true;
  }

  conclude(): void {
    const { shift, y, bound } = this.context.timings.measure("verifying", () => this.prove());
    const { unit, count } = this.spheres;
    const gap = (unit * Math.abs(count * shift + this.balanceWeight(shift).cost)) / this.gapScale();
    this.provedShift = shift;
    this.judge.offerFactored({ y, V: this.V(), bound, gap });
  }

  remedy(ending: Ending): string | undefined {
    const { descent, spheres } = this;
    if (isInterruption(ending) || !this.prover.fits || this.isOverBudget()) return undefined;
    if (++this.remedies > MOST_REMEDIES) return undefined;
    const missed = this.provedShift > MISSED * this.hopedShift() || this.caution > MISSED;
    const rank = nextRank(spheres, descent.point.rank);
    if (rank && descent.pencil.isFull(USED_SHARE) && (missed || ending !== "converged")) {
      this.widen(rank);
      return `S is negative on a direction that V lacks, so V now has ${rank} columns.`;
    }
    if (ending !== "converged") return undefined;
    // The next proof waits until the estimate has halved.
    const { gapTolerance } = this.context.options;
    this.caution = Math.max(
      2 * this.caution,
      (2 * ESTIMATED_GAP * gapTolerance) / (this.error() || gapTolerance),
    );
    return "Factoring S showed the gap to be above its estimate, so the iteration goes on.";
  }

  y(shift = this.shift): Vector {
    return this.spheres.y(this.descent.lambda(), shift, this.balanceWeight(shift).t);
  }

  V(): BlockFactor {
    const { point } = this.descent;
    return this.spheres.factor(point.rank, (p) => point.row(point.layout.rowOf[p]));
  }

  X(): BlockMatrix {
    return productOf(this.context.problem.blocks, this.V());
  }

  /** The iteration draws the eigenvectors on which S is negative out of the new columns' noise. */
  private widen(rank: number): void {
    const { point, passes } = this.descent;
    const wider = new Point(point.engine, point.layout, rank, this.random, point, SPREAD);
    this.budget -= passes * point.flops;
    this.descent = new Descent(wider, this.spheres.balance?.length);
    this.shift = this.descent.pencil.shift();
    this.caution = 1;
    this.progress = NO_PROGRESS;
  }

  private isOverBudget(): boolean {
    const { passes, point } = this.descent;
    return (
      passes * point.flops > this.budget || (this.budget < Infinity && this.iterations > MOST_ITERATIONS)
    );
  }

  private primal(): number {
    return this.spheres.offset + this.spheres.unit * this.descent.objective;
  }

  /** 1 + |objective|, where data that are all small have a smaller 1. */
  private gapScale(): number {
    return Math.min(1, this.spheres.unit) + Math.abs(this.primal());
  }

  /** The estimated gap, or the residual of a balance if that is further from the tolerance. */
  private error(): number {
    const excess = this.descent.multiplier?.excess ?? 0;
    return Math.max(this.record().gap, this.spheres.balanceError(excess) / BALANCE_ERROR);
  }

  private balanceWeight(shift: number): { t: number; cost: number } {
    const { multiplier, pencil } = this.descent;
    return multiplier?.weight(pencil, shift / (4 * this.caution)) ?? { t: 0, cost: 0 };
  }

  /** The shift that leaves this relative gap. */
  private shiftFor(gap: number): number {
    const { unit, count } = this.spheres;
    const room = (gap * this.gapScale()) / unit;
    return (room - Math.abs(this.balanceWeight(room / count).cost)) / count;
  }

  /** The largest shift within the tolerance, which is the likeliest to be proved, unless the estimate is beyond it. */
  private hopedShift(): number {
    return Math.max(this.shiftFor(PROVED_GAP * this.context.options.gapTolerance), 1.2 * this.shift);
  }

  /** The first of a rising series of shifts for which S has a Cholesky factor. */
  private prove(): { shift: number; y: Vector; bound: number | undefined } {
    const { descent, prover, spheres } = this;
    const hoped = this.hopedShift();
    const first = Math.min(hoped, Math.max(2 * this.shift, this.shiftFor(SMALL_GAP)));
    const free = descent.multiplier?.lambdaWithoutPull();
    if (free) {
      const y = spheres.y(descent.lambda(free), first, descent.point.layout.penalty);
      const bound = prover.lowerBound(y, spheres.trace);
      if (bound !== undefined) return { shift: first, y, bound };
    }
    for (let shift = first, growth = 2; ; shift = shift < hoped ? hoped : shift * growth, growth *= 2) {
      const y = this.y(shift);
      const bound = prover.lowerBound(y, spheres.trace);
      if (bound !== undefined || !prover.fits || !(shift < 1e30)) return { shift, y, bound };
    }
  }

  private isAbove(dualBound: number): boolean {
    return (this.prove().bound ?? -Infinity) > dualBound;
  }
}
