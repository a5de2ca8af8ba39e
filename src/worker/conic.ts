/** Reads what becomes a semidefinite program through the conic form: a model, or a SeDuMi or CBF file. */
import { readCbf } from "../formats/cbf/read.ts";
import type { ConicFormat } from "../formats/detect.ts";
import type { SdpaOptions } from "../formats/sdpa/read.ts";
import { readSedumi } from "../formats/sedumi/read.ts";
import { decodeText, type TextInput } from "../formats/text.ts";
import { withLine } from "../model/errors.ts";
import { inspectModel } from "../model/script.ts";
import type { Problem } from "../problem/problem.ts";
import type { Result } from "../solver/result.ts";
import { FaultError } from "./messages.ts";
import { type Facts, MOST_TRACED, type OwnAnswer } from "./progress.ts";

/** What a reader makes of a source. */
export interface Reading extends Partial<Pick<Facts, "description" | "constant" | "warnings" | "model">> {
  readonly problem: Problem;
  /** `solve` runs any second problem that it takes to be sure of the outcome. */
  answer?(result: Result, solve: (problem: Problem) => Promise<Result>): Promise<OwnAnswer>;
}

function readModel(text: string): Reading {
  const { script, model, error, names, warnings } = inspectModel(text);
  if (error) throw new FaultError({ cause: "input", ...error, names });
  const { problem, description, constant, sense, side } = model;
  const axes = side === "dual" && problem.b.length > MOST_TRACED ? [] : model.namesOfY();
  return {
    problem,
    description,
    constant,
    warnings: warnings.map(withLine),
    model: { hasGoal: sense !== null, names, warnings, axes },
    answer: async (result, solve) => ({
      format: "model",
      ...(await script.run({
        solve: async ({ problem }, index) => (index === 0 ? result : solve(problem)),
        check: solve,
        shouldStop: () => false,
      })),
    }),
  };
}

export function readConic(format: ConicFormat, input: TextInput, options: SdpaOptions): Reading {
  if (format === "model") return readModel(decodeText(input));
  const { format: _, answer, ...file } = format === "cbf" ? readCbf(input, options) : readSedumi(input);
  return { ...file, answer: async (result) => ({ format, ...answer(result) }) };
}
