import type { Square } from "./arena.ts";
import type { Engine } from "./engine.ts";

const NUMBER_BYTES = { single: 4, double: 8, "double-double": 16 } as const;
export type Precision = keyof typeof NUMBER_BYTES;

/** The columns in one step of a solve. Each entry of L is read once, so a solve runs at the speed of memory. */
const SOLVE_STEP = 128;

/** Wide steps multiply faster; narrow ones leave less to the one thread that factors each corner. */
export function stepWidth(order: number): number {
  return Math.min(256, Math.max(64, 32 * Math.round(order / 256)));
}

/** The columns in one task, when a step updates this many. */
export function stripWidth(columns: number): number {
  return stepWidth(columns) - (columns < 512 ? 32 : 0);
}

/**
 * Overwrites the lower trapezoid of a `height` × `width` matrix with its Cholesky factor, by blocked
 * right-looking steps. False if the matrix is not positive definite.
 */
export function factorDense(
  engine: Engine,
  { address, stride }: Square,
  width: number,
  height = width,
  precision: Precision = "double",
): boolean {
  const size = NUMBER_BYTES[precision];
  const step = stepWidth(height);
  for (let done = 0; done < width; done += step) {
    const corner = address + done * (stride + size);
    const k = Math.min(step, width - done);
    const below = height - done - k;
    const columns = width - done - k;
    if (!engine.kernels.factorCorner(size, k, corner, stride)) return false;

    const slab = 64;
    engine.share("factorSlab", Math.ceil(below / slab), below * k * k, slab, size, k, below, corner, stride);

    const strip = stripWidth(columns);
    const strips = Math.ceil(columns / strip);
    engine.share("updateStrip", strips, below * columns * k, strip, size, k, below, columns, corner, stride);
  }
  return true;
}

/** x ← (LL')⁻¹x, for a vector in the arena that has the precision of L. */
export function solveDense(
  engine: Engine,
  { address, stride }: Square,
  n: number,
  x: number,
  precision: "single" | "double",
): void {
  const single = precision === "single";
  const size = NUMBER_BYTES[precision];
  const steps = Math.ceil(n / SOLVE_STEP);
  for (let step = 0; step < 2 * steps; step++) {
    const transposed = step >= steps;
    const done = SOLVE_STEP * (transposed ? 2 * steps - 1 - step : step);
    const width = Math.min(SOLVE_STEP, n - done);
    const below = n - done - width;
    const block = [address + done * (stride + size), stride, x + done * size] as const;
    // Counted low: a factor that fits one core's cache is better not passed between two.
    const flops = below * width;
    if (transposed)
      engine.share("backwardColumns", Math.ceil(width / 16), flops, 16, single, width, below, ...block);
    engine.kernels.solveCorner(single, transposed, width, ...block);
    const slab = Math.max(256, 64 * Math.ceil(below / 256));
    if (!transposed)
      engine.share("forwardRows", Math.ceil(below / slab), flops, slab, single, width, below, ...block);
  }
}
