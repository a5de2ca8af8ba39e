import { describeProblem } from "../problem/describe.ts";
import { fitsDense, largestOrder } from "../problem/limits.ts";
import type { Problem } from "../problem/problem.ts";
import { shownShapes } from "../problem/sdpa-form.ts";
import type { Facts } from "./progress.ts";

const LISTED_BLOCKS = 1000;

/** A problem, with what its reader knows of it. */
export interface Described extends Partial<Pick<Facts, "description" | "constant" | "warnings" | "model">> {
  readonly problem: Problem;
}

export function factsOf({ problem, ...given }: Described): Facts {
  const { b, objectiveSign } = problem;
  const blocks = shownShapes(problem);
  return {
    description: describeProblem(problem),
    constraints: b.length,
    order: largestOrder(blocks),
    factorOnly: !fitsDense(blocks),
    blockCount: blocks.length,
    shapes: blocks.slice(0, LISTED_BLOCKS).map(({ kind, order }) => ({ kind, order })),
    objectiveSign,
    constant: 0,
    warnings: [],
    ...given,
  };
}
