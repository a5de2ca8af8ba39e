/**
 * The one form that models, SeDuMi files and CBF files take, as plain, immutable data:
 *
 *     minimize or maximize  c'x + c₀   subject to  x ∈ K,  Ax + h ∈ L
 *
 * K and L are products of cones, which take consecutive scalars of x and consecutive rows of Ax + h.
 */
export interface ConicForm {
  readonly sense: Sense;
  /** K. */
  readonly unknowns: readonly Cone[];
  /** L. */
  readonly constraints: readonly Cone[];
  /**
   * Term k adds `value[k]` times the unknown `column[k]` to `row[k]`. The row may be OBJECTIVE, and the column
   * CONSTANT. Terms come in any order, none is zero, and those at one place add up.
   */
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
}

export type Sense = "minimize" | "maximize";

/** The row of c and c₀. */
export const OBJECTIVE = -1;
/** The column of h and c₀. */
export const CONSTANT = -1;

/**
 * "second-order" is (t, x) with t ≥ ‖x‖, and "rotated" is (u, v, x) with 2uv ≥ ‖x‖² and u, v ≥ 0.
 * The scalars of "semidefinite" are the entries of one triangle, unscaled, at their `packedIndex`.
 * "exponential" is the closure of the (x, y, z) with y·exp(x/y) ≤ z and y > 0.
 * "power" is (x, y, z) with x^α·y^(1−α) ≥ |z| and x, y ≥ 0.
 */
export type ConeKind =
  | "free"
  | "zero"
  | "nonnegative"
  | "nonpositive"
  | "second-order"
  | "rotated"
  | "semidefinite"
  | "exponential"
  | "dual-exponential"
  | "power"
  | "dual-power";

export interface Cone {
  readonly kind: ConeKind;
  /** The order of a semidefinite cone, and the length of any other: 3 for an exponential or a power cone. */
  readonly size: number;
  /** The α of a power cone or its dual, strictly between 0 and 1. */
  readonly exponent?: number;
}

export function scalarCount({ kind, size }: Cone): number {
  return kind === "semidefinite" ? (size * (size + 1)) / 2 : size;
}

/** Where (i, j) and (j, i) are among a semidefinite cone's scalars: (0,0), (0,1), (1,1), (0,2) and so on. */
export function packedIndex(i: number, j: number): number {
  return i <= j ? (j * (j + 1)) / 2 + i : (i * (i + 1)) / 2 + j;
}

/** The j ≥ i of a packed index. */
export function packedColumn(index: number): number {
  return Math.floor((Math.sqrt(8 * index + 1) - 1) / 2);
}

/** All n² entries of the symmetric matrix whose scalars start at `first`. */
export function unpacked(scalars: Float64Array, first: number, order: number): Float64Array {
  const matrix = new Float64Array(order * order);
  for (let j = 0, k = first; j < order; j++) {
    for (let i = 0; i <= j; i++) matrix[j * order + i] = matrix[i * order + j] = scalars[k++];
  }
  return matrix;
}
