import type { Problem } from "../../problem/problem.ts";
import { selectMatrices } from "../presolve/select.ts";
import { iterationFlops } from "./provide.ts";

/** The question only adds to an answer, so it is asked where an iteration takes few flops. */
const MOST_FLOPS = 1e9;

/** The problem of finding a feasible X, or y: the same without its objective. */
export function feasibilityProblem(problem: Problem, side: "X" | "y"): Problem | undefined {
  const { b, blocks } = problem;
  if (iterationFlops(problem) > MOST_FLOPS) return undefined;
  if (side === "y") return { b: new Float64Array(b.length), blocks, objectiveSign: 1 };
  const target = Int32Array.from([-1, ...b.map((_, i) => i + 1)]);
  return { b, blocks: blocks.map((block) => selectMatrices(block, target)), objectiveSign: 1 };
}
