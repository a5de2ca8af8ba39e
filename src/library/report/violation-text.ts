import type { FileViolation } from "../../formats/problem-file.ts";
import type { SolveAnswer } from "../../model/answer/answer.ts";

type Worst = FileViolation | NonNullable<SolveAnswer["worstViolation"]>;

const brief = (value: number): string => value.toExponential(1).replace("e+", "e");

/** Such as "2.1e-9 in line 4". */
export function violationText(worst: Worst): string {
  if (worst.relative === 0) return "none";
  const place = "line" in worst ? `line ${worst.line}` : worst.kind ? `${worst.kind} ${worst.row}` : "a cone";
  return `${brief(worst.amount)} in ${place}`;
}

/** With its share of that constraint's terms. */
export function fullViolationText(worst: Worst): string {
  return violationText(worst) + (worst.relative > 0 ? `, or ${brief(worst.relative)} of its terms` : "");
}
