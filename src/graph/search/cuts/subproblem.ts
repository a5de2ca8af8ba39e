import type { Adjacency } from "../../graph.ts";

/** The vertex `removed` goes on the side of `kept`, which is lower, or opposite it. The last vertex takes its number. */
export interface Merger {
  readonly kept: number;
  readonly removed: number;
  readonly opposite: boolean;
}

/** The cuts of a graph that keep some vertices together, and some apart. It is a cut problem of lower order. */
export class Subproblem {
  readonly graph: Adjacency;
  readonly order: number;
  /** For each of the graph's vertices, twice the one that it has been merged into, plus 1 if it lies opposite that. */
  private readonly literals: Uint16Array;

  constructor(graph: Adjacency, order = graph.order, literals?: Uint16Array) {
    this.graph = graph;
    this.order = order;
    this.literals = literals ?? Uint16Array.from({ length: order }, (_, v) => 2 * v);
  }

  merge({ kept, removed, opposite }: Merger): Subproblem {
    const last = this.order - 1;
    const literals = this.literals.map((literal) => {
      if (literal >> 1 === removed) return 2 * kept + ((literal & 1) ^ Number(opposite));
      return literal >> 1 === last ? 2 * removed + (literal & 1) : literal;
    });
    return new Subproblem(this.graph, last, literals);
  }

  /** Writes the symmetric matrix w, and returns the T for which x cuts (T − Σ w_ij·x_i·x_j)/2, over i < j. */
  writeWeights(w: Float64Array): number {
    const { order, literals } = this;
    const { start, neighbour, weight } = this.graph;
    let total = 0;
    w.fill(0, 0, order * order);
    for (let v = 0; v < literals.length; v++) {
      for (let p = start[v]; p < start[v + 1]; p++) {
        const other = literals[neighbour[p]];
        const signed = (literals[v] ^ other) & 1 ? -weight[p] : weight[p];
        total += weight[p];
        if (other >> 1 === literals[v] >> 1) total -= signed;
        else w[(literals[v] >> 1) * order + (other >> 1)] += signed;
      }
    }
    return total / 2;
  }

  /** The a for which a'x is the difference of the two sides' sizes. */
  balance(): Int32Array {
    const a = new Int32Array(this.order);
    for (const literal of this.literals) a[literal >> 1] += literal & 1 ? -1 : 1;
    return a;
  }

  /** For each of the graph's vertices, the number that x gives it. */
  expand(x: ArrayLike<number>): Float64Array {
    return new Float64Array(this.literals).map((literal) => (literal & 1 ? -1 : 1) * x[literal >> 1]);
  }

  /** The sides of the best cut, by trying all in the order of a Gray code. Undefined if none is balanced. */
  enumerate(balanced: boolean): Int8Array | undefined {
    const { order } = this;
    const w = new Float64Array(order * order);
    this.writeWeights(w);
    const a = balanced ? this.balance() : new Int32Array(order);
    const x = new Int8Array(order).fill(1);
    let excess = a.reduce((sum, entry) => sum + entry, 0);
    let best: { cut: number; x?: Int8Array } = { cut: -Infinity };
    for (let step = 1, cut = 0; ; step++) {
      if (excess === 0 && cut > best.cut) best = { cut, x: x.slice() };
      if (step === 1 << (order - 1)) return best.x && new Int8Array(this.expand(best.x));
      const v = 31 - Math.clz32(step & -step);
      for (let u = 0; u < order; u++) cut += w[v * order + u] * x[u] * x[v];
      excess -= 2 * a[v] * x[v];
      x[v] = -x[v];
    }
  }
}
