import type { Hessian, VectorCone } from "../../cones/cone.ts";
import { vectorConeOf } from "../../cones/registry.ts";
import type { Engine } from "../../linalg/engine.ts";
import { countBelow } from "../../problem/entries.ts";
import type { Block } from "../../problem/problem.ts";

/** A vector block among the rows. */
export interface RowBlock {
  readonly block: Block;
  readonly cone: VectorCone;
  readonly firstRow: number;
  /** In the arena. Whoever scales the cone writes it. */
  readonly hessian: Hessian;
  /** The number of its cones of several rows, and the address of their `starts`. */
  readonly cones: number;
  readonly starts: number;
}

/**
 * The rows of A' that belong to some vector blocks, with each block's Hessian H. The vectors that it takes are in the
 * arena, and with `precise` are double-doubles.
 */
export class VectorRows {
  readonly blocks: readonly RowBlock[];
  readonly count: number;
  readonly precise: boolean;
  /** Compressed by rows. The indices are those of y. */
  readonly start: Uint32Array;
  readonly indices: Uint32Array;
  readonly values: Float64Array;
  private readonly engine: Engine;

  constructor(engine: Engine, blocks: readonly Block[], precise: boolean) {
    const { arena } = engine;
    let count = 0;
    this.engine = engine;
    this.precise = precise;
    this.blocks = blocks.map((block) => {
      const cone = vectorConeOf(block);
      const { order, starts = [0] } = block;
      const hessian = {
        diagonal: arena.doubles(order),
        terms: cone.termSigns.map(() => arena.doubles(order)),
      };
      count += order;
      const firstRow = count - order;
      return {
        block,
        cone,
        firstRow,
        hessian,
        cones: starts.length - 1,
        starts: arena.integersFrom(starts).byteOffset,
      };
    });
    this.count = count;
    this.start = arena.integers(count + 1);
    const entries = blocks.reduce((sum, { matrix }) => sum + matrix.length - countBelow(matrix, 1), 0);
    this.indices = arena.integers(entries);
    this.values = arena.doubles(entries);
    for (const each of this.blocks) arena.scoped(() => this.append(each));
  }

  /** y += weight·Ax. */
  addProducts(y: Float64Array, weight: number, x: Float64Array): void {
    this.engine.kernels.addRowProducts(...this.operands, weight, x.byteOffset, y.byteOffset);
  }

  /** s += weight·A'y. */
  addCombination(s: Float64Array, weight: number, y: Float64Array): void {
    this.engine.kernels.addRowCombination(...this.operands, weight, y.byteOffset, s.byteOffset);
  }

  /** s += Hx. */
  addHessianProduct(s: Float64Array, x: Float64Array): void {
    const { precise } = this;
    const { kernels } = this.engine;
    for (const { block, cone, firstRow, hessian, cones, starts } of this.blocks) {
      const offset = (precise ? 16 : 8) * firstRow;
      const vectors = [x.byteOffset + offset, s.byteOffset + offset] as const;
      kernels.addDiagonalProduct(precise, block.order, hessian.diagonal.byteOffset, ...vectors);
      for (const [k, u] of hessian.terms.entries())
        kernels.addRankOneProducts(precise, cones, starts, cone.termSigns[k], u.byteOffset, ...vectors);
    }
  }

  private get operands(): readonly [
    precise: boolean,
    rows: number,
    start: number,
    indices: number,
    values: number,
  ] {
    return [this.precise, this.count, this.start.byteOffset, this.indices.byteOffset, this.values.byteOffset];
  }

  private append({ block: { order, matrix, row, value }, firstRow }: RowBlock): void {
    const { arena, kernels } = this.engine;
    const first = countBelow(matrix, 1);
    const [matrices, rows] = [matrix, row].map((list) => arena.integersFrom(list.subarray(first)).byteOffset);
    const values = arena.doublesFrom(value.subarray(first)).byteOffset;
    const lists = [
      this.start.byteOffset + 4 * firstRow,
      this.indices.byteOffset,
      this.values.byteOffset,
    ] as const;
    kernels.compressRows(order, row.length - first, matrices, rows, values, ...lists);
  }
}
