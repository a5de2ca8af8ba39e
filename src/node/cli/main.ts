import { version } from "../../../package.json";
import { asFailure } from "./failure.ts";
import { type Arguments, type Command, HELP, helpText, parseArguments, VERSION } from "./flags.ts";
import { Terminal } from "./terminal.ts";

export interface Session {
  readonly terminal: Terminal;
  /** Ends the process. Under MPI it is replaced, to take leave of the other ranks or to abort them. */
  exit(code: number, failed: boolean): never;
}

/** What every program does round its own work, which gives the exit code: flags, help, and errors as sentences. */
export async function main(
  command: Command,
  work: (given: Arguments, session: Session) => Promise<number>,
): Promise<never> {
  const session: Session = { terminal: new Terminal(), exit: (code) => process.exit(code) };
  const { terminal } = session;
  const fail = (error: unknown): never => {
    const { message, exitCode } = asFailure(command.name, error);
    terminal.silent = false;
    terminal.note(message);
    return session.exit(exitCode, true);
  };
  process.on("uncaughtException", fail);
  try {
    const given = parseArguments(command, process.argv.slice(2));
    let code = 0;
    if (given.get(HELP)) terminal.print(helpText(command));
    else if (given.get(VERSION)) terminal.print(`${command.name} (SDP Workbench) ${version}`);
    else code = await work(given, session);
    return session.exit(code, false);
  } catch (error) {
    return fail(error);
  }
}
