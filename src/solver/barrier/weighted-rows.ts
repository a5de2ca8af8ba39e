import type { Square } from "../../linalg/arena.ts";
import { groupBy } from "../../problem/entries.ts";
import { type HessianPart, SMALLEST_SPARSE_ORDER, type Term } from "../schur/system.ts";
import type { Workspace } from "./cone.ts";
import { INDEXED_ACCESS } from "./sparse-matrices.ts";
import { type Compressed, SparseVectors } from "./sparse-vectors.ts";

/** The columns of M in one task, where the rows are dense. */
const STRIP = 32;

/** Whether a row that holds this many of the y_i would fill a sparse M, and so keeps its own row beside it. */
function isWide(length: number, m: number): boolean {
  return m >= SMALLEST_SPARSE_ORDER && length > Math.min(m / 8, 4 * Math.sqrt(m));
}

/** The sum Σ w_i·a_i·a_i' over the rows a_i of a sparse matrix: the form in which every vector cone adds to M. */
export class WeightedRows {
  /** The columns: the constraints that appear, then −I, and perhaps C. After a change of values, call `refresh`. */
  readonly byMatrix: SparseVectors;
  /** How many of them are constraints or −I. */
  readonly count: number;
  readonly weights: Float64Array;
  readonly wide: readonly number[];
  /** Of adding all columns to M. */
  readonly flops: number;
  private readonly workspace: Workspace;
  private readonly byRow: SparseVectors;
  /** The entry by matrices of each entry by rows. */
  private readonly sources: Uint32Array;
  /** The rows in full, if a matrix product is quicker than their pairs of entries. */
  private readonly dense: number | undefined;

  constructor(workspace: Workspace, vectors: Compressed, order: number) {
    const { engine, m } = workspace;
    const { arena } = engine;
    this.workspace = workspace;
    this.byMatrix = new SparseVectors(engine, vectors);
    this.count = this.byMatrix.countBefore(m + 1);
    this.weights = arena.doubles(order).fill(1);
    const { owner, start: first, indices } = this.byMatrix;
    const { start, members } = groupBy(indices.subarray(0, first[this.count]), order);
    const ownerOf = new Uint32Array(members.length);
    for (let k = 0; k < this.count; k++) ownerOf.fill(owner[k], first[k], first[k + 1]);
    const owners = new Uint32Array(members.length);
    for (let e = 0; e < members.length; e++) owners[e] = ownerOf[members[e]];
    this.sources = arena.integersFrom(members);
    this.byRow = new SparseVectors(engine, { owner: [], start, indices: owners, values: members });

    const wide: number[] = [];
    let pairs = 0;
    for (let i = 0; i < order; i++) {
      pairs += (start[i + 1] - start[i]) ** 2 / 2;
      if (isWide(start[i + 1] - start[i], m)) wide.push(i);
    }
    this.wide = wide;
    const product = order * this.count * (this.count + 2 * STRIP);
    this.flops = Math.min(INDEXED_ACCESS * pairs, product);
    if (product < INDEXED_ACCESS * pairs) this.dense = arena.allocate(8 * order * this.count);
    this.refresh();
  }

  refresh(): void {
    const { byMatrix, byRow, sources, dense } = this;
    const { kernels } = this.workspace.engine;
    const [, ...columns] = byMatrix.addresses;
    kernels.gather(sources.length, 1, columns[2], sources.byteOffset, byRow.values.byteOffset);
    if (dense) kernels.spreadRows(this.count, ...columns, dense);
  }

  /** The y_i of each row that is not wide, where there are any. */
  *couplings(): Iterable<Uint32Array> {
    const { start, indices } = this.byRow;
    for (let i = 0; i < this.weights.length; i++) {
      const end = this.endOf(i);
      if (end > start[i] && !isWide(start[i + 1] - start[i], this.workspace.m))
        yield indices.subarray(start[i], end);
    }
  }

  terms(): Term[] {
    const { start, indices, values } = this.byRow;
    return this.wide.map((i) => ({
      indices: indices.subarray(start[i], this.endOf(i)),
      values: values.subarray(start[i], this.endOf(i)),
      weight: this.weights[i],
    }));
  }

  addColumns(first: number, last: number, { address, stride }: Square, part: HessianPart): void {
    const { byMatrix, weights, count, dense } = this;
    const { engine } = this.workspace;
    const [from, to] = [byMatrix.countBefore(first), byMatrix.countBefore(last)];
    if (from === to || (part === "sparse" && this.wide.length === weights.length)) return;
    const apart = part === "sparse" ? this.wide.map((i) => weights[i]) : [];
    for (let k = 0; k < apart.length; k++) weights[this.wide[k]] = 0;
    const target = [address - first * stride, stride] as const;
    // Only the sparse kernel skips a row of weight zero.
    if (dense && apart.length === 0) {
      const rows = [count, weights.length, dense, weights.byteOffset] as const;
      const flops = (this.flops * (to - from)) / count;
      engine.share(
        "addDenseRowsColumns",
        Math.ceil((to - from) / STRIP),
        flops,
        from,
        to,
        byMatrix.addresses[0],
        ...rows,
        ...target,
      );
    } else {
      const [, ...rows] = this.byRow.addresses;
      engine.kernels.addDiagonalSchurColumns(
        from,
        to,
        weights.byteOffset,
        ...byMatrix.addresses,
        ...rows,
        ...target,
      );
    }
    for (let k = 0; k < apart.length; k++) weights[this.wide[k]] = apart[k];
  }

  /** output += the diagonal of Σ |w_i|·a_i·a_i'. */
  addDiagonal(): void {
    const { weights } = this;
    const { output } = this.workspace;
    const { owner, start, indices, values } = this.byMatrix;
    for (let k = 0; k < this.count; k++) {
      for (let e = start[k]; e < start[k + 1]; e++)
        output[owner[k]] += Math.abs(weights[indices[e]]) * values[e] ** 2;
    }
  }

  /** Of a row's entries, without that of −I. */
  private endOf(i: number): number {
    const { start, indices } = this.byRow;
    return start[i + 1] - Number(start[i + 1] > start[i] && indices[start[i + 1] - 1] === this.workspace.m);
  }
}
