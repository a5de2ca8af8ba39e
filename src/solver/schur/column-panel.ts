import type { Square } from "../../linalg/arena.ts";
import type { SchurContext, SchurOperator } from "./system.ts";

/** A few columns of the upper triangle of M at a time, for systems that keep M elsewhere. */
export class ColumnPanel {
  readonly width: number;
  /** Column j of the panel starts at j·m. Whoever reads an entry must zero it. */
  readonly entries: Float64Array;
  private readonly operator: SchurOperator;
  private readonly target: Square;

  constructor({ engine, operator }: SchurContext, width: number) {
    this.width = width;
    this.operator = operator;
    this.entries = engine.arena.doubles(width * operator.m);
    this.target = { address: this.entries.byteOffset, stride: 8 * operator.m };
  }

  /** Fills the panel with the columns from `first` on, and gives the end of their range. */
  assemble(first: number): number {
    const { m } = this.operator;
    const last = Math.min(m, first + this.width);
    this.operator.addHessianColumns(first, last, this.target);
    return last;
  }
}
