import { dot, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix } from "../../problem/problem.ts";
import type { Barrier } from "../barrier/barrier.ts";
import { type Candidate, furtherInside, type Judge, type RunContext } from "../method.ts";
import { errorSought } from "../options.ts";
import { gapScale, type Reduction } from "../presolve/reduction.ts";
import { primalErrors } from "../verify/dimacs.ts";
import type { InternalBounds } from "./internal-bounds.ts";
import type { DualScaling, PrimalPoint } from "./iteration.ts";
import type { NewtonSystem } from "./newton.ts";
import { PrimalRecovery } from "./recover.ts";

/** What a conclusion is drawn from. */
export interface Standing {
  readonly context: RunContext;
  readonly reduction: Reduction;
  readonly judge: Judge;
  readonly barrier: Barrier;
  readonly newton: NewtonSystem;
  readonly method: DualScaling;
  readonly bounds: InternalBounds;
  /** Points with r = 0, each with under half the relative gap of the one before. */
  readonly feasiblePoints: readonly { readonly v: Vector; readonly gap: number }[];
  /** The primal points whose X has been formed. */
  readonly recovered: WeakSet<PrimalPoint>;
  y(v?: Vector): Vector;
  X(): BlockMatrix;
}

/** Pairs the present y with an X, and offers the judge the pair and any rays. */
export class Conclusion {
  private readonly standing: Standing;
  private readonly final: Vector;
  private readonly scale: number;
  private readonly penaltyBinds: boolean;
  private readonly dual: Omit<Candidate, "X" | "gap">;

  constructor(standing: Standing, isSettled: boolean) {
    const { context, reduction, barrier, bounds, method, feasiblePoints } = standing;
    this.standing = standing;
    this.final = barrier.point;
    this.scale = gapScale(reduction, method.objective, context.options.gapTolerance);
    this.penaltyBinds = bounds.penaltyBinds;
    this.dual = {
      y: standing.y(),
      isSettled,
      infeasibility: reduction.slackScale * method.r,
      relativeInfeasibility: method.r,
      // Like the measured gap, it is set against both objectives.
      boundCost: bounds.cost / (2 * this.scale),
      diverges: bounds.boxCostsMoreThan(context.options.gapTolerance * this.scale),
      interiorPoints: furtherInside(feasiblePoints, method.gap / this.scale).map(({ v }) => standing.y(v)),
    };
  }

  /** Tries the latest X, and unless the run was interrupted, earlier ones for as long as they could do better. */
  draw(): void {
    const { standing, final, dual } = this;
    const { context, judge, barrier, bounds, method, reduction, recovered } = standing;
    const contradiction = barrier.equations?.contradiction;
    if (contradiction) judge.offerRayX(reduction.restoreX(contradiction, true));
    if (bounds.boxBinds) judge.offerRayY(reduction.restoreY(final.slice(0, -1), true));
    if (method.primalPoints.length === 0) judge.offer({ ...dual, X: standing.X(), gap: Infinity });
    for (const point of method.primalPoints.slice(dual.isSettled ? 0 : -1).reverse()) {
      const gap = (point.bound - dot(method.c, final)) / this.scale;
      const isLatest = point === method.primalPoints.at(-1);
      if (!isLatest && (judge.isConclusive || gap > 10 * judge.bestError)) break;
      if (recovered.has(point)) continue;
      recovered.add(point);
      const X = context.timings.measure("recovering X", () => this.recover(point, gap));
      judge.offer({ ...dual, X, gap: gap > 0 ? gap : Infinity });
    }
    barrier.moveTo(final);
  }

  /** X is refined unless its errors are within the gap's own size, or well within what is sought. */
  private recover(point: PrimalPoint, gap: number): BlockMatrix {
    const { context, judge, barrier, newton, reduction } = this.standing;
    const recovery = new PrimalRecovery(barrier, newton, reduction, point);
    const rough = reduction.restoreX(recovery.X, false);
    const enough = Math.min(
      Math.max(2 * gap, errorSought(context.options) / 2),
      Math.max(gap, errorSought(context.options)),
    );
    const refined =
      (this.penaltyBinds ||
        judge.wantsExactFeasibility ||
        primalErrors(context.problem, this.dual.y, rough) > enough) &&
      recovery.refine();
    if (this.penaltyBinds) judge.offerRayX(reduction.restoreX(recovery.X, true));
    return refined ? reduction.restoreX(recovery.X, false) : rough;
  }
}
