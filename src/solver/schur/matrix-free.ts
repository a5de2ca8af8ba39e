import { conjugateGradients, type PreconditionedOperator } from "../../linalg/conjugate-gradients.ts";
import { entrywise, type Vector } from "../../linalg/vector.ts";
import { BorderedMatrix, borderedShape } from "./bordered.ts";
import type { Accuracy, SchurContext, SchurOperator, SchurSystem } from "./system.ts";

/** A diagonal preconditioner's norm says little about the error, so the residual is made well smaller. */
const TOLERANCE = { step: 1e-5, full: 1e-10 };

/** While an iteration needs no more steps than this, the diagonal is a fair picture of M. */
const EASY_STEPS = 30;

/** With nothing to fall back on, a solve may take this many steps. */
const MOST_STEPS = 5000;

/** A solve that leaves more of its residual than this is no use to the iteration. */
const USELESS_RESIDUAL = 1e-2;

export interface MatrixFreeOperator extends SchurOperator {
  /** A positive estimate of M's diagonal. */
  hessianDiagonal(): Vector;
}

/** A direct system to hand over to, once a solve needs more steps than it is worth. */
export interface Successor {
  readonly stepsWorthwhile: number;
  create(): SchurSystem;
}

/**
 * Conjugate gradients on products A(W(A'x)W), preconditioned by M's diagonal; M is never formed. Far from
 * the optimum M is well conditioned, so this also opens many solves that a factorisation finishes.
 */
export class MatrixFreeSystem implements SchurSystem, PreconditionedOperator {
  private readonly context: SchurContext<MatrixFreeOperator>;
  private readonly successor: Successor | undefined;
  private direct: SchurSystem | undefined;
  /** With equations, the diagonal bordered by them. */
  private readonly bordered: BorderedMatrix | undefined;
  private inverseDiagonal: Vector = new Float64Array();
  /** Since the last update. */
  private steps = 0;
  private failed = false;

  constructor(context: SchurContext<MatrixFreeOperator>, successor?: Successor) {
    this.context = context;
    this.successor = successor;
    const { engine, operator } = context;
    const rows = operator.equations?.rows;
    this.bordered = rows && new BorderedMatrix(engine, borderedShape(engine, operator.m, [], rows));
  }

  get costs(): SchurSystem["costs"] {
    return (
      this.direct?.costs ?? { update: this.steps * this.context.operator.costs.hessianProduct, staleSolve: 0 }
    );
  }

  get staleSolvesAreClose(): boolean {
    return this.direct !== undefined || this.steps <= EASY_STEPS;
  }

  update(): boolean {
    if (this.direct) return this.direct.update();
    const { operator } = this.context;
    const diagonal = operator.hessianDiagonal();
    this.inverseDiagonal = diagonal.map((entry) => 1 / entry);
    this.bordered?.setDiagonal(diagonal);
    const usable = this.bordered?.factor(operator.equations?.rows ?? [], 0) !== false && !this.failed;
    this.failed = false;
    this.steps = 0;
    return usable;
  }

  solve(b: Vector, accuracy: Accuracy): Vector {
    if (this.direct) return this.direct.solve(b, accuracy);
    if (accuracy === "stale") return this.precondition(this.bordered ? b.slice() : b);
    const { successor } = this;
    const tolerance = TOLERANCE[accuracy];
    const { x, residual, steps } = this.context.timings.measure("solving with M", () =>
      conjugateGradients(this, b, tolerance, successor?.stepsWorthwhile ?? MOST_STEPS),
    );
    this.steps += steps;
    if (residual <= tolerance) return x;
    if (!successor) {
      this.failed ||= accuracy !== "full" && !(residual < USELESS_RESIDUAL);
      return x;
    }
    this.direct = successor.create();
    return this.direct.update() ? this.direct.solve(b, accuracy) : x;
  }

  multiply(x: Vector): Vector {
    return this.context.operator.hessianProduct(x);
  }

  precondition(residual: Vector): Vector {
    return this.bordered?.precondition(residual) ?? entrywise(this.inverseDiagonal, residual);
  }
}
