import { Cholesky } from "../../linalg/cholesky.ts";
import type { Engine } from "../../linalg/engine.ts";
import { LANCZOS_VECTORS, largestEigenvalue } from "../../linalg/lanczos.ts";
import { Supernodes } from "../../linalg/supernodes.ts";
import { largestMagnitude, type Vector } from "../../linalg/vector.ts";
import type { Block, BlockMatrix } from "../../problem/problem.ts";

/** The factor by which the search for a shift that makes a matrix definite advances. */
const SHIFT_GROWTH = 16;

/** The shape of the factor of any combination of a block's matrices. A rank-one term makes it dense. */
export function slackShape(engine: Engine, { order, row, column, rankOne }: Block): Supernodes {
  return new Supernodes(engine, order, rankOne.length > 0 ? undefined : { rows: row, columns: column });
}

/** Asks about the least eigenvalue of a symmetric matrix by factoring it. It allocates from the arena. */
export class Definiteness {
  private readonly engine: Engine;
  private readonly cholesky: Cholesky;
  /** Writes the matrix into the factor's storage. */
  private readonly load: (values: Vector) => void;

  private constructor(engine: Engine, shape: Supernodes, load: (values: Vector) => void) {
    this.engine = engine;
    this.cholesky = new Cholesky(engine, shape);
    this.load = load;
  }

  static ofMatrix(engine: Engine, matrix: Float64Array, n: number): Definiteness {
    const shape = new Supernodes(engine, n);
    return new Definiteness(engine, shape, (values) => {
      for (let j = 0; j < n; j++) values.set(matrix.subarray(j * n + j, (j + 1) * n), shape.locate(j, j));
    });
  }

  /** Of Σ weights_k·(matrix k), rounded just as `combineMatrices` rounds it, but formed in the factor alone. */
  static ofCombination(
    engine: Engine,
    block: Block,
    weights: Vector,
    shape = slackShape(engine, block),
  ): Definiteness {
    const { order, matrix, row, column, value, rankOne } = block;
    const { position } = shape;
    return new Definiteness(engine, shape, (values) => {
      if (rankOne.length === 0) engine.kernels.clear(values.length, values.byteOffset);
      else for (let j = 0; j < order; j++) values.fill(0, shape.locate(j, j), shape.locate(order - 1, j) + 1);
      for (let e = 0; e < value.length; e++) {
        values[shape.locate(position[row[e]], position[column[e]])] += weights[matrix[e]] * value[e];
      }
      for (const { matrix: k, scale, vector } of rankOne) {
        const weight = weights[k] * scale;
        for (let j = 0; j < order; j++) {
          const top = shape.locate(j, j) - j;
          for (let i = j; i < order; i++) values[top + i] += weight * (vector[i] * vector[j]);
        }
      }
    });
  }

  /** Σ |a_ii|. */
  diagonalSize(): number {
    const { shape, values } = this.cholesky;
    this.load(values);
    return shape.position.reduce((sum, i) => sum + Math.abs(values[shape.locate(i, i)]), 0);
  }

  /** Whether the matrix plus shift·I has a Cholesky factor in floating point. */
  factors(shift: number): boolean {
    const { shape, values } = this.cholesky;
    this.load(values);
    for (let i = 0; i < shape.order; i++) values[shape.locate(i, i)] += shift;
    return this.cholesky.factor();
  }

  /** max(0, −λ_min). A matrix that factors as it stands counts as semidefinite. */
  negativity(): number {
    if (this.factors(0)) return 0;
    this.load(this.cholesky.values);
    const largest = largestMagnitude(this.cholesky.values);
    if (largest === 0) return 0;
    for (let shift = Math.max(Number.EPSILON * largest, 1e-300); shift < Infinity; shift *= SHIFT_GROWTH) {
      if (this.factors(shift)) return Math.max(0, shift * (1 - 1 / this.largestEigenvalueOfInverse(shift)));
    }
    return Infinity;
  }

  /** That of weight·(LL')⁻¹, for the latest factor. */
  private largestEigenvalueOfInverse(weight: number): number {
    const { arena } = this.engine;
    const { order: n, position } = this.cholesky.shape;
    const diagonal = arena.integersFrom(position).byteOffset;
    const values = arena.doubles(n).fill(weight / 2).byteOffset;
    const identity = {
      slots: n,
      rows: diagonal,
      columns: diagonal,
      values,
      terms: 0,
      vectors: 0,
      weights: 0,
    };
    const settings = {
      basis: arena.allocate(8 * n * LANCZOS_VECTORS),
      ritz: arena.allocate(8 * n),
      tolerance: 1e-9,
    };
    return largestEigenvalue(this.engine, this.cholesky, identity, settings, 0);
  }
}

export function isScalar({ kind, order }: Block): boolean {
  return kind === "diagonal" || order < 2;
}

/** max(0, −λ_min) over all blocks. If the matrix is the combination of the data with some `weights`, pass them. */
export function negativity(
  engine: Engine,
  blocks: readonly Block[],
  matrix: BlockMatrix,
  weights?: Vector,
): number {
  return blocks.reduce((worst, block, k) => {
    if (isScalar(block)) return matrix[k].reduce((most, entry) => Math.max(most, -entry), worst);
    const test = (): Definiteness =>
      weights && block.rankOne.length === 0
        ? Definiteness.ofCombination(engine, block, weights)
        : Definiteness.ofMatrix(engine, matrix[k], block.order);
    return Math.max(
      worst,
      engine.arena.scoped(() => test().negativity()),
    );
  }, 0);
}
