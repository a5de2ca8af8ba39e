import type { Block, BlockMatrix, Problem } from "../../problem/problem.ts";
import { columnStep, zeroMatrix } from "../../problem/shapes.ts";
import { type Reduction, unchanged } from "./reduction.ts";

function principalBlock(block: Block, kept: readonly number[]): Block {
  const index = new Int32Array(block.order).fill(-1);
  for (const [k, i] of kept.entries()) index[i] = k;
  const stays = (_: number, e: number): boolean => index[block.row[e]] >= 0 && index[block.column[e]] >= 0;
  return {
    kind: block.kind,
    order: kept.length,
    matrix: block.matrix.filter(stays),
    row: block.row.filter(stays).map((i) => index[i]),
    column: block.column.filter(stays).map((j) => index[j]),
    value: block.value.filter(stays),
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
