// Whether a run begins with the splitting method.

import { ADDRESSABLE_BYTES } from "../../linalg/arena.ts";
import type { Host } from "../../linalg/host.ts";
import type { Block, Problem } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";
import { resultBytes, verificationBytes } from "../memory.ts";
import type { Plan } from "../method.ts";
import { arrowOf } from "../presolve/arrows.ts";
import type { Reduction } from "../presolve/reduction.ts";
import { splittingBytes, stepFlops } from "./cost.ts";
import { SplittingStage, STEPS } from "./stage.ts";

/** What a problem usually takes: steps where splitting suits it, or factorisations in an interior-point method. */
const USUAL = { steps: 400, factorisations: 15 };

/** An interior-point method that takes fewer flops than this is over in a moment, and gives more than splitting does. */
const FEWEST_FLOPS = 4e9;

function constraintsIn({ matrix, rankOne }: Block): number {
  let count = 0;
  for (let e = 0; e < matrix.length; e++) if (matrix[e] !== (e > 0 ? matrix[e - 1] : 0)) count++;
  return Math.max(count, rankOne.length);
}

/** The constraints that share a semidefinite block are dense in the Schur matrix, but for those that equations fix. */
function interiorPointFlops({ b, blocks }: Problem): number {
  const equations = blocks.reduce((sum, { kind, order }) => sum + (kind === "zero" ? order : 0), 0);
  const dense = (count: number): number => Math.max(0, Math.min(count, b.length - equations)) ** 3 / 3;
  const flops = blocks.reduce((sum, block) => sum + (isMatrix(block) ? dense(constraintsIn(block)) : 0), 0);
  return USUAL.factorisations * Math.min(flops, dense(b.length));
}

function isCheaper(problem: Problem): boolean {
  const flops = interiorPointFlops(problem);
  return flops > FEWEST_FLOPS && flops > USUAL.steps * stepFlops(problem);
}

/** `budget` is the flops after which another method would do better. */
export function planSplitting(reduction: Reduction, budget = Infinity): Plan {
  return {
    reduction,
    // Threads are started if this method or the next could use them.
    flops: Math.max(
      STEPS.early * stepFlops(reduction.problem),
      budget < Infinity ? budget / USUAL.factorisations : 0,
    ),
    bytes: () => splittingBytes(reduction.problem),
    start: (context, judge) => new SplittingStage(context, reduction, judge, budget),
  };
}

/** Undefined unless it is likely to be the quickest, and fits. Most problems are turned down without presolving. */
export function planSplittingIfCheaper(
  problem: Problem,
  presolved: () => Reduction,
  host: Host,
): Plan | undefined {
  if (USUAL.factorisations * (problem.b.length ** 3 / 3) <= FEWEST_FLOPS) return undefined;
  if (!isCheaper({ ...problem, blocks: problem.blocks.filter((block) => !arrowOf(block)) })) return undefined;
  const reduction = presolved();
  const room = Math.min(ADDRESSABLE_BYTES, (host.availableMemory ?? Infinity) - resultBytes(problem));
  const fits = splittingBytes(reduction.problem) + 2 * verificationBytes(problem) < room;
  return fits && isCheaper(reduction.problem)
    ? planSplitting(reduction, interiorPointFlops(reduction.problem))
    : undefined;
}
