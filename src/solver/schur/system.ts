import type { Square } from "../../linalg/arena.ts";
import type { Engine } from "../../linalg/engine.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Timings } from "../timings.ts";

/**
 * How well a system is solved. A "stale" solve may use M from an earlier point, and only steers a corrector.
 * A "step" is good enough for the iteration, and a "full" solve for the X that is returned.
 */
export type Accuracy = "stale" | "step" | "full";

/** Solves with the Schur matrix. */
export interface SchurSystem {
  /** The flops of an update, and of a stale solve. */
  readonly costs: { readonly update: number; readonly staleSolve: number };
  /** If not, correctors can centre the point but cannot keep up with a falling μ. */
  readonly staleSolvesAreClose: boolean;
  /** Moves to the operator's current point. False if the matrix is too far from positive definite. */
  update(): boolean;
  solve(b: Vector, accuracy: Accuracy): Vector;
}

/** A smaller M is factored in no time, so it is always taken as dense. */
export const SMALLEST_SPARSE_ORDER = 300;

/** A term weight·aa' of M. One of infinite weight is an equation a'd = 0, which every solution d keeps. */
export interface Term {
  readonly indices: Uint32Array;
  readonly values: Vector;
  readonly weight: number;
}

/** All of M, or what is left without its `terms`. */
export type HessianPart = "whole" | "sparse";

/** The Schur matrix M at a method's current point, as the ways of solving with it see it. */
export interface SchurOperator {
  readonly m: number;
  /** The flops of assembling M, and of a product with it. */
  readonly costs: { readonly hessian: number; readonly hessianProduct: number };
  /** The point, on which the ranks of a parallel solve must agree. */
  readonly point: Vector;
  readonly equations?: { readonly rows: readonly Term[] };
  /** The terms that would each fill much of M. Their patterns and their weights' signs never change. */
  terms?(): Term[];
  /** Sets of constraints that meet in the rest of M, each ascending. */
  couplings(): Uint32Array[];
  /** Adds rows 0…j of each column first ≤ j < last to column j − first of the target. */
  addHessianColumns(first: number, last: number, target: Square, part?: HessianPart): void;
  /** M·x, without M. */
  hessianProduct(x: Vector): Vector;
}

export interface SchurContext<Operator = SchurOperator> {
  readonly engine: Engine;
  readonly operator: Operator;
  readonly timings: Timings;
}
