import { Cholesky } from "./cholesky.ts";
import type { Engine } from "./engine.ts";
import { LANCZOS_VECTORS, largestEigenvalue } from "./lanczos.ts";
import { Supernodes } from "./supernodes.ts";
import { largestMagnitude, type Vector } from "./vector.ts";

/** The factor by which the search for a shift that makes a matrix definite advances. */
const SHIFT_GROWTH = 16;

/** Asks about the least eigenvalue of a symmetric matrix by factoring it. It allocates from the arena. */
export class Definiteness {
  private readonly engine: Engine;
  private readonly cholesky: Cholesky;
  /** Writes the matrix into the factor's storage. */
  private readonly load: (values: Vector) => void;

  constructor(engine: Engine, shape: Supernodes, load: (values: Vector) => void) {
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
