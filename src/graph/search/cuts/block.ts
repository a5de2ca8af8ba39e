import { polish, Split } from "../../cut-search.ts";
import { type Adjacency, componentsOf } from "../../graph.ts";

/** A graph whose maximum cut is sought by itself, with the best cut so far and a bound on every cut. */
export class Block {
  readonly graph: Adjacency;
  /** Whether the sides must be equal. The order is then even. */
  readonly balanced: boolean;
  best: Split;
  bound: number;

  constructor(graph: Adjacency, balanced: boolean, side: Int8Array) {
    this.graph = graph;
    this.balanced = balanced;
    this.best = new Split(graph, 1, side);
    this.bound = Math.floor(graph.weight.reduce((sum, weight) => sum + Math.max(0, weight), 0) / 2);
  }

  get isOpen(): boolean {
    return this.bound > this.best.score;
  }

  offer(split: Split): void {
    if (split.score > this.best.score) this.best = split;
  }

  /** Offers the local optimum near some sides. */
  offerNear(side: Int8Array): void {
    const split = new Split(this.graph, 1, side);
    polish(split, this.balanced);
    this.offer(split);
  }

  /**
   * Where another cut differs from the best, the vertices fall into connected groups, and moving one group does not
   * change what another gains. So the best of both cuts can be had. A cut and its mirror image differ in different groups.
   */
  combine(other: Int8Array): void {
    const split = new Split(this.graph, 1, this.best.side);
    for (const mirror of [1, -1]) {
      const differs = Uint8Array.from(other, (side, v) => Number(side * mirror !== split.side[v]));
      for (const group of componentsOf(this.graph, differs)) {
        const before = split.score;
        for (const v of group) split.move(v);
        if (split.score < before) for (const v of group) split.move(v);
      }
    }
    this.best = split;
  }
}
