// The blocks that are condensed into M. With W = S⁻¹, Helmberg, Kojima and Monteiro's direction towards the centre at μ is
//
//     ΔX = sym((μI − G − X·ΔS)·W) − X
//
// where G is ΔX·ΔS from the predictor. So M_ij = A_i • X·A_j·W.
import type { Pair } from "../../cones/cone.ts";
import type { Square } from "../../linalg/arena.ts";
import type { Engine } from "../../linalg/engine.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Block } from "../../problem/problem.ts";
import type { SchurOperator } from "../schur/system.ts";
import { Algebra } from "./algebra.ts";
import type { Numbers } from "./arithmetic.ts";
import { Constraints } from "./constraints.ts";
import type { Pieces } from "./pieces.ts";

export class MatrixCones implements SchurOperator {
  readonly m: number;
  readonly costs: SchurOperator["costs"];
  readonly constraints: Constraints;
  /** The X that was last scaled. */
  point: Numbers = new Float64Array();
  /** tr (XS)² there. */
  squaredNorm = 0;
  private readonly algebra: Algebra;
  private readonly W: Numbers;
  /** μI − G, until a direction has used it. */
  private readonly T: Numbers;
  private readonly P: Numbers;

  constructor(engine: Engine, blocks: readonly Block[], pieces: Pieces, precise: boolean) {
    const algebra = new Algebra(engine, blocks, precise);
    this.algebra = algebra;
    this.constraints = new Constraints(algebra, pieces);
    this.m = this.constraints.m;
    this.costs = { hessian: this.constraints.assemblyFlops, hessianProduct: 2 * algebra.productFlops };
    [this.W, this.T, this.P] = [algebra.matrix(), algebra.matrix(), algebra.matrix()];
  }

  scale({ x: X, s: S }: Pair): boolean {
    const { algebra, P, T } = this;
    this.point = X;
    algebra.subtractProduct(algebra.clear(P), X, S);
    algebra.addSymmetricPart(algebra.clear(T), 1, P);
    this.squaredNorm = 2 * algebra.dot(T, T) - algebra.dot(P, P);
    return algebra.invert(this.W, S);
  }

  /** Writes X = μS⁻¹. False unless S is positive definite. */
  centralX({ x: X, s: S }: Pair, mu: number): boolean {
    if (!this.algebra.invert(this.W, S)) return false;
    this.algebra.set(X, mu, this.W);
    return true;
  }

  aim(target: number, predictor: Pair | undefined): void {
    const { algebra, T } = this;
    algebra.set(T, target, algebra.identity);
    if (predictor) algebra.subtractProduct(T, predictor.x, predictor.s);
  }

  /** Writes the ΔX that belongs to the direction's ΔS. */
  beginDirection({ x: dX, s: dS }: Pair): void {
    const { algebra, point: X, T } = this;
    algebra.addSymmetricProduct(algebra.set(dX, -1, X), 1, algebra.subtractProduct(T, X, dS), this.W);
  }

  /** Follows a change in Δy. */
  extendDirection({ x: dX, s: dS }: Pair, change: Numbers): void {
    const { algebra, T, P } = this;
    algebra.add(dS, -1, this.constraints.addCombination(algebra.clear(P), 1, change));
    algebra.addSymmetricProduct(dX, -1, algebra.subtractProduct(algebra.clear(T), this.point, P), this.W);
  }

  longestStep(point: Pair, direction: Pair, limit: number): number {
    return Math.min(...this.algebra.longestSteps(limit, [point.x, direction.x], [point.s, direction.s]));
  }

  contains(S: Numbers): boolean {
    return this.algebra.isDefinite(S);
  }

  couplings(): Uint32Array[] {
    return this.constraints.couplings();
  }

  addHessianColumns(first: number, last: number, target: Square): void {
    this.constraints.addSchurColumns(this.point, this.W, first, last, target);
  }

  hessianProduct(x: Vector): Vector {
    const { algebra, constraints } = this;
    return algebra.engine.arena.scoped(() => {
      const combination = constraints.addCombination(algebra.matrix(), 1, algebra.from([x]));
      const left = algebra.subtractProduct(algebra.matrix(), this.point, combination);
      const image = algebra.subtractProduct(algebra.clear(combination), left, this.W);
      return constraints.addProducts(algebra.vector(this.m), 1, image).slice();
    });
  }
}
