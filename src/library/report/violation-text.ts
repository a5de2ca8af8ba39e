import type { FileViolation } from "../../formats/problem-file.ts";
import type { SolveAnswer } from "../../model/answer/answer.ts";

export type WorstViolation = FileViolation | NonNullable<SolveAnswer["worstViolation"]>;

const brief = (value: number): string => value.toExponential(1).replace("e+", "e");

/** Such as "line 4". */
export function violatedPlace(worst: WorstViolation): string {
  if ("line" in worst) return `line ${worst.line}`;
  return worst.kind ? `${worst.kind} ${worst.row}` : "a cone";
}

export function violationText(worst: WorstViolation): string {
  if (worst.relative === 0) return "none";
  return `${brief(worst.amount)} in ${violatedPlace(worst)}, or ${brief(worst.relative)} of its terms`;
}
