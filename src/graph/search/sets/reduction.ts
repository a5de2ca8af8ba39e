// Shrinking a graph without losing its largest independent sets.

import { type Adjacency, adjacencyOf, componentsOf, type Edge, makeGraph } from "../../graph.ts";

/** A vertex of degree 2 stood for its two neighbours, from here on. If it is chosen they are, and otherwise it is. */
interface Fold {
  readonly vertex: number;
  readonly ends: readonly [number, number];
}

/** A largest independent set has `offset` vertices, and a largest set of each component. */
export class SetReduction {
  readonly components: number[][];
  private readonly neighbours: Set<number>[];
  private readonly present: Uint8Array;
  private readonly taken: number[] = [];
  private readonly folds: Fold[] = [];
  /** The vertices at which a rule may apply. */
  private readonly waiting: Set<number>;

  /** Without `reduces`, the whole graph is the one component. */
  constructor({ order, start, neighbour }: Adjacency, reduces: boolean) {
    const all = Array.from({ length: order }, (_, v) => v);
    this.neighbours = all.map((v) => new Set(neighbour.subarray(start[v], start[v + 1])));
    this.present = new Uint8Array(order).fill(1);
    this.waiting = new Set(reduces ? all : []);
    for (const v of this.waiting) {
      this.waiting.delete(v);
      if (this.present[v]) this.reduceAt(v);
    }
    this.components = reduces ? componentsOf(this.graphOf(all), this.present.slice()) : [all];
  }

  get offset(): number {
    return this.taken.length + this.folds.length;
  }

  graphOf(vertices: readonly number[]): Adjacency {
    const place = new Map(vertices.map((v, k) => [v, k]));
    const edges: Edge[] = [];
    vertices.forEach((v, k) => {
      for (const u of this.neighbours[v]) if (u > v) edges.push([k, place.get(u) as number]);
    });
    return adjacencyOf(makeGraph(vertices.length, edges));
  }

  /** The set in the given graph, from one in each component. */
  expand(members: readonly Uint8Array[]): Uint8Array {
    const member = new Uint8Array(this.present.length);
    for (const v of this.taken) member[v] = 1;
    this.components.forEach((component, k) => {
      for (let i = 0; i < component.length; i++) member[component[i]] = members[k][i];
    });
    for (const { vertex, ends } of this.folds.toReversed()) {
      for (const end of ends) member[end] = member[vertex];
      member[vertex] ^= 1;
    }
    return member;
  }

  private reduceAt(v: number): void {
    const around = this.neighbours[v];
    // A neighbour that is joined to all of v's others can be exchanged for v in any set.
    for (const u of around) if (this.covers(u, v)) this.remove(u);
    if (around.size === 0) {
      this.taken.push(v);
      this.remove(v);
    } else if (around.size === 2 && !this.waiting.has(v)) this.fold(v);
  }

  private covers(u: number, v: number): boolean {
    if (this.neighbours[u].size < this.neighbours[v].size) return false;
    for (const other of this.neighbours[v]) if (other !== u && !this.neighbours[u].has(other)) return false;
    return true;
  }

  /** The two neighbours are not joined. Some largest set has both of them, or else v. */
  private fold(vertex: number): void {
    const [one, other] = this.neighbours[vertex];
    const beyond = [...this.neighbours[one], ...this.neighbours[other]].filter((u) => u !== vertex);
    this.remove(one);
    this.remove(other);
    for (const u of beyond) {
      this.neighbours[vertex].add(u);
      this.neighbours[u].add(vertex);
    }
    this.folds.push({ vertex, ends: [one, other] });
  }

  private remove(v: number): void {
    for (const u of this.neighbours[v]) {
      this.neighbours[u].delete(v);
      this.waiting.add(u);
    }
    this.neighbours[v].clear();
    this.present[v] = 0;
  }
}
