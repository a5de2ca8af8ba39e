// Taking a graph apart without changing its maximum cut. Weights stay multiples of 1/2, and cuts whole numbers.

import { type Adjacency, adjacencyOf, type Edge, makeGraph } from "../../graph.ts";

/** Splitting leaves vertices of lower degree, and removing those leaves more to split. It settles in a few passes. */
const MOST_PASSES = 8;

/** A vertex that takes its best side once its neighbours have theirs. */
interface Removal {
  readonly vertex: number;
  readonly edges: ReadonlyMap<number, number>;
}

/** A block that was cut off at `joint`, and is turned over if its first vertex, the joint's copy, disagrees with that. */
interface Detachment {
  readonly joint: number;
  readonly block: readonly number[];
}

/** The maximum cut is `offset` plus that of each block. */
export class Reduction {
  offset = 0;
  blocks: number[][] = [];
  /** For each vertex, copies included, the one in the given graph that it stands for. */
  readonly origin: number[];
  private readonly edges: Map<number, number>[];
  private readonly steps: (Removal | Detachment)[] = [];

  /** Without `reduces`, the whole graph is the one block. */
  constructor({ order, start, neighbour, weight }: Adjacency, reduces: boolean) {
    this.origin = Array.from({ length: order }, (_, v) => v);
    this.edges = this.origin.map((v) => {
      const edges = new Map<number, number>();
      for (let p = start[v]; p < start[v + 1]; p++) if (weight[p] !== 0) edges.set(neighbour[p], weight[p]);
      return edges;
    });
    this.blocks = [[...this.origin]];
    for (let pass = 0; reduces && pass < MOST_PASSES; pass++) {
      if (!this.removeVertices() && pass > 0) break;
      this.blocks = findBlocks(this.edges).map((block) => this.detach(block));
    }
  }

  graphOf(block: readonly number[]): Adjacency {
    const place = new Map(block.map((v, k) => [v, k]));
    const edges: Edge[] = [];
    block.forEach((v, k) => {
      for (const [u, weight] of this.edges[v]) if (u > v) edges.push([k, place.get(u) as number, weight]);
    });
    return adjacencyOf(makeGraph(block.length, edges));
  }

  /** The sides of all vertices, from those in each block. */
  expand(sides: readonly Int8Array[]): Int8Array {
    const side = new Int8Array(this.origin.length).fill(1);
    this.blocks.forEach((block, k) => {
      for (let i = 0; i < block.length; i++) side[block[i]] = sides[k][i];
    });
    for (const step of this.steps.toReversed()) {
      if ("vertex" in step) {
        let pull = 0;
        for (const [u, weight] of step.edges) pull += weight * side[u];
        side[step.vertex] = pull > 0 ? -1 : 1;
      } else if (side[step.block[0]] !== side[step.joint]) for (const v of step.block) side[v] *= -1;
    }
    return side;
  }

  /** Returns whether any went. */
  private removeVertices(): boolean {
    const before = this.steps.length;
    const waiting = new Set(this.blocks.flat());
    for (const vertex of waiting) {
      waiting.delete(vertex);
      const edges = this.edges[vertex];
      if (edges.size === 0 || !(this.contract(edges) || this.replaceStar(edges))) continue;
      this.steps.push({ vertex, edges });
      this.edges[vertex] = new Map();
      for (const u of edges.keys()) {
        this.edges[u].delete(vertex);
        waiting.add(u);
      }
    }
    return this.steps.length > before;
  }

  /** An edge that outweighs the others at its vertex, as one does at degree 1 or 2, is cut just if it is positive. */
  private contract(edges: ReadonlyMap<number, number>): boolean {
    let [total, heaviest, partner] = [0, 0, 0];
    for (const [u, weight] of edges) {
      total += Math.abs(weight);
      if (Math.abs(weight) > Math.abs(heaviest)) [heaviest, partner] = [weight, u];
    }
    if (2 * Math.abs(heaviest) < total) return false;
    for (const [u, weight] of edges) {
      if (heaviest > 0) this.offset += weight;
      if (u !== partner) this.addWeight(partner, u, heaviest > 0 ? -weight : weight);
    }
    return true;
  }

  /** Three neighbours can lie in four ways. A constant and a triangle match the best that their vertex does in each. */
  private replaceStar(edges: ReadonlyMap<number, number>): boolean {
    if (edges.size !== 3) return false;
    const ends = [...edges.keys()];
    const total = [...edges.values()].reduce((sum, weight) => sum + weight);
    const together = Math.max(0, total);
    const alone = [...edges.values()].map((weight) => Math.max(weight, total - weight));
    this.offset += together;
    for (let i = 0; i < 3; i++) {
      const [j, k] = [(i + 1) % 3, (i + 2) % 3];
      this.addWeight(ends[i], ends[j], (alone[i] + alone[j] - alone[k] - together) / 2);
    }
    return true;
  }

  private addWeight(u: number, v: number, weight: number): void {
    const sum = (this.edges[u].get(v) ?? 0) + weight;
    if (sum === 0) {
      this.edges[u].delete(v);
      this.edges[v].delete(u);
    } else {
      this.edges[u].set(v, sum);
      this.edges[v].set(u, sum);
    }
  }

  /** Gives a block its own copy of its first vertex. */
  private detach([joint, ...rest]: readonly number[]): number[] {
    const copy = this.origin.push(this.origin[joint]) - 1;
    this.edges.push(new Map());
    for (const v of rest) {
      const weight = this.edges[v].get(joint) ?? 0;
      this.addWeight(v, joint, -weight);
      this.addWeight(v, copy, weight);
    }
    const block = [copy, ...rest];
    this.steps.push({ joint, block });
    return block;
  }
}

/** The biconnected components, by Hopcroft and Tarjan. Each begins with the vertex by which it hangs on a later one. */
function findBlocks(edges: readonly ReadonlyMap<number, number>[]): number[][] {
  const blocks: number[][] = [];
  const depth = new Int32Array(edges.length);
  const unplaced: number[] = [];
  const path: { vertex: number; low: number; place: number; rest: Iterator<number> }[] = [];
  const enter = (vertex: number): void => {
    depth[vertex] = path.length + 1;
    path.push({ vertex, low: depth[vertex], place: unplaced.push(vertex) - 1, rest: edges[vertex].keys() });
  };
  for (let root = 0; root < edges.length; root++) {
    if (depth[root] === 0) enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.rest.next();
      if (!next.done) {
        if (depth[next.value] === 0) enter(next.value);
        else top.low = Math.min(top.low, depth[next.value]);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (!parent) break;
      parent.low = Math.min(parent.low, top.low);
      if (top.low >= depth[parent.vertex]) blocks.push([parent.vertex, ...unplaced.splice(top.place)]);
    }
  }
  return blocks;
}
