import type { Vector } from "../../linalg/vector.ts";
import type { Problem } from "../../problem/problem.ts";
import { dropDependentConstraints } from "./dependent.ts";
import { eliminateEqualities } from "./equalities.ts";
import { followedBy, type Reduction } from "./reduction.ts";
import { scaleAndSort } from "./scale.ts";
import { splitBlocks } from "./split.ts";

/** Removes what would leave either side without an interior or M singular, and scales what remains. */
export function presolve(problem: Problem, effort: "quick" | "thorough", divisors?: Vector): Reduction {
  let reduction = splitBlocks(problem);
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
