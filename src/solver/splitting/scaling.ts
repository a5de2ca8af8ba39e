// The scale on which the method works, which decides its rate. It has σ·D·s for s, D⁻¹x for x and σ·y for y, where the
// diagonal D maps each cone to itself. D starts as an equilibration, and then each vector cone gains a weight.

import type { Engine } from "../../linalg/engine.ts";
import { scaled, type Vector } from "../../linalg/vector.ts";
import type { Problem } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";
import { equilibrate } from "./equilibrate.ts";
import type { Admm } from "./iteration.ts";

/** The weight of a constraint that is active (s = 0), and the reciprocal of an inactive one's (x = 0). */
const ACTIVE_WEIGHT = 5;

/** That of an equation among the y_i, which is then met almost as if it had been eliminated. */
const EQUATION_WEIGHT = 1000;

/** A change clears the acceleration's memory, so one below this factor is not made. */
const LEAST_CHANGE = 1.5;

/** The most that σ changes by at the start, at once, and in all. */
const MOST_CHANGE = { first: 1e4, once: 10, total: 1e8 };

function within(factor: number, most: number): number {
  return Number.isNaN(factor) ? 1 : Math.min(most, Math.max(1 / most, factor));
}

export class Scaling {
  sigma = 1;
  private readonly engine: Engine;
  private readonly admm: Admm;
  /** D, and its inverse. */
  private readonly diagonal: Vector;
  private readonly inverse: Vector;
  /** What D is about to be multiplied by. Between changes, anyone's workspace. */
  readonly spare: Vector;
  /** The first number of each vector cone and the one after its last, and its weight. */
  private readonly ranges: number[] = [];
  private readonly weights: Vector;

  constructor(engine: Engine, admm: Admm, problem: Problem) {
    const { b, c, blocks, offsets } = admm.problem;
    const ratio = Math.sqrt(admm.dot(b, b) / admm.dot(c, c));
    this.engine = engine;
    this.admm = admm;
    this.diagonal = engine.arena.doubles(c.length).fill(1);
    this.inverse = engine.arena.doubles(c.length).fill(1);
    this.spare = engine.arena.doubles(c.length);
    equilibrate(problem, this.spare);
    for (const [k, block] of blocks.entries()) {
      const { kind, starts, order } = block;
      const factors = admm.problem.part(this.spare, k);
      if (kind === "zero") admm.combine(factors, EQUATION_WEIGHT, factors);
      const cones = isMatrix(block) || kind === "zero" ? 0 : starts ? starts.length - 1 : order;
      for (let i = 0; i < cones; i++)
        this.ranges.push(offsets[k] + (starts?.[i] ?? i), offsets[k] + (starts?.[i + 1] ?? i + 1));
    }
    this.weights = new Float64Array(this.ranges.length / 2).fill(1);
    this.scaleRows(this.spare);
    this.scalePenalty(within(ratio, MOST_CHANGE.first));
  }

  /** The problem's own x, in `spare`. */
  unscaledX(x: Vector): Vector {
    return this.times(this.diagonal, x);
  }

  /** The problem's own s, in `spare`. */
  unscaledSlack(s: Vector): Vector {
    this.admm.combine(this.spare, 1 / this.sigma, this.times(this.inverse, s));
    return this.spare;
  }

  /** The problem's own y for which A'y is nearest to the centre of the cone. Where tr X is fixed, it is the identity. */
  nearestToCenter(): Vector {
    const { problem, equations } = this.admm;
    problem.center(this.spare.fill(0));
    problem.subtractProduct(this.times(this.diagonal, this.spare), equations.vector.fill(0));
    equations.solve();
    return scaled(-1, equations.vector);
  }

  /** Fits σ and the weights to the present point. */
  adapt(): void {
    const { admm, spare } = this;
    admm.combine(spare, 1, admm.x, -1, admm.v);
    const sizes = Math.sqrt(admm.dot(admm.x, admm.x) / admm.dot(spare, spare));
    // A larger σ lowers the dual residual at the cost of the primal one. The wish to even those out, and the wish to
    // give x and s one size, count equally.
    const residuals = Math.max(1e-12, 1 / admm.primalShare() - 1) ** 0.25;
    const wanted = within(Math.sqrt(within(sizes, 1e2) * residuals), MOST_CHANGE.once);
    const factor = within(this.sigma * wanted, MOST_CHANGE.total) / this.sigma;
    const reweighs = this.chooseWeights(sizes);
    if (!reweighs && within(factor, LEAST_CHANGE) === factor) return;
    if (reweighs) this.scaleRows(spare);
    this.scalePenalty(factor);
    admm.restart();
  }

  /** Weights that would give each cone's x and s this ratio of sizes, within limits. False if none changes much. */
  private chooseWeights(ratio: number): boolean {
    const { ranges, weights, spare } = this;
    const { x, v } = this.admm;
    let changes = false;
    spare.fill(1);
    for (let k = 0; k < weights.length; k++) {
      let [xx, ss] = [0, 0];
      for (let i = ranges[2 * k]; i < ranges[2 * k + 1]; i++) {
        xx += x[i] * x[i];
        ss += (x[i] - v[i]) * (x[i] - v[i]);
      }
      const wanted = Math.sqrt(Math.sqrt(xx / ss) / within(ratio, 1e2));
      const factor = within(weights[k] * within(wanted, Infinity), ACTIVE_WEIGHT) / weights[k];
      if (within(factor * factor, LEAST_CHANGE) === factor * factor) continue;
      for (let i = ranges[2 * k]; i < ranges[2 * k + 1]; i++) spare[i] = factor;
      weights[k] *= factor;
      changes = true;
    }
    return changes;
  }

  /** D ← D·diag(factors). x and s stay complementary, so x is still Π(v). */
  private scaleRows(factors: Vector): void {
    const { diagonal, inverse } = this;
    const { x, v, problem, equations } = this.admm;
    const { c, columns, values } = problem;
    for (let j = 0; j < factors.length; j++) {
      const s = (x[j] - v[j]) * factors[j];
      x[j] /= factors[j];
      v[j] = x[j] - s;
      c[j] *= factors[j];
      diagonal[j] *= factors[j];
      inverse[j] = 1 / diagonal[j];
    }
    for (let e = 0; e < values.length; e++) values[e] *= factors[columns[e]];
    equations.factor();
  }

  private scalePenalty(factor: number): void {
    const { admm } = this;
    admm.combine(admm.v, factor, admm.v, 1 - factor, admm.x);
    admm.combine(admm.y, factor, admm.y);
    admm.combine(admm.problem.c, factor, admm.problem.c);
    this.sigma *= factor;
  }

  private times(factors: Vector, vector: Vector): Vector {
    const { spare } = this;
    this.engine.kernels.multiplyEntries(
      spare.length,
      factors.byteOffset,
      vector.byteOffset,
      spare.byteOffset,
    );
    return spare;
  }
}
