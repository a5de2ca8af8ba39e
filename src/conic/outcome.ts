import type { Result } from "../solver/result.ts";
import type { Side } from "./side.ts";

/**
 * What a run says of the user's own problem, where its status speaks of the guide's pair. "unbounded" is a ray
 * along which the objective improves without end, from any feasible point there may be.
 */
export type Outcome = "optimal" | "infeasible" | "unbounded" | "unknown";

/** Whether either side is infeasible. The result is then no point, and has no objective. */
export function isInfeasible({ status }: Pick<Result, "status">): boolean {
  return status === "primal-infeasible" || status === "dual-infeasible";
}

type Verdict = Pick<Result, "status" | "caveat" | "proof">;

export function outcomeOf(result: Verdict, side: Side): Outcome {
  if (result.status === "optimal") return "optimal";
  if (result.status === `${side}-infeasible` || result.caveat === "neither-feasible") return "infeasible";
  // Without a ray, the other side's infeasibility may be a duality gap above a finite optimum.
  return isInfeasible(result) && !result.proof ? "unbounded" : "unknown";
}

/** Whether the result holds a ray that shows the outcome. */
export function hasRay(result: Verdict, side: Side): boolean {
  const showsOtherSide = result.caveat === "neither-feasible" && result.status !== `${side}-infeasible`;
  return isInfeasible(result) && !result.proof && !showsOtherSide;
}
