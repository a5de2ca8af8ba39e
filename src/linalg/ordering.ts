// The symbolic half of a sparse factorisation: an order with little fill, and the columns of L that share their rows.
import type { Engine } from "./engine.ts";

/** Positions in either triangle of a symmetric matrix. The diagonal is always taken to be there. */
export interface Pattern {
  readonly rows: ArrayLike<number>;
  readonly columns: ArrayLike<number>;
}

/** A supernode may store this share of zeros, and `slack` more, for the speed of wider kernels. */
export interface Padding {
  readonly share: number;
  readonly slack: number;
}

/** An elimination order in which every subtree is consecutive, cut into supernodes. None of it is in the arena. */
export interface Ordering {
  /** The row of L for each row of the matrix. */
  readonly position: Uint32Array;
  /** Each supernode's first column, and then the order of the matrix. */
  readonly firsts: Uint32Array;
  /** Each supernode's rows, those of its own columns included. */
  readonly heights: Uint32Array;
}

/** Once a pivot touches this share of the rows left, dense kernels beat the sparsity that remains. */
const DENSE_REMAINDER = 0.6;

/** A vertex of the quotient graph, with its five buckets. */
const VERTEX_BYTES = 48 + 20;

export function denseOrdering(n: number): Ordering {
  return {
    position: new Uint32Array(n).map((_, i) => i),
    firsts: Uint32Array.from(n > 0 ? [0, n] : [0]),
    heights: Uint32Array.from(n > 0 ? [n] : []),
  };
}

/** The matrix's graph as the kernels take it: its order, and the lists of neighbours with their starts. */
type Graph = readonly [n: number, start: number, neighbours: number];

function graphOf({ arena, kernels }: Engine, n: number, { rows, columns }: Pattern, spare: number): Graph {
  const start = arena.allocate(4 * (n + 1));
  const neighbours = arena.allocate(8 * rows.length);
  arena.scoped(() => {
    const [i, j] = [rows, columns].map((list) => arena.integersFrom(list).byteOffset);
    kernels.buildGraph(n, rows.length, i, j, start, neighbours, spare);
  });
  return [n, start, neighbours];
}

/** A fill-reducing order, by approximate minimum degree. Rows from `firstDelayed` on follow their other neighbours. */
export function minimumDegreeOrdering(
  engine: Engine,
  n: number,
  pattern: Pattern,
  padding: Padding,
  firstDelayed = n,
): Ordering {
  const { arena, kernels } = engine;
  if (n === 0) return denseOrdering(0);
  return arena.scoped(() => {
    const position = arena.integers(n);
    const places = position.byteOffset;
    const spare = arena.allocate(12 * (n + 1));
    const graph = graphOf(engine, n, pattern, spare);
    const dense = kernels.denseDegree(n, graph[1], spare);
    // The lists never outgrow the graph's. Room for one more, and a quarter over, makes compacting them rare.
    const bytes = VERTEX_BYTES * n + 4 * (n + Math.ceil(2.5 * pattern.rows.length));
    let sparse = arena.scoped(() =>
      kernels.orderByMinimumDegree(...graph, dense, DENSE_REMAINDER, arena.allocate(bytes), bytes, places),
    );
    if (firstDelayed < n) sparse = kernels.delayRows(...graph, firstDelayed, places, sparse, spare);

    const [parent, counts] = [arena.allocate(4 * n), arena.allocate(4 * n)];
    kernels.eliminationTree(...graph, places, sparse, parent, spare);
    kernels.postorder(n, places, parent, spare);
    kernels.countColumns(...graph, places, sparse, parent, counts, spare);
    const [firsts, heights] = [arena.integers(n + 1), arena.integers(n)];
    const { share, slack } = padding;
    const count = kernels.groupColumns(
      n,
      parent,
      counts,
      share,
      slack,
      firsts.byteOffset,
      heights.byteOffset,
    );
    return {
      position: position.slice(),
      firsts: firsts.slice(0, count + 1),
      heights: heights.slice(0, count),
    };
  });
}
