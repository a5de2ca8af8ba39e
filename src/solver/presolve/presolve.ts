import { largestMagnitude, type Vector } from "../../linalg/vector.ts";
import { isExact } from "../../problem/digits.ts";
import type { Problem } from "../../problem/problem.ts";
import { rotatedMultiplier, unrotated } from "../../problem/rotation.ts";
import { largestEntries } from "../data.ts";
import { arrowsAsCones } from "./arrows.ts";
import { balanceRows } from "./balance.ts";
import { CANCELLED, roundingAllowed } from "./cancellation.ts";
import { eliminateEquations } from "./equations/equations.ts";
import { pairsAsEquations } from "./equations/pairs.ts";
import { equilibrate } from "./equilibrate.ts";
import { dropNullVectors, thinnessOf } from "./faces/null-vectors.ts";
import { dropZeroRowsOfX } from "./faces/sieve.ts";
import { dropZeroRowsOfS } from "./faces/zero-rows.ts";
import { gatherBlocks } from "./gather.ts";
import { type Effort, followedBy, type Reduction, unchanged } from "./reduction.ts";
import { dropDependentConstraints } from "./redundancy/dependent.ts";
import { separateConstraints, separateEquations } from "./redundancy/near-dependence.ts";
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

/** For dual scaling, whose barrier is that of the second-order cone. */
function unrotate(problem: Problem): Reduction {
  const { blocks } = problem;
  return {
    ...unchanged({ ...problem, blocks: blocks.map(unrotated) }),
    restoreX: (X) => X.map((x, k) => rotatedMultiplier(blocks[k], x)),
  };
}

const SEPARATE: readonly Reduce[] = [separateConstraints, separateEquations];

function reduceOrEquilibrate(problem: Problem, settings: PresolveSettings): Reduction {
  const { effort } = settings;
  const isExactSource = problem.source?.isExact === true;
  if (effort === "cones")
    return inTurn(
      arrowsAsCones(problem, 2),
      gatherBlocks,
      (next) => dropDependentConstraints(next, effort, CANCELLED),
      pairsAsEquations,
      ...(isExactSource ? SEPARATE : []),
      equilibrate,
    );
  const reduction = reduce(problem, effort, settings, isExactSource);
  // In an ill-conditioned basis, constraints that are far apart look like one that was rounded.
  const isDoubtful =
    !isExactSource && reduction.warnings.length > 0 && isExact(problem) && thinnessOf(problem) !== undefined;
  return isDoubtful ? reduce(problem, effort, settings, true) : reduction;
}

export function presolve(problem: Problem, settings: PresolveSettings): Reduction {
  const hasGoal = largestMagnitude(problem.b) > 0 && largestEntries(problem)[0] > 0;
  return { ...reduceOrEquilibrate(problem, settings), source: hasGoal ? problem.source : undefined };
}

/**
 * Removes what would leave either side without an interior or M singular, and scales what remains. With `isStrict`,
 * equations that are only nearly dependent are kept.
 */
function reduce(
  problem: Problem,
  effort: Effort,
  { tolerance, keepsRows, keepsWhole, divisors }: PresolveSettings,
  isStrict: boolean,
): Reduction {
  const rounding = isStrict ? CANCELLED : roundingAllowed(tolerance);
  const exact = isExact(problem);
  const dropDependent: Reduce = (next) => dropDependentConstraints(next, effort, rounding);
  const sieve = keepsWhole ? unchanged : dropZeroRowsOfX;
  let reduction = followedBy(sieve(problem), splitBlocks);
  if (!keepsRows && !problem.source)
    reduction = followedBy(reduction, (next) => balanceRows(next, effort === "quick" ? "evident" : "found"));
  reduction = inTurn(reduction, ...(isStrict ? SEPARATE : []), dropDependent);

  // Each of these may give the others something to find. They take turns until all have found nothing.
  const reducers: Reduce[] = [
    (next) => followedBy(pairsAsEquations(next), (paired) => eliminateEquations(paired, rounding)),
    keepsWhole === "both" ? unchanged : (next) => dropZeroRowsOfS(next, rounding),
    (next) => dropNullVectors(next, effort, exact),
    sieve,
  ];
  for (let turn = 0, idle = 1; idle < reducers.length && !reduction.ray; turn++) {
    const before = reduction.problem;
    reduction = followedBy(reduction, reducers[turn % reducers.length]);
    idle = reduction.problem === before ? idle + 1 : 0;
    if (idle === 0) reduction = inTurn(reduction, quietly(splitBlocks), quietly(dropDependent));
  }
  if (!reduction.ray) reduction = inTurn(reduction, mergeRepeatedConstraints, mergeRepeatedRows);
  reduction = inTurn(
    reduction,
    (next) => arrowsAsCones(next, SMALLEST_ARROW),
    effort === "quick" ? unrotate : unchanged,
    gatherBlocks,
  );
  const sameConstraints = reduction.problem.b.length === problem.b.length;
  return followedBy(reduction, (next) => scaleAndSort(next, sameConstraints ? divisors : undefined));
}
