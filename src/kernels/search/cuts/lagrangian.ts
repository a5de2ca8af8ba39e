// The augmented Lagrangian and its gradient on the spheres:
//
//     F(X) + Σ max(0, γ − ρ·h(X))²/2ρ + μ·V'a + stiffness·|V'a|²/2.

import { axpy, dot, laneSum, madd } from "../../assembly/vector";
import { bytesOf, endOf, FAMILIES, firstOf, NEXT, Node, PAIRS, pairsOf } from "./node";

function penaltyOf(node: Node, family: usize): f32 {
  return node.penalty / <f32>pairsOf(family);
}

/** Four columns of eight numbers: out_r = Σ_t a[r·across + t·along]·b_t, where b and out have columns `stride` apart. */
// biome-ignore format: one line for each column
function multiplyTile(count: usize, a: usize, across: usize, along: usize, b: usize, stride: usize, out: usize): void {
  let s0 = f32x4.splat(0), t0 = s0, s1 = s0, t1 = s0, s2 = s0, t2 = s0, s3 = s0, t3 = s0;
  const end = b + count * stride;
  do {
    const upper = v128.load(b), lower = v128.load(b, 16);
    let weight = v128.load32_splat(a);
    s0 = madd<f32>(weight, upper, s0); t0 = madd<f32>(weight, lower, t0);
    weight = v128.load32_splat(a + across);
    s1 = madd<f32>(weight, upper, s1); t1 = madd<f32>(weight, lower, t1);
    weight = v128.load32_splat(a + 2 * across);
    s2 = madd<f32>(weight, upper, s2); t2 = madd<f32>(weight, lower, t2);
    weight = v128.load32_splat(a + 3 * across);
    s3 = madd<f32>(weight, upper, s3); t3 = madd<f32>(weight, lower, t3);
    a += along;
    b += stride;
  } while (b < end);
  v128.store(out, s0); v128.store(out, t0, 16);
  v128.store(out + stride, s1); v128.store(out + stride, t1, 16);
  v128.store(out + 2 * stride, s2); v128.store(out + 2 * stride, t2, 16);
  v128.store(out + 3 * stride, s3); v128.store(out + 3 * stride, t3, 16);
}

/** X = VV': all of it, or the tiles that cover its upper triangle. */
export function formX(node: Node, whole: bool): void {
  const stride = node.stride;
  for (let j: usize = 0; j < node.order; j += 4) {
    for (let i: usize = 0, end = whole ? node.order : j + 4; i < end; i += 8) {
      multiplyTile(node.rank, node.v + 4 * j, 4, stride, node.v + 4 * i, stride, node.x + j * stride + 4 * i);
    }
  }
}

/** The bytes from an entry of X to the same entry of −X. */
export function negatedOffset(node: Node): usize {
  return (node.stride * node.stride) >> 2;
}

/** Fills in the upper triangle of −X, and returns F(X). `c` is zero on and below its diagonal. */
function negateX(node: Node): f64 {
  const x = node.x;
  const c = node.c;
  const negated = x + negatedOffset(node);
  let total: f64 = 0;
  for (let j: usize = 0, top: usize = 0; j < node.order; j++, top += node.stride) {
    let sum = f32x4.splat(0);
    for (let k = top; k <= top + 4 * j; k += 16) {
      const entries = v128.load(x + k);
      v128.store(negated + k, f32x4.neg(entries));
      sum = madd<f32>(entries, v128.load(c + k), sum);
    }
    total += laneSum<f32>(sum);
  }
  return total;
}

function entryAt(pair: usize): f32 {
  return load<f32>(load<usize>(pair));
}

function addAt(pair: usize, offset: usize, value: f32): void {
  const address = load<usize>(pair) + offset;
  store<f32>(address, load<f32>(address) + value);
}

/** Finds a family's next multipliers, max(0, γ − ρh), and adds each to the sums at its pairs. Returns the penalty. */
function applyFamily(node: Node, family: usize): f64 {
  const rho = penaltyOf(node, family);
  const bytes = bytesOf(family);
  const pairs = pairsOf(family);
  const threes = 12 * (pairs / 3);
  const hasOdd = pairs % 3 !== 0;
  const constant = <f32>(family + 1);
  // Whether a multiplier is positive cannot be predicted, so those that are go on a list, without a branch.
  const active = node.work;
  let last = active;
  for (let at = firstOf(node, family), end = endOf(node, family); at < end; at += bytes) {
    let h = constant;
    let pair = at + PAIRS;
    do {
      h += entryAt(pair) + entryAt(pair + 4) + entryAt(pair + 8);
      pair += 12;
    } while (pair < at + PAIRS + threes);
    if (hasOdd) h += entryAt(pair);
    const next = reinterpret<i32>(load<f32>(at) - rho * h);
    store<i32>(at, next & ~(next >> 31), NEXT);
    store<usize>(last, at);
    last += (<usize>(next > 0)) << 2;
  }
  const offset = node.sums - node.x;
  let squares: f64 = 0;
  for (let k = active; k < last; k += 4) {
    let pair = load<usize>(k) + PAIRS;
    const next = load<f32>(pair - PAIRS, NEXT);
    const end = pair + threes;
    squares += next * next;
    do {
      addAt(pair, offset, next);
      addAt(pair + 4, offset, next);
      addAt(pair + 8, offset, next);
      pair += 12;
    } while (pair < end);
    if (hasOdd) addAt(pair, offset, next);
  }
  return squares / (2 * rho);
}

/** Four entries of G, whose sums are cleared for the next time. */
function takeEntries(c: usize, sums: usize, negated: usize): v128 {
  const entries = f32x4.add(v128.load(c), f32x4.sub(v128.load(sums + negated), v128.load(sums)));
  v128.store(sums, f32x4.splat(0));
  v128.store(sums + negated, f32x4.splat(0));
  return entries;
}

/** G = w − Σ γ·bb' off the diagonal, in both triangles, by blocks of 4 × 4. */
// biome-ignore format: one line for each pair of columns
function formG(node: Node): void {
  const stride = node.stride, c = node.c, g = node.g, sums = node.sums, negated = negatedOffset(node);
  for (let j: usize = 0; j < node.order; j += 4) {
    for (let i: usize = 0; i <= j; i += 4) {
      const k0 = j * stride + 4 * i, k1 = k0 + stride, k2 = k1 + stride, k3 = k2 + stride;
      const a0 = takeEntries(c + k0, sums + k0, negated), a1 = takeEntries(c + k1, sums + k1, negated);
      const a2 = takeEntries(c + k2, sums + k2, negated), a3 = takeEntries(c + k3, sums + k3, negated);
      const p0 = v128.shuffle<f32>(a0, a1, 0, 4, 1, 5), p1 = v128.shuffle<f32>(a0, a1, 2, 6, 3, 7);
      const p2 = v128.shuffle<f32>(a2, a3, 0, 4, 1, 5), p3 = v128.shuffle<f32>(a2, a3, 2, 6, 3, 7);
      let b0 = v128.shuffle<f64>(p0, p2, 0, 2), b1 = v128.shuffle<f64>(p0, p2, 1, 3);
      let b2 = v128.shuffle<f64>(p1, p3, 0, 2), b3 = v128.shuffle<f64>(p1, p3, 1, 3);
      if (i === j) {
        b0 = f32x4.add(b0, a0); b1 = f32x4.add(b1, a1);
        b2 = f32x4.add(b2, a2); b3 = f32x4.add(b3, a3);
      } else {
        v128.store(g + k0, a0); v128.store(g + k1, a1);
        v128.store(g + k2, a2); v128.store(g + k3, a3);
      }
      const mirror = g + i * stride + 4 * j;
      v128.store(mirror, b0); v128.store(mirror + stride, b1);
      v128.store(mirror + 2 * stride, b2); v128.store(mirror + 3 * stride, b3);
    }
  }
  store<f32>(g, 0);
}

/** Finds the next μ, adds a·μ' to the gradient, and returns the balance's terms. */
function applyBalance(node: Node): f64 {
  let total: f64 = 0;
  for (let k: usize = 0; k < node.rank; k++) {
    const sum = dot<f32>(node.stride >> 2, node.balance, node.v + k * node.stride);
    const mu = load<f32>(node.mu + 4 * k);
    const pull = mu + node.stiffness * sum;
    store<f32>(node.pull + 4 * k, pull);
    axpy<f32>(node.stride >> 2, pull, node.balance, node.gradient + k * node.stride);
    total += 0.5 * sum * (mu + pull);
  }
  return total;
}

/** Takes from each row of the gradient its part along V's row, which is λ. */
function project(node: Node): void {
  const stride = node.stride;
  const end = node.rank * stride;
  const v = node.v;
  const gradient = node.gradient;
  for (let i: usize = 0; i < stride; i += 16) {
    let lambda = f32x4.splat(0);
    for (let k = i; k < end; k += stride)
      lambda = madd<f32>(v128.load(v + k), v128.load(gradient + k), lambda);
    v128.store(node.lambda + i, lambda);
    lambda = f32x4.neg(lambda);
    for (let k = i; k < end; k += stride) {
      v128.store(gradient + k, madd<f32>(lambda, v128.load(v + k), v128.load(gradient + k)));
    }
  }
}

/** Brings the merit, the next multipliers, λ and the gradient up to date with V. */
export function evaluate(node: Node): void {
  const stride = node.stride;
  formX(node, false);
  let merit = negateX(node);
  for (let family: usize = 0; family < FAMILIES; family++) merit += applyFamily(node, family);
  formG(node);
  for (let i: usize = 0; i < stride; i += 32) {
    for (let k: usize = 0; k < node.rank * stride; k += 4 * stride) {
      multiplyTile(node.order, node.v + k, stride, 4, node.g + i, stride, node.gradient + k + i);
    }
  }
  if (node.stiffness > 0) merit += applyBalance(node);
  project(node);
  node.merit = merit;
}

/** The step of the method of multipliers. Returns Σ γ²/2ρ for the old ones, the constant that the merit leaves out. */
export function updateMultipliers(node: Node, overshoot: f32): f64 {
  let total: f64 = 0;
  for (let family: usize = 0; family < FAMILIES; family++) {
    let squares: f64 = 0;
    for (let at = firstOf(node, family), end = endOf(node, family); at < end; at += bytesOf(family)) {
      squares += load<f32>(at) * load<f32>(at);
      const next = load<f32>(at, NEXT);
      store<f32>(at, max<f32>(0, next + overshoot * (next - load<f32>(at))));
    }
    total += squares / (2 * penaltyOf(node, family));
  }
  for (let k: usize = 0; k < node.rank; k++) store<f32>(node.mu + 4 * k, load<f32>(node.pull + 4 * k));
  return total;
}
