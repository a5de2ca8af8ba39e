import type { Vector } from "../../linalg/vector.ts";
import type { Problem } from "../../problem/problem.ts";
import { balanceRows } from "./balance.ts";
import { dropDependentConstraints } from "./dependent.ts";
import { eliminateEqualities } from "./equalities.ts";
import { followedBy, type Reduction } from "./reduction.ts";
import { scaleAndSort } from "./scale.ts";
import { splitBlocks } from "./split.ts";

export interface PresolveSettings {
  /** "thorough" is for retries: it also looks for what would cost an iteration or more to find. */
  readonly effort: "quick" | "thorough";
  /** False when the user has given r0, which must then be added to the rows as they are. */
  readonly mayScaleRows: boolean;
  /** The user's own divisors for C and each A_i. */
  readonly divisors?: Vector;
}

/** Removes what would leave either side without an interior or M singular, and scales what remains. */
export function presolve(problem: Problem, { effort, mayScaleRows, divisors }: PresolveSettings): Reduction {
  let reduction = splitBlocks(problem);
  if (mayScaleRows)
    reduction = followedBy(reduction, (next) => balanceRows(next, effort === "quick" ? "evident" : "found"));
  // Constraints are sought under the user's own numbers first, and again if substitution has changed them.
  reduction = followedBy(reduction, (next) => dropDependentConstraints(next, effort));
  const before = reduction.problem;
  reduction = followedBy(reduction, eliminateEqualities);
  if (reduction.problem !== before) {
    reduction = followedBy(reduction, (next) => ({ ...splitBlocks(next), notes: [] }));
    reduction = followedBy(reduction, (next) => ({ ...dropDependentConstraints(next, effort), notes: [] }));
  }
  const sameConstraints = reduction.problem.b.length === problem.b.length;
  return followedBy(reduction, (next) => scaleAndSort(next, sameConstraints ? divisors : undefined));
}
