// Finding inequalities that X violates. Candidates go on the node's list with their violations, and the best are taken.
//
// To find the place of a largest number along with it, its last bits are replaced by the index. Positive numbers
// compare as their bits do.

import { axpy, clear, madd } from "../../assembly/vector";
import { randomBelow } from "../random";
import { add, copyLiterals, isNew, LITERALS, literalOf, SIZE } from "./inequalities";
import { formX } from "./lagrangian";
// biome-ignore format: one line
import {
  bytesOf, countOf, FAMILIES, firstOf, LARGEST, LISTED_BYTES, literalsAt, Node, randomState, sizeOf,
} from "./node";

/** The bits of an index, which limit a node's order. */
const INDEX: i32 = 1023;
const MAGNITUDE: i32 = 0x7fffffff & ~INDEX;

/** For triangles and for larger inequalities: the least violation that counts, and the most to add for each vertex. */
const TRIANGLE_VIOLATION: f32 = 0.1;
const MOST_TRIANGLES: usize = 22;
const LARGER_VIOLATION: f32 = 0.01;
const MOST_LARGER: usize = 2;

/** The local searches for each vertex. One in GROWING starts from a list and two more literals, and the rest replace two. */
const TRIES: usize = 3;
const GROWING: usize = 5;

const BINS: usize = 256;

function largestLane(v: v128): i32 {
  const half = i32x4.max_s(v, v128.shuffle<i32>(v, v, 2, 3, 0, 1));
  return max(i32x4.extract_lane(half, 0), i32x4.extract_lane(half, 1));
}

function binOf(listed: usize): usize {
  return min(BINS - 1, <usize>(<f32>BINS * sqrt(load<f32>(listed))));
}

/** Adds the `most` candidates before `end` that are the most violated. */
function admit(node: Node, end: usize, most: usize): void {
  const counts = node.work;
  clear(BINS >> 1, counts);
  for (let at = node.list; at < end; at += LISTED_BYTES) {
    store<usize>(counts + 4 * binOf(at), load<usize>(counts + 4 * binOf(at)) + 1);
  }
  let least = BINS - 1;
  for (; least > 0 && load<usize>(counts + 4 * least) < most; least--)
    most -= load<usize>(counts + 4 * least);
  for (let at = node.list; at < end; at += LISTED_BYTES) {
    if (binOf(at) < least || (binOf(at) === least && most === 0)) continue;
    if (binOf(at) === least) most--;
    add(node, at, 0);
  }
}

/** The k < j that makes the worst triangle with columns i and j: the bits of its −Σ ±X, with k as the index. */
function worstThird(xi: usize, xj: usize, j: usize): i32 {
  const xij = v128.load32_splat(xi + 4 * j);
  const limit = i32x4.splat(<i32>j);
  let indices = i32x4(0, 1, 2, 3);
  let worst = i32x4.splat(0);
  for (let k: usize = 0; k < 4 * j; k += 16) {
    const a = v128.load(xi + k);
    const b = v128.load(xj + k);
    const alike = f32x4.sub(f32x4.abs(f32x4.add(a, b)), xij);
    const unlike = f32x4.add(f32x4.abs(f32x4.sub(a, b)), xij);
    const marked = v128.or(v128.and(i32x4.max_s(alike, unlike), i32x4.splat(~INDEX)), indices);
    worst = i32x4.max_s(worst, v128.and(marked, i32x4.lt_s(indices, limit)));
    indices = i32x4.add(indices, i32x4.splat(4));
  }
  return largestLane(worst);
}

/** Adds violated triangles, at most one for each pair. */
function separateTriangles(node: Node): void {
  let listed = node.list;
  for (let i: usize = 2; i < node.order; i++) {
    const xi = node.x + i * node.stride;
    for (let j: usize = 1; j < i; j++) {
      const xj = node.x + j * node.stride;
      const worst = worstThird(xi, xj, j);
      const violation = reinterpret<f32>(worst & ~INDEX) - 1;
      if (!(violation > TRIANGLE_VIOLATION)) continue;
      const k = <usize>(worst & INDEX);
      const a = load<f32>(xi + 4 * k);
      const b = load<f32>(xj + 4 * k);
      const unlike = abs(a - b) - abs(a + b) + 2 * load<f32>(xi + 4 * j) > 0;
      store<f32>(listed, violation);
      store<u16>(listed, 3, SIZE);
      store<u16>(listed, <u16>(2 * i), LITERALS);
      store<u16>(listed, <u16>(2 * j + <usize>unlike), LITERALS + 2);
      store<u16>(listed, <u16>(2 * k + <usize>((unlike ? a - b : a + b) > 0)), LITERALS + 4);
      if (isNew(node, 3, listed + LITERALS)) listed += LISTED_BYTES;
    }
  }
  admit(node, listed, MOST_TRIANGLES * node.order);
}

// The local search for larger inequalities keeps Xb in the first column of the node's work. The second is a mask
// that is zero for the vertices in b, and takes the magnitude of the others.

function signOf(literal: usize): f32 {
  return 1 - 2 * <f32>(literal & 1);
}

function columnOf(node: Node, literal: usize): usize {
  return node.x + (literal >> 1) * node.stride;
}

/** b gains a literal, or with `weight` −1 loses it. */
function include(node: Node, literal: usize, weight: f32): void {
  axpy<f32>(node.stride >> 2, weight * signOf(literal), columnOf(node, literal), node.work);
  store<i32>(node.work + node.stride + 4 * (literal >> 1), weight > 0 ? 0 : MAGNITUDE);
}

/** The largest |Xb + weight·column| outside b, with its index. */
function strongest(node: Node, weight: f32, column: usize): i32 {
  const stride = node.stride;
  const sums = node.work;
  const mask = sums + stride;
  const weights = f32x4.splat(weight);
  let indices = i32x4(0, 1, 2, 3);
  let best = i32x4.splat(0);
  let k: usize = 0;
  do {
    const low = v128.and(madd<f32>(weights, v128.load(column + k), v128.load(sums + k)), v128.load(mask + k));
    const sum = madd<f32>(weights, v128.load(column + k, 16), v128.load(sums + k, 16));
    const high = v128.and(sum, v128.load(mask + k, 16));
    best = i32x4.max_s(best, v128.or(i32x4.max_s(low, v128.or(high, i32x4.splat(4))), indices));
    indices = i32x4.add(indices, i32x4.splat(8));
    k += 32;
  } while (k < stride);
  return largestLane(best);
}

/** Puts a vertex at a place in the list, with the sign that lowers b'Xb. */
function place(node: Node, literals: usize, k: usize, vertex: usize): void {
  const literal: usize = 2 * min(vertex, node.order - 1) + <usize>(load<f32>(node.work + 4 * vertex) > 0);
  store<u16>(literals + 2 * k, <u16>literal);
  include(node, literal, 1);
}

/** b_k·(Xb)_k, whose sum over the list is b'Xb. */
function shareOf(node: Node, literal: usize): f32 {
  return signOf(literal) * load<f32>(node.work + 4 * (literal >> 1));
}

/** Fills a list from `kept` literals to `size`, and swaps vertices while that lowers b'Xb. Returns the violation. */
function improve(node: Node, literals: usize, kept: usize, size: usize): f32 {
  clear(node.stride >> 3, node.work);
  for (let k: usize = 0; k < kept; k++) include(node, literalOf(literals, k), 1);
  for (let k = kept; k < size; k++) place(node, literals, k, strongest(node, 0, node.x) & INDEX);
  for (let k: usize = 0, settled: usize = 1, tries = 4 * size; settled < size && tries > 0; tries--) {
    const literal = literalOf(literals, k);
    const best = strongest(node, -signOf(literal), columnOf(node, literal));
    settled++;
    if (reinterpret<f32>(best & MAGNITUDE) > 1.001 - shareOf(node, literal)) {
      include(node, literal, -1);
      place(node, literals, k, best & INDEX);
      settled = 1;
    }
    k = k + 1 === size ? 0 : k + 1;
  }
  let square: f32 = 0;
  for (let k: usize = 0; k < size; k++) {
    square += shareOf(node, literalOf(literals, k));
    store<i32>(node.work + node.stride + 4 * (literalOf(literals, k) >> 1), MAGNITUDE);
  }
  return 0.5 * (1 - square);
}

/** Adds larger inequalities, each found from one of the `held` that the node has. */
function separateLarger(node: Node, held: usize): void {
  for (let k: usize = 0; k < node.stride; k += 4) store<i32>(node.work + node.stride + k, MAGNITUDE);
  let listed = node.list;
  for (let tries = TRIES * node.order; tries > 0; tries--) {
    let pick = randomBelow(randomState(node), held);
    let family: usize = 0;
    while (pick >= countOf(node, family)) pick -= countOf(node, family++);
    const literals = listed + LITERALS;
    let size = sizeOf(family);
    let kept = size;
    copyLiterals(size, firstOf(node, family) + pick * bytesOf(family) + literalsAt(family), literals);
    if (family === 0 || (size < LARGEST && randomBelow(randomState(node), GROWING) === 0)) size += 2;
    else {
      while (kept > size - 2) {
        const out = randomBelow(randomState(node), kept--);
        store<u16>(literals + 2 * out, <u16>literalOf(literals, kept));
      }
    }
    const violation = improve(node, literals, kept, size);
    if (!(violation > LARGER_VIOLATION) || !isNew(node, size, literals)) continue;
    store<f32>(listed, violation);
    store<u16>(listed, <u16>size, SIZE);
    listed += LISTED_BYTES;
  }
  admit(node, listed, MOST_LARGER * node.order);
}

export function separate(node: Node): void {
  formX(node, true);
  separateTriangles(node);
  let held: usize = 0;
  for (let family: usize = 0; family < FAMILIES; family++) held += countOf(node, family);
  if (held > 0) separateLarger(node, held);
}
