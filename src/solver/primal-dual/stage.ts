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
import { Algebra } from "./algebra.ts";
import { Constraints } from "./constraints.ts";
import { type Measures, PrimalDual } from "./iteration.ts";
import { DoubleSolver, PreciseSolver } from "./newton.ts";
import type { Pieces } from "./pieces.ts";

/**
 * In double-doubles, every point within this error is measured, since rounding to doubles may spoil the later ones:
 * on a hard problem X or y grows as the error falls.
 */
const WORTH_MEASURING = 1e-3;

/** It has stalled after this many iterations in which nothing that it watches has fallen by a tenth. */
const PATIENCE = { double: 5, precise: 12 };

/** Once its own error is within the tolerance, the measured one gets this many iterations to follow. */
const EXTRA_ITERATIONS = 12;

/** X or y is tried as a ray once what keeps it from being one is this small beside its objective. */
const NEARLY_A_RAY = 1e-9;

/** With entries this large in the presolved problem, y is taken to grow without end. */
const DIVERGENT = 1e8;

/** A warm start that has not succeeded after this many iterations was too near the boundary. */
const WARM_ITERATIONS = 10;

/** Towards an optimum that is out of reach it can creep without end, and the value is known already. */
const STRANDED_ITERATIONS = 100;

export interface StageStart {
  readonly precise: boolean;
  /** A feasible y, and the μ whose centre it is near. */
  readonly warm?: { readonly y: Vector; readonly mu: number };
}

interface Point {
  readonly y: Vector;
  readonly X: BlockMatrix;
  readonly measures: Measures;
  readonly error: number;
}

/** The primal-dual method on a presolved problem. Its methods speak in the user's units. */
export class PrimalDualStage implements Method {
  readonly notes = [];
  private readonly context: RunContext;
  private readonly reduction: Reduction;
  private readonly judge: Judge;
  private readonly algebra: Algebra;
  private readonly method: PrimalDual;
  /** Feasible y, each with under a tenth of the gap of the one before. */
  private readonly feasiblePoints: { readonly y: Vector; readonly gap: number }[] = [];
  /** The best point by the method's own errors, unless it has been measured. */
  private unmeasured: Point | undefined;
  private least: number[] = [];
  private readonly isWarm: boolean;
  private iterations = 0;
  private idle = 0;
  private extraIterations = 0;

  constructor(
    context: RunContext,
    reduction: Reduction,
    judge: Judge,
    pieces: Pieces,
    { precise, warm }: StageStart,
  ) {
    const { problem, reduceY } = reduction;
    const algebra = new Algebra(context.engine, problem.blocks, precise);
    const constraints = new Constraints(algebra, pieces);
    const newton = new (precise ? PreciseSolver : DoubleSolver)(algebra, constraints, context);
    const y0 = context.y0 ? reduceY(context.y0) : new Float64Array(problem.b.length);
    this.context = context;
    this.reduction = reduction;
    this.judge = judge;
    this.algebra = algebra;
    this.method = new PrimalDual(algebra, constraints, newton, problem, y0);
    this.isWarm = warm !== undefined;
    if (warm)
      this.method.moveToPath(reduceY(warm.y), warm.mu / (reduction.primalScale * reduction.slackScale));
    this.unmeasured = this.point();
  }

  advance(): boolean {
    const { method, algebra } = this;
    const { options, timings } = this.context;
    // A residual e moves the objective by y'e.
    const negligible = options.gapTolerance * Math.min(1, this.gapScale() / algebra.norm(method.y));
    if (!timings.measure("primal-dual steps", () => method.iterate(negligible))) return false;
    const point = this.point();
    if (!(point.error < Infinity)) return false;
    this.iterations++;
    this.watch(point);
    if (point.error < (this.unmeasured?.error ?? Infinity)) this.unmeasured = point;
    const isWithinTolerance = point.error <= options.gapTolerance;
    if (isWithinTolerance) this.extraIterations++;
    if (isWithinTolerance || (algebra.precise && point.error < WORTH_MEASURING)) this.measure(true);
    this.offerRays(point);
    return true;
  }

  ending(): Ending | undefined {
    const { options } = this.context;
    const { dual, infeasibility } = this.record();
    if (infeasibility === 0 && dual > options.dualBound) return "dual-bound";
    if (this.judge.isSatisfied && (this.extraIterations > 0 || this.judge.hasRay)) return "converged";
    if (this.isWarm && this.iterations >= WARM_ITERATIONS) return "small-steps";
    if (this.judge.isStranded && this.iterations >= STRANDED_ITERATIONS) return "small-steps";
    const patience = PATIENCE[this.algebra.precise ? "precise" : "double"];
    return this.idle >= patience || this.extraIterations > EXTRA_ITERATIONS ? "small-steps" : undefined;
  }

  conclude(ending: Ending): void {
    this.measure(!isInterruption(ending));
  }

  remedy(): undefined {
    return undefined;
  }

  record(): Omit<Iteration, "iteration"> {
    const { measures, mu, step } = this.method;
    const { primalScale, slackScale, offset } = this.reduction;
    const objectiveScale = primalScale * slackScale;
    return {
      method: "primal-dual",
      primal: objectiveScale * measures.primal + offset,
      dual: objectiveScale * measures.dual + offset,
      infeasibility: slackScale * measures.dualResidual,
      mu: objectiveScale * mu,
      step,
      centrality: 0,
      gap: this.gapOf(measures),
    };
  }

  y(): Vector {
    return this.reduction.restoreY(this.algebra.rounded(this.method.y), false);
  }

  X(): BlockMatrix {
    return this.reduction.restoreX(this.point().X, false);
  }

  private gapScale({ dual } = this.method.measures): number {
    return gapScale(this.reduction, dual);
  }

  private gapOf(measures: Measures): number {
    const { primal, dual, complementarity } = measures;
    return Math.max(Math.abs(primal - dual), complementarity) / this.gapScale(measures);
  }

  private point(): Point {
    const { algebra, method } = this;
    const { measures } = method;
    const { gapTolerance, infeasibilityTolerance } = this.context.options;
    const dualWeight = Math.min(1e3, Math.max(1, gapTolerance / infeasibilityTolerance));
    return {
      y: algebra.rounded(method.y),
      X: algebra.roundedBlocks(method.X, this.reduction.primalScale),
      measures,
      error: Math.max(this.gapOf(measures), measures.primalResidual, dualWeight * measures.dualResidual),
    };
  }

  /** Progress is a fall in any part of the error that is still too large, or towards a ray on either side. */
  private watch({ y, measures }: Point): void {
    const { complementarity, primalResidual, dualResidual } = measures;
    const enough = this.context.options.gapTolerance / 10;
    const watched = [
      ...[complementarity / this.gapScale(), complementarity, primalResidual, dualResidual].map((part) =>
        Math.max(part, enough),
      ),
      ...this.rayErrors(measures).map((error) => Math.max(error, Number.EPSILON ** 1.5)),
    ];
    const fell = watched.map((value, k) => value < 0.9 * (this.least[k] ?? Infinity));
    this.least = watched.map((value, k) => (fell[k] ? value : this.least[k]));
    this.idle = fell.includes(true) ? 0 : this.idle + 1;
    const gap = this.gapOf(measures);
    if (measures.dualResidual === 0 && gap < (this.feasiblePoints.at(-1)?.gap ?? Infinity) / 10)
      this.feasiblePoints.push({ y, gap });
  }

  /** b and C have about unit norm. So −A'y = S + R − C is nearly semidefinite if b'y is large, and likewise for X. */
  private rayErrors({ primal, dual, primalResidual, dualResidual }: Measures): [y: number, X: number] {
    return [(1 + dualResidual) / Math.max(0, dual), (1 + primalResidual) / Math.max(0, -primal)];
  }

  private offerRays({ y, X, measures }: Point): void {
    const { judge, reduction } = this;
    const [yError, xError] = this.rayErrors(measures);
    if (yError < NEARLY_A_RAY) judge.offerRayY(reduction.restoreY(y, true));
    if (xError < NEARLY_A_RAY) judge.offerRayX(reduction.restoreX(X, true));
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
      relativeInfeasibility: measures.dualResidual,
      boundCost: 0,
      isSettled,
      diverges: norm(y) > DIVERGENT,
      interiorPoints: furtherInside(this.feasiblePoints, gap).map((point) =>
        reduction.restoreY(point.y, false),
      ),
    });
  }
}
