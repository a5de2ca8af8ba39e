import type { Adjacency } from "./graph.ts";

/** An independent set, with each vertex's number of neighbours inside it. */
export class IndependentSet {
  readonly member: Uint8Array;
  readonly blockers: Int32Array;
  size = 0;
  private readonly graph: Adjacency;

  /** Takes the vertices greedily, in the order given. */
  constructor(graph: Adjacency, preferred: Iterable<number>) {
    this.graph = graph;
    this.member = new Uint8Array(graph.order);
    this.blockers = new Int32Array(graph.order);
    for (const v of preferred) if (this.blockers[v] === 0) this.change(v, 1);
  }

  /** Puts v in and its neighbours out, telling `onEvict` of each. */
  force(v: number, onEvict: (vertex: number) => void): void {
    const { start, neighbour } = this.graph;
    for (let p = start[v]; this.blockers[v] > 0; p++) {
      if (!this.member[neighbour[p]]) continue;
      this.change(neighbour[p], -1);
      onEvict(neighbour[p]);
    }
    this.change(v, 1);
  }

  private change(v: number, step: 1 | -1): void {
    const { start, neighbour } = this.graph;
    this.member[v] += step;
    this.size += step;
    for (let p = start[v], end = start[v + 1]; p < end; p++) this.blockers[neighbour[p]] += step;
  }
}

const TENURE = 10;
const KICK_RATE = 0.005;

/**
 * Tabu search: add a vertex that nothing blocks, or else swap in one with a single blocker, which may
 * not return for a while. Now and then a random vertex is forced in. Returns the largest set met.
 */
export function tabuSearch(
  set: IndependentSet,
  moves: number,
  ceiling: number,
  random: () => number,
): Uint8Array {
  const order = set.member.length;
  const barredUntil = new Int32Array(order);
  let best = { size: set.size, member: set.member.slice() };
  for (let move = 1; move <= moves && best.size < ceiling; move++) {
    const first = Math.floor(random() * order);
    let v = leastBlocked(set, barredUntil, move, first);
    if (v < 0 || (set.blockers[v] > 0 && random() < KICK_RATE)) v = first;
    if (set.member[v]) continue;
    set.force(v, (evicted) => {
      barredUntil[evicted] = move + 2 + Math.floor(random() * TENURE);
    });
    if (set.size > best.size) best = { size: set.size, member: set.member.slice() };
  }
  return best.member;
}

/** Going round from `first`: a vertex with no blocker, else one with a single blocker, else −1. */
function leastBlocked(
  { member, blockers }: IndependentSet,
  barredUntil: Int32Array,
  move: number,
  first: number,
): number {
  const order = member.length;
  let swap = -1;
  for (let seen = 0, v = first; seen < order; seen++, v = v + 1 === order ? 0 : v + 1) {
    if (blockers[v] > 1 || member[v]) continue;
    if (blockers[v] === 0) return v;
    if (swap < 0 && barredUntil[v] <= move) swap = v;
  }
  return swap;
}
