import type { Engine } from "../../linalg/engine.ts";
import type { BlockShape } from "../../problem/problem.ts";
import { storedLength } from "../../problem/shapes.ts";
import { Arithmetic, type Numbers, PRECISE_COST } from "./arithmetic.ts";

/** A task is a run of blocks with about this many flops in a product, or this many columns of a larger block. */
const SHARE = { flops: 1e5, columns: 64, preciseColumns: 16 };

/** The orders of the blocks, where each inequality is a block of its own. */
function ordersOf(shapes: readonly BlockShape[]): number[] {
  return shapes.flatMap(({ kind, order }) => (kind === "diagonal" ? Array<number>(order).fill(1) : order));
}

/** For each task: its first and last block, and its first and last column in them. */
function sharesOf(orders: readonly number[], columns: number): number[] {
  const shares: number[] = [];
  for (let first = 0, last = 0; first < orders.length; first = last) {
    const order = orders[first];
    if (order > columns) {
      for (let j = 0; j < order; j += columns) shares.push(first, first + 1, j, j + columns);
      last++;
      continue;
    }
    for (let flops = 0; flops < SHARE.flops && orders[last] <= columns; last++)
      flops += 2 * orders[last] ** 3 + 100;
    shares.push(first, last, 0, columns);
  }
  return shares;
}

/** Dense block-diagonal matrices of one shape, in doubles or in double-doubles. */
export class Algebra extends Arithmetic {
  readonly orders: readonly number[];
  /** The address of the table of blocks that the kernels read. */
  readonly blocks: number;
  /** The flops in a product of two matrices. */
  readonly productFlops: number;
  readonly identity: Numbers;
  private readonly length: number;
  private readonly shares: Uint32Array;
  private readonly spare: readonly [Numbers, Numbers];

  constructor(engine: Engine, shapes: readonly BlockShape[], precise: boolean) {
    super(engine, precise);
    const orders = ordersOf(shapes);
    const table = engine.arena.integers(2 * orders.length);
    this.orders = orders;
    this.length = shapes.reduce((sum, shape) => sum + storedLength(shape), 0);
    this.blocks = table.byteOffset;
    this.shares = engine.arena.integersFrom(sharesOf(orders, precise ? SHARE.preciseColumns : SHARE.columns));
    this.productFlops = (precise ? PRECISE_COST : 1) * orders.reduce((sum, n) => sum + 2 * n ** 3 + 100, 0);
    this.spare = [this.matrix(), this.matrix()];
    this.identity = this.matrix();
    for (let k = 0, offset = 0; k < orders.length; offset += orders[k++] ** 2) {
      table[2 * k] = orders[k];
      table[2 * k + 1] = offset;
      for (let i = 0; i < orders[k]; i++) this.identity[this.width * (offset + i * (orders[k] + 1))] = 1;
    }
  }

  matrix(): Numbers {
    return this.vector(this.length);
  }

  /** C −= A·B. */
  subtractProduct(c: Numbers, a: Numbers, b: Numbers): Numbers {
    const operands = [a.byteOffset, b.byteOffset, c.byteOffset] as const;
    this.engine.share("subtractBlockProduct", ...this.job, ...operands);
    return c;
  }

  /** C += weight·sym(A·B), where sym(Z) = (Z + Z')/2. */
  addSymmetricProduct(c: Numbers, weight: number, a: Numbers, b: Numbers): Numbers {
    return this.addSymmetricPart(c, -weight, this.subtractProduct(this.clear(this.spare[0]), a, b));
  }

  /** C += weight·sym(A). */
  addSymmetricPart(c: Numbers, weight: number, a: Numbers): Numbers {
    const { engine, precise, orders, blocks } = this;
    engine.kernels.addSymmetricPart(precise, orders.length, blocks, weight, a.byteOffset, c.byteOffset);
    return c;
  }

  /** It leaves the Cholesky factor in the first spare matrix. */
  isDefinite(s: Numbers): boolean {
    const { engine, precise, orders, blocks, spare } = this;
    return Boolean(
      engine.kernels.factorBlocks(precise, orders.length, blocks, s.byteOffset, spare[0].byteOffset),
    );
  }

  /** W = S⁻¹. False if S is not positive definite. */
  invert(w: Numbers, s: Numbers): boolean {
    const { engine } = this;
    const [factor, inverse] = this.spare;
    if (!this.isDefinite(s)) return false;
    engine.share(
      "divideBlocks",
      ...this.job,
      factor.byteOffset,
      this.set(inverse, 1, this.identity).byteOffset,
    );
    this.addSymmetricPart(this.clear(w), 1, inverse);
    return true;
  }

  /** For each of two points, the longest step along its direction, up to `limit`, that keeps it definite. */
  longestSteps(limit: number, ...rays: (readonly [point: Numbers, direction: Numbers])[]): number[] {
    const { engine, precise, orders, blocks } = this;
    return engine.arena.scoped(() => {
      const addresses = rays.flatMap((ray, k) => [...ray, this.spare[k]].map(({ byteOffset }) => byteOffset));
      const steps = engine.arena.doubles(rays.length);
      // biome-ignore format: one line for each operand
      engine.share(
        "findLongestSteps", rays.length, this.productFlops, precise, orders.length, blocks,
        limit, engine.arena.integersFrom(addresses).byteOffset, steps.byteOffset,
      );
      return [...steps];
    });
  }

  private get job(): readonly [
    tasks: number,
    flops: number,
    precise: boolean,
    shares: number,
    blocks: number,
  ] {
    return [this.shares.length / 4, this.productFlops, this.precise, this.shares.byteOffset, this.blocks];
  }
}
