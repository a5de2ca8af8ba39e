// The first stage of a merge. T is its two halves plus a term of rank one, so in the halves' eigenvectors it is
// D + zz'. An eigenpair of a half stays one of T if its z_i is negligible, or can be made so by a rotation with a
// close neighbour. It is then deflated, and only the rest go on to the secular equation.

import { at, clear, index, put } from "../vector";
import { rotateColumns } from "./qr";
import {
  COLUMNS,
  COUNTS,
  COUPLING,
  cut,
  enterWorkspace,
  HALVES,
  KEPT,
  POLES,
  SLOTS,
  setIndex,
  stride,
  UPDATE,
  VALUES,
  WEIGHTS,
  workMatrix,
  workVector,
} from "./workspace";

/** The halves in which an eigenvector has nonzeros. */
const UPPER: usize = 1;
const LOWER: usize = 2;
const BOTH: usize = UPPER | LOWER;

/** The rows of the present node of the tree, and how many of them its upper half has. */
export let top: usize = 0;
export let size: usize = 0;
export let upper: usize = 0;

/** Level 0 is the whole matrix, and each further level has twice the nodes. */
export function enterNode(n: usize, work: usize, level: usize, node: usize): void {
  enterWorkspace(n, work);
  top = cut(n, node, 1 << level);
  size = cut(n, node + 1, 1 << level) - top;
  upper = cut(n, 2 * node + 1, 2 << level) - top;
}

/** The node's diagonal block, in the matrix that holds the eigenvectors of a level. */
export function nodeVectors(level: usize): usize {
  return workMatrix(1 + (level & 1)) + top * (stride + 8);
}

/** Forms z from the rows that meet at the cut, and zeroes the blocks that lie off the halves. Returns ‖z‖. */
function formUpdate(q: usize): f64 {
  const coupling = at(workVector(COUPLING, top), upper - 1);
  const root = sqrt(abs(coupling));
  for (let j: usize = 0; j < size; j++) {
    const column = q + j * stride;
    if (j < upper) clear(size - upper, column + (upper << 3));
    else clear(upper, column);
    const entry = j < upper ? root * at(column, upper - 1) : copysign(root, coupling) * at(column, upper);
    put(workVector(UPDATE, top), j, entry);
    setIndex(workVector(HALVES, top), j, j < upper ? UPPER : LOWER);
  }
  return sqrt(2 * abs(coupling));
}

/** Rotates z_i into z_j, if what that puts off the diagonal of D is within the tolerance. */
function rotateAway(q: usize, i: usize, j: usize, tolerance: f64): bool {
  const d = workVector(VALUES, top);
  const z = workVector(UPDATE, top);
  const gap = at(d, j) - at(d, i);
  const square = at(z, i) * at(z, i) + at(z, j) * at(z, j);
  if (abs(gap * at(z, i) * at(z, j)) > tolerance * square) return false;
  const length = sqrt(square);
  const s = -at(z, i) / length;
  rotateColumns(size, at(z, j) / length, s, q + i * stride, q + j * stride);
  put(z, j, length);
  put(d, i, at(d, i) + s * s * gap);
  put(d, j, at(d, j) - s * s * gap);
  const halves = workVector(HALVES, top);
  setIndex(halves, j, index(halves, i) | index(halves, j));
  return true;
}

/** Adds column j to the deflated ones, which fill COLUMNS from its end, the least eigenvalue last. */
function setAside(j: usize, deflated: usize): void {
  const d = workVector(VALUES, top);
  const columns = workVector(COLUMNS, top);
  let place = size - 1 - deflated;
  for (; place + 1 < size && at(d, index(columns, place + 1)) > at(d, j); place++) {
    setIndex(columns, place, index(columns, place + 1));
  }
  setIndex(columns, place, j);
}

/**
 * Lists the kept columns in COLUMNS by their halves: upper, both, lower. Each half of the rows then multiplies only
 * the columns that are nonzero there. SLOTS gives each pole's place in that list.
 */
function groupColumns(count: usize): void {
  const kept = workVector(KEPT, top);
  let slot: usize = 0;
  for (let group: usize = 0; group < 3; group++) {
    const halves = group === 0 ? UPPER : group === 1 ? BOTH : LOWER;
    for (let i: usize = 0; i < count; i++) {
      if (index(workVector(HALVES, top), index(kept, i)) !== halves) continue;
      setIndex(workVector(SLOTS, top), i, slot);
      setIndex(workVector(COLUMNS, top), slot++, index(kept, i));
    }
    setIndex(workVector(COUNTS, top), group, slot);
  }
}

/** Leaves the secular equation in POLES and WEIGHTS, and after the poles the deflated eigenvalues, as in COLUMNS. */
export function deflateMerge(task: usize, n: usize, work: usize, level: usize): void {
  enterNode(n, work, level, task);
  const q = nodeVectors(level + 1);
  const d = workVector(VALUES, top);
  const z = workVector(UPDATE, top);
  const kept = workVector(KEPT, top);
  const length = formUpdate(q);
  const largest = max(max(-at(d, 0), at(d, upper - 1)), max(-at(d, upper), at(d, size - 1)));
  const tolerance = 2 * f64.EPSILON * max(1, largest);
  let count: usize = 0;
  for (let seen: usize = 0, first: usize = 0, second = upper; seen < size; seen++) {
    const j = second === size || (first < upper && at(d, first) <= at(d, second)) ? first++ : second++;
    if (abs(at(z, j)) * length <= tolerance) setAside(j, seen - count);
    else if (count > 0 && rotateAway(q, index(kept, count - 1), j, tolerance)) {
      setAside(index(kept, count - 1), seen - count);
      setIndex(kept, count - 1, j);
    } else setIndex(kept, count++, j);
  }
  groupColumns(count);
  for (let i: usize = 0; i < size; i++) {
    const j = index(i < count ? kept : workVector(COLUMNS, top), i);
    put(workVector(POLES, top), i, at(d, j));
    put(workVector(WEIGHTS, top), i, at(z, j));
  }
}
