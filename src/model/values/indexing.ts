import { Fault } from "../errors.ts";
import { spend } from "../limits.ts";
import {
  type Affine,
  checkShape,
  checkTerms,
  isScalar,
  isVector,
  type Shape,
  shapeText,
  sizeOf,
  Terms,
} from "./affine.ts";
import { moved, tabulate, toDense } from "./entries.ts";

/** Positions from 0, in the shape in which they were written. */
export interface Subscript extends Shape {
  readonly at: Float64Array;
  /** Set for a lone colon. */
  readonly whole?: boolean;
}

/** The positions of the nonzeros, from 1: a row for a row, and otherwise a column. */
export function find(a: Affine): Affine {
  const [rows, columns] = a.rows === 1 ? [1, a.entry.length] : [a.entry.length, 1];
  return tabulate(rows, columns, (i, j) => a.entry[i + j] + 1);
}

export function subscript(index: Affine): Subscript {
  const positions = index.logical ? find(index) : index;
  const values = toDense(positions);
  const bad = values.find((value) => !Number.isInteger(value) || value < 1);
  if (bad !== undefined) throw new Fault(`An index is a whole number from 1, but this is ${bad}.`);
  return { rows: positions.rows, columns: positions.columns, at: values.map((value) => value - 1) };
}

export function wholeSubscript(length: number): Subscript {
  checkTerms(length);
  spend(length);
  return { rows: length, columns: 1, at: new Float64Array(length).map((_, k) => k), whole: true };
}

/** The length that a dimension needs for this subscript. */
export function reach({ at }: Subscript): number {
  return at.reduce((most, position) => Math.max(most, position + 1), 0);
}

/** A matrix that is read and written by index. Writes are kept aside, so that a loop of them takes linear time. */
export class Draft implements Shape {
  rows: number;
  columns: number;
  private base: Affine;
  private readonly writes = new Map<number, readonly [source: Affine, entry: number]>();

  constructor(base: Affine) {
    this.base = base;
    this.rows = base.rows;
    this.columns = base.columns;
  }

  get value(): Affine {
    const { base, writes, rows, columns } = this;
    if (writes.size === 0) return base;
    const terms = new Terms(base.factor.length + writes.size);
    for (let k = 0; k < base.factor.length; k++) {
      if (!writes.has(base.entry[k])) terms.add(base.entry[k], base.unknown[k], base.factor[k]);
    }
    for (const [entry, [source, from]] of writes) terms.addEntry(entry, source, from);
    this.base = { ...terms.finish(rows, columns), logical: base.logical };
    writes.clear();
    return this.base;
  }

  /** The subscripts are within range. */
  read(subscripts: readonly Subscript[]): Affine {
    const { rows, columns } = this.selectedShape(subscripts);
    const terms = new Terms(rows * columns);
    this.visit(subscripts, (entry, k) => {
      const written = this.writes.get(entry);
      terms.addEntry(k, written?.[0] ?? this.base, written?.[1] ?? entry);
    });
    return { ...terms.finish(rows, columns), logical: this.base.logical };
  }

  /** As in MATLAB, the matrix grows to hold what is written beyond its end. */
  write(subscripts: readonly Subscript[], value: Affine): void {
    const shape = this.selectedShape(subscripts);
    const fits = subscripts.length === 1 || shape.rows === value.rows || (isVector(shape) && isVector(value));
    if (!isScalar(value) && !(fits && sizeOf(shape) === sizeOf(value))) {
      throw new Fault(`The left side is ${shapeText(shape)}, but the right side is ${shapeText(value)}.`);
    }
    this.grow(subscripts);
    if (this.base.logical && !value.logical) this.base = { ...this.base, logical: false };
    spend(16 * sizeOf(shape));
    checkTerms(this.base.factor.length + this.writes.size + sizeOf(shape));
    this.visit(subscripts, (entry, k) => this.writes.set(entry, [value, isScalar(value) ? 0 : k]));
  }

  private grow(subscripts: readonly Subscript[]): void {
    let [rows, columns] = subscripts.map(reach);
    if (subscripts.length === 1) {
      if (rows <= sizeOf(this)) return;
      if (this.rows > 1 && this.columns > 1)
        throw new Fault(`Entry ${rows} is beyond a ${shapeText(this)} matrix.`);
      [rows, columns] = this.rows > 1 ? [rows, 1] : [1, rows];
    }
    [rows, columns] = [Math.max(rows, this.rows), Math.max(columns, this.columns)];
    checkShape(rows, columns);
    const renumbers = rows > this.rows && this.columns > 1;
    this.base = renumbers
      ? moved(this.value, rows, columns, (i, j) => i + rows * j)
      : { ...this.base, rows, columns };
    [this.rows, this.columns] = [rows, columns];
  }

  private selectedShape([first, second]: readonly Subscript[]): Shape {
    const { length } = first.at;
    if (second) return { rows: length, columns: second.at.length };
    if (first.whole || !isVector(first) || !isVector(this) || isScalar(this)) return first;
    return this.rows === 1 ? { rows: 1, columns: length } : { rows: length, columns: 1 };
  }

  private visit([first, second]: readonly Subscript[], action: (entry: number, k: number) => void): void {
    spend(first.at.length * (second?.at.length ?? 1));
    let k = 0;
    for (const j of second?.at ?? [0]) for (const i of first.at) action(i + this.rows * j, k++);
  }
}
