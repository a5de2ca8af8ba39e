// Solving with M_ij = A_i • X·A_j·W, which is symmetric and positive definite.
import { type Square, strideFor } from "../../linalg/arena.ts";
import { factorDense } from "../../linalg/dense-cholesky.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { RunContext } from "../method.ts";
import { factoredSystem } from "../schur/choose.ts";
import type { SchurOperator, SchurSystem } from "../schur/system.ts";
import type { Timings } from "../timings.ts";
import type { Algebra, Numbers } from "./algebra.ts";
import type { Constraints } from "./constraints.ts";

export interface NewtonSolver {
  /** Forms and factors M. False on breakdown. */
  update(X: Numbers, W: Numbers): boolean;
  /** h ← M⁻¹h. */
  solve(h: Numbers): void;
}

/** On breakdown, the diagonal grows by these shares of itself, from the least upwards by tens. */
const SHIFT = { least: 1e-31, most: 1e-12 };

export function preciseSchurBytes(m: number): number {
  return strideFor(2 * m) * (m + 1);
}

/** In double-doubles. As in DenseMatrix, the factor lies below the diagonal of one array, and M above it. */
export class PreciseSolver implements NewtonSolver {
  private readonly algebra: Algebra;
  private readonly constraints: Constraints;
  private readonly timings: Timings;
  private readonly lower: Square;
  private shift = 0;

  constructor(algebra: Algebra, constraints: Constraints, { timings }: RunContext) {
    const { m } = constraints;
    this.algebra = algebra;
    this.constraints = constraints;
    this.timings = timings;
    this.lower = { address: algebra.engine.arena.allocate(preciseSchurBytes(m)), stride: strideFor(2 * m) };
  }

  update(X: Numbers, W: Numbers): boolean {
    const { constraints, lower, timings } = this;
    const { engine } = this.algebra;
    const { m } = constraints;
    const upper = { ...lower, address: lower.address + lower.stride };
    engine.kernels.clear(preciseSchurBytes(m) / 8, lower.address);
    timings.measure("assembling M", () => constraints.addSchurColumns(X, W, 0, m, upper));
    return timings.measure("factoring M", () => {
      for (this.shift /= 10; this.shift <= SHIFT.most; this.shift = Math.max(SHIFT.least, 10 * this.shift)) {
        engine.kernels.copyShifted(m, this.shift, upper.address, lower.address, lower.stride);
        if (factorDense(engine, lower, m, m, "double-double")) return true;
      }
      return false;
    });
  }

  solve(h: Numbers): void {
    const { kernels } = this.algebra.engine;
    const { address, stride } = this.lower;
    this.timings.measure("solving with M", () =>
      kernels.solvePrecisely(this.constraints.m, address, stride, h.byteOffset),
    );
  }
}

/** In doubles, by the dense, sparse or distributed factorisation that dual scaling would use. */
export class DoubleSolver implements NewtonSolver, SchurOperator {
  readonly m: number;
  readonly costs: SchurOperator["costs"];
  point: Vector = new Float64Array();
  private readonly algebra: Algebra;
  private readonly constraints: Constraints;
  private readonly system: SchurSystem;
  private W: Numbers = new Float64Array();

  constructor(algebra: Algebra, constraints: Constraints, { engine, timings, cluster }: RunContext) {
    this.algebra = algebra;
    this.constraints = constraints;
    this.m = constraints.m;
    this.costs = { hessian: constraints.assemblyFlops, hessianProduct: 2 * algebra.productFlops };
    this.system = factoredSystem({ engine, operator: this, timings }, cluster);
  }

  update(X: Numbers, W: Numbers): boolean {
    this.point = X;
    this.W = W;
    return this.system.update();
  }

  solve(h: Numbers): void {
    h.set(this.system.solve(h.slice(), "step"));
  }

  couplings(): Uint32Array[] {
    return this.constraints.couplings();
  }

  addHessianColumns(first: number, last: number, target: Square): void {
    this.constraints.addSchurColumns(this.point, this.W, first, last, target);
  }

  hessianProduct(x: Vector): Vector {
    const { algebra, constraints } = this;
    return algebra.engine.arena.scoped(() => {
      const combination = constraints.addCombination(algebra.matrix(), 1, algebra.from([x]));
      const left = algebra.subtractProduct(algebra.matrix(), this.point, combination);
      const image = algebra.subtractProduct(algebra.clear(combination), left, this.W);
      return constraints.addProducts(algebra.vector(this.m), 1, image).slice();
    });
  }
}
