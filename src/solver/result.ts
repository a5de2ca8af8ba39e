import type { BlockFactor } from "../problem/factor.ts";
import type { Solution } from "../problem/problem.ts";
import type { MethodName, Options } from "./options.ts";

/** One line of the guide's log (§3.1), in the guide's signs and the units of the user's data. */
export interface Iteration {
  /** 0 is the starting point. The count runs on from one method to the next. */
  readonly iteration: number;
  readonly method: MethodName;
  /** The estimate of C•X: an upper bound once a feasible X has been seen. */
  readonly primal: number;
  /** b'y. */
  readonly dual: number;
  /** r, the multiple of the identity that S still needs. */
  readonly infeasibility: number;
  readonly mu: number;
  readonly step: number;
  /** ‖P‖, the distance from the central path. */
  readonly centrality: number;
  /** The relative duality gap, which the tolerance is compared with. */
  readonly gap: number;
  /** A sentence on a change of method, or of course, that led to this point. */
  readonly event?: string;
}

/**
 * The state after one step of dual scaling, within the iteration that it names. Its `centrality` is the local norm
 * of its own Newton direction, and `step` the share of that which it took.
 */
export interface Step extends Omit<Iteration, "event"> {
  readonly kind: "predictor" | "corrector";
}

export type Status =
  | "optimal"
  | "primal-infeasible"
  | "dual-infeasible"
  | "reduced-accuracy"
  | "small-steps"
  | "iteration-limit"
  | "time-limit"
  | "dual-bound"
  | "stopped";

/** Primal residual, X's negativity, dual residual, S's negativity, gap and complementarity, all relative. */
export type DimacsErrors = readonly [number, number, number, number, number, number];

export function worstError(dimacs: DimacsErrors): number {
  return dimacs.every(Number.isFinite) ? Math.max(...dimacs.map(Math.abs)) : Infinity;
}

/** A point with a larger error than this is no solution, and its objective means nothing. */
export const NO_SOLUTION = 1e-3;

/**
 * What a status alone does not say. "out-of-reach": the objective is the optimum, but no point in doubles reaches it.
 * "duality-gap": it is the optimum of X's problem, and perhaps not of y's. "neither-feasible": both sides are infeasible.
 */
export type Caveat = "out-of-reach" | "duality-gap" | "neither-feasible";

/**
 * One step in a proof of infeasibility, with everything counted from 1. Z is −A'y or X, and is semidefinite on the
 * face that the earlier steps leave. In the last step b'y = 1, or A(X) = 0 and C•X = −1. In the others b'y = 0, or
 * A(X) = 0 and C•X = 0, so that every feasible X, or S, is zero on the range of Z.
 */
export interface ProofStep {
  /** Its nonzeros, as [i, y_i]. */
  readonly y?: readonly (readonly [number, number])[];
  /** The nonzeros of its upper triangle, as [block, row, column, value]. */
  readonly X?: readonly (readonly [number, number, number, number])[];
  /** As [block, row], the rows that the face loses. If Z is not definite on its own rows, they only count its range. */
  readonly rows: readonly (readonly [number, number])[];
}

/** Something to try after a run that fell short. */
export interface Advice {
  readonly text: string;
  /** The change of options that follows it, if one does. */
  readonly options?: Partial<Options>;
}

/**
 * The outcome of a run, measured on the user's own data. Every number in it is finite.
 *
 * With "primal-infeasible", y is a ray: b'y = 1 and S = −A'y ⪰ 0, while X = 0.
 * With "dual-infeasible", X is a ray: C•X = −1, A(X) = 0 and X ⪰ 0, while y = 0 and S = 0.
 * Where no ray exists, all three are zero and `proof` stands in its place.
 */
export interface Result extends Solution {
  readonly status: Status;
  /**
   * From the low-rank method, X = VV'. Each block has its columns one after another. X and S are then formed when they
   * are first read, and are empty if a block's order is over 13,000.
   */
  readonly V?: BlockFactor;
  readonly caveat: Caveat | null;
  /** In the user's sign: `objectiveSign · b'y`. */
  readonly objective: number;
  /** How far the optimum may be from `objective`, by the gap, the residuals and rounding. Null for an infeasibility. */
  readonly objectiveMargin: number | null;
  /** C•X. */
  readonly primalObjective: number;
  /** b'y. */
  readonly dualObjective: number;
  /**
   * In the user's sign, and rigorous against rounding: `objectiveSign · provenBound` ≤ C•X for every
   * feasible X. Null where nothing can be proved.
   */
  readonly provenBound: number | null;
  readonly dimacs: DimacsErrors;
  /** How far an infeasibility certificate is from exact, relatively; null for other statuses. */
  readonly certificateError: number | null;
  readonly proof: readonly ProofStep[] | null;
  /** The final r. */
  readonly infeasibility: number;
  readonly iterations: number;
  readonly history: readonly Iteration[];
  readonly seconds: number;
  /** Seconds by phase. */
  readonly timings: Readonly<Record<string, number>>;
  readonly threads: number;
  /** What presolve found, and which methods were chosen. */
  readonly notes: readonly string[];
  /** Reasons to doubt the answer. */
  readonly warnings: readonly string[];
  readonly advice: readonly Advice[];
}
