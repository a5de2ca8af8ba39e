import { describeBytes } from "./describe.ts";
import type { BlockShape } from "./problem.ts";

/** Sizes above which input is refused before anything is allocated. Memory is checked apart, per problem. */
export const LIMITS = {
  /** X and S⁻¹ are dense: three matrices of this order fill WebAssembly's 4 GiB. */
  semidefiniteOrder: 13_000,
  /** The orders of all blocks, added up. */
  totalOrder: 10_000_000,
  constraints: 5_000_000,
  blocks: 1_000_000,
  entries: 50_000_000,
  /** The size of a file, after any gzip expansion. */
  fileBytes: 1_000_000_000,
} as const;

/** Why a problem of this shape is over a limit; undefined if it is not. */
export function shapeFault(shapes: readonly BlockShape[]): string | undefined {
  let total = 0;
  for (const { kind, order } of shapes) {
    if (kind === "semidefinite" && order > LIMITS.semidefiniteOrder) {
      return (
        `A semidefinite block of order ${order} is over the limit of ${LIMITS.semidefiniteOrder}: it needs ` +
        `${describeBytes(24 * order ** 2)} of memory, and WebAssembly has ${describeBytes(2 ** 32)}. ` +
        "Split it into smaller blocks, or declare it diagonal if it is."
      );
    }
    total += order;
  }
  if (total <= LIMITS.totalOrder) return undefined;
  return `The blocks' orders add up to ${total}, which is over the limit of ${LIMITS.totalOrder}.`;
}
