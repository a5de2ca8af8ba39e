import type { Square } from "../../linalg/arena.ts";
import { Cholesky } from "../../linalg/cholesky.ts";
import { type LanczosSettings, largestEigenvalue, type SlotMatrix } from "../../linalg/lanczos.ts";
import { clearSquare, mirror } from "../../linalg/square.ts";
import { Supernodes } from "../../linalg/supernodes.ts";
import type { Block, BlockMatrix } from "../../problem/problem.ts";
import { layOutBlock } from "./block-layout.ts";
import type { Cone, Costs, Point, Workspace } from "./cone.ts";
import { DenseTerms } from "./dense-terms.ts";
import { INDEXED_ACCESS, SparseMatrices } from "./sparse-matrices.ts";

/** Steps stop a few percent short of the boundary, so its distance is needed to one percent. */
const STEP_LENGTH_TOLERANCE = 0.01;

/** The flops that a call into a kernel is worth, with the steering around it. */
const CALL_OVERHEAD = 2e4;

/** A semidefinite block, factored as sparse or dense as its pattern suggests. */
export class SemidefiniteCone implements Cone {
  readonly order: number;
  readonly costs: Costs;
  readonly shape: Supernodes;
  private readonly workspace: Workspace;
  private readonly sparse: SparseMatrices;
  private readonly rankOne: DenseTerms | undefined;
  private readonly direction: SlotMatrix;
  private readonly lanczos: LanczosSettings;
  private readonly w: Square;
  private current: Cholesky;
  private trial: Cholesky;
  private inverse: "stale" | "selected" | "whole" = "stale";

  constructor(workspace: Workspace, block: Block) {
    const { engine } = workspace;
    const n = block.order;
    const layout = layOutBlock(block, workspace.m);
    this.workspace = workspace;
    this.order = n;
    this.shape = new Supernodes(engine, n, layout.terms.length > 0 ? undefined : layout);
    this.sparse = new SparseMatrices(workspace, layout, this.shape);
    if (layout.terms.length > 0) this.rankOne = new DenseTerms(workspace, layout.terms, n, this.sparse);
    this.current = new Cholesky(engine, this.shape);
    this.trial = new Cholesky(engine, this.shape);
    this.w = engine.arena.square(n);
    this.lanczos = {
      basis: workspace.lanczosBasis,
      ritz: engine.arena.allocate(8 * n),
      tolerance: STEP_LENGTH_TOLERANCE,
    };
    this.direction = {
      slots: this.sparse.slots,
      rows: this.sparse.rows.byteOffset,
      columns: this.sparse.columns.byteOffset,
      values: this.sparse.values.byteOffset,
      terms: this.rankOne?.count ?? 0,
      vectors: this.rankOne?.vectors.byteOffset ?? 0,
      weights: this.rankOne?.weights.byteOffset ?? 0,
    };
    this.costs = this.estimateCosts();
  }

  couplings(): Uint32Array[] {
    const { vectors } = this.sparse;
    const owners = vectors.owner.subarray(0, vectors.countBefore(this.workspace.m));
    return [this.rankOne ? Uint32Array.from([...owners, ...this.rankOne.owners]).sort() : owners];
  }

  tryPoint(): number {
    const { trial } = this;
    this.combine();
    trial.clear();
    this.sparse.placeInto(trial.values);
    this.rankOne?.addTo({ address: trial.values.byteOffset, stride: this.shape.nodes.list[0].stride });
    return trial.factor() ? trial.logDeterminant() : -Infinity;
  }

  acceptTrial(): void {
    [this.current, this.trial] = [this.trial, this.current];
    this.inverse = "stale";
  }

  largestRatio(at: Point, floor: number): number {
    this.combine();
    return largestEigenvalue(this.workspace.engine, this[at], this.direction, this.lanczos, floor);
  }

  addGradient(hessianFollows: boolean): void {
    this.invert(hessianFollows || this.shape.isDense ? "whole" : "selected");
    this.sparse.sampleDense(this.w);
    this.sparse.addProducts(this.workspace.output);
    this.rankOne?.addGradient();
  }

  addHessianColumns(first: number, last: number, target: Square): void {
    this.invert("whole");
    this.sparse.addHessianColumns(this.w, first, last, target);
    this.rankOne?.addHessianColumns(first, last, target);
  }

  addHessianProduct(): void {
    this.invert("whole");
    this.combine();
    this.rankOne?.addHessianProductRows();
    this.sparse.sampleCongruence(this.w);
    this.rankOne?.sampleCongruence();
    this.sparse.addProducts(this.workspace.output);
  }

  addHessianDiagonal(): void {
    this.invert("whole");
    this.sparse.addHessianDiagonal(this.w);
    this.rankOne?.addHessianDiagonal();
  }

  /** Formed as μ·L⁻ᵀ(identity·I + L⁻¹·D·L⁻ᵀ)L⁻¹. Multiplying out with W would lose half the digits. */
  primal(mu: number, identity: number): BlockMatrix {
    const { engine } = this.workspace;
    const n = this.order;
    // W is overwritten: fresh memory would cost more than inverting again.
    const b = this.w;
    this.inverse = "stale";
    this.combine();
    clearSquare(engine, n, b);
    this.rankOne?.addTo(b);
    if (this.rankOne) mirror(engine, n, b, "lower");
    this.sparse.addTo(b);
    this.current.whiten(b);
    const entries = engine.arena.view(b.address, (n * b.stride) / 8);
    for (let i = 0; i < n; i++) entries[i * (b.stride / 8 + 1)] += identity;
    this.current.unwhiten(b);
    return [this.inOriginalOrder(mu, b)];
  }

  private inOriginalOrder(weight: number, { address, stride }: Square): Float64Array {
    const { arena, kernels } = this.workspace.engine;
    const n = this.order;
    const matrix = new Float64Array(n * n);
    arena.scoped(() => {
      const position = arena.integersFrom(this.shape.position);
      const column = arena.doubles(n);
      for (let j = 0; j < n; j++) {
        kernels.gather(n, weight, address + position[j] * stride, position.byteOffset, column.byteOffset);
        matrix.set(column, j * n);
      }
    });
    return matrix;
  }

  private combine(): void {
    this.sparse.combine();
    this.rankOne?.combine();
  }

  private invert(extent: "selected" | "whole"): void {
    if (this.inverse === "whole" || this.inverse === extent) return;
    if (this.inverse === "stale") this.rankOne?.solve(this.current);
    this.current.invert(this.w, extent === "selected");
    this.inverse = extent;
  }

  private estimateCosts(): Costs {
    const { order: n, shape, sparse } = this;
    const terms = this.rankOne?.count ?? 0;
    const data = INDEXED_ACCESS * sparse.vectors.values.length;
    // About ten Lanczos steps, each two solves at a fraction of the multiplication's speed.
    const stepLength =
      10 * (16 * shape.entries + 2 * INDEXED_ACCESS * sparse.slots + 500 * shape.nodes.list.length);
    const inverse = shape.isDense ? 2 * shape.flops : 3 * n * shape.entries + INDEXED_ACCESS * n * n;
    const termPairs = terms * (terms * 4 * n + data);
    return {
      corrector: 3 * shape.flops + stepLength + 3 * data + 12 * terms * n * n + 4 * CALL_OVERHEAD,
      hessian: inverse + sparse.assemblyFlops + termPairs + CALL_OVERHEAD,
      hessianProduct: 16 * n * sparse.slots + INDEXED_ACCESS * n * n + 2 * data + termPairs + CALL_OVERHEAD,
    };
  }
}
