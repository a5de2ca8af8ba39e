// The kernels of linalg/ldl.ts. Each works in doubles, or with `precise` in double-doubles.
import { index } from "../../vector";
import { cornerOf, firstOf, heightOf, strideOf, widthOf } from "../panel";
import { divideByCorner, factorTrapezoid, subtractGram } from "./dense";
import { factorAt } from "./factor";
import { loadMatrix, subtractSymmetric } from "./matrix";
import { prepareSolve, solveFactored } from "./solve";
import { factorRange, updateColumns } from "./supernodal";

export { loadSigns } from "./matrix";
export { cutIntoSubtrees, nextLargeNode } from "./schedule";
export { measureSolve, planSolve } from "./solve";

// biome-ignore format: one line
export function loadLdl(precise: bool, factor: usize, start: usize, values: usize, places: usize, absolute: f64, relative: f64): void {
  if (precise) loadMatrix<v128>(factorAt(factor), start, values, places, absolute, relative);
  else loadMatrix<f64>(factorAt(factor), start, values, places, absolute, relative);
}

export function factorSubtrees(task: usize, precise: bool, factor: usize, ends: usize): void {
  if (precise) factorRange<v128>(factorAt(factor), index(ends, task), index(ends, task + 1), false);
  else factorRange<f64>(factorAt(factor), index(ends, task), index(ends, task + 1), false);
}

export function factorAboveSubtrees(precise: bool, factor: usize, from: usize, to: usize): void {
  if (precise) factorRange<v128>(factorAt(factor), from, to, true);
  else factorRange<f64>(factorAt(factor), from, to, true);
}

/** Applies the earlier supernodes to one strip of a large one, whose rows are in the first thread's map. */
export function updateLdlNode(task: usize, strip: usize, precise: bool, address: usize, node: usize): void {
  const factor = factorAt(address);
  const left = firstOf(node) + task * strip;
  if (precise) updateColumns<v128>(factor, node, left, left + strip, factor.maps);
  else updateColumns<f64>(factor, node, left, left + strip, factor.maps);
}

// The three stages of one step in a large supernode, which factors `width` columns after `done` others.

function diagonalOf(precise: bool, factor: usize, node: usize, j: usize): usize {
  return cornerOf(node, factorAt(factor).values) + j * (strideOf(node) + (precise ? 16 : 8));
}

export function factorLdlCorner(precise: bool, factor: usize, node: usize, done: usize, width: usize): void {
  const a = diagonalOf(precise, factor, node, done);
  if (precise) factorTrapezoid<v128>(factorAt(factor), firstOf(node) + done, width, width, a, strideOf(node));
  else factorTrapezoid<f64>(factorAt(factor), firstOf(node) + done, width, width, a, strideOf(node));
}

// biome-ignore format: one line
export function factorLdlSlab(task: usize, slab: usize, precise: bool, factor: usize, node: usize, done: usize, width: usize): void {
  const a = diagonalOf(precise, factor, node, done);
  const top = width + task * slab;
  const rows = min(slab, heightOf(node) - done - top);
  if (precise) divideByCorner<v128>(rows, width, a, strideOf(node), a + (top << 4));
  else divideByCorner<f64>(rows, width, a, strideOf(node), a + (top << 3));
}

// biome-ignore format: one line
export function updateLdlStrip(task: usize, strip: usize, precise: bool, factor: usize, node: usize, done: usize, width: usize): void {
  const left = done + width + task * strip;
  const m = heightOf(node) - left;
  const n = min(strip, widthOf(node) - left);
  const stride = strideOf(node);
  const c = diagonalOf(precise, factor, node, left);
  const g = c - (left - done) * stride;
  const reciprocals = factorAt(factor).reciprocals + (firstOf(node) + done) * (precise ? 16 : 8);
  if (precise) subtractGram<v128>(m, n, width, g, stride, reciprocals, c, stride);
  else subtractGram<f64>(m, n, width, g, stride, reciprocals, c, stride);
}

export function finishLdl(precise: bool, factor: usize, shortEntries: usize): void {
  if (precise) prepareSolve<v128>(factorAt(factor), shortEntries);
  else prepareSolve<f64>(factorAt(factor), shortEntries);
}

export function solveLdl(precise: bool, factor: usize, x: usize): void {
  if (precise) solveFactored<v128>(factorAt(factor), x);
  else solveFactored<f64>(factorAt(factor), x);
}

// biome-ignore format: one line
export function subtractSparseProduct(precise: bool, n: usize, start: usize, rows: usize, values: usize, x: usize, r: usize): void {
  if (precise) subtractSymmetric<v128>(n, start, rows, values, x, r);
  else subtractSymmetric<f64>(n, start, rows, values, x, r);
}
