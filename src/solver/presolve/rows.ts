import { blockEntries } from "../../problem/builder.ts";
import type { Block, BlockMatrix, Problem } from "../../problem/problem.ts";
import { columnStep, zeroMatrix } from "../../problem/shapes.ts";
import { type Reduction, unchanged } from "./reduction.ts";

/** The given rows, which ascend, of a semidefinite or a diagonal block. */
export function principalBlock(block: Block, kept: readonly number[]): Block {
  const index = new Int32Array(block.order).fill(-1);
  for (let k = 0; k < kept.length; k++) index[kept[k]] = k;
  const { matrix, row, column, value } = blockEntries(block.value.length);
  let size = 0;
  for (let e = 0; e < value.length; e++) {
    if (index[block.row[e]] < 0 || index[block.column[e]] < 0) continue;
    matrix[size] = block.matrix[e];
    row[size] = index[block.row[e]];
    column[size] = index[block.column[e]];
    value[size++] = block.value[e];
  }
  return {
    kind: block.kind,
    order: kept.length,
    matrix: matrix.subarray(0, size),
    row: row.subarray(0, size),
    column: column.subarray(0, size),
    value: value.subarray(0, size),
    rankOne: block.rankOne
      .map((term) => ({ ...term, vector: Float64Array.from(kept, (i) => term.vector[i]) }))
      .filter(({ vector }) => vector.some((entry) => entry !== 0)),
  };
}

function padded(block: Block, kept: readonly number[], x: Float64Array): Float64Array {
  const [whole] = zeroMatrix([block]);
  const step = columnStep(block);
  for (let j = 0, k = 0; j < (step === 0 ? 1 : kept.length); j++) {
    for (let i = 0; i < kept.length; i++) whole[kept[j] * step + kept[i]] = x[k++];
  }
  return whole;
}

/** Deletes the given rows and columns of each block. X comes back with zeros in them. */
export function deleteRows(problem: Problem, deleted: readonly ReadonlySet<number>[]): Reduction {
  const { blocks } = problem;
  const kept = blocks.map(({ order }, k) =>
    deleted[k].size > 0 ? [...Array(order).keys()].filter((i) => !deleted[k].has(i)) : undefined,
  );
  return {
    ...unchanged({
      ...problem,
      blocks: kept.map((rows, k) => (rows ? principalBlock(blocks[k], rows) : blocks[k])),
    }),
    restoreX: (X): BlockMatrix => kept.map((rows, k) => (rows ? padded(blocks[k], rows, X[k]) : X[k])),
  };
}

export function countRows(rows: readonly ReadonlySet<number>[]): number {
  return rows.reduce((sum, { size }) => sum + size, 0);
}
