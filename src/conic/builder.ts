import { InputError } from "../problem/errors.ts";
import { LIMITS, shapeFault } from "../problem/limits.ts";
import { type Cone, type ConicForm, type Sense, scalarCount } from "./form.ts";

/** The unknowns, or the rows: enough for the largest semidefinite cone twice over. */
const MOST_SCALARS = 200_000_000;

class ConeCollector {
  readonly cones: Cone[] = [];
  private scalars = 0;

  add(cone: Cone): number {
    const first = this.scalars;
    const fault = cone.kind === "semidefinite" && shapeFault([{ kind: cone.kind, order: cone.size }]);
    if (fault) throw new InputError(fault);
    if (cone.kind === "rotated" && cone.size < 2) {
      throw new InputError(`A rotated cone needs at least 2 entries, but one has ${cone.size}.`);
    }
    this.scalars += scalarCount(cone);
    if (this.scalars > MOST_SCALARS) {
      throw new InputError(`The problem has more than ${MOST_SCALARS} unknowns or rows, which is the limit.`);
    }
    if (this.cones.push(cone) > LIMITS.constraints) {
      throw new InputError(`The problem has more than ${LIMITS.constraints} cones, which is the limit.`);
    }
    return first;
  }
}

/** Collects a conic form in any order. Its memory follows the terms, whatever the cones' sizes. */
export class ConicBuilder {
  private readonly unknowns = new ConeCollector();
  private readonly constraints = new ConeCollector();
  private row = new Int32Array(256);
  private column = new Int32Array(256);
  private value = new Float64Array(256);
  private count = 0;

  /** Returns the column of the cone's first scalar. */
  addUnknowns(cone: Cone): number {
    return this.unknowns.add(cone);
  }

  /** Returns the row of the cone's first scalar. */
  addConstraint(cone: Cone): number {
    return this.constraints.add(cone);
  }

  /** Adds a term. The caller has checked that the row and the column exist, or are OBJECTIVE and CONSTANT. */
  add(row: number, column: number, value: number): void {
    if (value === 0) return;
    if (this.count === this.value.length) this.grow();
    this.row[this.count] = row;
    this.column[this.count] = column;
    this.value[this.count++] = value;
  }

  build(sense: Sense): ConicForm {
    return {
      sense,
      unknowns: this.unknowns.cones,
      constraints: this.constraints.cones,
      row: this.row.subarray(0, this.count),
      column: this.column.subarray(0, this.count),
      value: this.value.subarray(0, this.count),
    };
  }

  private grow(): void {
    if (this.count >= LIMITS.entries) {
      throw new InputError(`The problem has more than ${LIMITS.entries} entries, which is the limit.`);
    }
    const { row, column, value } = this;
    const capacity = Math.min(4 * this.count, LIMITS.entries);
    this.row = new Int32Array(capacity);
    this.column = new Int32Array(capacity);
    this.value = new Float64Array(capacity);
    this.row.set(row);
    this.column.set(column);
    this.value.set(value);
  }
}
