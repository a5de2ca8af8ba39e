import type { Square } from "./arena.ts";
import type { Engine } from "./engine.ts";

export type Precision = "single" | "double";

/** Wide steps multiply faster; narrow ones leave less to the one thread that factors each corner. */
function stepWidth(order: number): number {
  return Math.min(256, Math.max(64, 32 * Math.round(order / 256)));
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
  const single = precision === "single";
  const step = stepWidth(height);
  for (let done = 0; done < width; done += step) {
    const corner = address + done * (stride + (single ? 4 : 8));
    const k = Math.min(step, width - done);
    const below = height - done - k;
    const columns = width - done - k;
    if (!engine.kernels.factorCorner(single, k, corner, stride)) return false;

    const slab = 64;
    engine.share(
      "factorSlab",
      Math.ceil(below / slab),
      below * k * k,
      slab,
      single,
      k,
      below,
      corner,
      stride,
    );

    const strip = stepWidth(columns) - (columns < 512 ? 32 : 0);
    const strips = Math.ceil(columns / strip);
    engine.share(
      "updateStrip",
      strips,
      below * columns * k,
      strip,
      single,
      k,
      below,
      columns,
      corner,
      stride,
    );
  }
  return true;
}
