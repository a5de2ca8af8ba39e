// What to tell the user about a result, beyond its status.

import type { Options } from "../options.ts";
import { type Advice, type Status, worstError } from "../result.ts";
import type { Outcome } from "./findings.ts";

export function warningsAbout({ isSettled, boxBinds, infeasibility }: Outcome, status: Status): string[] {
  if (!isSettled && status !== "optimal") return [];
  return [
    infeasibility > 0 &&
      `No y was found that makes S positive definite: the last one needs ${infeasibility.toExponential(1)}·I added. ` +
        "The problem looks ill-posed, and a tiny change to the data could change the answer.",
    boxBinds &&
      "y kept growing until it met the solver's own bound. The problem looks ill-posed: its optimum may not be " +
        "attained, and the objective may be less accurate than the errors suggest.",
  ].filter((warning) => warning !== false);
}

function adviceOnAccuracy(outcome: Outcome, options: Options, matrixFree: boolean): (Advice | false)[] {
  const reached = Number(
    `1e${Math.ceil(Math.log10(Math.max(worstError(outcome.dimacs), 2 * options.gapTolerance)))}`,
  );
  // With no interior on either side there may be a duality gap, which a looser tolerance would only hide.
  const mayHaveGap = outcome.infeasibility > 0 && outcome.boxBinds;
  return [
    matrixFree &&
      options.matrixFreeSize >= 0 && {
        text: "Let the solver factor the Schur matrix, which is more accurate than solving matrix-free.",
        options: { matrixFreeSize: -1 },
      },
    matrixFree &&
      options.matrixFreeSize < 0 && {
        text: "The Schur matrix does not fit in memory. Under mpirun it is spread over the ranks and factored.",
      },
    options.r0 >= 0 && {
      text: "Leave r0 automatic, so that a larger one can be tried.",
      options: { r0: -1 },
    },
    reached <= 1e-2 &&
      !mayHaveGap && {
        text: `If an accuracy of ${reached.toExponential(0)} is enough, ask for that tolerance.`,
        options: { gapTolerance: reached },
      },
    outcome.infeasibility > 0 && {
      text: "S seems to be singular for every feasible y. Remove the rows that must be zero, or state them as equations.",
    },
    outcome.boxBinds && {
      text: "X seems to be singular whenever it is feasible. Bound the variables that grow.",
    },
    { text: "Rescale the variables and blocks, so that the entries of the solution are of similar size." },
  ];
}

export function adviceOn(outcome: Outcome, status: Status, options: Options, matrixFree: boolean): Advice[] {
  switch (status) {
    case "iteration-limit":
      return [
        {
          text: "Allow more iterations.",
          options: { maxIterations: Math.max(100, 2 * options.maxIterations) },
        },
        ...(options.trustRadius < 3
          ? [{ text: "A larger trust radius needs fewer.", options: { trustRadius: 100 } }]
          : []),
      ];
    case "time-limit":
      return [{ text: "Allow more time, or ask for a looser tolerance.", options: { timeLimit: Infinity } }];
    case "reduced-accuracy":
    case "small-steps":
      return adviceOnAccuracy(outcome, options, matrixFree).filter((advice) => advice !== false);
    default:
      return [];
  }
}
