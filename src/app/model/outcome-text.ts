/** A result in words that are about the problem as it was given, and not about the program that it became. */
import { resultText, type StatusText } from "../../library/report/status-text.ts";
import type { Answer, Facts, OwnAnswer } from "../../worker/progress.ts";

const MOST_LISTED = 8;

function conflictText(own: OwnAnswer): string {
  const lines = own.format === "model" ? own.conflict : [];
  if (lines.length === 0) return "";
  if (lines.length === 1) return ` Line ${lines[0]} cannot hold.`;
  if (lines.length > MOST_LISTED) return ` The ${lines.length} marked lines cannot all hold.`;
  return ` Lines ${lines.slice(0, -1).join(", ")} and ${lines.at(-1)} cannot ${lines.length > 2 ? "all" : "both"} hold.`;
}

export function outcomeText(own: OwnAnswer, result: Answer["result"], facts?: Facts): StatusText {
  if (own.outcome === "infeasible")
    return { title: "Infeasible", sentence: `No point meets the constraints.${conflictText(own)}` };
  if (own.outcome === "unbounded") {
    const sentence =
      "From any feasible point, the objective improves without end. Solution has the direction.";
    return { title: "Unbounded", sentence };
  }
  if (own.objective === null) {
    const sentence =
      "No multipliers bound the objective, yet no direction was found in which it improves without end.";
    return { title: "Undecided", sentence };
  }
  if (own.outcome === "optimal" && facts?.model?.hasGoal === false)
    return { title: "Feasible", sentence: "There is no goal, and this point meets all the constraints." };
  if (own.outcome === "unknown" && result.status === "optimal") {
    const sentence = "The solver met its tolerance, but its point does not settle the model as you wrote it.";
    return { title: "Undecided", sentence };
  }
  if (result.caveat !== "duality-gap") return resultText(result, "guide");
  const sentence = "The value is a bound from one side. Your problem and its dual may have different optima.";
  return { ...resultText(result), sentence };
}
