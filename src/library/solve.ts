import { host } from "#host";
import type { Problem } from "../problem/problem.ts";
import { checkProblem, finiteVector } from "../problem/validate.ts";
import { OPTION_NAMES, type Options } from "../solver/options.ts";
import type { Iteration, Result } from "../solver/result.ts";
import { startRun } from "../solver/run/run.ts";
import { drive } from "./drive.ts";
import { logLines } from "./report/log.ts";

export interface SolveOptions extends Partial<Options> {
  /** The first y. */
  readonly y0?: ArrayLike<number>;
  /** With false, the result's X is empty. */
  readonly wantX?: boolean;
  /** Ends the run after the iteration in hand. The result is then the best point, with the status "stopped". */
  readonly signal?: AbortSignal;
  /** Called for the starting point and after each iteration. What it throws ends the solve. */
  readonly onIteration?: (iteration: Iteration) => void;
  /** Whether to print the iteration log to the console. */
  readonly print?: boolean;
}

export const SOLVE_OPTIONS = [...OPTION_NAMES, "y0", "wantX", "signal", "onIteration", "print"];

/** A misspelt option would otherwise be ignored without a word. */
export function checkOptionNames(options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) throw new TypeError(`There is no option "${unknown}". The options are ${known.join(", ")}.`);
}

/**
 * Solves a semidefinite program. Infeasibility, a limit and an abort are statuses of the result. It rejects
 * only for a mistake: with an InputError for the data, or a RangeError or TypeError for an option.
 */
export async function solve(problem: Problem, options: SolveOptions = {}): Promise<Result> {
  checkOptionNames(options, SOLVE_OPTIONS);
  checkProblem(problem);
  return solveChecked(problem, options);
}

export async function solveChecked(
  problem: Problem,
  options: SolveOptions,
  scaling?: Float64Array,
): Promise<Result> {
  const { y0, wantX = true, signal, onIteration, print, ...numeric } = options;
  const start = y0 && finiteVector("y0", y0, problem.b.length);
  const run = await startRun(problem, { ...numeric, y0: start, wantX, scaling }, host);
  const observe = (iteration: Iteration) => {
    if (print) console.log(logLines(iteration));
    onIteration?.(iteration);
  };
  return drive(run, { onIteration: observe, shouldStop: () => signal?.aborted === true });
}
