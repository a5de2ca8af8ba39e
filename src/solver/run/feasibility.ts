import type { Problem } from "../../problem/problem.ts";
import type { RunContext } from "../method.ts";
import { resolveOptions } from "../options.ts";
import { selectMatrices } from "../presolve/select.ts";
import { Course } from "./course.ts";
import type { Ray } from "./findings.ts";
import { presolveWith } from "./opening.ts";
import { isDear } from "./provide.ts";

const MOST_ITERATIONS = 60;

/** The problem of finding a feasible X, or y: the same without its objective. */
function feasibilityProblem(problem: Problem, side: "X" | "y"): Problem {
  const { b, blocks } = problem;
  if (side === "y") return { b: new Float64Array(b.length), blocks, objectiveSign: 1 };
  const target = Int32Array.from([-1, ...b.map((_, i) => i + 1)]);
  return { b, blocks: blocks.map((block) => selectMatrices(block, target)), objectiveSign: 1 };
}

/** Whether one side is infeasible, by a run of its own that nobody watches. A large problem is not asked. */
export function rayAgainst(context: RunContext, side: "X" | "y"): Ray | undefined {
  if (isDear(context.problem)) return undefined;
  const problem = feasibilityProblem(context.problem, side);
  const { timeLimit } = context.options;
  const options = resolveOptions({ method: "dual-scaling", maxIterations: MOST_ITERATIONS, timeLimit });
  const reduction = presolveWith(problem, options, {
    effort: "quick",
    keepsWhole: side === "y" ? "S" : undefined,
  });
  const course = new Course(
    { ...context, problem, options, y0: undefined, onStep: undefined },
    { reduction },
  );
  while (course.step());
  return course.findings.isCertified("last") ? course.findings.ray : undefined;
}
