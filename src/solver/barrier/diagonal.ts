import type { Square } from "../../linalg/arena.ts";
import type { Block, BlockMatrix } from "../../problem/problem.ts";
import type { HessianPart } from "../schur/system.ts";
import { layOutBlock } from "./block-layout.ts";
import type { Cone, Costs, Point, Workspace } from "./cone.ts";
import { INDEXED_ACCESS } from "./sparse-matrices.ts";
import { type Compressed, SparseVectors } from "./sparse-vectors.ts";

/** An inequality is wide if it holds this share of the y_i. Each one kept apart from a sparse M adds to every solve. */
const WIDE = { share: 1 / 8, most: 24 };

/** The first `count` vectors by position instead: for each, the matrices that have an entry there. */
function transposed({ owner, start, indices, values }: Compressed, count: number, order: number): Compressed {
  const begin = new Uint32Array(order + 1);
  for (let e = 0; e < start[count]; e++) begin[indices[e] + 1]++;
  for (let i = 0; i < order; i++) begin[i + 1] += begin[i];
  const next = begin.slice();
  const owners = new Uint32Array(start[count]);
  const entries = new Float64Array(start[count]);
  for (let k = 0; k < count; k++) {
    for (let e = start[k]; e < start[k + 1]; e++) {
      owners[next[indices[e]]] = owner[k];
      entries[next[indices[e]]++] = values[e];
    }
  }
  return { owner: [], start: begin, indices: owners, values: entries };
}

/** A diagonal block: the linear inequalities s = c − A'y ≥ 0. */
export class DiagonalCone implements Cone {
  readonly order: number;
  readonly costs: Costs;
  private readonly workspace: Workspace;
  private readonly byMatrix: SparseVectors;
  private readonly byPosition: SparseVectors;
  /** How many of the vectors are constraints or −I. */
  private readonly count: number;
  private readonly wide: readonly number[];
  private readonly spare: Float64Array;
  private current: Float64Array;
  private trial: Float64Array;

  constructor(workspace: Workspace, block: Block) {
    const { engine, m } = workspace;
    this.workspace = workspace;
    this.order = block.order;
    this.byMatrix = new SparseVectors(engine, layOutBlock(block, m).vectors);
    this.count = this.byMatrix.countBefore(m + 1);
    this.byPosition = new SparseVectors(engine, transposed(this.byMatrix, this.count, block.order));
    [this.spare, this.current, this.trial] = [0, 1, 2].map(() => engine.arena.doubles(block.order));

    const { start, values } = this.byPosition;
    const pass = INDEXED_ACCESS * (values.length + 4 * block.order);
    const wide: number[] = [];
    let pairs = 0;
    for (let i = 0; i < block.order; i++) {
      pairs += (start[i + 1] - start[i]) ** 2 / 2;
      if (start[i + 1] - start[i] > WIDE.share * m) wide.push(i);
    }
    this.wide = wide.length <= WIDE.most ? wide : [];
    this.costs = { corrector: 4 * pass, hessian: INDEXED_ACCESS * pairs, hessianProduct: 2 * pass };
  }

  *couplings(): Iterable<Uint32Array> {
    const { start, indices } = this.byPosition;
    // The last matrix at every position is −I.
    for (let i = 0; i < this.order; i++)
      if (!this.wide.includes(i)) yield indices.subarray(start[i], start[i + 1] - 1);
  }

  /** Inequality i adds aa'/s_i² to M. */
  outerProducts(): Float64Array[] {
    const { start, indices, values } = this.byPosition;
    return this.wide.map((i) => {
      const u = new Float64Array(this.workspace.m);
      for (let e = start[i]; e < start[i + 1] - 1; e++) u[indices[e]] = values[e] / this.current[i];
      return u;
    });
  }

  tryPoint(): number {
    const { trial } = this;
    this.byMatrix.combine(this.workspace.weights, trial);
    let sum = 0;
    for (let i = 0; i < trial.length; i++) sum += Math.log(trial[i]);
    return Number.isFinite(sum) ? sum : -Infinity;
  }

  acceptTrial(): void {
    [this.current, this.trial] = [this.trial, this.current];
  }

  largestRatio(at: Point): number {
    const change = this.combination();
    const s = this[at];
    let largest = 0;
    for (let i = 0; i < s.length; i++) largest = Math.max(largest, change[i] / s[i]);
    return largest;
  }

  addGradient(): void {
    const { spare, current } = this;
    for (let i = 0; i < spare.length; i++) spare[i] = 1 / current[i];
    this.addProducts(spare);
  }

  addHessianColumns(first: number, last: number, { address, stride }: Square, part: HessianPart): void {
    const { byMatrix, byPosition } = this;
    const [, start, owners, values] = byPosition.addresses;
    const weights = this.overSquares(this.spare.fill(1));
    if (part === "sparse") for (const i of this.wide) weights[i] = 0;
    // biome-ignore format: one line for each operand
    this.workspace.engine.kernels.addDiagonalSchurColumns(
      byMatrix.countBefore(first), byMatrix.countBefore(last), weights.byteOffset,
      ...byMatrix.addresses,
      start, owners, values,
      address - first * stride, stride,
    );
  }

  addHessianProduct(): void {
    this.addProducts(this.overSquares(this.combination()));
  }

  addHessianDiagonal(): void {
    const { owner, start, indices, values } = this.byMatrix;
    for (let k = 0; k < this.count; k++) {
      for (let e = start[k]; e < start[k + 1]; e++) {
        this.workspace.output[owner[k]] += (values[e] / this.current[indices[e]]) ** 2;
      }
    }
  }

  primal(mu: number, identity: number): BlockMatrix {
    const s = this.current;
    return [this.combination().map((change, i) => (mu * (identity + change / s[i])) / s[i])];
  }

  private combination(): Float64Array {
    this.byMatrix.combine(this.workspace.weights, this.spare);
    return this.spare;
  }

  /** Divides x by s², in place. */
  private overSquares(x: Float64Array): Float64Array {
    for (let i = 0; i < x.length; i++) x[i] /= this.current[i] ** 2;
    return x;
  }

  private addProducts(x: Float64Array): void {
    this.byMatrix.addDots(this.count, x, this.workspace.output);
  }
}
