// One node of the branch and cut: minimise F = Σ w_ij·x_i·x_j, over i < j and x ∈ {±1}ⁿ, perhaps with a'x = 0.
//
// Its relaxation has X = VV' with unit rows. For b with an odd sum every x has (b'x)² ≥ 1. Such an inequality is kept
// as a list of literals, 2·vertex for +1 and 2·vertex + 1 for −1, and reads
//
//     h(X) = Σ ±X_ij + (size − 1)/2 ≥ 0, over the pairs in the list.
//
// Single-precision data are in units of `scale`. Columns are padded with zeros to a multiple of 8 numbers.

/** Inequalities have 3, 5, … literals, and those of one size make a family. */
export const FAMILIES: usize = 5;
export const LARGEST: usize = 2 * FAMILIES + 1;

/** The room in a family, for each vertex. */
const ROOM: usize = 40;

/** A listed inequality is a number in single precision, its size in 16 bits, and its literals in 16 bits each. */
export const LISTED_BYTES: usize = 32;

/** L-BFGS has room for this many steps: those that it remembers, and the one in hand. */
export const HISTORY: usize = 6;

/** The first fields are shared with graph/search/cuts/relaxation.ts, which has their order and NODE_BYTES. */
@unmanaged
export class Node {
  /** F is proved to be at least this. */
  bound: f64;
  /** What the bound would be, were V optimal for the multipliers. */
  estimate: f64;
  /** The bound that would prune the node. */
  goal: f64;
  /** w, as n columns of n doubles; a, which is zero without a balance; V; and a list of inequalities. */
  weights: usize;
  balance: usize;
  v: usize;
  list: usize;
  /** Whether the next round is only to prove a bound. */
  wantsBound: bool;

  seed: u32;
  /** The rounds so far, and the proofs that have failed. */
  rounds: usize;
  failures: usize;
  order: usize;
  rank: usize;
  /** The bytes in a padded column. */
  stride: usize;
  scale: f64;
  /** How far the bound lately fell short of the estimate. */
  deficit: f64;
  /** The augmented Lagrangian at V. */
  merit: f64;
  /** ρ, times the number of pairs in an inequality. */
  penalty: f32;
  /** The mean sum of a row of |w|, and |a|². */
  rowSum: f32;
  balanceSquare: f32;
  /** The penalty on |V'a|², and the multipliers of V'a = 0: the present ones, and the next. */
  stiffness: f32;
  mu: usize;
  pull: usize;

  /** w in single precision, and w less the inequalities times their next multipliers. */
  c: usize;
  g: usize;
  /** X and then −X, so that a pair's address gives its sign; and the sum of the next multipliers at each of those. */
  x: usize;
  sums: usize;
  /** The multipliers of the unit rows, and the gradient on the spheres. */
  lambda: usize;
  gradient: usize;

  /** L-BFGS: the direction, the pairs (s, y) with their 1/s·y, and the preconditioner. */
  direction: usize;
  pairs: usize;
  curvatures: usize;
  remembered: usize;
  newest: usize;
  preconditioner: usize;
  stepScale: f32;

  /** The inequalities: each family's address and count, and a hash table of them all. */
  families: usize;
  room: usize;
  table: usize;
  tableMask: usize;
  /** Room for a few columns, for a matrix of doubles, for a copy of V, and for a factor. */
  work: usize;
  slack: usize;
  saved: usize;
  factor: usize;
}

export function strideOf(order: usize): usize {
  return ((order + 7) & ~7) << 2;
}

export function sizeOf(family: usize): usize {
  return 2 * family + 3;
}

export function pairsOf(family: usize): usize {
  return (family + 1) * sizeOf(family);
}

// An inequality in a family has its multiplier, its next multiplier, the address in X of each pair, and its literals.
export const NEXT: usize = 4;
export const PAIRS: usize = 8;

export function literalsAt(family: usize): usize {
  return PAIRS + 4 * pairsOf(family);
}

export function bytesOf(family: usize): usize {
  return literalsAt(family) + 2 * sizeOf(family) + 2;
}

export function firstOf(node: Node, family: usize): usize {
  return load<usize>(node.families + 8 * family);
}

export function countOf(node: Node, family: usize): usize {
  return load<usize>(node.families + 8 * family, 4);
}

export function setCount(node: Node, family: usize, count: usize): void {
  store<usize>(node.families + 8 * family, count, 4);
}

export function endOf(node: Node, family: usize): usize {
  return firstOf(node, family) + countOf(node, family) * bytesOf(family);
}

export function randomState(node: Node): usize {
  return changetype<usize>(node) + offsetof<Node>("seed");
}

let top: usize = 0;

function take(bytes: usize): usize {
  const address = top;
  top += (bytes + 63) & ~63;
  return address;
}

/**
 * Lays out a node's arrays from `start`, for orders up to `order`, and returns their end. It writes to the NODE_BYTES
 * at `address` alone, so the arrays can be allocated afterwards.
 */
export function placeNode(address: usize, start: usize, order: usize, rank: usize): usize {
  const node = changetype<Node>(address);
  const column = strideOf(order);
  const square = (column * column) >> 2;
  const point = rank * column;
  top = start;
  node.rank = rank;
  node.room = ROOM * order;
  node.tableMask = (2 << (32 - clz(FAMILIES * node.room))) - 1;
  node.weights = take(2 * square);
  node.balance = take(column);
  node.v = take(point);
  node.list = take(LISTED_BYTES * max(FAMILIES * node.room, (order * order) >> 1));
  node.mu = take(4 * rank);
  node.pull = take(4 * rank);
  node.c = take(square);
  node.g = take(square);
  node.x = take(2 * square);
  node.sums = take(2 * square);
  node.lambda = take(column);
  node.gradient = take(point);
  node.direction = take(point);
  node.pairs = take(2 * HISTORY * point);
  node.curvatures = take(8 * HISTORY);
  node.preconditioner = take(2 * column);
  node.table = take(4 * (node.tableMask + 1));
  node.work = take(2 * column + 4 * node.room + 1024);
  node.saved = take(point);
  node.slack = take(2 * square);
  node.factor = take(2 * square);
  node.families = take(8 * FAMILIES);
  for (let family: usize = 0; family < FAMILIES; family++) take(node.room * bytesOf(family));
  return top;
}

export function emptyFamilies(node: Node): void {
  top = node.families;
  take(8 * FAMILIES);
  for (let family: usize = 0; family < FAMILIES; family++) {
    store<usize>(node.families + 8 * family, take(node.room * bytesOf(family)));
    setCount(node, family, 0);
  }
}
