import { dot, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix } from "../../problem/problem.ts";
import { combineMatrices, slackWeights } from "../data.ts";
import { worstError } from "../result.ts";
import { type Ending, errorAllowed, type Findings, isInterruption, type Outcome } from "../run/findings.ts";
import { dualInfeasibility, primalInfeasibility } from "../verify/certificates.ts";
import { type Measurement, measure, primalErrors } from "../verify/dimacs.ts";
import type { Attempt } from "./attempt.ts";
import type { PrimalPoint } from "./iteration.ts";
import { PrimalRecovery } from "./recover.ts";

/** X is refined unless its errors are within the gap's own size, or this far inside what "optimal" allows. */
const ERROR_MARGIN = 20;

/** Where S is too singular for a proof, y is taken from where the gap was these many times larger. */
const PROOF_DISTANCES = [30, 3000];

/** Pairs an attempt's present y with an X, and measures the pair, and any certificate, on the user's data. */
export class Conclusion {
  private readonly attempt: Attempt;
  private readonly findings: Findings;
  private readonly final: Vector;
  private readonly penaltyBinds: boolean;
  private readonly dual: Omit<Outcome, keyof Measurement | "solution" | "gap">;
  private readonly y: Vector;
  private readonly S: BlockMatrix;

  constructor(attempt: Attempt, findings: Findings, ending: Ending) {
    const { context, barrier, bounds, method } = attempt;
    const { problem, options, timings } = context;
    const { infeasibility, gap } = attempt.record();
    this.attempt = attempt;
    this.findings = findings;
    this.final = barrier.point;
    this.penaltyBinds = bounds.penaltyBinds;
    this.y = attempt.y();
    const weights = slackWeights(this.y);
    this.S = timings.measure("verifying", () =>
      problem.blocks.map((block) => combineMatrices(block, weights)),
    );
    const further = PROOF_DISTANCES.map((factor) =>
      attempt.feasiblePoints.findLast((point) => point.gap > factor * gap),
    );
    this.dual = {
      isSettled: !isInterruption(ending),
      infeasibility,
      relativeInfeasibility: method.r,
      // Like the measured gap, it is set against both objectives.
      leak: bounds.cost / (2 * attempt.gapScale()),
      boxBinds: bounds.boxLeaks(options.gapTolerance * attempt.gapScale()),
      interiorPoints: further.flatMap((point) => (point ? [attempt.y(point.v)] : [])),
    };
  }

  /** Tries the latest X, and unless the run was interrupted, earlier ones for as long as they could do better. */
  draw(): void {
    const { attempt, findings, final } = this;
    const { context, barrier, bounds, method, reduction } = attempt;
    if (bounds.boxBinds) {
      const ray = reduction.restoreY(final.slice(0, -1), true);
      findings.offerCertificate(primalInfeasibility(context.engine, context.problem, ray));
    }
    if (method.primalPoints.length === 0) this.offer(attempt.centralX(), Infinity);
    for (const point of method.primalPoints.slice(this.dual.isSettled ? 0 : -1).reverse()) {
      const gap = (point.bound - dot(method.c, final)) / attempt.gapScale(final);
      if (findings.isConclusive || (findings.best && gap > 10 * worstError(findings.best.dimacs))) break;
      if (attempt.recovered.has(point)) continue;
      attempt.recovered.add(point);
      this.offer(
        context.timings.measure("recovering X", () => this.recover(point, gap)),
        gap > 0 ? gap : Infinity,
      );
    }
    barrier.moveTo(final);
  }

  private recover(point: PrimalPoint, gap: number): BlockMatrix {
    const { context, barrier, newton, reduction } = this.attempt;
    const { engine, problem, options } = context;
    const recovery = new PrimalRecovery(barrier, newton, reduction, point);
    const rough = reduction.restoreX(recovery.X, false);
    const enough = Math.max(2 * gap, errorAllowed(options) / ERROR_MARGIN);
    const refined = (this.penaltyBinds || primalErrors(problem, this.y, rough) > enough) && recovery.refine();
    if (this.penaltyBinds) {
      this.findings.offerCertificate(
        dualInfeasibility(engine, problem, reduction.restoreX(recovery.X, true)),
      );
    }
    return refined ? reduction.restoreX(recovery.X, false) : rough;
  }

  private offer(X: BlockMatrix, gap: number): void {
    const { engine, problem, timings } = this.attempt.context;
    const solution = { y: this.y, X, S: this.S };
    const measurement = timings.measure("verifying", () => measure(engine, problem, solution, true));
    this.findings.offer({ ...this.dual, ...measurement, solution, gap });
  }
}
