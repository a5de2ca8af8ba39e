// What the methods, presolve and the checks ask of a cone K. The slack s lies in K, and x in its dual K*.
// f is a logarithmically homogeneous barrier of K*, so that the central path is s = −μ∇f(x).
import type { Engine } from "../linalg/engine.ts";
import type { Vector } from "../linalg/vector.ts";

/** One block. Unless it is a matrix, it is a product of cones of one kind, with one number for each row. */
export interface ConeShape {
  /** May be 0: files number their blocks, so an empty one keeps its place. */
  readonly order: number;
  /** The first row of each cone, and then the order. Absent if each row is a cone of its own, or in a matrix. */
  readonly starts?: Int32Array;
  /** A number for each cone, if its kind has one. */
  readonly parameters?: Float64Array;
}

interface AnyCone {
  /** As in "a second-order cone". */
  readonly name: string;
  /** The barrier's ν, so that μ = x's/ν. */
  degree(shape: ConeShape): number;
  /** Writes the e with e = −∇f(e), which is inside both K and K*, over zeros. */
  center(shape: ConeShape, e: Vector): void;
  /** The least t ≥ 0 for which s + te is in K, as max(0, −λ_min) is for a matrix. Without an interior, max |s_i|. */
  violation(shape: ConeShape, s: Vector, engine: Engine): number;
  /** Likewise for K*. */
  dualViolation(shape: ConeShape, x: Vector, engine: Engine): number;
}

/** Its Hessian is dense, so every method condenses it into the Schur matrix. */
export interface MatrixCone extends AnyCone {
  readonly storage: "matrix";
}

/** It may keep its rows in the Newton system, and nothing about it takes more than linear memory. */
export interface VectorCone extends AnyCone {
  readonly storage: "vector";
  /** Whether SDPA's blocks can express it. Dual scaling takes only such cones. */
  readonly isSymmetric: boolean;
  /** Set if a cone is kept when its first two rows are scaled by reciprocal factors, and not only by one for all rows. */
  readonly hasReciprocalRows?: boolean;
  /** The sign of each rank-one term in its `Hessian`. */
  readonly termSigns: readonly (1 | -1)[];
  /** Overwrites v with the nearest point of K. */
  project(shape: ConeShape, v: Vector): void;
  /** The longest step, up to `limit`, that keeps x in K* and s in K. */
  longestStep(shape: ConeShape, point: Pair, direction: Pair, limit: number, engine: Engine): number;
  /** Its scaling, which writes to the given arrays. */
  scaling(shape: ConeShape, hessian: Hessian, engine: Engine): Scaling;
  /** A t ≥ 0 for which s + te is surely in K, if each s_i is within its error. Absent where none can be proved. */
  provenViolation?(shape: ConeShape, s: Vector, errors: Vector): number;
}

export type Cone = MatrixCone | VectorCone;

export interface Pair {
  readonly x: Vector;
  readonly s: Vector;
}

/** H = Diag(diagonal) + Σ_k ±u_k·u_k' on the rows of each cone, where u_k is that cone's part of `terms[k]`. */
export interface Hessian {
  readonly diagonal: Vector;
  readonly terms: readonly Vector[];
}

/** The central path, linearised at a point as Δs + H·Δx = −d. */
export interface Scaling {
  /** s'(∇²f(x))⁻¹s at that point, which is νμ² on the path. */
  readonly squaredNorm: number;
  /** Writes an H with Hx = s, which is μ∇²f(x) on the path. False unless the point is interior. */
  update(point: Pair): boolean;
  /** Writes d = s + target·∇f(x) + the second-order term that the predictor's direction leaves. */
  corrector(point: Pair, target: number, predictor: Pair, d: Vector): void;
}

const NO_CONES = new Int32Array(1);

/** The first row of each cone, and then the order, for a kind whose cones have several rows. */
export function startsOf({ starts = NO_CONES }: ConeShape): Int32Array {
  return starts;
}
