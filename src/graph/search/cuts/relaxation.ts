import type { Factor } from "../../vectors.ts";
import type { SearchEngine } from "../engine.ts";
import type { Merger, Subproblem } from "./subproblem.ts";

const NODE_BYTES = 256;
const LISTED_BYTES = 32;

/** How far the goal is above the last bound that would not prune, besides rounding. */
const STRICTLY = 2 ** -10;

/** What a node leaves its children to start from. */
export interface Inheritance {
  readonly V: Float32Array;
  readonly inequalities: Uint32Array;
}

/** The numbers in a padded column. */
function padded(order: number): number {
  return 8 * Math.ceil(order / 8);
}

/** V's columns. With too few the bounds are weaker, and no less true. */
function rankFor(order: number): number {
  return 4 * Math.ceil(Math.min(24, 0.55 * order ** 0.6));
}

/** Room in the arena for the relaxation of one node after another; see `Node` in kernels/search/cuts/node.ts. */
export class Relaxation {
  readonly address: number;
  private readonly engine: SearchEngine;
  private readonly rank: number;
  /** The node's bound, estimate and goal. */
  private readonly figures: Float64Array;
  private readonly fields: Uint32Array;
  private readonly weights: Float64Array;
  private readonly balance: Float32Array;
  private readonly V: Float32Array;
  private readonly list: number;
  private order = 0;
  /** The T of `Subproblem.writeWeights`. */
  private total = 0;

  constructor(engine: SearchEngine, mostOrder: number) {
    const { arena, kernels } = engine;
    this.engine = engine;
    this.rank = rankFor(mostOrder);
    this.address = arena.allocate(NODE_BYTES);
    arena.allocate(
      (kernels.placeNode(this.address, arena.mark(), mostOrder, this.rank) >>> 0) - arena.mark(),
    );
    this.figures = arena.view(this.address, 3);
    const { buffer } = this.figures;
    this.fields = new Uint32Array(buffer, this.address + this.figures.byteLength, 5);
    const [weights, balance, V, list] = this.fields;
    this.weights = arena.view(weights, mostOrder ** 2);
    this.balance = new Float32Array(buffer, balance, padded(mostOrder));
    this.V = new Float32Array(buffer, V, this.rank * padded(mostOrder));
    this.list = list;
  }

  /** No cut of the node is above this. */
  get bound(): number {
    return Math.floor((this.total - this.figures[0]) / 2);
  }

  /** The value of the relaxation as it stands, near enough. */
  get estimate(): number {
    return (this.total - this.figures[1]) / 2;
  }

  /** Has the next round try to prove that every cut is below `cut`; with `wantsBound`, it only proves what it can. */
  aim(cut: number, wantsBound: boolean): void {
    this.figures[2] =
      this.total - 2 * cut + STRICTLY + 4 * Number.EPSILON * (Math.abs(this.total) + Math.abs(cut));
    this.fields[4] = Number(wantsBound);
  }

  enter(problem: Subproblem, balanced: boolean, seed: number, parent?: Inheritance & Merger): void {
    const { order } = problem;
    this.order = order;
    this.total = problem.writeWeights(this.weights);
    this.balance.fill(0).set(balanced ? problem.balance() : []);
    this.V.fill(0);
    if (!parent) {
      this.engine.kernels.enterNode(this.address, order, 0, 0, 0, seed);
      return;
    }
    const { V, inequalities, kept, removed, opposite } = parent;
    for (let k = 0; k < this.rank; k++) {
      const [from, to] = [k * padded(order + 1), k * padded(order)];
      for (let i = 0; i < order; i++) this.V[to + i] = V[from + (i === removed ? order : i)];
      this.V[to + kept] += (opposite ? -1 : 1) * V[from + removed];
    }
    new Uint32Array(this.V.buffer, this.list, inequalities.length).set(inequalities);
    const count = inequalities.byteLength / LISTED_BYTES;
    this.engine.kernels.enterNode(this.address, order, count, removed, 2 * kept + Number(opposite), seed);
  }

  vectors(): Factor {
    const { order, V } = this;
    const column = (k: number): Float64Array =>
      new Float64Array(V.subarray(k * padded(order), k * padded(order) + order));
    return {
      columns: Array.from({ length: this.rank }, (_, k) => column(k)),
      residual: new Float64Array(order),
    };
  }

  /** The two ways to merge the pair that is best to branch on. */
  branches(): (Inheritance & Merger)[] {
    const { address, order, engine } = this;
    const pair = engine.kernels.choosePair(address);
    const words = (engine.kernels.listInequalities(address) * LISTED_BYTES) / 4;
    const shared = {
      V: this.V.slice(0, this.rank * padded(order)),
      inequalities: new Uint32Array(this.V.buffer, this.list, words).slice(),
      kept: Math.floor(pair / order),
      removed: pair % order,
    };
    return [false, true].map((opposite) => ({ ...shared, opposite }));
  }
}
