// Rows of S on very different scales. The term rI treats all rows alike, so it would hide a small row's
// infeasibility and never notice a large one's. The congruence S → DSD, X → D⁻¹XD⁻¹ changes no objective.

import type { Vector } from "../../linalg/vector.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { largestByCone } from "../../problem/shapes.ts";
import { congruent, largestEntries } from "../data.ts";
import { balancingExponents } from "./curtis-reid.ts";
import { type Reduction, unchanged } from "./reduction.ts";

/** Rows are balanced when their sizes differ by this factor: evidently, or once the best scaling is worked out. */
const SPREAD = { evident: 1e5, found: 1e3 };

const SWEEPS = 40;

function spread(sizes: readonly Vector[]): number {
  let [least, most] = [Infinity, 0];
  for (const block of sizes)
    for (const size of block) [least, most] = [Math.min(least, size || least), Math.max(most, size)];
  return most / least;
}

/** The largest entry of each row, over all matrices, each relative to its own largest. */
function rowSizes(problem: Problem): Vector[] {
  const largest = largestEntries(problem);
  return problem.blocks.map((block) => {
    const { order, matrix, row, column, value } = block;
    const sizes = new Float64Array(order);
    for (let e = 0; e < value.length; e++) {
      const size = Math.abs(value[e]) / largest[matrix[e]];
      sizes[row[e]] = Math.max(sizes[row[e]], size);
      sizes[column[e]] = Math.max(sizes[column[e]], size);
    }
    return largestByCone(block, sizes);
  });
}

function scaleRows(block: Block, d: Vector): Block {
  return { ...block, value: block.value.map((entry, e) => entry * d[block.row[e]] * d[block.column[e]]) };
}

/** With "evident", the scaling is worked out only if one pass shows the need. */
export function balanceRows(problem: Problem, when: keyof typeof SPREAD): Reduction {
  const { blocks } = problem;
  const hasTerms = blocks.some(({ rankOne }) => rankOne.length > 0);
  if (hasTerms || (when === "evident" && !(spread(rowSizes(problem)) > SPREAD.evident)))
    return unchanged(problem);
  const d = balancingExponents(problem.b.length, blocks, SWEEPS).rows.map((delta) =>
    delta.map((exponent) => 2 ** exponent),
  );
  const ratio = spread(d) ** 2;
  if (!(ratio > SPREAD.found && ratio < Infinity)) return unchanged(problem);
  return {
    ...unchanged({ ...problem, blocks: blocks.map((block, k) => scaleRows(block, d[k])) }),
    notes: [`Rescaled the rows of S, whose sizes differ by ${ratio.toExponential(0)}.`],
    isBalanced: true,
    restoreX: (X) => blocks.map((block, k) => congruent(block, X[k], d[k])),
  };
}
