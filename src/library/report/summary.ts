import type { FileAnswer, ProblemFormat } from "../../formats/problem-file.ts";
import type { ModelAnswer } from "../../model/answer/answer.ts";
import { marginOf } from "../../model/answer/margin.ts";
import { plainAnswer } from "../../model/answer/plain-answer.ts";
import { withLine } from "../../model/errors.ts";
import type { Result } from "../../solver/result.ts";

/** A result without its vectors and matrices, as `-json` prints it. Fields may be added, never changed. */
export function summarize(result: Result, readerWarnings: readonly string[] = []): object {
  return {
    status: result.status,
    objective: result.objective,
    objectiveMargin: marginOf(result),
    provenBound: result.provenBound,
    primalObjective: result.primalObjective,
    dualObjective: result.dualObjective,
    dimacs: result.dimacs,
    certificateError: result.certificateError,
    proof: result.proof,
    caveat: result.caveat,
    iterations: result.iterations,
    seconds: result.seconds,
    threads: result.threads,
    warnings: [...readerWarnings, ...result.warnings],
    notes: result.notes,
    advice: result.advice.map(({ text }) => text),
    infeasibility: result.infeasibility,
    ...histories(result),
  };
}

/** The guide's histories, from iteration 0: the duality gap (primal − dual), and r. */
export function histories({ history }: Result): { gapHistory: number[]; infeasibilityHistory: number[] } {
  return {
    gapHistory: history.map(({ primal, dual }) => primal - dual),
    infeasibilityHistory: history.map(({ infeasibility }) => infeasibility),
  };
}

function boundFields(bound: FileAnswer["bound"]): object {
  return { provenBound: bound?.value ?? null, provenBoundKind: bound?.kind ?? null };
}

/** About a model's text, about what follows its cvx_end, and then the solver's. */
export function modelWarnings(
  ofText: readonly string[],
  answer: ModelAnswer,
  result: Pick<Result, "warnings">,
): string[] {
  return [...ofText, ...answer.warnings.map(withLine), ...result.warnings];
}

/** The fields in which `-json` speaks of a model. They take the place of the summary's own. */
export function modelFields(answer: ModelAnswer, warnings: readonly string[]): object {
  return { ...plainAnswer(answer), ...boundFields(answer.bound), warnings };
}

/** Likewise for a SeDuMi or CBF file. Its vectors, and its matrices' rows, stay Float64Arrays. */
export function fileFields(
  format: ProblemFormat,
  { outcome, objective, bound, worstViolation, x, y, X, Y, imaginary }: FileAnswer,
): object {
  const vectors = imaginary ? { x: { re: x, im: imaginary.x }, y: { re: y, im: imaginary.y } } : { x, y };
  const matrices = format === "cbf" && { X: X.map(rowsOfSquare), Y: Y.map(rowsOfSquare) };
  return {
    outcome,
    objective,
    ...boundFields(bound),
    worstViolation,
    ...vectors,
    ...matrices,
  };
}

/** As views. */
export function rowsOfSquare(matrix: Float64Array): Float64Array[] {
  const order = Math.sqrt(matrix.length);
  return Array.from({ length: order }, (_, i) => matrix.subarray(i * order, (i + 1) * order));
}
