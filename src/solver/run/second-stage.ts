// Whether the primal-dual method is worth its cost, and in which precision. Under MPI every rank must decide alike,
// so the choice rests on the problem and on what all ranks agree.
import type { Problem } from "../../problem/problem.ts";
import { verificationBytes } from "../memory.ts";
import type { Method, RunContext } from "../method.ts";
import type { Reduction } from "../presolve/reduction.ts";
import { PRECISE_COST } from "../primal-dual/algebra.ts";
import { Pieces } from "../primal-dual/pieces.ts";
import { blockFlops, primalDualBytes } from "../primal-dual/plan.ts";
import { PrimalDualStage, type StageStart } from "../primal-dual/stage.ts";
import type { Iteration } from "../result.ts";
import type { Findings } from "./findings.ts";

/**
 * The flops that an iteration may take. It is more for a run that has no answer yet than for one whose answer is
 * optimal and only wants another digit. A warm start needs few iterations, and so may have dearer ones. In doubles,
 * factoring M is left out, since dual scaling has shown that to be affordable.
 */
const BUDGET = {
  rescue: { warm: 1e11, precise: 2e10, double: 4e11 },
  polish: { warm: 4e9, precise: 5e8, double: 0 },
  asked: { warm: 0, precise: 2e10, double: Infinity },
};

export type Purpose = keyof typeof BUDGET;

/** With more flops than this in a double-double iteration, doubles are tried first. */
const DEAR = 4e9;

/** A y with a larger relative gap is no start for the primal-dual method. */
const NEAR = 1e-5;

/** One method's turn. */
export interface Stage {
  /** Undefined for the low-rank method, which takes the problem as it is. */
  readonly reduction?: Reduction;
  /** Why it is needed, for the log. */
  readonly event?: string;
  start(): Method;
}

function fits({ engine, cluster, problem }: RunContext, reduced: Problem, precise: boolean): boolean {
  const short =
    primalDualBytes(reduced, precise, engine.threads) + verificationBytes(problem) > engine.arena.free;
  return !(cluster?.any(short) ?? short);
}

interface Plan {
  /** The flops of an iteration in doubles, and in double-doubles; infinite where that does not fit. */
  readonly double: number;
  readonly precise: number;
  stage(start: StageStart, event: string | undefined): Stage;
}

/** Undefined if the blocks alone would take more than `most` flops. The arena must be free. */
function plan(context: RunContext, findings: Findings, reduction: Reduction, most: number): Plan | undefined {
  const { problem } = reduction;
  if (
    most < Infinity &&
    (problem.blocks.length === 0 || blockFlops(problem) > most || !fits(context, problem, false))
  )
    return undefined;
  const pieces = new Pieces(problem);
  const double = blockFlops(problem) + pieces.assemblyFlops;
  return {
    double,
    precise: fits(context, problem, true) ? PRECISE_COST * (double + problem.b.length ** 3 / 3) : Infinity,
    stage: (start, event) => ({
      reduction,
      event,
      start: () => new PrimalDualStage(context, reduction, findings, pieces, start),
    }),
  };
}

/** Where dual scaling has found y, with this last record, and only X is wanting: a few iterations from there. */
export function* warmStage(
  context: RunContext,
  findings: Findings,
  reduction: Reduction,
  purpose: Purpose,
  { mu, gap }: Pick<Iteration, "mu" | "gap">,
): Generator<Stage, void> {
  const { best, isStranded } = findings;
  if (!best || "V" in best || isStranded || best.strays || best.infeasibility > 0) return;
  // The best X may be an early one, whose gap says little about y.
  if (Math.min(gap, best.gap) > NEAR) return;
  const most = BUDGET[purpose].warm;
  const cheap = (PRECISE_COST * reduction.problem.b.length ** 3) / 3 <= most;
  const planned = cheap ? plan(context, findings, reduction, most / PRECISE_COST) : undefined;
  if (!planned || planned.precise > most) return;
  yield planned.stage(
    { precise: true, warm: { y: best.solution.y, mu } },
    "Dual scaling fell short, so the primal-dual method goes on from its y, in double-double precision.",
  );
}

/** From the method's own start: in double-doubles, or in doubles, or one after the other. */
export function* coldStages(
  context: RunContext,
  findings: Findings,
  reduction: Reduction,
  purpose: Purpose,
): Generator<Stage, void> {
  const budget = BUDGET[purpose];
  const planned = plan(context, findings, reduction, Math.max(budget.double, budget.precise));
  if (!planned) return;
  let isFirst = purpose === "asked";
  const event = (precision: string): string | undefined =>
    isFirst
      ? undefined
      : `The tolerance was not met, so the primal-dual method takes over, in ${precision} precision.`;
  if (planned.precise > Math.min(DEAR, budget.precise) && planned.double <= budget.double) {
    yield planned.stage({ precise: false }, event("double"));
    isFirst = false;
  }
  if (planned.precise <= budget.precise && (isFirst || findings.wantsMore))
    yield planned.stage({ precise: true }, event("double-double"));
}

/** Whether the cold stages are surely too dear, which spares the presolve that they would need. */
export function isOutOfBudget({ problem }: Reduction, purpose: Purpose): boolean {
  return (
    purpose === "polish" &&
    PRECISE_COST * (blockFlops(problem) + problem.b.length ** 3 / 3) > BUDGET.polish.precise
  );
}
