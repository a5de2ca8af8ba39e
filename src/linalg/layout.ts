// Where the supernodes of an ordering are stored, in the records that the kernels read.
import type { Engine } from "./engine.ts";
import type { Ordering, Pattern } from "./ordering.ts";

/** See kernels/assembly/factor/panel.ts. */
export const PANEL_BYTES = 32;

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

export interface FactorSize {
  /** The numbers in memory, which include the unused halves of the supernodes' corners. */
  readonly stored: number;
  readonly entries: number;
  readonly flops: number;
  /** The length of all lists of rows. */
  readonly listed: number;
}

function writePanels(
  engine: Engine,
  ordering: Ordering,
  size: number,
  nodes: number,
  rows: number,
): FactorSize {
  const { arena, kernels } = engine;
  return arena.scoped(() => {
    const [firsts, heights] = [ordering.firsts, ordering.heights].map(
      (list) => arena.integersFrom(list).byteOffset,
    );
    const totals = arena.doubles(4);
    kernels.writePanels(ordering.heights.length, firsts, heights, size, nodes, rows, totals.byteOffset);
    const [stored, entries, flops, listed] = totals;
    return { stored, entries, flops, listed };
  });
}

export function factorSize(engine: Engine, ordering: Ordering): FactorSize {
  return writePanels(engine, ordering, 0, 0, 0);
}

/** The supernodes of a factor whose numbers take `size` bytes each. */
export class Layout {
  readonly count: number;
  /** The address of the records. */
  readonly address: number;
  readonly position: Uint32Array;
  readonly nodeOf: Uint32Array;
  /** The flops that each supernode takes: in updates from earlier ones, and in its own factorisation. */
  readonly work: Float64Array;
  private readonly records: Uint32Array;
  private readonly rows: Uint32Array;

  /** `places`, if given, gets the offset in the factor of each entry of the pattern. */
  constructor(engine: Engine, ordering: Ordering, pattern: Pattern, size: number, places?: Uint32Array) {
    const { arena, kernels } = engine;
    const n = ordering.position.length;
    const count = ordering.heights.length;
    this.count = count;
    this.records = arena.integers((count * PANEL_BYTES) / 4);
    this.address = this.records.byteOffset;
    this.position = arena.integersFrom(ordering.position);
    this.nodeOf = arena.integers(n);
    this.work = arena.doubles(count);
    this.rows = arena.integers(factorSize(engine, ordering).listed);
    writePanels(engine, ordering, size, this.address, this.rows.byteOffset);

    const nodeOf = this.nodeOf.byteOffset;
    arena.scoped(() => {
      const { length } = pattern.rows;
      const [rows, columns] = [pattern.rows, pattern.columns].map(
        (list) => arena.integersFrom(list).byteOffset,
      );
      const [start, sorted, lengths] = [n + 1, length, count].map((indices) => arena.allocate(4 * indices));
      const entries = [rows, columns, this.position.byteOffset, start, sorted] as const;
      kernels.sortByRow(n, length, ...entries);
      kernels.listRows(n, ...entries, count, this.address, size, nodeOf, places?.byteOffset ?? 0, lengths);
    });
    const updates = arena.allocate(12 * kernels.linkUpdates(count, this.address, nodeOf, 0, 0));
    kernels.linkUpdates(count, this.address, nodeOf, updates, this.work.byteOffset);
  }

  /** How many earlier supernodes have rows among the columns of supernode k. */
  updateCount(k: number): number {
    return this.records[(k * PANEL_BYTES) / 4 + 7];
  }

  node(k: number): Panel {
    const { records } = this;
    const at = (k * PANEL_BYTES) / 4;
    const rows = new Uint32Array(this.rows.buffer, records[at + 3], records[at + 2]);
    return {
      first: records[at],
      width: records[at + 1],
      rows,
      offset: records[at + 4],
      stride: records[at + 5],
    };
  }
}
