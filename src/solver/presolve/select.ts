import type { Vector } from "../../linalg/vector.ts";
import { blockEntries } from "../../problem/builder.ts";
import { entryRanges } from "../../problem/entries.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { type Reduction, unchanged } from "./reduction.ts";

/**
 * Renumbers, scales and drops a block's matrices. Matrix k becomes number `target[k]`, or is dropped if that
 * is negative, and is divided by `divisor[k]`. No two may have the same target.
 */
export function selectMatrices(block: Block, target: Int32Array, divisor?: Vector): Block {
  const ranges = entryRanges(block)
    .filter(({ matrix }) => target[matrix] >= 0)
    .sort((a, b) => target[a.matrix] - target[b.matrix]);
  const size = ranges.reduce((sum, { from, to }) => sum + to - from, 0);
  const { matrix, row, column, value } = blockEntries(size);
  let k = 0;
  for (const { matrix: source, from, to } of ranges) {
    const by = divisor?.[source] ?? 1;
    for (let e = from; e < to; e++, k++) {
      matrix[k] = target[source];
      row[k] = block.row[e];
      column[k] = block.column[e];
      value[k] = block.value[e] / by;
    }
  }
  const rankOne = block.rankOne
    .filter((term) => target[term.matrix] >= 0)
    .map((term) => ({
      ...term,
      matrix: target[term.matrix],
      scale: term.scale / (divisor?.[term.matrix] ?? 1),
    }))
    .sort((a, b) => a.matrix - b.matrix);
  return { ...block, matrix, row, column, value, rankOne };
}

/** Keeps the given constraints, which ascend. The others' y_i come back as zeros. */
export function keepConstraints({ b, blocks }: Problem, kept: readonly number[]): Reduction {
  const target = new Int32Array(b.length + 1).fill(-1, 1);
  for (const [k, i] of kept.entries()) target[i + 1] = k + 1;
  return {
    ...unchanged({
      b: Float64Array.from(kept, (i) => b[i]),
      blocks: blocks.map((block) => selectMatrices(block, target)),
      objectiveSign: 1,
    }),
    reduceY: (y) => Float64Array.from(kept, (i) => y[i]),
    restoreY(y) {
      const whole = new Float64Array(b.length);
      for (let k = 0; k < y.length; k++) whole[kept[k]] = y[k];
      return whole;
    },
  };
}
