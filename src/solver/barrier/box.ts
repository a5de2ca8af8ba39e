import { dot, entrywise, scaled, type Vector } from "../../linalg/vector.ts";

/**
 * The bounds |y_i| < u_i, with the barrier Σ ln(1 − y_i²/u_i²). They keep y finite when the primal has no
 * interior. In the primal they appear as slack, A(X) + x⁺ − x⁻ = b, charged at u·(x⁺ + x⁻).
 */
export class Box {
  readonly limit: Vector;

  constructor(limit: Vector) {
    this.limit = limit;
  }

  /** −∞ outside the box. */
  barrier(y: Vector): number {
    const { limit } = this;
    let sum = 0;
    for (let i = 0; i < limit.length; i++) {
      const t = (y[i] / limit[i]) ** 2;
      sum += t < 1e-8 ? -t : Math.log1p(-t);
    }
    return Number.isFinite(sum) ? sum : -Infinity;
  }

  /** Adds the barrier's negated gradient to q. */
  addGradient(y: Vector, q: Vector): void {
    const { limit } = this;
    for (let i = 0; i < limit.length; i++) q[i] += (2 * y[i]) / ((limit[i] - y[i]) * (limit[i] + y[i]));
  }

  /** The diagonal D of its negated Hessian. */
  curvature(y: Vector): Vector {
    const d = new Float64Array(this.limit.length);
    for (let i = 0; i < d.length; i++) d[i] = this.curvatureAt(y, i);
    return d;
  }

  curvatureAt(y: Vector, i: number): number {
    const below = this.limit[i] + y[i];
    const above = this.limit[i] - y[i];
    return 1 / (below * below) + 1 / (above * above);
  }

  /** One over the distance to the boundary along d. */
  largestRatio(y: Vector, d: Vector): number {
    const { limit } = this;
    let largest = 0;
    for (let i = 0; i < limit.length; i++) {
      largest = Math.max(largest, d[i] > 0 ? d[i] / (limit[i] - y[i]) : -d[i] / (limit[i] + y[i]));
    }
    return largest;
  }

  /** What the box adds to the barrier's degree: about 1 for each bound that binds, and nothing for the rest. */
  degree(y: Vector): number {
    const { limit } = this;
    let sum = 0;
    for (let i = 0; i < limit.length; i++) sum += (2 * Math.abs(y[i])) / (limit[i] + Math.abs(y[i]));
    return sum;
  }

  /**
   * What the box adds to the gap, Σ u|σ| − yσ for σ = x⁺ − x⁻, less the μ·q'd that its gradient accounts for.
   * Charging σ alone, and not x⁺ + x⁻, spares the gap a term of 2mμ that no user's problem has.
   */
  gapShare(y: Vector, d: Vector, mu: number): number {
    const { limit } = this;
    const slack = this.primalSlack(y, d, mu);
    const q = new Float64Array(limit.length);
    this.addGradient(y, q);
    let sum = 0;
    for (let i = 0; i < limit.length; i++)
      sum += limit[i] * Math.abs(slack[i]) - y[i] * slack[i] - mu * q[i] * d[i];
    return sum;
  }

  /** Σ u|σ|: about what the objective would gain if the box were twice as wide. */
  cost(y: Vector, d: Vector, mu: number): number {
    return dot(this.limit, this.primalSlack(y, d, mu).map(Math.abs));
  }

  /** x⁺ − x⁻ for the Newton direction d, where x± = μ(u ∓ y ± d)/(u ∓ y)². */
  primalSlack(y: Vector, d: Vector, mu: number): Vector {
    const slack = entrywise(this.curvature(y), d);
    this.addGradient(y, slack);
    return scaled(mu, slack);
  }
}
