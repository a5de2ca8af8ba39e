// The four things that a CBF file declares, and that its coordinates index.

import { type Cone, type ConeKind, packedIndex, unpacked } from "../../conic/form.ts";
import { InputError } from "../../problem/errors.ts";
import { quote } from "../text.ts";
import type { Records } from "./records.ts";

const CONES = new Map<string, ConeKind>([
  ["F", "free"],
  ["L+", "nonnegative"],
  ["L-", "nonpositive"],
  ["L=", "zero"],
  ["Q", "second-order"],
  ["QR", "rotated"],
]);

export function unsolvedCone(name: string): string {
  const kind = name.includes("POW") ? "power " : name.includes("EXP") ? "exponential " : "";
  const solved = [...CONES.keys()].join(", ");
  return `The ${kind}cone ${quote(name)} is not solved. The cones that are: ${solved}, PSDVAR and PSDCON.`;
}

/** Gives a cone its place in the conic form. */
type Place = (cone: Cone) => number;

abstract class Space {
  count = 0;
  readonly noun: string;
  protected readonly keyword: string;
  protected readonly records: Records;
  private readonly addCone: Place;

  constructor(keyword: string, noun: string, records: Records, addCone: Place) {
    this.keyword = keyword;
    this.noun = noun;
    this.records = records;
    this.addCone = addCone;
  }

  index(field: string): number {
    return this.records.index(field, this.noun, this.count, this.keyword);
  }

  protected place(cone: Cone): number {
    try {
      return this.addCone(cone);
    } catch (error) {
      throw error instanceof InputError ? this.records.fault(error.message) : error;
    }
  }
}

export class Scalars extends Space {
  private first = 0;

  readDeclaration(): void {
    const { records } = this;
    const [count, cones] = records.next(["count", "cones"]).map((field) => records.whole(field, "count"));
    const { line } = records;
    for (let k = 0; k < cones; k++) {
      const [name, field] = records.next(["cone", "size"]);
      const kind = CONES.get(name);
      if (!kind) throw records.fault(unsolvedCone(name));
      const size = records.whole(field, "size");
      this.first = this.place({ kind, size }) - this.count;
      this.count += size;
    }
    if (this.count !== count) {
      throw new InputError(
        `${this.keyword} declares ${count} scalars, but its cones hold ${this.count}.`,
        line,
      );
    }
  }

  /** The row or column in the conic form. */
  locate(field: string): number {
    return this.first + this.index(field);
  }

  partOf(all: Float64Array): Float64Array {
    return all.slice(this.first, this.first + this.count);
  }
}

export class Matrices extends Space {
  private readonly matrices: { first: number; order: number }[] = [];

  readDeclaration(): void {
    for (let left = this.records.nextWhole(); left > 0; left--) {
      const order = this.records.nextWhole("order");
      this.count = this.matrices.push({ first: this.place({ kind: "semidefinite", size: order }), order });
    }
  }

  /** An entry's row or column in the conic form, and how far it lies below the diagonal. */
  locate(field: string, row: string, column: string): [scalar: number, below: number] {
    const { first, order } = this.matrices[this.index(field)];
    const i = this.records.index(row, "row", order, this.keyword);
    const j = this.records.index(column, "column", order, this.keyword);
    return [first + packedIndex(i, j), i - j];
  }

  partsOf(all: Float64Array): Float64Array[] {
    return this.matrices.map(({ first, order }) => unpacked(all, first, order));
  }
}
