// Cuppen's divide and conquer on the tridiagonal matrix: the leaves, and the stages of a merge that follow deflation.
// In those, each node of a level is cut into `parts` tasks.

import { subtractProduct } from "../dense/multiply";
import { scratch, TEMPORARY, TEMPORARY_BYTES } from "../scratch";
import { at, clear, copy, index, put } from "../vector";
import { enterNode, nodeVectors, size, top, upper } from "./deflation";
import { iterateQr, rotateColumns } from "./qr";
import { exactWeight, secularVector, solveSecular } from "./secular";
import {
  COLUMNS,
  COUNTS,
  COUPLING,
  cut,
  GROUPED_POLES,
  GROUPED_WEIGHTS,
  OFFSETS,
  ORIGINS,
  POLES,
  SLOTS,
  SOURCES,
  setIndex,
  stride,
  VALUES,
  WEIGHTS,
  workVector,
} from "./workspace";

/** Takes the terms of rank one that join a leaf to its neighbours off its diagonal, and solves it. Values ascend. */
export function solveLeaf(task: usize, n: usize, work: usize, level: usize): void {
  enterNode(n, work, level, task);
  const d = workVector(VALUES, top);
  const e = workVector(COUPLING, top);
  const q = nodeVectors(level);
  if (top > 0) put(d, 0, at(d, 0) - abs(load<f64>(e - 8)));
  if (top + size < n) put(d, size - 1, at(d, size - 1) - abs(at(e, size - 1)));
  for (let j: usize = 0; j < size; j++) {
    clear(size, q + j * stride);
    put(q + j * stride, j, 1);
  }
  iterateQr(size, d, e, q);
  for (let j: usize = 0; j < size; j++) {
    let least = j;
    for (let i = j + 1; i < size; i++) if (at(d, i) < at(d, least)) least = i;
    if (least === j) continue;
    const value = at(d, least);
    put(d, least, at(d, j));
    put(d, j, value);
    rotateColumns(size, 0, 1, q + j * stride, q + least * stride);
  }
}

/** How many kept columns the groups up to this one have. Group 2 is the last. */
function keptThrough(group: usize): usize {
  return index(workVector(COUNTS, top), group);
}

export function solveMergeRoots(task: usize, parts: usize, n: usize, work: usize, level: usize): void {
  enterNode(n, work, level, task / parts);
  const count = keptThrough(2);
  const poles = workVector(POLES, top);
  for (let j = cut(count, task % parts, parts); j < cut(count, (task % parts) + 1, parts); j++) {
    solveSecular(
      count,
      poles,
      workVector(WEIGHTS, top),
      j,
      workVector(ORIGINS, top),
      workVector(OFFSETS, top),
    );
  }
}

/** Interleaves the roots and the deflated eigenvalues. SOURCES says which each is, by its place in POLES. */
function sortValues(count: usize): void {
  const poles = workVector(POLES, top);
  for (let j: usize = 0, root: usize = 0, deflated = size; j < size; j++) {
    const value = root < count ? at(workVector(ORIGINS, top), root) + at(workVector(OFFSETS, top), root) : 0;
    const isRoot = deflated === count || (root < count && value <= at(poles, deflated - 1));
    setIndex(workVector(SOURCES, top), j, isRoot ? root++ : --deflated);
    put(workVector(VALUES, top), j, isRoot ? value : at(poles, deflated));
  }
}

/** After this the node's eigenvalues are in VALUES, ascending. */
export function correctMergeWeights(task: usize, parts: usize, n: usize, work: usize, level: usize): void {
  enterNode(n, work, level, task / parts);
  const count = keptThrough(2);
  const poles = workVector(POLES, top);
  if (task % parts === 0) sortValues(count);
  for (let i = cut(count, task % parts, parts); i < cut(count, (task % parts) + 1, parts); i++) {
    const slot = index(workVector(SLOTS, top), i);
    const weight = exactWeight(count, poles, workVector(ORIGINS, top), workVector(OFFSETS, top), i);
    put(workVector(GROUPED_POLES, top), slot, at(poles, i));
    put(workVector(GROUPED_WEIGHTS, top), slot, copysign(weight, at(workVector(WEIGHTS, top), i)));
  }
}

/** The node's eigenvectors from…to: each a deflated column of its halves', or those columns times a secular vector. */
function formColumns(level: usize, from: usize, to: usize): void {
  const halves = nodeVectors(level + 1);
  const merged = nodeVectors(level);
  const columns = workVector(COLUMNS, top);
  const count = keptThrough(2);
  const targets = scratch + TEMPORARY;
  const u = targets + ((to - from) << 3);
  let width: usize = 0;
  for (let j = from; j < to; j++) {
    const source = index(workVector(SOURCES, top), j);
    if (source >= count) {
      copy(size, halves + index(columns, source) * stride, merged + j * stride);
      continue;
    }
    const origin = at(workVector(ORIGINS, top), source);
    const offset = at(workVector(OFFSETS, top), source);
    const poles = workVector(GROUPED_POLES, top);
    secularVector(count, poles, workVector(GROUPED_WEIGHTS, top), origin, offset, u + ((width * count) << 3));
    clear(size, merged + j * stride);
    setIndex(targets, width++, j);
  }
  for (let half = 0; half < 2; half++) {
    const row: usize = half ? upper << 3 : 0;
    const skipped: usize = half ? keptThrough(0) : 0;
    // biome-ignore format: one line for each matrix
    subtractProduct<f64>(
      half ? size - upper : upper, width, half ? count - skipped : keptThrough(1),
      halves + row, stride,
      u + (skipped << 3), 8, count << 3,
      merged + row, stride,
      false, columns + (skipped << 2), 0, targets,
    );
  }
}

/** Of each node, only the eigenvectors from…to, as far as it has them. */
// biome-ignore format: one line
export function formMergedVectors(
  task: usize, parts: usize, n: usize, work: usize, level: usize, from: usize, to: usize,
): void {
  enterNode(n, work, level, task / parts);
  const wanted = min(to, size) - from;
  const end = from + cut(wanted, (task % parts) + 1, parts);
  const most = TEMPORARY_BYTES / ((size + 1) << 3);
  for (let j = from + cut(wanted, task % parts, parts); j < end; j += most) formColumns(level, j, min(end, j + most));
}
