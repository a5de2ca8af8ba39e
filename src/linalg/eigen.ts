// The symmetric eigenproblem. kernels/assembly/eigen has the mathematics of each stage.

import { type Square, strideFor } from "./arena.ts";
import { Engine } from "./engine.ts";

/** Divide and conquer stops at this order, and leaves the rest to the QR iteration. */
export const LEAF_ORDER = 24;

/** The tasks in a step of the reduction, at most; PRODUCTS in kernels/assembly/eigen/workspace.ts. */
const MOST_PARTS = 8;

/** The entries in a task of the reduction. Threads meet at every column, so a matrix with fewer is left to one. */
const ENTRIES_PER_PART = 70_000;

/** The other stages' flops count for this share of themselves, since a helper must be woken and its cache filled. */
const DISCOUNT = 0.125;

/** The eigenvectors in a task. A merge packs its left factor once for each, so it takes more. */
const VECTORS_PER_TASK = { merge: 64, transform: 16 };

/** A power of two, so that threads share the tasks evenly. */
function partsFor(count: number, perTask: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(count / perTask)));
}

/** An upper bound on the workspace of an `Eigensolver`. */
export function eigensolverBytes(order: number, wantsVectors = true): number {
  return strideFor(order + 32) * ((wantsVectors ? 3 : 1) * order + 32);
}

/** Write the lower triangle of `matrix`, call `decompose`, and ask for the `eigenvectors` that are wanted. */
export class Eigensolver {
  readonly order: number;
  /** The address of the workspace. */
  readonly work: number;
  readonly matrix: Square;
  private readonly engine: Engine;
  private readonly levels: number;
  private readonly values: Float64Array;

  /** Solvers that take turns may share the workspace of the largest. */
  constructor(engine: Engine, order: number, work = engine.arena.allocate(eigensolverBytes(order))) {
    const { kernels, arena } = engine;
    this.engine = engine;
    this.order = order;
    this.work = work;
    this.matrix = { address: work + kernels.eigenMatrixOffset(order, 0), stride: kernels.eigenStride(order) };
    this.levels = Math.log2(partsFor(order, LEAF_ORDER));
    this.values = arena.view(work, order);
  }

  /** Copies in a matrix that has all its n² entries. */
  load(entries: Float64Array): void {
    const { order: n, matrix } = this;
    const step = matrix.stride / 8;
    const target = this.engine.arena.view(matrix.address, n * step);
    for (let j = 0; j < n; j++) for (let i = j; i < n; i++) target[j * step + i] = entries[j * n + i];
  }

  /** The eigenvalues, ascending, where no vectors are wanted. This needs a third of the workspace. */
  eigenvalues(): Float64Array {
    this.tridiagonalise();
    this.engine.kernels.tridiagonalEigenvalues(this.order, this.work);
    return this.scaledValues().sort();
  }

  /** The eigenvalues, ascending. All are NaN if an entry is not finite. Overwrites the matrix. */
  decompose(): Float64Array {
    const { engine, order: n, work, levels } = this;
    this.tridiagonalise();
    engine.share("solveLeaf", 2 ** levels, DISCOUNT * 20 * n * LEAF_ORDER ** 2, n, work, levels);
    for (let level = levels - 1; level >= 0; level--) {
      const nodes = 2 ** level;
      const parts = partsFor(n / nodes, VECTORS_PER_TASK.merge);
      const entries = (DISCOUNT * n * n) / nodes;
      engine.share("deflateMerge", nodes, entries, n, work, level);
      engine.share("solveMergeRoots", nodes * parts, 60 * entries, parts, n, work, level);
      engine.share("correctMergeWeights", nodes * parts, 12 * entries, parts, n, work, level);
      if (level > 0) this.merge(level, 0, n);
    }
    return this.scaledValues();
  }

  /** After `decompose`, once: the eigenvectors from ≤ j < to, as those columns of a matrix. The others cost nothing. */
  eigenvectors(from = 0, to = this.order): Square {
    const { engine, order: n, work } = this;
    if (this.levels > 0) this.merge(0, from, to);
    const tasks = partsFor(to - from, VECTORS_PER_TASK.transform);
    engine.share("transformBack", tasks, DISCOUNT * 2 * n * n * (to - from), tasks, n, work, from, to);
    return { address: work + engine.kernels.eigenMatrixOffset(n, 1), stride: this.matrix.stride };
  }

  private tridiagonalise(): void {
    const { engine, order: n, work } = this;
    engine.kernels.beginReduction(n, work);
    let [k, parts] = [0, 1];
    for (; (n - k) ** 2 / 2 > ENTRIES_PER_PART; k++) {
      engine.kernels.nextReflector(n, work, k, parts);
      parts = Math.min(MOST_PARTS, partsFor((n - k) ** 2 / 2, ENTRIES_PER_PART));
      engine.share("updateAndMultiply", parts, Infinity, parts, n, work, k);
    }
    engine.kernels.finishReduction(n, work, k, parts);
  }

  private merge(level: number, from: number, to: number): void {
    const { engine, order: n, work } = this;
    const size = n / 2 ** level;
    const count = Math.min(size, to - from);
    const parts = Math.max(level === 0 ? 2 : 1, partsFor(count, VECTORS_PER_TASK.merge));
    engine.share(
      "formMergedVectors",
      parts * 2 ** level,
      DISCOUNT * n * size * count,
      parts,
      n,
      work,
      level,
      from,
      to,
    );
  }

  private scaledValues(): Float64Array {
    const unit = this.engine.kernels.eigenUnit(this.order, this.work);
    const values = this.values.slice();
    for (let i = 0; i < values.length; i++) values[i] *= unit;
    return values;
  }
}

/** The eigenvalues, ascending, for callers that have no engine. */
export function symmetricEigenvalues(matrix: Float64Array, n: number): Float64Array {
  if (n < 2) return matrix.slice(0, n);
  const bytes = eigensolverBytes(n, false);
  return Engine.borrow(bytes, (engine) => {
    const solver = new Eigensolver(engine, n, engine.arena.allocate(bytes));
    solver.load(matrix);
    return solver.eigenvalues();
  });
}
