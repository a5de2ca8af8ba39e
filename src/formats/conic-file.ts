import type { ConicForm } from "../conic/form.ts";
import { type ConicAnswer, lower } from "../conic/lower.ts";
import { describeProblem } from "../problem/describe.ts";
import type { FileAnswer, FileViolation, ProblemFile } from "./problem-file.ts";
import { worstViolation } from "./violation.ts";

/** What a reader knows of its file. The description is of the file alone. */
interface Reading extends Pick<ProblemFile, "format" | "description" | "warnings"> {
  readonly form: ConicForm;
  vectors(answer: ConicAnswer): Pick<FileAnswer, "x" | "y" | "X" | "Y" | "imaginary">;
}

export function conicFile(reading: Reading): ProblemFile {
  const { format, form, description, warnings, vectors } = reading;
  const lowered = lower(form, undefined, "file");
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
      const worstViolation = objective === null ? null : violationIn(reading, answer);
      return { outcome, hasRay, objective, bound, worstViolation, ...vectors(answer) };
    },
  };
}

/** The reader takes vectors to the file's numbering, so a vector with a single 1 shows where a row or a column went. */
function violationIn({ format, form, vectors }: Reading, answer: ConicAnswer): FileViolation {
  const { place, ...violation } = worstViolation(form, answer);
  if (!place) return { kind: null, row: null, ...violation };
  const [values, multipliers] = [answer.values, answer.multipliers].map(
    ({ length }) => new Float64Array(length),
  );
  (place.of === "row" ? multipliers : values)[place.index] = 1;
  const { x, y, X, Y, imaginary } = vectors({ ...answer, values, multipliers });
  const scalar = (re: Float64Array, im?: Float64Array): number =>
    re.findIndex((each, k) => Boolean(each || im?.[k]));
  const matrix = (all: readonly Float64Array[]): number => all.findIndex((each) => each.some(Boolean));
  const places = [
    ["constraint", scalar(y, imaginary?.y)],
    ["variable", scalar(x, imaginary?.x)],
    ["matrix constraint", matrix(Y)],
    ["matrix variable", matrix(X)],
  ] as const;
  const found = places.find(([, index]) => index >= 0);
  return {
    kind: found?.[0] ?? null,
    row: found ? found[1] + Number(format === "sedumi") : null,
    ...violation,
  };
}
