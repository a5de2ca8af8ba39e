// Plain passes over a Problem's data. Results are indexed by matrix: 0 for C, and i for A_i.

import { roundingError } from "../linalg/sums.ts";
import { addScaled, dot, type Vector } from "../linalg/vector.ts";
import type { Block, BlockMatrix, BlockShape, Problem } from "../problem/problem.ts";
import { columnStep, isMatrix, zeroMatrix } from "../problem/shapes.ts";

/** A Problem never changes, so each pass is made once. Nobody may write to what it gives. */
function remembered(pass: (problem: Problem) => Vector): (problem: Problem) => Vector {
  const known = new WeakMap<Problem, Vector>();
  return (problem) => {
    const result = known.get(problem) ?? pass(problem);
    known.set(problem, result);
    return result;
  };
}

/** A rank-one term counts as the entries that it stands for. */
export const entryCounts = remembered(({ b, blocks }) => {
  const counts = new Float64Array(b.length + 1);
  for (const { matrix, rankOne, order } of blocks) {
    for (let e = 0; e < matrix.length; e++) counts[matrix[e]]++;
    for (const term of rankOne) counts[term.matrix] += (order * (order + 1)) / 2;
  }
  return counts;
});

export const largestEntries = remembered(({ b, blocks }) => {
  const largest = new Float64Array(b.length + 1);
  for (const { matrix, value, rankOne } of blocks) {
    for (let e = 0; e < value.length; e++)
      largest[matrix[e]] = Math.max(largest[matrix[e]], Math.abs(value[e]));
    for (const { matrix: k, scale, vector } of rankOne) {
      for (const entry of vector) largest[k] = Math.max(largest[k], Math.abs(scale) * entry * entry);
    }
  }
  return largest;
});

/** Exact but for the overlap between rank-one terms and the rest, and safe from overflow. */
export const frobeniusNorms = remembered((problem) => {
  const unit = largestEntries(problem).map((largest) => largest || 1);
  const sums = new Float64Array(unit.length);
  for (const { matrix, row, column, value, rankOne } of problem.blocks) {
    for (let e = 0; e < value.length; e++) {
      const entry = value[e] / unit[matrix[e]];
      sums[matrix[e]] += (row[e] === column[e] ? 1 : 2) * entry * entry;
    }
    for (const { matrix: k, scale, vector } of rankOne)
      sums[k] += ((scale / unit[k]) * dot(vector, vector)) ** 2;
  }
  return sums.map((sum, k) => unit[k] * Math.sqrt(sum));
});

/** C•X and each A_i•X. The sums are compensated, since those of a large X cancel to many digits. */
export function innerProducts({ b, blocks }: Problem, X: BlockMatrix): Vector {
  const products = new Float64Array(b.length + 1);
  const lost = new Float64Array(b.length + 1);
  blocks.forEach((block, k) => {
    const { order, matrix, row, column, value } = block;
    const x = X[k];
    const step = columnStep(block);
    for (let e = 0; e < value.length; e++) {
      const term = (row[e] === column[e] ? 1 : 2) * value[e] * x[row[e] * step + column[e]];
      lost[matrix[e]] += roundingError(products[matrix[e]], term);
      products[matrix[e]] += term;
    }
    for (const { matrix: i, scale, vector } of block.rankOne) {
      const image = vector.map((_, j) => dot(vector, x.subarray(j * order, (j + 1) * order)));
      products[i] += scale * dot(vector, image);
    }
  });
  addScaled(products, 1, lost);
  return products;
}

/** The weights (1, −y) that combine the matrices into S; for a ray, C has none. */
export function slackWeights(y: Vector, isRay = false): Vector {
  const weights = new Float64Array(y.length + 1);
  weights[0] = isRay ? 0 : 1;
  for (let i = 0; i < y.length; i++) weights[i + 1] = -y[i];
  return weights;
}

/** Σ weights_k·(matrix k) on one block. */
export function combineMatrices(block: Block, weights: Vector): Float64Array {
  const { order, matrix, row, column, value } = block;
  const [sum] = zeroMatrix([block]);
  const step = columnStep(block);
  for (let e = 0; e < value.length; e++) {
    const entry = sum[row[e] * step + column[e]] + weights[matrix[e]] * value[e];
    sum[row[e] * step + column[e]] = sum[column[e] * step + row[e]] = entry;
  }
  for (const { matrix: k, scale, vector } of block.rankOne) {
    const weight = weights[k] * scale;
    for (let j = 0; j < order && weight !== 0; j++) {
      for (let i = 0; i < order; i++) sum[j * order + i] += weight * (vector[i] * vector[j]);
    }
  }
  return sum;
}

/** The sum along each row of Σ |weights_k|·|matrix k|, with absolute values taken term by term. With d, that of DAD. */
export function absoluteRowSums(
  { order, matrix, row, column, value, rankOne }: Block,
  weights: Vector,
  d?: Vector,
): Vector {
  const sums = new Float64Array(order);
  for (let e = 0; e < value.length; e++) {
    const size = Math.abs(weights[matrix[e]] * value[e]) * (d ? d[row[e]] * d[column[e]] : 1);
    sums[row[e]] += size;
    if (row[e] !== column[e]) sums[column[e]] += size;
  }
  for (const { matrix: k, scale, vector } of rankOne) {
    const sizes = vector.map((entry, i) => Math.abs(entry) * (d?.[i] ?? 1));
    const total = Math.abs(weights[k] * scale) * sizes.reduce((sum, size) => sum + size, 0);
    for (let i = 0; i < order; i++) sums[i] += total * sizes[i];
  }
  return sums;
}

/** diag(d)·matrix·diag(d). */
export function congruent(shape: BlockShape, matrix: Vector, d: Vector): Vector {
  const { order } = shape;
  const result = new Float64Array(matrix.length);
  if (!isMatrix(shape)) for (let i = 0; i < order; i++) result[i] = matrix[i] * d[i] * d[i];
  else
    for (let j = 0, k = 0; j < order; j++)
      for (let i = 0; i < order; i++, k++) result[k] = matrix[k] * d[i] * d[j];
  return result;
}

/** Each entry over the matching size, where 0/0 is 0. */
export function relative(values: Vector, sizes: Vector): Vector {
  return values.map((value, i) => (value === 0 ? 0 : value / sizes[i]));
}

export function diagonalOf(block: Block, matrix: Vector): Vector {
  return new Float64Array(block.order).map((_, i) => matrix[i * (columnStep(block) + 1)]);
}

/** Σ |A_jk|·√(X_jj·X_kk) for each matrix, or |X_jk| where that is larger: what bounds the terms of its product with X. */
export function termSizes({ b, blocks }: Problem, X: BlockMatrix): Vector {
  const sizes = new Float64Array(b.length + 1);
  blocks.forEach((block, k) => {
    const { matrix, row, column, value, rankOne } = block;
    const roots = diagonalOf(block, X[k]).map((entry) => Math.sqrt(Math.abs(entry)));
    for (let e = 0; e < value.length; e++) {
      sizes[matrix[e]] +=
        (row[e] === column[e] ? 1 : 2) *
        Math.abs(value[e]) *
        Math.max(roots[row[e]] * roots[column[e]], Math.abs(X[k][row[e] * columnStep(block) + column[e]]));
    }
    for (const term of rankOne)
      sizes[term.matrix] += Math.abs(term.scale) * dot(term.vector.map(Math.abs), roots) ** 2;
  });
  return sizes;
}
