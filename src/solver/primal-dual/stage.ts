import { norm, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix } from "../../problem/problem.ts";
import {
  type Ending,
  furtherInside,
  isInterruption,
  type Judge,
  type Method,
  type RunContext,
} from "../method.ts";
import { gapScale, type Reduction } from "../presolve/reduction.ts";
import type { Iteration } from "../result.ts";
import { type Measures, PrimalDual } from "./iteration.ts";
import { type Allowance, NewtonSystem } from "./newton.ts";
import type { Pieces } from "./pieces.ts";
import { Space } from "./space.ts";
import { farStart, unitStart, warmStart } from "./start.ts";

/**
 * In double-doubles, every point within this error is measured, since rounding to doubles may spoil the later ones:
 * on a hard problem X or y grows as the error falls.
 */
const WORTH_MEASURING = 1e-3;

/** It has stalled after this many iterations in which nothing that it watches has fallen by a tenth. */
const PATIENCE = { double: 5, precise: 12 };

/** Once its own error is within the tolerance, the measured one gets this many iterations to follow. */
const EXTRA_ITERATIONS = 12;

/** X or y is tried as a ray once what keeps it from being one is this small beside it, or its objective. */
const NEARLY_A_RAY = 1e-9;

/** With a smaller error than this, a ray leaves room for no feasible point that doubles could hold. */
const SHARP_RAY = 1e-18;

/** The residuals at which a point may be feasible to its own rounding. */
const EXACT_RESIDUAL = 1e-13;

/** With entries this large in the presolved problem, y is taken to grow without end. */
const DIVERGENT = 1e8;

/** A warm start that has not succeeded after this many iterations was too near the boundary. */
const WARM_ITERATIONS = 10;

/** Towards an optimum that is out of reach it can creep without end, and the value is known already. */
const UNREACHABLE_ITERATIONS = 100;

export interface StageSettings {
  readonly precise: boolean;
  /** One of those in start.ts. A warm one is a feasible y, and the μ whose centre it is near. */
  readonly start: "unit" | "far" | { readonly y: Vector; readonly mu: number };
}

interface Point {
  readonly y: Vector;
  /** Times the reduction's primal scale. */
  readonly X: BlockMatrix;
  readonly measures: Measures;
  readonly error: number;
}

/** The primal-dual method on a presolved problem. Its methods speak in the user's units. */
export class PrimalDualStage implements Method {
  readonly notes = [];
  readonly factorFlops: number;
  private readonly context: RunContext;
  private readonly reduction: Reduction;
  private readonly judge: Judge;
  private readonly space: Space;
  /** What the residuals are relative to. */
  private readonly sizes: { readonly b: number; readonly c: number };
  private readonly method: PrimalDual;
  /** Feasible y, each with under a tenth of the gap of the one before. */
  private readonly feasiblePoints: { readonly y: Vector; readonly gap: number }[] = [];
  /** The best point by the method's own errors, unless it has been measured. */
  private unmeasured: Point | undefined;
  private least: number[] = [];
  private readonly start: StageSettings["start"];
  private iterations = 0;
  private idle = 0;
  private extraIterations = 0;

  constructor(
    context: RunContext,
    reduction: Reduction,
    judge: Judge,
    pieces: Pieces,
    { precise, start }: StageSettings,
  ) {
    const { problem, reduceY, primalScale, slackScale } = reduction;
    const space = new Space(context.engine, problem, pieces, precise);
    const newton = new NewtonSystem(space, context);
    const y0 = context.y0 ? reduceY(context.y0) : new Float64Array(problem.b.length);
    const first =
      typeof start === "object"
        ? warmStart(space, reduceY(start.y), start.mu / (primalScale * slackScale))
        : start === "far"
          ? farStart(space, problem, y0)
          : unitStart(space, y0);
    this.context = context;
    this.reduction = reduction;
    this.judge = judge;
    this.space = space;
    this.start = start;
    this.factorFlops = newton.solver.flops;
    this.sizes = { b: Math.max(1, space.norm(space.b)), c: Math.max(1, space.norm(space.minusC)) };
    this.method = new PrimalDual(space, newton, first, typeof start === "object");
    this.unmeasured = this.point();
  }

  advance(): boolean {
    const { method, space } = this;
    const { options, timings } = this.context;
    // A residual e moves the objective by y'e, and R by x'R.
    const beside = (other: Vector, unit = 1): number =>
      Math.min(1, this.gapScale() / (unit * space.norm(other)));
    const negligible = {
      primal: Math.min(options.gapTolerance * beside(method.y), this.residualsAllowed.primal),
      dual: Math.min(options.gapTolerance * beside(method.x, method.primalUnit), this.residualsAllowed.dual),
    };
    if (!timings.measure("primal-dual steps", () => method.iterate(negligible))) return false;
    const point = this.point();
    if (!(point.error < Infinity)) return false;
    this.iterations++;
    this.watch(point);
    if (point.error < (this.unmeasured?.error ?? Infinity)) this.unmeasured = point;
    const isWithinTolerance = point.error <= options.gapTolerance;
    if (isWithinTolerance) this.extraIterations++;
    if (isWithinTolerance || (space.precise && point.error < WORTH_MEASURING)) this.measure(true);
    this.offerRays(point);
    return true;
  }

  ending(): Ending | undefined {
    const { options } = this.context;
    const { dual, infeasibility } = this.record();
    if (infeasibility === 0 && dual > options.dualBound) return "dual-bound";
    if (this.judge.isSatisfied && (this.extraIterations > 0 || this.judge.hasRay)) return "converged";
    if (typeof this.start === "object" && this.iterations >= WARM_ITERATIONS) return "small-steps";
    if (this.judge.liftingFailed && this.iterations >= UNREACHABLE_ITERATIONS) return "small-steps";
    const patience = PATIENCE[this.space.precise ? "precise" : "double"];
    return this.idle >= patience || this.extraIterations > EXTRA_ITERATIONS ? "small-steps" : undefined;
  }

  conclude(ending: Ending): void {
    this.measure(!isInterruption(ending));
  }

  remedy(): undefined {
    return undefined;
  }

  record(): Omit<Iteration, "iteration"> {
    const { measures, mu, step, centrality } = this.method;
    const { primalScale, slackScale, offset } = this.reduction;
    const objectiveScale = primalScale * slackScale;
    return {
      method: "primal-dual",
      primal: objectiveScale * measures.primal + offset,
      dual: objectiveScale * measures.dual + offset,
      infeasibility: slackScale * measures.dualResidual,
      mu: objectiveScale * mu,
      step,
      centrality,
      gap: this.gapOf(measures),
    };
  }

  y(): Vector {
    return this.reduction.restoreY(this.space.rounded(this.method.y), false);
  }

  X(): BlockMatrix {
    return this.reduction.restoreX(this.point().X, false);
  }

  private gapScale({ dual } = this.method.measures): number {
    return gapScale(this.reduction, dual, this.context.options.gapTolerance);
  }

  /** Relative to b, and to c. */
  private get residualsAllowed(): Allowance {
    const { gapTolerance, infeasibilityTolerance } = this.context.options;
    const most = this.judge.wantsExactFeasibility ? EXACT_RESIDUAL : Infinity;
    const dual = Math.max(gapTolerance / 1e3, Math.min(gapTolerance, infeasibilityTolerance));
    return { primal: Math.min(most, gapTolerance), dual: Math.min(most, dual) };
  }

  /** The largest of the gap and its three parts, which may cancel. */
  private gapOf(measures: Measures): number {
    const { complementarity, primalShift, dualShift } = measures;
    const parts = [complementarity + dualShift - primalShift, complementarity, primalShift, dualShift];
    return Math.max(...parts.map(Math.abs)) / this.gapScale(measures);
  }

  private point(): Point {
    const { space, method, sizes } = this;
    const { measures } = method;
    const { primal, dual } = this.residualsAllowed;
    const excess = Math.max(
      measures.primalResidual / sizes.b / primal,
      measures.dualResidual / sizes.c / dual,
    );
    return {
      y: space.rounded(method.y),
      X: space.blocksOf(space.rounded(method.x, method.primalUnit * this.reduction.primalScale)),
      measures,
      error: Math.max(this.gapOf(measures), excess * this.context.options.gapTolerance),
    };
  }

  /** Progress is a fall in any part of the error that is still too large, or towards a ray on either side. */
  private watch({ y, measures }: Point): void {
    const { complementarity, primalResidual, dualResidual } = measures;
    const enough = this.context.options.gapTolerance / 10;
    const watched = [
      ...[complementarity / this.gapScale(), complementarity].map((part) => Math.max(part, enough)),
      ...[primalResidual, dualResidual].map((part) => Math.max(part, this.residualsAllowed.primal / 10)),
      ...this.rayErrors(measures).map((error) => Math.max(error, Number.EPSILON ** 1.5)),
    ];
    const fell = watched.map((value, k) => value < 0.9 * (this.least[k] ?? Infinity));
    this.least = watched.map((value, k) => (fell[k] ? value : this.least[k]));
    this.idle = fell.includes(true) ? 0 : this.idle + 1;
    const gap = this.gapOf(measures);
    if (measures.dualResidual === 0 && gap < (this.feasiblePoints.at(-1)?.gap ?? Infinity) / 10)
      this.feasiblePoints.push({ y, gap });
  }

  /** −A'y = S + R − C is nearly semidefinite if b'y is large, and likewise for X. */
  private rayErrors({ primal, dual, primalResidual, dualResidual }: Measures): [y: number, X: number] {
    const { b, c } = this.sizes;
    return [(c + dualResidual) / Math.max(0, dual), (b + primalResidual) / Math.max(0, -primal)];
  }

  private offerRays({ y, X, measures }: Point): void {
    const { judge, reduction, space, method, sizes } = this;
    const { primal, dual, primalResidual, dualResidual } = measures;
    const [yError, xError] = this.rayErrors(measures);
    if (dual > 0 && sizes.c + dualResidual < NEARLY_A_RAY * Math.max(dual, space.norm(method.y)))
      judge.offerRayY(reduction.restoreY(y, true), space.precise && yError < SHARP_RAY);
    if (
      primal < 0 &&
      sizes.b + primalResidual < NEARLY_A_RAY * Math.max(-primal, method.primalUnit * space.norm(method.x))
    )
      judge.offerRayX(reduction.restoreX(X, true), space.precise && xError < SHARP_RAY);
  }

  private measure(isSettled: boolean): void {
    const { reduction, unmeasured } = this;
    if (!unmeasured) return;
    this.unmeasured = undefined;
    const { y, X, measures } = unmeasured;
    const gap = this.gapOf(measures);
    this.judge.offer({
      y: reduction.restoreY(y, false),
      X: reduction.restoreX(X, false),
      gap,
      infeasibility: reduction.slackScale * measures.dualResidual,
      relativeInfeasibility: measures.dualResidual / this.sizes.c,
      isResidual: this.start === "unit" || this.space.vectors.hasEquations,
      boundCost: 0,
      isSettled,
      diverges: norm(y) > DIVERGENT,
      interiorPoints: furtherInside(this.feasiblePoints, gap).map((point) =>
        reduction.restoreY(point.y, false),
      ),
    });
  }
}
