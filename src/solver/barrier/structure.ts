// Properties of the data that decide how dual scaling starts.

import { coneOf } from "../../cones/registry.ts";
import { conjugateGradients } from "../../linalg/conjugate-gradients.ts";
import { dot, largestMagnitude, type Vector } from "../../linalg/vector.ts";
import { entryRanges } from "../../problem/entries.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";
import { absoluteRowSums, slackWeights } from "../data.ts";

/** Conjugate gradients find an implied trace within this many steps, or there is hardly one. */
const TRACE_STEPS = 50;

/** The entries of the constraints that are diagonal matrices, with positions counted through all blocks. */
function diagonalConstraints({
  b,
  blocks,
}: Problem): { constraint: number; position: number; value: number }[] {
  const excluded = new Uint8Array(b.length + 1).fill(1, 0, 1);
  for (const { matrix, row, column, rankOne } of blocks) {
    for (let e = 0; e < matrix.length; e++) if (row[e] !== column[e]) excluded[matrix[e]] = 1;
    for (const term of rankOne) excluded[term.matrix] = 1;
  }
  const entries = [];
  let offset = 0;
  for (const { order, matrix, row, value } of blocks) {
    for (let e = 0; e < matrix.length; e++) {
      if (!excluded[matrix[e]])
        entries.push({ constraint: matrix[e] - 1, position: offset + row[e], value: value[e] });
    }
    offset += order;
  }
  return entries;
}

/** Through all blocks. A vector block has its cone's centre in place of I. */
function identityDiagonal(blocks: readonly Block[]): Vector {
  const identity = new Float64Array(blocks.reduce((sum, block) => sum + block.order, 0));
  let offset = 0;
  for (const block of blocks) {
    const own = identity.subarray(offset, offset + block.order);
    if (isMatrix(block)) own.fill(1);
    else coneOf(block).center(block, own);
    offset += block.order;
  }
  return identity;
}

/** A w with A'w = I, by least squares over the diagonal constraints. If there is one, tr X = b'w always. */
export function impliedTrace(problem: Problem): Vector | undefined {
  const { b, blocks } = problem;
  const identity = identityDiagonal(blocks);
  const order = identity.length;
  const trace = dot(identity, identity);
  const entries = diagonalConstraints(problem);
  if (entries.length < trace) return undefined;
  const products = (diagonal: Vector): Vector => {
    const result = new Float64Array(b.length);
    for (const { constraint, position, value } of entries) result[constraint] += value * diagonal[position];
    return result;
  };
  const multiply = (w: Vector): Vector => {
    const diagonal = new Float64Array(order);
    for (const { constraint, position, value } of entries) diagonal[position] += value * w[constraint];
    return products(diagonal);
  };
  const traces = products(identity);
  const w = conjugateGradients({ multiply, precondition: (x) => x.slice() }, traces, 1e-10, TRACE_STEPS).x;
  // At the least-squares solution, ‖I − A'w‖² = n − A(I)'w.
  return Math.abs(trace - dot(traces, w)) < 1e-6 && dot(b, w) > 0 ? w : undefined;
}

/** The largest absolute sum of C along a row, or over a cone of several rows, which bounds its eigenvalues. */
export function objectiveRowSum({ b, blocks }: Problem): number {
  const weights = slackWeights(new Float64Array(b.length));
  return blocks.reduce((most, block) => {
    const { starts } = block;
    const sums = absoluteRowSums(block, weights);
    for (let k = 1; starts && k < starts.length; k++)
      for (let i = starts[k - 1] + 1; i < starts[k]; i++) sums[starts[k - 1]] += sums[i];
    return block.kind === "zero" ? most : Math.max(most, largestMagnitude(sums));
  }, 0);
}

/** The number of rows of the matrix in entries from…to if it is of rank one, and 0 otherwise. */
export function rankOneSupport({ row, column, value }: Block, from: number, to: number): number {
  const support = (Math.sqrt(8 * (to - from) + 1) - 1) / 2;
  if (support < 2 || !Number.isInteger(support)) return 0;
  for (let i = 0, e = from; i < support; i++) {
    const ratio = value[from + i] / value[from];
    for (let j = i; j < support; j++, e++) {
      if (row[e] !== column[from + i] || column[e] !== column[from + j]) return 0;
      if (Math.abs(value[e] - ratio * value[from + j]) > 8 * Number.EPSILON * Math.abs(value[e])) return 0;
    }
  }
  return support;
}

/**
 * For each constraint that says aa'•X = 0, in one block or several, the sign in which y_i can grow without end
 * at no cost, swamping the rest of S. 0 for the others. Such a constraint leaves X no interior.
 */
export function recessionSigns({ b, blocks }: Problem): Vector {
  // Per matrix: 0 until it is seen, then the sign of its rank-one parts, or NaN if it is anything else.
  const sign = new Float64Array(b.length + 1);
  const note = (k: number, part: number): void => {
    sign[k] = sign[k] === 0 || sign[k] === part ? part : Number.NaN;
  };
  for (const block of blocks) {
    for (const { matrix, from, to } of entryRanges(block)) {
      if (b[matrix - 1] !== 0) continue;
      note(matrix, rankOneSupport(block, from, to) > 0 ? Math.sign(block.value[from]) : Number.NaN);
    }
    for (const term of block.rankOne) note(term.matrix, Math.sign(term.scale));
  }
  return b.map((cost, i) => (cost === 0 && -sign[i + 1]) || 0);
}
