import { strideFor } from "../../linalg/arena.ts";
import type { Vector } from "../../linalg/vector.ts";
import { describeBytes } from "../../problem/describe.ts";
import { InputError } from "../../problem/errors.ts";
import { ColumnPanel } from "../../solver/schur/column-panel.ts";
import type { StoredMatrix } from "../../solver/schur/direct.ts";
import type { SchurContext } from "../../solver/schur/system.ts";
import { blockWidth } from "./block-width.ts";
import { type Grid, STEP } from "./grid.ts";
import { integer, ONE } from "./scalapack.ts";
import { type Distributed, Substitution } from "./substitution.ts";

/** ScaLAPACK indexes a rank's entries with 32-bit integers. */
const MOST_LOCAL_ENTRIES = 2 ** 31 - 1;

/** How much faster native BLAS multiplies than the kernels do, for weighing correctors against factorisations. */
const NATIVE_SPEED = 3;

/** The rest of a corrector gains nothing from more ranks, so a factorisation counts as at most this many solves. */
const MOST_SOLVES = 60;

/** The same on every rank that holds the same numbers, NaN included. */
function checksum(x: Vector): number {
  const words = new Int32Array(x.buffer, x.byteOffset, 2 * x.length);
  let sum = 0;
  for (let k = 0; k < words.length; k++) sum = (Math.imul(sum, 31) + words[k]) | 0;
  return sum;
}

/**
 * The lower triangle of M + D, dealt to the ranks in blocks of rows and factored in place by ScaLAPACK.
 * A rank assembles its own blocks with the usual kernels, and keeps them outside WebAssembly's memory. The kernels
 * make whole columns of the upper triangle, which are these rows, so nothing is sent before the factorisation.
 */
export class DistributedMatrix implements StoredMatrix {
  readonly costs: StoredMatrix["costs"];
  private readonly context: SchurContext;
  private readonly grid: Grid;
  private readonly panel: ColumnPanel;
  /** The first row of each of this rank's blocks. */
  private readonly blocks: number[] = [];
  /** The entries from the start of one column to the next. */
  private readonly pitch: number;
  private readonly matrix: Distributed;
  private readonly vector: Distributed;
  private readonly substitution: Substitution;
  private overwritten = false;

  constructor(context: SchurContext, grid: Grid, availableMemory: number) {
    const { m } = context.operator;
    const width = blockWidth(m, grid.size);
    for (let first = grid.rank * width; first < m; first += grid.size * width) this.blocks.push(first);
    const rows = Math.max(1, this.blocks.length * width);
    this.pitch = strideFor(rows) / 8;
    // Only the triangle is ever touched, and untouched pages take no memory.
    if (m * this.pitch > MOST_LOCAL_ENTRIES || 4 * rows * m > availableMemory) {
      const most = Math.min(availableMemory, 4 * MOST_LOCAL_ENTRIES);
      throw new InputError(
        `Each rank would hold ${describeBytes(4 * rows * m)} of the Schur matrix, and can hold ${describeBytes(most)}. ` +
          "Use more ranks or machines, or solve matrix-free with -matrixfreesize 0.",
      );
    }
    this.context = context;
    this.grid = grid;
    this.panel = new ColumnPanel(context, width);
    const distributed = (columns: number): Distributed => ({
      local: new Float64Array(this.pitch * columns),
      descriptor: Int32Array.of(1, grid.context, m, columns, width, width, 0, 0, this.pitch),
    });
    this.matrix = distributed(m);
    this.vector = distributed(1);
    this.substitution = new Substitution(grid, this.matrix, this.vector, m, width);
    // These set the number of correctors. It is the same on any number of ranks, and so is the iteration.
    const staleSolve = 16 * m * m;
    this.costs = { update: Math.min(m ** 3 / 3 / NATIVE_SPEED, MOST_SOLVES * staleSolve), staleSolve };
  }

  assemble(): void {
    const { panel, matrix, pitch } = this;
    const { m } = this.context.operator;
    this.blocks.forEach((first, block) => {
      const last = panel.assemble(first);
      const { entries } = panel;
      const target = matrix.local.subarray(block * panel.width);
      // A column of the target at a time: the panel's few cache lines then serve eight columns in turn.
      for (let i = 0; i < last; i++) {
        for (let j = Math.max(0, i - first); j < last - first; j++)
          target[i * pitch + j] = entries[j * m + i];
      }
      for (let j = 0; j < last - first; j++) entries.fill(0, j * m, j * m + first + j + 1);
    });
    this.overwritten = false;
  }

  /** No copy of M is kept, so a second try assembles it again. */
  factor(shift: number): boolean {
    const { grid, pitch } = this;
    const { local, descriptor } = this.matrix;
    const { operator, timings } = this.context;
    if (this.overwritten) this.assemble();
    this.overwritten = true;
    this.forOwnRows((j, k) => {
      local[j * pitch + k] *= 1 + shift;
    });
    const info = new Int32Array(1);
    timings.measure("communication", () => grid.meet(STEP.factor, checksum(operator.point)));
    grid.library.pdpotrf_("L", integer(operator.m), local, ONE, ONE, descriptor, info, 1);
    return timings.measure("communication", () =>
      grid.meet(STEP.decide, 0, info[0]).every((code) => code === 0),
    );
  }

  /** Each entry of the answer comes from one rank and zeros from the rest, so all get the very same sum. */
  precondition(b: Vector): Vector {
    const { grid, vector } = this;
    const { timings } = this.context;
    timings.measure("communication", () => grid.meet(STEP.solve, checksum(b)));
    this.forOwnRows((j, k) => {
      vector.local[k] = b[j];
    });
    this.substitution.solve();
    const x = new Float64Array(b.length);
    this.forOwnRows((j, k) => {
      x[j] = vector.local[k];
    });
    timings.measure("communication", () => grid.sum(x));
    return x;
  }

  /** Calls `visit` with each row's index in M and in this rank's storage. */
  private forOwnRows(visit: (j: number, k: number) => void): void {
    const { m } = this.context.operator;
    const { width } = this.panel;
    this.blocks.forEach((first, block) => {
      for (let j = first; j < Math.min(m, first + width); j++) visit(j, block * width + j - first);
    });
  }
}
