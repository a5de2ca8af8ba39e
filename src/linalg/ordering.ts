import type { Engine } from "./engine.ts";

/** Positions in one triangle of a symmetric matrix. The diagonal is always taken to be there. */
export interface Pattern {
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
}

/** An elimination order in which every subtree of the elimination tree is consecutive. */
export interface Ordering {
  /** The new index of each old one. */
  readonly position: Uint32Array;
  /** For each new column, the rows below its diagonal, unsorted. The columns after these are dense. */
  readonly structures: readonly Uint32Array[];
}

/** Once every vertex left touches this share of the rest, dense kernels beat the sparsity that remains. */
const DENSE_REMAINDER = 0.6;

export function denseOrdering(n: number): Ordering {
  return { position: new Uint32Array(n).map((_, i) => i), structures: [] };
}

function setBits(bits: Uint32Array, from: number, words: number, found: Uint32Array): Uint32Array {
  let count = 0;
  for (let word = 0; word < words; word++) {
    for (let rest = bits[from + word] | 0; rest !== 0; rest &= rest - 1) {
      found[count++] = 32 * word + 31 - Math.clz32(rest & -rest);
    }
  }
  return found.slice(0, count);
}

/** The pivots of minimum degree, in order, each with its neighbours at the time. */
function eliminate({ arena, kernels }: Engine, n: number, pattern: Pattern): [number[], Uint32Array[]] {
  const words = 2 * Math.ceil(n / 64);
  const graph = arena.integers(n * words);
  const { rows, columns } = pattern;
  for (let k = 0; k < rows.length; k++) {
    const i = rows[k];
    const j = columns[k];
    if (i === j) continue;
    graph[i * words + (j >> 5)] |= 1 << (j & 31);
    graph[j * words + (i >> 5)] |= 1 << (i & 31);
  }
  const order = arena.integers(n);
  const degrees = arena.allocate(4 * (n + words));
  const count = kernels.minimumDegree(
    n,
    words / 2,
    graph.byteOffset,
    degrees,
    order.byteOffset,
    DENSE_REMAINDER,
  );
  const pivots = Array.from(order.subarray(0, count));
  const found = new Uint32Array(n);
  return [pivots, pivots.map((pivot) => setBits(graph, pivot * words, words, found))];
}

/** Each node's place in a postorder of a tree whose parents come later, and whose root is `parent.length`. */
function postorder(parent: Uint32Array): Uint32Array {
  const count = parent.length;
  const size = new Uint32Array(count + 1).fill(1);
  for (let j = 0; j < count; j++) size[parent[j]] += size[j];
  const place = new Uint32Array(count);
  const end = new Uint32Array(count + 1).fill(count);
  for (let j = count - 1; j >= 0; j--) {
    end[j] = place[j] = end[parent[j]] - 1;
    end[parent[j]] -= size[j];
  }
  return place;
}

/** A fill-reducing order for the Cholesky factor of a matrix with this pattern. */
export function minimumDegreeOrdering(engine: Engine, n: number, pattern: Pattern): Ordering {
  const [pivots, neighbours] = engine.arena.scoped(() => eliminate(engine, n, pattern));
  const count = pivots.length;
  const step = new Uint32Array(n).fill(count);
  for (let j = 0; j < count; j++) step[pivots[j]] = j;

  const parent = new Uint32Array(count).fill(count);
  for (let j = 0; j < count; j++) {
    const list = neighbours[j];
    for (let k = 0; k < list.length; k++) parent[j] = Math.min(parent[j], step[list[k]]);
  }
  const place = postorder(parent);
  let next = count;
  const position = step.map((j) => (j < count ? place[j] : next++));

  const structures = new Array<Uint32Array>(count);
  for (let j = 0; j < count; j++) {
    const list = neighbours[j];
    for (let k = 0; k < list.length; k++) list[k] = position[list[k]];
    structures[place[j]] = list;
  }
  return { position, structures };
}
