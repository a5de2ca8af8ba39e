import type { Engine } from "../../linalg/engine.ts";
import { dot, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix, Problem } from "../../problem/problem.ts";
import { Barrier } from "../cones/barrier.ts";
import { verificationBytes } from "../memory.ts";
import type { Options } from "../options.ts";
import type { Reduction } from "../presolve/reduction.ts";
import type { Iteration, Step } from "../result.ts";
import type { Ending } from "../run/findings.ts";
import { chooseSchurSystem, type SchurChoice } from "../schur/choose.ts";
import type { Cluster } from "../schur/cluster.ts";
import type { Timings } from "../timings.ts";
import { InternalBounds } from "./internal-bounds.ts";
import { DualScaling, type PrimalPoint } from "./iteration.ts";
import { NewtonSystem } from "./newton.ts";
import type { Strategy } from "./retries.ts";
import { StallWatch } from "./stall.ts";
import { start } from "./start.ts";
import { TUNING } from "./tuning.ts";

/** What the attempts of one run share. */
export interface RunContext {
  readonly engine: Engine;
  readonly problem: Problem;
  readonly timings: Timings;
  readonly cluster: Cluster | undefined;
  readonly y0: Vector | undefined;
  readonly onStep: ((step: Omit<Step, "iteration">) => void) | undefined;
  options: Options;
}

/** One pass of the iteration over a presolved problem, from one start. Its methods speak in the user's units. */
export class Attempt {
  readonly context: RunContext;
  readonly reduction: Reduction;
  readonly barrier: Barrier;
  readonly schur: SchurChoice;
  readonly newton: NewtonSystem;
  readonly method: DualScaling;
  readonly bounds: InternalBounds;
  /** Points with r = 0, each with under half the relative gap of the one before. */
  readonly feasiblePoints: { readonly v: Vector; readonly gap: number }[] = [];
  /** The primal points whose X has been formed. */
  readonly recovered = new WeakSet<PrimalPoint>();
  private readonly trustRadius: number;
  private watch = new StallWatch();
  private extraIterations = 0;

  constructor(context: RunContext, reduction: Reduction, strategy: Strategy) {
    const { engine, timings, options, y0, cluster } = context;
    const barrier = new Barrier(engine, reduction.problem, timings);
    const reserve = verificationBytes(context.problem);
    this.context = context;
    this.reduction = reduction;
    this.barrier = barrier;
    this.trustRadius = strategy.trustRadius;
    this.schur = chooseSchurSystem({ engine, barrier, timings }, options.matrixFreeSize, reserve, cluster);
    this.newton = new NewtonSystem(barrier, this.schur.system);
    const first = start(barrier, this.newton, reduction, { y0, r0: options.r0 }, strategy);
    this.method = new DualScaling(barrier, this.newton, reduction.problem.b, first);
    this.bounds = new InternalBounds(this.method, strategy, first.isWarm);
    this.method.onStep = (kind, step, centrality) =>
      context.onStep?.({ ...this.record(), kind, step, centrality });
  }

  /** One iteration. False on breakdown. */
  advance(): boolean {
    const { method, feasiblePoints } = this;
    const { options } = this.context;
    const { r } = method;
    const enough = options.gapTolerance * this.gapScale();
    method.search.trustRadius = Math.min(options.trustRadius, this.trustRadius);
    if (!method.iterate(enough)) return false;
    if (this.bounds.followIteration(r, enough)) this.watch = new StallWatch();
    this.watch.observe(method, options.stepTolerance);

    const gap = method.gap / this.gapScale();
    const nearer = gap < (feasiblePoints.at(-1)?.gap ?? Infinity) / 2;
    if (method.r === 0 && nearer) feasiblePoints.push({ v: this.barrier.point, gap });
    return true;
  }

  /** The reason to stop here, if there is one. */
  ending(): Ending | undefined {
    const { method } = this;
    const { options } = this.context;
    const { gap, dual } = this.record();
    if (method.r === 0 && dual > options.dualBound) return "dual-bound";
    if (method.isBounded && gap <= options.gapTolerance) return "converged";
    return this.watch.hasStalled ? "small-steps" : undefined;
  }

  /** After a result that fell short: prepares to go on and says how, or gives undefined if that is no use. */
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
  centralX(): BlockMatrix {
    const { barrier, method, reduction } = this;
    const none = new Float64Array(barrier.m + 1);
    return reduction.restoreX(barrier.primal(none, reduction.primalScale * method.mu, 1), false);
  }

  /** What a presolved gap is relative to: 1 + |objective|, where data that are all small have a smaller 1. */
  gapScale(v = this.barrier.point): number {
    const { primalScale, slackScale, offset } = this.reduction;
    const objectiveScale = primalScale * slackScale;
    return Math.min(1 / objectiveScale, 1) + Math.abs(dot(this.method.c, v) + offset / objectiveScale);
  }
}
