// How a run begins, which is settled before any memory is reserved.
import type { Host } from "../../linalg/host.ts";
import type { Problem } from "../../problem/problem.ts";
import type { Options } from "../options.ts";
import { type PresolveSettings, presolve } from "../presolve/presolve.ts";
import type { Reduction } from "../presolve/reduction.ts";
import { type LowRankPlan, planLowRank } from "./low-rank-plan.ts";
import { isDear } from "./provide.ts";
import type { RunSettings } from "./settings.ts";

export interface PresolvedOpening {
  readonly reduction: Reduction;
  /** The problem on the face of X, if `reduction` keeps X off it for a first try. */
  readonly confined?: Reduction;
}

export type Opening = PresolvedOpening | LowRankPlan;

export type Manner = Omit<PresolveSettings, "tolerance">;

export function presolveWith(problem: Problem, { r0, gapTolerance }: Options, manner: Manner): Reduction {
  return presolve(problem, { keepsRows: r0 >= 0, ...manner, tolerance: gapTolerance });
}

export function planOpening(
  problem: Problem,
  { y0, scaling, cluster }: RunSettings,
  options: Options,
  host: Host,
): Opening {
  const isSteered =
    y0 !== undefined || scaling !== undefined || options.r0 >= 0 || options.matrixFreeSize >= 0;
  const lowRank = planLowRank(problem, options, { host, cluster, isSteered });
  if (lowRank) return lowRank;
  const manner: Manner = {
    effort: options.method === "primal-dual" ? "thorough" : "quick",
    divisors: scaling,
  };
  const reduction = presolveWith(problem, options, manner);
  // A y can seldom be lifted through two steps, and a large y not through one, though the whole problem often has a
  // modest y. A small problem can afford to find that out.
  const steps = reduction.steps.filter((step) => "y" in step).length;
  if (reduction.ray || steps < (isDear(problem) ? 1 : 2)) return { reduction };
  return { reduction: presolveWith(problem, options, { ...manner, keepsWhole: "S" }), confined: reduction };
}
