// Riemannian trust-region steps. Half the gradient is R, and half the Hessian takes a tangent U to SU with each row's
// part along v_i removed. Steihaug's conjugate gradients minimise that model, in a norm that weighs row i by
// about |(WV)_i|, which is the Hessian's diagonal.

import type { Vector } from "../../linalg/vector.ts";
import type { Multiplier } from "./balance.ts";
import { OVERRUN, type Point, ROWS } from "./point.ts";

/** Conjugate gradients stop when the residual has fallen by this factor, or after this many steps. */
const FORCING = 0.1;
const MOST_STEPS = 300;

/** A row's weight in the norm is at least this share of its size. */
const LEAST_WEIGHT = 0.03;

const RADIUS = { first: 0.5, most: 2 };
const MOST_TRIES = 8;

/** A step of conjugate gradients costs about this many sweeps. */
const SWEEPS_PER_STEP = 3;

interface Trial {
  /** The fall in the objective that the model predicts. */
  readonly gain: number;
  /** The step's length as a share of the radius. */
  readonly share: number;
}

export class TrustRegion {
  /** The work so far, in sweeps. */
  passes = 0;
  private readonly point: Point;
  private readonly multiplier: Multiplier | undefined;
  /** The step, the direction and its image. The residual overwrites the point's R. */
  private readonly E: Vector;
  private readonly U: Vector;
  private readonly H: Vector;
  /** The inverses of the rows' weights. */
  private readonly inverse: Vector;
  private readonly sums: Vector;
  private radius = RADIUS.first;

  constructor(point: Point, multiplier?: Multiplier) {
    const { arena } = point.engine;
    const { count } = point.layout;
    this.point = point;
    this.multiplier = multiplier;
    [this.E, this.U, this.H] = [0, 1, 2].map(() => arena.doubles((count + 1) * point.rank + OVERRUN));
    this.inverse = arena.doubles(count);
    this.sums = arena.doubles(Math.ceil(count / ROWS));
  }

  /** Moves the vectors by at most `radius`, in a weighted root mean square. Returns the share that they went. */
  step(radius: number): number {
    const { point, multiplier } = this;
    point.mark();
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      this.radius = Math.min(this.radius, radius);
      const before = this.merit();
      const { gain, share } = this.minimiseModel();
      point.moveBy(this.E);
      this.measure();
      // Near the optimum both gains are lost in the rounding of the objective, and the model is trusted.
      const noise = 100 * Number.EPSILON * Math.abs(before);
      const agreement = (before - this.merit() + noise) / (gain + noise);
      if (agreement < 0.25) this.radius *= share / 3;
      else if (agreement > 0.7 && share === 1) this.radius = Math.min(RADIUS.most, 2 * this.radius);
      if (!(agreement <= 0.05)) {
        if (multiplier && share < 1) {
          multiplier.update();
          point.measure();
        }
        return share;
      }
      point.goBack();
      this.measure();
    }
    return 0;
  }

  private merit(): number {
    return this.point.residuals.lambda + (this.multiplier?.meritOverLambda ?? 0);
  }

  private measure(): void {
    this.multiplier?.setPull();
    this.point.measure();
  }

  /** Returns the sum of the weights. */
  private setWeights(): number {
    const { lambda, layout } = this.point;
    let total = 0;
    for (let i = 0; i < layout.count; i++) {
      const weight = Math.abs(lambda[i]) + LEAST_WEIGHT * layout.sizes[i] + layout.penalty;
      this.inverse[i] = weight > 0 ? 1 / weight : 0;
      total += weight;
    }
    return total;
  }

  /** Leaves the step in E. The lengths ‖E‖², E·U and ‖U‖² in the norm follow recurrences. */
  private minimiseModel(): Trial {
    const limit = this.radius ** 2 * this.setWeights();
    const { kernels } = this.point.engine;
    kernels.clear(this.E.length, this.E.byteOffset);
    let energy = this.advance(0);
    const enough = FORCING ** 2 * energy;
    let [ee, eu, uu, beta, gain] = [0, 0, energy, 0, 0];
    for (let steps = 0; steps < MOST_STEPS && energy > enough; steps++) {
      const curvature = this.turn(beta);
      const toBoundary = (Math.sqrt(eu * eu + uu * (limit - ee)) - eu) / uu;
      const alpha = curvature > 0 ? Math.min(energy / curvature, toBoundary) : toBoundary;
      const next = this.advance(alpha);
      gain += alpha * (2 * energy - alpha * curvature);
      if (alpha === toBoundary) return { gain, share: 1 };
      beta = next / energy;
      ee += alpha * (2 * eu + alpha * uu);
      eu = beta * (eu + alpha * uu);
      uu = next + beta * beta * uu;
      energy = next;
    }
    return { gain, share: ee > 0 ? Math.sqrt(ee / limit) : 0 };
  }

  /** Takes the next direction U, and finds its image H. Returns U•H. */
  private turn(beta: number): number {
    const { point, U, H, sums } = this;
    const { engine, layout, rank, flops } = point;
    const { count } = layout;
    const job = [sums.length, flops, ROWS, count, rank] as const;
    engine.share("turnRows", ...job, beta, this.inverse.byteOffset, point.R.byteOffset, U.byteOffset);
    if (this.multiplier) {
      const pull = U.subarray(count * rank, (count + 1) * rank);
      point.sumRows(U, pull);
      this.multiplier.pullOf(pull);
    }
    // biome-ignore format: one line for each matrix
    engine.share(
      "curveRows", ...job,
      layout.start.byteOffset, layout.columns.byteOffset, layout.weights.byteOffset, layout.sizes.byteOffset,
      point.lambda.byteOffset, point.V.byteOffset, U.byteOffset, H.byteOffset, sums.byteOffset,
    );
    this.passes += SWEEPS_PER_STEP;
    return sums.reduce((total, sum) => total + sum);
  }

  /** Goes α along U. Returns the squared residual, in the dual norm. */
  private advance(alpha: number): number {
    const { point, E, U, H, sums } = this;
    // biome-ignore format: one line for each matrix
    point.engine.share(
      "advanceRows", sums.length, point.flops, ROWS, point.layout.count, point.rank, alpha, this.inverse.byteOffset,
      U.byteOffset, E.byteOffset, H.byteOffset, point.R.byteOffset, sums.byteOffset,
    );
    return sums.reduce((total, sum) => total + sum);
  }
}
