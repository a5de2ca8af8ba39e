import type { Status } from "../solver/result.ts";

export interface StatusText {
  /** A word or two, for a heading. */
  readonly title: string;
  /** What the status means for the problem as its user wrote it. */
  readonly sentence: string;
}

const BEST_POINT = "The best point found is returned.";

const STATUS_TEXT: Record<Status, StatusText> = {
  optimal: {
    title: "Optimal",
    sentence: "The gap meets the tolerance, and the solution was checked against the original data.",
  },
  "primal-infeasible": {
    title: "Primal infeasible",
    sentence:
      "No X satisfies the constraints, so b'y is unbounded if any y is feasible. A checked ray y proves it.",
  },
  "dual-infeasible": {
    title: "Dual infeasible",
    sentence: "No y makes S = C − A'y positive semidefinite. A checked ray X proves it.",
  },
  "reduced-accuracy": {
    title: "Reduced accuracy",
    sentence: `The errors could not be brought down to the tolerance. ${BEST_POINT}`,
  },
  "small-steps": {
    title: "Stalled",
    sentence: `The steps became too short to make progress. ${BEST_POINT}`,
  },
  "iteration-limit": {
    title: "Iteration limit",
    sentence: `The iteration limit came before the tolerance was met. ${BEST_POINT}`,
  },
  "time-limit": {
    title: "Time limit",
    sentence: `The time ran out before the tolerance was met. ${BEST_POINT}`,
  },
  "dual-bound": {
    title: "Dual bound reached",
    sentence: "A feasible y has b'y above the dual bound, so the run stopped there, short of the optimum.",
  },
  stopped: {
    title: "Stopped",
    sentence: `The run was stopped before the tolerance was met. ${BEST_POINT}`,
  },
};

/** SDPA calls the problem in x primal, so the guide's words alone would say the opposite to its users. */
const SDPA_TEXT: Partial<Record<Status, StatusText>> = {
  "primal-infeasible": {
    title: "Primal infeasible",
    sentence:
      "Your objective c'x is unbounded below, if any x is feasible: no matrix X has Fᵢ•X = cᵢ. " +
      "A checked ray x proves it.",
  },
  "dual-infeasible": {
    title: "Dual infeasible",
    sentence:
      "Your constraints contradict each other: no x makes Σ xᵢFᵢ − F₀ positive semidefinite. " +
      "A checked ray X proves it.",
  },
};

/** A status in words, in SDPA's terms (x, c, F) or in the guide's (y, b, A, C). */
export function statusText(status: Status, terms: "sdpa" | "guide" = "sdpa"): StatusText {
  return (terms === "sdpa" && SDPA_TEXT[status]) || STATUS_TEXT[status];
}

/** What each of the six DIMACS errors measures. */
export const DIMACS_NAMES = [
  "primal residual",
  "negativity of X",
  "dual residual",
  "negativity of S",
  "duality gap",
  "complementarity",
] as const;
