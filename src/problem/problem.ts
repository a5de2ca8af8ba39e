import type { ConeShape } from "../cones/cone.ts";
import type { BlockKind } from "../cones/registry.ts";

/**
 * A conic program as plain, immutable data, in the guide's form:
 *
 *     primal   min C•X   subject to  A_i•X = b_i,  X ⪰ 0
 *     dual     max b'y   subject to  S = C − Σ y_i A_i ⪰ 0
 *
 * Block by block, S ⪰ 0 means that S is in the block's cone, and X ⪰ 0 that X is in its dual.
 */
export interface Problem<Kind extends BlockKind = BlockKind> {
  readonly b: Float64Array;
  readonly blocks: readonly Block<Kind>[];
  /** The user's objective is `objectiveSign · b'y`: −1 for an SDPA file, whose x is −y. */
  readonly objectiveSign: 1 | -1;
  /** An upper bound on tr X over the feasible set, where known. With it every y yields a proven bound. */
  readonly traceBound?: number;
  /** Set if it stands for a model or a conic file, whose own terms it is then judged in. Not for the library's users. */
  readonly source?: Source;
}

export interface Source {
  /** The user's objective is ±(b'y + constant). */
  readonly constant: number;
  /** What 1 in the user's objective is in b'y. */
  readonly unit: number;
  /** Whether the data are meant to their last digit, as a model's are. A file's are if it prints them so. */
  readonly isExact: boolean;
}

/** The two kinds of block in an SDPA file, which are all that the library's users see. */
export type SdpaKind = "semidefinite" | "diagonal";
export type SdpaProblem = Problem<SdpaKind>;
export type SdpaBlock = Block<SdpaKind>;

export interface BlockShape<Kind extends BlockKind = BlockKind> extends ConeShape {
  readonly kind: Kind;
}

/**
 * One diagonal block of C and of every A_i. Matrix 0 is C and matrix i is A_i, for i = 1…m.
 *
 * Entry k puts `value[k]` at (`row[k]`, `column[k]`) of `matrix[k]`, and at its mirror image. Rows and
 * columns count from 0, with row ≤ column. Entries are sorted by matrix, row and column; none is zero,
 * and no position repeats. A matrix is the sum of its entries and its rank-one terms. Any block but a semidefinite
 * one is a vector, and its entries have row = column.
 */
export interface Block<Kind extends BlockKind = BlockKind> extends BlockShape<Kind> {
  readonly matrix: Int32Array;
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
  /** Sorted by matrix; empty unless the block is semidefinite. */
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
