import type { Result } from "../solver/result.ts";

/** A result without its vectors and matrices, as `-json` prints it. Fields may be added, never changed. */
export function summarize(result: Result, readerWarnings: readonly string[] = []): object {
  return {
    status: result.status,
    objective: result.objective,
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
