import { Cholesky } from "../../linalg/cholesky.ts";
import { Supernodes } from "../../linalg/supernodes.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Barrier } from "../barrier.ts";
import type { StoredMatrix } from "./direct.ts";
import { ColumnPanel, type SchurContext } from "./system.ts";

/** Smaller matrices are factored in no time, and for larger ones the ordering's m² bits are too many. */
const ORDERS = { from: 300, to: 60_000 };

/** A sparse factor is used if it takes at most this share of the dense one's flops. */
const GREATEST_SHARE = 0.25;

const PANEL_BYTES = 16 * 2 ** 20;

interface ColumnPattern {
  /** Sorted by column, with row ≤ column. */
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/** The pattern of M, where two constraints meet if they share a block or an inequality. Undefined if dense. */
function patternOf({ m, cones }: Barrier): ColumnPattern | undefined {
  const cliques = cones.flatMap((cone) => [...cone.couplings()]);
  if (cliques.reduce((sum, clique) => sum + clique.length ** 2, 0) > GREATEST_SHARE * m * m) return undefined;
  const memberships = Array.from({ length: m }, (): ArrayLike<number>[] => []);
  for (const clique of cliques) for (let k = 0; k < clique.length; k++) memberships[clique[k]].push(clique);

  const [rows, columns]: number[][] = [[], []];
  const seenIn = new Int32Array(m).fill(-1);
  for (let j = 0; j < m; j++) {
    for (const clique of [[j], ...memberships[j]]) {
      for (let k = 0; k < clique.length; k++) {
        const i = clique[k];
        if (i > j || seenIn[i] === j) continue;
        seenIn[i] = j;
        rows.push(i);
        columns.push(j);
      }
    }
  }
  return { rows, columns };
}

/** M with a sparse Cholesky factor, for problems of many blocks that share few constraints. */
export class SparseMatrix implements StoredMatrix {
  readonly costs: StoredMatrix["costs"];
  private readonly barrier: Barrier;
  private readonly pattern: ColumnPattern;
  private readonly values: Float64Array;
  private readonly places: Uint32Array;
  private readonly cholesky: Cholesky;
  private readonly panel: ColumnPanel;
  private readonly x: Vector;

  /** Undefined unless M is sparse enough to gain by it. */
  static create(context: SchurContext): SparseMatrix | undefined {
    const { engine, barrier } = context;
    const { m } = barrier;
    const pattern = m >= ORDERS.from && m <= ORDERS.to && m * m < 4 * engine.arena.free && patternOf(barrier);
    if (!pattern) return undefined;
    const mark = engine.arena.mark();
    const shape = new Supernodes(engine, m, pattern);
    if (shape.flops <= (GREATEST_SHARE * m ** 3) / 3 && shape.bytes + 2 * PANEL_BYTES < engine.arena.free) {
      return new SparseMatrix(context, pattern, shape);
    }
    engine.arena.release(mark);
    return undefined;
  }

  private constructor(context: SchurContext, pattern: ColumnPattern, shape: Supernodes) {
    const { engine, barrier } = context;
    const { position } = shape;
    this.barrier = barrier;
    this.pattern = pattern;
    this.values = new Float64Array(pattern.rows.length);
    this.places = new Uint32Array(pattern.rows.length);
    for (let k = 0; k < this.places.length; k++) {
      this.places[k] = shape.locate(position[pattern.rows[k]], position[pattern.columns[k]]);
    }
    this.cholesky = new Cholesky(engine, shape);
    this.panel = new ColumnPanel(context, Math.min(barrier.m, Math.ceil(PANEL_BYTES / 8 / barrier.m)));
    this.x = engine.arena.doubles(barrier.m);
    this.costs = { update: 2 * shape.flops + 100 * this.values.length, staleSolve: 24 * shape.entries };
  }

  assemble(): void {
    const { barrier, panel, values } = this;
    const { rows, columns } = this.pattern;
    const curvature = barrier.box.curvature(barrier.point);
    for (let first = 0, k = 0; first < barrier.m; first += panel.width) {
      const last = panel.assemble(first, curvature);
      for (; k < values.length && columns[k] < last; k++) {
        const place = (columns[k] - first) * barrier.m + rows[k];
        values[k] = panel.entries[place];
        panel.entries[place] = 0;
      }
    }
  }

  factor(shift: number): boolean {
    const { cholesky, values, places } = this;
    const { rows, columns } = this.pattern;
    cholesky.clear();
    for (let k = 0; k < values.length; k++) {
      cholesky.values[places[k]] = rows[k] === columns[k] ? values[k] * (1 + shift) : values[k];
    }
    return cholesky.factor();
  }

  precondition(b: Vector): Vector {
    const { cholesky, x } = this;
    const { position } = cholesky.shape;
    for (let i = 0; i < b.length; i++) x[position[i]] = b[i];
    cholesky.forward(x.byteOffset);
    cholesky.backward(x.byteOffset);
    return b.map((_, i) => x[position[i]]);
  }
}
