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

/** False where X was shown infeasible by presolve's steps alone, which leave y = 0. */
export function hasRay({ status, y }: Pick<Result, "status" | "y">): boolean {
  return status === "dual-infeasible" || (status === "primal-infeasible" && y.some((entry) => entry !== 0));
}

export function outcomeOf(result: Pick<Result, "status" | "y">, side: Side): Outcome {
  if (result.status === "optimal") return "optimal";
  if (result.status === `${side}-infeasible`) return "infeasible";
  // Without a ray, the other side's infeasibility may be a duality gap above a finite optimum.
  return hasRay(result) ? "unbounded" : "unknown";
}
