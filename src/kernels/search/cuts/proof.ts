// A lower bound on F that no rounding can spoil. For any γ ≥ 0, y and t, let G = w − Σ γ·bb' off the diagonal, and
// S = G − Diag y + t·aa'. Every feasible x has
//
//     F(x) ≥ F(x) − Σ γ·h = x'Sx/2 + Σ y/2 − Σ γ·(the constant in h).
//
// If S has a Cholesky factor in floating point, then x'Sx ≥ −(n + 8)·u·n·tr S, with the unit roundoff u (Higham,
// Accuracy and Stability of Numerical Algorithms, theorem 10.3). And since |x_i·x_j| = 1, errors in forming S cost no
// more than their sum. The multipliers come from single precision, but that affects only how good the bound is.

import { cholesky } from "../../assembly/dense/cholesky";
import { addTo, at, copy, put } from "../../assembly/vector";
import { literalOf } from "./inequalities";
import { bytesOf, endOf, FAMILIES, firstOf, literalsAt, Node, pairsOf, sizeOf } from "./node";

/** Twice the unit roundoff. The spare factor covers second-order terms, and the rounding of the margins themselves. */
const ROUNDOFF = f64.EPSILON;

/** Covers underflow, since the weights are multiples of 1/2. */
const UNDERFLOW = 1e-100;

/** t over the balance's penalty. S then falls short of its least eigenvalue on a'x = 0 by next to nothing. */
const BALANCE_WEIGHT = 1e4;

/** The bound that y = λ would give. `base` is from `formSlack`. */
export function estimateOf(node: Node, base: f64): f64 {
  let total: f64 = 0;
  for (let i: usize = 0; i < node.order; i++) total += load<f32>(node.lambda + 4 * i);
  return base + 0.5 * node.scale * total;
}

/** Writes G + t·aa' to the slack's lower triangle. Returns a number that is not above F − x'(that)x/2. */
export function formSlack(node: Node): f64 {
  const n = node.order;
  const slack = node.slack;
  const t = BALANCE_WEIGHT * node.stiffness * node.scale;
  let mass: f64 = 0;
  let terms: f64 = <f64>(n + 8);
  let constant: f64 = 0;
  copy(n * n, node.weights, slack);
  for (let k: usize = 0; k < n * n; k++) mass += abs(at(slack, k));
  for (let family: usize = 0; family < FAMILIES; family++) {
    for (let at = firstOf(node, family), end = endOf(node, family); at < end; at += bytesOf(family)) {
      const gamma = node.scale * load<f32>(at);
      if (!(gamma > 0)) continue;
      subtractPairs(slack, n, gamma, sizeOf(family), at + literalsAt(family));
      constant += gamma * <f64>(family + 1);
      mass += 2 * gamma * <f64>pairsOf(family);
      terms += <f64>pairsOf(family);
    }
  }
  let length: f64 = 0;
  for (let j: usize = 0; j < n; j++) {
    // A vertex that comes twice in an inequality has left a constant on the diagonal.
    constant -= at(slack, j * n + j);
    put(slack, j * n + j, 0);
    const aj = <f64>load<f32>(node.balance + 4 * j);
    length += abs(aj);
    for (let i = j; i < n && t > 0; i++)
      addTo<f64>(slack + 8 * (j * n + i), t * aj * load<f32>(node.balance + 4 * i));
  }
  return -constant - ROUNDOFF * (terms * mass + 2 * t * length * length) - UNDERFLOW;
}

function subtractPairs(slack: usize, n: usize, gamma: f64, size: usize, literals: usize): void {
  for (let k: usize = 1; k < size; k++) {
    const one = literalOf(literals, k);
    for (let l: usize = 0; l < k; l++) {
      const other = literalOf(literals, l);
      const entry = slack + 8 * ((min(one, other) >> 1) * n + (max(one, other) >> 1));
      addTo<f64>(entry, (one ^ other) & 1 ? gamma : -gamma);
    }
  }
}

/** Tries for the bound `wanted`, with y = λ + a multiple of e. `base` is from `formSlack`. */
export function prove(node: Node, base: f64, wanted: f64): bool {
  const n = node.order;
  let sum: f64 = 0;
  let size = abs(base) + abs(wanted);
  for (let i: usize = 0; i < n; i++) {
    const lambda = node.scale * load<f32>(node.lambda + 4 * i);
    sum += lambda;
    size += abs(lambda) + abs(at(node.slack, i * n + i));
  }
  // Σ|y| and tr S are each below 4·size. So this covers the factorisation, and the sums that y is made from.
  const margin = 2 * ROUNDOFF * <f64>((n + 8) * (n + 8)) * size;
  const shift = (2 * (wanted + margin - base) - sum) / <f64>n;
  copy(n * n, node.slack, node.factor);
  for (let i: usize = 0; i < n; i++) {
    addTo<f64>(node.factor + 8 * (i * n + i), -(node.scale * load<f32>(node.lambda + 4 * i) + shift));
  }
  if (!cholesky<f64>(n, node.factor, 8 * n)) return false;
  node.bound = max(node.bound, wanted);
  return true;
}

/** Proves a bound that falls short of `value` by at most twice the least that has a proof. */
export function proveNear(node: Node, base: f64, value: f64): void {
  let deficit = 1e-4 * node.scale * <f64>node.order;
  while (value - deficit > node.bound && deficit < 1e30 && !prove(node, base, value - deficit)) deficit *= 2;
}
