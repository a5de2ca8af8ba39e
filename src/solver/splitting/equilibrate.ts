// Ruiz's equilibration, in the root mean square. The scale of a constraint makes no difference to the method, since AA'
// is solved exactly, but that of a row of S does. Rows are scaled as their cone allows: a matrix by a congruence, and
// any other cone as a whole.

import type { Vector } from "../../linalg/vector.ts";
import { countBelow } from "../../problem/entries.ts";
import type { Block, BlockShape, Problem } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";

const MOST_SWEEPS = 25;

/** A sweep that changes no mean square by more than this factor is the last. */
const SETTLED = 1.3;

/** Calls `visit` with each entry of A in a block, and its square under the congruence with diag(d). */
function forEachSquare(block: Block, d: Vector, visit: (e: number, square: number) => void): void {
  const { matrix, row, column, value } = block;
  for (let e = countBelow(matrix, 1); e < value.length; e++)
    visit(e, (value[e] * d[row[e]] * d[column[e]]) ** 2);
}

function constraintMeans({ b, blocks }: Problem, scales: readonly Vector[]): Vector {
  const [sums, counts] = [0, 1].map(() => new Float64Array(b.length + 1));
  for (const [k, block] of blocks.entries()) {
    forEachSquare(block, scales[k], (e, square) => {
      sums[block.matrix[e]] += square;
      counts[block.matrix[e]]++;
    });
  }
  for (let i = 0; i < sums.length; i++) sums[i] /= counts[i];
  return sums;
}

function sumByCone({ starts }: BlockShape, values: Vector): void {
  for (let k = 1; starts && k < starts.length; k++) {
    let sum = 0;
    for (let i = starts[k - 1]; i < starts[k]; i++) sum += values[i];
    values.fill(sum, starts[k - 1], starts[k]);
  }
}

/** Moves each d_i to even out its row's entries against their constraints' means. True if none had far to go. */
function sweep(block: Block, d: Vector, means: Vector): boolean {
  const { order, matrix, row, column } = block;
  const [sums, counts] = [0, 1].map(() => new Float64Array(order));
  forEachSquare(block, d, (e, square) => {
    sums[row[e]] += square / means[matrix[e]];
    sums[column[e]] += square / means[matrix[e]];
    counts[row[e]]++;
    counts[column[e]]++;
  });
  sumByCone(block, sums);
  sumByCone(block, counts);
  let isSettled = true;
  for (let i = 0; i < order; i++) {
    const mean = sums[i] / counts[i] || 1;
    d[i] /= Math.sqrt(Math.sqrt(mean));
    if (mean > SETTLED || mean * SETTLED < 1) isSettled = false;
  }
  return isSettled;
}

/** Writes the factor for each number of a packed S. */
export function equilibrate(problem: Problem, factors: Vector): void {
  const { blocks } = problem;
  const scales = blocks.map(({ order }) => new Float64Array(order).fill(1));
  for (let sweeps = 0, isSettled = false; !isSettled && sweeps < MOST_SWEEPS; sweeps++) {
    const means = constraintMeans(problem, scales);
    isSettled = !blocks.map((block, k) => sweep(block, scales[k], means)).includes(false);
  }
  let e = 0;
  for (const [k, block] of blocks.entries()) {
    const d = scales[k];
    for (let j = 0; j < d.length; j++) {
      for (let i = j, end = isMatrix(block) ? d.length : j + 1; i < end; i++) factors[e++] = d[i] * d[j];
    }
  }
}
