import type { Square } from "../../linalg/arena.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Barrier } from "../cones/barrier.ts";
import type { SchurContext } from "./system.ts";

/** A few columns of the upper triangle of M + D at a time, for systems that keep M elsewhere. */
export class ColumnPanel {
  readonly width: number;
  /** Column j of the panel starts at j·m. Whoever reads an entry must zero it. */
  readonly entries: Float64Array;
  private readonly barrier: Barrier;
  private readonly target: Square;

  constructor({ engine, barrier }: SchurContext, width: number) {
    this.width = width;
    this.barrier = barrier;
    this.entries = engine.arena.doubles(width * barrier.m);
    this.target = { address: this.entries.byteOffset, stride: 8 * barrier.m };
  }

  /** Fills the panel with the columns from `first` on, and gives the end of their range. */
  assemble(first: number, curvature: Vector): number {
    const { m } = this.barrier;
    const last = Math.min(m, first + this.width);
    this.barrier.addHessianColumns(first, last, this.target);
    for (let j = first; j < last; j++) this.entries[(j - first) * m + j] += curvature[j];
    return last;
  }
}
