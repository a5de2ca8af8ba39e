import type { Engine } from "../../linalg/engine.ts";
import { countBelow } from "../../problem/entries.ts";

/** Sparse vectors in compressed form: vector k belongs to matrix `owner[k]`, and owners ascend. */
export interface Compressed {
  readonly owner: ArrayLike<number>;
  /** Vector k has entries start[k]…start[k+1]. */
  readonly start: ArrayLike<number>;
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** The data matrices of one cone as sparse vectors in the arena: the maps A and A'. */
export class SparseVectors implements Compressed {
  readonly owner: Uint32Array;
  readonly start: Uint32Array;
  readonly indices: Uint32Array;
  readonly values: Float64Array;
  readonly addresses: readonly [owner: number, start: number, indices: number, values: number];
  private readonly engine: Engine;

  constructor(engine: Engine, data: Compressed) {
    const { arena } = engine;
    this.engine = engine;
    this.owner = arena.integersFrom(data.owner);
    this.start = arena.integersFrom(data.start);
    this.indices = arena.integersFrom(data.indices);
    this.values = arena.doublesFrom(data.values);
    this.addresses = [
      this.owner.byteOffset,
      this.start.byteOffset,
      this.indices.byteOffset,
      this.values.byteOffset,
    ];
  }

  /** How many vectors belong to matrices before this one. */
  countBefore(matrix: number): number {
    return countBelow(this.owner, matrix);
  }

  /** out = Σ weights[owner]·vector. */
  combine(weights: Float64Array, out: Float64Array): void {
    const { kernels } = this.engine;
    const [owner, start, indices, values] = this.addresses;
    kernels.clear(out.length, out.byteOffset);
    kernels.combineVectors(
      this.owner.length,
      owner,
      start,
      indices,
      values,
      weights.byteOffset,
      out.byteOffset,
    );
  }

  /** out[owner] += vector·x, for the first `count` vectors. */
  addDots(count: number, x: Float64Array, out: Float64Array): void {
    const [owner, start, indices, values] = this.addresses;
    this.engine.kernels.dotVectors(count, owner, start, indices, values, x.byteOffset, out.byteOffset);
  }
}
