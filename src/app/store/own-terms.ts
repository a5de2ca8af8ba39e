/** The solver's figures, as the user's own problem has them. */
import { objectiveText, resultText, type StatusText, type Terms } from "../../library/report/status-text.ts";
import type { Answer, Facts } from "../../worker/progress.ts";
import { outcomeText } from "../model/outcome-text.ts";
import type { Content } from "./documents.ts";

/** One of an iteration's two objectives, with the user's sign and constant. */
export function ownValue(value: number, facts: Facts | undefined): number {
  return facts ? facts.objectiveSign * value + facts.constant : value;
}

/** In the digits that the gap supports. None for a point that is no solution, or a model with no goal. */
export function ownObjective({ result, own }: Answer, facts: Facts | undefined): string | undefined {
  if (own?.objective === null || facts?.model?.hasGoal === false) return undefined;
  return objectiveText(result, own?.objective);
}

export function termsOf(content: Content): Terms {
  return content.mode === "sdpa" ? "sdpa" : "guide";
}

export function ownStatus(content: Content, { result, own }: Answer, facts: Facts | undefined): StatusText {
  return own ? outcomeText(own, result, facts) : resultText(result, termsOf(content));
}
