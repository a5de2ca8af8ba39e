import { InputError } from "./errors.ts";
import { LIMITS } from "./limits.ts";
import type { Block, BlockShape, RankOneTerm } from "./problem.ts";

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

/** Entries as parallel arrays. Row ≤ column; `origin` is complemented (~) where they were swapped. */
class Entries {
  readonly block: Int32Array;
  readonly matrix: Int32Array;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly origin: Int32Array;
  readonly value: Float64Array;

  constructor(capacity: number) {
    this.block = new Int32Array(capacity);
    this.matrix = new Int32Array(capacity);
    this.row = new Int32Array(capacity);
    this.column = new Int32Array(capacity);
    this.origin = new Int32Array(capacity);
    this.value = new Float64Array(capacity);
  }

  grown(capacity: number): Entries {
    const larger = new Entries(capacity);
    for (const field of ["block", "matrix", "row", "column", "origin", "value"] as const) {
      larger[field].set(this[field]);
    }
    return larger;
  }

  samePosition(k: number, l: number): boolean {
    const { block, matrix, row, column } = this;
    return column[k] === column[l] && row[k] === row[l] && matrix[k] === matrix[l] && block[k] === block[l];
  }

  repeat(k: number): Repeat {
    const origin = this.origin[k];
    return { value: this.value[k], mirrored: origin < 0, origin: origin < 0 ? ~origin : origin };
  }
}

/** Collects entries in any order and makes a Problem's sorted blocks of them, in linear time. */
export class BlockBuilder {
  private readonly shapes: readonly BlockShape[];
  private readonly rankOne = new Map<number, RankOneTerm[]>();
  /** The latest entry of each block, to notice entries that come out of order. */
  private readonly latest: Int32Array;
  private entries: Entries;
  private count = 0;
  private ascendingInBlocks = true;
  private blocksAscending = true;
  private hasZeros = false;

  /** `capacity` is a guess at the number of entries. Pages that stay untouched cost no memory. */
  constructor(shapes: readonly BlockShape[], capacity = 1024) {
    this.shapes = shapes;
    this.latest = new Int32Array(shapes.length).fill(-1);
    this.entries = new Entries(Math.max(1, Math.min(Math.ceil(capacity), LIMITS.entries)));
  }

  /**
   * Puts `value` at (i, j) and (j, i) of a matrix: 0 for C, k for A_k. Blocks, rows and columns count from 0,
   * and the caller has checked their range. `origin`, such as a line number, is handed to `build`'s merge.
   */
  add(block: number, matrix: number, i: number, j: number, value: number, origin = 0): void {
    if (this.count === this.entries.value.length) this.grow();
    const { entries } = this;
    const k = this.count++;
    const mirrored = i > j;
    const row = mirrored ? j : i;
    const column = mirrored ? i : j;
    entries.block[k] = block;
    entries.matrix[k] = matrix;
    entries.row[k] = row;
    entries.column[k] = column;
    entries.origin[k] = origin ^ -Number(mirrored);
    entries.value[k] = value;
    if (value === 0) this.hasZeros = true;
    if (k > 0 && block < entries.block[k - 1]) this.blocksAscending = false;

    const previous = this.latest[block];
    this.latest[block] = k;
    if (previous < 0) return;
    const ahead =
      matrix - entries.matrix[previous] || row - entries.row[previous] || column - entries.column[previous];
    if (ahead <= 0) this.ascendingInBlocks = false;
  }

  addRankOne(block: number, term: RankOneTerm): void {
    const terms = this.rankOne.get(block);
    if (terms) terms.push(term);
    else this.rankOne.set(block, [term]);
  }

  /** Entries at one position are added up, unless `merge` is given. Zeros are dropped. Call it once. */
  build(merge: Merge = addUp): Block[] {
    const { block, matrix, row, column, value } = this.sorted(merge);
    let end = 0;
    return this.shapes.map(({ kind, order }, index) => {
      const start = end;
      end = firstAbove(block, index, start);
      return {
        kind,
        order,
        matrix: matrix.subarray(start, end),
        row: row.subarray(start, end),
        column: column.subarray(start, end),
        value: value.subarray(start, end),
        rankOne: this.rankOne.get(index)?.sort((p, q) => p.matrix - q.matrix) ?? [],
      };
    });
  }

  private grow(): void {
    if (this.count >= LIMITS.entries) {
      throw new InputError(`The problem has more than ${LIMITS.entries} entries, which is the limit.`);
    }
    this.entries = this.entries.grown(Math.min(2 * this.count, LIMITS.entries));
  }

  private sorted(merge: Merge): Pick<Entries, "block" | "matrix" | "row" | "column" | "value"> {
    const { entries, count } = this;
    if (this.ascendingInBlocks && this.blocksAscending && !this.hasZeros) {
      return {
        block: entries.block.subarray(0, count),
        matrix: entries.matrix.slice(0, count),
        row: entries.row.slice(0, count),
        column: entries.column.slice(0, count),
        value: entries.value.slice(0, count),
      };
    }
    let order: Int32Array | undefined;
    if (!this.ascendingInBlocks) {
      for (const key of [entries.column, entries.row, entries.matrix]) order = sortBy(key, count, order);
    }
    order = sortBy(entries.block, count, order);
    const kept = this.ascendingInBlocks && !this.hasZeros ? order : mergeRepeats(entries, order, merge);
    return gather(entries, kept);
  }
}

/** A stable counting sort of the first `count` entries, taken in the order `given`, by one key. */
function sortBy(key: Int32Array, count: number, given: Int32Array | undefined): Int32Array {
  let largest = 0;
  for (let k = 0; k < count; k++) largest = Math.max(largest, key[k]);
  const next = new Int32Array(largest + 2);
  for (let k = 0; k < count; k++) next[key[k] + 1]++;
  for (let bucket = 1; bucket <= largest; bucket++) next[bucket] += next[bucket - 1];
  const order = new Int32Array(count);
  for (let k = 0; k < count; k++) {
    const entry = given ? given[k] : k;
    order[next[key[entry]]++] = entry;
  }
  return order;
}

/** Leaves in `order` one entry for each position whose merged value is not zero. */
function mergeRepeats(entries: Entries, order: Int32Array, merge: Merge): Int32Array {
  let kept = 0;
  for (let start = 0, end = 1; start < order.length; start = end++) {
    const first = order[start];
    while (end < order.length && entries.samePosition(first, order[end])) end++;
    if (end > start + 1) {
      const repeats: Repeat[] = [];
      for (let k = start; k < end; k++) repeats.push(entries.repeat(order[k]));
      entries.value[first] = merge(repeats);
    }
    if (entries.value[first] !== 0) order[kept++] = first;
  }
  return order.subarray(0, kept);
}

function gather(entries: Entries, order: Int32Array): Entries {
  const gathered = new Entries(order.length);
  for (let k = 0; k < order.length; k++) {
    const entry = order[k];
    gathered.block[k] = entries.block[entry];
    gathered.matrix[k] = entries.matrix[entry];
    gathered.row[k] = entries.row[entry];
    gathered.column[k] = entries.column[entry];
    gathered.value[k] = entries.value[entry];
  }
  return gathered;
}

/** The index of the first element above `value`, or the length if there is none. */
export function firstAbove(ascending: Int32Array, value: number, from = 0): number {
  let low = from;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
