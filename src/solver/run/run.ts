import type { Host } from "../../linalg/host.ts";
import type { BlockMatrix, Problem } from "../../problem/problem.ts";
import { Attempt, type RunContext } from "../dual-scaling/attempt.ts";
import { Conclusion } from "../dual-scaling/conclusion.ts";
import { strategies } from "../dual-scaling/retries.ts";
import { refuseIfOutOfMemory } from "../memory.ts";
import { type Options, resolveOptions } from "../options.ts";
import { presolve } from "../presolve/presolve.ts";
import type { Reduction } from "../presolve/reduction.ts";
import type { Iteration, Result, Step } from "../result.ts";
import type { Cluster } from "../schur/cluster.ts";
import { Timings } from "../timings.ts";
import { primalInfeasibility } from "../verify/certificates.ts";
import { type Ending, Findings, type Interruption, isInterruption } from "./findings.ts";
import { provideEngine } from "./provide.ts";
import { type Answer, reportCertificate, reportOutcome } from "./report.ts";

export interface RunSettings extends Partial<Options> {
  readonly y0?: Float64Array;
  /** With false, the result's X is empty. It is still formed, since the status rests on it. */
  readonly wantX?: boolean;
  /** Divisors for C and each A_i, in place of their norms; 0 keeps the norm. */
  readonly scaling?: Float64Array;
  readonly cluster?: Cluster;
  /** Called within `step`, after each predictor and corrector of dual scaling. It may ask for `currentY`. */
  readonly onStep?: (step: Step) => void;
  /** Seconds, for the time limit and the timings. A caller that pauses the run stops its clock meanwhile. */
  readonly clock?: () => number;
}

/** A solve in progress. Call `step` until it yields nothing or you have seen enough, then `finish` and `dispose`. */
export class Run {
  /** What presolve found, and which methods were chosen. */
  readonly notes: string[];
  private readonly context: RunContext;
  private readonly settings: RunSettings;
  private readonly findings: Findings;
  private readonly history: Iteration[] = [];
  private readonly steps: Generator<Iteration, Ending>;
  private readonly mark: number;
  private attempt: Attempt;
  private ending: Ending | undefined;
  private result: Result | undefined;
  private disposed = false;

  constructor(given: Omit<RunContext, "onStep">, reduction: Reduction, settings: RunSettings) {
    const { engine, problem, timings, options } = given;
    const { onStep } = settings;
    const context: RunContext = {
      ...given,
      onStep: onStep && ((step) => onStep({ ...step, iteration: this.history.length })),
    };
    this.context = context;
    this.settings = settings;
    this.findings = new Findings(() => context.options);
    this.mark = engine.arena.mark();
    if (reduction.ray) this.findings.offerCertificate(primalInfeasibility(engine, problem, reduction.ray));
    this.attempt = timings.measure(
      "setting up",
      () => new Attempt(context, reduction, strategies(options)[0]),
    );
    this.notes = [...reduction.notes, this.attempt.schur.note ?? []].flat();
    this.steps = this.attempts();
  }

  /** The next iteration's record, starting with that of the first point. Undefined when the run is over. */
  step(): Iteration | undefined {
    if (this.ending) return undefined;
    const next = this.guarded(() => this.steps.next());
    if (!next.done) return next.value;
    this.ending = next.value;
    return undefined;
  }

  /** Changes options from the next iteration on. */
  adjust(change: Partial<Pick<Options, "trustRadius" | "gapTolerance">>): void {
    const { options } = this.context;
    const { trustRadius = options.trustRadius, gapTolerance = options.gapTolerance } = change;
    this.context.options = resolveOptions({ ...options, trustRadius, gapTolerance });
  }

  currentY(): Float64Array {
    return this.attempt.y();
  }

  /** μ·S⁻¹ at the current point. */
  centralX(): BlockMatrix {
    return this.guarded(() => this.attempt.centralX());
  }

  /** The best point found, measured. Called before the run is over, it stops it. */
  finish(): Result {
    const { timings, engine } = this.context;
    this.result ??= this.guarded(() => {
      if (!this.ending) new Conclusion(this.attempt, this.findings, "stopped").draw();
      this.ending ??= "stopped";
      const answer = timings.measure("verifying", () => this.answer(this.ending ?? "stopped"));
      return {
        ...answer,
        X: this.settings.wantX === false ? [] : answer.X,
        iterations: this.history.at(-1)?.iteration ?? 0,
        history: this.history,
        seconds: timings.elapsed,
        timings: timings.seconds,
        threads: engine.threads,
        notes: this.notes,
      };
    });
    return this.result;
  }

  dispose(): void {
    if (!this.disposed) this.context.engine.close();
    this.disposed = true;
  }

  /** The first attempt, and then the retries, until one of them settles the matter. */
  private *attempts(): Generator<Iteration, Ending> {
    const { engine, problem, timings } = this.context;
    let ending = yield* this.iterations();
    let reduction: Reduction | undefined;
    for (const strategy of strategies(this.context.options).slice(1)) {
      if (isInterruption(ending) || this.findings.isConclusive || this.findings.isCertified("last")) break;
      if (this.attempt.schur.matrixFree || this.interruption()) break;
      reduction ??= timings.measure("presolve", () => presolveFor(problem, this.settings, "thorough"));
      this.notes.push(...reduction.notes.filter((note) => !this.notes.includes(note)));
      if (reduction.ray) this.findings.offerCertificate(primalInfeasibility(engine, problem, reduction.ray));
      engine.arena.release(this.mark);
      this.attempt = new Attempt(this.context, reduction, strategy);
      ending = yield* this.iterations(
        `The tolerance was not met, so starting again with ${strategy.change}.`,
      );
    }
    return ending;
  }

  /** Iterates until there is a reason to stop, measures the result, and goes on while there is a remedy. */
  private *iterations(event?: string): Generator<Iteration, Ending> {
    const { attempt, findings } = this;
    yield this.record(event);
    if (findings.isConclusive) return "converged";
    for (let news: string | undefined; ; ) {
      let ending = (news ? undefined : attempt.ending()) ?? this.interruption();
      if (!ending && !attempt.advance()) ending = "breakdown";
      if (!ending) {
        yield this.record(news);
        news = undefined;
        continue;
      }
      new Conclusion(attempt, findings, ending).draw();
      news = findings.isConclusive ? undefined : attempt.remedy(ending);
      if (!news) return ending;
    }
  }

  private interruption(): Interruption | undefined {
    const { options, timings, cluster } = this.context;
    if (this.history.length > options.maxIterations) return "iteration-limit";
    const late = timings.elapsed >= options.timeLimit;
    return (cluster ? cluster.any(late) : late) ? "time-limit" : undefined;
  }

  private record(event: string | undefined): Iteration {
    const record = { iteration: this.history.length, ...this.attempt.record(), ...(event && { event }) };
    this.history.push(record);
    return record;
  }

  private answer(ending: Ending): Answer {
    const { best, certificate } = this.findings;
    const status = this.findings.status(ending);
    if (certificate?.status === status) return reportCertificate(this.context, certificate);
    if (!best) throw new Error("The run ended without a point.");
    return reportOutcome(this.context, best, status, this.attempt.schur.matrixFree);
  }

  private guarded<T>(work: () => T): T {
    if (this.disposed) throw new Error("This run has been disposed of.");
    try {
      return work();
    } catch (error) {
      return refuseIfOutOfMemory(error);
    }
  }
}

function presolveFor(
  problem: Problem,
  { r0 = -1, scaling }: RunSettings,
  effort: "quick" | "thorough",
): Reduction {
  return presolve(problem, { effort, mayScaleRows: r0 < 0, divisors: scaling });
}

/**
 * Presolves, allocates and moves to the starting point. Throws an InputError if the problem does not fit, a
 * StartError if the given start is not interior, and a RangeError for an option out of range.
 */
export async function startRun(problem: Problem, settings: RunSettings, host: Host): Promise<Run> {
  const options = resolveOptions(settings);
  const { y0, cluster } = settings;
  if (y0 && (y0.length !== problem.b.length || !y0.every(Number.isFinite))) {
    throw new RangeError(`y0 must be ${problem.b.length} finite numbers, one for each constraint.`);
  }
  const timings = new Timings(settings.clock);
  const reduction = timings.measure("presolve", () => presolveFor(problem, settings, "quick"));
  const engine = await provideEngine(problem, reduction.problem, options, host);
  try {
    return new Run({ engine, problem, timings, cluster, y0, options }, reduction, settings);
  } catch (error) {
    engine.close();
    return refuseIfOutOfMemory(error);
  }
}
