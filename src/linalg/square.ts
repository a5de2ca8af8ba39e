// Whole-matrix passes over a Square, shared among threads.
import type { Square } from "./arena.ts";
import type { Engine } from "./engine.ts";

/** The columns in one task; SIDE in kernels/assembly/dense/symmetric.ts. */
export const COLUMNS_PER_TASK = 32;

export function clearSquare(engine: Engine, n: number, a: Square, part: "whole" | "upper" = "whole"): void {
  engine.share(
    "clearColumns",
    Math.ceil(n / COLUMNS_PER_TASK),
    2 * n * n,
    n,
    a.address,
    a.stride,
    part === "upper",
  );
}

function mix(engine: Engine, n: number, a: Square, p: number, q: number, r: number, s: number): void {
  engine.share(
    "mixTriangles",
    Math.ceil(n / COLUMNS_PER_TASK),
    8 * n * n,
    n,
    a.address,
    a.stride,
    p,
    q,
    r,
    s,
  );
}

export function transpose(engine: Engine, n: number, a: Square): void {
  mix(engine, n, a, 1, 0, 0, 1);
}

/** Makes the matrix symmetric, from the given triangle. */
export function mirror(engine: Engine, n: number, a: Square, from: "lower" | "upper"): void {
  if (from === "lower") mix(engine, n, a, 1, 0, 1, 0);
  else mix(engine, n, a, 0, 1, 0, 1);
}
