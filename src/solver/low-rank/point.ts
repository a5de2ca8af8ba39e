import type { Engine } from "../../linalg/engine.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Layout } from "./layout.ts";

/** The rows in one task. */
export const ROWS = 512;

/** The kernels read this far past the last row. */
export const OVERRUN = 8;

/** Sums over the rows, where R = (W − Diag λ)·V + ρ·a·p' is half the gradient on the spheres. */
export interface Residuals {
  readonly lambda: number;
  /** ‖R‖. */
  readonly gradient: number;
  /** The root mean square of R's rows, each over the size of W's. */
  readonly relative: number;
  /** The root mean square of the rows' distances from the marked point. */
  readonly distance: number;
}

/** V, with unit rows of one length, in the arena. */
export class Point {
  readonly rank: number;
  readonly V: Vector;
  /** p, the row after V's last; see `Layout`. */
  readonly pull: Vector;
  /** These three are as of the last `measure`. */
  readonly lambda: Vector;
  readonly R: Vector;
  residuals: Residuals = { lambda: 0, gradient: 0, relative: 0, distance: 0 };
  readonly engine: Engine;
  readonly layout: Layout;
  private readonly marked: Vector;
  private readonly sums: Vector;

  /** Random rows; or those of a narrower point, turned by about `spread` into the new columns. */
  constructor(engine: Engine, layout: Layout, rank: number, random: () => number, from?: Point, spread = 1) {
    const { arena } = engine;
    const { count, start } = layout;
    this.engine = engine;
    this.layout = layout;
    this.rank = rank;
    this.V = arena.doubles((count + 1) * rank + OVERRUN);
    this.pull = this.row(count);
    this.marked = arena.doubles(count * rank);
    this.R = arena.doubles(count * rank + OVERRUN);
    this.lambda = arena.doubles(count);
    this.sums = arena.doubles(4 * Math.ceil(count / ROWS));
    const kept = from?.rank ?? 0;
    const size = spread * Math.sqrt(12 / (rank - kept));
    const rows = new Float32Array(this.R.buffer, this.R.byteOffset, count * rank);
    for (let i = 0; i < count; i++) {
      if (from) rows.set(from.row(i), i * rank);
      // Rows that nothing couples all lie along one axis, and so do not add to the rank.
      if (start[i] === start[i + 1]) rows[i * rank] = 1;
      else for (let k = kept; k < rank; k++) rows[i * rank + k] = size * (random() - 0.5);
    }
    engine.kernels.widenRows(count, rank, rows.byteOffset, this.V.byteOffset);
    this.mark();
    this.measure();
  }

  /** The arithmetic in one sweep. */
  get flops(): number {
    return (2 * this.layout.columns.length + 9 * this.layout.count) * this.rank;
  }

  row(i: number): Vector {
    return this.V.subarray(i * this.rank, (i + 1) * this.rank);
  }

  /** Remembers the rows, to measure a step from and to go back to. */
  mark(): void {
    this.engine.kernels.copy(this.marked.length, this.V.byteOffset, this.marked.byteOffset);
  }

  /** Moves to the marked rows plus a step, back on the spheres. */
  moveBy(step: Vector): void {
    const { V, marked, layout, rank } = this;
    this.engine.kernels.retractRows(layout.count, rank, marked.byteOffset, step.byteOffset, V.byteOffset);
  }

  goBack(): void {
    this.engine.kernels.copy(this.marked.length, this.marked.byteOffset, this.V.byteOffset);
  }

  /** out ← a'·rows, for rows of V's shape. */
  sumRows(rows: Vector, out: Vector): void {
    const { count, a } = this.layout;
    this.engine.kernels.combineRows(count, this.rank, a.byteOffset, rows.byteOffset, out.byteOffset);
  }

  measure(): void {
    const { layout, sums } = this;
    const { count } = layout;
    // biome-ignore format: one line for each matrix
    this.engine.share(
      "measureRows", sums.length / 4, this.flops, ROWS, count, this.rank,
      layout.start.byteOffset, layout.columns.byteOffset, layout.weights.byteOffset, layout.sizes.byteOffset,
      this.V.byteOffset, this.marked.byteOffset,
      this.lambda.byteOffset, this.R.byteOffset, sums.byteOffset,
    );
    const totals = [0, 0, 0, 0];
    for (let k = 0; k < sums.length; k++) totals[k % 4] += sums[k];
    this.residuals = {
      lambda: totals[0],
      gradient: Math.sqrt(totals[1]),
      relative: Math.sqrt(totals[2] / count),
      distance: Math.sqrt(totals[3] / count),
    };
  }
}
