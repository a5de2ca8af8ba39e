// A node's life: it is entered, tightened a round at a time, and then pruned or branched on.

import { at, clear, copy, index } from "../../assembly/vector";
import { randomBelow } from "../random";
import { descend, forget, retract, setPreconditioner } from "./descent";
import { dropSlack, inherit, sumMultipliers } from "./inequalities";
import { evaluate, formX, negatedOffset, updateMultipliers } from "./lagrangian";
import { emptyFamilies, Node, randomState, strideOf } from "./node";
import { estimateOf, formSlack, prove, proveNear } from "./proof";
import { separate } from "./separation";

// These were fitted together, to the least work on random, toroidal and quadratic problems of 40 to 150 vertices.
// The best rounds are short: the multipliers move long before V has settled.

/** The penalty of a node's first round, and what each of the next few adds. */
const PENALTY: f32 = 2.4;
const PENALTY_RISE: f32 = 0.36;
const RISING_ROUNDS: usize = 10;

/** A round's updates of the multipliers, how far each overshoots, and the fewest steps before each. */
const UPDATES = 2;
const OVERSHOOT: f32 = 0.35;
const STEPS: usize = 3;

/** A proof is tried under a series of falling penalties, the first of them this many times the round's. */
const PROOF_PENALTY: f32 = 1.5;
const PROOF_FALL: f32 = 0.27;
const PROOF_STAGES = 8;
const PROOF_STEPS: usize = 16;

/** In units of scale·order: how far the estimate must pass the goal for a proof to be tried, and may fall back during it. */
const LEAD = 0.02;
const SETBACK = 0.01;

/** The share of a failed proof's deficit that is still feared a round later. */
const DEFICIT_KEPT = 0.6;

/** The one penalty under which a bound is proved that need not prune, as a share of the round's. */
const BOUND_PENALTY: f32 = 0.15;

/** The balance's curvature along a must outweigh that of the weights, and that of the inequalities. */
const STIFFNESS_FOR_WEIGHTS: f32 = 2.5;
const STIFFNESS_FOR_PENALTY: f32 = 1.1;

/** This much noise gives the root its V, and lets a child regain rank that its parent had no use for. */
const NOISE: f32 = 0.004;

/** In choosing a pair, a vertex's |λ| counts for this much beside its multipliers. */
const LAMBDA_WEIGHT: f32 = 0.3;

function shake(node: Node): void {
  clear((node.rank * node.stride) >> 3, node.direction);
  for (let k: usize = 0; k < node.rank; k++) {
    for (let i: usize = 0; i < node.order; i++) {
      const noise = (<f32>randomBelow(randomState(node), 1024) + 0.5) / 512 - 1;
      store<f32>(node.direction + k * node.stride + 4 * i, noise);
    }
  }
  retract(node, node.v, NOISE);
}

/** Sets the scale, the weights in single precision, and what the balance's stiffness depends on. */
function scaleWeights(node: Node): void {
  const n = node.order;
  let squares: f64 = 0;
  let total: f64 = 0;
  for (let k: usize = 0; k < n * n; k++) {
    squares += at(node.weights, k) * at(node.weights, k);
    total += abs(at(node.weights, k));
  }
  node.scale = sqrt(max(0.25, 0.5 * squares)) / <f64>n;
  node.rowSum = <f32>(1 + total / node.scale / <f64>n);
  node.balanceSquare = 0;
  for (let j: usize = 0; j < n; j++) {
    node.balanceSquare += load<f32>(node.balance + 4 * j) * load<f32>(node.balance + 4 * j);
    for (let i: usize = 0; i < j; i++) {
      store<f32>(node.c + j * node.stride + 4 * i, <f32>(at(node.weights, j * n + i) / node.scale));
    }
  }
}

/**
 * Begins on a node whose weights, balance and V have been written, and whose list has `count` of its parent's
 * inequalities. There, the vertex `removed` has become `literal`, and the last vertex has taken its number.
 */
// biome-ignore format: one line
export function enterNode(address: usize, order: usize, count: usize, removed: usize, literal: usize, seed: usize): void {
  const node = changetype<Node>(address);
  node.order = order;
  node.stride = strideOf(order);
  node.seed = <u32>seed;
  node.bound = -Infinity;
  node.deficit = 0;
  node.rounds = 0;
  node.failures = 0;
  const square = negatedOffset(node) >> 3;
  clear(square, node.c);
  clear(square, node.g);
  clear(2 * square, node.sums);
  clear(node.rank >> 1, node.mu);
  clear(node.rank >> 1, node.pull);
  scaleWeights(node);
  emptyFamilies(node);
  inherit(node, count, removed, literal);
  shake(node);
  forget(node);
}

/** Descends on the augmented Lagrangian, and then updates the multipliers. Returns the value that it had reached. */
function iterate(node: Node, penalty: f32, steps: usize, overshoot: f32): f64 {
  const curvature = STIFFNESS_FOR_WEIGHTS * node.rowSum + STIFFNESS_FOR_PENALTY * penalty * <f32>node.order;
  node.penalty = penalty;
  node.stiffness = node.balanceSquare > 0 ? curvature / node.balanceSquare : 0;
  evaluate(node);
  setPreconditioner(node);
  for (; steps > 0; steps--) descend(node);
  return node.scale * (node.merit - updateMultipliers(node, overshoot));
}

/**
 * Proves the goal, or else what it can. The penalty that moves the multipliers quickly leaves V too ill-conditioned to
 * converge, and S far from semidefinite. So V is optimised under ever weaker ones, and put back afterwards.
 */
function certify(node: Node, penalty: f32, stages: i32): void {
  const doubles = (node.rank * node.stride) >> 3;
  let base: f64 = 0;
  copy(doubles, node.v, node.saved);
  for (; stages > 0; stages--, penalty *= PROOF_FALL) {
    iterate(node, penalty, PROOF_STEPS, 0);
    base = formSlack(node);
    const value = estimateOf(node, base);
    if (value > node.goal - 1e-6 * abs(value) && prove(node, base, node.goal)) return;
    if (value < node.goal - SETBACK * node.scale * <f64>node.order) break;
  }
  proveNear(node, base, estimateOf(node, base));
  copy(doubles, node.saved, node.v);
}

/** One round for each of a list of nodes: new inequalities, a few updates of the multipliers, and perhaps a proof. */
export function tightenNode(task: usize, nodes: usize): void {
  const node = changetype<Node>(index(nodes, task));
  const penalty = PENALTY + PENALTY_RISE * <f32>min(node.rounds, RISING_ROUNDS);
  if (node.wantsBound) {
    certify(node, BOUND_PENALTY * penalty, 1);
    return;
  }
  dropSlack(node);
  if (node.rounds++ > 0) separate(node);
  const steps = STEPS + node.order / 150 + <usize>(node.balanceSquare > 0) + 2 * node.failures;
  for (let update = 0; update < UPDATES; update++) node.estimate = iterate(node, penalty, steps, OVERSHOOT);
  node.deficit *= DEFICIT_KEPT;
  if (node.estimate > node.goal + max(node.deficit, LEAD * node.scale * <f64>node.order)) {
    certify(node, PROOF_PENALTY * penalty, PROOF_STAGES);
    node.deficit = node.estimate - node.bound;
    node.failures++;
  }
}

/** The pair to branch on, as i·order + j with i < j: much multiplier at both ends, and X_ij far from ±1. */
export function choosePair(address: usize): usize {
  const node = changetype<Node>(address);
  const loads = node.work;
  formX(node, false);
  sumMultipliers(node, loads);
  for (let k: usize = 0; k < 4 * node.order; k += 4) {
    store<f32>(loads + k, load<f32>(loads + k) + LAMBDA_WEIGHT * abs(load<f32>(node.lambda + k)) + 1e-3);
  }
  let best: f32 = -1;
  let pair: usize = 1;
  for (let j: usize = 1; j < node.order; j++) {
    for (let i: usize = 0; i < j; i++) {
      const x = load<f32>(node.x + j * node.stride + 4 * i);
      const score = load<f32>(loads + 4 * i) * load<f32>(loads + 4 * j) * (1.001 - x * x);
      if (!(score > best)) continue;
      best = score;
      pair = i * node.order + j;
    }
  }
  return pair;
}
