/**
 * A semidefinite program as plain, immutable data, in the guide's form:
 *
 *     primal   min C•X   subject to  A_i•X = b_i,  X ⪰ 0
 *     dual     max b'y   subject to  S = C − Σ y_i A_i ⪰ 0
 */
export interface Problem {
  readonly b: Float64Array;
  readonly blocks: readonly Block[];
  /** The user's objective is `objectiveSign · b'y`: −1 for an SDPA file, whose x is −y. */
  readonly objectiveSign: 1 | -1;
  /** An upper bound on tr X over the feasible set, where known. With it every y yields a proven bound. */
  readonly traceBound?: number;
}

export type BlockKind = "semidefinite" | "diagonal";

export interface BlockShape {
  readonly kind: BlockKind;
  /** May be 0: files number their blocks, so an empty one keeps its place. */
  readonly order: number;
}

/**
 * One diagonal block of C and of every A_i. Matrix 0 is C and matrix i is A_i, for i = 1…m.
 *
 * Entry k puts `value[k]` at (`row[k]`, `column[k]`) of `matrix[k]`, and at its mirror image. Rows and
 * columns count from 0, with row ≤ column. Entries are sorted by matrix, row and column; none is zero,
 * and no position repeats. A matrix is the sum of its entries and its rank-one terms.
 */
export interface Block extends BlockShape {
  readonly matrix: Int32Array;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
  /** Sorted by matrix; empty in a diagonal block. */
  readonly rankOne: readonly RankOneTerm[];
}

/** The term `scale · vector · vector'`, kept as such so that an all-ones matrix costs n numbers, not n². */
export interface RankOneTerm {
  readonly matrix: number;
  readonly scale: number;
  readonly vector: Float64Array;
}

/** A block-diagonal matrix: all n² entries of each semidefinite block, the n diagonal ones otherwise. */
export type BlockMatrix = readonly Float64Array[];

export interface Solution {
  readonly y: Float64Array;
  readonly X: BlockMatrix;
  readonly S: BlockMatrix;
}
