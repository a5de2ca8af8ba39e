import type { Square } from "../../linalg/arena.ts";
import type { Cholesky } from "../../linalg/cholesky.ts";
import type { RankOneTerm } from "../../problem/problem.ts";
import type { Workspace } from "./cone.ts";
import type { SparseMatrices } from "./sparse-matrices.ts";

/**
 * The dense rank-one terms λ·aa' of a block's matrices. All that they contribute comes from w = S⁻¹a, found
 * by solving with the factor. Summing entries of W instead cancels so badly that M loses its positive diagonal.
 */
export class DenseTerms {
  readonly count: number;
  /** The vectors a, one after another. */
  readonly vectors: Float64Array;
  /** λ times the weight of the term's matrix, as of the last `combine`. */
  readonly weights: Float64Array;
  private readonly terms: readonly RankOneTerm[];
  /** The indices of the terms that are not part of C. */
  private readonly constraints: readonly number[];
  /** The vectors w, laid out like `vectors`. */
  private readonly solved: Float64Array;
  /** λ·a'Wa for each term. */
  private readonly gradient: Float64Array;
  private readonly products: Float64Array;
  private readonly workspace: Workspace;
  private readonly sparse: SparseMatrices;
  private readonly order: number;

  constructor(workspace: Workspace, terms: readonly RankOneTerm[], order: number, sparse: SparseMatrices) {
    const { arena } = workspace.engine;
    this.workspace = workspace;
    this.sparse = sparse;
    this.order = order;
    this.terms = terms;
    this.count = terms.length;
    this.constraints = [...terms.keys()].filter((t) => terms[t].matrix < workspace.m);
    this.vectors = arena.doubles(order * terms.length);
    this.solved = arena.doubles(order * terms.length);
    this.weights = arena.doubles(terms.length);
    this.products = arena.doubles(workspace.m + 1);
    this.gradient = new Float64Array(terms.length);
    for (const [t, { vector }] of terms.entries()) this.vectors.set(vector, t * order);
  }

  get owners(): number[] {
    return this.constraints.map((t) => this.terms[t].matrix);
  }

  combine(): void {
    for (const [t, { matrix, scale }] of this.terms.entries())
      this.weights[t] = scale * this.workspace.weights[matrix];
  }

  /** Adds the combination to the lower triangle of a dense matrix. */
  addTo({ address, stride }: Square): void {
    const { kernels } = this.workspace.engine;
    for (let t = 0; t < this.count; t++) {
      if (this.weights[t] !== 0)
        kernels.addOuterProduct(this.order, this.weights[t], this.a(t), address, stride);
    }
  }

  /** Finds each w at a new point. */
  solve(factor: Cholesky): void {
    for (const t of this.constraints) {
      this.workspace.engine.kernels.copy(this.order, this.a(t), this.w(t));
      factor.forward(this.w(t));
      this.gradient[t] = this.terms[t].scale * this.dot(this.w(t), this.w(t));
      factor.backward(this.w(t));
    }
  }

  addGradient(): void {
    for (const t of this.constraints) this.workspace.output[this.terms[t].matrix] += this.gradient[t];
  }

  addHessianDiagonal(): void {
    for (const t of this.constraints) this.workspace.output[this.terms[t].matrix] += this.gradient[t] ** 2;
  }

  /** Adds λ·w'A_k·w for the sparse part of every A_k, and the couplings between terms. */
  addHessianColumns(first: number, last: number, target: Square): void {
    const step = target.stride / 8;
    const entries = this.workspace.engine.arena.view(target.address, step * (last - first - 1) + last);
    const add = (i: number, j: number, value: number): void => {
      const column = Math.max(i, j);
      if (column >= first && column < last) entries[(column - first) * step + Math.min(i, j)] += value;
    };
    for (const t of this.constraints) {
      const { matrix } = this.terms[t];
      if (matrix >= last) continue;
      this.sampleTerm(t);
      this.sparse.addProducts(this.products.fill(0));
      for (const k of this.sparse.vectors.owner)
        if (k < last) add(matrix, k, (k === matrix ? 2 : 1) * this.products[k]);
      for (const s of this.constraints) {
        if (this.terms[s].matrix <= matrix && matrix >= first)
          add(this.terms[s].matrix, matrix, this.coupling(s, t));
      }
    }
  }

  /** Adds to the output the terms' own rows of M·weights. Both parts of the direction must be combined. */
  addHessianProductRows(): void {
    const { output, weights } = this.workspace;
    const { sparse } = this;
    for (const t of this.constraints) {
      this.sampleTerm(t);
      let sum = this.workspace.engine.kernels.dotProduct(
        sparse.slots,
        sparse.sample.byteOffset,
        sparse.values.byteOffset,
      );
      for (const s of this.constraints) sum += weights[this.terms[s].matrix] * this.coupling(s, t);
      output[this.terms[t].matrix] += sum;
    }
  }

  /** Adds W·(the combination)·W to the sparse matrices' sample. */
  sampleCongruence(): void {
    for (const t of this.constraints) this.sparse.sampleOuterProduct(this.weights[t], this.w(t));
  }

  private sampleTerm(t: number): void {
    this.sparse.sample.fill(0);
    this.sparse.sampleOuterProduct(this.terms[t].scale, this.w(t));
  }

  /** λ_s·λ_t·(a_s'Wa_t)². */
  private coupling(s: number, t: number): number {
    if (s === t) return this.gradient[t] ** 2;
    return this.terms[s].scale * this.terms[t].scale * this.dot(this.a(s), this.w(t)) ** 2;
  }

  private dot(x: number, y: number): number {
    return this.workspace.engine.kernels.dotProduct(this.order, x, y);
  }

  private a(t: number): number {
    return this.vectors.byteOffset + 8 * t * this.order;
  }

  private w(t: number): number {
    return this.solved.byteOffset + 8 * t * this.order;
  }
}
