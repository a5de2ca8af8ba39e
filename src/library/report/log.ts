import type { Iteration } from "../../solver/result.ts";

/** As C's %.{digits}e. */
export function scientific(value: number, digits: number): string {
  return value.toExponential(digits).replace(/(?<=e[-+])\d$/, "0$&");
}

const WIDTHS = [4, 16, 16, 9, 9, 6, 9];

function columns(cells: readonly string[]): string {
  return cells.map((cell, index) => cell.padStart(WIDTHS[index])).join(" ");
}

/** An iteration in the guide's log (§3.1), after the heading if it is the first and any change of course. */
export function logLines(record: Iteration): string {
  const { iteration, primal, dual, infeasibility, mu, step, centrality, event } = record;
  const heading = columns(["Iter", "Primal", "Dual", "Infeas.", "Mu", "Step", "Pnrm"]);
  const line = columns([
    String(iteration),
    scientific(primal, 8),
    scientific(dual, 8),
    scientific(infeasibility, 1),
    scientific(mu, 1),
    step.toFixed(2),
    centrality < 1e6 && record.method !== "splitting" ? centrality.toFixed(2) : scientific(centrality, 1),
  ]);
  return [...(iteration === 0 ? [heading] : []), ...(event ? [`  -- ${event}`] : []), line].join("\n");
}
