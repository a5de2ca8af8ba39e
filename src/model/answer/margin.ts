import { NO_SOLUTION, type Result, worstError } from "../../solver/result.ts";

export type Figures = Pick<
  Result,
  "status" | "caveat" | "objective" | "primalObjective" | "dualObjective" | "dimacs" | "certificateError"
>;

/** How far the optimum may be from a result's objective. Null for a point that is no solution. */
export function marginOf(result: Figures): number | null {
  const { status, caveat, primalObjective, dualObjective, dimacs } = result;
  const isEstablished = status === "optimal" || status === "reduced-accuracy";
  const isNear = status !== "small-steps" && worstError(dimacs) <= NO_SOLUTION;
  if (result.certificateError !== null || !(isEstablished || isNear)) return null;
  const gapScale = 1 + Math.abs(primalObjective) + Math.abs(dualObjective);
  // The X•S of a point that could not be lifted says nothing about the value.
  const complementarity = caveat ? 0 : Math.abs(dimacs[5]) * gapScale;
  return Math.max(Math.abs(primalObjective - dualObjective), complementarity);
}
