// The Newton system in which vector cones keep their rows:
//
//     [ M    A ] [Δy]   [h]
//     [ A'  −H ] [Δx] = [r]
//
// M comes from the blocks that are condensed, and H is zero for equations. With a little added to the first diagonal
// and taken from the second, the matrix is quasi-definite, so it has an LDL' factor in any order.
import type { Engine } from "../../linalg/engine.ts";
import { Ldl, LdlShape } from "../../linalg/ldl.ts";
import { type AugmentedPattern, augmentedPattern, SHORT_CONE } from "./augmented-pattern.ts";
import { type SchurColumns, SchurPanel } from "./columns.ts";
import type { VectorRows } from "./vector-rows.ts";

export class AugmentedSystem {
  readonly shape: LdlShape;
  readonly ldl: Ldl;
  /** A right side, and then its solution: m numbers, one for each vector row, and the border's. */
  private readonly vector: Float64Array;
  private readonly engine: Engine;
  private readonly rows: VectorRows;
  private readonly pattern: AugmentedPattern;
  /** The doubles in a number. */
  private readonly width: number;
  /** The address of the end of each vector row's column, which follows the start of the first. */
  private readonly ends: number;
  private readonly panel: SchurPanel | undefined;

  /** `couplings` are the sets of constraints that meet in M, each ascending. */
  constructor(engine: Engine, m: number, couplings: readonly Uint32Array[], rows: VectorRows) {
    const { arena } = engine;
    const pattern = augmentedPattern(engine, m, couplings, rows);
    const width = rows.precise ? 2 : 1;
    this.engine = engine;
    this.rows = rows;
    this.pattern = pattern;
    this.width = width;
    this.shape = new LdlShape(engine, pattern);
    this.ldl = new Ldl(engine, this.shape, pattern.signs, rows.precise);
    this.vector = arena.doubles(width * pattern.order);
    this.ends = arena.integersFrom(pattern.start.subarray(m, m + 1 + rows.count)).byteOffset + 4;
    this.panel = couplings.length > 0 ? new SchurPanel(engine, m, pattern, rows.precise) : undefined;
    this.placeRows();
  }

  /** Takes M, and the present H of each block. The matrix is then ready for `ldl.factor`. */
  assemble(addColumns: SchurColumns): void {
    this.panel?.assemble(addColumns, this.ldl.values);
    this.placeHessians();
  }

  /** Overwrites h with Δy and r with Δx, as the regularised factor gives them. */
  solve(h: Float64Array, r: Float64Array): void {
    const { vector } = this;
    vector.set(h);
    vector.set(r, h.length);
    vector.fill(0, h.length + r.length);
    this.ldl.solve(vector);
    h.set(vector.subarray(0, h.length));
    r.set(vector.subarray(h.length, h.length + r.length));
  }

  private placeRows(): void {
    const { count, start, values } = this.rows;
    const target = [this.ends - 4, 8 * this.width, this.ldl.values.byteOffset] as const;
    this.engine.kernels.placeRowEntries(count, start.byteOffset, values.byteOffset, ...target);
  }

  private placeHessians(): void {
    const { kernels } = this.engine;
    const { precise, blocks } = this.rows;
    const values = this.ldl.values.byteOffset;
    blocks.forEach(({ block, cone, firstRow, hessian, cones, starts }, number) => {
      const ends = this.ends + 4 * firstRow;
      const layout = [cones, starts, SHORT_CONE] as const;
      kernels.placeHessianDiagonal(
        precise,
        block.order,
        ...layout,
        hessian.diagonal.byteOffset,
        ends,
        values,
      );
      for (const [k, u] of hessian.terms.entries()) {
        const border = values + 8 * this.width * this.pattern.borders[number][k];
        kernels.placeHessianTerm(precise, ...layout, cone.termSigns[k], u.byteOffset, ends, values, border);
      }
    });
  }
}
