import { Cholesky } from "../../linalg/cholesky.ts";
import { Supernodes } from "../../linalg/supernodes.ts";
import { addScaled, dot, norm, scaled, type Vector } from "../../linalg/vector.ts";
import { ColumnPanel } from "./column-panel.ts";
import type { StoredMatrix } from "./direct.ts";
import type { SchurContext, SchurOperator } from "./system.ts";

/** Smaller matrices are factored in no time, and for larger ones the ordering's m² bits are too many. */
const ORDERS = { from: 300, to: 60_000 };

/** A sparse factor is used if it takes at most this share of the dense one's flops. */
const GREATEST_SHARE = 0.25;

/** M is assembled a panel at a time. Fresh memory is dear, so the panel is small and used again and again. */
const PANEL_BYTES = 16 * 2 ** 20;
const PANEL_COLUMNS = 128;

interface ColumnPattern {
  /** Sorted by column, with row ≤ column and the diagonal entry first. */
  readonly rows: Uint32Array;
  readonly columns: Uint32Array;
  readonly start: Uint32Array;
}

/** The pattern of M, where two constraints meet if they share a block or an inequality. Undefined if dense. */
function patternOf(operator: SchurOperator): ColumnPattern | undefined {
  const { m } = operator;
  const cliques = operator.couplings();
  const most = cliques.reduce((sum, { length }) => sum + (length * (length + 1)) / 2, m);
  if (most > (GREATEST_SHARE * m * m) / 2) return undefined;
  const memberships = Array.from({ length: m }, (): Uint32Array[] => []);
  for (const clique of cliques) for (let k = 0; k < clique.length; k++) memberships[clique[k]].push(clique);

  const [rows, columns, start] = [most, most, m + 1].map((length) => new Uint32Array(length));
  const seenIn = new Int32Array(m).fill(-1);
  const addAbove = (j: number, clique: Uint32Array): void => {
    for (let k = 0; clique[k] < j; k++) {
      if (seenIn[clique[k]] !== j) rows[start[j + 1]++] = clique[k];
      seenIn[clique[k]] = j;
    }
  };
  for (let j = 0; j < m; j++) {
    rows[start[j]] = j;
    start[j + 1] = start[j] + 1;
    for (const clique of memberships[j]) addAbove(j, clique);
    columns.fill(j, start[j], start[j + 1]);
  }
  return { rows: rows.subarray(0, start[m]), columns: columns.subarray(0, start[m]), start };
}

/** (I + pp')^−½ = I − shrinkage·ee', where e is the direction of p. */
interface Shrinking {
  readonly direction: Vector;
  readonly shrinkage: number;
}

function shrink(x: Vector, { direction, shrinkage }: Shrinking): void {
  addScaled(x, -shrinkage * dot(direction, x), direction);
}

/**
 * M with a sparse Cholesky factor, for problems of many blocks that share few constraints. A wide inequality's uu'
 * is kept out of the pattern: LL' + uu' = L(I + pp')L' with p = L⁻¹u, so it adds the root of I + pp' to the factor.
 * Unlike Sherman and Morrison's formula, that stays accurate where LL' alone is nearly singular.
 */
export class SparseMatrix implements StoredMatrix {
  readonly costs: StoredMatrix["costs"];
  private readonly operator: SchurOperator;
  private readonly pattern: ColumnPattern;
  private readonly values: Float64Array;
  private readonly places: Uint32Array;
  private readonly cholesky: Cholesky;
  private readonly panel: ColumnPanel;
  private readonly x: Vector;
  private readonly shrinkings: Shrinking[] = [];

  /** Undefined unless M is sparse enough to gain by it. */
  static create(context: SchurContext): SparseMatrix | undefined {
    const { engine, operator } = context;
    const { m } = operator;
    const pattern =
      m >= ORDERS.from && m <= ORDERS.to && m * m < 4 * engine.arena.free && patternOf(operator);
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
    const { engine, operator } = context;
    const { position } = shape;
    this.operator = operator;
    this.pattern = pattern;
    this.values = new Float64Array(pattern.rows.length);
    this.places = new Uint32Array(pattern.rows.length);
    for (let k = 0; k < this.places.length; k++) {
      this.places[k] = shape.locate(position[pattern.rows[k]], position[pattern.columns[k]]);
    }
    this.cholesky = new Cholesky(engine, shape);
    this.panel = new ColumnPanel(context, Math.min(PANEL_COLUMNS, Math.ceil(PANEL_BYTES / 8 / operator.m)));
    this.x = engine.arena.doubles(operator.m);
    this.costs = { update: 2 * shape.flops + 100 * this.values.length, staleSolve: 24 * shape.entries };
  }

  assemble(): void {
    const { operator, panel } = this;
    for (let first = 0; first < operator.m; first += panel.width) {
      const last = panel.assemble(first, "sparse");
      for (let j = first; j < last; j++) this.takeColumn(j, (j - first) * operator.m);
    }
  }

  factor(shift: number): boolean {
    const { values, places, cholesky } = this;
    const { start } = this.pattern;
    const stored = cholesky.values;
    cholesky.clear();
    for (let k = 0; k < values.length; k++) stored[places[k]] = values[k];
    for (let j = 0; j + 1 < start.length; j++) stored[places[start[j]]] *= 1 + shift;
    if (!cholesky.factor()) return false;
    this.shrinkings.length = 0;
    for (const u of this.operator.outerProducts?.() ?? []) {
      const length = norm(this.forward(u));
      const shrinkage = 1 - 1 / Math.hypot(1, length);
      if (length > 0) this.shrinkings.push({ direction: scaled(1 / length, this.x), shrinkage });
    }
    return true;
  }

  precondition(b: Vector): Vector {
    const { cholesky } = this;
    const { position } = cholesky.shape;
    const x = this.forward(b);
    for (const shrinking of this.shrinkings.toReversed()) shrink(x, shrinking);
    cholesky.backward(x.byteOffset);
    const result = new Float64Array(b.length);
    for (let i = 0; i < b.length; i++) result[i] = x[position[i]];
    return result;
  }

  /** Divides b by the factor, into x. */
  private forward(b: Vector): Vector {
    const { cholesky, x } = this;
    const { position } = cholesky.shape;
    for (let i = 0; i < b.length; i++) x[position[i]] = b[i];
    cholesky.forward(x.byteOffset);
    for (const shrinking of this.shrinkings) shrink(x, shrinking);
    return x;
  }

  /** Moves a column out of the panel, where it starts at `offset`. */
  private takeColumn(j: number, offset: number): void {
    const { values } = this;
    const { rows, start } = this.pattern;
    const { entries } = this.panel;
    for (let k = start[j]; k < start[j + 1]; k++) {
      values[k] = entries[offset + rows[k]];
      entries[offset + rows[k]] = 0;
    }
  }
}
