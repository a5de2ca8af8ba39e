import type { Vector } from "../../linalg/vector.ts";
import type { Problem } from "../../problem/problem.ts";
import { arrowsAsCones } from "./arrows.ts";
import { balanceRows } from "./balance.ts";
import { roundingAllowed } from "./cancellation.ts";
import { eliminateEquations } from "./equations/equations.ts";
import { pairsAsEquations } from "./equations/pairs.ts";
import { equilibrate } from "./equilibrate.ts";
import { dropNullVectors } from "./faces/null-vectors.ts";
import { dropZeroRowsOfX } from "./faces/sieve.ts";
import { dropZeroRowsOfS } from "./faces/zero-rows.ts";
import { gatherBlocks } from "./gather.ts";
import { type Effort, followedBy, type Reduction, unchanged } from "./reduction.ts";
import { dropDependentConstraints } from "./redundancy/dependent.ts";
import { mergeRepeatedConstraints, mergeRepeatedRows } from "./redundancy/repeats.ts";
import { scaleAndSort } from "./scale.ts";
import { splitBlocks } from "./split.ts";

export interface PresolveSettings {
  /** With "cones", it only finds the cones and equilibrates, which is all that a sparse LDL' needs. */
  readonly effort: Effort | "cones";
  readonly tolerance: number;
  /** Whether the rows of S keep their scales, as they must when the user has given the r0 that is added to them. */
  readonly keepsRows?: boolean;
  /** Whether S, or both X and S, must stay semidefinite as a whole. Confining X to a face relaxes that for S, and the reverse. */
  readonly keepsWhole?: "S" | "both";
  /** The user's own divisors for C and each A_i. */
  readonly divisors?: Vector;
}

/** Smaller arrows are quicker as matrices, since dual scaling packs those together. */
const SMALLEST_ARROW = 7;

type Reduce = (problem: Problem) => Reduction;

/** For reductions that only tidy up after others, in numbers that are no longer the user's. */
function quietly(reduce: Reduce): Reduce {
  return (problem) => ({ ...reduce(problem), notes: [] });
}

function inTurn(first: Reduction, ...reducers: Reduce[]): Reduction {
  return reducers.reduce(followedBy, first);
}

/** Removes what would leave either side without an interior or M singular, and scales what remains. */
export function presolve(
  problem: Problem,
  { effort, tolerance, keepsRows, keepsWhole, divisors }: PresolveSettings,
): Reduction {
  if (effort === "cones")
    return inTurn(arrowsAsCones(problem, 2), gatherBlocks, pairsAsEquations, equilibrate);
  const rounding = roundingAllowed(tolerance);
  const dropDependent: Reduce = (next) => dropDependentConstraints(next, effort, rounding);
  const sieve = keepsWhole ? unchanged : dropZeroRowsOfX;
  let reduction = followedBy(sieve(problem), splitBlocks);
  if (!keepsRows)
    reduction = followedBy(reduction, (next) => balanceRows(next, effort === "quick" ? "evident" : "found"));
  reduction = followedBy(reduction, dropDependent);

  // Each of these may give the others something to find. They take turns until all have found nothing.
  const reducers: Reduce[] = [
    (next) => followedBy(pairsAsEquations(next), (paired) => eliminateEquations(paired, rounding)),
    keepsWhole === "both" ? unchanged : (next) => dropZeroRowsOfS(next, rounding),
    (next) => dropNullVectors(next, effort),
    sieve,
  ];
  for (let turn = 0, idle = 1; idle < reducers.length && !reduction.ray; turn++) {
    const before = reduction.problem;
    reduction = followedBy(reduction, reducers[turn % reducers.length]);
    idle = reduction.problem === before ? idle + 1 : 0;
    if (idle === 0) reduction = inTurn(reduction, quietly(splitBlocks), quietly(dropDependent));
  }
  if (!reduction.ray) reduction = inTurn(reduction, mergeRepeatedConstraints, mergeRepeatedRows);
  reduction = inTurn(reduction, (next) => arrowsAsCones(next, SMALLEST_ARROW), gatherBlocks);
  const sameConstraints = reduction.problem.b.length === problem.b.length;
  return followedBy(reduction, (next) => scaleAndSort(next, sameConstraints ? divisors : undefined));
}
