import { CONSTANT, type ConeKind, OBJECTIVE } from "./form.ts";
import type { IndexedForm } from "./side.ts";

/** The cones whose rows may define an unknown. A matrix has the first claim, so that its entries stay together. */
const CLAIMANTS: readonly (readonly ConeKind[])[] = [
  ["semidefinite"],
  ["second-order", "rotated", "exponential", "dual-exponential", "power", "dual-power"],
  ["nonnegative", "nonpositive"],
];

const SEVERAL = -1;

/**
 * The rows s = a·x + h with a single, free unknown, which they define as (s − h)/a. So a symmetric X with X ⪰ 0
 * costs what a semidefinite one does, and so does X within [X x; x' 1] ⪰ 0.
 */
export class Pivots {
  count = 0;
  private readonly form: IndexedForm;
  /** By row and by column: the number of a term, from 1. Zero stands for none, so untouched pages cost nothing. */
  private readonly onlyTerm: Int32Array;
  private readonly definingTerm: Int32Array;
  private readonly constants: Float64Array;

  constructor(form: IndexedForm) {
    const { row, column, value, rows, columns } = form;
    this.form = form;
    this.onlyTerm = new Int32Array(rows.length);
    this.constants = new Float64Array(rows.length);
    this.definingTerm = new Int32Array(columns.length);
    for (let k = 0; k < row.length; k++) {
      const r = row[k];
      if (r === OBJECTIVE) continue;
      if (column[k] !== CONSTANT) this.onlyTerm[r] = this.onlyTerm[r] === 0 ? k + 1 : SEVERAL;
      else if (this.constants[r] === 0) this.constants[r] = value[k];
      else this.onlyTerm[r] = SEVERAL;
    }
    for (const kinds of CLAIMANTS) this.claim(kinds);
  }

  /** The term a·x that defines an unknown, or −1. */
  termOf(column: number): number {
    return this.definingTerm[column] - 1;
  }

  /** The h of a defining row. */
  constantOf(row: number): number {
    return this.constants[row];
  }

  defines(row: number): boolean {
    const term = this.onlyTerm[row];
    return term > 0 && this.definingTerm[this.form.column[term - 1]] === term;
  }

  private claim(kinds: readonly ConeKind[]): void {
    const { row, column, rows, columns } = this.form;
    for (let k = 0; k < row.length; k++) {
      if (row[k] === OBJECTIVE || this.onlyTerm[row[k]] !== k + 1 || this.definingTerm[column[k]] > 0)
        continue;
      if (columns.kindOf(column[k]) !== "free" || !kinds.includes(rows.kindOf(row[k]))) continue;
      this.definingTerm[column[k]] = k + 1;
      this.count++;
    }
  }
}
