import type { BlockKind } from "../cones/registry.ts";
import { InputError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import type { Block, BlockShape, RankOneTerm } from "./problem.ts";
import { shapeOf } from "./shapes.ts";

/** One of several entries that were added at the same position. */
export interface Repeat {
  readonly value: number;
  /** Whether it was given below the diagonal. */
  readonly mirrored: boolean;
  readonly origin: number;
}

/** Gives the one value of a position from its entries, which come in the order they were added. */
export type Merge = (repeats: readonly Repeat[]) => number;

const addUp: Merge = (repeats) => repeats.reduce((sum, { value }) => sum + value, 0);

const BLOCK_FIELDS = ["matrix", "row", "column", "value"] as const;
const ALL_FIELDS = [...BLOCK_FIELDS, "block", "origin"] as const;

type BlockEntries = Pick<Block, (typeof BLOCK_FIELDS)[number]>;

/** Entries as parallel arrays. Row ≤ column; `origin` is complemented (~) where they were swapped. */
interface Entries extends BlockEntries {
  readonly block: Int32Array;
  readonly origin: Int32Array;
}

/** Entries in bulk. A run is a stretch of them in one block whose positions strictly ascend. */
export interface EntryBatch extends Entries {
  readonly count: number;
  readonly runStarts: Int32Array;
  readonly hasZeros: boolean;
}

/** Runs this short are quicker to move entry by entry. */
const SHORT_RUN = 32;

/** In one buffer, since a problem may have thousands of blocks and each buffer is dear. */
export function blockEntries(length: number): BlockEntries {
  const buffer = new ArrayBuffer(20 * length);
  const indices = (k: number) => new Int32Array(buffer, 4 * k * length, length);
  return {
    matrix: indices(2),
    row: indices(3),
    column: indices(4),
    value: new Float64Array(buffer, 0, length),
  };
}

function allocate(length: number): Entries {
  return { ...blockEntries(length), block: new Int32Array(length), origin: new Int32Array(length) };
}

/** Positive if entry k's position comes after entry l's, within a block. */
function compare({ matrix, row, column }: Entries, k: number, l: number): number {
  return matrix[k] - matrix[l] || row[k] - row[l] || column[k] - column[l];
}

/**
 * Collects entries in any order and makes a Problem's sorted blocks of them, in linear time. Files mostly
 * come sorted within each block, and then whole runs are only moved into place.
 */
export class BlockBuilder<Kind extends BlockKind = BlockKind> {
  private readonly shapes: readonly BlockShape<Kind>[];
  private readonly rankOne = new Map<number, RankOneTerm[]>();
  /** The last entry of each block's latest finished run. */
  private readonly latest: Int32Array;
  /** Undefined once an entry is zero, repeated or out of order. */
  private runStarts: number[] | undefined = [];
  private entries: Entries;
  private count = 0;

  /** `capacity` is a guess at the number of entries. Pages that stay untouched cost no memory. */
  constructor(shapes: readonly BlockShape<Kind>[], capacity = 1024) {
    this.shapes = shapes;
    this.latest = new Int32Array(shapes.length).fill(-1);
    this.entries = allocate(Math.min(Math.ceil(capacity), LIMITS.entries));
  }

  /**
   * Puts `value` at (i, j) and (j, i) of a matrix: 0 for C, k for A_k. Blocks, rows and columns count from 0,
   * and the caller has checked their range. `origin`, such as a line number, is handed to `build`'s merge.
   */
  add(block: number, matrix: number, i: number, j: number, value: number, origin = 0): void {
    const k = this.reserve(1);
    const { entries } = this;
    entries.block[k] = block;
    entries.matrix[k] = matrix;
    entries.row[k] = Math.min(i, j);
    entries.column[k] = Math.max(i, j);
    entries.origin[k] = i > j ? ~origin : origin;
    entries.value[k] = value;
    if (value === 0) this.runStarts = undefined;
    if (k === 0 || block !== entries.block[k - 1] || compare(entries, k, k - 1) <= 0) this.startRun(k);
  }

  addBatch(batch: EntryBatch): void {
    const first = this.reserve(batch.count);
    for (const field of ALL_FIELDS) this.entries[field].set(batch[field].subarray(0, batch.count), first);
    if (batch.hasZeros) this.runStarts = undefined;
    for (let run = 0; run < batch.runStarts.length && this.runStarts; run++) {
      this.startRun(first + batch.runStarts[run]);
    }
  }

  addRankOne(block: number, term: RankOneTerm): void {
    const terms = this.rankOne.get(block);
    if (terms) terms.push(term);
    else this.rankOne.set(block, [term]);
  }

  /** Entries at one position are added up, unless `merge` is given. Zeros are dropped. Call it once. */
  build(merge: Merge = addUp): Block<Kind>[] {
    const { entries, count, runStarts } = this;
    const kept = runStarts ? undefined : mergeRepeats(entries, sortedOrder(entries, count), merge);
    const { sorted, ends } = this.arrange(kept);
    return this.shapes.map((shape, index) => {
      const [start, end] = [ends[index - 1] ?? 0, ends[index]];
      return {
        ...shapeOf(shape),
        matrix: sorted.matrix.subarray(start, end),
        row: sorted.row.subarray(start, end),
        column: sorted.column.subarray(start, end),
        value: sorted.value.subarray(start, end),
        rankOne: this.rankOne.get(index)?.sort((p, q) => p.matrix - q.matrix) ?? [],
      };
    });
  }

  /** Makes room for more entries, and returns the index of the first. */
  private reserve(more: number): number {
    const { entries, count } = this;
    this.count += more;
    if (this.count <= entries.value.length) return count;
    if (this.count > LIMITS.entries) {
      throw new InputError(`The problem has more than ${LIMITS.entries} entries, which is the limit.`);
    }
    this.entries = allocate(Math.min(2 * this.count, LIMITS.entries));
    for (const field of ALL_FIELDS) this.entries[field].set(entries[field]);
    return count;
  }

  private startRun(k: number): void {
    const { entries, latest } = this;
    if (k > 0) latest[entries.block[k - 1]] = k - 1;
    const previous = latest[entries.block[k]];
    if (previous >= 0 && compare(entries, k, previous) <= 0) this.runStarts = undefined;
    this.runStarts?.push(k);
  }

  /** Groups by block either the runs, or the single entries that `order` lists. */
  private arrange(order: Int32Array | undefined): { sorted: BlockEntries; ends: Int32Array } {
    const { entries, count, runStarts } = this;
    const starts = order ?? runStarts ?? [];
    const lengthOf = (run: number) =>
      order ? 1 : (run + 1 < starts.length ? starts[run + 1] : count) - starts[run];
    const next = new Int32Array(this.shapes.length + 1);
    for (let run = 0; run < starts.length; run++) next[entries.block[starts[run]] + 1] += lengthOf(run);
    accumulate(next);
    // Touching fresh memory costs more than parsing does, so entries that are in place stay there.
    const grouped = runStarts?.every(
      (start) => start === 0 || entries.block[start] >= entries.block[start - 1],
    );
    if (grouped && 4 * count >= entries.value.length) return { sorted: entries, ends: next.subarray(1) };
    const sorted = blockEntries(next[this.shapes.length]);
    for (let run = 0; run < starts.length; run++) {
      const block = entries.block[starts[run]];
      copy(entries, starts[run], sorted, next[block], lengthOf(run));
      next[block] += lengthOf(run);
    }
    return { sorted, ends: next };
  }
}

function copy(source: BlockEntries, from: number, target: BlockEntries, to: number, length: number): void {
  if (length > SHORT_RUN) {
    for (const field of BLOCK_FIELDS) target[field].set(source[field].subarray(from, from + length), to);
    return;
  }
  for (let k = 0; k < length; k++) {
    target.matrix[to + k] = source.matrix[from + k];
    target.row[to + k] = source.row[from + k];
    target.column[to + k] = source.column[from + k];
    target.value[to + k] = source.value[from + k];
  }
}

function accumulate(counts: Int32Array): void {
  for (let k = 1; k < counts.length; k++) counts[k] += counts[k - 1];
}

/** A radix sort: stable counting sorts by each key in turn, the least significant first. */
function sortedOrder({ column, row, matrix, block }: Entries, count: number): Int32Array {
  let order = new Int32Array(count).map((_, k) => k);
  let spare = new Int32Array(count);
  for (const key of [column, row, matrix, block]) {
    const next = bucketStarts(key.subarray(0, count));
    if (next.length <= 2) continue;
    distribute(order, key, next, spare);
    [order, spare] = [spare, order];
  }
  return order;
}

function bucketStarts(keys: Int32Array): Int32Array {
  const starts = new Int32Array(keys.reduce((most, key) => Math.max(most, key), 0) + 2);
  for (let k = 0; k < keys.length; k++) starts[keys[k] + 1]++;
  accumulate(starts);
  return starts;
}

function distribute(order: Int32Array, key: Int32Array, next: Int32Array, target: Int32Array): void {
  for (let k = 0; k < order.length; k++) target[next[key[order[k]]]++] = order[k];
}

/** Leaves in `order` one entry for each position whose merged value is not zero. */
function mergeRepeats(entries: Entries, order: Int32Array, merge: Merge): Int32Array {
  const { block, origin, value } = entries;
  let kept = 0;
  for (let start = 0, end = 1; start < order.length; start = end++) {
    const first = order[start];
    while (
      end < order.length &&
      compare(entries, first, order[end]) === 0 &&
      block[first] === block[order[end]]
    )
      end++;
    if (end > start + 1) {
      const repeats: Repeat[] = [];
      for (const k of order.subarray(start, end)) {
        repeats.push({ value: value[k], mirrored: origin[k] < 0, origin: Math.max(origin[k], ~origin[k]) });
      }
      value[first] = merge(repeats);
    }
    if (value[first] !== 0) order[kept++] = first;
  }
  return order.subarray(0, kept);
}
