// Whether the primal-dual method is worth its cost, and in which precision. Under MPI every rank must decide alike,
// so the choice rests on the problem and on what all ranks agree.
import type { Problem } from "../../problem/problem.ts";
import { verificationBytes } from "../memory.ts";
import type { Judge, Method, RunContext } from "../method.ts";
import type { Reduction } from "../presolve/reduction.ts";
import { PRECISE_COST } from "../primal-dual/algebra.ts";
import { Pieces } from "../primal-dual/pieces.ts";
import { blockFlops, primalDualBytes } from "../primal-dual/plan.ts";
import { PrimalDualStage } from "../primal-dual/stage.ts";

/**
 * The flops that an iteration may take. It is more for a run that has no answer yet than for one whose answer is
 * optimal and only wants another digit. In doubles, factoring M is left out, since dual scaling has shown that to be affordable.
 */
const BUDGET = {
  rescue: { precise: 2e10, double: 4e11 },
  polish: { precise: 4e9, double: 0 },
};

export interface SecondStage {
  readonly precise: boolean;
  start(judge: Judge): Method;
}

function fits({ engine, cluster, problem }: RunContext, reduced: Problem, precise: boolean): boolean {
  const short =
    primalDualBytes(reduced, precise, engine.threads) + verificationBytes(problem) > engine.arena.free;
  return !(cluster?.any(short) ?? short);
}

/** Undefined if it would cost too much, unless the user has asked for it. */
export function planSecondStage(
  context: RunContext,
  reduction: Reduction,
  purpose: keyof typeof BUDGET | "asked",
): SecondStage | undefined {
  const { problem } = reduction;
  const budget = purpose === "asked" ? { ...BUDGET.rescue, double: Infinity } : BUDGET[purpose];
  const isHopeless =
    blockFlops(problem) > Math.max(budget.precise, budget.double) || !fits(context, problem, false);
  if (purpose !== "asked" && isHopeless) return undefined;
  const pieces = new Pieces(problem);
  const flops = blockFlops(problem) + pieces.assemblyFlops;
  const precise =
    PRECISE_COST * (flops + problem.b.length ** 3 / 3) <= budget.precise && fits(context, problem, true);
  if (!precise && flops > budget.double) return undefined;
  return { precise, start: (judge) => new PrimalDualStage(context, reduction, judge, pieces, precise) };
}
