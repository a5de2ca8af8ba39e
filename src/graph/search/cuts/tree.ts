// Branch and cut on one block. Several nodes are tightened at once, a round at a time, and all else is done between rounds.

import { OutOfMemory } from "../../../linalg/arena.ts";
import { seededRandom } from "../../../linalg/random.ts";
import { Split } from "../../cut-search.ts";
import { sidesOf } from "../../rounding.ts";
import { randomProjection } from "../../vectors.ts";
import type { SearchEngine } from "../engine.ts";
import type { Tuning } from "../searcher.ts";
import type { Block } from "./block.ts";
import { type Inheritance, Relaxation } from "./relaxation.ts";
import { type Merger, Subproblem } from "./subproblem.ts";

/** A node's rounds: the fewest, the fewest at the root, and the most with an estimate that no proof bears out. */
const ROUNDS = { fewest: 5, atRoot: 15, unproved: 12 };

/** A node goes on while its pace over the last few rounds would bring it to the goal in this many more. */
const PACE_WINDOW = 3;
const HORIZON = 5;

/** The rounds from one hyperplane to the next, and from one bound to the next. */
const ROUNDING_PERIOD = 8;
const BOUND_PERIOD = 16;

interface OpenNode {
  readonly problem: Subproblem;
  readonly bound: number;
  /** The parent's estimate, which orders the nodes of one bound. */
  readonly estimate: number;
  readonly parent?: Inheritance & Merger;
}

interface ActiveNode {
  readonly problem: Subproblem;
  readonly relaxation: Relaxation;
  /** After each round. */
  readonly estimates: number[];
  bound: number;
  /** What the next round is for. A bound is proved before branching, and now and then on the way. */
  next: "tighten" | "prove" | "branch";
}

/** A node's half of what it shares with its sibling. */
function bytesOf({ parent }: OpenNode): number {
  return parent ? (parent.V.byteLength + parent.inequalities.byteLength) / 2 : 0;
}

export class Tree {
  nodes = 0;
  private readonly engine: SearchEngine;
  private readonly block: Block;
  private readonly tuning: Tuning;
  /** A cut counts as better only by this much. */
  private readonly step: number;
  private readonly random: () => number;
  /** The node of the highest bound is last. */
  private readonly open: OpenNode[];
  private openBytes = 0;
  /** The nodes for which `open` had no room. They are taken first, and the newest first, so they stay few. */
  private readonly overflow: OpenNode[] = [];
  private active: ActiveNode[] = [];
  private readonly spare: Relaxation[] = [];
  private mostActive = Infinity;
  /** The highest bound of a pruned node. */
  private pruned = -Infinity;

  constructor(engine: SearchEngine, block: Block, step: number, seed: number, tuning: Tuning) {
    this.engine = engine;
    this.block = block;
    this.step = step;
    this.tuning = tuning;
    this.random = seededRandom(seed);
    this.open = [{ problem: new Subproblem(block.graph), bound: block.bound, estimate: block.bound }];
  }

  get isDone(): boolean {
    return this.open.length + this.overflow.length + this.active.length === 0;
  }

  advance(): void {
    const { engine, block } = this;
    this.activate();
    const relaxations = this.active.map(({ relaxation }) => relaxation);
    for (const { relaxation, next } of this.active) relaxation.aim(this.goal, next !== "tighten");
    if (relaxations.length > 0) engine.share("tightenNode", relaxations);
    this.active = this.active.filter((node) => {
      const goesOn = this.review(node);
      if (!goesOn) this.spare.push(node.relaxation);
      return goesOn;
    });
    const bounds = [...this.active, ...this.overflow, ...this.open.slice(-1)].map(({ bound }) => bound);
    block.bound = Math.max(block.best.score, this.pruned, ...bounds);
  }

  /** The least cut that is still worth finding. */
  private get goal(): number {
    return this.block.best.score + this.step;
  }

  private prunes(bound: number): boolean {
    if (bound >= this.goal) return false;
    this.pruned = Math.max(this.pruned, bound);
    return true;
  }

  private activate(): void {
    const { block, engine, tuning } = this;
    while (this.active.length < Math.min(engine.width, this.mostActive)) {
      const node = this.overflow.pop() ?? this.takeBest();
      if (!node) return;
      const { problem, bound, parent } = node;
      if (this.prunes(bound)) continue;
      if (problem.order <= tuning.enumeratedOrder) {
        const side = problem.enumerate(block.balanced);
        if (side) block.offer(new Split(block.graph, 1, side));
      } else {
        const relaxation = this.spare.pop() ?? this.newRelaxation();
        if (!relaxation) return void this.overflow.push(node);
        relaxation.enter(problem, block.balanced, Math.floor(2 ** 31 * this.random()), parent);
        this.active.push({ problem, relaxation, estimates: [], bound, next: "tighten" });
      }
      this.nodes++;
    }
  }

  /** Undefined if memory has run out, and the search can make do with those that it has. */
  private newRelaxation(): Relaxation | undefined {
    try {
      return new Relaxation(this.engine, this.block.graph.order);
    } catch (error) {
      if (!(error instanceof OutOfMemory) || this.active.length === 0) throw error;
      this.mostActive = this.active.length;
      return undefined;
    }
  }

  /** After a round: prunes the node, or branches on it, or returns true to give it another. */
  private review(node: ActiveNode): boolean {
    const { problem, relaxation, estimates } = node;
    node.bound = Math.min(node.bound, relaxation.bound);
    if (node.bound >= this.goal && (node.next !== "tighten" || estimates.length % ROUNDING_PERIOD === 0))
      this.tryHyperplane(node);
    if (this.prunes(node.bound)) return false;
    if (node.next !== "branch") {
      if (node.next === "tighten") estimates.push(relaxation.estimate);
      const isDue = node.next === "tighten" && estimates.length % BOUND_PERIOD === 0;
      node.next = this.isPromising(node) ? (isDue ? "prove" : "tighten") : "branch";
      return true;
    }
    for (const parent of relaxation.branches()) {
      this.keep({ problem: problem.merge(parent), bound: node.bound, estimate: relaxation.estimate, parent });
    }
    return false;
  }

  /** Whether going on is likely to be cheaper than branching. */
  private isPromising({ estimates, problem }: ActiveNode): boolean {
    const rounds = estimates.length;
    const isRoot = problem.order === this.block.graph.order;
    if (rounds <= (isRoot ? ROUNDS.atRoot : ROUNDS.fewest)) return true;
    const excess = estimates[rounds - 1] - this.goal;
    const pace = (estimates[rounds - 1 - PACE_WINDOW] - estimates[rounds - 1]) / PACE_WINDOW;
    const isStuck = estimates.filter((estimate) => estimate < this.goal).length > ROUNDS.unproved;
    return !isStuck && excess < HORIZON * Math.max(0, pace);
  }

  private tryHyperplane({ problem, relaxation }: ActiveNode): void {
    if (!this.tuning.usesHeuristics) return;
    const projection = problem.expand(randomProjection(relaxation.vectors(), this.random));
    this.block.offerNear(sidesOf(projection, this.block.balanced));
  }

  private keep(node: OpenNode): void {
    if (this.openBytes + bytesOf(node) > this.tuning.openBytes) {
      this.overflow.push(node);
      return;
    }
    const isBelow = (other: OpenNode): boolean =>
      (other.bound - node.bound || other.estimate - node.estimate) <= 0;
    this.open.splice(this.open.findLastIndex(isBelow) + 1, 0, node);
    this.openBytes += bytesOf(node);
  }

  private takeBest(): OpenNode | undefined {
    const node = this.open.pop();
    if (node) this.openBytes -= bytesOf(node);
    return node;
  }
}
