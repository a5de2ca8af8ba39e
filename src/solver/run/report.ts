import type { RunContext } from "../dual-scaling/attempt.ts";
import type { DimacsErrors, Result, Status } from "../result.ts";
import type { Certificate } from "../verify/certificates.ts";
import { type Measurement, measure } from "../verify/dimacs.ts";
import { provenLowerBound } from "../verify/proven-bound.ts";
import { adviceOn, warningsAbout } from "./advice.ts";
import type { Outcome } from "./findings.ts";

/** The part of a Result that describes the answer, and not the run. */
export type Answer = Omit<Result, "iterations" | "history" | "seconds" | "timings" | "threads" | "notes">;

/** Overflow in the user's units is reported as the largest number, never as NaN. */
function finite(value: number): number {
  return Number.isFinite(value) ? value + 0 : value < 0 ? -Number.MAX_VALUE : Number.MAX_VALUE;
}

function figures(
  sign: number,
  { primalObjective, dualObjective, dimacs }: Measurement,
): Pick<Answer, "objective" | keyof Measurement> {
  return {
    objective: finite(sign * dualObjective),
    primalObjective: finite(primalObjective),
    dualObjective: finite(dualObjective),
    dimacs: dimacs.map(finite) as unknown as DimacsErrors,
  };
}

export function reportCertificate({ engine, problem }: RunContext, certificate: Certificate): Answer {
  const { status, y, X, S, error } = certificate;
  return {
    ...figures(problem.objectiveSign, measure(engine, problem, certificate, false)),
    status,
    y,
    X,
    S,
    certificateError: error,
    provenBound: null,
    infeasibility: 0,
    warnings: [],
    advice: [],
  };
}

export function reportOutcome(
  context: RunContext,
  outcome: Outcome,
  status: Status,
  matrixFree: boolean,
): Answer {
  const { engine, problem, options } = context;
  let bound: number | undefined;
  for (const y of [outcome.solution.y, ...outcome.interiorPoints])
    bound ??= provenLowerBound(engine, problem, y);
  return {
    ...outcome.solution,
    ...figures(problem.objectiveSign, outcome),
    status,
    provenBound: bound === undefined ? null : problem.objectiveSign * bound + 0,
    certificateError: null,
    infeasibility: finite(outcome.infeasibility),
    warnings: warningsAbout(outcome, status),
    advice: adviceOn(outcome, status, options, matrixFree),
  };
}
