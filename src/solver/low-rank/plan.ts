// Whether a run begins with the low-rank method.

import type { Host } from "../../linalg/host.ts";
import { countBelow } from "../../problem/entries.ts";
import { InputError } from "../../problem/errors.ts";
import { fitsDense, LIMITS, largestOrder } from "../../problem/limits.ts";
import type { Problem } from "../../problem/problem.ts";
import { isSdpaProblem } from "../../problem/sdpa-form.ts";
import { hasRoomForDense } from "../memory.ts";
import type { Plan } from "../method.ts";
import type { Options } from "../options.ts";
import type { Cluster } from "../schur/cluster.ts";
import { LowRank } from "./low-rank.ts";
import { type DiagonalForm, diagonalForm } from "./structure.ts";

export interface LowRankPlan extends Plan {
  /** Whether dual scaling can take over, once the method has spent what that would. */
  readonly canHandOver: boolean;
}

/** About what an iteration takes, for each entry of C and each row. */
const FLOPS = { entry: 4e3, row: 2e4 };

/** From about this order, dual scaling takes a second of one core. */
const SLOW_ORDER = 500;

/** In the time that dual scaling takes on a block of order n, the low-rank method does about fixed + cubic·n³ flops. */
const BUDGET = { fixed: 5e9, cubic: 1.5 };

/** Σ n³ over the semidefinite blocks, where n leaves out the slacks, which presolve would split off. */
function cubes({ b, blocks }: Problem): number {
  return blocks.reduce(
    (sum, { kind, order }) => sum + (kind === "semidefinite" ? Math.min(order, b.length) ** 3 : 0),
    0,
  );
}

function planOf(form: DiagonalForm, budget: number, { threads }: Options): LowRankPlan {
  const { b, blocks } = form.problem;
  const entries = blocks.reduce((sum, { matrix }) => sum + countBelow(matrix, 1), 0);
  return {
    // Threads that the user has asked for are started whenever the methods that may follow could use them.
    flops: Math.max(FLOPS.entry * entries + FLOPS.row * b.length, threads > 0 ? 2 * cubes(form.problem) : 0),
    isFactored: budget === Infinity,
    canHandOver: budget < Infinity,
    start: (context, judge) => new LowRank(context, judge, form, { budget }),
  };
}

function formOf(problem: Problem): DiagonalForm | string {
  return isSdpaProblem(problem) ? diagonalForm(problem) : "this problem has free unknowns or other cones";
}

function refusal(problem: Problem, { method }: Options, mismatch: string): InputError {
  const reason = `The low-rank method needs constraints that fix or bound each diagonal entry of X, but ${mismatch}.`;
  if (fitsDense(problem.blocks)) return new InputError(`${reason} Leave the method automatic.`);
  const excess =
    `A semidefinite block of order ${largestOrder(problem.blocks)} is over the limit of ${LIMITS.semidefiniteOrder} ` +
    "for every method but the low-rank one.";
  const isDense = method !== "auto" && method !== "low-rank";
  return new InputError(`${excess} ${isDense ? "Leave the method automatic." : reason}`);
}

/**
 * `isSteered` says that the user has set something that only dual scaling heeds. Throws an InputError if the method is
 * asked for, or is the only one that could hold the problem, and does not apply.
 */
export function planLowRank(
  problem: Problem,
  options: Options,
  { host, cluster, isSteered }: { host: Host; cluster: Cluster | undefined; isSteered: boolean },
): LowRankPlan | undefined {
  const { method } = options;
  const isNeeded = method === "low-rank" || !fitsDense(problem.blocks);
  const mayTake = method === "low-rank" || (method === "auto" && cubes(problem) >= SLOW_ORDER ** 3);
  const form = mayTake || (isNeeded && method === "auto") ? formOf(problem) : "";
  if (typeof form === "string") {
    if (isNeeded) throw refusal(problem, options, form);
    return undefined;
  }
  const lacksRoom = !hasRoomForDense(problem, host);
  if (isNeeded || (cluster?.any(lacksRoom) ?? lacksRoom)) return planOf(form, Infinity, options);
  return isSteered ? undefined : planOf(form, BUDGET.fixed + BUDGET.cubic * cubes(problem), options);
}
