import { Cholesky } from "../../linalg/cholesky.ts";
import type { Engine } from "../../linalg/engine.ts";
import { LANCZOS_VECTORS, largestEigenvalue } from "../../linalg/lanczos.ts";
import type { Pattern } from "../../linalg/ordering.ts";
import { Supernodes } from "../../linalg/supernodes.ts";
import type { Block } from "../../problem/problem.ts";

/** The factor by which the search for a shift that makes a matrix definite advances. */
const SHIFT_GROWTH = 16;

/** The pattern that any combination of a block's matrices keeps to; none if that is dense. */
export function slackPattern({ row, column, rankOne }: Block): Pattern | undefined {
  return rankOne.length === 0 ? { rows: row, columns: column } : undefined;
}

/** Asks about the least eigenvalue of a symmetric matrix by factoring it. It allocates from the arena. */
export class Definiteness {
  private readonly engine: Engine;
  private readonly matrix: Float64Array;
  private readonly order: number;
  private readonly pattern: Pattern | undefined;
  private readonly cholesky: Cholesky;

  /** With a pattern, the matrix must be zero off it and its diagonal. */
  constructor(engine: Engine, matrix: Float64Array, order: number, pattern?: Pattern) {
    this.engine = engine;
    this.matrix = matrix;
    this.order = order;
    this.pattern = pattern;
    this.cholesky = new Cholesky(engine, new Supernodes(engine, order, pattern));
  }

  /** Whether the matrix plus shift·I has a Cholesky factor in floating point. */
  factors(shift: number): boolean {
    const { matrix, order: n, pattern, cholesky } = this;
    const { shape, values } = cholesky;
    const { position } = shape;
    if (pattern && shape.isReordered) {
      cholesky.clear();
      for (let k = 0; k < pattern.rows.length; k++) {
        const [i, j] = [pattern.rows[k], pattern.columns[k]];
        values[shape.locate(position[i], position[j])] = matrix[j * n + i];
      }
    } else {
      for (let j = 0; j < n; j++) values.set(matrix.subarray(j * n + j, (j + 1) * n), shape.locate(j, j));
    }
    for (let j = 0; j < n; j++) values[shape.locate(position[j], position[j])] = matrix[j * n + j] + shift;
    return cholesky.factor();
  }

  /** max(0, −λ_min). A matrix that factors as it stands counts as semidefinite. */
  negativity(): number {
    if (this.factors(0)) return 0;
    let largest = 0;
    for (let k = 0; k < this.matrix.length; k++) largest = Math.max(largest, Math.abs(this.matrix[k]));
    if (largest === 0 || !Number.isFinite(largest)) return largest === 0 ? 0 : Infinity;
    let shift = Math.max(Number.EPSILON * largest, 1e-300);
    while (!this.factors(shift)) {
      shift *= SHIFT_GROWTH;
      if (shift === Infinity) return Infinity;
    }
    return Math.max(0, shift * (1 - 1 / this.largestEigenvalueOfInverse(shift)));
  }

  /** That of weight·(LL')⁻¹, for the latest factor. */
  private largestEigenvalueOfInverse(weight: number): number {
    const { arena } = this.engine;
    const n = this.order;
    const diagonal = arena.integersFrom(this.cholesky.shape.position).byteOffset;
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

/** max(0, −λ_min) over all blocks. With `isSlack`, each block keeps to the pattern of its data. */
export function negativity(
  engine: Engine,
  blocks: readonly Block[],
  matrix: readonly Float64Array[],
  isSlack: boolean,
): number {
  return blocks.reduce((worst, block, k) => {
    if (block.kind === "diagonal" || block.order < 2)
      return matrix[k].reduce((most, x) => Math.max(most, -x), worst);
    const pattern = isSlack ? slackPattern(block) : undefined;
    return Math.max(
      worst,
      engine.arena.scoped(() => new Definiteness(engine, matrix[k], block.order, pattern).negativity()),
    );
  }, 0);
}
