import { startsOf } from "../../cones/cone.ts";
import type { Square } from "../../linalg/arena.ts";
import { scaled } from "../../linalg/vector.ts";
import type { Block, BlockMatrix } from "../../problem/problem.ts";
import type { HessianPart, Term } from "../schur/system.ts";
import { layOutBlock } from "./block-layout.ts";
import type { Cone, Costs, Point, Workspace } from "./cone.ts";
import { INDEXED_ACCESS } from "./sparse-matrices.ts";
import type { Compressed } from "./sparse-vectors.ts";
import { WeightedRows } from "./weighted-rows.ts";

/** The flops that a cone's square roots and divisions are worth. */
const CONE_OVERHEAD = 150;

interface Slack {
  readonly s: Float64Array;
  readonly determinants: Float64Array;
}

/** The columns with one entry for each cone that they meet, and the first of the entries that each of those sums. */
function sumsByCone({ byMatrix, count }: WeightedRows, starts: Int32Array): [Compressed, Uint32Array] {
  const { owner, start, indices } = byMatrix;
  const coneOf = new Uint32Array(starts[starts.length - 1]);
  for (let k = 1; k < starts.length; k++) coneOf.fill(k - 1, starts[k - 1], starts[k]);
  const [cones, firsts] = [new Uint32Array(start[count]), new Uint32Array(start[count] + 1)];
  const ends = new Uint32Array(count + 1);
  let size = 0;
  for (let k = 0; k < count; k++) {
    for (let e = start[k]; e < start[k + 1]; e++) {
      if (e > start[k] && coneOf[indices[e]] === cones[size - 1]) continue;
      cones[size] = coneOf[indices[e]];
      firsts[size++] = e;
    }
    ends[k + 1] = size;
  }
  firsts[size] = start[count];
  const values = new Float64Array(size);
  return [
    { owner: owner.subarray(0, count), start: ends, indices: cones.subarray(0, size), values },
    firsts.subarray(0, size + 1),
  ];
}

/**
 * A block of second-order cones, with the barrier of kernels/assembly/cones/vector/second-order.ts. A cone's Hessian
 * Diag(d) + uu' − vv' adds to M its own rows, weighted by d, and the two rows Au and Av. Only a wide cone needs v.
 */
export class SecondOrderCones implements Cone {
  readonly order: number;
  readonly costs: Costs;
  private readonly workspace: Workspace;
  private readonly cones: readonly [count: number, starts: number];
  /** The rows of A', those of Au, and if any cone is wide those of Av. */
  private readonly parts: readonly WeightedRows[];
  /** Each entry of Au sums a run of entries of A: the numbers 0, 1, 2… and the runs' starts. */
  private readonly runs: readonly [count: number, numbers: number, starts: number];
  private readonly isWide: Uint32Array;
  private readonly z: Float64Array;
  private readonly v: Float64Array;
  private readonly product: Float64Array;
  private current: Slack;
  private trial: Slack;
  private isWeighted = true;

  constructor(workspace: Workspace, block: Block) {
    const { arena } = workspace.engine;
    const starts = startsOf(block);
    const count = starts.length - 1;
    this.workspace = workspace;
    this.order = 2 * count;
    this.cones = [count, arena.integersFrom(starts).byteOffset];
    const rows = new WeightedRows(workspace, layOutBlock(block, workspace.m).vectors, block.order);
    const [sums, firsts] = sumsByCone(rows, starts);
    const numbers = arena.integers(firsts.length - 1);
    for (let k = 0; k < numbers.length; k++) numbers[k] = k;
    this.runs = [numbers.length, numbers.byteOffset, arena.integersFrom(firsts).byteOffset];
    const added = new WeightedRows(workspace, sums, count);
    const subtracted = added.wide.length > 0 ? [new WeightedRows(workspace, sums, count)] : [];
    this.parts = [rows, added, ...subtracted];
    this.isWide = arena.integers(count);
    for (const k of added.wide) this.isWide[k] = 1;
    for (const { weights } of subtracted) for (let k = 0; k < count; k++) weights[k] = -this.isWide[k];
    [this.z, this.v, this.product] = [block.order, block.order, 2].map((length) => arena.doubles(length));
    [this.current, this.trial] = [0, 1].map(() => ({
      s: arena.doubles(block.order),
      determinants: arena.doubles(count),
    }));

    const pass = INDEXED_ACCESS * (rows.byMatrix.values.length + block.order) + CONE_OVERHEAD * count;
    const hessian = this.parts.reduce((sum, { flops }) => sum + flops + pass, 0);
    this.costs = { corrector: 3 * pass, hessian, hessianProduct: 2 * pass };
  }

  *couplings(): Iterable<Uint32Array> {
    for (const part of this.parts.slice(0, 2)) yield* part.couplings();
  }

  terms(): Term[] {
    return this.weighted().flatMap((part) => part.terms());
  }

  tryPoint(): number {
    const { product, trial } = this;
    this.parts[0].byMatrix.combine(this.workspace.weights, trial.s);
    if (!this.kernels.factorSecondOrder(...this.operands(trial), product.byteOffset)) return -Infinity;
    return Math.log(product[0]) + product[1] * Math.LN2;
  }

  acceptTrial(): void {
    [this.current, this.trial] = [this.trial, this.current];
    this.isWeighted = false;
  }

  largestRatio(at: Point): number {
    return this.kernels.largestSecondOrderRatio(...this.operands(this[at]), this.combination().byteOffset);
  }

  addGradient(): void {
    this.addProducts(this.apply(1, this.z.fill(0)));
  }

  addHessianColumns(first: number, last: number, target: Square, part: HessianPart): void {
    for (const rows of this.weighted()) rows.addColumns(first, last, target, part);
  }

  addHessianProduct(): void {
    this.addProducts(this.apply(0, this.combination()));
  }

  addHessianDiagonal(): void {
    for (const rows of this.weighted().slice(0, 2)) rows.addDiagonal();
  }

  primal(mu: number, identity: number): BlockMatrix {
    return [scaled(mu, this.apply(identity, this.combination()))];
  }

  private get kernels(): Workspace["engine"]["kernels"] {
    return this.workspace.engine.kernels;
  }

  private operands({ s, determinants }: Slack): readonly [number, number, number, number] {
    return [...this.cones, s.byteOffset, determinants.byteOffset];
  }

  /** The parts, with the weights and the values of the current point. */
  private weighted(): readonly WeightedRows[] {
    const { parts, kernels, z: u, v } = this;
    if (this.isWeighted) return parts;
    const [rows, ...sums] = parts;
    const hessian = [rows.weights.byteOffset, u.byteOffset, v.byteOffset] as const;
    kernels.splitSecondOrderHessian(...this.operands(this.current), this.isWide.byteOffset, ...hessian);
    const [, , indices, values] = rows.byMatrix.addresses;
    for (const [k, sum] of sums.entries()) {
      kernels.dotVectors(
        ...this.runs,
        indices,
        values,
        hessian[k + 1],
        sum.byMatrix.values.fill(0).byteOffset,
      );
      sum.refresh();
    }
    this.isWeighted = true;
    return parts;
  }

  /** z ← identity·W + Hz. */
  private apply(identity: number, z: Float64Array): Float64Array {
    this.kernels.applySecondOrder(...this.operands(this.current), identity, z.byteOffset);
    return z;
  }

  private combination(): Float64Array {
    this.parts[0].byMatrix.combine(this.workspace.weights, this.z);
    return this.z;
  }

  private addProducts(x: Float64Array): void {
    const [{ byMatrix, count }] = this.parts;
    byMatrix.addDots(count, x, this.workspace.output);
  }
}
