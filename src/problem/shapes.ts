import type { BlockShape } from "./problem.ts";

/** The shape that a size stands for in SDPA's convention, where a diagonal block's is negative. */
export function shapeOfSize(size: number): BlockShape {
  return { kind: size < 0 ? "diagonal" : "semidefinite", order: Math.abs(size) };
}

export function sizeOfShape({ kind, order }: BlockShape): number {
  return kind === "diagonal" ? -order : order;
}

/** How many numbers a block of X or S has. */
export function storedLength({ kind, order }: BlockShape): number {
  return kind === "diagonal" ? order : order ** 2;
}

/** The step from one column of such a block to the next, so that (i, j) is at j·step + i. */
export function columnStep({ kind, order }: BlockShape): number {
  return kind === "diagonal" ? 0 : order;
}

export function zeroMatrix(shapes: readonly BlockShape[]): Float64Array[] {
  return shapes.map((shape) => new Float64Array(storedLength(shape)));
}
