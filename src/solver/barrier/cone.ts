import type { Square } from "../../linalg/arena.ts";
import type { Engine } from "../../linalg/engine.ts";
import type { BlockMatrix } from "../../problem/problem.ts";
import type { HessianPart, Term } from "../schur/system.ts";

/**
 * What the cones of one problem share. They all write the slack as S = Σ_k weights[k]·A_k, over m + 2
 * matrices: the constraints A_0…A_{m−1}, then A_m = −I, whose variable is r, and last A_{m+1} = C.
 */
export interface Workspace {
  readonly engine: Engine;
  readonly m: number;
  /** The argument of a cone's methods: −v and 1 for a point, −d and 0 for a direction. */
  readonly weights: Float64Array;
  /** Where the methods that yield a number for each matrix add it. */
  readonly output: Float64Array;
  /** The address of room for a Square of the largest block's order. */
  readonly square: number;
  /** The address of `bytesPerThread` bytes for each thread. */
  readonly perThread: number;
  readonly bytesPerThread: number;
  readonly lanczosBasis: number;
}

/** The cost of a cone's operations, in flops at the speed of matrix multiplication. */
export interface Costs {
  /** One corrector step's factorisation, gradient and step length. */
  readonly corrector: number;
  /** The inverse and the assembly of M. */
  readonly hessian: number;
  readonly hessianProduct: number;
}

export type Point = "current" | "trial";

/** One block of S, or several. It keeps two points: the current one, and a trial one that may replace it. */
export interface Cone {
  /** The barrier's degree: a matrix's order, and 2 for a second-order cone. */
  readonly order: number;
  readonly costs: Costs;
  /** Sets of constraints that this cone couples in M, each ascending, apart from its `terms`. */
  couplings(): Iterable<Uint32Array>;
  /** Those that would each fill much of M. */
  terms?(): Term[];

  /** Moves the trial point to `weights`. Gives ln det S there, or −∞ if S is not positive definite. */
  tryPoint(): number;
  acceptTrial(): void;
  /** The largest eigenvalue of S⁻¹·ΔS for the direction `weights`; rough if it is below `floor`. */
  largestRatio(at: Point, floor: number): number;

  /** output += A(W), with W = S⁻¹. Unless `hessianFollows`, only as much of W as that needs is formed. */
  addGradient(hessianFollows: boolean): void;
  /** Adds A_i • W·A_j·W to row i of column j − first of the target, for i ≤ j and first ≤ j < last. */
  addHessianColumns(first: number, last: number, target: Square, part: HessianPart): void;
  /** output += M·weights. */
  addHessianProduct(): void;
  /** output += a positive estimate of M's diagonal. */
  addHessianDiagonal(): void;

  /** μ·W·(identity·S + Σ weights_k·A_k)·W, for each of its blocks. */
  primal(mu: number, identity: number): BlockMatrix;
}
