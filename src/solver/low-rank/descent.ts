import type { Vector } from "../../linalg/vector.ts";
import { Multiplier } from "./balance.ts";
import type { Point } from "./point.ts";
import { RitzPencil } from "./ritz.ts";
import { Sweeps } from "./sweeps.ts";
import { TrustRegion } from "./trust-region.ts";

/**
 * The way down at one rank: by sweeps for as long as they are quick, and then by trust-region steps. A balance
 * couples every pair of rows, which makes sweeps slow from the start.
 */
export class Descent {
  readonly point: Point;
  readonly multiplier: Multiplier | undefined;
  pencil: RitzPencil;
  private readonly sweeps: Sweeps;
  private newton: TrustRegion | undefined;

  constructor(point: Point, balanceLength: number | undefined) {
    this.point = point;
    this.multiplier = balanceLength === undefined ? undefined : new Multiplier(point, balanceLength);
    this.sweeps = new Sweeps(point);
    this.pencil = new RitzPencil(point, this.multiplier?.sum);
  }

  /** Σ w_pq·v_p·v_q. */
  get objective(): number {
    return this.point.residuals.lambda - (this.multiplier?.work ?? 0);
  }

  /** The work so far, in sweeps. */
  get passes(): number {
    return this.sweeps.passes + (this.newton?.passes ?? 0);
  }

  /** λ, by vectors. */
  lambda(byRows = this.point.lambda): Vector {
    return byRows.map((_, p) => byRows[this.point.layout.rowOf[p]]);
  }

  /** One iteration. Returns its length, as a share of the trust region. */
  step(radius: number): number {
    const { point, multiplier, sweeps } = this;
    if (multiplier || sweeps.areSlow) this.newton ??= new TrustRegion(point, multiplier);
    const share = (this.newton ?? sweeps).step(radius);
    this.pencil = new RitzPencil(point, multiplier?.sum);
    return share;
  }
}
