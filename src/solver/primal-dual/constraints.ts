import type { Square } from "../../linalg/arena.ts";
import type { Algebra } from "./algebra.ts";
import { type Numbers, PRECISE_COST } from "./arithmetic.ts";
import type { Pieces } from "./pieces.ts";

/** The columns of M in one task. */
const BATCH = 4;

/** The numbers that one thread needs to assemble M. */
export function assemblyNumbers(largestOrder: number): number {
  return 8 * Math.ceil((5 * largestOrder ** 2) / 8);
}

/** The maps A and A', and the Schur matrix that they make, in an algebra's precision. */
export class Constraints {
  readonly m: number;
  readonly assemblyFlops: number;
  private readonly algebra: Algebra;
  private readonly pieces: Pieces;
  private readonly data: number;
  private readonly work: Numbers;

  constructor(algebra: Algebra, pieces: Pieces) {
    const { arena, threads } = algebra.engine;
    const { firstPiece, owner, block, start, pivot, other, value, byOwner } = pieces;
    const address = (list: ArrayLike<number>): number => arena.integersFrom(list).byteOffset;
    this.algebra = algebra;
    this.pieces = pieces;
    this.m = byOwner.start.length - 1;
    this.assemblyFlops = (algebra.precise ? PRECISE_COST : 1) * pieces.assemblyFlops;
    this.data = address([
      algebra.blocks,
      ...[firstPiece, owner, block, start, pivot, other].map(address),
      arena.doublesFrom(value).byteOffset,
      ...[byOwner.start, byOwner.members].map(address),
    ]);
    this.work = algebra.vector(threads * assemblyNumbers(algebra.orders.reduce((a, b) => Math.max(a, b), 0)));
  }

  /** y += weight·A(X). */
  addProducts(y: Numbers, weight: number, X: Numbers): Numbers {
    const { engine, precise } = this.algebra;
    engine.kernels.addConstraintProducts(
      precise,
      this.pieces.owner.length,
      this.data,
      weight,
      X.byteOffset,
      y.byteOffset,
    );
    return y;
  }

  /** S += weight·A'y. */
  addCombination(S: Numbers, weight: number, y: Numbers): Numbers {
    const { engine, precise } = this.algebra;
    engine.kernels.addConstraints(
      precise,
      this.pieces.owner.length,
      this.data,
      weight,
      y.byteOffset,
      S.byteOffset,
    );
    return S;
  }

  /** Adds A_i • X·A_j·W to row i of column j − first of the target, for i ≤ j and first ≤ j < last. */
  addSchurColumns(X: Numbers, W: Numbers, first: number, last: number, target: Square): void {
    const { engine, precise } = this.algebra;
    const { work } = this;
    // biome-ignore format: one line for each operand
    engine.share(
      "addPrimalDualColumns", Math.ceil((last - first) / BATCH), (this.assemblyFlops * (last - first)) / this.m,
      precise, BATCH, first, last,
      this.data, X.byteOffset, W.byteOffset, work.byteOffset, work.byteLength / engine.threads,
      target.address, target.stride,
    );
  }

  /** The constraints of each block. */
  couplings(): Uint32Array[] {
    const { firstPiece } = this.pieces;
    const owner = Uint32Array.from(this.pieces.owner);
    return firstPiece.slice(1).map((end, k) => owner.subarray(firstPiece[k], end));
  }
}
