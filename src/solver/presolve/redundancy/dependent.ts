// Constraints that are combinations of others. A false dependence, from an unlucky sketch, fails on a second sketch.

import { addScaled, norm, type Vector } from "../../../linalg/vector.ts";
import { plural } from "../../../problem/describe.ts";
import type { Problem } from "../../../problem/problem.ts";
import { entryCounts, frobeniusNorms } from "../../data.ts";
import { CANCELLED, judgeRemainder, roundingWarnings } from "../cancellation.ts";
import { type Reduction, unchanged } from "../reduction.ts";
import { keepConstraints } from "../select.ts";
import { peel } from "./peel.ts";
import { orthogonalise, sketch } from "./sketch.ts";

/** A search among n constraints costs about 4n³ flops. It is always made up to the first n, and in a thorough presolve up to the second. */
const MOST_SUSPECTS = { cones: 0, quick: 80, thorough: 700 };

/** The nonzeros of a y with A'y = 0, or nearly: `remainder` is what is left of A'y, relative to its terms. */
interface NullVector {
  readonly y: readonly (readonly [constraint: number, value: number])[];
  readonly remainder: number;
}

/** b'y, and the same relative to its terms. */
function costOf(b: Vector, { y }: NullVector): { cost: number; relative: number } {
  const cost = y.reduce((sum, [j, value]) => sum + b[j] * value, 0);
  const size = y.reduce((sum, [j, value]) => sum + Math.abs(b[j] * value), 0);
  return { cost, relative: size && Math.abs(cost) / size };
}

/** For each suspect i that is a combination of others, a null vector with y_i = 1. */
function findDependences(
  problem: Problem,
  suspects: readonly number[],
  rounding: number,
): Map<number, NullVector> {
  const norms = frobeniusNorms(problem);
  const rows = sketch(problem, suspects, norms, Math.ceil(1.3 * suspects.length) + 20, 1);
  let check: Vector[] | undefined;
  const found = new Map<number, NullVector>();
  orthogonalise(rows, rounding, (k, combination, remainder) => {
    check ??= sketch(problem, suspects, norms, 16, 2);
    const rest = new Float64Array(16);
    for (const [j, row] of check.entries()) addScaled(rest, combination[j], row);
    const noise = Math.max(CANCELLED, remainder);
    if (norm(rest) > 100 * noise * norm(combination)) return remainder <= CANCELLED;
    const size = norms[suspects[k] + 1];
    const y = suspects.map((i, j) => [i, (combination[j] * size) / norms[i + 1]] as const);
    const nullVector = { y: y.filter((_, j) => Math.abs(combination[j]) > noise), remainder };
    if (judgeRemainder(remainder, costOf(problem.b, nullVector).relative, rounding) === "independent")
      return false;
    found.set(suspects[k], nullVector);
    return true;
  });
  return found;
}

/** The constraints that may be dependent. Those with rank-one terms are not looked into. */
function suspectsOf({ b, blocks }: Problem, entries: Vector): number[] {
  const suspect = new Uint8Array(b.length + 1);
  for (let k = 1; k <= b.length; k++) suspect[k] = Number(entries[k] > 0);
  for (const { rankOne } of blocks) for (const { matrix } of rankOne) suspect[matrix] = 0;
  peel(blocks, suspect);
  return [...b.keys()].filter((i) => suspect[i + 1]);
}

/** Drops empty and dependent constraints. If the cost of one contradicts the others', its null vector is a ray. */
export function dropDependentConstraints(
  problem: Problem,
  effort: keyof typeof MOST_SUSPECTS,
  rounding: number,
): Reduction {
  const { b } = problem;
  const entries = entryCounts(problem);
  const empty = [...b.keys()].filter((i) => entries[i + 1] === 0);
  const suspects = MOST_SUSPECTS[effort] > 0 ? suspectsOf(problem, entries) : [];
  const searched = suspects.length > 1 && suspects.length <= MOST_SUSPECTS[effort];
  const dropped = new Map<number, NullVector>([
    ...empty.map((i): [number, NullVector] => [i, { y: [[i, 1]], remainder: 0 }]),
    ...(searched ? findDependences(problem, suspects, rounding) : []),
  ]);
  if (dropped.size === 0) return unchanged(problem);

  let remainder = 0;
  for (const [i, nullVector] of dropped) {
    const { cost, relative } = costOf(b, nullVector);
    remainder = Math.max(remainder, relative, nullVector.remainder);
    if (judgeRemainder(nullVector.remainder, relative, rounding) === "redundant") continue;
    const ray = new Float64Array(b.length);
    for (const [j, value] of nullVector.y) ray[j] = value / cost;
    const fault =
      entries[i + 1] === 0
        ? "has no entries, yet its cost is not zero"
        : "is a combination of others, but its cost is not";
    return { ...unchanged(problem), notes: [`Constraint ${i + 1} ${fault}.`], ray };
  }

  const selection = keepConstraints(
    problem,
    [...b.keys()].filter((i) => !dropped.has(i)),
  );
  const implied = dropped.size - empty.length;
  return {
    ...selection,
    notes: [
      empty.length > 0 && `Dropped ${plural(empty.length, "empty constraint")}.`,
      implied > 0 && `Dropped ${plural(implied, "constraint")} that the others imply.`,
    ].filter((note) => note !== false),
    warnings: roundingWarnings("constraints on X", remainder),
    reduceY(y) {
      const moved = y.slice();
      for (const [i, nullVector] of dropped) for (const [j, value] of nullVector.y) moved[j] -= y[i] * value;
      return selection.reduceY(moved);
    },
  };
}
