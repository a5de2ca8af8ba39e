/** A run in CSDP's words, which its callers parse. CSDP maximises F₀•X, so its objectives are ours negated. */

import { scientific } from "../../library/report/log.ts";
import { plural } from "../../problem/describe.ts";
import type { Iteration, Result, Status } from "../../solver/result.ts";

const ENDINGS: Partial<Record<Status, readonly [code: number, words: string]>> = {
  optimal: [0, "Success: SDP solved"],
  "primal-infeasible": [1, "Success: SDP is primal infeasible"],
  "dual-infeasible": [2, "Success: SDP is dual infeasible"],
  "reduced-accuracy": [3, "Partial Success: SDP solved with reduced accuracy"],
  "iteration-limit": [4, "Maximum iterations reached. \nFailure: return code is 4 "],
  stopped: [10, "Failure: return code is 10 "],
};
const NO_PROGRESS = [7, "Lack of progress.  Giving up!\nFailure: return code is 7 "] as const;

/** The largest DIMACS error of S with which y is still of use. */
const FEASIBLE = 1e-6;

/**
 * A feasible y is a partial success, however the run stalled. The sums of squares of a prover seldom have an
 * interior, so X lags; the prover wants only y, and gives up the whole proof at any code above 3.
 */
function endingOf({ status, dimacs }: Result): readonly [code: number, words: string] {
  const isOfUse = status === "small-steps" && Math.max(dimacs[2], dimacs[3]) <= FEASIBLE;
  return ENDINGS[isOfUse ? "reduced-accuracy" : status] ?? NO_PROGRESS;
}

export function exitCode(result: Result): number {
  return endingOf(result)[0];
}

export function iterationLine({ iteration, step, primal, dual }: Iteration): string {
  const objective = (value: number): string => scientific(-value, 7).padStart(14);
  const length = scientific(step, 2);
  return `Iter: ${String(iteration).padStart(2)} Ap: ${length} Pobj: ${objective(primal)} Ad: ${length} Dobj: ${objective(dual)} `;
}

export function closingLines(result: Result): string {
  return [endingOf(result)[1], ...measures(result)].join("\n");
}

function measures({
  status,
  proof,
  certificateError,
  primalObjective,
  dualObjective,
  dimacs,
}: Result): string[] {
  if (proof) {
    return [
      `No ray was found. Infeasibility was proved in ${plural(proof.length, "step")}, which dsdp4 lists. ` +
        "A solution file holds only the last, and is no certificate.",
    ];
  }
  if (certificateError !== null) {
    const error = scientific(certificateError, 5);
    return status === "primal-infeasible"
      ? [`Certificate of primal infeasibility: a'*y=-1.00000e+00, ||A'(y)-Z||=${error}`]
      : [`Certificate of dual infeasibility: tr(CX)=1.00000e+00, ||A(X)||=${error}`];
  }
  return [
    `Primal objective value: ${scientific(-primalObjective, 7)} `,
    `Dual objective value: ${scientific(-dualObjective, 7)} `,
    `Relative primal infeasibility: ${scientific(Math.max(dimacs[0], dimacs[1]), 2)} `,
    `Relative dual infeasibility: ${scientific(Math.max(dimacs[2], dimacs[3]), 2)} `,
    `Real Relative Gap: ${scientific(dimacs[4], 2)} `,
    `XZ Relative Gap: ${scientific(dimacs[5], 2)} `,
    `DIMACS error measures: ${dimacs.map((error) => scientific(error, 2)).join(" ")}`,
  ];
}
