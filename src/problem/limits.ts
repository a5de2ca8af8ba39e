import { describeBytes } from "./describe.ts";
import type { BlockShape } from "./problem.ts";

/** Sizes above which input is refused before anything is allocated. Memory is checked apart, per problem. */
export const LIMITS = {
  /** X and S⁻¹ are dense: three matrices of this order fill WebAssembly's 4 GiB. */
  semidefiniteOrder: 13_000,
  /** Only the low-rank method takes more. It orders the rows of S in a square of bits, 1.25 GB at this order. */
  factoredOrder: 100_000,
  /** The orders of all blocks, added up. */
  totalOrder: 10_000_000,
  constraints: 5_000_000,
  blocks: 1_000_000,
  entries: 50_000_000,
  /** The size of a file, after any gzip expansion. */
  fileBytes: 1_000_000_000,
} as const;

export function largestOrder(shapes: readonly BlockShape[]): number {
  return shapes.reduce(
    (most, { kind, order }) => (kind === "semidefinite" ? Math.max(most, order) : most),
    0,
  );
}

/** Whether X and S may be formed. */
export function fitsDense(shapes: readonly BlockShape[]): boolean {
  return largestOrder(shapes) <= LIMITS.semidefiniteOrder;
}

/** Why a problem of this shape is over a limit; undefined if it is not. */
export function shapeFault(
  shapes: readonly BlockShape[],
  limit: number = LIMITS.semidefiniteOrder,
): string | undefined {
  let total = 0;
  for (const { kind, order } of shapes) {
    if (kind === "semidefinite" && order > limit) {
      return (
        `A semidefinite block of order ${order} is over the limit of ${limit}: as dense matrices it needs ` +
        `${describeBytes(24 * order ** 2)} of memory, and WebAssembly has ${describeBytes(2 ** 32)}. ` +
        "Split it into smaller blocks, or declare it diagonal if it is."
      );
    }
    total += order;
  }
  if (total <= LIMITS.totalOrder) return undefined;
  return `The blocks' orders add up to ${total}, which is over the limit of ${LIMITS.totalOrder}.`;
}
