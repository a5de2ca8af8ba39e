// Sparse LDL' for quasi-definite matrices, which need no pivoting: each pivot's sign is known in any order.
import { stepWidth, stripWidth } from "./dense-cholesky.ts";
import { type Engine, FLOPS_WORTH_SHARING } from "./engine.ts";
import { type FactorSize, factorSize, Layout, PANEL_BYTES } from "./layout.ts";
import { minimumDegreeOrdering, type Ordering, type Padding, type Pattern } from "./ordering.ts";

/** The upper triangle by columns, without repeats. Every column has its diagonal entry, and has it last. */
export interface SymmetricPattern {
  readonly order: number;
  readonly start: Uint32Array;
  readonly rows: Uint32Array;
}

export interface Regularisation {
  /** Each diagonal entry moves by absolute + relative·|entry|, in the direction of its sign. */
  readonly absolute: number;
  readonly relative: number;
  /** A pivot that is no further than this in its own direction becomes ±replacement. If that is 0, it fails. */
  readonly smallestPivot: number;
  readonly replacement: number;
}

/** Solves outnumber factorisations, and pay for every zero that is stored. */
const PADDING: Padding = { share: 0.1, slack: 0 };

/** The small subtrees are shared out in about this many tasks. */
const SUBTREE_TASKS = 16;

/** Each task goes through all of a supernode's updates, so it needs these columns, and these flops for each update. */
const UPDATE_TASKS = { most: 8, columns: 24, flops: 1500 };

/** The rows in one task of a large supernode. */
const SLAB = 64;

/** The words of a `Factor` in kernels/assembly/factor/ldl/factor.ts, which follow its three doubles. */
const WORD = { replaced: 6, failed: 7, order: 8, end: 22 };

/** The order and the size of a factor. It keeps nothing in the arena. */
export class LdlShape {
  readonly pattern: SymmetricPattern & Pattern;
  readonly ordering: Ordering;
  readonly flops: number;
  readonly entries: number;
  readonly size: FactorSize;
  /** The entries in short columns, and the other supernodes and their rows. */
  readonly solveSize: Float64Array;

  /** Rows from `firstDelayed` on are pivoted after their other neighbours, so that their diagonal may be zero. */
  constructor(engine: Engine, { order, start, rows }: SymmetricPattern, firstDelayed = order) {
    const { arena, kernels } = engine;
    const columns = arena.scoped(() => {
      const owners = arena.integers(start[order]);
      kernels.expandStarts(order, arena.integersFrom(start).byteOffset, owners.byteOffset);
      return owners.slice();
    });
    this.pattern = { order, start, rows: rows.subarray(0, columns.length), columns };
    this.ordering = minimumDegreeOrdering(engine, order, this.pattern, PADDING, firstDelayed);
    this.size = factorSize(engine, this.ordering);
    this.flops = this.size.flops;
    this.entries = this.size.entries;
    this.solveSize = arena.scoped(() => {
      const { heights, firsts } = this.ordering;
      const totals = arena.doubles(3);
      const [h, f] = [heights, firsts].map((list) => arena.integersFrom(list).byteOffset);
      kernels.measureSolve(heights.length, h, f, totals.byteOffset);
      return totals.slice();
    });
  }

  /** The most that an `Ldl` of this shape takes from the arena, on up to 16 threads. */
  bytes(precise: boolean): number {
    const { order, rows } = this.pattern;
    const { stored, listed } = this.size;
    const [short] = this.solveSize;
    const numbers = stored + rows.length + short + 2 * order;
    return (precise ? 16 : 8) * numbers + 20 * listed + 12 * (rows.length + short) + 128 * order + 2048;
  }
}

/** A matrix K of a given shape, and its factor. With `precise`, every number is a double-double. */
export class Ldl {
  /** K, in the pattern's order. The caller writes it. */
  readonly values: Float64Array;
  private readonly engine: Engine;
  private readonly precise: boolean;
  private readonly order: number;
  private readonly layout: Layout;
  private readonly start: number;
  private readonly rows: number;
  private readonly places: Uint32Array;
  private readonly stored: Float64Array;
  private readonly reciprocals: Float64Array;
  private readonly maps: number;
  private readonly record: Uint32Array;
  /** Where each task's range of supernodes starts and ends. */
  private readonly subtrees: Uint32Array;
  private readonly flops: number;
  private readonly shortEntries: number;

  constructor(engine: Engine, shape: LdlShape, signs: Int8Array, precise: boolean) {
    const { arena, kernels } = engine;
    const { pattern } = shape;
    const n = pattern.order;
    const size = precise ? 16 : 8;
    this.engine = engine;
    this.precise = precise;
    this.order = n;
    this.flops = (precise ? 10 : 1) * (shape.flops + 30 * shape.size.listed);
    this.places = arena.integers(pattern.rows.length);
    const layout = new Layout(engine, shape.ordering, pattern, size, this.places);
    this.layout = layout;
    this.stored = arena.doubles((shape.size.stored * size) / 8);
    this.values = arena.doubles((pattern.rows.length * size) / 8);
    this.start = arena.integersFrom(pattern.start).byteOffset;
    this.rows = arena.integersFrom(pattern.rows).byteOffset;
    this.maps = arena.allocate(4 * n * engine.threads);

    const [short, tall, tallRows] = shape.solveSize;
    this.shortEntries = short;
    this.reciprocals = arena.doubles((size * n) / 8);
    this.record = arena.integers(WORD.end);
    // biome-ignore format: the fields of the record, in order
    this.record.set([
      n, layout.count, layout.address, arena.allocate(8 * layout.count), this.stored.byteOffset,
      this.reciprocals.byteOffset, arena.allocate(n), this.maps, layout.position.byteOffset,
      ...[size * n, 8 * short, 4 * short, size * short, 12 * (tall + 1)].map((bytes) => arena.allocate(bytes)),
    ], WORD.order);
    arena.scoped(() => {
      const given = arena.integers(Math.ceil(n / 4));
      new Int8Array(given.buffer, given.byteOffset, n).set(signs);
      kernels.loadSigns(this.record.byteOffset, given.byteOffset);
    });
    kernels.planSolve(this.record.byteOffset, size, arena.allocate(4 * tallRows));

    const ends = arena.integers(SUBTREE_TASKS + 2);
    const tree = [layout.nodeOf.byteOffset, layout.work.byteOffset] as const;
    const tasks = kernels.cutIntoSubtrees(this.record.byteOffset, ...tree, SUBTREE_TASKS, ends.byteOffset);
    this.subtrees = ends.subarray(0, tasks + 1);
  }

  /** By the last factorisation. */
  get replacedPivots(): number {
    return this.record[WORD.replaced];
  }

  /** The entry of D for a row of K. */
  pivot(row: number): number {
    return 1 / this.reciprocals[(this.precise ? 2 : 1) * this.layout.position[row]];
  }

  /** Factors the regularised matrix, and leaves `values` as it is. False on NaN or overflow. */
  factor({ absolute, relative, smallestPivot, replacement }: Regularisation): boolean {
    const { engine, precise, record, subtrees, stored } = this;
    const { kernels } = engine;
    const { count, work } = this.layout;
    const factor = record.byteOffset;
    engine.arena.view(factor, 2).set([smallestPivot, replacement]);
    record.fill(0, WORD.replaced, WORD.order);
    kernels.clear(stored.length, stored.byteOffset);
    kernels.loadLdl(
      precise,
      factor,
      this.start,
      this.values.byteOffset,
      this.places.byteOffset,
      absolute,
      relative,
    );

    engine.share("factorSubtrees", subtrees.length - 1, this.flops, precise, factor, subtrees.byteOffset);
    for (let done = 0; done < count && !record[WORD.failed]; ) {
      const large = kernels.nextLargeNode(factor, work.byteOffset, done, 2 * FLOPS_WORTH_SHARING);
      kernels.factorAboveSubtrees(precise, factor, done, large);
      if (large < count) this.factorLargeNode(large);
      done = large + 1;
    }
    kernels.finishLdl(precise, factor, this.shortEntries);
    return !record[WORD.failed];
  }

  /** x ← K⁻¹x by the factor, for a vector in the arena. */
  solve(x: Float64Array): void {
    this.engine.kernels.solveLdl(this.precise, this.record.byteOffset, x.byteOffset);
  }

  /** r −= K·x, without regularisation, for two vectors in the arena. */
  subtractProduct(r: Float64Array, x: Float64Array): void {
    const matrix = [this.order, this.start, this.rows, this.values.byteOffset] as const;
    this.engine.kernels.subtractSparseProduct(this.precise, ...matrix, x.byteOffset, r.byteOffset);
  }

  /** Shares a supernode's updates among the threads, and then the steps of its dense factorisation. */
  private factorLargeNode(k: number): void {
    const { engine, layout } = this;
    const { width, rows } = layout.node(k);
    const node = [this.precise, this.record.byteOffset, layout.address + k * PANEL_BYTES] as const;
    const worthwhile = layout.work[k] / (UPDATE_TASKS.flops * layout.updateCount(k));
    const tasks = Math.max(
      1,
      Math.floor(Math.min(UPDATE_TASKS.most, width / UPDATE_TASKS.columns, worthwhile)),
    );
    const part = 4 * Math.ceil(width / tasks / 4);
    engine.kernels.mapRows(node[2], this.maps);
    engine.share("updateLdlNode", Math.ceil(width / part), layout.work[k], part, ...node);
    const step = stepWidth(rows.length);
    for (let done = 0; done < width; done += step) {
      const depth = Math.min(step, width - done);
      const below = rows.length - done - depth;
      const columns = width - done - depth;
      const strip = stripWidth(columns);
      engine.kernels.factorLdlCorner(...node, done, depth);
      engine.share("factorLdlSlab", Math.ceil(below / SLAB), below * depth ** 2, SLAB, ...node, done, depth);
      engine.share(
        "updateLdlStrip",
        Math.ceil(columns / strip),
        below * columns * depth,
        strip,
        ...node,
        done,
        depth,
      );
    }
  }
}
