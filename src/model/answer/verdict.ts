// What a result says of a model as it was written, with the further solves that it takes to be sure.

import type { Lowered } from "../../conic/lower.ts";
import { type Result, type Status, worstError } from "../../solver/result.ts";
import { Fault, type Place } from "../errors.ts";
import type { Compiled } from "../formulation.ts";
import type { Solving } from "../solving.ts";
import { constraintAnswers, type Solution, type SolveAnswer, solutionOf } from "./answer.ts";
import { conflictOf, prunedConflict } from "./conflict.ts";
import { Evaluation } from "./evaluate.ts";
import { type Finding, feasibility, findingOf } from "./finding.ts";
import { marginOf } from "./margin.ts";

/** The share of its own terms by which a line, or the goal, is plainly off. A loose tolerance raises it to the second. */
const [PLAIN, GROSS] = [1e-3, 0.1];
/** A point proves that strict lines can hold if its margin is this many times its worst violation. */
const CLEAR_MARGIN = 1e6;
/** A run that ends so was not meant to go on. */
const CUT_SHORT: readonly Status[] = ["stopped", "time-limit", "iteration-limit", "dual-bound"];

const ONLY_WITH_EQUALITY = "This asks for a margin, but the lines in conflict hold only with equality.";
const STRICT_UNDECIDED =
  "This holds if equality is allowed. Whether it can hold strictly, or with its margin, was not settled.";
const FEASIBILITY_UNDECIDED =
  "The search for a feasible point ended short. If there is none, the model is infeasible instead.";

interface Judged {
  readonly solution: Solution;
  readonly evaluation: Evaluation;
}

export function* verdict(compiled: Compiled, lowered: Lowered, result: Result): Solving<Solution> {
  const found = findingOf(compiled.cones, compiled.formulation, lowered.answer(result));
  if (found.objective !== null) {
    const judged = judge(compiled, found, result);
    const isSettled = CUT_SHORT.includes(result.status) || judged.evaluation.isStrictlyFeasible(CLEAR_MARGIN);
    return isSettled ? judged.solution : yield* checkStrictness(compiled, judged.solution, result);
  }
  // A ray shows a model unbounded only if it has a feasible point.
  if (found.outcome === "unbounded" || result.caveat === "neither-feasible")
    return yield* checkFeasibility(compiled, found);
  return found.outcome === "infeasible" ? infeasible(compiled, found, false) : solutionOf(compiled, found);
}

function amended(solution: Solution, changes: Partial<SolveAnswer>): Solution {
  return { ...solution, answer: { ...solution.answer, ...changes } };
}

function warned({ source }: Compiled, solution: Solution, message: string, place?: Place): Solution {
  const warning = source.diagnose(new Fault(message, place));
  return amended(solution, { warnings: [...solution.answer.warnings, warning] });
}

function refuted(compiled: Compiled, solution: Solution, reason: string, place?: Place): Solution {
  const doubted = amended(solution, { outcome: "unknown", objectiveMargin: null });
  return { ...warned(compiled, doubted, reason, place), isRefuted: true };
}

const brief = (value: number): number => Number(value.toPrecision(3));

/** The solver has checked the program that the model became. This checks the model's own lines, and its goal. */
function judge(compiled: Compiled, found: Finding, result: Result): Judged {
  const { specification, source } = compiled;
  const margin = marginOf(result);
  const solved = solutionOf(compiled, found);
  const evaluation = new Evaluation(compiled, solved.point, margin ?? Infinity);
  const { goal } = evaluation;
  const { place, ...violation } = evaluation.worst;
  const objective = goal ? (found.objective ?? 0) : 0;
  // With a caveat, the objective is not that of the point.
  const discrepancy = goal && !result.caveat ? Math.abs(goal.value - objective) : 0;
  const solution = amended(solved, {
    objective,
    objectiveMargin: margin === null ? null : goal ? Math.max(margin, discrepancy) : 0,
    worstViolation: { line: place ? source.lineAt(place.start) : null, ...violation },
  });
  if (margin === null || result.caveat) return { solution, evaluation };
  const error = worstError(result.dimacs);
  const plain = Math.min(Math.max(PLAIN, 10 * error), GROSS);
  if (violation.relative > plain) {
    const share = `${brief(100 * Math.min(violation.relative, 1))}%`;
    const reason = `The point that was found misses this by ${brief(violation.amount)}, which is ${share} of its terms.`;
    return { solution: refuted(compiled, solution, reason, place), evaluation };
  }
  if (
    goal &&
    discrepancy > 10 * margin + plain * Math.abs(objective) + Math.max(1e-8, 10 * error) * goal.size
  ) {
    const reason = `At the point that was found the goal is ${brief(goal.value)}, but the solver took it for ${brief(objective)}.`;
    const atPoint = amended(solution, { objective: goal.value });
    return { solution: refuted(compiled, atPoint, reason, specification.goal?.place), evaluation };
  }
  return { solution, evaluation };
}

/** The closure's answer has no margin to show. A goal keeps its infimum if some other point has one. */
function* checkStrictness(compiled: Compiled, closure: Solution, result: Result): Solving<Solution> {
  const { goal, constraints } = compiled.specification;
  const found = yield* feasibility(compiled, { strictly: true });
  if (found.outcome === "infeasible") return infeasible(compiled, found, true);
  if (found.objective !== null) {
    const { solution, evaluation } = judge(compiled, { ...found, outcome: "optimal" }, result);
    const factor = found.outcome === "optimal" ? 10 : CLEAR_MARGIN;
    const holds = evaluation.worst.relative <= PLAIN && evaluation.isStrictlyFeasible(factor);
    if (holds) return goal ? closure : amended(solution, { objectiveMargin: 0 });
  }
  if (closure.answer.outcome !== "optimal") return closure;
  return refuted(compiled, closure, STRICT_UNDECIDED, constraints.find(isStrict)?.place);
}

const isStrict = ({ margin }: { margin?: number }): boolean => margin !== undefined;

/** The proof that the constraints alone are infeasible, or else the first answer, with any doubt that is left. */
function* checkFeasibility(compiled: Compiled, first: Finding): Solving<Solution> {
  const { goal, constraints } = compiled.specification;
  const found = yield* feasibility(compiled, { strictly: false });
  if (found.outcome === "infeasible") return infeasible(compiled, found, false);
  if (first.outcome === "infeasible") return infeasible(compiled, first, false);
  const last = constraints.some(isStrict) ? yield* feasibility(compiled, { strictly: true }) : found;
  if (last.outcome === "infeasible") return infeasible(compiled, last, true);
  const solution = solutionOf(compiled, first);
  return last.outcome === "optimal"
    ? solution
    : warned(compiled, solution, FEASIBILITY_UNDECIDED, goal?.place);
}

/** `strictly` says that the closure was feasible. */
function infeasible(compiled: Compiled, proof: Finding, strictly: boolean): Solution {
  const { specification, source } = compiled;
  const solution = amended(solutionOf(compiled, proof), { conflict: conflictOf(compiled, proof).lines });
  return {
    ...solution,
    *conflict() {
      const { lines, proof: pruned } = yield* prunedConflict(compiled, proof, strictly);
      const strict = specification.constraints.find(
        (each) => strictly && isStrict(each) && lines.includes(source.lineAt(each.place.start)),
      );
      const warnings = strict ? [source.diagnose(new Fault(ONLY_WITH_EQUALITY, strict.place))] : [];
      return { conflict: lines, constraints: constraintAnswers(compiled, pruned), warnings };
    },
  };
}
