import type { Square } from "../../linalg/arena.ts";
import { groupBy } from "../../problem/entries.ts";
import type { Block, BlockMatrix } from "../../problem/problem.ts";
import type { Cone, Costs, Point, Workspace } from "./cone.ts";

/** Up to this order, steering a block's own kernels takes longer than they do. */
const LARGEST_ORDER = 6;

/** The columns of M in one task. */
const BATCH = 8;

export function isSmall({ kind, order, rankOne }: Block): boolean {
  return kind === "semidefinite" && order <= LARGEST_ORDER && rankOne.length === 0;
}

function packedLength(order: number): number {
  return 2 * Math.ceil((order * (order + 1)) / 4);
}

/** Of the entry in row i and column j ≤ i. */
function packed(i: number, j: number): number {
  return (i * (i + 1)) / 2 + j;
}

function countConstraints({ matrix }: Block): number {
  let count = 0;
  for (let e = 0; e < matrix.length; e++) if (matrix[e] > 0 && matrix[e] !== matrix[e - 1]) count++;
  return count;
}

/** S and its factor, which becomes K once it is inverted. */
interface Slack {
  readonly s: Float64Array;
  readonly factor: Float64Array;
}

/** All the small semidefinite blocks, laid out as kernels/assembly/cones/small-blocks.ts describes. */
export class SmallBlocksCone implements Cone {
  readonly order: number;
  readonly costs: Costs;
  private readonly workspace: Workspace;
  private readonly orders: readonly number[];
  private readonly table: Uint32Array;
  /** For each piece. A block has its constraints in order, then −I and C. */
  private readonly owners: Uint32Array;
  private readonly byOwner: readonly [start: number, owned: number];
  private readonly w: Float64Array;
  private readonly direction: Float64Array;
  private readonly image: Float64Array;
  private current: Slack;
  private trial: Slack;
  private isInverted = false;

  constructor(workspace: Workspace, blocks: readonly Block[]) {
    const { arena } = workspace.engine;
    const counts = blocks.map((block) => countConstraints(block) + 2);
    const total = (each: (order: number, pieces: number) => number): number =>
      blocks.reduce((sum, { order }, k) => sum + each(order, counts[k]), 0);
    const matrix = (): Float64Array => arena.doubles(total(packedLength));
    this.workspace = workspace;
    this.orders = blocks.map(({ order }) => order);
    this.order = total((n) => n);
    this.table = arena.integers(4 * (blocks.length + 1));
    this.owners = arena.integers(total((_, pieces) => pieces));
    const data = total((n, pieces) => packedLength(n) * pieces);
    this.byOwner = this.layOut(blocks, counts, arena.doubles(data + 2));
    [this.w, this.direction, this.image] = [matrix(), matrix(), matrix()];
    [this.current, this.trial] = [0, 1].map(() => ({ s: matrix(), factor: matrix() }));
    const pass = 3 * data + 20 * this.owners.length;
    const sandwich = (n: number): number => 40 * n ** 3;
    this.costs = {
      corrector: 3 * pass + total((n) => 60 * n ** 3),
      hessian: total((n, pieces) => pieces * (sandwich(n) + pieces * (packedLength(n) + 8))),
      hessianProduct: 2 * pass + total(sandwich),
    };
  }

  couplings(): Uint32Array[] {
    return this.orders.map((_, k) => this.owners.subarray(this.table[4 * k + 3], this.table[4 * k + 7] - 2));
  }

  tryPoint(): number {
    const { s, factor } = this.trial;
    const { image } = this;
    if (!this.kernels.factorSmall(...this.blocks, this.combine(s), factor.byteOffset, image.byteOffset))
      return -Infinity;
    return -Math.log(image[0]) - image[1] * Math.LN2;
  }

  acceptTrial(): void {
    [this.current, this.trial] = [this.trial, this.current];
    this.isInverted = false;
  }

  largestRatio(at: Point, floor: number): number {
    return this.kernels.largestSmallRatio(
      ...this.blocks,
      this[at].s.byteOffset,
      this.combine(this.direction),
      floor,
    );
  }

  addGradient(): void {
    this.inverseFactor();
    this.addProducts(this.w);
  }

  addHessianColumns(first: number, last: number, target: Square): void {
    this.addColumns(first, last, false, target);
  }

  addHessianProduct(): void {
    this.addProducts(this.sandwich(0));
  }

  addHessianDiagonal(): void {
    const { m, output } = this.workspace;
    this.addColumns(0, m, true, { address: output.byteOffset, stride: 0 });
  }

  primal(mu: number, identity: number): BlockMatrix {
    const z = this.sandwich(identity);
    return this.orders.map((n, k) => {
      const X = new Float64Array(n * n);
      for (let i = 0, e = this.table[4 * k + 1] / 8; i < n; i++) {
        for (let j = 0; j <= i; j++) X[i * n + j] = X[j * n + i] = (i === j ? mu : mu / 2) * z[e++];
      }
      return X;
    });
  }

  private get kernels(): Workspace["engine"]["kernels"] {
    return this.workspace.engine.kernels;
  }

  private get blocks(): readonly [count: number, table: number] {
    return [this.orders.length, this.table.byteOffset];
  }

  /** Fills the table, the owners and the pieces. Gives the addresses of the pieces' lists by owner. */
  private layOut(blocks: readonly Block[], counts: readonly number[], data: Float64Array): [number, number] {
    const { table, owners } = this;
    const { engine, m } = this.workspace;
    const records = new Uint32Array(owners.length);
    let [offset, at, piece] = [0, 0, 0];
    for (const [k, { order, matrix, row, column, value }] of blocks.entries()) {
      const length = packedLength(order);
      const last = counts[k] - 1;
      table.set([order, 8 * offset, data.byteOffset + 8 * at, piece], 4 * k);
      for (let e = 0, own = -1; e < value.length; e++) {
        if (matrix[e] > 0 && matrix[e] !== matrix[e - 1]) owners[piece + ++own] = matrix[e] - 1;
        data[at + length * (matrix[e] > 0 ? own : last) + packed(column[e], row[e])] = value[e];
      }
      for (let i = 0; i < order; i++) data[at + length * (last - 1) + packed(i, i)] = -1;
      owners.set([m, m + 1], piece + last - 1);
      records.fill(table.byteOffset + 16 * k, piece, piece + counts[k]);
      [offset, at, piece] = [offset + length, at + length * counts[k], piece + counts[k]];
    }
    table.set([0, 8 * offset, 0, piece], 4 * blocks.length);
    const { start, members } = groupBy(owners, m + 2);
    const owned = engine.arena.integers(2 * members.length);
    for (let t = 0; t < members.length; t++) {
      owned[2 * t] = records[members[t]];
      owned[2 * t + 1] = members[t];
    }
    return [engine.arena.integersFrom(start).byteOffset, owned.byteOffset];
  }

  private combine({ byteOffset }: Float64Array): number {
    this.kernels.combineSmall(
      ...this.blocks,
      this.owners.byteOffset,
      this.workspace.weights.byteOffset,
      byteOffset,
    );
    return byteOffset;
  }

  private addProducts(z: Float64Array): void {
    this.kernels.dotSmall(
      ...this.blocks,
      this.owners.byteOffset,
      z.byteOffset,
      this.workspace.output.byteOffset,
    );
  }

  /** The address of K, with W = K'K. */
  private inverseFactor(): number {
    const { byteOffset } = this.current.factor;
    if (!this.isInverted) this.kernels.invertSmall(...this.blocks, byteOffset, this.w.byteOffset);
    this.isInverted = true;
    return byteOffset;
  }

  /** W·(identity·S + Σ weights_k·A_k)·W. */
  private sandwich(identity: number): Float64Array {
    const { image } = this;
    this.kernels.sandwichSmall(
      ...this.blocks,
      this.inverseFactor(),
      identity,
      this.combine(this.direction),
      image.byteOffset,
    );
    return image;
  }

  private addColumns(first: number, last: number, diagonal: boolean, { address, stride }: Square): void {
    const { engine, m } = this.workspace;
    // biome-ignore format: one line for each operand
    engine.share(
      "addSmallSchurColumns", Math.ceil((last - first) / BATCH), (this.costs.hessian * (last - first)) / (m + 1),
      BATCH, first, last, diagonal,
      this.owners.byteOffset, ...this.byOwner, this.inverseFactor(),
      address, stride,
    );
  }
}
