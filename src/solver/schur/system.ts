import type { Square } from "../../linalg/arena.ts";
import type { Engine } from "../../linalg/engine.ts";
import { addScaled, entrywise, type Vector } from "../../linalg/vector.ts";
import type { Barrier } from "../barrier.ts";
import type { Timings } from "../timings.ts";

/**
 * How well a system is solved. A "stale" solve may use M from an earlier point, and only steers a corrector.
 * A "step" is good enough for the iteration, and a "full" solve for the X that is returned.
 */
export type Accuracy = "stale" | "step" | "full";

/** Solves with M + D, the Schur matrix and the box's diagonal. */
export interface SchurSystem {
  /** The flops of an update, and of a stale solve. */
  readonly costs: { readonly update: number; readonly staleSolve: number };
  /** If not, correctors can centre the point but cannot keep up with a falling μ. */
  readonly staleSolvesAreClose: boolean;
  /** Moves to the barrier's current point. False if the matrix is too far from positive definite. */
  update(): boolean;
  solve(b: Vector, accuracy: Accuracy): Vector;
}

export interface SchurContext {
  readonly engine: Engine;
  readonly barrier: Barrier;
  readonly timings: Timings;
}

/** (M + D)·x at the barrier's current point, without M. */
export function multiplyMatrixFree(barrier: Barrier, x: Vector): Vector {
  const product = barrier.hessianProduct(x);
  addScaled(product, 1, entrywise(barrier.box.curvature(barrier.point), x));
  return product;
}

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
