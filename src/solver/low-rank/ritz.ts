// S on the span of V's columns. Its least eigenvalue there is at or above the true one, and close to it once V has
// enough columns, since the span then holds the null space of the optimal S.

import { factorDense, solveDense } from "../../linalg/dense-cholesky.ts";
import type { Engine } from "../../linalg/engine.ts";
import { dot, type Vector } from "../../linalg/vector.ts";
import type { Point } from "./point.ts";

/** A direction with less than this share of ‖V‖² is not in the span. */
const NEGLIGIBLE = 1e-8;

/** The range in which a shift is sought, in units of the largest coupling, and the halvings of its logarithm. */
const SHIFTS = { least: 1e-18, most: 1e6, halvings: 11 };

export class RitzPencil {
  private readonly engine: Engine;
  private readonly rank: number;
  private readonly count: number;
  /** The lower triangles of −V'V and of −V'SV. */
  private readonly products: Vector;
  /** The rounding in V'SV. Along a direction that V hardly uses, it would pass for a negative eigenvalue. */
  private readonly noise: number;

  /** With a balance, `sum` is V'a. */
  constructor({ engine, layout, rank, lambda, V, R, pull }: Point, sum?: Vector) {
    const count = lambda.length;
    this.engine = engine;
    this.rank = rank;
    this.count = count;
    this.products = engine.arena.scoped(() => {
      const out = engine.arena.doubles(2 * rank * rank);
      const operands = [count, rank, V.byteOffset, R.byteOffset, out.byteOffset] as const;
      engine.share("subtractRowProducts", 2, count * rank * rank, ...operands);
      return out.slice();
    });
    this.noise = Number.EPSILON * layout.sizes.reduce((total, size) => total + size, 0);
    // V'R holds ρ·V'a·p', which is not symmetric. Only the symmetric part is small wherever V is.
    for (let j = 0; sum && j < rank; j++) {
      for (let i = j + 1; i < rank; i++) {
        this.products[(rank + j) * rank + i] += (layout.penalty * (sum[i] * pull[j] - pull[i] * sum[j])) / 2;
      }
    }
  }

  /** The least θ ≥ 0 for which S + θI is semidefinite on the span, to a few percent. */
  shift(): number {
    let [low, high] = [SHIFTS.least, SHIFTS.most];
    for (let halving = 0; halving < SHIFTS.halvings; halving++) {
      const middle = Math.sqrt(low * high);
      if (this.withFactor(1, middle, NEGLIGIBLE * middle, () => true)) high = middle;
      else low = middle;
    }
    return high;
  }

  /** Whether every direction holds over this share of ‖V‖². */
  isFull(share: number): boolean {
    return this.withFactor(0, 1, -share, () => true) ?? false;
  }

  /** x'(V'V)⁻¹x. */
  inverseForm(x: Vector): number {
    const { engine, rank } = this;
    const solve = (address: number): number => {
      const solution = engine.arena.doublesFrom(x);
      solveDense(engine, { address, stride: 8 * rank }, rank, solution.byteOffset, "double");
      return dot(x, solution);
    };
    return this.withFactor(0, 1, NEGLIGIBLE, solve) ?? 0;
  }

  /** Uses the Cholesky factor of s·V'SV + g·V'V + d·‖V‖²·I, if there is one. */
  private withFactor<T>(s: number, g: number, d: number, use: (address: number) => T): T | undefined {
    const { engine, rank, products } = this;
    const size = rank * rank;
    return engine.arena.scoped(() => {
      const matrix = engine.arena.doubles(size);
      for (let j = 0; j < size; j += rank + 1) {
        for (let e = j, end = j + rank - (j % rank); e < end; e++) {
          matrix[e] = -g * products[e] - s * products[size + e];
        }
        matrix[j] += d * this.count + s * this.noise;
      }
      const address = matrix.byteOffset;
      return factorDense(engine, { address, stride: 8 * rank }, rank) ? use(address) : undefined;
    });
  }
}
