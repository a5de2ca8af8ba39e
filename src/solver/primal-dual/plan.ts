// What the primal-dual method would cost, worked out before anything is allocated.
import type { Problem } from "../../problem/problem.ts";
import { storedLength } from "../../problem/shapes.ts";
import { assemblyNumbers } from "./constraints.ts";
import { preciseSchurBytes } from "./newton.ts";

/** The block-diagonal matrices that the method keeps, and the products of two that an iteration is worth. */
const MATRICES = 14;
const PRODUCTS = 16;

/** The flops of an iteration in doubles, apart from assembling and factoring M. */
export function blockFlops({ blocks }: Problem): number {
  return blocks.reduce(
    (sum, { kind, order }) => sum + PRODUCTS * (kind === "diagonal" ? 200 * order : 2 * order ** 3 + 200),
    0,
  );
}

/** The arena that it needs, apart from an M in doubles. */
export function primalDualBytes({ b, blocks }: Problem, precise: boolean, threads: number): number {
  let [numbers, entries, largest] = [8 * b.length, 0, 1];
  for (const block of blocks) {
    numbers += MATRICES * storedLength(block);
    entries += block.value.length + block.order + (block.rankOne.length * block.order ** 2) / 2;
    if (block.kind === "semidefinite") largest = Math.max(largest, block.order);
  }
  numbers += threads * assemblyNumbers(largest);
  return 40 * entries + (precise ? 16 * numbers + preciseSchurBytes(b.length) : 8 * numbers);
}
