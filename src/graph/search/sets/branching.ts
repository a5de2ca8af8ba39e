// Branch and bound for a largest independent set, as a clique of the complement. The root's branches are dealt out to
// walks, which the kernels take further.

import type { Adjacency } from "../../graph.ts";
import type { SearchEngine } from "../engine.ts";

/** The words of bits that a walk visits between two looks at the clock, about. */
const SLICE = 4e6;

/** See `Walk` and its levels, in kernels/search/clique.ts. */
const [DEPTH, BEST, NODES] = [0, 1, 2];
const UNCOLOURED = 2 ** 32 - 1;
const LEVEL_HEADER = 16;

/** A component, with the best set so far and a bound on every set. */
export interface Component {
  readonly graph: Adjacency;
  member: Uint8Array;
  size: number;
  bound: number;
}

interface Walk {
  readonly address: number;
  readonly fields: Uint32Array;
  readonly clique: Uint32Array;
  readonly firstLevel: Uint32Array;
  /** The root's branch that it is in. */
  branch: number;
}

/** Vertices in the order of colouring: last is one with the most neighbours, and so on among the rest. */
function colouringOrder({ order, start, neighbour }: Adjacency): Int32Array {
  const degree = Float64Array.from({ length: order }, (_, v) => start[v + 1] - start[v]);
  const sorted = new Int32Array(order);
  for (let k = order - 1; k >= 0; k--) {
    let v = 0;
    for (let u = 1; u < order; u++) if (degree[u] > degree[v]) v = u;
    sorted[k] = v;
    degree[v] = -Infinity;
    for (let p = start[v]; p < start[v + 1]; p++) degree[neighbour[p]]--;
  }
  return sorted;
}

/** Covers the graph by cliques, greedily. For each vertex in the order given, its clique's number, from 1. */
function colours({ order, start, neighbour }: Adjacency, sorted: Int32Array): Int32Array {
  const colour = new Int32Array(order);
  const sizes = new Int32Array(order + 2);
  const joined = new Int32Array(order + 2);
  return sorted.map((v) => {
    joined.fill(0);
    for (let p = start[v]; p < start[v + 1]; p++) joined[colour[neighbour[p]]]++;
    colour[v] = 1;
    while (joined[colour[v]] < sizes[colour[v]]) colour[v]++;
    sizes[colour[v]]++;
    return colour[v];
  });
}

export class Branching {
  nodes = 1;
  private readonly engine: SearchEngine;
  private readonly component: Component;
  /** Vertices are numbered by their places in this. */
  private readonly sorted: Int32Array;
  private readonly colour: Int32Array;
  /** The root's untried branches, by rising colour, and the same as a set of bits. */
  private readonly untried: number[];
  private readonly untriedBits: Uint32Array;
  /** For each vertex, the bits of those that it is not joined to. */
  private readonly rows: Uint32Array;
  private readonly words: number;
  private readonly levelBytes: number;
  private readonly mostDepth: number;
  private walks: Walk[] = [];
  private readonly spare: Walk[] = [];
  /** The size to beat. */
  private best: number;

  /** A set of `floor` vertices or fewer is of no use. */
  constructor(engine: SearchEngine, component: Component, floor: number) {
    const { order, start, neighbour } = component.graph;
    const sorted = colouringOrder(component.graph);
    const colour = colours(component.graph, sorted);
    const words = 4 * Math.ceil(order / 128);
    [this.engine, this.component, this.sorted, this.colour, this.words] = [
      engine,
      component,
      sorted,
      colour,
      words,
    ];
    this.best = Math.max(floor, component.size, 1);
    this.untried = [...sorted.keys()].sort((i, j) => colour[i] - colour[j]);
    this.mostDepth = colour[this.untried[order - 1]] + 1;
    this.levelBytes = LEVEL_HEADER + 4 * words + 16 * Math.ceil(order / 4);
    this.untriedBits = new Uint32Array(words);
    const place = new Int32Array(order);
    for (let i = 0; i < order; i++) {
      place[sorted[i]] = i;
      this.untriedBits[i >> 5] |= 1 << i;
    }
    this.rows = engine.arena.integers(order * words);
    sorted.forEach((v, i) => {
      this.rows.set(this.untriedBits, i * words);
      for (const u of [v, ...neighbour.subarray(start[v], start[v + 1])]) {
        this.rows[i * words + (place[u] >> 5)] &= ~(1 << place[u]);
      }
    });
  }

  /** Returns false once the search is over. */
  advance(): boolean {
    const { engine, component, untried, colour, words } = this;
    while (this.walks.length < engine.width && colour[untried[untried.length - 1]] > this.best) {
      this.walks.push(this.begin(this.spare.pop() ?? this.newWalk(), untried.pop() as number));
    }
    for (const { fields } of this.walks) fields[BEST] = this.best - 1;
    const nodes = Math.ceil(SLICE / (words * component.graph.order));
    if (this.walks.length > 0) {
      engine.share("walkCliques", this.walks, nodes, this.rows.byteOffset, 4 * words, this.levelBytes);
    }
    for (const walk of this.walks) this.collect(walk);
    this.walks = this.walks.filter(({ fields }) => fields[DEPTH] > 0);
    const branches = [...this.walks.map(({ branch }) => branch), ...untried.slice(-1)];
    component.bound = Math.max(this.best, ...branches.map((branch) => colour[branch]));
    return component.bound > this.best;
  }

  private newWalk(): Walk {
    const { arena } = this.engine;
    const { words, mostDepth, levelBytes } = this;
    const clique = arena.integers(mostDepth);
    const work = arena.integers(2 * words);
    const firstLevel = arena.integers((mostDepth * levelBytes) / 4);
    const fields = arena.integersFrom([0, 0, 0, clique.byteOffset, work.byteOffset, firstLevel.byteOffset]);
    return { address: fields.byteOffset, fields, clique, firstLevel, branch: 0 };
  }

  /** The branch has the sets that hold its vertex, and none of those tried before. */
  private begin(walk: Walk, branch: number): Walk {
    const { rows, words, untriedBits } = this;
    untriedBits[branch >> 5] &= ~(1 << branch);
    walk.branch = branch;
    walk.fields[DEPTH] = 1;
    walk.firstLevel[0] = UNCOLOURED;
    for (let k = 0; k < words; k++)
      walk.firstLevel[LEVEL_HEADER / 4 + k] = untriedBits[k] & rows[branch * words + k];
    return walk;
  }

  private collect(walk: Walk): void {
    const { component, sorted } = this;
    const { fields, clique, branch } = walk;
    this.nodes += fields[NODES];
    if (fields[DEPTH] === 0) this.spare.push(walk);
    if (fields[BEST] < this.best) return;
    component.size = this.best = fields[BEST] + 1;
    component.member = new Uint8Array(sorted.length);
    for (const i of [branch, ...clique.subarray(0, fields[BEST])]) component.member[sorted[i]] = 1;
  }
}
