// The sparse upper triangle of a quasi-definite matrix whose first block is M, built column by column.
import type { Square } from "../../linalg/arena.ts";
import type { Engine } from "../../linalg/engine.ts";
import type { SymmetricPattern } from "../../linalg/ldl.ts";
import { groupBy } from "../../problem/entries.ts";

export interface SignedPattern extends SymmetricPattern {
  /** Of the pivots. */
  readonly signs: Int8Array;
}

/** Adds rows 0…j of each column first ≤ j < last of M to column j − first of the target. */
export type SchurColumns = (first: number, last: number, target: Square) => void;

/** Fresh memory is dear, so the panel is small and used again and again. */
const PANEL = { bytes: 16 * 2 ** 20, columns: 128 };

/** The most entries that M has above its diagonal, if two constraints meet only where they share a coupling. */
export function coupledEntries(m: number, couplings: readonly Uint32Array[]): number {
  const pairs = couplings.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);
  return Math.min(pairs, (m * (m - 1)) / 2);
}

export class Columns {
  readonly start: Uint32Array;
  readonly signs: Int8Array;
  readonly rows: Uint32Array;
  count = 0;
  size = 0;

  /** Starts with the columns of M, whose couplings ascend. There is room for so many more columns and entries. */
  constructor(m: number, couplings: readonly Uint32Array[], columns: number, entries: number) {
    this.start = new Uint32Array(m + columns + 1);
    this.signs = new Int8Array(m + columns);
    this.rows = new Uint32Array(m + coupledEntries(m, couplings) + entries);
    if (couplings.length === 0) this.addDiagonal(m);
    else this.addCoupled(m, couplings);
  }

  get pattern(): SignedPattern {
    const { count, start, rows, signs, size } = this;
    return {
      order: count,
      start: start.subarray(0, count + 1),
      rows: rows.subarray(0, size),
      signs: signs.subarray(0, count),
    };
  }

  /** Ends a column with the rows from…to, and its diagonal entry. */
  close(sign: number, from = 0, to = 0): void {
    for (let i = from; i < to; i++) this.rows[this.size++] = i;
    this.rows[this.size++] = this.count;
    this.signs[this.count++] = sign;
    this.start[this.count] = this.size;
  }

  /** Appends whole columns, whose `ends` go on from the entries so far. */
  append(sign: number, ends: Uint32Array, rows: Uint32Array): void {
    this.start.set(ends, this.count + 1);
    this.signs.fill(sign, this.count, this.count + ends.length);
    this.rows.set(rows, this.size);
    this.count += ends.length;
    this.size += rows.length;
  }

  private addDiagonal(m: number): void {
    const numbers = new Uint32Array(m + 1);
    for (let j = 0; j <= m; j++) numbers[j] = j;
    this.append(1, numbers.subarray(1), numbers.subarray(0, m));
  }

  private addCoupled(m: number, couplings: readonly Uint32Array[]): void {
    const total = couplings.reduce((sum, { length }) => sum + length, 0);
    const [constraints, owners] = [new Uint32Array(total), new Uint32Array(total)];
    for (let k = 0, at = 0; k < couplings.length; at += couplings[k++].length) {
      constraints.set(couplings[k], at);
      owners.fill(k, at, at + couplings[k].length);
    }
    const { start, members } = groupBy(constraints, m);
    const seenIn = new Int32Array(m).fill(-1);
    for (let j = 0; j < m; j++) {
      for (let t = start[j]; t < start[j + 1] && this.size - this.start[j] < j; t++)
        this.addUnseen(couplings[owners[members[t]]], seenIn);
      this.close(1);
    }
  }

  private addUnseen(coupling: Uint32Array, seenIn: Int32Array): void {
    const { rows, count: j } = this;
    let { size } = this;
    for (let k = 0; coupling[k] < j; k++) {
      if (seenIn[coupling[k]] !== j) rows[size++] = coupling[k];
      seenIn[coupling[k]] = j;
    }
    this.size = size;
  }
}

/** Assembles M a few dense columns at a time, and moves them into a sparse matrix. */
export class SchurPanel {
  private readonly m: number;
  private readonly pattern: SymmetricPattern;
  /** The doubles in a number. */
  private readonly width: number;
  private readonly entries: Float64Array;

  constructor({ arena }: Engine, m: number, pattern: SymmetricPattern, precise: boolean) {
    this.m = m;
    this.pattern = pattern;
    this.width = precise ? 2 : 1;
    const columns = Math.min(m, PANEL.columns, Math.ceil(PANEL.bytes / (8 * this.width * m)));
    this.entries = arena.doubles(this.width * m * columns);
  }

  assemble(addColumns: SchurColumns, values: Float64Array): void {
    const { m, width, entries } = this;
    const columns = entries.length / (width * m);
    for (let first = 0; first < m; first += columns) {
      const last = Math.min(m, first + columns);
      addColumns(first, last, { address: entries.byteOffset, stride: 8 * width * m });
      for (let j = first; j < last; j++) this.takeColumn(j, (j - first) * width * m, values);
    }
  }

  /** Moves a column out of the panel, where it starts at `offset`. */
  private takeColumn(j: number, offset: number, values: Float64Array): void {
    const { width, entries } = this;
    const { rows, start } = this.pattern;
    for (let part = 0; part < width; part++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        values[width * k + part] = entries[offset + width * rows[k] + part];
        entries[offset + width * rows[k] + part] = 0;
      }
    }
  }
}
