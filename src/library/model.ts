import type { ProvenBound } from "../conic/lower.ts";
import { type PlainAnswer, plainAnswer } from "../model/answer/plain-answer.ts";
import type { ModelData } from "../model/data.ts";
import { withLine } from "../model/errors.ts";
import { Script } from "../model/script.ts";
import { OPTION_NAMES } from "../solver/options.ts";
import type { Result } from "../solver/result.ts";
import { shownResult } from "../solver/shown-result.ts";
import { yieldToEvents } from "./host/events.ts";
import { modelWarnings } from "./report/summary.ts";
import { checkOptionNames, type SolveOptions, solveChecked } from "./solve.ts";

export type ModelOptions = Omit<SolveOptions, "y0" | "wantX"> & {
  /** Whether sums of squares get a certificate in rationals. */
  readonly exact?: boolean;
};

export interface ModelResult extends PlainAnswer {
  /** What is proved of the optimum, whatever the rounding. */
  readonly bound: ProvenBound | null;
  /** About the text, and then the solver's reasons to doubt the answer. */
  readonly warnings: readonly string[];
  /** The run on the semidefinite program that the last model became: its status, errors and history. */
  readonly result: Result;
}

/**
 * Solves a model in CVX's notation, which may use the names of `data`. Infeasibility is an outcome. It rejects
 * only for a mistake: with an InputError that has the line, or a RangeError or TypeError for an argument.
 */
export async function solveModel(
  text: string,
  data: ModelData = {},
  given: ModelOptions = {},
): Promise<ModelResult> {
  if (typeof text !== "string") throw new TypeError("Expected the text of a model, as a string.");
  if (Object.prototype.toString.call(data) !== "[object Object]") {
    throw new TypeError("Expected the data as an object of names, such as { A: [[0, 1], [-2, -3]] }.");
  }
  checkOptionNames(given, [...OPTION_NAMES, "signal", "onIteration", "print", "exact"]);
  const { exact = false, ...options } = given;
  if (typeof exact !== "boolean") throw new RangeError("The option exact must be true or false.");
  const script = new Script(text, { data, exact });
  const first = script.firstModel();
  let last: Result | undefined;
  const answer = await script.run({
    async solve({ problem }) {
      const result = await solveChecked(problem, options);
      last = shownResult(problem, result);
      return result;
    },
    check: (problem) => solveChecked(problem, { ...options, onIteration: undefined, print: false }),
    async shouldStop() {
      if (options.signal) await yieldToEvents();
      return options.signal?.aborted === true;
    },
  });
  const result = last as Result;
  const warnings = modelWarnings(first.warnings.map(withLine), answer, result);
  return { ...plainAnswer(answer), bound: answer.bound, warnings, result };
}
