import { addScaled, combination, norm, scaled, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix } from "../../problem/problem.ts";
import type { Barrier } from "../barrier/barrier.ts";
import { innerProducts } from "../data.ts";
import type { Reduction } from "../presolve/reduction.ts";
import type { PrimalPoint } from "./iteration.ts";
import type { NewtonSystem } from "./newton.ts";

const MOST_REFINEMENTS = 3;

/** The X of a primal point, refined on request. While one is in use, the barrier stays at its point. */
export class PrimalRecovery {
  /** Scaled as `restoreX` takes it. */
  X: BlockMatrix;
  private readonly barrier: Barrier;
  private readonly newton: NewtonSystem;
  private readonly reduction: Reduction;
  private readonly point: PrimalPoint;
  private d: Vector;

  constructor(barrier: Barrier, newton: NewtonSystem, reduction: Reduction, point: PrimalPoint) {
    this.barrier = barrier;
    this.newton = newton;
    this.reduction = reduction;
    this.point = point;
    const { v, c, q, mu } = point;
    barrier.moveTo(v);
    // The iteration's own direction may be good to a few digits only, and X inherits its residual.
    const solvable = newton.point === v || newton.update("full");
    this.d = solvable ? newton.solve(combination(1 / mu, c, -1, q), "full") : point.d;
    this.X = barrier.primal(this.d, reduction.primalScale * mu, 1);
    if (barrier.equations) this.residual();
  }

  /** Iterative refinement: with e = b − A(X) − x⁺ + x⁻ and H·δ = e/μ, X gains −μ·W·δS·W. True if it helped. */
  refine(): boolean {
    const { barrier, newton } = this;
    const { v, mu } = this.point;
    if (newton.point !== v) return false;
    let residual = this.residual();
    for (let round = 0; round < MOST_REFINEMENTS; round++) {
      const { X, d } = this;
      const correction = newton.solve(scaled(1 / mu, residual), "full");
      const change = barrier.primal(correction, this.reduction.primalScale * mu, 0);
      for (const [k, block] of change.entries()) addScaled(block, 1, X[k]);
      this.X = change;
      this.d = combination(1, d, 1, correction);
      const before = norm(residual);
      residual = this.residual();
      if (!(norm(residual) < before)) {
        this.X = X;
        this.d = d;
        return round > 0;
      }
    }
    return true;
  }

  /** What is left once the equations' x, which is free, has taken its part. */
  private residual(): Vector {
    const { problem, primalScale } = this.reduction;
    const { b } = problem;
    const products = innerProducts(problem, this.X);
    // x⁺ − x⁻, the part of b that the box has taken on.
    const boxSlack = this.barrier.box.primalSlack(this.point.v, this.d, this.point.mu);
    const whole = b.map((entry, i) => entry - products[i + 1] / primalScale - boxSlack[i]);
    const residual = new Float64Array(b.length + 1);
    residual.set(this.barrier.equations?.absorb(whole, primalScale, this.X) ?? whole);
    return residual;
  }
}
