// Branch and bound for a largest clique, on sets of bits. The vertices of a clique all differ in colour, so a greedy
// colouring of the candidates bounds what they can add. The stack is in memory, so that a search can pause.

import { copy, index } from "../assembly/vector";

/** One thread's search, which graph/search/sets/branching.ts writes and reads in this order. */
@unmanaged
class Walk {
  /** The levels in use; 0 when the search is over. */
  depth: usize;
  /** The size to beat, not counting the vertices that the caller has chosen. */
  best: usize;
  nodes: usize;
  /** The best clique that this walk has found. */
  clique: usize;
  /** Two sets for the colouring. */
  work: usize;
  levels: usize;
}

// A level has the number of its untried branches, or UNCOLOURED; the vertex being tried; the set of candidates; and
// for each branch a vertex and its colour, in 16 bits each.
const UNCOLOURED: i32 = -1;
const TRIED: usize = 4;
const CANDIDATES: usize = 16;

function remove(set: usize, vertex: usize): void {
  const word = set + ((vertex >> 6) << 3);
  store<u64>(word, load<u64>(word) & ~((<u64>1) << vertex));
}

/** Colours a level's candidates, one colour after another. Those with a colour above `spare` become its branches. */
function colour(level: usize, spare: i32, rows: usize, bytes: usize, left: usize): void {
  const free = left + bytes;
  const branches = level + CANDIDATES + bytes;
  let count = 0;
  copy(bytes >> 3, level + CANDIDATES, left);
  for (let colour = 1, first: usize = 0; ; colour++) {
    while (first < bytes && load<u64>(left + first) === 0) first += 8;
    if (first === bytes) break;
    for (let k = first; k < bytes; k += 8) store<u64>(free + k, load<u64>(left + k));
    for (let word = first; word < bytes; word += 8) {
      for (let bits = load<u64>(free + word); bits !== 0; ) {
        const vertex: usize = 8 * word + <usize>ctz(bits);
        const row = rows + vertex * bytes;
        store<u64>(left + word, load<u64>(left + word) ^ (bits & -bits));
        bits &= (bits - 1) & ~load<u64>(row + word);
        for (let k = word + 8; k < bytes; k += 8)
          store<u64>(free + k, load<u64>(free + k) & ~load<u64>(row + k));
        store<u32>(branches + 4 * count, <u32>vertex | (colour << 16));
        count += <i32>(colour > spare);
      }
    }
  }
  store<i32>(level, count);
}

/** Up to `nodes` more nodes for each of a list of walks. `rows` has each vertex's neighbours, in `bytes` bytes. */
export function walkCliques(
  task: usize,
  walks: usize,
  nodes: usize,
  rows: usize,
  bytes: usize,
  levelBytes: usize,
): void {
  const walk = changetype<Walk>(index(walks, task));
  let depth = walk.depth;
  for (walk.nodes = 0; depth > 0 && walk.nodes < nodes; ) {
    const level = walk.levels + (depth - 1) * levelBytes;
    const spare = <i32>walk.best - <i32>(depth - 1);
    if (load<i32>(level) === UNCOLOURED) {
      colour(level, spare, rows, bytes, walk.work);
      walk.nodes++;
    }
    const untried = load<i32>(level) - 1;
    const branch = level + CANDIDATES + bytes + 4 * untried;
    if (untried < 0 || <i32>load<u16>(branch, 2) <= spare) {
      depth--;
      continue;
    }
    const vertex = <usize>load<u16>(branch);
    store<i32>(level, untried);
    store<usize>(level, vertex, TRIED);
    remove(level + CANDIDATES, vertex);
    if (depth > walk.best) {
      walk.best = depth;
      for (let k: usize = 0; k < depth; k++)
        store<usize>(walk.clique + 4 * k, load<usize>(walk.levels + k * levelBytes, TRIED));
    }
    const next = level + levelBytes;
    for (let k: usize = 0; k < bytes; k += 8) {
      store<u64>(
        next + k,
        load<u64>(level + k, CANDIDATES) & load<u64>(rows + vertex * bytes + k),
        CANDIDATES,
      );
    }
    store<i32>(next, UNCOLOURED);
    depth++;
  }
  walk.depth = depth;
}
