import type { Adjacency } from "./graph.ts";

/**
 * A split of the vertices, with the gain of moving each one. Its score is `sense` times the weight of
 * the cut, so that higher is always better.
 */
export class Split {
  /** +1 or −1 for each vertex. */
  readonly side: Int8Array;
  readonly gain: Float64Array;
  score = 0;
  /** The sum of `side`. */
  excess = 0;
  readonly graph: Adjacency;
  private readonly sense: 1 | -1;

  constructor(graph: Adjacency, sense: 1 | -1, side: Int8Array) {
    this.graph = graph;
    this.sense = sense;
    this.side = side.slice();
    this.gain = new Float64Array(graph.order);
    const { order, start, neighbour, weight } = graph;
    for (let v = 0; v < order; v++) {
      let together = 0;
      let total = 0;
      for (let p = start[v]; p < start[v + 1]; p++) {
        together += weight[p] * side[neighbour[p]];
        total += weight[p];
      }
      this.gain[v] = sense * side[v] * together;
      this.score += (sense * total - this.gain[v]) / 4;
      this.excess += side[v];
    }
  }

  move(v: number): void {
    const { side, gain } = this;
    const { start, neighbour, weight } = this.graph;
    this.score += gain[v];
    this.excess -= 2 * side[v];
    gain[v] = -gain[v];
    side[v] = -side[v];
    const change = 2 * this.sense * side[v];
    for (let p = start[v], end = start[v + 1]; p < end; p++) {
      const u = neighbour[p];
      gain[u] += change * side[u] * weight[p];
    }
  }
}

/** Temperatures, in units of a typical gain. */
const HOT = 0.4;
const COLD = 0.08;

/** Sweeps read their random numbers from one table, each from an offset of its own, up to this. */
const OFFSETS = 4096;

/**
 * Simulated annealing. It starts below the temperature at which a cut melts, so the large-scale
 * structure that the relaxation found survives. A balanced search pays for the square of its excess.
 */
export function anneal(split: Split, balanced: boolean, sweeps: number, random: () => number): void {
  const { side } = split;
  const scale = typicalGain(split.graph);
  const stiffness = balanced ? scale / Math.max(8, Math.sqrt(side.length)) : 0;
  // Metropolis's rule takes a move if its gain is above temperature·log(uniform).
  const logs = new Float64Array(side.length + OFFSETS).map(() => Math.log(1 - random()));
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const temperature = scale * (HOT + ((COLD - HOT) * sweep) / sweeps);
    sweepOnce(split, stiffness, temperature, logs.subarray(Math.floor(OFFSETS * random())));
  }
}

function sweepOnce(split: Split, stiffness: number, temperature: number, logs: Float64Array): void {
  const { side, gain } = split;
  for (let v = 0; v < side.length; v++) {
    if (gain[v] + stiffness * (side[v] * split.excess - 1) > temperature * logs[v]) split.move(v);
  }
}

/** The mean over vertices of the standard deviation of a move's gain in a random split. */
export function typicalGain({ order, start, weight }: Adjacency): number {
  let sum = 0;
  let joined = 0;
  for (let v = 0; v < order; v++) {
    let squares = 0;
    for (let p = start[v]; p < start[v + 1]; p++) squares += weight[p] ** 2;
    sum += Math.sqrt(squares);
    if (squares > 0) joined++;
  }
  return joined > 0 ? sum / joined : 1;
}

/** How many moves a pass makes beyond its last improvement. */
const PATIENCE = 40;
const MAX_PASSES = 20;

/** Restores the balance, if one is needed, and descends to a local optimum. */
export function polish(split: Split, balanced: boolean): void {
  const locked = new Uint8Array(split.side.length);
  while (balanced && Math.abs(split.excess) > 1) split.move(bestMove(split, true, locked));
  if (!balanced) takeGains(split);
  for (let pass = 0; pass < MAX_PASSES && improve(split, balanced); pass++);
}

/** Moves each vertex that gains by it. A pass would find these moves too, but searches all vertices for each. */
function takeGains(split: Split): void {
  for (let round = 0, before = -Infinity; round < MAX_PASSES && split.score > before; round++) {
    before = split.score;
    for (let v = 0; v < split.gain.length; v++) if (split.gain[v] > 0) split.move(v);
  }
}

/** One pass of Fiduccia and Mattheyses: move each vertex at most once, best first, and keep the best prefix. */
function improve(split: Split, balanced: boolean): boolean {
  const locked = new Uint8Array(split.side.length);
  const moved: number[] = [];
  let best = { score: split.score, moves: 0 };
  while (moved.length < best.moves + PATIENCE) {
    const v = bestMove(split, balanced, locked);
    if (v < 0) break;
    split.move(v);
    locked[v] = 1;
    moved.push(v);
    const allowed = !balanced || Math.abs(split.excess) <= 1;
    if (allowed && split.score > best.score) best = { score: split.score, moves: moved.length };
  }
  for (const v of moved.slice(best.moves)) split.move(v);
  return best.moves > 0;
}

/** The unlocked vertex of greatest gain, never from the smaller side of a bisection; −1 if there is none. */
function bestMove({ side, gain, excess }: Split, balanced: boolean, locked: Uint8Array): number {
  const barred = balanced ? -Math.sign(excess) : 0;
  let best = -1;
  let bestGain = -Infinity;
  for (let v = 0; v < side.length; v++) {
    if (gain[v] > bestGain && !locked[v] && side[v] !== barred) {
      best = v;
      bestGain = gain[v];
    }
  }
  return best;
}
