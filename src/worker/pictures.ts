import { symmetricEigenvalues } from "../linalg/eigen.ts";
import { dot } from "../linalg/vector.ts";
import { columnsOf, diagonalOfProduct, productOf } from "../problem/factor.ts";
import type { Block, BlockShape, Problem } from "../problem/problem.ts";
import { isMatrix } from "../problem/shapes.ts";
import { slackWeights } from "../solver/data.ts";
import { PATTERN, type Picture, type Spectrum } from "./messages.ts";

const PICTURE_SIZE = 160;
const SHOWN_EIGENVALUES = 400;
/** At the default tolerance, the eigenvalues that are on their way to zero have fallen below this. */
const RANK_THRESHOLD = 1e-5;

/** A picture of VV' is made from at most this many rows of V. */
const SAMPLED_ROWS = 4 * PICTURE_SIZE;

interface Blank extends Picture {
  cellOf(index: number): number;
  /** A cell that covers several entries shows the largest, with its sign. */
  show(i: number, j: number, value: number): void;
}

function blankPicture(order: number): Blank {
  const size = Math.min(order, PICTURE_SIZE);
  const cells = new Float32Array(size * size);
  const cellOf = (index: number): number => Math.floor((index * size) / order);
  const show = (i: number, j: number, value: number): void => {
    const cell = cellOf(i) * size + cellOf(j);
    if (Math.abs(value) > Math.abs(cells[cell])) cells[cell] = value;
  };
  return { size, cells, cellOf, show };
}

export function heatMap(values: Float64Array, { kind, order }: BlockShape): Picture {
  const { size, cells, show } = blankPicture(order);
  for (let i = 0; i < order; i++) {
    if (!isMatrix({ kind })) show(i, i, values[i]);
    else for (let j = 0; j < order; j++) show(i, j, values[i * order + j]);
  }
  return { size, cells };
}

function sampledRows(order: number): number[] {
  const length = Math.min(order, SAMPLED_ROWS);
  return Array.from({ length }, (_, k) => Math.ceil((k * order) / length));
}

/** Of X = VV', without forming it. */
export function heatMapOfProduct(V: Float64Array, { kind, order }: BlockShape): Picture {
  const rows = sampledRows(order);
  const sample = columnsOf(V, order).flatMap((column) => rows.map((i) => column[i]));
  const shape = { kind, order: rows.length };
  return heatMap(productOf([shape], [Float64Array.from(sample)])[0], shape);
}

/** Of S = C − A'y, without forming it. */
export function heatMapOfSlack(
  { order, matrix, row, column, value, rankOne }: Block,
  y: Float64Array,
): Picture {
  const { size, cells, show } = blankPicture(order);
  const weights = slackWeights(y);
  const termsAt = (i: number, j: number): number =>
    rankOne.reduce(
      (sum, { matrix: k, scale, vector }) => sum + weights[k] * scale * vector[i] * vector[j],
      0,
    );
  const sums = new Map<number, number>();
  value.forEach((entry, e) => {
    const place = row[e] * order + column[e];
    sums.set(place, (sums.get(place) ?? termsAt(row[e], column[e])) + weights[matrix[e]] * entry);
  });
  const rows = rankOne.length > 0 ? sampledRows(order) : [];
  for (const i of rows)
    for (const j of rows) if (i <= j && !sums.has(i * order + j)) sums.set(i * order + j, termsAt(i, j));
  for (const [place, sum] of sums) {
    const [i, j] = [Math.floor(place / order), place % order];
    show(i, j, sum);
    show(j, i, sum);
  }
  return { size, cells };
}

/** VV' has the eigenvalues of V'V, and zeros. */
export function spectrumOfProduct(V: Float64Array, { kind, order }: BlockShape): Spectrum {
  if (kind === "diagonal") return spectrumOf(diagonalOfProduct(V, order), { kind, order });
  const columns = columnsOf(V, order);
  const gram = Float64Array.from(columns.flatMap((one) => columns.map((other) => dot(one, other))));
  const all = new Float64Array(order);
  all.set(symmetricEigenvalues(gram, columns.length).reverse().subarray(0, order));
  const spectrum = spectrumOf(all, { kind: "diagonal", order });
  // Thinning out evenly would pass over the few that are not zero.
  return { ...spectrum, values: all.slice(0, Math.min(SHOWN_EIGENVALUES, 2 * columns.length)) };
}

export function spectrumOf(values: Float64Array, { kind, order }: BlockShape): Spectrum {
  const all = (isMatrix({ kind }) ? symmetricEigenvalues(values, order) : values).slice().sort().reverse();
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
