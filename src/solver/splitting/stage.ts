import { coneOf } from "../../cones/registry.ts";
import { combination, norm, scaled, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix } from "../../problem/problem.ts";
import { type Ending, isInterruption, type Judge, type Method, type RunContext } from "../method.ts";
import { errorSought } from "../options.ts";
import { gapScale, type Reduction } from "../presolve/reduction.ts";
import type { Iteration } from "../result.ts";
import { FLOPS_PER, stepFlops } from "./cost.ts";
import { Admm } from "./iteration.ts";
import { Pace } from "./pace.ts";
import { PackedProblem } from "./packed.ts";
import { RaySearch } from "./rays.ts";
import { Scaling } from "./scaling.ts";

/** The steps in an iteration. A slow solve has longer ones, so that the iteration limit leaves it room. */
export const STEPS = { early: 10, late: 50, lateFrom: 1000 };

/** The scale is adapted after this many steps, or this share of all so far, or when that costs this share of the time. */
const ADAPTATION = { steps: 20, share: 0.1, cost: 0.25 };

/** A residual that keeps this share of its size from one adaptation to the next may be a ray. */
const STAGNANT = 0.9;

/** Up to this multiple of its tolerance, the dual residual may hide an S that is feasible enough. */
const RESIDUAL_OVER_VIOLATION = 30;

/** The error of a ray that leaves no doubt. */
const RAY_SOUGHT = 1e-12;

/** Once the margin is below this, a point that is optimal will do, though a more accurate one would be welcome. */
const LEAST_MARGIN = 1e-3;

/** A proof of a bound needs S this far inside its cone, relative to C. These multiples of the shift are tried. */
const ROOM_FOR_PROOF = 1e-10;
const SHIFTS = [1.5, 30];

/** Of the presolved problem, whose largest data are about 1. */
interface Measures {
  readonly primal: number;
  readonly dual: number;
  readonly primalResidual: number;
  readonly dualResidual: number;
  /** The larger of C•X − b'y and X•S, in size and relative to the objective. */
  readonly gap: number;
}

/** The splitting method on a presolved problem. Its methods speak in the user's units. */
export class SplittingStage implements Method {
  readonly notes = ["Solving by splitting, which takes eigenvalues in place of a Schur matrix."];
  private readonly context: RunContext;
  private readonly reduction: Reduction;
  private readonly judge: Judge;
  private readonly admm: Admm;
  private readonly scaling: Scaling;
  private readonly rays: RaySearch;
  private readonly pace: Pace;
  /** What factoring AA' costs, in steps. */
  private readonly factorSteps: number;
  private steps = 0;
  /** ‖C‖, which the infeasibility tolerance is relative to. */
  private readonly objectiveNorm: number;
  private measures: Measures;
  private adapted = { steps: 0, residual: Infinity };
  /** The share of the tolerances that is aimed at. It falls when the user's data show larger errors than the presolved. */
  private margin = 1;
  private offeredAt = -1;

  /** `budget` is the flops in which another method would solve the problem, if there is one to take over. */
  constructor(context: RunContext, reduction: Reduction, judge: Judge, budget: number) {
    const { engine, timings, y0 } = context;
    const admm = new Admm(engine, new PackedProblem(engine, reduction.problem), timings, budget);
    const flops = stepFlops(reduction.problem) + FLOPS_PER.factorEntry * admm.equations.entries;
    this.context = context;
    this.reduction = reduction;
    this.judge = judge;
    this.admm = admm;
    this.objectiveNorm = norm(admm.problem.c) || 1;
    this.scaling = new Scaling(engine, admm, reduction.problem);
    this.rays = new RaySearch(engine, admm, this.scaling, reduction, judge);
    this.pace = new Pace(budget / flops);
    this.factorSteps = admm.equations.factorFlops / flops;
    if (y0) admm.startFrom(scaled(this.scaling.sigma, reduction.reduceY(y0)));
    else admm.restart();
    // At x = 0 the two objectives can agree by accident.
    this.measures = { ...this.measure(), gap: 1 };
  }

  advance(): boolean {
    const { admm } = this;
    this.adaptIfDue();
    const count = this.steps < STEPS.lateFrom ? STEPS.early : STEPS.late;
    for (let step = 0; step < count; step++) admm.step();
    this.steps += count;
    const measures = this.measure();
    if (!Object.values(measures).every(Number.isFinite)) return false;
    this.measures = measures;
    const distance = this.distance();
    this.pace.observe(
      this.steps,
      Math.min(distance, this.rays.error / RAY_SOUGHT),
      this.context.options.gapTolerance,
    );
    if (distance <= this.margin) this.offerIfFeasible();
    return true;
  }

  ending(): Ending | undefined {
    const isFeasible = this.measures.dualResidual <= this.violationAllowed();
    if (isFeasible && this.record().dual > this.context.options.dualBound) return "dual-bound";
    if (this.judge.isSatisfied || (this.judge.isConclusive && this.margin < LEAST_MARGIN)) return "converged";
    return this.judge.hasRoughRay || this.pace.isTooSlow || !this.admm.equations.isAffordable
      ? "small-steps"
      : undefined;
  }

  conclude(ending: Ending): void {
    if (this.offeredAt === this.steps) return;
    if (ending === "breakdown") this.admm.startFrom(new Float64Array(this.admm.y.length));
    this.offer(this.violation(), !isInterruption(ending));
  }

  remedy(): undefined {
    return undefined;
  }

  record(): Omit<Iteration, "iteration"> {
    const { primal, dual, primalResidual, dualResidual, gap } = this.measures;
    const { primalScale, slackScale, offset } = this.reduction;
    return {
      method: "splitting",
      primal: primalScale * slackScale * primal + offset,
      dual: primalScale * slackScale * dual + offset,
      infeasibility: slackScale * dualResidual,
      mu: 0,
      step: 1,
      centrality: primalResidual,
      gap,
    };
  }

  y(): Vector {
    return this.reduction.restoreY(scaled(1 / this.scaling.sigma, this.admm.y), false);
  }

  X(): BlockMatrix {
    const { admm, scaling, reduction } = this;
    const x = scaling.unscaledX(admm.x);
    admm.combine(x, reduction.primalScale, x);
    return reduction.restoreX(admm.problem.unpack(x), false);
  }

  private adaptIfDue(): void {
    const { admm, scaling, steps, adapted } = this;
    const wait = Math.max(
      ADAPTATION.steps,
      ADAPTATION.share * adapted.steps,
      this.factorSteps / ADAPTATION.cost,
    );
    if (steps < adapted.steps + wait) return;
    this.context.timings.measure("rescaling", () => {
      const residual = Math.max(this.measures.primalResidual, this.measures.dualResidual);
      admm.drifts = residual > STAGNANT * adapted.residual && this.rays.examine();
      scaling.adapt();
      this.adapted = { steps, residual };
    });
  }

  private measure(): Measures {
    const { admm, scaling } = this;
    const { b, c } = admm.problem;
    const normOf = (vector: Vector): number => Math.sqrt(admm.dot(vector, vector));
    const [primal, dual, product] = [
      admm.dot(c, admm.x),
      admm.dot(b, admm.y),
      admm.dot(admm.slack, admm.x),
    ].map((value) => value / scaling.sigma);
    return {
      primal,
      dual,
      primalResidual: normOf(admm.primalResidual()),
      dualResidual: normOf(scaling.unscaledSlack(admm.residual)),
      gap:
        Math.max(Math.abs(primal - dual), Math.abs(product)) /
        gapScale(this.reduction, dual, this.context.options.gapTolerance),
    };
  }

  /** The factor by which the errors must yet fall to meet the tolerances. */
  private distance(): number {
    const { options } = this.context;
    const { primalResidual, dualResidual, gap } = this.measures;
    return Math.max(
      gap / options.gapTolerance,
      (2 * primalResidual) / errorSought(options),
      dualResidual / Math.max(RESIDUAL_OVER_VIOLATION * this.violationAllowed(), Number.EPSILON),
    );
  }

  private violationAllowed(): number {
    const { options } = this.context;
    return Math.min(errorSought(options), options.infeasibilityTolerance * this.objectiveNorm);
  }

  /** r: how far C − A'y is outside its cone. */
  private violation(): number {
    const { problem, slack } = this.admm;
    const S = problem.unpack(this.scaling.unscaledSlack(slack));
    return this.context.timings.measure("verifying", () =>
      problem.blocks.reduce(
        (worst, block, k) => Math.max(worst, coneOf(block).violation(block, S[k], this.context.engine)),
        0,
      ),
    );
  }

  private offerIfFeasible(): void {
    const { judge } = this;
    const { options } = this.context;
    const violation = this.violation();
    if (violation > this.violationAllowed()) return;
    this.offer(violation, true);
    if (!judge.isSatisfied)
      this.margin *= Math.max(0.01, Math.min(0.5, errorSought(options) / judge.bestError));
  }

  private offer(violation: number, isSettled: boolean): void {
    this.offeredAt = this.steps;
    this.judge.offer({
      y: this.y(),
      X: this.X(),
      gap: this.measures.gap,
      infeasibility: this.reduction.slackScale * violation,
      relativeInfeasibility: violation / this.objectiveNorm,
      isResidual: true,
      boundCost: 0,
      isSettled,
      diverges: false,
      interiorPoints: this.shiftedInside(violation),
    });
  }

  /** y, moved so that S gains a little over r times the identity, as far as any y can do that. */
  private shiftedInside(violation: number): Vector[] {
    const { admm, scaling, reduction } = this;
    const direction = scaling.nearestToCenter();
    const shift = violation + ROOM_FOR_PROOF * this.objectiveNorm;
    return SHIFTS.map((factor) =>
      reduction.restoreY(combination(1 / scaling.sigma, admm.y, -factor * shift, direction), false),
    );
  }
}
