import { conjugateGradients } from "../../linalg/conjugate-gradients.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Timings } from "../timings.ts";
import type { Accuracy, SchurContext, SchurOperator, SchurSystem } from "./system.ts";

/** M in some storage, with a Cholesky factor of it as the preconditioner. */
export interface StoredMatrix {
  readonly costs: SchurSystem["costs"];
  assemble(): void;
  /** Factors the matrix with its diagonal multiplied by 1 + shift. */
  factor(shift: number): boolean;
  /** Whether even an unshifted factor is of a slightly different matrix. */
  readonly isRegularised?: boolean;
  /** Solves with the factor. A residual may lose a part that changes no solution. */
  precondition(b: Vector, isResidual?: boolean): Vector;
  /** Present while the factor is in single precision. */
  readonly single?: {
    /** The conjugate-gradient steps that cost as much as single precision saves. */
    readonly stepsWorthwhile: number;
    multiply(x: Vector): Vector;
    abandon(): void;
  };
}

/** Rounding errors in a factorisation of order m grow like √m. */
const SMALLEST_SHIFT_PER_ROOT = 4e-16;
const LARGEST_SHIFT = 1e-3;

/** The relative error allowed in the norm of M, where a Newton step has length about 1 and its parts √N. */
const TOLERANCE = { step: 1e-4, full: 1e-10 };

/** A solve is polished for about as long as a factorisation takes, within these numbers of steps. */
const POLISHING_STEPS = { fewest: 10, most: 50 };

/** Solves by Cholesky factorisation, helped by conjugate gradients when the factor is not exact. */
export class DirectSystem implements SchurSystem {
  readonly staleSolvesAreClose = true;
  private readonly matrix: StoredMatrix;
  private readonly operator: SchurOperator;
  private readonly timings: Timings;
  private shift = 0;

  constructor(matrix: StoredMatrix, { operator, timings }: SchurContext) {
    this.operator = operator;
    this.matrix = matrix;
    this.timings = timings;
  }

  get costs(): SchurSystem["costs"] {
    return this.matrix.costs;
  }

  update(): boolean {
    this.timings.measure("assembling M", () => this.matrix.assemble());
    return this.factor();
  }

  solve(b: Vector, accuracy: Accuracy): Vector {
    return this.timings.measure("solving with M", () => {
      const { matrix } = this;
      const { single } = matrix;
      if (accuracy === "stale") return matrix.precondition(b);
      const isExact = this.shift === 0 && !matrix.isRegularised;
      if (!single) return accuracy === "step" && isExact ? matrix.precondition(b) : this.polish(b, accuracy);

      const allowed = (accuracy === "full" ? 4 : 1) * single.stepsWorthwhile;
      const { x, residual } = conjugateGradients(
        { multiply: single.multiply, precondition: (x) => matrix.precondition(x) },
        b,
        TOLERANCE[accuracy],
        allowed,
      );
      if (residual <= TOLERANCE[accuracy]) return x;
      single.abandon();
      return this.factor() ? this.solve(b, accuracy) : x;
    });
  }

  /**
   * Rounding swamps the small eigenvalues of the stored M once its condition nears 1/ε. The product
   * A(W(A'x)W) keeps them for several more digits, so conjugate gradients on it repair the factor's answer.
   */
  private polish(b: Vector, accuracy: "step" | "full"): Vector {
    const { operator, matrix } = this;
    const system = {
      multiply: (x: Vector): Vector => operator.hessianProduct(x),
      precondition: (x: Vector): Vector => matrix.precondition(x, true),
    };
    const affordable =
      (operator.costs.hessian + matrix.costs.update) /
      (operator.costs.hessianProduct + matrix.costs.staleSolve);
    const steps = Math.min(POLISHING_STEPS.most, Math.max(POLISHING_STEPS.fewest, affordable));
    return conjugateGradients(system, b, TOLERANCE[accuracy], steps).x;
  }

  /**
   * On breakdown, goes to double precision, and then shifts the diagonal by growing amounts. Both last: M only
   * gets worse as μ falls, and a factorisation that fails costs nearly as much as one that succeeds.
   */
  private factor(): boolean {
    const { matrix } = this;
    const smallest = SMALLEST_SHIFT_PER_ROOT * Math.sqrt(this.operator.m + 1);
    return this.timings.measure("factoring M", () => {
      while (!matrix.factor(this.shift)) {
        if (matrix.single) matrix.single.abandon();
        else this.shift = Math.max(smallest, 10 * this.shift);
        if (this.shift > LARGEST_SHIFT) return false;
      }
      return true;
    });
  }
}
