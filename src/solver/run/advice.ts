// What to tell the user about a result, beyond its status.

import type { Options } from "../options.ts";
import { type Advice, type Caveat, type DimacsErrors, type Status, worstError } from "../result.ts";
import { isFeasibleToRounding, type Measured, type MeasuredFactor } from "./assessment.ts";

/** Goes with a caveat, whose own text says what is known of the value. */
const ILL_POSED = "The problem is ill-posed: a tiny change to the data could change the answer.";

/** A tolerance looser than this is never advised: it would only give a failure another name. */
const LOOSEST_ADVISED = 1e-5;

function lacksInterior({ infeasibility, isResidual }: Measured): boolean {
  return infeasibility > 0 && !isResidual;
}

export function warningsAbout(point: Measured, status: Status, caveat: Caveat | null): string[] {
  const { isSettled, diverges, dimacs } = point;
  if (caveat) return [ILL_POSED];
  if (status === "optimal" && isFeasibleToRounding(point)) return [];
  if (!isSettled && status !== "optimal") return [];
  return [
    lacksInterior(point) &&
      dimacs[3] > 0 &&
      "No y was found that makes S positive definite. The problem looks ill-posed, and a tiny change to the data could change the answer.",
    diverges &&
      "y kept growing for as long as the solver let it. The problem looks ill-posed: its optimum may not be " +
        "attained, and the objective may be less accurate than the errors suggest.",
  ].filter((warning) => warning !== false);
}

export const UNPROVED =
  "The bound is unproved, and the errors in S and in the gap are only estimates: the Cholesky factor of S does not fit in memory.";

function looserTolerance(dimacs: DimacsErrors, { gapTolerance }: Options): Advice | false {
  const reached = Number(`1e${Math.ceil(Math.log10(Math.max(worstError(dimacs), 2 * gapTolerance)))}`);
  return (
    reached <= LOOSEST_ADVISED && {
      text: `If an accuracy of ${reached.toExponential(0)} is enough, ask for that tolerance.`,
      options: { gapTolerance: reached },
    }
  );
}

function adviceOnAccuracy(point: Measured, options: Options, matrixFree: boolean): (Advice | false)[] {
  // With no interior on either side there may be a duality gap, which a looser tolerance would only hide.
  const mayHaveGap = lacksInterior(point) && point.diverges;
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
    options.method === "dual-scaling" && {
      text: "Let the primal-dual method take over, which is often more accurate.",
      options: { method: "auto" },
    },
    options.method === "splitting" && {
      text: "Let an interior-point method take over, which does not slow down in the same way.",
      options: { method: "auto" },
    },
    options.r0 >= 0 && {
      text: "Leave r0 automatic, so that the rows of S can be rescaled.",
      options: { r0: -1 },
    },
    !mayHaveGap && looserTolerance(point.dimacs, options),
    lacksInterior(point) && {
      text: "S seems to be singular for every feasible y. Remove the rows that must be zero, or state them as equations.",
    },
    point.diverges && {
      text: "X seems to be singular whenever it is feasible. Bound the variables that grow.",
    },
    { text: "Rescale the variables and blocks, so that the entries of the solution are of similar size." },
  ];
}

export function adviceOn(point: Measured, status: Status, options: Options, matrixFree: boolean): Advice[] {
  return adviceByStatus(status, options, () => adviceOnAccuracy(point, options, matrixFree));
}

/** `fitsDense` says whether another method could take the problem. */
export function adviceOnFactored(
  point: MeasuredFactor,
  status: Status,
  options: Options,
  fitsDense: boolean,
): Advice[] {
  return adviceByStatus(status, options, () => [
    fitsDense &&
      options.method === "low-rank" && {
        text: "Let dual scaling take over, which is slower but does not stall in the same way.",
        options: { method: "auto" },
      },
    point.bound !== undefined && looserTolerance(point.dimacs, options),
  ]);
}

function adviceByStatus(status: Status, options: Options, onAccuracy: () => (Advice | false)[]): Advice[] {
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
      return onAccuracy().filter((advice) => advice !== false);
    default:
      return [];
  }
}
