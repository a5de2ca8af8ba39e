import { addScaled, dot, type Vector } from "../../linalg/vector.ts";
import type { Barrier } from "../barrier/barrier.ts";
import type { Accuracy, SchurSystem } from "../schur/system.ts";
import { TUNING } from "./tuning.ts";

/** The row and column of r, eliminated against M + D. */
interface Border {
  /** −A(W²). */
  readonly column: Vector;
  /** (M + D)⁻¹ times the column. */
  readonly solved: Vector;
  readonly pivot: number;
}

/**
 * Newton's equations H·d = p in v = (y, r), with h = A(W²):
 *
 *     H = [ M + D   −h           ]
 *         [ −h'     tr W² + 1/r² ]
 *
 * Only M + D is factored. Once r is zero it has no row, and Δr is zero.
 */
export class NewtonSystem {
  readonly schur: SchurSystem;
  /** The point at which H was last formed. */
  point: Vector | undefined;
  private readonly barrier: Barrier;
  private border: Border | undefined;

  constructor(barrier: Barrier, schur: SchurSystem) {
    this.barrier = barrier;
    this.schur = schur;
  }

  /** The negated gradient q of the barrier with its term ln r. */
  gradient(hessianFollows: boolean): Vector {
    const { m, point } = this.barrier;
    const q = this.barrier.gradient(hessianFollows);
    q[m] = point[m] > 0 ? q[m] - 1 / point[m] : 0;
    return q;
  }

  /** Forms H at the barrier's current point. False on breakdown. */
  update(accuracy: Accuracy): boolean {
    const { m, point } = this.barrier;
    this.point = this.border = undefined;
    if (!this.schur.update()) return false;
    if (point[m] > 0) {
      const whole = this.barrier.infeasibilityColumn();
      const column = whole.subarray(0, m);
      const solved = this.schur.solve(column, accuracy);
      // The difference is zero when I is a combination of the constraints, and rounding can take it below.
      this.border = {
        column,
        solved,
        pivot: Math.max(0, whole[m] - dot(column, solved)) + 1 / point[m] ** 2,
      };
    }
    this.point = point;
    return true;
  }

  /** How many correctors take about as long as the rest of an iteration. */
  correctorsAffordable(): number {
    const { corrector, hessian } = this.barrier.costs;
    const { update, staleSolve } = this.schur.costs;
    const ratio = (hessian + update + 2 * corrector) / (corrector + staleSolve + 1);
    const { fewest, usual, most } = TUNING.correctors;
    return Math.floor(Math.min(most, Math.max(fewest, Math.min(usual, ratio), ratio / 2)));
  }

  solve(p: Vector, accuracy: Accuracy): Vector {
    const { m } = this.barrier;
    const x = this.schur.solve(p.subarray(0, m), accuracy);
    const d = new Float64Array(m + 1);
    if (this.border) {
      const { column, solved, pivot } = this.border;
      d[m] = (p[m] - dot(column, x)) / pivot;
      addScaled(x, -d[m], solved);
    }
    // An ill-conditioned M keeps the equations only roughly, and y would drift off them for good.
    d.set(this.barrier.equations?.tangent(x) ?? x);
    return d;
  }
}
