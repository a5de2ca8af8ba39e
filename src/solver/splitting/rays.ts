// Where one side is infeasible, the iterates drift and the residual tends to the shortest vector between the two sets
// that do not meet. Its two parts are then rays (Banjac, Goulart, Stellato and Boyd, 2019).

import type { Engine } from "../../linalg/engine.ts";
import { scaled, type Vector } from "../../linalg/vector.ts";
import type { Judge } from "../method.ts";
import type { Reduction } from "../presolve/reduction.ts";
import type { Admm } from "./iteration.ts";
import type { Scaling } from "./scaling.ts";

/** A ray is worth the judge's time from this error on, and again whenever that has fallen by the factor. */
const OFFERED = { error: 1e-7, factor: 10 };

/** Below this error, any feasible point would be so large that a ray is the likelier end. */
const SUSPECTED = 1e-4;

export class RaySearch {
  /** The least error among the latest candidates: its violation, where it gains 1 on data of unit size. */
  error = Infinity;
  private readonly admm: Admm;
  private readonly scaling: Scaling;
  private readonly reduction: Reduction;
  private readonly judge: Judge;
  private readonly projected: Vector;
  private threshold = OFFERED.error;

  constructor(engine: Engine, admm: Admm, scaling: Scaling, reduction: Reduction, judge: Judge) {
    this.admm = admm;
    this.scaling = scaling;
    this.reduction = reduction;
    this.judge = judge;
    this.projected = engine.arena.doubles(admm.x.length);
  }

  /**
   * Whether a ray seems near. The iterates themselves are tried too: they tend to rays more slowly, but may come from
   * inside the cone.
   */
  examine(): boolean {
    const { admm, scaling, projected } = this;
    this.error = Infinity;
    const y = admm.primalResidual();
    admm.equations.solve();
    this.tryY(y);
    y.set(admm.y);
    this.tryY(y);
    admm.combine(scaling.spare, -1, admm.residual);
    admm.projection.apply(scaling.spare, projected);
    this.tryX(projected);
    this.tryX(admm.x);
    return this.error < SUSPECTED;
  }

  /** A ray has b'y > 0 and −A'y ∈ K. The distance of −A'y from K is ‖Π(A'y)‖. Overwrites y. */
  private tryY(y: Vector): void {
    const { admm, projected } = this;
    const { spare } = this.scaling;
    const gain = admm.dot(admm.problem.b, y);
    if (!(gain > 0)) return;
    admm.combine(y, -1 / gain, y);
    admm.problem.subtractTransposedProduct(y, spare.fill(0));
    admm.projection.apply(spare, projected);
    const violation = this.scaling.unscaledSlack(projected);
    if (this.isWorthOffering(this.scaling.sigma * Math.sqrt(admm.dot(violation, violation))))
      this.judge.offerRayY(this.reduction.restoreY(scaled(-1, y), true));
  }

  /** A ray has c'x < 0 and Ax = 0. This x is in K* already. */
  private tryX(x: Vector): void {
    const { admm, scaling } = this;
    const gain = -admm.dot(admm.problem.c, x) / scaling.sigma;
    if (!(gain > 0)) return;
    const image = admm.equations.vector.fill(0);
    admm.problem.subtractProduct(x, image);
    if (this.isWorthOffering(Math.sqrt(admm.dot(image, image)) / gain))
      this.judge.offerRayX(this.reduction.restoreX(admm.problem.unpack(scaling.unscaledX(x)), true));
  }

  private isWorthOffering(error: number): boolean {
    if (error < this.error) this.error = error;
    if (!(error < this.threshold)) return false;
    this.threshold = error / OFFERED.factor;
    return true;
  }
}
