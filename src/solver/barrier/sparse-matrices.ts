import { type Square, strideFor } from "../../linalg/arena.ts";
import type { Supernodes } from "../../linalg/supernodes.ts";
import type { BlockLayout } from "./block-layout.ts";
import type { Workspace } from "./cone.ts";
import { BATCH, Pairs } from "./pairs.ts";
import { SparseVectors } from "./sparse-vectors.ts";

/** How many flops of matrix multiplication take as long as one entry fetched through an index. */
export const INDEXED_ACCESS = 16;

/** The sparse entries of a semidefinite block's matrices, in the row order of its factor. */
export class SparseMatrices {
  readonly vectors: SparseVectors;
  readonly rows: Uint32Array;
  readonly columns: Uint32Array;
  /** The slots that the constraints and −I use. Those of C alone come after them. */
  readonly slots: number;
  /** On the slots: the latest combination of the matrices. */
  readonly values: Float64Array;
  /** On the slots: the latest matrix to be multiplied with them, as `sampleSlots` gives it. */
  readonly sample: Float64Array;
  readonly assemblyFlops: number;
  /** How many of the vectors are constraints or −I. */
  private readonly count: number;
  private readonly workspace: Workspace;
  private readonly order: number;
  private readonly placeInFactor: Uint32Array;
  private readonly addresses: number;

  constructor(workspace: Workspace, layout: BlockLayout, shape: Supernodes) {
    const { arena } = workspace.engine;
    const { order, position } = shape;
    const reordered = (indices: ArrayLike<number>): Uint32Array => {
      const result = arena.integers(indices.length);
      for (let k = 0; k < result.length; k++) result[k] = position[indices[k]];
      return result;
    };
    this.workspace = workspace;
    this.order = order;
    this.vectors = new SparseVectors(workspace.engine, layout.vectors);
    this.count = this.vectors.countBefore(workspace.m + 1);
    this.rows = reordered(layout.rows);
    this.columns = reordered(layout.columns);
    this.slots = layout.slotsUsed[this.count - 1];
    this.values = arena.doubles(this.rows.length);
    this.sample = arena.doubles(this.slots);
    this.placeInFactor = arena.integersFrom(this.rows.map((row, s) => shape.locate(row, this.columns[s])));

    const pairs = new Pairs(layout, order, this.count);
    const lists = [layout.slotsUsed, pairs.firstPair, pairs.start].map((list) => arena.integersFrom(list));
    const arrays = [
      this.rows,
      this.columns,
      ...lists,
      reordered(pairs.indices),
      arena.doublesFrom(pairs.values),
    ];
    const addresses = [...arrays.map((array) => array.byteOffset), ...this.vectors.addresses];
    this.addresses = arena.integersFrom(addresses).byteOffset;

    let flops = 4 * order * pairs.values.length;
    for (let k = 0; k + 1 < this.count; k++) {
      const sampling = (1 + (pairs.firstPair[k + 1] - pairs.firstPair[k]) / 2) * layout.slotsUsed[k];
      flops += INDEXED_ACCESS * (sampling + k + layout.vectors.start[k + 1] / 6);
    }
    this.assemblyFlops = flops;
  }

  /** values = Σ weights_k·A_k. */
  combine(): void {
    this.vectors.combine(this.workspace.weights, this.values);
  }

  /** Writes `values` into a cleared factor. */
  placeInto(factor: Float64Array): void {
    const { rows, columns, values, placeInFactor } = this;
    // biome-ignore format: one line for each operand
    this.workspace.engine.kernels.placeSlots(
      rows.length, rows.byteOffset, columns.byteOffset, values.byteOffset,
      placeInFactor.byteOffset, factor.byteOffset,
    );
  }

  /** Adds `values` to a dense matrix. */
  addTo({ address, stride }: Square): void {
    const { slots, rows, columns, values } = this;
    const { kernels } = this.workspace.engine;
    kernels.addSlots(slots, rows.byteOffset, columns.byteOffset, values.byteOffset, address, stride);
  }

  sampleDense({ address, stride }: Square): void {
    const { slots, rows, columns, sample } = this;
    const { kernels } = this.workspace.engine;
    kernels.sampleSlots(slots, rows.byteOffset, columns.byteOffset, address, stride, sample.byteOffset);
  }

  /** Adds weight·xx' to the sample. */
  sampleOuterProduct(weight: number, x: number): void {
    const { slots, rows, columns, sample } = this;
    const { kernels } = this.workspace.engine;
    kernels.sampleOuter(slots, rows.byteOffset, columns.byteOffset, weight, x, sample.byteOffset);
  }

  /** Samples W·D·W, where D is `values`. */
  sampleCongruence(w: Square): void {
    const { engine, square, perThread } = this.workspace;
    const { slots, order: n } = this;
    const pattern = [slots, this.rows.byteOffset, this.columns.byteOffset] as const;
    const matrices = [n, w.address, square, strideFor(n)] as const;
    const flops = 4 * n * slots;
    engine.share(
      "multiplySlotsByDense",
      Math.ceil(n / 8),
      flops,
      ...pattern,
      this.values.byteOffset,
      ...matrices,
      perThread,
    );
    const chunk = 256;
    engine.share(
      "sampleProduct",
      Math.ceil(slots / chunk),
      flops,
      chunk,
      ...pattern,
      ...matrices,
      this.sample.byteOffset,
    );
  }

  /** out_k += A_k • (the sampled matrix). */
  addProducts(out: Float64Array): void {
    this.vectors.addDots(this.count, this.sample, out);
  }

  addHessianColumns(w: Square, first: number, last: number, target: Square): void {
    const { engine, perThread, bytesPerThread } = this.workspace;
    const from = this.vectors.countBefore(first);
    const to = this.vectors.countBefore(last);
    if (from === to) return;
    // Column 0 may lie below address 0: the kernel's 32-bit arithmetic wraps back.
    const origin = target.address - first * target.stride;
    // biome-ignore format: one line for each operand
    engine.share(
      "addSchurColumns", Math.ceil((to - from) / BATCH), (this.assemblyFlops * (to - from)) / this.count,
      from, to, this.addresses, this.order, w.address, w.stride,
      perThread, bytesPerThread, origin, target.stride,
    );
  }

  /** Adds the diagonal of M as it would be if the entries of each matrix did not interact. */
  addHessianDiagonal(w: Square): void {
    const { engine, output } = this.workspace;
    const { owner, start, indices, values } = this.vectors;
    const step = w.stride / 8;
    const dense = engine.arena.view(w.address, step * this.order);
    for (let k = 0; k < this.count; k++) {
      for (let e = start[k]; e < start[k + 1]; e++) {
        const i = this.rows[indices[e]];
        const j = this.columns[indices[e]];
        output[owner[k]] +=
          2 * values[e] ** 2 * (dense[i * step + i] * dense[j * step + j] + dense[j * step + i] ** 2);
      }
    }
  }
}
