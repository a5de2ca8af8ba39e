import type { Engine } from "../linalg/engine.ts";
import { dot, type Vector } from "../linalg/vector.ts";
import type { BlockMatrix, Problem } from "../problem/problem.ts";
import { Barrier } from "./barrier.ts";
import type { Cluster } from "./cluster.ts";
import { combineMatrices, slackWeights } from "./data.ts";
import { InternalBounds } from "./internal-bounds.ts";
import { DualScaling } from "./iteration.ts";
import { verificationBytes } from "./memory.ts";
import { NewtonSystem } from "./newton.ts";
import type { Options } from "./options.ts";
import { type Ending, errorAllowed, type Findings, type Outcome } from "./outcome.ts";
import type { Reduction } from "./presolve/reduction.ts";
import { PrimalRecovery } from "./recover.ts";
import type { Iteration } from "./result.ts";
import type { Strategy } from "./retries.ts";
import { chooseSchurSystem, type SchurChoice } from "./schur/choose.ts";
import { StallWatch } from "./stall.ts";
import { start } from "./start.ts";
import type { Timings } from "./timings.ts";

import { dualInfeasibility, primalInfeasibility } from "./verify/certificates.ts";
import { measure, primalErrors, worstError } from "./verify/dimacs.ts";

/** What the attempts of one run share. */
export interface RunContext {
  readonly engine: Engine;
  readonly problem: Problem;
  readonly timings: Timings;
  readonly cluster: Cluster | undefined;
  readonly y0: Vector | undefined;
  options: Options;
}

/** One pass of the iteration over a presolved problem, from one start. It speaks in the user's units. */
export class Attempt {
  readonly schur: SchurChoice;
  private readonly context: RunContext;
  private readonly reduction: Reduction;
  private readonly strategy: Strategy;
  private readonly barrier: Barrier;
  private readonly newton: NewtonSystem;
  private readonly method: DualScaling;
  private readonly feasiblePoints: { readonly y: Vector; readonly gap: number }[] = [];
  private watch = new StallWatch();
  private readonly bounds: InternalBounds;

  constructor(context: RunContext, reduction: Reduction, strategy: Strategy) {
    const { engine, timings, options, y0 } = context;
    const { problem } = reduction;
    this.context = context;
    this.reduction = reduction;
    this.strategy = strategy;
    const barrier = new Barrier(engine, problem, timings);
    this.barrier = barrier;
    const reserve = verificationBytes(context.problem);
    this.schur = chooseSchurSystem(
      { engine, barrier, timings },
      options.matrixFreeSize,
      reserve,
      context.cluster,
    );
    this.newton = new NewtonSystem(barrier, this.schur.system);
    const first = start(barrier, this.newton, reduction, { y0, r0: options.r0 }, strategy);
    this.method = new DualScaling(barrier, this.newton, problem.b, first);
    this.bounds = new InternalBounds(this.method, strategy, first.isWarm);
  }

  record(): Omit<Iteration, "iteration"> {
    const { method, barrier } = this;
    const { problem, primalScale, slackScale, offset } = this.reduction;
    const objectiveScale = primalScale * slackScale;
    return {
      primal: objectiveScale * method.bound + offset,
      dual: objectiveScale * dot(problem.b, barrier.point) + offset,
      infeasibility: slackScale * method.r,
      mu: objectiveScale * method.mu,
      step: method.step,
      centrality: method.centrality,
      gap: method.gap / this.gapScale(),
    };
  }

  y(isRay = false): Vector {
    return this.reduction.restoreY(this.barrier.point.slice(0, -1), isRay);
  }

  /** μ·S⁻¹, which is X on the central path. */
  centralX(): BlockMatrix {
    const none = new Float64Array(this.barrier.m + 1);
    return this.reduction.restoreX(
      this.barrier.primal(none, this.reduction.primalScale * this.method.mu, 1),
      false,
    );
  }

  /** One iteration. False on breakdown. */
  advance(): boolean {
    const { method } = this;
    const { options } = this.context;
    method.search.trustRadius = Math.min(options.trustRadius, this.strategy.trustRadius);
    const { r } = method;
    const enough = options.gapTolerance * this.gapScale();
    if (!method.iterate(enough)) return false;
    if (this.bounds.followIteration(r, enough)) this.watch = new StallWatch();
    const gap = method.gap / this.gapScale();
    this.watch.observe(method, options.stepTolerance);
    if (method.r === 0) this.feasiblePoints.push({ y: this.barrier.point, gap });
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

  /** Forms X, and offers the findings the solution and any certificate, all measured on the user's data. */
  conclude(findings: Findings): void {
    const { engine, problem, timings, options } = this.context;
    const { barrier, method, reduction } = this;
    const final = barrier.point;
    const outcomeWith = this.outcomeMaker();
    if (this.bounds.boxBinds) findings.offerCertificate(primalInfeasibility(engine, problem, this.y(true)));
    const penaltyBinds = this.bounds.penaltyBinds;
    if (method.primalPoints.length === 0) findings.offer(outcomeWith(this.centralX(), Infinity));

    for (const point of method.primalPoints.toReversed()) {
      const gap = (point.bound - dot(method.c, final)) / this.gapScale(final);
      if (findings.isConclusive || (findings.best && gap > 10 * worstError(findings.best.dimacs))) break;
      const X = timings.measure("recovering X", () => {
        const recovery = new PrimalRecovery(barrier, this.newton, reduction, point);
        const rough = reduction.restoreX(recovery.X, false);
        const enough = Math.max(2 * gap, errorAllowed(options) / 20);
        const refined =
          (penaltyBinds || primalErrors(problem, this.yAt(final), rough) > enough) && recovery.refine();
        if (penaltyBinds)
          findings.offerCertificate(dualInfeasibility(engine, problem, reduction.restoreX(recovery.X, true)));
        return refined ? reduction.restoreX(recovery.X, false) : rough;
      });
      findings.offer(outcomeWith(X, gap > 0 ? gap : Infinity));
    }
    barrier.moveTo(final);
  }

  /** Widens whichever internal bound is holding the solution back, and says so. Undefined if none is. */
  enlarge(): string | undefined {
    this.watch = new StallWatch();
    return this.bounds.enlarge();
  }

  private yAt(v: Vector): Vector {
    return this.reduction.restoreY(v.slice(0, -1), false);
  }

  /** What a gap is relative to: 1 + |objective|, where a problem whose data are all small has a smaller 1. */
  private gapScale(v = this.barrier.point): number {
    const { primalScale, slackScale, offset } = this.reduction;
    const objectiveScale = primalScale * slackScale;
    return Math.min(1 / objectiveScale, 1) + Math.abs(dot(this.method.c, v) + offset / objectiveScale);
  }

  /** Pairs the present y with any X. */
  private outcomeMaker(): (X: BlockMatrix, gap: number) => Outcome {
    const { engine, problem, timings } = this.context;
    const { infeasibility, gap: lastGap } = this.record();
    const y = this.y();
    const weights = slackWeights(y);
    const S = timings.measure("verifying", () =>
      problem.blocks.map((block) => combineMatrices(block, weights)),
    );
    const further = [30, 3000].map((factor) =>
      this.feasiblePoints.findLast(({ gap }) => gap > factor * lastGap),
    );
    const shared = {
      infeasibility,
      relativeInfeasibility: this.method.r,
      boxBinds: this.bounds.boxLeaks(this.context.options.gapTolerance * this.gapScale()),
      interiorPoints: further.flatMap((point) => (point ? [this.yAt(point.y)] : [])),
    };
    return (X, gap) => {
      const solution = { y, X, S };
      return {
        ...shared,
        ...timings.measure("verifying", () => measure(engine, problem, solution, true)),
        solution,
        gap,
      };
    };
  }
}
