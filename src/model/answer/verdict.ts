// What a result says of a model, with the further solves that it takes to be sure.

import { type Lowered, lower } from "../../conic/lower.ts";
import type { Result } from "../../solver/result.ts";
import { Fault } from "../errors.ts";
import { type Compiled, formulate } from "../formulation.ts";
import { resultOf, type Solving } from "../solving.ts";
import { type Solution, solutionOf } from "./answer.ts";

export function* verdict(compiled: Compiled, lowered: Lowered, result: Result): Solving<Solution> {
  const first = solutionOf(compiled, lowered.answer(result));
  // A ray shows a model unbounded only if it has a feasible point.
  const mayBeInfeasible = first.answer.outcome === "unbounded" || result.caveat === "neither-feasible";
  return mayBeInfeasible ? yield* checkFeasibility(compiled, first) : first;
}

/** The proof that the constraints alone are infeasible, or else the first answer, with any doubt that is left. */
function* checkFeasibility({ specification, source }: Compiled, first: Solution): Solving<Solution> {
  const compiled = formulate(specification, source);
  const { columns, contradictions, form } = compiled.formulation;
  if (columns === 0 && contradictions.size === 0) return first;
  const lowered = lower(form);
  const conic = lowered.answer(yield* resultOf({ kind: "check", problem: lowered.problem }));
  if (conic.outcome === "infeasible") return solutionOf(compiled, conic);
  if (conic.outcome === "optimal" || first.answer.outcome !== "unbounded") return first;
  const doubt =
    "The search for a feasible point ended short. If there is none, the model is infeasible instead.";
  const warnings = [source.diagnose(new Fault(doubt, specification.goal?.place))];
  return { ...first, answer: { ...first.answer, warnings } };
}
