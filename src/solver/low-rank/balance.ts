// The constraint |V'a| = length, by an augmented Lagrangian. With the multiplier ρ·μ, the merit is the objective plus
// ρ·|p|², where the pull p leads to μ + V'a from the nearest point of that length. The pull is also the next μ.

import { combination, dot, norm, scaled, type Vector } from "../../linalg/vector.ts";
import type { Point } from "./point.ts";
import type { RitzPencil } from "./ritz.ts";

/** A pull is idle if no more than this share of its square lies across the rows. */
const IDLE_PULL = 1e-3;

export class Multiplier {
  /** V'a, as of the last `setPull`. */
  readonly sum: Vector;
  private mu: Vector;
  private readonly point: Point;
  private readonly penalty: number;
  private readonly length: number;

  constructor(point: Point, length: number) {
    this.point = point;
    this.penalty = point.layout.penalty;
    this.length = length;
    this.sum = point.engine.arena.doubles(point.rank);
    this.mu = new Float64Array(point.rank);
    this.setPull();
    point.measure();
  }

  /** |V'a|² − length². */
  get excess(): number {
    return dot(this.sum, this.sum) - this.length ** 2;
  }

  /** ρ·p·V'a, which Σλ includes and the objective does not. */
  get work(): number {
    return this.penalty * dot(this.point.pull, this.sum);
  }

  get meritOverLambda(): number {
    return this.penalty * dot(this.point.pull, this.point.pull) - this.work;
  }

  /** Gives the point the pull that belongs to its rows. */
  setPull(): void {
    this.point.sumRows(this.point.V, this.sum);
    const aim = this.aim();
    this.point.pull.set(scaled(1 - this.length / (norm(aim) || 1), aim));
  }

  /** Turns a change in V'a into the change in the pull, to first order. */
  pullOf(change: Vector): void {
    if (this.length === 0) return;
    const aim = this.aim();
    const size = norm(aim) || 1;
    const lost = this.length / size;
    change.set(combination(1 - lost, change, (lost * dot(aim, change)) / size ** 2, aim));
  }

  update(): void {
    this.mu = this.point.pull.slice();
    this.setPull();
  }

  /**
   * The weight t of aa' in S, and what the balance adds to the gap. At an optimum ρ·p = t·V'a. Whatever of ρ·p is left
   * over couples a with V's columns, and t must grow until `shift` covers that. With length 0 this costs nothing.
   */
  weight(pencil: RitzPencil, shift: number): { t: number; cost: number } {
    const square = this.length ** 2;
    const exact = square > 0 ? this.work / (dot(this.sum, this.sum) || 1) : 0;
    const rest = combination(this.penalty, this.point.pull, -exact, this.sum);
    const t = exact + pencil.inverseForm(rest) / shift + (square > 0 ? 0 : this.penalty);
    return { t, cost: t * square - this.work };
  }

  /**
   * Where V has rank one, a pull along it turns no row, and so is arbitrary. It leaves a λ that only a vast t makes good,
   * and the rounding in that spoils the bound. This is λ without such a pull; undefined if the pull does turn rows.
   */
  lambdaWithoutPull(): Vector | undefined {
    const { point, penalty } = this;
    const { pull, layout } = point;
    const along = layout.a.map((a, i) => a * dot(pull, point.row(i)));
    const turns = dot(along, along) < (1 - IDLE_PULL) * layout.count * dot(pull, pull);
    return turns || this.length > 0 ? undefined : combination(1, point.lambda, -penalty, along);
  }

  private aim(): Vector {
    return combination(1, this.sum, 1, this.mu);
  }
}
