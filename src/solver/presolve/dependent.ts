// Constraints that are combinations of others, found on a random linear sketch of each matrix. A true
// dependence survives any linear map. A false one, from an unlucky sketch, fails on a second sketch.

import { addScaled, dot, norm, scaled, type Vector } from "../../linalg/vector.ts";
import { plural } from "../../problem/describe.ts";
import { entryRanges } from "../../problem/entries.ts";
import type { Problem } from "../../problem/problem.ts";
import { entryCounts, frobeniusNorms } from "../data.ts";
import { peel } from "./peel.ts";
import { type Reduction, unchanged } from "./reduction.ts";
import { selectMatrices } from "./select.ts";

/** A search among n constraints costs about 4n³ flops. It is always made up to the first n, and in a retry up to the second. */
const MOST_SUSPECTS = { quick: 80, thorough: 700 };

/** A matrix this close to the span of the others, relatively, lies in it. */
const DEPENDENT = 1e-12;

/** Their costs contradict each other if they miss by this much, relatively. */
const CONTRADICTORY = 1e-8;

/** Each position goes to this many cells, which makes a sketch of full rank all but certain. */
const CELLS_PER_POSITION = 4;

function mix(seed: number, value: number): number {
  const bits = Math.imul(seed ^ value, 0x9e3779b1);
  return Math.imul(bits ^ (bits >>> 15), 0x85ebca6b) ^ (bits >>> 13);
}

/** A row for each suspect, at unit norm. */
function sketch(
  problem: Problem,
  suspects: readonly number[],
  norms: Vector,
  cells: number,
  seed: number,
): Vector[] {
  const rows = new Map(suspects.map((i) => [i + 1, new Float64Array(cells)]));
  problem.blocks.forEach((block, index) => {
    for (const { matrix, from, to } of entryRanges(block)) {
      const target = rows.get(matrix);
      for (let e = from; target && e < to; e++) {
        let hash = mix(mix(mix(seed, index), block.row[e]), block.column[e]);
        for (let k = 0; k < CELLS_PER_POSITION; k++) {
          hash = mix(hash, k + 1);
          const weight = (hash & 1 ? 1 : -1) * (1 + (hash >>> 8) / 2 ** 24);
          target[(mix(hash, seed) >>> 1) % cells] += (weight * block.value[e]) / norms[matrix];
        }
      }
    }
  });
  return [...rows.values()];
}

/** Gram–Schmidt: each row that lies in the span of earlier ones, with the combination of rows that vanishes. */
function* vanishingCombinations(rows: readonly Vector[]): Generator<[row: number, combination: Vector]> {
  const basis: { row: Vector; combination: Vector }[] = [];
  for (const [k, row] of rows.entries()) {
    const combination = new Float64Array(rows.length);
    combination[k] = 1;
    for (let pass = 0, before = Infinity; pass < 2 && norm(row) < before / 100; pass++) {
      before = norm(row);
      for (const earlier of basis) {
        const share = dot(row, earlier.row);
        addScaled(row, -share, earlier.row);
        addScaled(combination, -share, earlier.combination);
      }
    }
    const length = norm(row);
    if (length <= DEPENDENT * norm(combination)) yield [k, combination];
    else basis.push({ row: scaled(1 / length, row), combination: scaled(1 / length, combination) });
  }
}

/** The nonzeros of a y with A'y = 0. */
type NullVector = readonly (readonly [constraint: number, value: number])[];

/** For each suspect i that is a combination of others, a null vector with y_i = 1. */
function findDependences(problem: Problem, suspects: readonly number[]): Map<number, NullVector> {
  const norms = frobeniusNorms(problem);
  const rows = sketch(problem, suspects, norms, Math.ceil(1.3 * suspects.length) + 20, 1);
  let check: Vector[] | undefined;
  const found = new Map<number, NullVector>();
  for (const [k, combination] of vanishingCombinations(rows)) {
    check ??= sketch(problem, suspects, norms, 16, 2);
    const remainder = new Float64Array(16);
    for (const [j, row] of check.entries()) addScaled(remainder, combination[j], row);
    if (norm(remainder) > 100 * DEPENDENT * norm(combination)) continue;
    const size = norms[suspects[k] + 1];
    const y = suspects.map((i, j) => [i, (combination[j] * size) / norms[i + 1]] as const);
    found.set(
      suspects[k],
      y.filter((_, j) => Math.abs(combination[j]) > DEPENDENT),
    );
  }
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

/** A constraint whose null vector has b'y ≠ 0 cannot be met, and that y is the ray which shows it. */
function contradiction(problem: Problem, i: number, y: NullVector, fault: string): Reduction | undefined {
  const { b } = problem;
  const cost = y.reduce((sum, [j, value]) => sum + b[j] * value, 0);
  const size = y.reduce((sum, [j, value]) => sum + Math.abs(b[j] * value), 0);
  if (Math.abs(cost) <= CONTRADICTORY * size) return undefined;
  const ray = new Float64Array(b.length);
  for (const [j, value] of y) ray[j] = value / cost;
  return { ...unchanged(problem), notes: [`Constraint ${i + 1} ${fault}.`], ray };
}

/** Drops empty and dependent constraints, or gives a ray if their costs contradict the others'. */
export function dropDependentConstraints(problem: Problem, effort: "quick" | "thorough"): Reduction {
  const { b, blocks } = problem;
  const entries = entryCounts(problem);
  const empty = [...b.keys()].filter((i) => entries[i + 1] === 0);
  const suspects = suspectsOf(problem, entries);
  const searched = suspects.length > 1 && suspects.length <= MOST_SUSPECTS[effort];
  const dependent = searched ? findDependences(problem, suspects) : new Map<number, NullVector>();
  if (empty.length + dependent.size === 0) return unchanged(problem);

  for (const i of empty) {
    const found = contradiction(problem, i, [[i, 1]], "has no entries, yet its cost is not zero");
    if (found) return found;
  }
  for (const [i, y] of dependent) {
    const found = contradiction(problem, i, y, "is a combination of others, but its cost is not");
    if (found) return found;
  }

  const kept = [...b.keys()].filter((i) => entries[i + 1] > 0 && !dependent.has(i));
  const target = new Int32Array(b.length + 1).fill(-1, 1);
  for (const [k, i] of kept.entries()) target[i + 1] = k + 1;
  return {
    ...unchanged({
      b: Float64Array.from(kept, (i) => b[i]),
      blocks: blocks.map((block) => selectMatrices(block, target)),
      objectiveSign: 1,
    }),
    notes: [
      empty.length > 0 && `Dropped ${plural(empty.length, "empty constraint")}.`,
      dependent.size > 0 && `Dropped ${plural(dependent.size, "constraint")} that the others imply.`,
    ].filter((note) => note !== false),
    reduceY(y) {
      const moved = y.slice();
      for (const [i, nullVector] of dependent) for (const [j, value] of nullVector) moved[j] -= y[i] * value;
      return Float64Array.from(kept, (i) => moved[i]);
    },
    restoreY: (y) => b.map((_, i) => (target[i + 1] > 0 ? y[target[i + 1] - 1] : 0)),
  };
}
