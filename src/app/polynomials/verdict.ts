/** The verdict on a model with polynomials. That on a global minimum is not the verdict on its first relaxation. */
import type { Outcome } from "../../conic/outcome.ts";
import type { ModelAnswer } from "../../model/answer/answer.ts";
import { figure } from "./numbers.ts";

interface Wording {
  readonly tone?: "good" | "warn" | "bad";
  readonly title?: string;
  readonly sentence?: string;
  readonly figures?: readonly { readonly label: string; readonly value: string }[];
  readonly advice?: readonly never[];
}

const TONES = { optimal: "good", infeasible: "bad", unbounded: "bad", unknown: "warn" } as const;
const TITLES: Record<Outcome, string> = {
  optimal: "Global optimum",
  infeasible: "Infeasible",
  unbounded: "Unbounded",
  unknown: "Undecided",
};

/** What takes the place of the usual words. */
export function polynomialWording(
  { outcome, objective, polynomials }: ModelAnswer,
  hasGoal: boolean,
): Wording {
  if (!polynomials?.meaning) return {};
  const { meaning: sentence, minimum } = polynomials;
  const tone = TONES[outcome];
  if (!minimum) {
    if (outcome === "optimal") return { title: "A sum of squares", sentence };
    return {
      tone,
      title: outcome === "infeasible" ? "No sum of squares" : "Undecided",
      sentence,
      figures: [],
    };
  }
  const values =
    outcome === "optimal"
      ? { Objective: objective }
      : { "At least": minimum.lower, "At most": minimum.upper };
  const figures = Object.entries(hasGoal ? values : {}).flatMap(([label, value]) =>
    value === null ? [] : { label, value: figure(value) },
  );
  return {
    tone,
    title: outcome === "optimal" && !hasGoal ? "Feasible" : TITLES[outcome],
    sentence,
    figures,
    advice: [],
  };
}
