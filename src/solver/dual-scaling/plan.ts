import type { Problem } from "../../problem/problem.ts";
import { isMatrix } from "../../problem/shapes.ts";
import type { Plan } from "../method.ts";
import type { Reduction } from "../presolve/reduction.ts";
import { DualScalingStage } from "./stage.ts";

/** About what an iteration takes, with everything dense. */
export function dualScalingFlops({ b, blocks }: Problem): number {
  return blocks.reduce(
    (sum, block) => sum + (isMatrix(block) ? 2 * block.order ** 3 + 2 * b.length * block.value.length : 0),
    b.length ** 3 / 3,
  );
}

export function planDualScaling(reduction: Reduction): Plan {
  return {
    reduction,
    flops: dualScalingFlops(reduction.problem),
    start: (context, judge) => new DualScalingStage(context, reduction, judge),
  };
}
