import type { ConicBuilder } from "../../conic/builder.ts";
import { type Cone, packedIndex } from "../../conic/form.ts";
import { countBelow } from "../../problem/entries.ts";
import { InputError } from "../../problem/errors.ts";
import { entryCount, type SedumiData } from "./data.ts";

type Part = "real" | "imaginary";
type Visit = (column: number, weight: number) => void;

/** The entries that a cone's first ones bound. The first ones are real. */
const FIRST_COMPLEX: Partial<Record<Cone["kind"], number>> = { free: 0, "second-order": 1, rotated: 2 };

/**
 * SeDuMi's x as columns of the conic form. It has all n² entries of a matrix. Two mirror images are one unknown
 * here, so their coefficients add up, which is to take the symmetric part of the data. A Hermitian matrix is
 * P + Q + i(R − R') for any real [P R'; R Q] ⪰ 0 (Wang, 2023). Another complex entry lengthens its cone by one.
 */
export class Unknowns {
  private readonly cones: readonly Cone[];
  private readonly builder: ConicBuilder;
  /** Where each cone starts in SeDuMi's x, and in the conic form. */
  private readonly starts = [0];
  private readonly columns: number[] = [];
  private readonly hermitian = new Set<number>();
  private readonly imaginaryColumns = new Map<number, number>();

  constructor({ cones, complex }: SedumiData, builder: ConicBuilder) {
    this.cones = cones;
    this.builder = builder;
    const entries = [...complex.entries].sort((a, b) => a - b);
    let matrices = 0;
    for (const [k, cone] of cones.entries()) {
      const [start, end] = [this.starts[k], this.starts[k] + entryCount(cone)];
      const own = entries.slice(countBelow(entries, start), countBelow(entries, end));
      if (own[0] < start + (FIRST_COMPLEX[cone.kind] ?? Infinity))
        throw new InputError(
          `K.xcomplex has ${own[0] + 1}, but that unknown has a sign, so it must be real.`,
        );
      if (cone.kind === "semidefinite" && complex.matrices.has(matrices++)) this.hermitian.add(k);
      const first = builder.addUnknowns({
        ...cone,
        size: this.hermitian.has(k) ? 2 * cone.size : cone.size + own.length,
      });
      for (const [at, entry] of own.entries()) this.imaginaryColumns.set(entry, first + cone.size + at);
      this.columns.push(first);
      this.starts.push(end);
    }
  }

  /** Adds to a row the real part of (re + i·im) times this entry of x. */
  addRealPart(row: number, entry: number, re: number, im: number): void {
    if (re !== 0) this.visit(entry, "real", (column, weight) => this.builder.add(row, column, weight * re));
    if (im !== 0)
      this.visit(entry, "imaginary", (column, weight) => this.builder.add(row, column, -weight * im));
  }

  /** One part of x, from the form's. */
  spread(values: Float64Array, part: Part): Float64Array {
    const x = new Float64Array(this.starts[this.cones.length]);
    let entry = 0;
    const add: Visit = (column, weight) => {
      x[entry] += weight * values[column];
    };
    for (; entry < x.length; entry++) this.visit(entry, part, add);
    return x;
  }

  /** Visits the columns whose sum is one part of an entry. */
  private visit(entry: number, part: Part, visit: Visit): void {
    const k = countBelow(this.starts, entry + 1) - 1;
    const { kind, size: n } = this.cones[k];
    const [first, index] = [this.columns[k], entry - this.starts[k]];
    if (kind !== "semidefinite") {
      const column = part === "real" ? first + index : this.imaginaryColumns.get(entry);
      if (column !== undefined) visit(column, 1);
      return;
    }
    const [i, j] = [index % n, Math.floor(index / n)];
    if (part === "real") visit(first + packedIndex(i, j), 1);
    if (!this.hermitian.has(k)) return;
    if (part === "real") visit(first + packedIndex(n + i, n + j), 1);
    else if (i !== j) {
      visit(first + packedIndex(n + i, j), 1);
      visit(first + packedIndex(n + j, i), -1);
    }
  }
}
