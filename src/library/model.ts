import type { ProvenBound } from "../conic/lower.ts";
import { type PlainAnswer, plainAnswer } from "../model/answer/plain-answer.ts";
import { compileModel } from "../model/compile.ts";
import type { ModelData } from "../model/data.ts";
import { withLine } from "../model/errors.ts";
import { OPTION_NAMES } from "../solver/options.ts";
import type { Result } from "../solver/result.ts";
import { modelWarnings } from "./report/summary.ts";
import { checkOptionNames, type SolveOptions, solveChecked } from "./solve.ts";

export type ModelOptions = Omit<SolveOptions, "y0" | "wantX">;

export interface ModelResult extends PlainAnswer {
  /** What is proved of the optimum, whatever the rounding. */
  readonly bound: ProvenBound | null;
  /** About the text, and then the solver's reasons to doubt the answer. */
  readonly warnings: readonly string[];
  /** The run on the semidefinite program that the model became: its status, errors and history. */
  readonly result: Result;
}

/**
 * Solves a model in CVX's notation, which may use the names of `data`. Infeasibility is an outcome. It rejects
 * only for a mistake: with an InputError that has the line, or a RangeError or TypeError for an argument.
 */
export async function solveModel(
  text: string,
  data: ModelData = {},
  options: ModelOptions = {},
): Promise<ModelResult> {
  if (typeof text !== "string") throw new TypeError("Expected the text of a model, as a string.");
  if (Object.prototype.toString.call(data) !== "[object Object]") {
    throw new TypeError("Expected the data as an object of names, such as { A: [[0, 1], [-2, -3]] }.");
  }
  checkOptionNames(options, [...OPTION_NAMES, "signal", "onIteration", "print"]);
  const model = compileModel(text, data);
  const result = await solveChecked(model.problem, options);
  const answer = await model.checkedAnswer(result, (problem) =>
    solveChecked(problem, { ...options, onIteration: undefined, print: false }),
  );
  const warnings = modelWarnings(model.warnings.map(withLine), answer, result);
  return { ...plainAnswer(answer), bound: answer.bound, warnings, result };
}
