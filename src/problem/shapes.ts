import type { BlockShape, SdpaKind } from "./problem.ts";

/** The shape that a size stands for in SDPA's convention, where a diagonal block's is negative. */
export function shapeOfSize(size: number): BlockShape<SdpaKind> {
  return { kind: size < 0 ? "diagonal" : "semidefinite", order: Math.abs(size) };
}

export function sizeOfShape(shape: BlockShape): number {
  return isMatrix(shape) ? shape.order : -shape.order;
}

/** Whether a block of X or S is a whole square. Any other is a vector. */
export function isMatrix({ kind }: Pick<BlockShape, "kind">): boolean {
  return kind === "semidefinite";
}

/** Whether SDPA has this kind of block. Each row of one can be deleted, or scaled, on its own. */
export function isSdpaKind({ kind }: Pick<BlockShape, "kind">): boolean {
  return kind === "semidefinite" || kind === "diagonal";
}

/** A block's shape alone. */
export function shapeOf<Shape extends BlockShape>(shape: Shape): BlockShape<Shape["kind"]> {
  const { kind, order, starts, parameters } = shape;
  return { kind, order, ...(starts && { starts }), ...(parameters && { parameters }) };
}

/** Overwrites a number for each row with the largest in the row's cone. */
export function largestByCone({ starts }: BlockShape, sizes: Float64Array): Float64Array {
  for (let k = 1; starts && k < starts.length; k++) {
    let largest = 0;
    for (let i = starts[k - 1]; i < starts[k]; i++) largest = Math.max(largest, sizes[i]);
    for (let i = starts[k - 1]; i < starts[k]; i++) sizes[i] = largest;
  }
  return sizes;
}

/** How many numbers a block of X or S has. */
export function storedLength(shape: BlockShape): number {
  return isMatrix(shape) ? shape.order ** 2 : shape.order;
}

/** The step from one column of such a block to the next, so that (i, j) is at j·step + i. */
export function columnStep(shape: BlockShape): number {
  return isMatrix(shape) ? shape.order : 0;
}

export function zeroMatrix(shapes: readonly BlockShape[]): Float64Array[] {
  return shapes.map((shape) => new Float64Array(storedLength(shape)));
}
