/** The solver's figures, as the user's own problem has them. */
import { isInfeasible, type Outcome, outcomeOf } from "../../conic/outcome.ts";
import {
  knownDigits,
  objectiveText,
  resultText,
  type StatusText,
  type Terms,
} from "../../library/report/status-text.ts";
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
  return own?.format === "model" ? knownDigits(own) : objectiveText(result, own?.objective);
}

export function termsOf(content: Content): Terms {
  return content.mode === "sdpa" ? "sdpa" : "guide";
}

/** The status names a side of the guide's pair, and SDPA calls those sides the other way round. */
const SDPA_TITLES: Partial<Record<Outcome, string>> = { infeasible: "Infeasible", unbounded: "Unbounded" };

export function ownStatus(content: Content, { result, own }: Answer, facts: Facts | undefined): StatusText {
  if (own) return outcomeText(own, result, facts);
  const text = resultText(result, termsOf(content));
  if (content.mode !== "sdpa" || !isInfeasible(result) || result.caveat) return text;
  return { ...text, title: SDPA_TITLES[outcomeOf(result, "dual")] ?? "No lower bound" };
}
