// A block's matrices as sparse vectors over slots: the distinct positions that they use.
import { type EntryRange, entryRanges } from "../../problem/entries.ts";
import type { Block, RankOneTerm } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";
import type { Compressed } from "./sparse-vectors.ts";
import { rankOneSupport } from "./structure.ts";

/** A rank-one matrix over most of a block of at least this order is kept as its vector alone. */
const SMALLEST_ORDER_FOR_DENSE_TERMS = 16;

export interface BlockLayout {
  /** Slots are numbered in order of first use, so that the first k vectors use only `slotsUsed[k − 1]`. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  readonly slotsUsed: readonly number[];
  /** The constraints that appear here, then −I, then C. In a semidefinite block, diagonal values are halved. */
  readonly vectors: Compressed;
  /** Which of those are of rank one. */
  readonly isRankOne: readonly boolean[];
  /** Dense rank-one terms, which are not among the vectors. Their `matrix` is numbered as an owner. */
  readonly terms: readonly RankOneTerm[];
}

/** Numbers positions as they come, by open addressing. */
class SlotTable {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  count = 0;
  private readonly table: Int32Array;
  private readonly shift: number;

  constructor(capacity: number) {
    this.rows = new Int32Array(capacity);
    this.columns = new Int32Array(capacity);
    this.shift = Math.clz32(2 * capacity);
    this.table = new Int32Array(2 ** (32 - this.shift));
  }

  slotOf(row: number, column: number): number {
    const { table, rows, columns } = this;
    let cell = Math.imul((row << 14) ^ column, 0x9e3779b1) >>> this.shift;
    for (; table[cell] !== 0; cell = (cell + 1) & (table.length - 1)) {
      const slot = table[cell] - 1;
      if (rows[slot] === row && columns[slot] === column) return slot;
    }
    rows[this.count] = row;
    columns[this.count] = column;
    table[cell] = ++this.count;
    return this.count - 1;
  }
}

function firstRowAsTerm(block: Block, from: number, support: number, matrix: number): RankOneTerm {
  const vector = new Float64Array(block.order);
  for (let e = from; e < from + support; e++) vector[block.column[e]] = block.value[e] / block.value[from];
  return { matrix, scale: block.value[from], vector };
}

/** The most slots that a block can need. */
export function slotCapacity({ order, value }: Block): number {
  return Math.min(value.length + order, (order * (order + 1)) / 2);
}

export function layOutBlock(block: Block, m: number): BlockLayout {
  const { order, row, column, value } = block;
  const diagonal = !isMatrix(block);
  const ownerOf = (index: number): number => (index === 0 ? m + 1 : index - 1);
  const slots = new SlotTable(diagonal ? 1 : slotCapacity(block));
  const indices = new Uint32Array(value.length + order);
  const values = new Float64Array(value.length + order);
  const terms = block.rankOne.map((term) => ({ ...term, matrix: ownerOf(term.matrix) }));
  const [owner, start, slotsUsed, isRankOne]: [number[], number[], number[], boolean[]] = [[], [0], [], []];
  let count = 0;

  const addEntry = (i: number, j: number, entry: number): void => {
    indices[count] = diagonal ? i : slots.slotOf(i, j);
    values[count++] = i === j && !diagonal ? entry / 2 : entry;
  };
  const endVector = (index: number, rankOne: boolean): void => {
    owner.push(index);
    start.push(count);
    slotsUsed.push(slots.count);
    isRankOne.push(rankOne);
  };
  const addMatrix = ({ matrix, from, to }: EntryRange): void => {
    const support = diagonal ? 0 : rankOneSupport(block, from, to);
    if (2 * support > order && order >= SMALLEST_ORDER_FOR_DENSE_TERMS) {
      terms.push(firstRowAsTerm(block, from, support, ownerOf(matrix)));
      return;
    }
    for (let e = from; e < to; e++) addEntry(row[e], column[e], value[e]);
    endVector(ownerOf(matrix), support > 0);
  };

  const ranges = entryRanges(block);
  for (const range of ranges) if (range.matrix > 0) addMatrix(range);
  // In a cone of several rows, the first stands for the identity.
  if (block.starts) for (const i of block.starts.subarray(0, -1)) addEntry(i, i, -1);
  else for (let i = 0; i < order; i++) addEntry(i, i, -1);
  endVector(m, false);
  if (ranges[0]?.matrix === 0) addMatrix(ranges[0]);

  return {
    rows: slots.rows.subarray(0, slots.count),
    columns: slots.columns.subarray(0, slots.count),
    slotsUsed,
    vectors: { owner, start, indices: indices.subarray(0, count), values: values.subarray(0, count) },
    isRankOne,
    terms,
  };
}
