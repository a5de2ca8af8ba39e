// The homogeneous primal-dual method, with Mehrotra's corrector. It follows the central path of
//
//     Ax = bτ,    A'y + s = cτ,    b'y − c'x = κ,    with τκ = μ
//
// which needs no interior on either side. After each step the point is divided by τ, so τ is always 1. If one side is
// infeasible, x or y then grows along a ray that shows it.
import type { Numbers } from "./arithmetic.ts";
import type { Allowance, NewtonSystem, Residuals, Scalars } from "./newton.ts";
import type { Point, Space } from "./space.ts";

/** A step goes this share of the way to the boundary: the first after a short step, the second after a full one. */
const FRACTION = { least: 0.9, most: 0.99 };

/** A direction may leave this share of a residual, or of what would be negligible in it. */
const RESIDUAL_SHARE = { predictor: 1, corrector: 0.01 };

/** R is added to s once this many times it would still leave s in the cones. */
const FEASIBLE_MARGIN = 4;

/** The regularisation suits an x and an s of like size. Once they are this far apart, x and b get another unit. */
const MOST_IMBALANCE = 2 ** 10;

/** Sizes at the current point. */
export interface Measures {
  /** c'x, b'y and x's. */
  readonly primal: number;
  readonly dual: number;
  readonly complementarity: number;
  /** ‖e‖ and ‖R‖. */
  readonly primalResidual: number;
  readonly dualResidual: number;
  /** y'e and x'R, which is what the residuals do to the objectives. */
  readonly primalShift: number;
  readonly dualShift: number;
}

function fractionAfter(longest: number): number {
  return FRACTION.least + (FRACTION.most - FRACTION.least) * Math.min(1, longest);
}

export class PrimalDual {
  measures: Measures;
  /** x, b, κ and μ are held in this unit. The measures are in the problem's own. */
  primalUnit = 1;
  step = 0;
  centrality = 0;
  private readonly space: Space;
  private readonly newton: NewtonSystem;
  private readonly point: Point;
  private readonly direction: Point;
  private residuals: Residuals;
  private kappa: number;
  private isInterior = false;
  /** Whether s = −μ∇f(x). Then the step aims at feasibility alone, and gives the very X that dual scaling meant. */
  private isOnPath: boolean;
  /** After a warm start y is feasible, so no ray is sought: τ stays, and each step aims at all of the residuals. */
  private readonly isWarm: boolean;

  constructor(space: Space, newton: NewtonSystem, start: Point, isWarm: boolean) {
    this.space = space;
    this.newton = newton;
    this.point = start;
    this.direction = space.point();
    this.residuals = { e: space.vector(space.m), R: space.vector(start.s.length / space.width), g: 0 };
    this.kappa = isWarm ? 0 : space.dot(start.x, start.s) / space.degree || 1;
    this.isWarm = this.isOnPath = isWarm;
    this.measures = this.measure();
  }

  get x(): Numbers {
    return this.point.x;
  }

  get y(): Numbers {
    return this.point.y;
  }

  get mu(): number {
    return (
      (this.measures.complementarity + this.primalUnit * this.kappa) /
      (this.space.degree + Number(!this.isWarm))
    );
  }

  /** One iteration, in which residuals below `negligible` need no attention. False on breakdown. */
  iterate(negligible: Allowance): boolean {
    if (!this.isInterior || !this.newton.update(this.point, this.kappa, this.residuals)) return false;
    const scalars = this.isOnPath ? this.restoreFeasibility(negligible) : this.predictAndCorrect(negligible);
    this.isOnPath = false;
    this.step = this.isWarm ? this.moveEachSide() : this.move(scalars);
    if (!(this.step > 0)) return false;
    if (this.space.vectors.rows.count > 0) this.rebalance();
    this.measures = this.measure();
    return true;
  }

  private predictAndCorrect(negligible: Allowance): Scalars {
    const { space, newton, point, direction, residuals, kappa, isWarm } = this;
    const mu = this.mu / this.primalUnit;
    space.aim(point, 0);
    const predicted = newton.solve(
      direction,
      1,
      isWarm ? undefined : -kappa,
      residuals,
      this.allowance("predictor", negligible),
    );
    const reach = this.longestStep(predicted, 1);
    const sigma = (1 - reach) ** 3;
    space.aim(point, sigma * mu, direction);
    if (isWarm)
      return newton.solve(direction, 1, undefined, residuals, this.allowance("corrector", negligible));
    const target = sigma * mu - kappa - predicted.tau * predicted.kappa;
    return newton.solve(direction, 1 - sigma, target, residuals, this.allowance("corrector", negligible));
  }

  private restoreFeasibility(negligible: Allowance): Scalars {
    const { space, point, direction } = this;
    space.clear(direction.all);
    space.aim(point, this.mu / this.primalUnit, direction);
    return this.newton.solve(
      direction,
      1,
      undefined,
      this.residuals,
      this.allowance("corrector", negligible),
    );
  }

  private allowance(kind: keyof typeof RESIDUAL_SHARE, negligible: Allowance): Allowance {
    const share = RESIDUAL_SHARE[kind];
    const { primalResidual, dualResidual } = this.measures;
    return {
      primal: (share * Math.max(negligible.primal, primalResidual)) / this.primalUnit,
      dual: share * Math.max(negligible.dual, dualResidual),
    };
  }

  private longestStep({ tau, kappa }: Scalars, limit: number): number {
    const step = 1 / Math.max(1 / limit, -tau, kappa && -kappa / this.kappa);
    return step > 0 ? this.space.longestStep(this.point, this.direction, step) : 0;
  }

  /** Steps, divides by the new τ, and gives the step. The point itself is not multiplied, since that would round it. */
  private move(scalars: Scalars): number {
    const { space, point, direction } = this;
    const { tau, kappa } = scalars;
    const longest = this.longestStep(scalars, 1 / FRACTION.least);
    const step = Math.min(1, longest * fractionAfter(longest));
    if (!(step > 0)) return 0;
    space.add(point.all, step / (1 + step * tau), space.add(direction.all, -tau, point.all));
    this.kappa = (this.kappa + step * kappa) / (1 + step * tau);
    return step;
  }

  /** At a fixed τ, x and y each go as far as they can. It gives the shorter step. */
  private moveEachSide(): number {
    const { space, point, direction } = this;
    const longest = space.longestSteps(point, direction, 1 / FRACTION.least);
    const [alpha, beta] = longest.map((step) => Math.min(1, step * fractionAfter(Math.min(...longest))));
    if (!(alpha > 0 && beta > 0)) return 0;
    space.add(point.x, alpha, direction.x);
    space.add(point.s, beta, direction.s);
    space.add(point.y, beta, direction.y);
    return Math.min(alpha, beta);
  }

  private rebalance(): void {
    const { space, point } = this;
    const ratio = space.norm(point.x) / space.norm(point.s);
    if (!(Math.max(ratio, 1 / ratio) > MOST_IMBALANCE && ratio > 0 && ratio < Infinity)) return;
    const factor = 2 ** Math.round(Math.log2(ratio));
    for (const v of [point.x, space.b]) space.set(v, 1 / factor, v);
    this.kappa /= factor;
    this.primalUnit *= factor;
  }

  private measure(): Measures {
    const { space, point, primalUnit: unit } = this;
    const { x, y, s } = point;
    const { e, R } = this.residuals;
    space.addProducts(space.set(e, 1, space.b), -1, x);
    space.addCombination(space.combine(R, -1, space.minusC, -1, s), -1, y);
    // y is feasible once R is small beside s, long before it is zero.
    if (
      !space.vectors.hasEquations &&
      space.contains(space.combine(this.direction.s, 1, s, FEASIBLE_MARGIN, R))
    ) {
      space.add(s, 1, R);
      space.clear(R);
    }
    this.residuals = { e, R, g: this.kappa - space.objectiveGap(point) };
    const complementarity = space.dot(x, s);
    this.isInterior = space.scale(point);
    if (this.isInterior && space.degree > 0)
      this.centrality = space.centrality(complementarity, complementarity / space.degree);
    return {
      primal: unit * -space.dot(space.minusC, x),
      dual: unit * space.dot(space.b, y),
      complementarity: unit * complementarity,
      primalResidual: unit * space.norm(e),
      dualResidual: space.norm(R),
      primalShift: unit * space.dot(y, e),
      dualShift: unit * space.dot(x, R),
    };
  }
}
