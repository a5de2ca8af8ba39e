// The alternating direction method of multipliers on the dual (Wen, Goldfarb and Yin, 2010), as a map of v = x − s:
//
//     x = Π(v), the nearest point of K*, and s = x − v
//     y = (AA')⁻¹·(b − Ax + A(c − s))
//     v ← v − α·(c − A'y − s)
//
// x and s are in their cones and complementary at every step, so only the two residuals and the gap remain.
// The penalty σ is not written: it is a scale of c, y and s.

import type { Engine } from "../../linalg/engine.ts";
import { dot, type Vector } from "../../linalg/vector.ts";
import type { Timings } from "../timings.ts";
import { Anderson } from "./anderson.ts";
import { NormalEquations } from "./normal-equations.ts";
import type { PackedProblem } from "./packed.ts";
import { ConeProjection } from "./projection.ts";

/** α. Any value below 2 converges. */
const RELAXATION = 1.6;

/** Acceleration takes this many steps as its map. That costs less than one, and reaches further back. */
const STEPS_PER_EXTRAPOLATION = 3;

export class Admm {
  readonly problem: PackedProblem;
  readonly equations: NormalEquations;
  readonly projection: ConeProjection;
  readonly v: Vector;
  readonly x: Vector;
  readonly y: Vector;
  /** c − A'y. */
  readonly slack: Vector;
  /** c − A'y − s, which is also the residual of the map. */
  readonly residual: Vector;
  /** Whether the map seems to have no fixed point. Acceleration would then only blur the direction of the drift. */
  drifts = false;
  private readonly engine: Engine;
  private readonly timings: Timings;
  private readonly anderson: Anderson;
  /** Since the acceleration last restarted. */
  private steps = 0;

  /** `budget` is that of the normal equations. */
  constructor(engine: Engine, problem: PackedProblem, timings: Timings, budget: number) {
    const { arena } = engine;
    const { length } = problem.c;
    this.engine = engine;
    this.problem = problem;
    this.timings = timings;
    this.projection = new ConeProjection(engine, problem);
    this.anderson = new Anderson(engine, length);
    this.v = arena.doubles(length);
    this.x = arena.doubles(length);
    this.y = arena.doubles(problem.b.length);
    this.slack = arena.doubles(length);
    this.residual = arena.doubles(length);
    this.equations = new NormalEquations(engine, problem, budget);
  }

  step(): void {
    const { timings, v, x, residual } = this;
    this.combine(v, 1, v, -RELAXATION, residual);
    if (this.drifts) this.restartAcceleration();
    else if (++this.steps % STEPS_PER_EXTRAPOLATION === 0)
      timings.measure("accelerating", () => this.anderson.extrapolate(v));
    timings.measure("projecting on the cone", () => this.projection.apply(v, x));
    timings.measure("solving for y", () => this.updateY());
  }

  /** Starts with s as near to c − A'y as its cone allows. */
  startFrom(y: Vector): void {
    this.y.set(y);
    this.updateSlack();
    this.combine(this.v, -1, this.slack);
    this.projection.apply(this.v, this.x);
    this.restart();
  }

  /** Takes up v, x and y as they stand, after a change to them or to the data. */
  restart(): void {
    this.restartAcceleration();
    this.updateSlack();
    this.updateY();
  }

  /** out = a·x + b·y + c·z, for vectors in the arena. */
  combine(out: Vector, a: number, x: Vector, b = 0, y = x, c = 0, z = x): void {
    this.engine.kernels.combineThree(
      out.length,
      a,
      x.byteOffset,
      b,
      y.byteOffset,
      c,
      z.byteOffset,
      out.byteOffset,
    );
  }

  dot(x: Vector, y: Vector): number {
    return this.engine.kernels.dotProduct(x.length, x.byteOffset, y.byteOffset);
  }

  /** b − A·x, in the vector of the normal equations. */
  primalResidual(x = this.x): Vector {
    const { vector } = this.equations;
    this.combine(vector, 1, this.problem.b);
    this.problem.subtractProduct(x, vector);
    return vector;
  }

  /** The share of the residual's square that is owed to b − Ax. The rest lies in the null space of A. */
  primalShare(): number {
    const before = this.primalResidual().slice();
    this.equations.solve();
    return dot(before, this.equations.vector) / this.dot(this.residual, this.residual);
  }

  private restartAcceleration(): void {
    this.steps = 0;
    this.anderson.restart(this.v);
  }

  /** Solves for the change in y, whose right side is b − A(x + s − (c − A'y)). */
  private updateY(): void {
    const { v, x, y, slack, residual } = this;
    this.combine(residual, 2, x, -1, v, -1, slack);
    const change = this.primalResidual(residual);
    this.equations.solve();
    this.combine(y, 1, y, 1, change);
    this.updateSlack();
    this.combine(residual, 1, slack, -1, x, 1, v);
  }

  private updateSlack(): void {
    this.combine(this.slack, 1, this.problem.c);
    this.problem.subtractTransposedProduct(this.y, this.slack);
  }
}
