import type { Square } from "../../linalg/arena.ts";
import type { Block, BlockMatrix } from "../../problem/problem.ts";
import type { HessianPart, Term } from "../schur/system.ts";
import { layOutBlock } from "./block-layout.ts";
import type { Cone, Costs, Point, Workspace } from "./cone.ts";
import { INDEXED_ACCESS } from "./sparse-matrices.ts";
import { WeightedRows } from "./weighted-rows.ts";

/** A diagonal block: the linear inequalities s = c − A'y ≥ 0. Each adds aa'/s² to M. */
export class DiagonalCone implements Cone {
  readonly order: number;
  readonly costs: Costs;
  private readonly workspace: Workspace;
  private readonly rows: WeightedRows;
  private readonly spare: Float64Array;
  private current: Float64Array;
  private trial: Float64Array;
  private isWeighted = true;

  constructor(workspace: Workspace, block: Block) {
    const { engine, m } = workspace;
    this.workspace = workspace;
    this.order = block.order;
    this.rows = new WeightedRows(workspace, layOutBlock(block, m).vectors, block.order);
    [this.spare, this.current, this.trial] = [0, 1, 2].map(() => engine.arena.doubles(block.order));
    const pass = INDEXED_ACCESS * (this.rows.byMatrix.start[this.rows.count] + 4 * block.order);
    this.costs = { corrector: 4 * pass, hessian: this.rows.flops, hessianProduct: 2 * pass };
  }

  couplings(): Iterable<Uint32Array> {
    return this.rows.couplings();
  }

  terms(): Term[] {
    return this.weighted().terms();
  }

  tryPoint(): number {
    const { trial } = this;
    this.rows.byMatrix.combine(this.workspace.weights, trial);
    let sum = 0;
    for (let i = 0; i < trial.length; i++) sum += Math.log(trial[i]);
    return Number.isFinite(sum) ? sum : -Infinity;
  }

  acceptTrial(): void {
    [this.current, this.trial] = [this.trial, this.current];
    this.isWeighted = false;
  }

  largestRatio(at: Point): number {
    const change = this.combination();
    const s = this[at];
    let largest = 0;
    for (let i = 0; i < s.length; i++) largest = Math.max(largest, change[i] / s[i]);
    return largest;
  }

  addGradient(): void {
    const { spare, current } = this;
    for (let i = 0; i < spare.length; i++) spare[i] = 1 / current[i];
    this.addProducts(spare);
  }

  addHessianColumns(first: number, last: number, target: Square, part: HessianPart): void {
    this.weighted().addColumns(first, last, target, part);
  }

  addHessianProduct(): void {
    this.addProducts(this.overSquares(this.combination()));
  }

  addHessianDiagonal(): void {
    this.weighted().addDiagonal();
  }

  primal(mu: number, identity: number): BlockMatrix {
    const s = this.current;
    return [this.combination().map((change, i) => (mu * (identity + change / s[i])) / s[i])];
  }

  private weighted(): WeightedRows {
    if (!this.isWeighted) this.overSquares(this.rows.weights.fill(1));
    this.isWeighted = true;
    return this.rows;
  }

  private combination(): Float64Array {
    this.rows.byMatrix.combine(this.workspace.weights, this.spare);
    return this.spare;
  }

  /** Divides x by s², in place. */
  private overSquares(x: Float64Array): Float64Array {
    for (let i = 0; i < x.length; i++) x[i] /= this.current[i] ** 2;
    return x;
  }

  private addProducts(x: Float64Array): void {
    this.rows.byMatrix.addDots(this.rows.count, x, this.workspace.output);
  }
}
