// Vectors v with C·v = 0 and every A_i·v = 0 leave S singular for every y. Each lets one row go, since that row is
// a combination of the others in all the matrices. What stays is a principal submatrix, and so as sparse as before.

import { seededRandom } from "../../../linalg/random.ts";
import { addScaled, largestMagnitude, scaled, type Vector } from "../../../linalg/vector.ts";
import { plural } from "../../../problem/describe.ts";
import { entryRanges } from "../../../problem/entries.ts";
import type { Block, Problem } from "../../../problem/problem.ts";
import { isMatrix } from "../../../problem/shapes.ts";
import { absoluteRowSums, combineMatrices } from "../../data.ts";
import { EXACT, roundingWarnings } from "../cancellation.ts";
import { type Effort, type Reduction, unchanged } from "../reduction.ts";
import { countRows, deleteRows } from "../rows.ts";

/** The flops allowed for a block, beyond a few for each of its entries. */
const BUDGET = { quick: 2e6, thorough: 4e9 };
const FLOPS_PER_ENTRY = 50;
const MOST_PEELING_PASSES = 4;

/** Searching very many small blocks takes as long as solving, so it waits for a thorough presolve. */
const MANY_BLOCKS = 100;
const SMALL_ORDER = 6;

/** A pivot must be above the first, and what the pivots leave in rounded data below the second. Between them nothing is sure. */
const INDEPENDENT = 1e-6;
const DEPENDENT = 1e-10;

/** A block is thin along a vector that every matrix shrinks by more than this. */
const THIN = 1e-3;

/** The rows in which a null vector may be nonzero. A matrix whose row has just one entry among them clears that one. */
function suspectsOf(block: Block): number[] {
  const { order, row, column, rankOne } = block;
  const ranges = entryRanges(block).filter(({ matrix }) => !rankOne.some((term) => term.matrix === matrix));
  const cleared = new Uint8Array(order);
  /** For each row of the matrix in hand: 0 with no entry, the column + 1 with one, and −1 with more. */
  const only = new Int32Array(order);
  let left = order;
  const meet = (i: number, j: number): void => {
    if (!cleared[j]) only[i] = only[i] === 0 ? j + 1 : -1;
  };
  const settle = (i: number): void => {
    if (only[i] > 0 && !cleared[only[i] - 1]) left -= cleared[only[i] - 1] = 1;
    only[i] = 0;
  };
  for (let pass = 0, before = Infinity; pass < MOST_PEELING_PASSES && left < before; pass++) {
    before = left;
    for (const { from, to } of ranges) {
      for (let e = from; e < to; e++) {
        meet(row[e], column[e]);
        if (row[e] !== column[e]) meet(column[e], row[e]);
      }
      for (let e = from; e < to; e++) {
        settle(row[e]);
        settle(column[e]);
      }
      if (left === 0) return [];
    }
  }
  return [...cleared.keys()].filter((i) => !cleared[i]);
}

/** Rows in echelon form: each is 1 in its pivot's column, and 0 in those of the earlier ones. */
type Echelon = { readonly pivot: number; readonly row: Vector }[];

/** Extends the basis by complete pivoting. Gives the largest entry that is left of the rows. */
function extend(basis: Echelon, given: readonly Vector[], leastPivot: number): number {
  let rows = given;
  for (const { pivot, row: earlier } of basis) for (const row of rows) addScaled(row, -row[pivot], earlier);
  for (;;) {
    const sizes = rows.map(largestMagnitude);
    const largest = Math.max(0, ...sizes);
    if (!(largest > leastPivot)) return largest;
    const chosen = rows[sizes.indexOf(largest)];
    const pivot = chosen.findIndex((entry) => Math.abs(entry) === largest);
    const unit = scaled(1 / chosen[pivot], chosen);
    basis.push({ pivot, row: unit });
    rows = rows.filter((row, k) => row !== chosen && sizes[k] > 0);
    for (const row of rows) if (row[pivot] !== 0) addScaled(row, -row[pivot], unit);
  }
}

/** Stacks random combinations of the matrices until one adds nothing to their rank. What it leaves is the remainder. */
function dependentRows(
  block: Block,
  weights: Vector,
  effort: Effort,
  leastPivot = INDEPENDENT,
): { rows: number[]; remainder: number } {
  const { order, value } = block;
  const suspects = suspectsOf(block);
  const random = seededRandom(1);
  const basis: Echelon = [];
  let sizes: Vector | undefined;
  for (let budget = BUDGET[effort] + FLOPS_PER_ENTRY * value.length; basis.length < suspects.length; ) {
    budget -= order * (order + suspects.length ** 2) + 4 * value.length;
    if (budget < 0) break;
    for (const { matrix, from, to } of entryRanges(block)) {
      weights[matrix] = (random() - 0.5) / largestMagnitude(value.subarray(from, to));
    }
    for (const { matrix, scale, vector } of block.rankOne)
      weights[matrix] = (1 + random()) / (scale * largestMagnitude(vector) ** 2);
    const columnSizes = sizes ?? absoluteRowSums(block, weights);
    sizes = columnSizes;
    const sum = combineMatrices(block, weights);
    const rows = Array.from({ length: order }, (_, i) => {
      const row = Float64Array.from(suspects, (j) => sum[i * order + j] / columnSizes[j]);
      return scaled(1 / (largestMagnitude(row) || 1), row);
    });
    const rank = basis.length;
    const remainder = extend(basis, rows, leastPivot);
    if (basis.length > rank) continue;
    return { rows: suspects.filter((_, k) => !basis.some(({ pivot }) => pivot === k)), remainder };
  }
  return { rows: [], remainder: 0 };
}

/** Every row must have an entry. */
export function dropNullVectors(problem: Problem, effort: Effort, isExact: boolean): Reduction {
  const weights = new Float64Array(problem.b.length + 1);
  const skipped = effort === "quick" && problem.blocks.length > MANY_BLOCKS ? SMALL_ORDER : 1;
  let worst = 0;
  const rows = problem.blocks.map((block) => {
    if (!isMatrix(block) || block.order <= skipped) return new Set<number>();
    const { rows, remainder } = dependentRows(block, weights, effort);
    if (remainder > (isExact ? EXACT : DEPENDENT)) return new Set<number>();
    worst = Math.max(worst, remainder);
    return new Set(rows);
  });
  const count = countRows(rows);
  if (count === 0) return unchanged(problem);
  return {
    ...deleteRows(problem, rows),
    warnings: roundingWarnings("rows of S", worst),
    notes: [
      `Dropped ${plural(count, "row")} of S that the others determine, since S is singular for every y.`,
    ],
  };
}

/** The most that the matrices leave of the vectors along which a block is thin, if that is not rounding. Else undefined. */
export function thinnessOf({ b, blocks }: Problem): number | undefined {
  const weights = new Float64Array(b.length + 1);
  const remainders = blocks
    .filter(isMatrix)
    .map((block) => dependentRows(block, weights, "quick", THIN).remainder);
  const least = remainders.reduce(
    (a, remainder) => (remainder > EXACT ? Math.min(a, remainder) : a),
    Infinity,
  );
  return least < Infinity ? least : undefined;
}
