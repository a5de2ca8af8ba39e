import type { PolynomialAnswer } from "../polynomials/answer/answer.ts";
import type { ConstraintAnswer, ModelAnswer, NamedMatrix } from "./answer.ts";
import { type ModelValue, plainValue } from "./matrix-text.ts";

/** An answer with its matrices as arrays and by name, as the library returns it and dsdp4 prints it. */
export interface PlainAnswer
  extends Pick<
    ModelAnswer,
    "outcome" | "objective" | "objectiveMargin" | "worstViolation" | "conflict" | "solves" | "output"
  > {
  /** None if the model is infeasible. If it is unbounded, a direction in which the goal improves without end. */
  readonly variables: Record<string, ModelValue>;
  /** Named expressions at the solution, and the numbers that were assigned after the first solve. */
  readonly derived: Record<string, ModelValue>;
  readonly constraints: (Omit<ConstraintAnswer, "multiplier"> & { readonly multiplier: ModelValue })[];
  /** Set if the model has any. */
  readonly polynomials?: Omit<PolynomialAnswer, "pictures">;
}

function byName(matrices: readonly NamedMatrix[]): Record<string, ModelValue> {
  return Object.fromEntries(matrices.map((matrix) => [matrix.name, plainValue(matrix)]));
}

const withoutPictures = ({ pictures: _, ...rest }: PolynomialAnswer): PlainAnswer["polynomials"] => rest;

export function plainAnswer(answer: ModelAnswer): PlainAnswer {
  const { outcome, objective, variables, derived, constraints, conflict, solves, output } = answer;
  return {
    outcome,
    objective,
    objectiveMargin: answer.objectiveMargin,
    worstViolation: answer.worstViolation,
    variables: byName(variables),
    derived: byName(derived),
    constraints: constraints.map((each) => ({ ...each, multiplier: plainValue(each.multiplier) })),
    conflict,
    solves,
    output,
    ...(answer.polynomials && { polynomials: withoutPictures(answer.polynomials) }),
  };
}
