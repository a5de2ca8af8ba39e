// Ruiz's scaling, for the primal-dual method on vector cones: each round divides the rows and the constraints by the
// roots of their largest entries. The rows of one cone share a factor, and so do those of a matrix.
import { coneOf } from "../../cones/registry.ts";
import { largestMagnitude, type Vector } from "../../linalg/vector.ts";
import { countBelow } from "../../problem/entries.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { isMatrix, largestByCone } from "../../problem/shapes.ts";
import { type Reduction, unchanged } from "./reduction.ts";
import { nearestPowerOfTwo } from "./scale.ts";

const MOST_ROUNDS = 10;

/** Where a cone allows, brings its first two rows to one size, and leaves the product of their factors as it is. */
function evenOutReciprocalRows(block: Block, rows: Vector, sizes: Vector): void {
  const cone = coneOf(block);
  const { starts } = block;
  if (!starts || cone.storage !== "vector" || !cone.hasReciprocalRows) return;
  for (let k = 1; k < starts.length; k++) {
    const i = starts[k - 1];
    if (sizes[i] === 0 || sizes[i + 1] === 0) continue;
    const tilt = nearestPowerOfTwo(Math.sqrt(sizes[i] / sizes[i + 1]));
    for (const values of [rows, sizes]) {
      values[i] /= tilt;
      values[i + 1] *= tilt;
    }
  }
}

/** The largest scaled entry of each row. It also raises `ofMatrices` to that of each constraint. */
function rowSizes(block: Block, rows: Vector, matrices: Vector, ofMatrices: Vector): Vector {
  const { order, matrix, row, value } = block;
  const sizes = new Float64Array(order);
  for (let e = countBelow(matrix, 1); e < value.length; e++) {
    const size = Math.abs(value[e]) * rows[row[e]] * matrices[matrix[e]];
    if (size > sizes[row[e]]) sizes[row[e]] = size;
    if (size > ofMatrices[matrix[e]]) ofMatrices[matrix[e]] = size;
  }
  evenOutReciprocalRows(block, rows, sizes);
  return isMatrix(block) ? sizes.fill(largestMagnitude(sizes)) : largestByCone(block, sizes);
}

/** Divides by a power of two near the root of each size. True if any factor has changed. */
function shrink(factors: Vector, sizes: Vector): boolean {
  let changed = false;
  for (let i = 0; i < factors.length; i++) {
    if (sizes[i] === 0 || (sizes[i] >= 1 / 2 && sizes[i] <= 2)) continue;
    factors[i] /= nearestPowerOfTwo(Math.sqrt(sizes[i]));
    changed = true;
  }
  return changed;
}

function largestConstant({ matrix, row, value }: Block, rows: Vector): number {
  let largest = 0;
  for (let e = 0; matrix[e] === 0; e++) largest = Math.max(largest, Math.abs(value[e]) * rows[row[e]]);
  return largest;
}

function scaledBlock(block: Block, rows: Vector, matrices: Vector): Block {
  const { matrix, row } = block;
  const value = new Float64Array(row.length);
  for (let e = 0; e < value.length; e++) value[e] = block.value[e] * rows[row[e]] * matrices[matrix[e]];
  const rankOne = block.rankOne.map((term) => ({
    ...term,
    scale: term.scale * rows[0] * matrices[term.matrix],
  }));
  return { ...block, value, rankOne };
}

function scaledBy(factors: Vector, weight: number, x: Vector): Vector {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) result[i] = weight * factors[i] * x[i];
  return result;
}

/** Every factor is a power of two, so nothing is rounded. The largest entries of b and C come out near 1. */
export function equilibrate(problem: Problem): Reduction {
  const { b, blocks } = problem;
  const matrices = new Float64Array(b.length + 1).fill(1);
  const rows = blocks.map(({ order }) => new Float64Array(order).fill(1));
  for (let round = 0, changed = true; changed && round < MOST_ROUNDS; round++) {
    const ofMatrices = new Float64Array(b.length + 1);
    const sizes = blocks.map((block, k) => rowSizes(block, rows[k], matrices, ofMatrices));
    changed = [shrink(matrices, ofMatrices), ...sizes.map((size, k) => shrink(rows[k], size))].includes(true);
  }
  const constraints = matrices.subarray(1);
  const primalScale = nearestPowerOfTwo(largestMagnitude(scaledBy(constraints, 1, b)));
  const slackScale = nearestPowerOfTwo(
    blocks.reduce((most, block, k) => Math.max(most, largestConstant(block, rows[k])), 0),
  );
  matrices[0] = 1 / slackScale;
  return {
    ...unchanged({
      b: scaledBy(constraints, 1 / primalScale, b),
      blocks: blocks.map((block, k) => scaledBlock(block, rows[k], matrices)),
      objectiveSign: 1,
    }),
    primalScale,
    slackScale,
    reduceY: (y) => y.map((entry, i) => entry / constraints[i] / slackScale),
    restoreY: (y) => scaledBy(constraints, slackScale, y),
    restoreX: (X) =>
      X.map((x, k) => (isMatrix(blocks[k]) ? x.map((entry) => entry * rows[k][0]) : scaledBy(rows[k], 1, x))),
  };
}
