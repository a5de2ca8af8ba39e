import { sdpaPieces } from "../../formats/sdpa/write.ts";
import { readStart } from "../../formats/solution/read.ts";
import { type ByteSink, streamSolution } from "../../formats/solution/write.ts";
import { factorPieces } from "../../formats/solution/write-factor.ts";
import { logLines } from "../../library/report/log.ts";
import type { Terms } from "../../library/report/status-text.ts";
import { summarize } from "../../library/report/summary.ts";
import type { Host } from "../../linalg/host.ts";
import type { Problem } from "../../problem/problem.ts";
import { sdpaFormFault, shownShapes } from "../../problem/sdpa-form.ts";
import { checkDense } from "../../problem/validate.ts";
import type { Result, Status } from "../../solver/result.ts";
import { type RunSettings, startRun } from "../../solver/run/run.ts";
import { shownResult } from "../../solver/shown-result.ts";
import { nodeHost } from "../host.ts";
import type { MpiCluster } from "../mpi/cluster.ts";
import type { Arguments, Flag } from "./flags.ts";
import type { Session } from "./main.ts";
import {
  givenOptions,
  JSON_OUTPUT,
  LOG_SUMMARY,
  NO_SOLVE,
  PRINT,
  SAVE,
  SAVE_FACTOR,
  WRITE_SDPA,
  Y0,
} from "./solver-flags.ts";
import { withinCap } from "./system/address-space.ts";
import { blaming } from "./system/failure.ts";
import { displayName, isStandardOutput, readInput } from "./system/files.ts";
import { Interrupt } from "./system/interrupt.ts";
import { OutputFile } from "./system/output-file.ts";
import type { Terminal } from "./system/terminal.ts";
import { type Row, summaryRows, table, timingTable } from "./tasks/report.ts";

/** What sets dsdp4, maxcut, minbisection and theta apart. */
export interface SolverProgram {
  readonly name: string;
  readonly summary: string;
  readonly flags: readonly Flag[];
  /** Whose notation the status is explained in. */
  readonly terms: Terms;
  load(bytes: Uint8Array, given: Arguments): Task | Promise<Task>;
}

export interface Task {
  readonly problem: Problem;
  readonly description: string;
  readonly warnings: readonly string[];
  /** Whether `answer` needs X. */
  readonly needsX: boolean;
  /** In place of the program's. */
  readonly terms?: Terms;
  /** Heads the file that -write-sdpa writes. */
  readonly comment?: string;
  /** Set for a script, whose last solve need not be this one: what it has printed so far. */
  readonly printed?: string;
  /** `solve` runs any further problem, without a log. */
  answer(
    result: Result,
    solve: (problem: Problem) => Promise<Result>,
    means: Means,
  ): Answer | Promise<Answer>;
}

/** What an answer needs if it takes long work of its own. */
export interface Means {
  readonly host: Host;
  readonly interrupt: Interrupt;
  /** Adds to the log, if that is printed. */
  log(text: string): void;
  /** Shows whole lines that a script has printed, unless they go into the JSON. */
  print(lines: string): void;
}

/** A result in the user's own terms: the top of the summary, and fields for -json. */
export interface Answer {
  /** The solve that it is about, if that is not the task's first. */
  readonly last?: Pick<Task, "problem" | "description"> & { readonly result: Result };
  /** Gives the exit code in place of the run's own status. */
  readonly overruling?: Status;
  /** Follows the summary as it is, with no line broken. */
  readonly appendix?: string;
  /** Above the status. */
  readonly lead?: readonly Row[];
  /** Below the status, unless that is an infeasibility. */
  readonly rows: readonly Row[];
  readonly json?: object;
  /** Whether it is short of what was asked for, whatever the status of the solve. */
  readonly fallsShort?: boolean;
  /** What -save writes to a name that ends in .mat. */
  asMat?(): Uint8Array[];
}

const EXIT_CODES: Partial<Record<Status, number>> = {
  optimal: 0,
  "primal-infeasible": 1,
  "dual-infeasible": 2,
};
const EXIT_SHORT_OF_OPTIMAL = 3;

const exitCode = (status: Status): number => EXIT_CODES[status] ?? EXIT_SHORT_OF_OPTIMAL;

function asBytes(pieces: Iterable<string>): (sink: ByteSink) => void {
  return (sink) => {
    for (const piece of pieces) sink(Buffer.from(piece));
  };
}

/** One run of a program: read, solve, save, report. */
export class Job {
  private readonly program: SolverProgram;
  private readonly given: Arguments;
  private readonly terminal: Terminal;
  private readonly name: string;
  private readonly cluster: MpiCluster | undefined;
  /** Under MPI every rank solves, but only the first touches files, rounds and reports. */
  private readonly leads: boolean;
  private readonly interrupt: Interrupt;
  private readonly timings: Record<string, number> = { "start-up": process.uptime() };

  constructor(program: SolverProgram, given: Arguments, session: Session) {
    this.program = program;
    this.given = given;
    this.terminal = session.terminal;
    this.cluster = session.cluster;
    this.leads = (session.cluster?.rank ?? 0) === 0;
    this.interrupt = new Interrupt(session.cluster !== undefined);
    this.name = displayName(given.operands[0]);
  }

  async run(): Promise<number> {
    const [output, factorOutput, sdpaOutput] = [SAVE, SAVE_FACTOR, WRITE_SDPA].map((flag) =>
      this.openOutput(flag),
    );
    const { task, y0 } = await this.timed("reading", () => this.read());
    await blaming(this.name, async () => {
      if (this.given.get(SAVE) !== undefined)
        checkDense(
          task.problem.blocks,
          "In place of -save, use -save-factor, which writes V, where X = VV'.",
        );
      sdpaOutput?.write(asBytes(sdpaPieces(task.problem, task.comment)));
    });
    if (!this.given.get(NO_SOLVE)) return this.complete(task, y0, output, factorOutput);
    const json = { input: task.description, warnings: task.warnings };
    if (this.given.get(JSON_OUTPUT)) this.terminal.printJson(json);
    return 0;
  }

  private async complete(
    task: Task,
    y0?: Float64Array,
    output?: OutputFile,
    factorOutput?: OutputFile,
  ): Promise<number> {
    const wantX = task.needsX || (output !== undefined && "or-V");
    const settings: RunSettings = { ...givenOptions(this.given), y0, wantX };
    this.print(task.printed ?? "");
    const first = await blaming(this.name, () => this.solve(task.problem, settings));
    // mpirun would end the first rank, and so the script, if another ended with a code.
    if (!this.leads) return task.printed === undefined ? exitCode(first.status) : 0;
    Object.assign(this.timings, first.timings);
    const answer = await this.timed("answering", () => blaming(this.name, () => this.answer(task, first)));
    const { result: own, ...last } = { ...task, result: first, ...answer.last };
    const result = shownResult(last.problem, own);
    try {
      this.interrupt.hold();
      if (output) await this.timed("writing", () => this.save(output, last, result, answer));
      if (result.V) factorOutput?.write(asBytes(factorPieces(last.problem.blocks, result.y, result.V)));
    } finally {
      this.report(last, result, answer);
    }
    return answer.fallsShort ? EXIT_SHORT_OF_OPTIMAL : exitCode(answer.overruling ?? result.status);
  }

  private answer(task: Task, result: Result): Answer | Promise<Answer> {
    return task.answer(result, (problem) => this.solveQuietly(problem), {
      host: withinCap(nodeHost),
      interrupt: this.interrupt,
      log: (text) => this.log(text),
      print: (lines) => this.print(lines),
    });
  }

  private print(lines: string): void {
    if (lines && !this.given.get(JSON_OUTPUT)) this.terminal.print(lines.replace(/\n$/, ""));
  }

  private save(output: OutputFile, { problem }: Task, result: Result, { asMat }: Answer): void {
    const pieces = /\.mat$/i.test(output.name) ? asMat?.() : undefined;
    output.write((sink) =>
      pieces ? pieces.forEach(sink) : streamSolution(shownShapes(problem), result, sink, { V: result.V }),
    );
    const fault = !pieces && sdpaFormFault(problem);
    if (fault) this.remark("note:", [`${fault} So each block of vector cones is saved as a diagonal one.`]);
    if (asMat && !pieces) {
      this.remark("note:", [
        "Saved the solution of the converted problem. For the file's own x and y, use -save NAME.mat.",
      ]);
    }
  }

  private openOutput(flag: Flag<string>): OutputFile | undefined {
    const path = this.given.get(flag);
    if (path === undefined || !this.leads) return undefined;
    if (flag !== WRITE_SDPA) this.terminal.outlivesReader = true;
    if (isStandardOutput(path)) this.terminal.descriptor = 2;
    return new OutputFile(flag.name, path, this.given.operands[0]);
  }

  private async read(): Promise<{ task: Task; y0?: Float64Array }> {
    const { program, given, name } = this;
    const task = await blaming(name, async () => program.load(await this.bytesOf(given.operands[0]), given));
    this.remark("read", [task.description]);
    this.remark("warning:", task.warnings);
    const start = given.get(Y0);
    if (start === undefined) return { task };
    const m = task.problem.b.length;
    return {
      task,
      y0: await blaming(displayName(start), async () => readStart(await this.bytesOf(start), m)),
    };
  }

  private bytesOf(path: string): Promise<Uint8Array> {
    return this.cluster?.fromFirstRank(() => readInput(path)) ?? readInput(path);
  }

  private async solve(problem: Problem, settings: RunSettings): Promise<Result> {
    const { cluster, interrupt } = this;
    const shouldStop = () => cluster?.any(interrupt.requested) ?? interrupt.requested;
    const run = await startRun(problem, { ...settings, cluster }, cluster?.host ?? withinCap(nodeHost));
    const early = [...run.notes];
    this.remark("note:", early);
    const result = await interrupt.drive(run, {
      onIteration: (iteration) => this.log(logLines(iteration)),
      shouldStop,
    });
    this.remark(
      "note:",
      result.notes.filter((note) => !early.includes(note)),
    );
    return result;
  }

  /** Under MPI the first rank does this alone. */
  private async solveQuietly(problem: Problem): Promise<Result> {
    const settings = { ...givenOptions(this.given), wantX: true };
    return this.interrupt.drive(await startRun(problem, settings, withinCap(nodeHost)));
  }

  /** With -json, the log is printed only if it is asked for, and then to standard error. */
  private log(text: string): void {
    const wanted = this.given.get(PRINT);
    if (this.given.get(JSON_OUTPUT)) {
      if (wanted === "1") this.terminal.note(text);
    } else if (wanted !== "0") this.terminal.print(text);
  }

  private report(task: Task, result: Result, answer: Answer): void {
    const { terminal, timings } = this;
    const ranks = this.cluster?.size ?? 1;
    const wantsTimings = this.given.get(LOG_SUMMARY);
    this.remark("warning:", result.warnings);
    if (this.given.get(JSON_OUTPUT)) {
      const json = { ...summarize(result, task.warnings), ranks, input: task.description, ...answer.json };
      terminal.printJson({ ...json, ...(wantsTimings && { timings }) });
      return;
    }
    const terms = task.terms ?? this.program.terms;
    terminal.print(`\n${table([...(answer.lead ?? []), ...summaryRows(result, terms, answer.rows, ranks)])}`);
    if (answer.appendix) terminal.print(`\n${answer.appendix.trimEnd()}`);
    if (wantsTimings) terminal.print(`\n${timingTable(timings, process.uptime())}`);
  }

  private remark(kind: string, texts: readonly string[]): void {
    for (const text of texts) this.terminal.note(`${this.name}: ${kind} ${text}`);
  }

  private async timed<T>(phase: string, work: () => T | Promise<T>): Promise<T> {
    const start = process.uptime();
    const outcome = await work();
    this.timings[phase] = process.uptime() - start;
    return outcome;
  }
}
