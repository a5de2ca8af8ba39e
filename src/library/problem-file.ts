import type { ProblemFile as ReadFile } from "../formats/problem-file.ts";
import type { SdpaProblem } from "../problem/problem.ts";
import { asSdpa, shownForm, shownProblem } from "../problem/sdpa-form.ts";
import { checkedSolution } from "../problem/validate.ts";
import type { Result } from "../solver/result.ts";
import { shownResult } from "../solver/shown-result.ts";
import { checkOptionNames, SOLVE_OPTIONS, type SolveOptions, solveChecked } from "./solve.ts";

/** A file of any format, with the way back to its own terms. */
export interface ProblemFile extends Omit<ReadFile, "problem"> {
  /** The semidefinite program that it becomes, made when it is first read. Throws an InputError if there is none. */
  readonly problem: SdpaProblem;
  /** Like `solve(file.problem)`, but on the file's own cones, and so for every file. */
  solve(options?: SolveOptions): Promise<Result>;
}

export function publicFile({ problem, answer, ...facts }: ReadFile): ProblemFile {
  const isSdpa = facts.format === "sdpa";
  /** The results that `solve` has given, each as the solver left it. */
  const originals = new WeakMap<Result, Result>();
  return {
    ...facts,
    get problem() {
      return asSdpa(problem);
    },
    async solve(options = {}) {
      checkOptionNames(options, SOLVE_OPTIONS);
      const result = await solveChecked(problem, options);
      const shown = shownResult(problem, result);
      originals.set(shown, result);
      return shown;
    },
    answer(result) {
      const original = originals.get(result);
      if (!isSdpa && (original ?? result).X?.length === 0)
        throw new TypeError("The answer is read from X, so solve without wantX: false.");
      if (original) return answer(original);
      const solution = checkedSolution(shownProblem(problem), result, isSdpa);
      return answer({ ...result, ...solution, X: shownForm(problem)?.contract(solution.X) ?? solution.X });
    },
  };
}
