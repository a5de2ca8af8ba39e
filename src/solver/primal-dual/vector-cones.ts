// The blocks that keep their rows in the Newton system, as Δs + H·Δx = −d. Each cone works out H and d in doubles, which
// only chooses the direction. Products with H, on which its accuracy rests, are in the method's precision.
import type { Pair, Scaling } from "../../cones/cone.ts";
import type { Block } from "../../problem/problem.ts";
import { type RowBlock, VectorRows } from "../schur/vector-rows.ts";
import type { Arithmetic, Numbers } from "./arithmetic.ts";

function rowsOf({ block, firstRow }: RowBlock, v: Float64Array): Float64Array {
  return v.subarray(firstRow, firstRow + block.order);
}

export class VectorCones {
  readonly rows: VectorRows;
  readonly d: Numbers;
  private readonly arithmetic: Arithmetic;
  private readonly scalings: readonly Scaling[];

  constructor(arithmetic: Arithmetic, blocks: readonly Block[]) {
    this.arithmetic = arithmetic;
    this.rows = new VectorRows(arithmetic.engine, blocks, arithmetic.precise);
    this.d = arithmetic.vector(this.rows.count);
    this.scalings = this.rows.blocks.map(({ block, cone, hessian }) =>
      cone.scaling(block, hessian, arithmetic.engine),
    );
  }

  /** ‖s‖² in the local norm, at the point last scaled. */
  get squaredNorm(): number {
    return this.scalings.reduce((sum, { squaredNorm }) => sum + squaredNorm, 0);
  }

  get hasEquations(): boolean {
    return this.rows.blocks.some(({ block, cone }) => cone.degree(block) === 0);
  }

  /** Makes s zero in the cones that have no interior. */
  clearEquations(s: Numbers): void {
    const { width } = this.arithmetic;
    for (const { block, cone, firstRow } of this.rows.blocks)
      if (cone.degree(block) === 0) s.fill(0, width * firstRow, width * (firstRow + block.order));
  }

  scale(point: Pair): boolean {
    return this.byBlock(point).every((pair, k) => this.scalings[k].update(pair));
  }

  /** Without a predictor the target is 0. */
  aim(point: Pair, target: number, predictor: Pair | undefined): void {
    const { arithmetic } = this;
    if (!predictor) return void this.d.set(point.s);
    const d = arithmetic.asDoubles(this.d);
    const [points, predictors] = [this.byBlock(point), this.byBlock(predictor)];
    for (const [k, each] of this.rows.blocks.entries())
      this.scalings[k].corrector(points[k], target, predictors[k], rowsOf(each, d));
    if (d !== this.d) arithmetic.assign(this.d, d);
  }

  /** Writes x = −μ∇f(s), which for a symmetric cone makes s = −μ∇f(x). False unless s is interior. */
  centralX({ x, s }: Pair, mu: number): boolean {
    const still = new Float64Array(s.length);
    if (!this.scale({ x: s, s })) return false;
    this.aim({ x: s, s: still }, -mu, { x: still, s: still });
    x.set(this.d);
    return true;
  }

  longestStep(point: Pair, direction: Pair, limit: number): number {
    const [points, directions] = [this.byBlock(point), this.byBlock(direction)];
    return this.rows.blocks.reduce(
      (step, { block, cone }, k) =>
        cone.longestStep(block, points[k], directions[k], step, this.arithmetic.engine),
      limit,
    );
  }

  contains(s: Numbers): boolean {
    const { arithmetic } = this;
    const doubles = arithmetic.asDoubles(s);
    return this.rows.blocks.every(
      (each) => each.cone.violation(each.block, rowsOf(each, doubles), arithmetic.engine) === 0,
    );
  }

  private byBlock(pair: Pair): Pair[] {
    const [x, s] = [this.arithmetic.asDoubles(pair.x), this.arithmetic.asDoubles(pair.s)];
    return this.rows.blocks.map((each) => ({ x: rowsOf(each, x), s: rowsOf(each, s) }));
  }
}
