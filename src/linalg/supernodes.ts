// The shape of a sparse Cholesky factor, with the narrower panels in which it is inverted.
import type { Arena } from "./arena.ts";
import type { Engine } from "./engine.ts";
import { factorSize, Layout, type Panel } from "./layout.ts";
import { denseOrdering, minimumDegreeOrdering, type Padding, type Pattern } from "./ordering.ts";

/** Panels, with the address of their records for the kernels (see kernels/assembly/factor/panel.ts). */
export interface PanelTable {
  readonly list: readonly Panel[];
  readonly address: number;
}

/** Below this order, or above this density, a matrix is factored as dense without looking further. */
const SMALLEST_SPARSE_ORDER = 60;
const GREATEST_SPARSE_DENSITY = 0.25;

const PADDING: Padding = { share: 0.12, slack: 12 };

/** Inversion and solves with many vectors cut supernodes into panels of at most this width. */
const WIDEST_PANEL = 48;

function writeRecords(arena: Arena, list: readonly Panel[]): PanelTable {
  const records = arena.integers(8 * list.length);
  list.forEach(({ first, width, rows, offset, stride }, k) => {
    records.set([first, width, rows.length, rows.byteOffset, offset, stride], 8 * k);
  });
  return { list, address: records.byteOffset };
}

function cutIntoPanels({ first, width, rows, offset, stride }: Panel): Panel[] {
  const panels: Panel[] = [];
  for (let j = 0; j < width; j += WIDEST_PANEL) {
    const part = Math.min(WIDEST_PANEL, width - j);
    panels.push({
      first: first + j,
      width: part,
      rows: rows.subarray(j),
      offset: offset + j * (stride + 8),
      stride,
    });
  }
  return panels;
}

/** The shape of a Cholesky factor. A dense matrix is the case of one supernode. */
export class Supernodes {
  readonly order: number;
  /** The row of L for each row of the matrix. */
  readonly position: Uint32Array;
  readonly nodes: PanelTable;
  readonly panels: PanelTable;
  /** The flops that each supernode takes: in updates from earlier ones, and in its own factorisation. */
  readonly work: Float64Array;
  /** The storage of one factor. */
  readonly bytes: number;
  readonly entries: number;
  readonly flops: number;
  private readonly nodeOf: Uint32Array;

  /** Without a pattern, the matrix is dense. */
  constructor(engine: Engine, n: number, pattern?: Pattern) {
    const sparse =
      pattern && n >= SMALLEST_SPARSE_ORDER && pattern.rows.length < (GREATEST_SPARSE_DENSITY * n * n) / 2;
    const ordering = sparse ? minimumDegreeOrdering(engine, n, pattern, PADDING) : denseOrdering(n);
    const layout = new Layout(engine, ordering, sparse ? pattern : { rows: [], columns: [] }, 8);
    const list = Array.from({ length: layout.count }, (_, k) => layout.node(k));
    const { stored, entries, flops } = factorSize(engine, ordering);
    this.order = n;
    this.position = ordering.position;
    this.nodeOf = layout.nodeOf;
    this.nodes = { list, address: layout.address };
    this.panels = writeRecords(engine.arena, list.flatMap(cutIntoPanels));
    this.bytes = 8 * stored;
    this.entries = entries;
    this.work = layout.work;
    this.flops = flops;
  }

  get isDense(): boolean {
    return this.nodes.list.length === 1;
  }

  /** The index, among the factor's doubles, of the entry in rows i and j of L. It must be in the pattern. */
  locate(i: number, j: number): number {
    const row = Math.max(i, j);
    const column = Math.min(i, j);
    const { first, width, rows, offset, stride } = this.nodes.list[this.nodeOf[column]];
    let low = Math.min(row - first, width);
    for (let high = rows.length - 1; rows[low] < row; ) {
      const middle = (low + high) >> 1;
      if (rows[middle] < row) low = middle + 1;
      else high = middle;
    }
    return (offset + (column - first) * stride) / 8 + low;
  }
}
