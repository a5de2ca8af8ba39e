import type { Engine } from "../../linalg/engine.ts";
import { addScaled, entrywise, type Vector } from "../../linalg/vector.ts";
import type { Barrier } from "../cones/barrier.ts";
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
