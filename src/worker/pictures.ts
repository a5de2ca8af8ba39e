import { symmetricEigenvalues } from "../linalg/eigen.ts";
import type { Block, BlockShape, Problem } from "../problem/problem.ts";
import { PATTERN, type Picture, type Spectrum } from "./messages.ts";

const PICTURE_SIZE = 160;
const SHOWN_EIGENVALUES = 400;
/** At the default tolerance, the eigenvalues that are on their way to zero have fallen below this. */
const RANK_THRESHOLD = 1e-5;

function blankPicture(order: number): Picture & { cellOf(index: number): number } {
  const size = Math.min(order, PICTURE_SIZE);
  return {
    size,
    cells: new Float32Array(size * size),
    cellOf: (index) => Math.floor((index * size) / order),
  };
}

/** A cell that covers several entries shows the largest, with its sign. */
export function heatMap(values: Float64Array, { kind, order }: BlockShape): Picture {
  const { size, cells, cellOf } = blankPicture(order);
  const show = (cell: number, value: number): void => {
    if (Math.abs(value) > Math.abs(cells[cell])) cells[cell] = value;
  };
  for (let i = 0; i < order; i++) {
    const row = cellOf(i);
    if (kind === "diagonal") show(row * size + row, values[i]);
    else for (let j = 0; j < order; j++) show(row * size + cellOf(j), values[i * order + j]);
  }
  return { size, cells };
}

export function spectrumOf(values: Float64Array, { kind, order }: BlockShape): Spectrum {
  const all = (kind === "diagonal" ? values : symmetricEigenvalues(values, order)).slice().sort().reverse();
  const threshold = RANK_THRESHOLD * Math.max(1, all[0] ?? 0);
  const length = Math.min(order, SHOWN_EIGENVALUES);
  const stride = length > 1 ? (order - 1) / (length - 1) : 0;
  return {
    values: Float64Array.from({ length }, (_, k) => all[Math.round(k * stride)]),
    rank: all.reduce((count, value) => count + Number(value > threshold), 0),
    threshold,
  };
}

/** Where C and the A_i have entries, over all blocks. */
export function pattern({ blocks }: Problem): Picture {
  const { size, cells, cellOf } = blankPicture(blocks.reduce((sum, { order }) => sum + order, 0));
  let offset = 0;
  for (const block of blocks) {
    const cellAt = (index: number): number => cellOf(offset + index);
    markBlock(block, cellAt, (row, column, bit) => {
      cells[row * size + column] |= bit;
      cells[column * size + row] |= bit;
    });
    offset += block.order;
  }
  return { size, cells };
}

function markBlock(
  block: Block,
  cellAt: (index: number) => number,
  mark: (row: number, column: number, bit: number) => void,
): void {
  const bitOf = (matrix: number): number => (matrix === 0 ? PATTERN.objective : PATTERN.constraint);
  const markSquare = (indices: Iterable<number>, bit: number): void => {
    const covered = new Set(Array.from(indices, cellAt));
    for (const row of covered) for (const column of covered) mark(row, column, bit);
  };
  if (block.kind === "semidefinite") markSquare(Array(block.order).keys(), PATTERN.block);
  for (let k = 0; k < block.value.length; k++) {
    mark(cellAt(block.row[k]), cellAt(block.column[k]), bitOf(block.matrix[k]));
  }
  for (const { matrix, vector } of block.rankOne) {
    markSquare(
      [...vector.keys()].filter((index) => vector[index] !== 0),
      bitOf(matrix),
    );
  }
}
