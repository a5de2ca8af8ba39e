// L-BFGS on the spheres, with a preconditioner. Its memory outlasts a change of multipliers or of a few
// inequalities, since that leaves the curvature much as it was.

import { axpy, copy, dot, madd, scale } from "../../assembly/vector";
import { evaluate } from "./lagrangian";
import { HISTORY, Node } from "./node";

/** About what the inequalities add to a row's curvature. */
const LEAST_CURVATURE: f32 = 5;

const MOST_BACKTRACKS = 6;

/** The merit is known only to about this share of itself. */
const NOISE = 2e-7;

/** V ← the rows of from + step·direction, at unit length. Padding stays zero. */
export function retract(node: Node, from: usize, step: f32): void {
  const stride = node.stride;
  const end = node.rank * stride;
  const v = node.v;
  const direction = node.direction;
  const steps = f32x4.splat(step);
  for (let i: usize = 0; i < stride; i += 16) {
    let squares = f32x4.splat(1e-30);
    for (let k = i; k < end; k += stride) {
      const entries = madd<f32>(steps, v128.load(direction + k), v128.load(from + k));
      v128.store(v + k, entries);
      squares = madd<f32>(entries, entries, squares);
    }
    const shrink = f32x4.div(f32x4.splat(1), f32x4.sqrt(squares));
    for (let k = i; k < end; k += stride) v128.store(v + k, f32x4.mul(shrink, v128.load(v + k)));
  }
}

/**
 * A row's curvature is about |λ|, and a balance adds stiffness·aa'. The inverse of the two is D − uu' for a diagonal D,
 * by Sherman and Morrison's formula. The preconditioner's columns are D and u.
 */
export function setPreconditioner(node: Node): void {
  const u = node.preconditioner + node.stride;
  for (let i: usize = 0; i < node.stride; i += 4) {
    const inverse = <f32>1 / (abs(load<f32>(node.lambda + i)) + LEAST_CURVATURE);
    store<f32>(node.preconditioner + i, inverse);
    store<f32>(u + i, inverse * load<f32>(node.balance + i));
  }
  const length = node.stride >> 2;
  scale<f32>(length, sqrt(node.stiffness / (1 + node.stiffness * dot<f32>(length, node.balance, u))), u);
}

/** out ← factor·(D − uu')·x. */
function precondition(node: Node, factor: f32, x: usize, out: usize): void {
  const stride = node.stride;
  const diagonal = node.preconditioner;
  const factors = f32x4.splat(factor);
  for (const end = x + node.rank * stride; x < end; x += stride, out += stride) {
    const along: f32 = node.stiffness > 0 ? factor * dot<f32>(stride >> 2, diagonal + stride, x) : 0;
    for (let i: usize = 0; i < stride; i += 16) {
      const scaled = f32x4.mul(f32x4.mul(factors, v128.load(diagonal + i)), v128.load(x + i));
      v128.store(out + i, madd<f32>(f32x4.splat(-along), v128.load(diagonal + stride + i), scaled));
    }
  }
}

/** The two-loop recursion. The direction is left pointing uphill. */
function findDirection(node: Node): void {
  const bytes = node.rank * node.stride;
  const length = bytes >> 2;
  const q = node.direction;
  copy(bytes >> 3, node.gradient, q);
  for (let age: usize = 0; age < node.remembered; age++) {
    const slot = (node.newest + HISTORY - age) % HISTORY;
    const s = node.pairs + 2 * slot * bytes;
    const alpha = load<f32>(node.curvatures + 8 * slot) * dot<f32>(length, s, q);
    store<f32>(node.curvatures + 8 * slot, alpha, 4);
    axpy<f32>(length, -alpha, s + bytes, q);
  }
  precondition(node, node.stepScale, q, q);
  for (let age = node.remembered; age > 0; age--) {
    const slot = (node.newest + HISTORY + 1 - age) % HISTORY;
    const s = node.pairs + 2 * slot * bytes;
    const beta = load<f32>(node.curvatures + 8 * slot) * dot<f32>(length, s + bytes, q);
    axpy<f32>(length, load<f32>(node.curvatures + 8 * slot, 4) - beta, s, q);
  }
}

/** x ← y − x. */
function subtractFrom(bytes: usize, y: usize, x: usize): void {
  for (let k: usize = 0; k < bytes; k += 16) v128.store(x + k, f32x4.sub(v128.load(y + k), v128.load(x + k)));
}

/** Moves from the point s until the merit has fallen, or stays there and returns false. */
function searchLine(node: Node, s: usize): bool {
  const before = node.merit;
  const slope = dot<f32>((node.rank * node.stride) >> 2, node.gradient, node.direction);
  let step: f32 = 1;
  for (let tries = 0; tries < MOST_BACKTRACKS && slope > 0; tries++) {
    retract(node, s, -step);
    evaluate(node);
    const rise = node.merit - before;
    if (rise <= NOISE * abs(before)) return true;
    step *= max<f32>(0.1, <f32>((0.5 * slope * step) / (rise + slope * step)));
  }
  copy((node.rank * node.stride) >> 3, s, node.v);
  evaluate(node);
  return false;
}

export function forget(node: Node): void {
  node.remembered = 0;
  node.stepScale = 0.5;
}

/** Makes a pair (s, y) of the point and gradient that a slot holds. False if its curvature is not positive. */
function remember(node: Node, slot: usize): bool {
  const bytes = node.rank * node.stride;
  const s = node.pairs + 2 * slot * bytes;
  const y = s + bytes;
  subtractFrom(bytes, node.v, s);
  subtractFrom(bytes, node.gradient, y);
  precondition(node, 1, y, node.direction);
  const sy = dot<f32>(bytes >> 2, s, y);
  const yy = dot<f32>(bytes >> 2, y, node.direction);
  if (!(sy > 1e-20 && yy > 1e-20)) return false;
  store<f32>(node.curvatures + 8 * slot, 1 / sy);
  node.stepScale = sy / yy;
  node.newest = slot;
  node.remembered = min(node.remembered + 1, HISTORY - 1);
  return true;
}

/** One step, from a point that has been evaluated. */
export function descend(node: Node): void {
  const bytes = node.rank * node.stride;
  const slot = (node.newest + 1) % HISTORY;
  const s = node.pairs + 2 * slot * bytes;
  findDirection(node);
  copy(bytes >> 3, node.v, s);
  copy(bytes >> 3, node.gradient, s + bytes);
  if (!searchLine(node, s) || !remember(node, slot)) forget(node);
}
