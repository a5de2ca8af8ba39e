// How large the terms of a constraint are at a point, whatever the units of the unknowns and of each constraint.

import { type Affine, sizeOf } from "../values/affine.ts";
import { isShortDecimal } from "../values/rounding.ts";

/** How many rows away from a constant an unknown may be, and still get its unit from it. */
const MOST_ROUNDS = 6;

/** Terms that are sorted by entry. Unknown 0 is the constant 1. */
export type Rows = Pick<Affine, "rows" | "columns" | "entry" | "unknown" | "factor">;

/**
 * The size of a row is the sum of its terms' magnitudes. In a row without a constant, as in x ≥ 0, they may all vanish.
 * Each unknown there counts as at least its unit: the least change in it that is as large as a row with a constant.
 */
export class Scale {
  /** What each unknown counts as in a term. */
  readonly magnitudes: Float64Array;
  private units: Float64Array;
  /** A constant up to this with all its digits, such as sin(pi), is what rounding left of 0. */
  private readonly noise: number;

  /** A `goal` whose terms do not vanish gives units, as a row with a constant does. */
  constructor(all: readonly Rows[], point: Float64Array, goal?: Rows) {
    this.magnitudes = point.map(Math.abs);
    const constant = all.reduce((most, rows) => Math.max(most, largestConstant(rows)), 0);
    this.noise = 4 * Number.EPSILON * Math.min(constant, 1e3);
    this.units = point.map(() => Infinity);
    for (let round = 0, isGrowing = true; isGrowing && round < MOST_ROUNDS; round++) {
      const units = this.units.slice();
      if (goal && round === 0) this.lend(goal, units, true);
      for (const rows of all) this.lend(rows, units, false);
      isGrowing = units.some((unit, j) => unit < this.units[j]) && units.includes(Infinity, 1);
      this.units = units;
    }
    // No constant bears on the others, so they have no size of their own.
    const largest = this.magnitudes.reduce((most, each, j) =>
      this.units[j] < Infinity ? most : Math.max(most, each),
    );
    this.units = this.units.map((unit) => (unit < Infinity ? unit : largest));
  }

  /** Of each entry. Unless it is `floored`, an entry whose terms vanish has no size. */
  sizes(rows: Rows, floored = true): Float64Array {
    const sizes = new Float64Array(sizeOf(rows));
    this.forEachRow(rows, (from, _, own, floor) => {
      sizes[rows.entry[from]] = floored ? Math.max(own, floor) : own;
    });
    return sizes;
  }

  /** Of each unknown as a row of its own. */
  unknownSizes(): Float64Array {
    return this.units.map((unit, j) => Math.max(unit, this.magnitudes[j]));
  }

  /** From the rows whose size is known by now, to their unknowns that have no unit yet. */
  private lend(rows: Rows, units: Float64Array, isKnown: boolean): void {
    const { unknown, factor } = rows;
    this.forEachRow(rows, (from, to, own, floor) => {
      if (floor === 0 && !isKnown) return;
      for (let k = from; k < to; k++) {
        const j = unknown[k];
        if (j > 0 && this.units[j] === Infinity)
          units[j] = Math.min(units[j], Math.max(own, floor) / Math.abs(factor[k]));
      }
    });
  }

  /** The floor is the row's constant, or else its largest term with the unknowns at their units. */
  private forEachRow(
    { entry, unknown, factor }: Rows,
    visit: (from: number, to: number, own: number, floor: number) => void,
  ): void {
    const { magnitudes, units } = this;
    for (let from = 0, to = 0; from < entry.length; from = to) {
      let own = 0;
      let constant = 0;
      let floor = 0;
      for (; to < entry.length && entry[to] === entry[from]; to++) {
        const j = unknown[to];
        const size = Math.abs(factor[to]);
        own += size * magnitudes[j];
        if (j === 0) constant += size;
        else if (units[j] < Infinity) floor = Math.max(floor, size * units[j]);
      }
      const hasConstant = constant > this.noise || (constant > 0 && isShortDecimal(constant));
      visit(from, to, own, hasConstant ? constant : floor);
    }
  }
}

function largestConstant({ unknown, factor }: Rows): number {
  let largest = 0;
  for (let k = 0; k < factor.length; k++) {
    if (unknown[k] === 0 && Number.isFinite(factor[k])) largest = Math.max(largest, Math.abs(factor[k]));
  }
  return largest;
}
