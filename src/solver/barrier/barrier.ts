import type { Square } from "../../linalg/arena.ts";
import type { Engine } from "../../linalg/engine.ts";
import { addScaled, entrywise, scaled, type Vector } from "../../linalg/vector.ts";
import type { Problem } from "../../problem/problem.ts";
import type { MatrixFreeOperator } from "../schur/matrix-free.ts";
import type { HessianPart, Term } from "../schur/system.ts";
import type { Timings } from "../timings.ts";
import { Box } from "./box.ts";
import type { Cone, Costs, Point, Workspace } from "./cone.ts";
import { createCones } from "./create.ts";
import { Equations } from "./equations.ts";

/**
 * The barrier ln det S + Σ ln(1 − y_i²/u_i²) over all blocks, as a function of v = (y, r), where
 * S = C − A'y + rI. The iteration sees the problem's matrices only through this class.
 */
export class Barrier implements MatrixFreeOperator {
  readonly engine: Engine;
  readonly m: number;
  /** The sum of the cones' degrees. */
  readonly order: number;
  private readonly cones: readonly Cone[];
  readonly costs: Costs;
  readonly box: Box;
  readonly equations: Equations | undefined;
  /** The current point, and the barrier's value there. */
  point: Vector;
  value = -Infinity;
  trial: Vector;
  private trialValue = -Infinity;
  /** The number of each block, in the order that the cones give them. */
  private readonly places: readonly number[];
  private readonly blocks: Problem["blocks"];
  private readonly workspace: Workspace;
  private readonly timings: Timings;

  constructor(engine: Engine, problem: Problem, timings: Timings) {
    const { workspace, parts } = createCones(engine, problem);
    const total = (part: (cone: Cone) => number): number =>
      this.cones.reduce((sum, cone) => sum + part(cone), 0);
    this.engine = engine;
    this.workspace = workspace;
    this.timings = timings;
    this.m = problem.b.length;
    this.cones = parts.map(({ cone }) => cone);
    this.places = parts.flatMap(({ blocks }) => blocks);
    this.order = total((cone) => cone.order);
    this.costs = {
      corrector: total((cone) => cone.costs.corrector),
      hessian: total((cone) => cone.costs.hessian),
      hessianProduct: total((cone) => cone.costs.hessianProduct),
    };
    this.box = new Box(new Float64Array(this.m).fill(Infinity));
    this.equations = Equations.of(engine, problem);
    this.blocks = problem.blocks;
    this.point = this.trial = new Float64Array(this.m + 1);
  }

  /** Makes v the trial point. Gives the barrier's value there, or −∞ if v is not interior. */
  tryPoint(v: Vector): number {
    return this.timings.measure("factoring S", () => {
      this.load(-1, v, 1);
      let value = v[this.m] >= 0 ? this.box.barrier(v) : -Infinity;
      for (let k = 0; k < this.cones.length && value > -Infinity; k++) value += this.cones[k].tryPoint();
      this.trial = v;
      this.trialValue = value;
      return value;
    });
  }

  acceptTrial(): void {
    for (const cone of this.cones) cone.acceptTrial();
    this.point = this.trial;
    this.value = this.trialValue;
  }

  /** Moves to v, if it is interior. */
  moveTo(v: Vector): boolean {
    if (this.tryPoint(v) === -Infinity) return false;
    this.acceptTrial();
    return true;
  }

  widenBox(factor: number): void {
    const { box, point } = this;
    this.value -= box.barrier(point);
    box.limit.set(scaled(factor, box.limit));
    this.value += box.barrier(point);
  }

  /** How far a point can move along d before S is singular or y meets the box, up to `enough`. */
  distanceToBoundary(from: Point, d: Vector, enough: number): number {
    return this.timings.measure("step lengths", () => {
      this.load(1, d, 0);
      let ratio = Math.max(1 / enough, this.box.largestRatio(from === "trial" ? this.trial : this.point, d));
      for (const cone of this.cones) ratio = Math.max(ratio, cone.largestRatio(from, ratio));
      return 1 / ratio;
    });
  }

  /** The negated gradient (A(W) + box terms, −tr W). */
  gradient(hessianFollows: boolean): Vector {
    const q = this.collect("inverting S", (cone) => cone.addGradient(hessianFollows));
    this.box.addGradient(this.point, q);
    return q;
  }

  terms(): Term[] {
    return this.cones.flatMap((cone) => cone.terms?.() ?? []);
  }

  couplings(): Uint32Array[] {
    return this.cones.flatMap((cone) => [...cone.couplings()]);
  }

  /** Here M includes the box's diagonal D. Column m belongs to r. */
  addHessianColumns(first: number, last: number, target: Square, part: HessianPart = "whole"): void {
    this.timings.measure("assembling M", () => {
      for (const cone of this.cones) cone.addHessianColumns(first, last, target, part);
      const step = target.stride / 8;
      const entries = this.engine.arena.view(target.address, step * (last - first - 1) + last);
      for (let j = first; j < Math.min(last, this.m); j++)
        entries[(j - first) * step + j] += this.box.curvatureAt(this.point, j);
    });
  }

  /** The column of r: (−A(W²), tr W²). */
  infeasibilityColumn(): Vector {
    const { output } = this.workspace;
    this.addHessianColumns(this.m, this.m + 1, { address: output.fill(0).byteOffset, stride: 0 });
    return output.slice(0, this.m + 1);
  }

  /** M·x = A(W(A'x)W) + D·x, for x of length m. */
  hessianProduct(x: Vector): Vector {
    this.load(1, x, 0);
    const product = this.collect("multiplying by M", (cone) => cone.addHessianProduct()).subarray(0, this.m);
    addScaled(product, 1, entrywise(this.box.curvature(this.point), x));
    return product;
  }

  hessianDiagonal(): Vector {
    const diagonal = this.box.curvature(this.point);
    addScaled(
      diagonal,
      1,
      this.collect("assembling M", (cone) => cone.addHessianDiagonal()).subarray(0, this.m),
    );
    return diagonal;
  }

  /** μ·W(identity·S − ΔS)W for the direction d, by blocks. The equations' x is zero. */
  primal(d: Vector, mu: number, identity: number): Float64Array[] {
    this.load(1, d, 0);
    const X = this.blocks.map(({ kind, order }): Vector => new Float64Array(kind === "zero" ? order : 0));
    for (const [k, block] of this.cones.flatMap((cone) => cone.primal(mu, identity)).entries())
      X[this.places[k]] = block;
    return X;
  }

  private load(sign: number, x: Vector, objectiveWeight: number): void {
    const { weights } = this.workspace;
    weights[this.m] = 0;
    for (let i = 0; i < x.length; i++) weights[i] = sign * x[i];
    weights[this.m + 1] = objectiveWeight;
  }

  private collect(phase: string, add: (cone: Cone) => void): Vector {
    const { output } = this.workspace;
    output.fill(0);
    this.timings.measure(phase, () => this.cones.forEach(add));
    return output.slice(0, this.m + 1);
  }
}
