import type { Options } from "../../solver/options.ts";
import { faultIn, type WorkerClient } from "../../worker/client.ts";
import type { Adjustment, Answer, Pace, Progress } from "../../worker/progress.ts";
import { type Document, sourceOf } from "./documents.ts";
import {
  isUnderWay,
  type PastRun,
  pastRunOf,
  type Run,
  remember,
  showOnCanvas,
  totalSeconds,
  useRuns,
} from "./runs.ts";
import { solvers } from "./workers.ts";

/** Drawing takes time from the solver's threads, so iterations reach the page in batches: rarer as a run goes on. */
const BATCH_MS = { least: 100, perSecond: 600, most: 400 };
/** How long Stop waits for the iteration in hand, before it ends the worker and goes without a best point. */
const STOP_GRACE_MS = 5000;

let nextRunId = 1;

/** Carries one run between its worker and the store. */
export class Driver {
  private run: Run;
  /** Set once the worker has the run; until then, `pace` waits here. */
  private sent = false;
  private pace: Pace;
  /** The solves that have ended since the last batch. */
  private readonly past: PastRun[] = [];
  private batchTimer: ReturnType<typeof setTimeout> | undefined;
  private stopTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(document: Document, options: Partial<Options>, pace: Pace) {
    const phase = pace === "run" ? "running" : "paused";
    this.run = {
      id: nextRunId++,
      document,
      options,
      phase,
      iterations: [],
      steps: [],
      seconds: 0,
      notes: [],
    };
    this.pace = pace;
  }

  private get solver(): WorkerClient {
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
    // Between a script's solves the page may still show the one that was running.
    if (!isUnderWay(this.run) || (this.run.phase === "finishing" && this.run.document.mode !== "model"))
      return;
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
    if (this.isOver || progress.type === "search") return;
    if (progress.type === "started") this.batch({ facts: progress.facts, notes: progress.notes });
    else if (progress.type === "solved") this.advance(progress.answer);
    else if (progress.type === "output") this.batch({ output: progress.output });
    else if (progress.type !== "finishing") {
      const { iterations, steps } = this.run;
      this.batch({
        iterations: progress.type === "iteration" ? [...iterations, progress.iteration] : iterations,
        steps: steps.concat(progress.steps),
        seconds: progress.seconds,
      });
    } else if (this.run.phase === "stopping") clearTimeout(this.stopTimer);
    else this.batch({ phase: "finishing" });
  }

  /** A script's solve goes into the history, and its next one is a new run. */
  private advance(answer: Answer): void {
    const { earlier = { solves: 0, seconds: 0 }, phase } = this.run;
    const next = { earlier: { solves: earlier.solves + 1, seconds: earlier.seconds + answer.seconds } };
    this.past.push(pastRunOf({ ...this.run, ...next, answer, seconds: answer.seconds }));
    const resumed = phase === "stopping" ? phase : this.pace === "run" ? "running" : "paused";
    this.batch({ ...next, id: nextRunId++, phase: resumed, iterations: [], steps: [], seconds: 0 });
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
    const delay = Math.min(BATCH_MS.most, BATCH_MS.least + BATCH_MS.perSecond * totalSeconds(this.run));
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
    if (this.past.length > 0) remember(...this.past.splice(0));
    useRuns.setState({ [this.run.document.mode]: this.run });
  }

  private clearTimers(): void {
    clearTimeout(this.batchTimer);
    clearTimeout(this.stopTimer);
  }
}
