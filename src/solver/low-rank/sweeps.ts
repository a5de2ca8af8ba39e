// Successive over-relaxation on the spheres. A sweep turns each vector ω times the way to the direction that is best
// for it, which lowers the objective for every ω in (0, 2). With 2 − ω falling like 1/sweeps it acts as a momentum
// method. It then needs fewer passes than conjugate gradients do, and each is over one array instead of five.

import { norm } from "../../linalg/vector.ts";
import { type Point, ROWS } from "./point.ts";

/** 2 − ω = DAMPING/age, so the quickest errors fall like age^−DAMPING. A smaller value speeds the slowest. */
const DAMPING = 8;
const FIRST_AGE = 2.5 * DAMPING;

/** A step has sweeps enough to cut the quickest errors by e^−DECAY, within these limits. */
const DECAY = 1.5;
const SWEEPS = { fewest: 10, most: 200 };

/** Rounding to single precision keeps the relative gradient at about NOISE/√(2 − ω). */
const NOISE = 1.5e-7;

/**
 * The distance that V goes in a sweep, over the angle that the gradient asks for, is 2 or more while V drifts downhill.
 * Below this, it goes in circles: from rounding if the relative gradient is under NEAR_NOISE, and otherwise because
 * the order of the rows matters too much, as in a dense graph with weights of one sign.
 */
const LEAST_DRIFT = 0.7;
const NEAR_NOISE = 1e-5;

/** No two unit vectors are further apart. */
export const DIAMETER = 2;

/** A row that another core has written is slow to read, so a sweep's flops count for this much in sharing it. */
const WORTH_OF_A_FLOP = 0.5;

export class Sweeps {
  /** The sweeps so far, where one that is cut short counts as a part. */
  passes = 0;
  areSlow = false;
  private readonly point: Point;
  private single = true;
  /** The distance that a sweep went lately, for each unit of ω. */
  private pace = 1;

  constructor(point: Point) {
    this.point = point;
  }

  /** Moves the vectors by at most `radius`, in the root mean square. Returns the share of it that they went. */
  step(radius: number): number {
    const { point } = this;
    const omega = 2 - DAMPING / (FIRST_AGE + this.passes);
    const planned = Math.min(SWEEPS.most, Math.max(SWEEPS.fewest, DECAY / (2 - omega)));
    let sweeps = radius >= DIAMETER ? planned : Math.min(planned, (0.9 * radius) / (this.pace * omega));
    point.mark();
    while (this.tryStep(sweeps, omega) > radius) {
      sweeps *= (0.7 * radius) / point.residuals.distance;
      point.goBack();
    }
    this.passes += sweeps;
    const { relative, gradient, distance } = point.residuals;
    const circles = distance * norm(point.lambda) < LEAST_DRIFT * sweeps * gradient;
    const isNoise = relative < (circles ? NEAR_NOISE : NOISE / Math.sqrt(2 - omega));
    if (this.single && isNoise) this.single = false;
    else this.areSlow = circles;
    return distance / Math.min(radius, DIAMETER);
  }

  /** Less than one sweep is a sweep with a smaller ω. Returns the distance gone. */
  private tryStep(sweeps: number, omega: number): number {
    const { point } = this;
    const times = Math.max(1, Math.floor(sweeps));
    const relaxation = omega * Math.min(1, sweeps);
    this.sweep(times, relaxation);
    point.measure();
    this.pace = point.residuals.distance / (times * relaxation);
    return point.residuals.distance;
  }

  /** In single precision, R lends its storage. */
  private sweep(times: number, omega: number): void {
    const { single } = this;
    const { engine, layout, rank, V, R, flops } = this.point;
    const { count, start, columns, colourEnds: ends } = layout;
    const v = (single ? R : V).byteOffset;
    const weights = single ? layout.singleWeights : layout.weights.byteOffset;
    if (single) engine.kernels.narrowRows(count * rank, V.byteOffset, v);
    for (let sweep = 0; sweep < times; sweep++) {
      for (let colour = 0, from = 0; colour < ends.length; from = ends[colour++]) {
        const to = ends[colour];
        // biome-ignore format: one line for each matrix
        engine.share(
          "sweepRows", Math.ceil((to - from) / ROWS), (WORTH_OF_A_FLOP * flops * (to - from)) / count,
          ROWS, from, to, single, omega,
          start.byteOffset, columns.byteOffset, weights,
          v, rank * (single ? 4 : 8),
        );
      }
    }
    if (single) engine.kernels.widenRows(count, rank, v, V.byteOffset);
  }
}
