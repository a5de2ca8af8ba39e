// A point whose X is VV', as a result.

import { type BlockFactor, productOf } from "../../problem/factor.ts";
import { fitsDense } from "../../problem/limits.ts";
import type { Problem } from "../../problem/problem.ts";
import { combineMatrices, slackWeights } from "../data.ts";
import type { RunContext } from "../method.ts";
import type { Result, Status } from "../result.ts";
import { defer } from "../shown-result.ts";
import { adviceOnFactored, UNPROVED } from "./advice.ts";
import type { MeasuredFactor } from "./assessment.ts";
import { type Answer, figures, marginOf } from "./report.ts";

/** X and S are left empty, for `formOnDemand`. */
export function reportFactored(
  { problem, options }: RunContext,
  point: MeasuredFactor,
  status: Status,
): Answer {
  const { y, V, bound } = point;
  return {
    ...figures(problem.objectiveSign, point),
    y,
    V,
    X: [],
    S: [],
    status,
    caveat: null,
    provenBound: bound === undefined ? null : problem.objectiveSign * bound + 0,
    objectiveMargin: marginOf(point, null),
    certificateError: null,
    proof: null,
    infeasibility: 0,
    warnings: bound === undefined ? [UNPROVED] : [],
    advice: adviceOnFactored(point, status, options, fitsDense(problem.blocks)),
  };
}

/** Gives a result with V the dense X and S that every other has, within their limit. They cost nothing until read. */
export function formOnDemand({ blocks }: Problem, result: Result, V: BlockFactor, wantX: boolean): void {
  if (!fitsDense(blocks)) return;
  const weights = slackWeights(result.y);
  defer(result, "S", () => blocks.map((block) => combineMatrices(block, weights)));
  if (wantX) defer(result, "X", () => productOf(blocks, V));
}
