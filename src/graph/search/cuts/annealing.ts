// Runs of simulated annealing, each longer than the last. A run depends on the seed and its number alone, and results
// are taken in that order. So neither the clock nor the number of threads changes what a number of moves finds.

import { mix, seededRandom } from "../../../linalg/random.ts";
import { typicalGain } from "../../cut-search.ts";
import type { SearchEngine } from "../engine.ts";
import { runLength } from "../searcher.ts";
import type { Block } from "./block.ts";

/** Temperatures, in units of a block's typical gain. */
const HOT = 0.36;
const COLD = 0.05;

const FIRST_SWEEPS = 100;

/** Sweeps read their random numbers from one table, each from an offset of its own, up to this. */
const OFFSETS = 1 << 14;

/** The vertices and edges that a chain visits between two looks at the clock. */
const SLICE = 2e7;

/** A run in the arena; see `Chain` in kernels/search/anneal.ts. */
class Chain {
  readonly address: number;
  readonly side: Float32Array;
  private readonly fields: Uint32Array;

  constructor({ arena }: SearchEngine, order: number) {
    const gain = arena.singles(order + 3).fill(-Infinity);
    this.side = arena.singles(order + 3);
    this.fields = arena.integersFrom([0, 0, 0, this.side.byteOffset, gain.byteOffset]);
    this.address = this.fields.byteOffset;
  }

  get isDone(): boolean {
    return this.fields[1] === this.fields[2];
  }

  begin(seed: number, sweeps: number): this {
    const random = seededRandom(seed);
    for (let v = 0; v < this.side.length; v++) this.side[v] = random() < 0.5 ? 1 : -1;
    this.fields.set([seed, 0, sweeps]);
    return this;
  }
}

/** The blocks side by side as one graph, each in units of its typical gain, and the rest of a chain's arguments. */
function layOut({ arena }: SearchEngine, blocks: readonly Block[], order: number, seed: number): number[] {
  const entries = blocks.reduce((sum, { graph }) => sum + graph.weight.length, 0);
  const start = arena.integers(order + 1);
  const ends = arena.integers(2 * entries);
  const weights = new Float32Array(ends.buffer, ends.byteOffset, ends.length);
  let first = 0;
  for (const { graph } of blocks) {
    const [unit, base] = [typicalGain(graph), start[first]];
    for (let v = 1; v <= graph.order; v++) start[first + v] = base + graph.start[v];
    for (let p = 0; p < graph.weight.length; p++) {
      ends[2 * (base + p)] = 4 * (first + graph.neighbour[p]);
      weights[2 * (base + p) + 1] = graph.weight[p] / unit;
    }
    first += graph.order;
  }
  const random = seededRandom(seed);
  const logs = arena.singles(order + OFFSETS + 3);
  for (let k = 0; k < logs.length; k++) logs[k] = Math.log(1 - random());
  const stiffness = blocks[0].balanced ? 1 / Math.max(8, Math.sqrt(order)) : 0;
  const slice = Math.ceil(SLICE / (order + entries));
  return [slice, order, start.byteOffset, ends.byteOffset, HOT, COLD, stiffness, logs.byteOffset, OFFSETS];
}

function offerSides(blocks: readonly Block[], sides: Float32Array): void {
  let first = 0;
  for (const block of blocks) {
    const side = new Int8Array(sides.subarray(first, first + block.graph.order));
    if (!block.balanced) block.combine(side);
    block.offerNear(block.balanced ? side : block.best.side);
    first += side.length;
  }
}

/** Improves the blocks' cuts with at most `most` moves. Yields the moves that have been completed since it last did. */
export function* anneal(
  engine: SearchEngine,
  blocks: readonly Block[],
  seed: number,
  most: number,
): Generator<number> {
  if (blocks.length === 0) return;
  const mark = engine.arena.mark();
  const order = blocks.reduce((sum, { graph }) => sum + graph.order, 0);
  const parameters = layOut(engine, blocks, order, seed);
  const movesOf = (run: number): number => order * runLength(FIRST_SWEEPS, run);
  const running: Chain[] = [];
  const spare: Chain[] = [];
  for (let taken = 0, planned = 0; blocks.some((block) => block.isOpen); ) {
    for (let run = taken + running.length; running.length < engine.threads; run++) {
      if (planned + movesOf(run) > most) break;
      planned += movesOf(run);
      running.push((spare.pop() ?? new Chain(engine, order)).begin(mix(seed, run + 1), movesOf(run) / order));
    }
    if (running.length === 0) break;
    if (running[0].isDone) {
      offerSides(blocks, running[0].side);
      spare.push(...running.splice(0, 1));
      yield movesOf(taken++);
    } else {
      engine.share("annealChain", running, ...parameters);
      yield 0;
    }
  }
  engine.arena.release(mark);
}
