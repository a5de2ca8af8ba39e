/** `csdp IN [OUT [START]]`, for the programs that run CSDP: its arguments, files, closing lines and exit codes. */

import { existsSync } from "node:fs";
import { version } from "../../../package.json";
import { readSdpa } from "../../formats/sdpa/read.ts";
import { readStart } from "../../formats/solution/read.ts";
import { streamSolution } from "../../formats/solution/write.ts";
import { decodeText } from "../../formats/text.ts";
import type { Problem } from "../../problem/problem.ts";
import { checkDense } from "../../problem/validate.ts";
import type { Result } from "../../solver/result.ts";
import { type RunSettings, startRun } from "../../solver/run/run.ts";
import { needsRestart, restartWithoutGuardPages, withinCap } from "../cli/system/address-space.ts";
import { asFailure, blaming, EXIT, Failure } from "../cli/system/failure.ts";
import { displayName, readInput } from "../cli/system/files.ts";
import { Interrupt } from "../cli/system/interrupt.ts";
import { OutputFile } from "../cli/system/output-file.ts";
import { Terminal } from "../cli/system/terminal.ts";
import { setV8Flags } from "../cli/v8-flags.ts";
import { nodeHost } from "../host.ts";
import { lastStepOf } from "./last-step.ts";
import { PARAMETER_FILE, readParameters } from "./parameters.ts";
import { closingLines, exitCode, iterationLine } from "./report.ts";

const FAULT = { usage: 200, problem: 201, start: 202, output: 204, memory: 205, internal: 206 } as const;

const BANNER = `csdp (SDP Workbench ${version}, standing in for CSDP)`;
const USAGE = "Usage: csdp <input problem> [<final solution>] [<initial solution>]";

const terminal = new Terminal();

/** Gives a failure of `work` the code that CSDP has for it. */
async function failingWith<T>(code: number, name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await blaming(displayName(name), work);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // Advice to give a flag is of no use here.
    throw new Failure(code, error.message.replace(/ Give -.*$|, or choose with -.*(?=\.$)/, ""));
  }
}

function read<T>(code: number, path: string, parse: (bytes: Uint8Array) => T): Promise<T> {
  return failingWith(code, path, async () => parse(await readInput(path)));
}

async function solve(
  problem: Problem,
  settings: RunSettings,
  print: (text: string) => void,
): Promise<Result> {
  const run = await startRun(problem, settings, withinCap(nodeHost));
  return new Interrupt(false).drive(run, { onIteration: (iteration) => print(iterationLine(iteration)) });
}

async function main([input, out, start, surplus]: readonly (string | undefined)[]): Promise<number> {
  if (!input || surplus || /^--?(h|help|version)$/.test(input)) {
    terminal.print(`${BANNER}\n${USAGE}`);
    return FAULT.usage;
  }
  if (needsRestart()) await restartWithoutGuardPages();
  const text = existsSync(PARAMETER_FILE) ? await read(FAULT.problem, PARAMETER_FILE, decodeText) : "";
  const { options, quiet, warnings: skipped } = readParameters(text);
  const print = (lines: string): void => (quiet ? undefined : terminal.print(lines));
  // Some callers take anything on standard error for a failure.
  const warn = (texts: readonly string[]): void => {
    for (const text of texts) print(`${input}: warning: ${text}`);
  };
  terminal.outlivesReader = out !== undefined;

  const { problem, warnings } = await read(FAULT.problem, input, (bytes) =>
    readSdpa(bytes, { longObjective: true }),
  );
  const y0 = start
    ? await read(FAULT.start, start, (bytes) => readStart(bytes, problem.b.length))
    : undefined;
  const output = out
    ? await failingWith(FAULT.output, out, () => new OutputFile("save", out, input))
    : undefined;
  if (output) await failingWith(FAULT.memory, input, () => checkDense(problem.blocks));
  print(BANNER);
  for (const line of skipped) print(line);
  warn(warnings);
  const settings = { ...options, y0, wantX: output ? ("or-V" as const) : false };
  const result = await failingWith(FAULT.memory, input, () => solve(problem, settings, print));
  warn(result.warnings);
  print(closingLines(result));
  const solution = result.proof ? lastStepOf(problem, result.proof) : result;
  await failingWith(FAULT.output, input, () =>
    output?.write((sink) =>
      streamSolution(problem.blocks, solution, sink, { closingBlank: true, V: result.V }),
    ),
  );
  return exitCode(result);
}

function fail(error: unknown): never {
  const failure = asFailure("csdp", error);
  terminal.note(failure.message);
  return process.exit(failure.exitCode === EXIT.internal ? FAULT.internal : failure.exitCode);
}

setV8Flags();
process.on("uncaughtException", fail);
main(process.argv.slice(2)).then((code) => process.exit(code), fail);
