import { type Arguments, type Command, HELP, usageFailure, VERSION } from "./flags.ts";
import { Job, type SolverProgram } from "./job.ts";
import { joinIfParallel, NO_MPI } from "./join.ts";
import { main, type Session } from "./main.ts";
import { checkSameJob } from "./same-job.ts";
import {
  givenOptions,
  JSON_OUTPUT,
  MPI,
  NO_SOLVE,
  SAVE,
  SAVE_FACTOR,
  SOLVER_FLAGS,
  WRITE_SDPA,
  Y0,
} from "./solver-flags.ts";
import { needsRestart, restartWithoutGuardPages } from "./system/address-space.ts";
import { isStandardOutput } from "./system/files.ts";
import { setV8Flags } from "./v8-flags.ts";

const EPILOGUE = `FILE may be gzipped, or "-" for standard input. Options take one dash or two.
Ctrl+C ends the iteration in hand, then reports and saves the best point.
Exit codes: 0 optimal, 1 primal infeasible, 2 dual infeasible, 3 short of optimal,
64 wrong options, 65 input refused, 74 output failed.`;

export function runSolverProgram(program: SolverProgram): void {
  setV8Flags();
  const command: Command = {
    name: program.name,
    usage: "FILE [options]",
    summary: program.summary,
    flags: [...program.flags, ...SOLVER_FLAGS, NO_MPI, HELP, VERSION],
    epilogue: EPILOGUE,
  };
  const work = async (given: Arguments, session: Session) => {
    const fault = combinationFault(given);
    if (fault) throw usageFailure(command, fault);
    if (session.cluster) await checkSameJob(session.cluster, command, given);
    return new Job(program, given, session).run();
  };
  void main(command, work, (given) => (needsRestart() ? restartWithoutGuardPages() : joinIfParallel(given)));
}

function combinationFault(given: Arguments): string | undefined {
  const { operands } = given;
  if (operands.length === 0) return "Name the file to solve.";
  if (operands.length > 1)
    return `Name one file, not ${operands.length}. To write the solution, use -save FILE.`;
  if (operands[0] === "-" && given.get(Y0) === "-")
    return "The problem and -y0 cannot both be standard input.";
  if (given.get(MPI) && given.get(NO_MPI)) return "Give -mpi or -nompi, not both.";
  return outputFault(given);
}

function outputFault(given: Arguments): string | undefined {
  const paths = [SAVE, SAVE_FACTOR, WRITE_SDPA].flatMap((flag) => given.get(flag) ?? []);
  if (paths.filter(isStandardOutput).length > (given.get(JSON_OUTPUT) ? 0 : 1))
    return "Only one of -json, -save, -save-factor and -write-sdpa can have standard output.";
  if (new Set(paths).size < paths.length)
    return "Two of -save, -save-factor and -write-sdpa name the same file.";
  if (given.get(SAVE) && given.get(NO_SOLVE)) return "With -nosolve there is no solution to -save.";
  if (!given.get(SAVE_FACTOR)) return undefined;
  if (given.get(NO_SOLVE)) return "With -nosolve there is no V for -save-factor.";
  const { method } = givenOptions(given);
  return method === "low-rank" ? undefined : `With -method ${method} there is no V for -save-factor.`;
}
