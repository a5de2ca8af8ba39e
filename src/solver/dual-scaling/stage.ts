import { dot, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix } from "../../problem/problem.ts";
import { Barrier } from "../barrier/barrier.ts";
import { verificationBytes } from "../memory.ts";
import { type Ending, isInterruption, type Judge, type Method, type RunContext } from "../method.ts";
import { gapScale, type Reduction } from "../presolve/reduction.ts";
import type { Iteration } from "../result.ts";
import { chooseSchurSystem, type SchurChoice } from "../schur/choose.ts";
import { Conclusion, type Standing } from "./conclusion.ts";
import { InternalBounds } from "./internal-bounds.ts";
import { DualScaling, type PrimalPoint } from "./iteration.ts";
import { NewtonSystem } from "./newton.ts";
import { StallWatch } from "./stall.ts";
import { start } from "./start.ts";
import { TUNING } from "./tuning.ts";

/** Dual scaling on a presolved problem. Its methods speak in the user's units. */
export class DualScalingStage implements Method, Standing {
  readonly notes: readonly string[];
  readonly judge: Judge;
  readonly context: RunContext;
  readonly reduction: Reduction;
  readonly barrier: Barrier;
  readonly schur: SchurChoice;
  readonly newton: NewtonSystem;
  readonly method: DualScaling;
  readonly bounds: InternalBounds;
  readonly feasiblePoints: { readonly v: Vector; readonly gap: number }[] = [];
  readonly recovered = new WeakSet<PrimalPoint>();
  private watch = new StallWatch();
  private extraIterations = 0;

  constructor(context: RunContext, reduction: Reduction, judge: Judge) {
    const { engine, timings, options, y0, cluster } = context;
    const barrier = new Barrier(engine, reduction.problem, timings);
    const reserve = verificationBytes(context.problem);
    this.context = context;
    this.reduction = reduction;
    this.barrier = barrier;
    this.judge = judge;
    this.schur = chooseSchurSystem(
      { engine, operator: barrier, timings },
      options.matrixFreeSize,
      reserve,
      cluster,
    );
    this.notes = this.schur.note ? [this.schur.note] : [];
    this.newton = new NewtonSystem(barrier, this.schur.system);
    const first = start(barrier, this.newton, reduction, { y0, r0: options.r0 });
    this.method = new DualScaling(barrier, this.newton, reduction.problem.b, first);
    this.bounds = new InternalBounds(this.method, first.isWarm);
    this.method.onStep = (kind, step, centrality) =>
      context.onStep?.({ ...this.record(), kind, step, centrality });
  }

  advance(): boolean {
    const { method, feasiblePoints } = this;
    const { options } = this.context;
    const { r } = method;
    const enough = options.gapTolerance * this.gapScale();
    method.search.trustRadius = options.trustRadius;
    if (this.barrier.equations?.contradiction || !method.iterate(enough)) return false;
    if (this.bounds.followIteration(r, enough)) this.watch = new StallWatch();
    this.watch.observe(method, options.stepTolerance);

    const gap = method.gap / this.gapScale();
    const nearer = gap < (feasiblePoints.at(-1)?.gap ?? Infinity) / 2;
    if (method.r === 0 && nearer) feasiblePoints.push({ v: this.barrier.point, gap });
    return true;
  }

  ending(): Ending | undefined {
    const { method } = this;
    const { options } = this.context;
    const { gap, dual } = this.record();
    if (method.r === 0 && dual > options.dualBound) return "dual-bound";
    if (method.isBounded && gap <= options.gapTolerance) return "converged";
    return this.watch.hasStalled ? "small-steps" : undefined;
  }

  conclude(ending: Ending): void {
    new Conclusion(this, !isInterruption(ending)).draw();
  }

  remedy(ending: Ending): string | undefined {
    if (ending !== "converged" && ending !== "small-steps") return undefined;
    this.watch = new StallWatch();
    const enlarged = this.bounds.enlarge();
    if (enlarged || ending !== "converged" || this.extraIterations++ >= TUNING.extraIterations)
      return enlarged;
    return "X was not accurate enough, so it is formed again at a new point.";
  }

  record(): Omit<Iteration, "iteration"> {
    const { method, barrier } = this;
    const { problem, primalScale, slackScale, offset } = this.reduction;
    const objectiveScale = primalScale * slackScale;
    return {
      method: "dual-scaling",
      primal: objectiveScale * method.bound + offset,
      dual: objectiveScale * dot(problem.b, barrier.point) + offset,
      infeasibility: slackScale * method.r,
      mu: objectiveScale * method.mu,
      step: method.step,
      centrality: method.centrality,
      gap: method.gap / this.gapScale(),
    };
  }

  y(v = this.barrier.point): Vector {
    return this.reduction.restoreY(v.slice(0, -1), false);
  }

  /** μ·S⁻¹, which is X on the central path. */
  X(): BlockMatrix {
    const { barrier, method, reduction } = this;
    const none = new Float64Array(barrier.m + 1);
    return reduction.restoreX(barrier.primal(none, reduction.primalScale * method.mu, 1), false);
  }

  gapScale(v = this.barrier.point): number {
    return gapScale(this.reduction, dot(this.method.c, v), this.context.options.gapTolerance);
  }
}
