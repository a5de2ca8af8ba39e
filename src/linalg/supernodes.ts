// The symbolic half of sparse Cholesky: which columns of L share their rows, and where they are stored.
import { type Arena, strideFor } from "./arena.ts";
import type { Engine } from "./engine.ts";
import { denseOrdering, minimumDegreeOrdering, type Ordering, type Pattern } from "./ordering.ts";

/** Consecutive columns of L, stored as one dense trapezoid. */
export interface Panel {
  readonly first: number;
  readonly width: number;
  /** Ascending, starting with the panel's own columns. */
  readonly rows: Uint32Array;
  /** Bytes from the start of the factor to the first diagonal entry. */
  readonly offset: number;
  readonly stride: number;
}

/** Panels, with the address of their records for the kernels (see kernels/assembly/factor/panel.ts). */
export interface PanelTable {
  readonly list: readonly Panel[];
  readonly address: number;
}

export const PANEL_BYTES = 32;

/** Below this order, or above this density, a matrix is factored as dense without looking further. */
const SMALLEST_SPARSE_ORDER = 60;
const GREATEST_SPARSE_DENSITY = 0.25;

/** A supernode may store this share of zeros, and this many more, for the speed of wider kernels. */
const PADDING_SHARE = 0.12;
const PADDING_ENTRIES = 12;

/** Inversion and solves with many vectors cut supernodes into panels of at most this width. */
const WIDEST_PANEL = 48;

/** Merges each column into the next, its parent, for as long as that stores few zeros. */
function groupColumns(n: number, { structures }: Ordering): [first: number, end: number][] {
  const sparse = structures.length;
  const groups: [number, number][] = [];
  let first = 0;
  let entries = 0;
  for (let j = 0; j < sparse; j++) {
    entries += 1 + structures[j].length;
    const below = j + 1 < sparse ? structures[j + 1].length : n - j - 2;
    const width = j + 2 - first;
    const stored = (width * (width + 1)) / 2 + width * below;
    const zeros = stored - entries - below - 1;
    if (!structures[j].includes(j + 1) || zeros > PADDING_SHARE * stored + PADDING_ENTRIES) {
      groups.push([first, j + 1]);
      first = j + 1;
      entries = 0;
    }
  }
  if (first < n) groups.push([first, n]);
  return groups;
}

function writeRecords(arena: Arena, list: readonly Panel[]): [PanelTable, Uint32Array] {
  const records = arena.integers(8 * list.length);
  list.forEach(({ first, width, rows, offset, stride }, k) => {
    records.set([first, width, rows.length, rows.byteOffset, offset, stride], 8 * k);
  });
  return [{ list, address: records.byteOffset }, records];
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
    const { arena } = engine;
    const sparse =
      pattern && n >= SMALLEST_SPARSE_ORDER && pattern.rows.length < (GREATEST_SPARSE_DENSITY * n * n) / 2;
    const ordering = sparse ? minimumDegreeOrdering(engine, n, pattern) : denseOrdering(n);
    this.order = n;
    this.position = ordering.position;
    this.nodeOf = new Uint32Array(n);
    let bytes = 0;
    const list = groupColumns(n, ordering).map(([first, end], k): Panel => {
      const width = end - first;
      const below = ordering.structures[end - 1]?.sort() ?? [];
      const rows = arena.integers(width + below.length);
      for (let j = 0; j < width; j++) rows[j] = first + j;
      rows.set(below, width);
      this.nodeOf.fill(k, first, end);
      const stride = width < 8 ? 8 * rows.length : strideFor(rows.length);
      bytes += stride * width;
      return { first, width, rows, offset: bytes - stride * width, stride };
    });
    const [nodes, records] = writeRecords(arena, list);
    this.nodes = nodes;
    this.panels = writeRecords(arena, list.flatMap(cutIntoPanels))[0];
    this.bytes = bytes;
    this.entries = list.reduce((sum, { width, rows }) => sum + width * (rows.length - (width - 1) / 2), 0);
    this.work = this.linkUpdates(arena, records);
    this.flops = this.work.reduce((sum, flops) => sum + flops, 0);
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

  /** Gives each supernode the list of earlier ones that have rows among its columns. Returns its flops. */
  private linkUpdates(arena: Arena, records: Uint32Array): Float64Array {
    const { list, address } = this.nodes;
    const updates = list.map((): number[] => []);
    const work = new Float64Array(list.length);
    list.forEach(({ width, rows }, k) => {
      work[k] += width * width * (rows.length - (2 * width) / 3);
      for (let start = width, end = width; start < rows.length; start = end) {
        const target = this.nodeOf[rows[start]];
        while (end < rows.length && this.nodeOf[rows[end]] === target) end++;
        updates[target].push(address + k * PANEL_BYTES, start, end);
        work[target] += width * (end - start) * (2 * rows.length - start - end);
      }
    });
    updates.forEach((triples, k) => {
      if (triples.length === 0) return;
      records[8 * k + 6] = arena.integersFrom(triples).byteOffset;
      records[8 * k + 7] = triples.length / 3;
    });
    return work;
  }
}
