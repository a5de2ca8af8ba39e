// The four things that a CBF file declares, and that its coordinates index.

import { packedIndex, unpacked } from "../../conic/form.ts";
import { countBelow } from "../../problem/entries.ts";
import { InputError } from "../../problem/errors.ts";
import type { Axis, Cones, Run } from "./cones.ts";
import type { Records } from "./records.ts";

abstract class Space {
  count = 0;
  readonly noun: string;
  protected readonly keyword: string;
  protected readonly records: Records;
  protected readonly axis: Axis;

  constructor(keyword: string, noun: string, records: Records, axis: Axis) {
    this.keyword = keyword;
    this.noun = noun;
    this.records = records;
    this.axis = axis;
  }

  index(field: string): number {
    return this.records.index(field, this.noun, this.count, this.keyword);
  }

  /** Lays any refusal at the line in hand. */
  protected atLine<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw error instanceof InputError ? this.records.fault(error.message) : error;
    }
  }
}

export class Scalars extends Space {
  private readonly runs: Run[] = [];
  /** The file's number for the first scalar of each run. */
  private readonly starts: number[] = [];

  readDeclaration(known: Cones): void {
    const { records } = this;
    const [count, cones] = records.next(["count", "cones"]).map((field) => records.whole(field, "count"));
    const { line } = records;
    for (let k = 0; k < cones; k++) {
      const [name, field] = records.next(["cone", "size"]);
      const size = records.whole(field, "size");
      for (const run of this.atLine(() => known.place(name, size, this.axis))) this.append(run);
    }
    if (this.count !== count) {
      throw new InputError(
        `${this.keyword} declares ${count} scalars, but its cones hold ${this.count}.`,
        line,
      );
    }
  }

  private append({ first, length }: Run): void {
    const last = this.runs.at(-1);
    if (last && last.first + last.length === first) {
      this.runs[this.runs.length - 1] = { first: last.first, length: last.length + length };
    } else {
      this.runs.push({ first, length });
      this.starts.push(this.count);
    }
    this.count += length;
  }

  /** The row or column in the conic form. */
  locate(field: string): number {
    const index = this.index(field);
    const k = countBelow(this.starts, index + 1) - 1;
    return this.runs[k].first + index - this.starts[k];
  }

  partOf(all: Float64Array): Float64Array {
    const part = new Float64Array(this.count);
    for (const [k, { first, length }] of this.runs.entries())
      part.set(all.subarray(first, first + length), this.starts[k]);
    return part;
  }
}

export class Matrices extends Space {
  private readonly matrices: { first: number; order: number }[] = [];

  readDeclaration(): void {
    for (let left = this.records.nextWhole(); left > 0; left--) {
      const order = this.records.nextWhole("order");
      const first = this.atLine(() => this.axis.place({ kind: "semidefinite", size: order }));
      this.count = this.matrices.push({ first, order });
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
