// Constraints that are nearly, but not quite, combinations of others, as a column of timestamps is of a column of ones.
// They would square the condition of M. So each gives way to what is left of it, formed without rounding its terms.
import { accurateSum, productError } from "../../../linalg/sums.ts";
import type { Vector } from "../../../linalg/vector.ts";
import { BlockBuilder } from "../../../problem/builder.ts";
import { plural } from "../../../problem/describe.ts";
import type { Block, Problem } from "../../../problem/problem.ts";
import { entryCounts, frobeniusNorms } from "../../data.ts";
import { EXACT } from "../cancellation.ts";
import { type Reduction, unchanged } from "../reduction.ts";
import { orthogonalise, sketch } from "./sketch.ts";

/** A constraint is replaced if less than this share of it is left. */
const NEARLY = 1e-4;

/** Up to this many constraints are searched: all, or else those with at least a tenth of the most entries. */
const MOST_SUSPECTS = 80;

/** A_i becomes Σ weight·A_j, where its own weight is 1 and the others come before it. */
type Changes = Map<number, readonly (readonly [j: number, weight: number])[]>;

function findChanges(problem: Problem): Changes {
  const entries = entryCounts(problem).subarray(1);
  const fewest = entries.length > MOST_SUSPECTS ? entries.reduce((a, b) => Math.max(a, b)) / 10 : 0;
  const suspects: number[] = [];
  for (let i = 0; i < entries.length && suspects.length <= MOST_SUSPECTS; i++)
    if (entries[i] > fewest) suspects.push(i);
  const changes: Changes = new Map();
  if (suspects.length < 2 || suspects.length > MOST_SUSPECTS) return changes;
  const norms = frobeniusNorms(problem);
  orthogonalise(
    sketch(problem, suspects, norms, 2 * suspects.length + 20, 1),
    NEARLY,
    (k, combination, remainder) => {
      if (remainder <= EXACT) return true;
      const weightOf = (j: number): number =>
        (combination[j] * norms[suspects[k] + 1]) / norms[suspects[j] + 1];
      const terms = suspects.map((i, j) => [i, j === k ? 1 : weightOf(j)] as const);
      changes.set(
        suspects[k],
        terms.filter((_, j) => Math.abs(combination[j]) > remainder / 100),
      );
      return false;
    },
  );
  return changes;
}

function changed({ b, blocks }: Problem, changes: Changes): Pick<Problem, "b" | "blocks"> {
  const uses = new Map<number, (readonly [matrix: number, weight: number])[]>();
  for (const [i, terms] of changes)
    for (const [j, weight] of terms) uses.set(j + 1, [...(uses.get(j + 1) ?? []), [i + 1, weight]]);
  const exactly = (weight: number, a: number): number[] => [weight * a, productError(weight, a)];
  const builder = new BlockBuilder(blocks);
  blocks.forEach(({ matrix, row, column, value }, block) => {
    for (let e = 0; e < value.length; e++) {
      if (!changes.has(matrix[e] - 1)) builder.add(block, matrix[e], row[e], column[e], value[e]);
      for (const [k, weight] of uses.get(matrix[e]) ?? [])
        for (const part of exactly(weight, value[e])) builder.add(block, k, row[e], column[e], part);
    }
  });
  return {
    b: b.map((cost, i) =>
      accurateSum(changes.get(i)?.flatMap(([j, weight]) => exactly(weight, b[j])) ?? [cost]),
    ),
    blocks: builder.build((repeats) => accurateSum(repeats.map(({ value }) => value))),
  };
}

/** A change of the variables y. */
export function separateConstraints(problem: Problem): Reduction {
  if (problem.blocks.some(({ rankOne }) => rankOne.length > 0)) return unchanged(problem);
  const changes = findChanges(problem);
  if (changes.size === 0) return unchanged(problem);
  return {
    ...unchanged({ ...problem, ...changed(problem, changes) }),
    notes: [
      `Changed variables, since ${plural(changes.size, "constraint is", "constraints are")} nearly dependent.`,
    ],
    reduceY(given) {
      const y = given.slice();
      for (const [i, terms] of [...changes].reverse())
        for (const [j, weight] of terms) if (j !== i) y[j] -= weight * y[i];
      return y;
    },
    restoreY(reduced) {
      const y = reduced.slice();
      for (const [i, terms] of changes)
        for (const [j, weight] of terms) if (j !== i) y[j] += weight * reduced[i];
      return y;
    },
  };
}

/** The equations as the constraints of a problem of their own, whose y is their x. */
function transposed({ order, matrix, row, value }: Block, m: number): Problem {
  const b = new Float64Array(order);
  const builder = new BlockBuilder([{ kind: "diagonal", order: m }], value.length);
  for (let e = 0; e < value.length; e++) {
    if (matrix[e] === 0) b[row[e]] = value[e];
    else builder.add(0, row[e] + 1, matrix[e] - 1, matrix[e] - 1, value[e]);
  }
  return { b, blocks: builder.build(), objectiveSign: 1 };
}

/** The same for the rows of the one block of equations, if there are few enough. */
export function separateEquations(problem: Problem): Reduction {
  const { b, blocks } = problem;
  const own = blocks.findIndex(({ kind }) => kind === "zero");
  if (own < 0 || blocks[own].order > MOST_SUSPECTS) return unchanged(problem);
  const separation = separateConstraints(transposed(blocks[own], b.length));
  if (separation.notes.length === 0) return unchanged(problem);
  const builder = new BlockBuilder([blocks[own]]);
  const [{ matrix, row, value }] = separation.problem.blocks;
  separation.problem.b.forEach((constant, i) => void builder.add(0, 0, i, i, constant));
  for (let e = 0; e < value.length; e++) builder.add(0, row[e] + 1, matrix[e] - 1, matrix[e] - 1, value[e]);
  return {
    ...unchanged({ ...problem, blocks: blocks.with(own, builder.build()[0]) }),
    notes: ["Combined equations that are nearly dependent."],
    restoreX: (X): readonly Vector[] => X.with(own, separation.restoreY(X[own], false)),
  };
}
