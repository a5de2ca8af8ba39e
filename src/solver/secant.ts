import { addScaled, combination, dot, scaled, type Vector } from "../linalg/vector.ts";

/** A vector, with its image under the inverse of the factored Hessian H₀. */
export interface Solved {
  readonly p: Vector;
  readonly d: Vector;
}

interface Secant {
  readonly step: Vector;
  /** The change in the gradient q over that step. */
  readonly change: Solved;
  readonly curvature: number;
}

/**
 * H₀, brought up to date by BFGS. A long step changes the barrier's Hessian by large factors, but by few
 * different ones, and the gradients met since then reveal them. H₀⁻¹ is linear, so this takes no more solves.
 */
export class SecantHessian {
  private readonly secants: Secant[] = [];
  private point: Vector;
  private gradient: Solved;

  constructor(point: Vector, gradient: Solved) {
    this.point = point;
    this.gradient = gradient;
  }

  observe(point: Vector, gradient: Solved): void {
    const step = combination(1, point, -1, this.point);
    const p = combination(1, gradient.p, -1, this.gradient.p);
    const d = combination(1, gradient.d, -1, this.gradient.d);
    const curvature = dot(step, p);
    if (curvature > 0 && dot(p, d) > 0) this.secants.push({ step, change: { p, d }, curvature });
    this.point = point;
    this.gradient = gradient;
  }

  /** H⁻¹p, by the two-loop recursion. */
  solve(right: Solved): Vector {
    const { secants } = this;
    const p = right.p.slice();
    const d = right.d.slice();
    const shares = secants.toReversed().map(({ step, change, curvature }) => {
      const share = dot(step, p) / curvature;
      addScaled(p, -share, change.p);
      addScaled(d, -share, change.d);
      return share;
    });
    const latest = secants.at(-1);
    const x = scaled(latest ? latest.curvature / dot(latest.change.p, latest.change.d) : 1, d);
    for (const { step, change, curvature } of secants)
      addScaled(x, (shares.pop() ?? 0) - dot(change.p, x) / curvature, step);
    return x;
  }
}
