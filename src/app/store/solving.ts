/** Solve, Step, Pause, Stop and Sweep. */
import type { Options } from "../../solver/options.ts";
import { faultIn } from "../../worker/client.ts";
import type { Adjustment, Answer, Pace, Progress } from "../../worker/messages.ts";
import type { SliderName } from "../controls/option-text.ts";
import { SWEEP_VALUES } from "../controls/slider-scale.ts";
import { type Document, type Mode, sameProblem, sourceOf } from "./documents.ts";
import {
  isUnderWay,
  pastRunOf,
  type Run,
  remember,
  type Sweep,
  setCursor,
  shownRun,
  useRuns,
} from "./runs.ts";
import { solvers } from "./workers.ts";
import { shownDocument, useWorkspace } from "./workspace.ts";

/** Drawing takes time from the solver's threads, so iterations reach the page in batches: rarer as a run goes on. */
const BATCH_MS = { least: 100, perSecond: 600, most: 400 };
/** How long Stop waits for the iteration in hand, before it ends the worker and goes without a best point. */
const STOP_GRACE_MS = 5000;

let nextRunId = 1;
const drivers: Partial<Record<Mode, Driver>> = {};

/** Carries one run between its worker and the store. */
class Driver {
  private run: Run;
  /** Set once the worker has the run; until then, `pace` waits here. */
  private sent = false;
  private pace: Pace;
  private batchTimer: ReturnType<typeof setTimeout> | undefined;
  private stopTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(document: Document, options: Partial<Options>, pace: Pace) {
    const phase = pace === "run" ? "running" : "paused";
    this.run = { id: nextRunId++, document, options, phase, iterations: [], seconds: 0, notes: [] };
    this.pace = pace;
  }

  private get solver() {
    return solvers[this.run.document.mode];
  }

  private get isOver(): boolean {
    return this.run.phase === "over";
  }

  async drive(): Promise<Run> {
    this.publish({});
    await this.solver.free();
    if (this.isOver) return this.run;
    this.solver.onProgress = (progress) => this.receive(progress);
    this.sent = true;
    try {
      this.end({
        answer: await this.solver.call("solve", sourceOf(this.run.document), this.run.options, this.pace),
      });
    } catch (error) {
      this.end({ fault: faultIn(error) });
    }
    return this.run;
  }

  setPace(pace: Exclude<Pace, "stop">): void {
    if (this.run.phase !== "running" && this.run.phase !== "paused") return;
    this.pace = pace;
    if (this.sent) this.solver.tell("setPace", pace);
    this.publish({ phase: pace === "run" ? "running" : "paused" });
  }

  adjust(adjustment: Adjustment): void {
    if (this.run.phase !== "running" && this.run.phase !== "paused") return;
    if (this.sent) this.solver.tell("adjust", adjustment);
    this.publish({ options: { ...this.run.options, ...adjustment } });
  }

  stop(): void {
    if (!isUnderWay(this.run)) return;
    if (!this.sent) {
      this.end({});
      return;
    }
    this.solver.tell("setPace", "stop");
    this.publish({ phase: "stopping" });
    this.stopTimer = setTimeout(() => {
      this.end({});
      this.solver.terminate();
    }, STOP_GRACE_MS);
  }

  /** Gives way to another run, which will take over the worker. */
  supersede(): void {
    this.clearTimers();
    this.run = { ...this.run, phase: "over" };
  }

  private receive(progress: Progress): void {
    if (this.isOver) return;
    if (progress.type === "started") this.batch({ facts: progress.facts, notes: progress.notes });
    else if (progress.type === "iteration") {
      this.batch({ iterations: [...this.run.iterations, progress.iteration], seconds: progress.seconds });
    } else if (this.run.phase === "stopping") clearTimeout(this.stopTimer);
    else this.batch({ phase: "finishing" });
  }

  private end(outcome: Pick<Run, "answer" | "fault">): void {
    if (this.isOver) return;
    this.clearTimers();
    this.publish({ ...outcome, phase: "over", seconds: outcome.answer?.seconds ?? this.run.seconds });
    if (!outcome.fault) remember(pastRunOf(this.run));
    showOnCanvas(this.run.document, outcome.answer);
  }

  private batch(change: Partial<Run>): void {
    this.run = { ...this.run, ...change };
    const delay = Math.min(BATCH_MS.most, BATCH_MS.least + BATCH_MS.perSecond * this.run.seconds);
    this.batchTimer ??= setTimeout(
      () => {
        this.batchTimer = undefined;
        this.publish({});
      },
      this.run.phase === "paused" ? 0 : delay,
    );
  }

  private publish(change: Partial<Run>): void {
    this.run = { ...this.run, ...change };
    useRuns.setState({ [this.run.document.mode]: this.run });
  }

  private clearTimers(): void {
    clearTimeout(this.batchTimer);
    clearTimeout(this.stopTimer);
  }
}

function showOnCanvas(document: Document, answer: Answer | undefined): void {
  if (document.mode !== "graph" || !answer?.rounded) return;
  useRuns.setState({
    solved: { documentId: document.id, drawing: document.drawing, answer: answer.rounded },
  });
}

function start(document: Document, options: Partial<Options>, pace: Pace): Promise<Run> {
  drivers[document.mode]?.supersede();
  const driver = new Driver(document, options, pace);
  drivers[document.mode] = driver;
  setCursor(undefined);
  return driver.drive();
}

function shownDriver(): Driver | undefined {
  return shownRun() && drivers[shownDocument().mode];
}

function endSweep(): void {
  const { sweep } = useRuns.getState();
  if (sweep?.active) useRuns.setState({ sweep: { ...sweep, active: false } });
}

function startShown(pace: Pace): void {
  const swept = useRuns.getState().sweep?.document;
  if (swept && swept.mode === shownDocument().mode && !sameProblem(swept, shownDocument())) clearSweep();
  endSweep();
  void start(shownDocument(), useWorkspace.getState().options, pace);
}

function canGoOn(phases: readonly Run["phase"][]): boolean {
  const run = shownRun();
  return run !== undefined && phases.includes(run.phase) && sameProblem(run.document, shownDocument());
}

/** Carries a paused run to its end, or else starts a new one. */
export function solve(): void {
  if (canGoOn(["paused"])) shownDriver()?.setPace("run");
  else startShown("run");
}

/** One more iteration of the run in hand, or else the first of a new one. */
export function step(): void {
  if (canGoOn(["paused", "running"])) shownDriver()?.setPace("step");
  else startShown("step");
}

export function togglePause(): void {
  shownDriver()?.setPace(shownRun()?.phase === "paused" ? "run" : "pause");
}

export function stop(): void {
  endSweep();
  shownDriver()?.stop();
}

/** Ends a run whose document has been put away, since no button could reach it any more. */
export function dropRun(mode: Mode): void {
  endSweep();
  drivers[mode]?.supersede();
  useRuns.setState({ [mode]: undefined });
  void solvers[mode].free();
}

export function adjustRun(adjustment: Adjustment): void {
  if (!useRuns.getState().sweep?.active) shownDriver()?.adjust(adjustment);
}

/** Solves with each of a slider's values in turn, and last with the user's own, whose answer stays on show. */
export async function sweep(option: SliderName): Promise<void> {
  const document = shownDocument();
  const { options } = useWorkspace.getState();
  const values = SWEEP_VALUES[option];
  let state: Sweep = { option, values, runs: [], document, active: true };
  useRuns.setState({ sweep: state });
  for (const value of values) {
    const run = await start(document, { ...options, [option]: value }, "run");
    if (useRuns.getState().sweep !== state) return;
    state = { ...state, runs: [...state.runs, run.fault ? null : pastRunOf(run)] };
    useRuns.setState({ sweep: state });
  }
  endSweep();
  void start(document, useWorkspace.getState().options, "run");
}

export function clearSweep(): void {
  useRuns.setState({ sweep: undefined });
}
