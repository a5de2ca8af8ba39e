import { NO_SOLUTION, type Result, worstError } from "../../solver/result.ts";

export type Figures = Pick<Result, "status" | "caveat" | "objective" | "objectiveMargin" | "dimacs">;

/** How far the optimum may be from a result's objective. Null for a point that is no solution. */
export function marginOf(result: Figures): number | null {
  const { status, objectiveMargin, dimacs } = result;
  const isEstablished = status === "optimal" || status === "reduced-accuracy";
  const isNear = status !== "small-steps" && worstError(dimacs) <= NO_SOLUTION;
  return isEstablished || isNear ? objectiveMargin : null;
}
