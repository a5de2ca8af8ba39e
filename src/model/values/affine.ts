import { Fault } from "../errors.ts";
import { checkLimit, MODEL_LIMITS, spend } from "../limits.ts";
import { isExactProduct, isExactQuotient, isExactSum, noteRounding } from "./rounding.ts";

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

/**
 * A sparse matrix whose entries are affine in the unknowns, and so also any constant. It is immutable.
 *
 * Term k adds `factor[k]` times unknown number `unknown[k]` to the entry `entry[k]`. Entries count from 0 down
 * the columns, as in MATLAB, and unknown 0 is the constant 1. Terms are sorted by entry and then by unknown;
 * none is zero, and none repeats.
 */
export interface Affine extends Shape {
  readonly kind: "real";
  readonly entry: Int32Array;
  readonly unknown: Int32Array;
  readonly factor: Float64Array;
  /** Set on the result of a comparison, which as an index is a mask. */
  readonly logical?: boolean;
}

export const sizeOf = ({ rows, columns }: Shape): number => rows * columns;
export const isScalar = ({ rows, columns }: Shape): boolean => rows === 1 && columns === 1;
export const isVector = ({ rows, columns }: Shape): boolean => rows === 1 || columns === 1;
export const sameShape = (a: Shape, b: Shape): boolean => a.rows === b.rows && a.columns === b.columns;
export const shapeText = ({ rows, columns }: Shape): string => `${rows}×${columns}`;

export function isConstant({ unknown }: Affine): boolean {
  for (let k = 0; k < unknown.length; k++) if (unknown[k] !== 0) return false;
  return true;
}

export const isFiniteData = ({ factor }: Affine): boolean => factor.every(Number.isFinite);

export function checkShape(rows: number, columns: number): void {
  const count = Math.max(rows * columns, rows, columns);
  checkLimit("entries", count, `A ${shapeText({ rows, columns })} matrix is too large: it has # entries`);
}

export function checkTerms(count: number): void {
  checkLimit("terms", count, "This matrix is too large: it needs # or more terms");
}

const NOT_A_NUMBER =
  "This has no finite value. Look for a division by zero, an overflow, a gap in the data, or a solve that found no point.";

/** Data may be infinite or NaN, but only a bound that is absent may end up as +∞. */
export function checkFinite({ factor }: Affine, isBound = false): void {
  if (factor.includes(Number.NaN) || factor.includes(-Infinity) || (!isBound && factor.includes(Infinity)))
    throw new Fault(NOT_A_NUMBER);
}

/** Collects terms in any order, and sorts and adds them up. */
export class Terms {
  private entry: Int32Array;
  private unknown: Int32Array;
  private factor: Float64Array;
  private count = 0;
  /** The terms before this one are in their final form. */
  private settled = 0;
  private isRounded = false;
  private hasUnknowns = false;

  constructor(expected = 4) {
    checkTerms(expected);
    this.entry = new Int32Array(expected);
    this.unknown = new Int32Array(expected);
    this.factor = new Float64Array(expected);
  }

  add(entry: number, unknown: number, factor: number): void {
    if (factor === 0) return;
    if (this.count === this.factor.length) this.grow();
    this.entry[this.count] = entry;
    this.unknown[this.count] = unknown;
    this.factor[this.count++] = factor;
  }

  addProduct(entry: number, unknown: number, a: number, b: number, over = 1): void {
    this.isRounded ||= !isExactProduct(a, b) || (over !== 1 && !isExactQuotient(a * b, over));
    this.add(entry, unknown, (a * b) / over);
  }

  addSum(entry: number, unknown: number, a: number, b: number): void {
    this.isRounded ||= !isExactSum(a, b);
    this.add(entry, unknown, a + b);
  }

  /** Adds `scale` times the entry `source` of `a`. */
  addEntry(entry: number, a: Affine, source: number, scale = 1): void {
    for (let k = firstTerm(a, source); k < a.entry.length && a.entry[k] === source; k++) {
      this.addProduct(entry, a.unknown[k], scale, a.factor[k]);
    }
  }

  /** Call it once all terms of the entries so far are in, to keep the sorts short. */
  settle(): void {
    spend(this.count - this.settled);
    this.sort();
    const { entry, unknown, factor, count } = this;
    let kept = this.settled;
    for (let k = kept; k < count; ) {
      const first = k;
      let sum = factor[k++];
      for (; k < count && entry[k] === entry[first] && unknown[k] === unknown[first]; sum += factor[k++])
        this.isRounded ||= !isExactSum(sum, factor[k]);
      this.hasUnknowns ||= unknown[first] !== 0;
      if (sum === 0) continue;
      if (unknown[first] !== 0 && !Number.isFinite(sum)) throw new Fault(NOT_A_NUMBER);
      entry[kept] = entry[first];
      unknown[kept] = unknown[first];
      factor[kept++] = sum;
    }
    this.count = this.settled = kept;
  }

  finish(rows: number, columns: number): Affine {
    checkShape(rows, columns);
    this.settle();
    if (this.isRounded && this.hasUnknowns) noteRounding();
    const { entry, unknown, factor, count } = this;
    if (count === factor.length) return { kind: "real", rows, columns, entry, unknown, factor };
    return {
      kind: "real",
      rows,
      columns,
      entry: entry.slice(0, count),
      unknown: unknown.slice(0, count),
      factor: factor.slice(0, count),
    };
  }

  private grow(): void {
    checkTerms(this.count + 1);
    const { entry, unknown, factor } = this;
    const room = Math.min(2 * this.count + 4, MODEL_LIMITS.terms);
    [this.entry, this.unknown, this.factor] = [
      new Int32Array(room),
      new Int32Array(room),
      new Float64Array(room),
    ];
    this.entry.set(entry);
    this.unknown.set(unknown);
    this.factor.set(factor);
  }

  /** Terms arrive in sorted runs, often in one or two, so merging those runs is the quickest sort. */
  private sort(): void {
    const { entry, unknown, factor, settled, count } = this;
    let ends: number[] = [];
    for (let k = settled + 1; k < count; k++) {
      if ((entry[k] - entry[k - 1] || unknown[k] - unknown[k - 1]) < 0) ends.push(k - settled);
    }
    if (ends.length === 0) return;
    const length = count - settled;
    let [order, spare] = [new Int32Array(length), new Int32Array(length)];
    for (let k = 0; k < length; k++) order[k] = settled + k;
    for (ends.push(length); ends.length > 1; [order, spare] = [spare, order]) {
      spend(length / 8);
      const merged: number[] = [];
      for (let run = 0, at = 0; run < ends.length; run += 2) {
        const [middle, end] = [ends[run], ends[run + 1] ?? length];
        for (let i = at, j = middle; at < end; at++) {
          const right =
            i === middle ||
            (j < end && (entry[order[j]] - entry[order[i]] || unknown[order[j]] - unknown[order[i]]) < 0);
          spare[at] = order[right ? j++ : i++];
        }
        merged.push(end);
      }
      ends = merged;
    }
    for (const array of [entry, unknown, factor]) {
      const before = array.slice(settled, count);
      for (let k = 0; k < length; k++) array[settled + k] = before[order[k] - settled];
    }
  }
}

/** The first term of `entry`, or of the next entry that has any. */
export function firstTerm(a: Affine, entry: number): number {
  let low = 0;
  for (let high = a.entry.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (a.entry[middle] < entry) low = middle + 1;
    else high = middle;
  }
  return low;
}
