import { version } from "../../../package.json";
import type { MpiCluster } from "../mpi/cluster.ts";
import { type Arguments, type Command, HELP, helpText, parseArguments, VERSION } from "./flags.ts";
import { asFailure } from "./system/failure.ts";
import { Terminal } from "./system/terminal.ts";

export interface Session {
  readonly terminal: Terminal;
  /** Set when this process is one rank of an MPI job. */
  readonly cluster?: MpiCluster;
}

/** Joins the other ranks, if there are any. `given` is undefined when the flags are at fault. */
export type Join = (given: Arguments | undefined) => Promise<MpiCluster | undefined>;

/** What every program does round its own work, which gives the exit code: flags, help, and errors as sentences. */
export async function main(
  command: Command,
  work: (given: Arguments, session: Session) => Promise<number>,
  join?: Join,
): Promise<never> {
  const terminal = new Terminal();
  let cluster: MpiCluster | undefined;
  const fail = (error: unknown): never => {
    const { message, exitCode } = asFailure(command.name, error);
    return exit(cluster, exitCode, () => new Terminal().note(message));
  };
  process.on("uncaughtException", fail);
  try {
    let given: Arguments | undefined;
    try {
      given = parseArguments(command, process.argv.slice(2));
    } finally {
      // Also when the flags are wrong, so that one rank says so and not all of them.
      cluster = await join?.(given);
    }
    terminal.silent = (cluster?.rank ?? 0) > 0;
    let code = 0;
    if (given.get(HELP)) terminal.print(helpText(command));
    else if (given.get(VERSION)) terminal.print(`${command.name} (SDP Workbench) ${version}`);
    else code = await work(given, { terminal, cluster });
    return exit(cluster, code);
  } catch (error) {
    return fail(error);
  }
}

/** Under MPI one rank explains a failure and gives the job's exit code, and the others end with 0. */
function exit(cluster: MpiCluster | undefined, code: number, explain?: () => void): never {
  if (cluster) return process.exit(cluster.leave(explain) ? code : 0);
  explain?.();
  return process.exit(code);
}
