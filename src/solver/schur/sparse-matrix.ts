import type { Vector } from "../../linalg/vector.ts";
import { BorderedMatrix, type BorderedShape, borderedShape } from "./bordered.ts";
import { coupledEntries } from "./columns.ts";
import type { StoredMatrix } from "./direct.ts";
import { type SchurContext, type SchurOperator, SMALLEST_SPARSE_ORDER, type Term } from "./system.ts";

/** A sparse factor is used if it takes at most this share of the dense one's flops. */
const GREATEST_SHARE = 0.25;

/** For the panel in which M is assembled, and as much again. */
const RESERVE_BYTES = 32 * 2 ** 20;

/** What analysing a matrix takes for each of its entries. */
const ANALYSIS_BYTES = 24;

function borderOf(operator: SchurOperator): Term[] {
  return [...(operator.terms?.() ?? []), ...(operator.equations?.rows ?? [])];
}

/** M in a sparse quasi-definite matrix, in which wide terms and equations keep their rows. */
export class SparseMatrix implements StoredMatrix {
  readonly costs: StoredMatrix["costs"];
  readonly isRegularised: boolean;
  private readonly operator: SchurOperator;
  private readonly matrix: BorderedMatrix;

  /** Undefined if it does not fit, or if there are no equations and M is too dense to gain by it. */
  static create(context: SchurContext): SparseMatrix | undefined {
    const { engine, operator } = context;
    const { m, equations } = operator;
    if (m < SMALLEST_SPARSE_ORDER && !equations) return undefined;
    const [couplings, border] = [operator.couplings(), borderOf(operator)];
    const entries = border.reduce((sum, { indices }) => sum + indices.length, coupledEntries(m, couplings));
    const isSparse = entries <= (GREATEST_SHARE * m * m) / 2;
    if (!(isSparse || equations) || ANALYSIS_BYTES * entries + RESERVE_BYTES > engine.arena.free)
      return undefined;
    const shape = borderedShape(engine, m, couplings, border);
    const gains = shape.factor.flops <= (GREATEST_SHARE * m ** 3) / 3;
    const fits = shape.factor.bytes(false) + RESERVE_BYTES < engine.arena.free;
    return (gains || equations) && fits ? new SparseMatrix(context, shape) : undefined;
  }

  private constructor({ engine, operator }: SchurContext, shape: BorderedShape) {
    const { factor, pattern, uncoupled } = shape;
    this.operator = operator;
    this.matrix = new BorderedMatrix(engine, shape);
    this.isRegularised = uncoupled.length > 0;
    this.costs = {
      update: 2 * factor.flops + 100 * pattern.rows.length,
      staleSolve: 24 * factor.entries,
    };
  }

  assemble(): void {
    this.matrix.assemble((first, last, target) =>
      this.operator.addHessianColumns(first, last, target, "sparse"),
    );
  }

  factor(shift: number): boolean {
    return this.matrix.factor(borderOf(this.operator), shift);
  }

  precondition(b: Vector, isResidual = false): Vector {
    return isResidual ? this.matrix.precondition(b) : this.matrix.solve(b).x;
  }
}
