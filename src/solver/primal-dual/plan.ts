// Where the primal-dual method suits, and what it would cost, worked out before anything is allocated.
import { coneOf } from "../../cones/registry.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { isMatrix, isSdpaKind, storedLength } from "../../problem/shapes.ts";
import type { Plan } from "../method.ts";
import { arrowOf } from "../presolve/arrows.ts";
import type { Reduction } from "../presolve/reduction.ts";
import { PRECISE_COST } from "./arithmetic.ts";
import { assemblyNumbers } from "./constraints.ts";
import { Pieces } from "./pieces.ts";
import { PrimalDualStage, type StageSettings } from "./stage.ts";

/** The copies of x that the method keeps, and the products of two matrices that an iteration is worth. */
const COPIES = 15;
const PRODUCTS = 20;

/** What a row of a vector cone costs an iteration, and an entry, in flops at the speed of matrix multiplication. */
const VECTOR_FLOPS = { row: 1000, entry: 200 };

/** From this many rows and constraints, a problem is large. */
const LARGE = 1000;

/** The name of a cone that only this method and splitting can take, if the problem has one. */
export function nonsymmetricConeIn({ blocks }: Problem): string | undefined {
  return blocks.map(coneOf).find((cone) => cone.storage === "vector" && !cone.isSymmetric)?.name;
}

/** Whether it is large, and its vector cones have more rows than its true matrices have entries. */
export function isMostlyVectors({ b, blocks }: Problem): boolean {
  const sizeOf = (list: readonly Block[], size: (block: Block) => number): number =>
    list.reduce((sum, block) => sum + size(block), 0);
  if (b.length + sizeOf(blocks, ({ order }) => order) < LARGE) return false;
  const matrices = blocks.filter((block) => isMatrix(block) && block.order > 1 && !arrowOf(block));
  const rows = sizeOf(blocks, ({ order }) => order) - sizeOf(matrices, ({ order }) => order);
  return 10 * sizeOf(matrices, storedLength) < rows;
}

/** The flops of an iteration in doubles, apart from assembling and factoring. */
function blockFlops({ blocks }: Problem): number {
  return blocks.reduce(
    (sum, block) =>
      sum +
      (isMatrix(block)
        ? PRODUCTS * (2 * block.order ** 3 + 200)
        : VECTOR_FLOPS.row * block.order + VECTOR_FLOPS.entry * block.value.length),
    0,
  );
}

/** The arena that it needs, apart from the factor in doubles. One in double-doubles is taken to have these flops. */
export function primalDualBytes(
  { b, blocks }: Problem,
  precise: boolean,
  threads: number,
  factorFlops: number,
): number {
  let [numbers, entries, largest] = [8 * b.length, 0, 1];
  for (const block of blocks) {
    numbers += (isMatrix(block) ? COPIES : 3 * COPIES) * storedLength(block);
    entries += block.value.length + block.order + (block.rankOne.length * block.order ** 2) / 2;
    if (isMatrix(block)) largest = Math.max(largest, block.order);
  }
  numbers += threads * assemblyNumbers(largest);
  const factorBytes = 24 * Math.cbrt(3 * factorFlops) ** 2;
  return precise ? 120 * entries + 16 * numbers + factorBytes : 80 * entries + 8 * numbers;
}

/** The least that an iteration in double-doubles can take. `factorFlops` is what an earlier factor took. */
export function leastPreciseFlops(problem: Problem, factorFlops = problem.b.length ** 3 / 3): number {
  return PRECISE_COST * (blockFlops(problem) + factorFlops);
}

/** In an SDPA problem the inequalities are condensed too. M alone is definite, so it needs no regularisation. */
function condensedBlocks({ blocks }: Problem, { start }: StageSettings): readonly Block[] {
  return start !== "unit" && blocks.every(isSdpaKind) ? blocks : blocks.filter(isMatrix);
}

/** In doubles the flops leave out factoring, which no method before it has found too expensive. */
export function planPrimalDual(
  reduction: Reduction,
  settings: StageSettings,
  factorFlops = reduction.problem.b.length ** 3 / 3,
): Plan {
  const { problem } = reduction;
  const { precise } = settings;
  const pieces = new Pieces({ ...problem, blocks: condensedBlocks(problem, settings) });
  return {
    reduction,
    flops: precise
      ? leastPreciseFlops(problem, factorFlops) + PRECISE_COST * pieces.assemblyFlops
      : blockFlops(problem) + pieces.assemblyFlops,
    bytes: (threads) => primalDualBytes(problem, precise, threads, factorFlops),
    start: (context, judge) => new PrimalDualStage(context, reduction, judge, pieces, settings),
  };
}
