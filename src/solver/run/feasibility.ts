import type { Host } from "../../linalg/host.ts";
import type { Problem } from "../../problem/problem.ts";
import { planDualScaling } from "../dual-scaling/plan.ts";
import type { Plan, RunContext } from "../method.ts";
import { resolveOptions } from "../options.ts";
import { selectMatrices } from "../presolve/select.ts";
import { planPrimalDual } from "../primal-dual/plan.ts";
import type { Ray } from "./incumbent.ts";
import { CONFIRMATION } from "./methods.ts";
import { Schedule } from "./schedule.ts";
import { isExpensive, Situation } from "./situation.ts";

const MOST_ITERATIONS = 60;

/** The problem of finding a feasible X, or y: the same without its objective. */
function feasibilityProblem(problem: Problem, side: "X" | "y"): Problem {
  const { b, blocks } = problem;
  if (side === "y") return { b: new Float64Array(b.length), blocks, objectiveSign: 1 };
  const target = Int32Array.from([-1, ...b.map((_, i) => i + 1)]);
  return { b, blocks: blocks.map((block) => selectMatrices(block, target)), objectiveSign: 1 };
}

/** Whether one side is infeasible, by a run of its own that nobody watches. An expensive problem is not asked. */
export function rayAgainst(given: RunContext, host: Host, side: "X" | "y"): Ray | undefined {
  if (isExpensive(given.problem)) return undefined;
  const problem = feasibilityProblem(given.problem, side);
  const options = resolveOptions({ maxIterations: MOST_ITERATIONS, timeLimit: given.options.timeLimit });
  const context = { ...given, problem, options, y0: undefined, onStep: undefined };
  const situation = new Situation(context, host);
  const plan: Plan = situation.hasNonsymmetricCone
    ? planPrimalDual(situation.presolved({ effort: "cones" }), { precise: false, start: "unit" })
    : planDualScaling(situation.presolved({ effort: "quick", keepsWhole: side === "y" ? "S" : undefined }));
  const schedule = new Schedule(context, situation, {
    turn: { when: () => true, plan: () => plan },
    plan,
    later: [CONFIRMATION],
  });
  while (schedule.step());
  return schedule.incumbent.hasRay ? schedule.incumbent.ray : undefined;
}
