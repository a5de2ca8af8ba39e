// Random problems whose answer is known by construction, and plain loops to judge an answer with.

import fc from "fast-check";
import { seededRandom } from "../../src/linalg/random.ts";
import { nodeHost } from "../../src/node/host.ts";
import { BlockBuilder } from "../../src/problem/builder.ts";
import { shapeOfSize } from "../../src/problem/shapes.ts";
import { startRun } from "../../src/solver/run/run.ts";
import { eigensystem, identity } from "../linalg/reference.ts";

export async function solve(problem, settings = {}, host = nodeHost) {
  const run = await startRun(problem, settings, host);
  try {
    while (run.step());
    return run.finish();
  } finally {
    run.dispose();
  }
}

/** Checks a property on planters with a fixed list of seeds. */
export const forSeeds = (numRuns, property) =>
  fc.assert(
    fc.asyncProperty(fc.nat(), (seed) => property(new Planter(seed))),
    { seed: 2002, numRuns, endOnFailure: true },
  );

// A model is { sizes, b, matrices }. Sizes are SDPA's, negative for diagonal blocks. matrices[0] is C, and each
// matrix is a list of full square arrays, one for each block.

export const zeros = (sizes) => sizes.map((size) => new Float64Array(size * size));
export const identities = (sizes) => sizes.map((size) => identity(Math.abs(size)));
export const inner = (A, B) => A.reduce((sum, a, k) => sum + a.reduce((s, x, i) => s + x * B[k][i], 0), 0);
export const combine = (weights, matrices) =>
  matrices[0].map((block, k) =>
    block.map((_, i) => weights.reduce((sum, w, j) => sum + w * matrices[j][k][i], 0)),
  );

export function toProblem({ sizes, b, matrices }) {
  const builder = new BlockBuilder(sizes.map(shapeOfSize));
  matrices.forEach((matrix, k) => {
    matrix.forEach((block, index) => {
      const n = Math.abs(sizes[index]);
      for (let i = 0; i < n; i++) for (let j = i; j < n; j++) builder.add(index, k, i, j, block[i * n + j]);
    });
  });
  return { b: Float64Array.from(b), blocks: builder.build(), objectiveSign: 1 };
}

/** A solution's blocks as full square arrays. */
export const squares = (sizes, blocks) =>
  blocks.map((block, k) => {
    if (sizes[k] > 0) return block;
    const n = block.length;
    return new Float64Array(n * n).map((_, i) => (i % (n + 1) === 0 ? block[i / (n + 1)] : 0));
  });

/** max(0, −λ_min). The sign is judged at a unit diagonal, where the eigenvalues are good to nε however graded it is. */
export function negativity(sizes, matrix) {
  const negativities = matrix.map((block, k) => {
    const n = Math.abs(sizes[k]);
    const root = (i) => Math.sqrt(Math.abs(block[i * (n + 1)])) || 1;
    const unit = block.map((entry, e) => entry / (root(e % n) * root(Math.floor(e / n))));
    return eigensystem(n, unit).values[0] >= -n * Number.EPSILON ? 0 : -eigensystem(n, block).values[0];
  });
  return Math.max(0, ...negativities);
}

export class Planter {
  constructor(seed) {
    this.random = seededRandom(seed);
  }

  signed = () => 2 * this.random() - 1;
  below = (n) => Math.floor(n * this.random());

  sizes(largest = 7) {
    return Array.from(
      { length: 1 + this.below(3) },
      () => (this.random() < 0.3 ? -1 : 1) * (2 + this.below(largest - 1)),
    );
  }

  /** Each block is dense, sparse, an arrow, of rank one or zero. */
  matrix(sizes) {
    return sizes.map((size) => {
      const n = Math.abs(size);
      const kind = this.below(sizes.length > 1 ? 5 : 4);
      const [v, hub] = [Array.from({ length: n }, this.signed), this.below(n)];
      const entry = [
        () => this.signed(),
        () => (this.random() < 2.5 / n ? this.signed() : 0),
        (i, j) => (i === hub || j === hub ? this.signed() : 0),
        (i, j) => v[i] * v[j],
        () => 0,
      ][kind];
      const block = new Float64Array(n * n);
      for (let i = 0; i < n; i++) {
        for (let j = i; j < (size < 0 ? i + 1 : n); j++) block[i * n + j] = block[j * n + i] = entry(i, j);
      }
      return block;
    });
  }

  /** Semidefinite X and S with XS = 0 and X + S ≻ 0, neither of them zero. */
  complementaryPair(sizes) {
    const [X, S] = [zeros(sizes), zeros(sizes)];
    sizes.forEach((size, k) => {
      const n = Math.abs(size);
      const seed = new Float64Array(n * n);
      for (let i = 0; i < n; i++) {
        for (let j = i; j < (size < 0 ? i + 1 : n); j++) seed[i * n + j] = seed[j * n + i] = this.signed();
      }
      const { vectors } = eigensystem(n, seed);
      const rank = 1 + this.below(n - 1);
      for (let t = 0; t < n; t++) {
        const [target, weight] = [t < rank ? X[k] : S[k], 0.2 + this.random()];
        for (let i = 0; i < n * n; i++)
          target[i] += weight * (vectors[t * n + (i % n)] * vectors[t * n + Math.floor(i / n)]);
      }
    });
    return [X, S];
  }

  /** Constraints, up to about two thirds as many as there are unknowns in X. */
  constraints(sizes, most = Infinity) {
    const unknowns = sizes.reduce((sum, n) => sum + (n < 0 ? -n : (n * (n + 1)) / 2), 0);
    return Array.from({ length: 1 + this.below(Math.min(most, (2 * unknowns) / 3)) }, () =>
      this.matrix(sizes),
    );
  }

  /** With an optimal pair planted. Nothing ensures an interior on either side. */
  solvable(sizes = this.sizes(), A = this.constraints(sizes)) {
    const [X, S] = this.complementaryPair(sizes);
    const y = A.map(this.signed);
    const C = combine([1, ...y], [S, ...A]);
    return { sizes, b: A.map((a) => inner(a, X)), matrices: [C, ...A], optimum: inner(C, X) };
  }

  /** The last constraint makes −A'y = Z ≻ 0 for a y with b'y = 1, so no X exists. C ≻ 0, so some y does. */
  primalInfeasible(sizes = this.sizes()) {
    const Z = combine([1, 1], this.complementaryPair(sizes));
    const A = this.constraints(sizes);
    const [y, b] = [A.map(this.signed), A.map(this.signed)];
    const last = combine([-1, ...y.map((t) => -t)], [Z, ...A]);
    const C = combine([1, 1], this.complementaryPair(sizes));
    return { sizes, b: [...b, 1 - b.reduce((sum, t, i) => sum + t * y[i], 0)], matrices: [C, ...A, last] };
  }

  /** Every constraint is orthogonal to a Z ≻ 0 with C•Z = −1, so no y exists. Some X does. */
  dualInfeasible(sizes = this.sizes()) {
    const Z = combine([1, 1], this.complementaryPair(sizes));
    const withProduct = (a, product) => combine([1, (product - inner(a, Z)) / inner(Z, Z)], [a, Z]);
    const A = this.constraints(sizes).map((a) => withProduct(a, 0));
    const X = combine([1, 1], this.complementaryPair(sizes));
    return { sizes, b: A.map((a) => inner(a, X)), matrices: [withProduct(this.matrix(sizes), -1), ...A] };
  }

  shuffled(n) {
    const keys = Array.from({ length: n }, this.random);
    return [...keys.keys()].sort((i, j) => keys[i] - keys[j]);
  }

  /** The same problem, with rows and constraints permuted, and with C, b and each constraint and each row on its own scale. */
  disguised({ sizes, b, matrices, optimum }, decades = 4, rowDecades = 0) {
    const size = () => 10 ** (decades * this.signed());
    const orders = sizes.map((n) => this.shuffled(Math.abs(n)));
    const rows = orders.map((p) => p.map(() => (rowDecades ? 10 ** (rowDecades * this.signed()) : 1)));
    const moved = (matrix, factor) =>
      matrix.map((block, k) => {
        const p = orders[k];
        return block.map((_, e) => {
          const [i, j] = [e % p.length, Math.floor(e / p.length)];
          return factor * (rows[k][i] * rows[k][j]) * block[p[i] * p.length + p[j]];
        });
      });
    const [cScale, bScale, rowScales, order] = [size(), size(), b.map(size), this.shuffled(b.length)];
    return {
      sizes,
      b: order.map((i) => b[i] * rowScales[i] * bScale),
      matrices: [moved(matrices[0], cScale), ...order.map((i) => moved(matrices[i + 1], rowScales[i]))],
      optimum: optimum * cScale * bScale,
    };
  }
}
