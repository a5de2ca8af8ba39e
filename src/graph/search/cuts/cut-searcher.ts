import { cutWeight } from "../../answer.ts";
import { RELATIVE_GAP } from "../../bound.ts";
import { Split } from "../../cut-search.ts";
import { adjacencyOf, type Graph } from "../../graph.ts";
import { KINDS } from "../../kinds.ts";
import type { SearchEngine } from "../engine.ts";
import { MOST_PROVED } from "../report.ts";
import type { Searcher, Tuning } from "../searcher.ts";
import { anneal } from "./annealing.ts";
import { Block } from "./block.ts";
import { Reduction } from "./reduction.ts";
import { Subproblem } from "./subproblem.ts";
import { Tree } from "./tree.ts";
import { type WholeWeights, wholeWeights } from "./whole-weights.ts";

type Kind = "maxcut" | "bisection";

/** Before a proof, annealing has this many moves for each pair of vertices: a small part of what one node costs. */
const MOVES_PER_PAIR = 20;

/** The blocks that are enumerated between two looks at the clock. */
const BLOCKS_PER_SLICE = 256;

interface Parts extends WholeWeights {
  readonly reduction: Reduction;
  readonly blocks: readonly Block[];
  /** The value of the solution that they started from. */
  readonly firstValue: number;
}

function takeApart(graph: Graph, kind: Kind, start: Uint8Array, tuning: Tuning): Parts {
  const balanced = kind === "bisection";
  const firstValue = cutWeight(graph, start);
  const weights = wholeWeights(graph, kind, firstValue);
  const side = Array.from(start, (flag) => 2 * flag - 1);
  // A vertex with no edges joins the smaller half of an odd graph.
  if (balanced && side.length % 2 === 1) side.push(-side.reduce((sum, entry) => sum + entry));
  const whole = adjacencyOf({ ...graph, labels: side.map(String), weight: weights.weight });
  const reduction = new Reduction(whole, tuning.reduces && !balanced);
  const blocks = reduction.blocks.map((block) => {
    const sides = Int8Array.from(block, (v) => side[reduction.origin[v]]);
    return new Block(reduction.graphOf(block), balanced, sides);
  });
  return { ...weights, reduction, blocks, firstValue };
}

/** The search for a maximum cut or a minimum bisection. */
export class CutSearcher implements Searcher {
  nodes = 0;
  moves = 0;
  private readonly engine: SearchEngine;
  private readonly graph: Graph;
  private readonly kind: Kind;
  private readonly seed: number;
  private readonly tuning: Tuning;
  private parts: Parts;
  /** The best solution in the user's terms, and the blocks' score when it was last brought up to date. */
  private best: { chosen: Uint8Array; value: number; score?: number };

  constructor(
    engine: SearchEngine,
    graph: Graph,
    kind: Kind,
    start: Uint8Array,
    seed: number,
    tuning: Tuning,
  ) {
    this.engine = engine;
    this.graph = graph;
    this.kind = kind;
    this.seed = seed;
    this.tuning = tuning;
    this.parts = takeApart(graph, kind, start, tuning);
    this.best = { chosen: start, value: this.parts.firstValue };
  }

  get chosen(): Uint8Array {
    return this.updated().chosen;
  }

  get value(): number {
    return this.updated().value;
  }

  get bound(): number {
    const { unit, blocks, reduction } = this.parts;
    return KINDS[this.kind].sense * unit * blocks.reduce((sum, { bound }) => sum + bound, reduction.offset);
  }

  *improve(most: number): Generator<void, void> {
    yield* this.enumerate();
    const open = this.parts.blocks.filter((block) => block.isOpen);
    for (const moves of anneal(this.engine, open, this.seed, most)) {
      this.moves += moves;
      yield;
    }
  }

  *prove(): Generator<void, void> {
    yield* this.enumerate();
    const blocks = this.parts.blocks.filter(({ isOpen, graph }) => isOpen && graph.order <= MOST_PROVED);
    for (const block of blocks.sort((a, b) => a.graph.order - b.graph.order))
      yield* this.branch(block, blocks.length);
    // Weights were rounded to suit the first solution. If that has left a gap, a better one may close it.
    if (this.parts.areMultiples || this.value === this.parts.firstValue) return;
    this.parts = takeApart(this.graph, this.kind, this.chosen, this.tuning);
    this.best.score = undefined;
    yield* this.prove();
  }

  private *enumerate(): Generator<void, void> {
    const small = this.parts.blocks.filter(
      ({ isOpen, graph }) => isOpen && graph.order <= this.tuning.enumeratedOrder,
    );
    for (const block of small) {
      const side = new Subproblem(block.graph).enumerate(block.balanced);
      if (side) block.offer(new Split(block.graph, 1, side));
      block.bound = block.best.score;
      if (++this.nodes % BLOCKS_PER_SLICE === 0) yield;
    }
    yield;
  }

  /** Solves one of `count` blocks, which share the gap that is allowed where weights have no unit. */
  private *branch(block: Block, count: number): Generator<void, void> {
    const { engine, seed, tuning, parts } = this;
    const moves = tuning.usesHeuristics ? MOVES_PER_PAIR * block.graph.order ** 2 : 0;
    for (const _ of anneal(engine, [block], seed, moves)) yield;
    const allowed = parts.areMultiples ? 0 : (RELATIVE_GAP * Math.abs(this.value)) / (2 * parts.unit * count);
    const [mark, before] = [engine.arena.mark(), this.nodes];
    const tree = new Tree(engine, block, Math.max(1, Math.floor(allowed)), seed, tuning);
    while (!tree.isDone) {
      tree.advance();
      this.nodes = before + tree.nodes;
      yield;
    }
    engine.arena.release(mark);
  }

  private updated(): { chosen: Uint8Array; value: number } {
    const { blocks, reduction } = this.parts;
    const score = blocks.reduce((sum, { best }) => sum + best.score, 0);
    if (score === this.best.score) return this.best;
    const side = reduction.expand(blocks.map(({ best }) => best.side));
    const chosen = Uint8Array.from(this.graph.labels, (_, v) => Number(side[v] === side[0]));
    const value = cutWeight(this.graph, chosen);
    const isBetter = KINDS[this.kind].sense * (value - this.best.value) > 0;
    this.best = isBetter ? { chosen, value, score } : { ...this.best, score };
    return this.best;
  }
}
