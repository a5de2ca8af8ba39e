import type { ConicForm } from "../conic/form.ts";
import { type ConicAnswer, lower } from "../conic/lower.ts";
import { describeProblem } from "../problem/describe.ts";
import type { FileAnswer, ProblemFile } from "./problem-file.ts";

/** What a reader knows of its file. The description is of the file alone. */
interface Reading extends Pick<ProblemFile, "format" | "description" | "warnings"> {
  readonly form: ConicForm;
  vectors(answer: ConicAnswer): Pick<FileAnswer, "x" | "y" | "X" | "Y" | "imaginary">;
}

export function conicFile({ format, form, description, warnings, vectors }: Reading): ProblemFile {
  const lowered = lower(form);
  const { problem, side, constant } = lowered;
  return {
    format,
    problem,
    constant,
    description: `${description}, as the ${side} of a problem with ${describeProblem(problem)}`,
    warnings,
    answer(result) {
      const answer = lowered.answer(result);
      const { outcome, hasRay, objective, bound } = answer;
      return { outcome, hasRay, objective, bound, ...vectors(answer) };
    },
  };
}
