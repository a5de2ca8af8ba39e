import { type Figures, marginOf } from "../../model/answer/margin.ts";
import { plural } from "../../problem/describe.ts";
import type { ProofStep, Result, Status } from "../../solver/result.ts";

/** Whose notation is spoken in: SDPA's x, c and F, or the guide's y, b, A and C. */
export type Terms = "sdpa" | "guide";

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
    sentence:
      "Progress ended far from the optimum. The last point is no solution, and its objective means nothing.",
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

export function statusText(status: Status, terms: Terms = "sdpa"): StatusText {
  return (terms === "sdpa" && SDPA_TEXT[status]) || STATUS_TEXT[status];
}

/** Where a proof stands in place of a ray. */
const WITHOUT_RAY: Record<Terms, Partial<Record<Status, string>>> = {
  sdpa: {
    "primal-infeasible":
      "No matrix X ⪰ 0 has Fᵢ•X = cᵢ, so nothing bounds c'x from below, though it may have a finite minimum.",
    "dual-infeasible":
      "Your constraints contradict each other: no x makes Σ xᵢFᵢ − F₀ positive semidefinite.",
  },
  guide: {
    "primal-infeasible": "No X satisfies the constraints, though b'y may have a finite maximum.",
    "dual-infeasible": "No y makes S = C − A'y positive semidefinite.",
  },
};

const OUT_OF_REACH =
  "The optimal value is known, from a reduced problem that was solved and checked. A point that reaches it would need more than double precision.";

const CAVEAT_TEXT: Record<NonNullable<Result["caveat"]>, Record<Terms, string> & { title: string }> = {
  "out-of-reach": { title: "Optimum out of reach", sdpa: OUT_OF_REACH, guide: OUT_OF_REACH },
  "duality-gap": {
    title: "Possible duality gap",
    sdpa: "The value is the optimum of the dual problem, in X. Your minimum of c'x is at least this, and may be more.",
    guide: "The value is the minimum of C•X. The maximum of b'y is at most this, and may be less.",
  },
  "neither-feasible": {
    title: "Infeasible on both sides",
    sdpa: "No x makes Σ xᵢFᵢ − F₀ positive semidefinite, and no matrix X ⪰ 0 has Fᵢ•X = cᵢ. Both were checked.",
    guide:
      "No X satisfies the constraints, and no y makes S = C − A'y positive semidefinite. Both were checked.",
  },
};

/** A result in words: its status, unless there is more to say. */
export function resultText(
  { status, caveat, proof }: Pick<Result, "status" | "caveat" | "proof">,
  terms: Terms = "sdpa",
): StatusText {
  if (caveat) return { title: CAVEAT_TEXT[caveat].title, sentence: CAVEAT_TEXT[caveat][terms] };
  const text = statusText(status, terms);
  if (!proof) return text;
  return {
    ...text,
    sentence: `${WITHOUT_RAY[terms][status]} No ray shows it, but a checked proof in ${plural(proof.length, "step")} does.`,
  };
}

const MOST_LISTED = 6;

/** Such as "rows 1, 2 and 5". */
function listed(noun: string, items: readonly (string | number)[]): string {
  const shown =
    items.length > MOST_LISTED
      ? [...items.slice(0, MOST_LISTED - 1), `${items.length - MOST_LISTED + 1} more`]
      : items;
  return `${noun}${items.length > 1 ? "s" : ""} ${[shown.slice(0, -1).join(", "), shown.at(-1)].filter(Boolean).join(" and ")}`;
}

function rowsText(rows: ProofStep["rows"]): string {
  const blocks = [...new Set(rows.map(([block]) => block))];
  if (blocks.length > 3) return `${plural(rows.length, "row")} in ${listed("block", blocks)}`;
  const inBlock = (k: number): number[] => rows.filter(([block]) => block === k).map(([, row]) => row);
  return blocks.map((k) => `${listed("row", inBlock(k))} of block ${k}`).join("; ");
}

/** The steps of a proof of infeasibility, a sentence each. */
export function proofText({ proof }: Pick<Result, "proof">, terms: Terms = "sdpa"): string[] {
  const S = terms === "sdpa" ? "Σ xᵢFᵢ − F₀" : "S";
  return (proof ?? []).map(({ y, rows }, k, steps) => {
    const isLast = k === steps.length - 1;
    const then = k > 0 ? "With that, " : "";
    const constraints = listed("constraint", y?.map(([i]) => i) ?? []);
    const onX = isLast
      ? `${constraints} cannot be met by a semidefinite X`
      : `${constraints} can be met only if X is zero in ${rowsText(rows)}`;
    const onS = isLast
      ? `the rest of ${S} cannot be semidefinite`
      : `${S} is semidefinite only if it is singular, which removes ${rowsText(rows)}`;
    return `${then}${y ? onX : onS}.`.replace(/^[a-z]/, (letter) => letter.toUpperCase());
  });
}

interface Estimate {
  readonly objective: number | null;
  readonly objectiveMargin: number | null;
}

/** The lowest power of ten at which the rounded value is within 0.6 units of all that the margin allows. */
function lastPlace(value: number, margin: number): number {
  const place = Math.ceil(Math.log10(margin));
  const unit = 10 ** place;
  return Math.abs(value - unit * Math.round(value / unit)) + margin <= 0.6 * unit ? place : place + 1;
}

/**
 * The objective with only the digits that the gap supports, or with its margin where those are few. Undefined for a
 * point that is no solution. `value` is the objective in other terms, with another sign or a constant added.
 */
export function objectiveText(result: Figures, value = result.objective): string | undefined {
  return knownDigits({ objective: value, objectiveMargin: marginOf(result) });
}

/** Likewise for an answer in the user's own terms. */
export function knownDigits({ objective: value, objectiveMargin }: Estimate): string | undefined {
  if (value === null || objectiveMargin === null) return undefined;
  const margin = Math.max(objectiveMargin, 1e-12 * Math.abs(value));
  if (margin === 0 || !(margin < Infinity)) return String(value);
  const digits = Math.floor(Math.log10(Math.abs(value))) - lastPlace(value, margin) + 1;
  if (digits >= 3) return value.toPrecision(digits).replace("e+", "e");
  const place = Math.floor(Math.log10(margin));
  const unit = 10 ** place;
  const centre = Math.abs(value) > margin ? Number(`${Math.round(value / unit)}e${place}`) : 0;
  return `${centre} ± ${Number((unit * Math.ceil((margin + Math.abs(value - centre)) / unit)).toPrecision(2))}`;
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
