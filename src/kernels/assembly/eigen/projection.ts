// The nearest semidefinite matrix: Σ λ·qq' over the positive eigenvalues, or the matrix less that sum over the negative
// ones, whichever are fewer. A packed matrix is its lower triangle by columns, with the entries off the diagonal times
// √2, so that its norm is that of the matrix.

import { subtractProduct } from "../dense/multiply";
import { scratch, TEMPORARY } from "../scratch";
import { at, axpy, clear, copy, index, put, scale } from "../vector";
import { solveLeaf } from "./merge";
import { transformBack } from "./reflect";
import { beginReduction, finishReduction } from "./tridiagonal";
import { enterWorkspace, stride, UNIT, VALUES, workMatrix, workVector } from "./workspace";

const ROOT_HALF = 0.5 * Math.SQRT2;

function packedColumn(n: usize, j: usize): usize {
  return (j * (2 * n + 1 - j)) << 2;
}

export function unpackBlock(n: usize, work: usize, packed: usize): void {
  enterWorkspace(n, work);
  for (let j: usize = 0; j < n; j++) {
    const column = workMatrix(0) + j * (stride + 8);
    copy(n - j, packed + packedColumn(n, j), column);
    scale<f64>(n - j - 1, ROOT_HALF, column + 8);
  }
}

/** Multiplies each of the eigenvectors from…to by √|λ|. */
export function weighEigenvectors(n: usize, work: usize, from: usize, to: usize): void {
  enterWorkspace(n, work);
  for (let j = from; j < to; j++) {
    scale<f64>(n, sqrt(abs(at(workVector(VALUES), j)) * at(workVector(UNIT), 0)), workMatrix(1) + j * stride);
  }
}

/** One strip of columns of ZZ', for the weighed eigenvectors from…to, plus `addend` if there is one. Both are packed. */
// biome-ignore format: one line
export function formProjection(
  task: usize, strip: usize, n: usize, work: usize, from: usize, to: usize, addend: usize, packed: usize,
): void {
  enterWorkspace(n, work);
  const left = task * strip;
  const right = min(n, left + strip);
  const z = workMatrix(1) + from * stride + (left << 3);
  const c = workMatrix(0);
  for (let j = left; j < right; j++) clear(n - j, c + j * (stride + 8));
  subtractProduct<f64>(n - left, right - left, to - from, z, stride, z, stride, 8, c + left * (stride + 8), stride, true);
  for (let j = left; j < right; j++) {
    const column = c + j * (stride + 8);
    const target = packed + packedColumn(n, j);
    if (addend) copy(n - j, addend + packedColumn(n, j), target);
    else clear(n - j, target);
    put(target, 0, at(target, 0) - at(column, 0));
    axpy<f64>(n - j - 1, -Math.SQRT2, column + 8, target + 8);
  }
}

/** Projects one task's blocks of v into x, each whole and in the thread's scratch. `blocks` lists orders and offsets. */
export function projectSmallBlocks(
  task: usize,
  batch: usize,
  count: usize,
  blocks: usize,
  v: usize,
  x: usize,
): void {
  const work = scratch + TEMPORARY;
  for (let k = task * batch; k < min(count, (task + 1) * batch); k++) {
    const n = index(blocks, 2 * k);
    const offset = index(blocks, 2 * k + 1) << 3;
    unpackBlock(n, work, v + offset);
    beginReduction(n, work);
    finishReduction(n, work, 0, 1);
    solveLeaf(0, n, work, 0);
    let negatives: usize = 0;
    while (negatives < n && at(workVector(VALUES), negatives) < 0) negatives++;
    const adds = negatives * 2 < n;
    const from: usize = adds ? 0 : negatives;
    const to = adds ? negatives : n;
    transformBack(0, 1, n, work, from, to);
    weighEigenvectors(n, work, from, to);
    formProjection(0, n, n, work, from, to, adds ? v + offset : 0, x + offset);
  }
}
