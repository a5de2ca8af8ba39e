import { conjugateGradients, type PreconditionedOperator } from "../../linalg/conjugate-gradients.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Timings } from "../timings.ts";
import type { Accuracy, SchurSystem } from "./system.ts";

/** M + D in some storage, with a Cholesky factor of it as the preconditioner. */
export interface StoredMatrix extends PreconditionedOperator {
  readonly costs: SchurSystem["costs"];
  assemble(): void;
  /** Factors the matrix with its diagonal multiplied by 1 + shift. */
  factor(shift: number): boolean;
  /** Present while the factor is in single precision. */
  readonly single?: {
    /** The conjugate-gradient steps that cost as much as single precision saves. */
    readonly stepsWorthwhile: number;
    abandon(): void;
  };
}

const SMALLEST_SHIFT = 1e-15;
const LARGEST_SHIFT = 1e-3;

/** The relative error allowed in the norm of M, where a Newton step has length about 1 and its parts √N. */
const TOLERANCE = { step: 1e-4, full: 1e-10 };

/** The conjugate-gradient steps that undo a shift, as far as it can be undone. */
const POLISHING_STEPS = 4;

/** Solves by Cholesky factorisation, helped by conjugate gradients when the factor is not exact. */
export class DirectSystem implements SchurSystem {
  private readonly matrix: StoredMatrix;
  private readonly timings: Timings;
  private shift = 0;

  constructor(matrix: StoredMatrix, timings: Timings) {
    this.matrix = matrix;
    this.timings = timings;
  }

  get costs(): SchurSystem["costs"] {
    return this.matrix.costs;
  }

  update(): boolean {
    this.timings.measure("assembling M", () => this.matrix.assemble());
    this.shift = this.shift > SMALLEST_SHIFT ? this.shift / 10 : 0;
    return this.factor();
  }

  solve(b: Vector, accuracy: Accuracy): Vector {
    return this.timings.measure("solving with M", () => {
      const { matrix } = this;
      const { single } = matrix;
      if (accuracy === "stale" || (!single && this.shift === 0)) return matrix.precondition(b);
      if (!single) return conjugateGradients(matrix, b, TOLERANCE[accuracy], POLISHING_STEPS).x;

      const allowed = (accuracy === "full" ? 4 : 1) * single.stepsWorthwhile;
      const { x, residual } = conjugateGradients(matrix, b, TOLERANCE[accuracy], allowed);
      if (residual <= TOLERANCE[accuracy]) return x;
      single.abandon();
      return this.factor() ? this.solve(b, accuracy) : x;
    });
  }

  /** On breakdown, goes to double precision, and then shifts the diagonal by growing amounts. */
  private factor(): boolean {
    const { matrix } = this;
    return this.timings.measure("factoring M", () => {
      while (!matrix.factor(this.shift)) {
        if (matrix.single) matrix.single.abandon();
        else this.shift = Math.max(SMALLEST_SHIFT, 10 * this.shift);
        if (this.shift > LARGEST_SHIFT) return false;
      }
      return true;
    });
  }
}
