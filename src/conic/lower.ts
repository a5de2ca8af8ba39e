import { roundingError } from "../linalg/sums.ts";
import { looksRounded } from "../problem/digits.ts";
import type { Problem } from "../problem/problem.ts";
import type { Result } from "../solver/result.ts";
import { planDualSide } from "./dual-side.ts";
import type { ConicForm } from "./form.ts";
import { hasRay, isInfeasible, type Outcome, outcomeOf } from "./outcome.ts";
import { planPrimalSide } from "./primal-side.ts";
import { type Embedding, type IndexedForm, indexed, reducedCostsAt, type Side, slacksAt } from "./side.ts";

/** A conic form as a Problem, with the way back. */
export interface Lowered {
  readonly problem: Problem;
  readonly side: Side;
  /** The user's objective is the Problem's, `objectiveSign · b'y`, plus this. */
  readonly constant: number;
  answer(result: Result): ConicAnswer;
}

/** The optimum is at least ("lower") or at most ("upper") the value, whatever the rounding. */
export interface ProvenBound {
  readonly kind: "lower" | "upper";
  readonly value: number;
}

/**
 * A result in the form's own terms. The vectors are laid out as its columns and rows, so `unpacked` gives a
 * semidefinite cone's matrix. With c negated for "maximize", and ⟨·,·⟩ the trace product on matrices,
 *
 *     c'x = ⟨λ, Ax⟩ + ⟨z, x⟩ for every x,   with λ in the dual of L and z in the dual of K.
 *
 * "infeasible": λ and z are a ray. They satisfy this with c = 0, and ⟨λ, h⟩ = −1. The other two are zero.
 * "unbounded": x is a ray that gains 1 in the objective, and the slacks are Ax. The other two are zero.
 */
export interface ConicAnswer {
  readonly outcome: Outcome;
  /** Whether the vectors are such a ray. An "infeasible" that presolve proved has none, and all four are zero. */
  readonly hasRay: boolean;
  /** In the user's sense, with the constant. Null if either side is infeasible. */
  readonly objective: number | null;
  /** Null where nothing is proved, or a coefficient was rounded on its way into the Problem. */
  readonly bound: ProvenBound | null;
  /** x. */
  readonly values: Float64Array;
  /** Ax + h. */
  readonly slacks: Float64Array;
  /** λ, by row. */
  readonly multipliers: Float64Array;
  /** z, by column: the multipliers of the unknowns' own cones. */
  readonly reducedCosts: Float64Array;
}

/** Writes a form on the side with the smaller Schur matrix, unless one is given. Throws if it is over a limit. */
export function lower(conic: ConicForm, forcedSide?: Side, origin: "model" | "file" = "model"): Lowered {
  const form = indexed(conic);
  const plans = { primal: planPrimalSide(form), dual: planDualSide(form) };
  const side = forcedSide ?? (plans.primal.cost <= plans.dual.cost ? "primal" : "dual");
  const embedding = plans[side].build();
  const { constant, problem: plain } = embedding;
  const isExact = origin === "model" || !looksRounded(plain);
  const problem = { ...plain, source: { constant: plain.objectiveSign * constant, unit: 1, isExact } };
  return { problem, side, constant, answer: (result) => answerOf(form, embedding, side, result) };
}

function answerOf(form: IndexedForm, embedding: Embedding, side: Side, result: Result): ConicAnswer {
  const isRay = isInfeasible(result);
  const { values, multipliers } = embedding.recover(result, isRay);
  return {
    outcome: outcomeOf(result, side),
    hasRay: hasRay(result, side),
    objective: isRay ? null : result.objective + embedding.constant,
    bound: isRay ? null : boundOf(embedding, result.provenBound),
    values,
    slacks: slacksAt(form, values, isRay),
    multipliers,
    reducedCosts: reducedCostsAt(form, multipliers, isRay),
  };
}

/** The solver proves b'y to be at most the optimum. Adding the constant must not round that inward. */
function boundOf({ problem, constant, exact }: Embedding, proven: number | null): ProvenBound | null {
  if (proven === null || !exact) return null;
  const sum = proven + constant;
  const margin = roundingError(proven, constant) === 0 ? 0 : 2 * Number.EPSILON * Math.abs(sum);
  return { kind: problem.objectiveSign > 0 ? "lower" : "upper", value: sum - problem.objectiveSign * margin };
}
