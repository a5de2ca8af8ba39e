import { type Square, strideFor } from "../../linalg/arena.ts";
import { factorDense, solveDense } from "../../linalg/dense-cholesky.ts";
import { COLUMNS_PER_TASK, clearSquare } from "../../linalg/square.ts";
import { addScaled, largestMagnitude, type Vector } from "../../linalg/vector.ts";
import type { StoredMatrix } from "./direct.ts";
import type { SchurContext } from "./system.ts";

/** From this order on, a factor in single precision saves more than its conjugate-gradient steps cost. */
const SMALLEST_SINGLE_ORDER = 700;

/** The tasks in a product with M, each with its own partial result. */
const PRODUCT_TASKS = 8;

export function denseMatrixBytes(m: number): number {
  return strideFor(m) * (m + 1) + 8 * m * (PRODUCT_TASKS + 3);
}

/**
 * M and its factor in one array of m × (m + 1). The factor fills the lower triangle of the first m columns,
 * or in single precision the second half of that space, and M the upper triangle of the last m. M is scaled
 * to a unit diagonal for factoring, which keeps single precision in range.
 */
export class DenseMatrix implements StoredMatrix {
  single: StoredMatrix["single"];
  private readonly context: SchurContext;
  private readonly m: number;
  private readonly address: number;
  private readonly upper: Square;
  private readonly scaling: Vector;
  private readonly x: Vector;
  private readonly parts: Vector;

  constructor(context: SchurContext) {
    const { arena } = context.engine;
    const { m } = context.operator;
    const stride = strideFor(m);
    this.context = context;
    this.m = m;
    this.address = arena.allocate(stride * (m + 1));
    this.upper = { address: this.address + stride, stride };
    this.scaling = arena.doubles(m);
    this.x = arena.doubles(m);
    this.parts = arena.doubles(m * PRODUCT_TASKS);
    if (m >= SMALLEST_SINGLE_ORDER) {
      this.single = {
        stepsWorthwhile: 2 + Math.round(m / 250),
        multiply: (x) => this.multiply(x),
        abandon: () => (this.single = undefined),
      };
    }
  }

  get costs(): StoredMatrix["costs"] {
    const { m } = this;
    const share = this.single ? 0.5 : 1;
    return { update: (share * m ** 3) / 3 + 30 * m * m, staleSolve: share * 16 * m * m };
  }

  assemble(): void {
    const { engine, operator } = this.context;
    const { m, upper } = this;
    const step = upper.stride / 8;
    clearSquare(engine, m, upper, "upper");
    operator.addHessianColumns(0, m, upper);
    const entries = engine.arena.view(upper.address, m * step);
    for (let i = 0; i < m; i++) this.scaling[i] = 1 / Math.sqrt(entries[i * (step + 1)]);
  }

  factor(shift: number): boolean {
    const { engine } = this.context;
    const { m, upper, lower } = this;
    const single = this.single !== undefined;
    // biome-ignore format: one line for each operand
    engine.share(
      "copyScaled", Math.ceil(m / COLUMNS_PER_TASK), 8 * m * m,
      single, m, this.scaling.byteOffset, upper.address, lower.address, lower.stride,
    );
    const step = lower.stride / 8;
    const entries = engine.arena.view(this.address, m * step);
    for (let i = 0; i < m && shift > 0; i++) entries[i * (step + 1)] += shift;
    return factorDense(engine, lower, m, m, single ? "single" : "double");
  }

  precondition(b: Vector): Vector {
    const { m, scaling, lower } = this;
    const result = new Float64Array(m);
    for (let i = 0; i < m; i++) result[i] = scaling[i] * b[i];
    const size = largestMagnitude(result) || 1;
    const x = this.single ? new Float32Array(this.x.buffer, this.x.byteOffset, m) : this.x;
    for (let i = 0; i < m; i++) x[i] = result[i] / size;
    solveDense(this.context.engine, lower, m, x.byteOffset, this.single ? "single" : "double");
    for (let i = 0; i < m; i++) result[i] = size * scaling[i] * x[i];
    return result;
  }

  private multiply(x: Vector): Vector {
    const { m, upper, parts } = this;
    this.x.set(x);
    // biome-ignore format: one line for each operand
    this.context.engine.share(
      "multiplySymmetric", PRODUCT_TASKS, 4 * m * m,
      PRODUCT_TASKS, m, upper.address, upper.stride, this.x.byteOffset, parts.byteOffset,
    );
    const product = new Float64Array(m);
    for (let task = 0; task < PRODUCT_TASKS; task++)
      addScaled(product, 1, parts.subarray(task * m, (task + 1) * m));
    return product;
  }

  private get lower(): Square {
    const { stride } = this.upper;
    return { address: this.address + (this.single ? stride / 2 : 0), stride };
  }
}
