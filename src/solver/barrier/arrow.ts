import type { Square } from "../../linalg/arena.ts";
import { entryRanges } from "../../problem/entries.ts";
import type { Block, BlockMatrix } from "../../problem/problem.ts";
import type { Cone, Costs, Point, Workspace } from "./cone.ts";
import { BATCH } from "./pairs.ts";
import { INDEXED_ACCESS } from "./sparse-matrices.ts";
import { type Compressed, SparseVectors } from "./sparse-vectors.ts";

/** The flops that one of this cone's operations is worth at any order, with the steering around it. */
const CALL_OVERHEAD = 4e3;

/** The row that holds every off-diagonal entry of a semidefinite block, if there is one. */
export function hubOf({ kind, row, column, rankOne }: Block): number | undefined {
  if (kind !== "semidefinite" || rankOne.length > 0) return undefined;
  let first = 0;
  while (first < row.length && row[first] === column[first]) first++;
  if (first === row.length) return 0;
  return [row[first], column[first]].find((hub) => {
    for (let e = first; e < row.length; e++) {
      if (row[e] !== column[e] && row[e] !== hub && column[e] !== hub) return false;
    }
    return true;
  });
}

/** The workspace that one thread needs to assemble M for an arrow. */
export function arrowAssemblyBytes(order: number): number {
  return 16 * BATCH * order;
}

/** The hub and row 0 change places. */
function swapped(i: number, hub: number): number {
  if (i === hub) return 0;
  return i === 0 ? hub : i;
}

/** The constraints that appear in the block, then −I, then C. */
function layOutArrow(block: Block, hub: number, m: number): Compressed {
  const { order, row, column, value } = block;
  const indices = new Uint32Array(value.length + order);
  const values = new Float64Array(value.length + order);
  const [owner, start]: number[][] = [[], [0]];
  const ranges = entryRanges(block);
  // Entries come with C first.
  const ofC = ranges[0]?.matrix === 0 ? ranges[0].to : 0;
  for (let e = 0; e < value.length; e++) {
    const place = e < ofC ? values.length - ofC + e : e - ofC;
    const isDiagonal = row[e] === column[e];
    indices[place] = isDiagonal ? swapped(row[e], hub) : order + swapped(row[e] + column[e] - hub, hub);
    values[place] = value[e];
  }
  for (const { matrix, to } of ranges) {
    if (matrix === 0) continue;
    owner.push(matrix - 1);
    start.push(to - ofC);
  }
  for (let i = 0, place = value.length - ofC; i < order; i++, place++) {
    indices[place] = i;
    values[place] = -1;
  }
  owner.push(m, m + 1);
  start.push(values.length - ofC, values.length);
  return { owner, start, indices, values };
}

/**
 * A block [t x'; x Diag(d)], which is how a second-order cone is written as a semidefinite one. The closed forms
 * and the layout are those of kernels/assembly/cones/arrow.
 */
export class ArrowCone implements Cone {
  readonly order: number;
  readonly costs: Costs;
  private readonly workspace: Workspace;
  private readonly hub: number;
  private readonly vectors: SparseVectors;
  /** How many of the vectors are constraints or −I. */
  private readonly count: number;
  private readonly arrow: Float64Array;
  private readonly sample: Float64Array;
  private current: Float64Array;
  private trial: Float64Array;

  constructor(workspace: Workspace, block: Block, hub: number) {
    const { engine, m } = workspace;
    const n = block.order;
    this.workspace = workspace;
    this.order = n;
    this.hub = hub;
    this.vectors = new SparseVectors(engine, layOutArrow(block, hub, m));
    this.count = this.vectors.countBefore(m + 1);
    [this.arrow, this.sample, this.current, this.trial] = [2, 2, 3, 3].map((k) =>
      engine.arena.doubles(k * n),
    );

    const { start, values } = this.vectors;
    const pass = INDEXED_ACCESS * (values.length + 4 * n) + CALL_OVERHEAD;
    // Sampling the columns reads each entry twice, and writes it to two places.
    let hessian = 4 * pass;
    for (let k = 0; k + 1 < this.count; k++) hessian += INDEXED_ACCESS * (2 * n + k + start[k + 1] / 6);
    this.costs = { corrector: 3 * pass, hessian, hessianProduct: 2 * pass };
  }

  couplings(): Uint32Array[] {
    return [this.vectors.owner.subarray(0, this.count - 1)];
  }

  tryPoint(): number {
    const { order, trial, sample } = this;
    if (!this.kernels.factorArrow(order, this.combine(), trial.byteOffset, sample.byteOffset))
      return -Infinity;
    return Math.log(sample[0]) + sample[1] * Math.LN2;
  }

  acceptTrial(): void {
    [this.current, this.trial] = [this.trial, this.current];
  }

  largestRatio(at: Point, floor: number): number {
    return this.kernels.largestArrowRatio(this.order, this[at].byteOffset, this.combine(), floor);
  }

  addGradient(): void {
    this.kernels.sampleArrowInverse(this.order, this.current.byteOffset, this.sample.byteOffset);
    this.vectors.addDots(this.count, this.sample, this.workspace.output);
  }

  addHessianColumns(first: number, last: number, { address, stride }: Square): void {
    const { engine, perThread, bytesPerThread } = this.workspace;
    const from = this.vectors.countBefore(first);
    const to = this.vectors.countBefore(last);
    // biome-ignore format: one line for each operand
    engine.share(
      "addArrowSchurColumns", Math.ceil((to - from) / BATCH), (this.costs.hessian * (to - from)) / this.count,
      from, to, this.order, this.current.byteOffset,
      ...this.vectors.addresses,
      perThread, bytesPerThread, address - first * stride, stride,
    );
  }

  addHessianProduct(): void {
    const { order, current, sample } = this;
    this.kernels.sampleArrowCongruence(order, current.byteOffset, this.combine(), sample.byteOffset);
    this.vectors.addDots(this.count, sample, this.workspace.output);
  }

  /** ‖√w·P'AP·√w‖², as it would be if b_i and c_i did not interact in g_i. */
  addHessianDiagonal(): void {
    const { order: n, current } = this;
    const { owner, start, indices, values } = this.vectors;
    const w = current.subarray(2 * n);
    for (let k = 0; k < this.count; k++) {
      let [alpha, sum] = [0, 0];
      for (let e = start[k]; e < start[k + 1]; e++) {
        const p = indices[e];
        alpha += values[e] * current[p];
        if (p > n) sum += values[e] ** 2 * 2 * w[0] * w[p - n];
        else if (p > 0) sum += values[e] ** 2 * w[p] * (2 * w[0] * current[p] + w[p]);
      }
      this.workspace.output[owner[k]] += (alpha * w[0]) ** 2 + sum;
    }
  }

  /**
   * Formed as P·Y·P', where Y = μ·w(identity/w + P'AP)w is an arrow: that is u·q' + q·u' and a diagonal. What
   * cancels in u'Au does so once, before it is multiplied by the large w_0².
   */
  primal(mu: number, identity: number): BlockMatrix {
    const { order: n, hub, current, arrow, sample, kernels } = this;
    const { arena } = this.workspace.engine;
    const w = current.subarray(2 * n);
    const corner =
      mu * w[0] * (identity + w[0] * kernels.dotProduct(2 * n, this.combine(), current.byteOffset));
    const X = new Float64Array(n * n);
    const [u, q] = [sample.subarray(0, n), sample.subarray(n)];
    [u[hub], q[hub]] = [1, corner / 2];
    for (let i = 1; i < n; i++) {
      const row = swapped(i, hub);
      u[row] = current[n + i] / 2;
      q[row] = mu * w[0] * w[i] * (arrow[n + i] + arrow[i] * u[row]) + q[hub] * u[row];
    }
    arena.scoped(() => {
      const column = arena.doubles(n);
      for (let i = 0; i < n; i++) {
        const row = swapped(i, hub);
        kernels.symmetricProductColumn(n, u.byteOffset, q.byteOffset, row, column.byteOffset);
        if (i > 0) column[row] += mu * w[i] * (identity + w[i] * arrow[i]);
        X.set(column, row * n);
      }
    });
    return [X];
  }

  private get kernels(): Workspace["engine"]["kernels"] {
    return this.workspace.engine.kernels;
  }

  /** The address of Σ weights_k·A_k. */
  private combine(): number {
    this.vectors.combine(this.workspace.weights, this.arrow);
    return this.arrow.byteOffset;
  }
}
