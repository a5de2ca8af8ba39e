import type { Host } from "../../linalg/host.ts";
import type { BlockMatrix, Problem } from "../../problem/problem.ts";
import { DualScalingStage } from "../dual-scaling/stage.ts";
import { LowRank } from "../low-rank/low-rank.ts";
import { refuseIfOutOfMemory } from "../memory.ts";
import type { Ending, Interruption, Method, RunContext } from "../method.ts";
import { isInterruption } from "../method.ts";
import { type Options, resolveOptions } from "../options.ts";
import { type PresolveSettings, presolve } from "../presolve/presolve.ts";
import type { Reduction } from "../presolve/reduction.ts";
import type { Iteration, Result, Step } from "../result.ts";
import type { Cluster } from "../schur/cluster.ts";
import { Timings } from "../timings.ts";
import { replay } from "../verify/face.ts";
import { liftY } from "../verify/lift.ts";
import { feasibilityProblem } from "./feasibility.ts";
import { Findings, type Ray } from "./findings.ts";
import { type LowRankPlan, planLowRank } from "./low-rank-plan.ts";
import { provideEngine, provideLowRankEngine } from "./provide.ts";
import { type Answer, reportPoint } from "./report.ts";
import { formOnDemand, reportFactored } from "./report-factored.ts";
import { neitherSide, reportRay } from "./report-ray.ts";
import { planSecondStage } from "./second-stage.ts";

export interface RunSettings extends Partial<Options> {
  readonly y0?: Float64Array;
  /** With false, the result's X is empty; with "or-V", it is empty if the result has V. */
  readonly wantX?: boolean | "or-V";
  /** Divisors for C and each A_i, in place of their norms; 0 keeps the norm. */
  readonly scaling?: Float64Array;
  readonly cluster?: Cluster;
  /** Called within `step`, after each predictor and corrector of dual scaling. It may ask for `currentY`. */
  readonly onStep?: (step: Step) => void;
  /** Seconds, for the time limit and the timings. A caller that pauses the run stops its clock meanwhile. */
  readonly clock?: () => number;
}

type Manner = Pick<PresolveSettings, "effort" | "keepsWhole">;

/** The iterations allowed for asking whether one side is feasible. */
const FEASIBILITY_ITERATIONS = 60;

/** A solve in progress. Call `step` until it yields nothing or you have seen enough, then `finish` and `dispose`. */
export class Run {
  /** What presolve found, and which methods were chosen. */
  readonly notes: string[] = [];
  private readonly context: RunContext;
  private readonly settings: RunSettings;
  private readonly findings: Findings;
  private readonly history: Iteration[] = [];
  private readonly steps: Generator<Iteration, Ending>;
  private readonly mark: number;
  /** Undefined for the low-rank method, which takes the problem as it is. */
  private reduction: Reduction | undefined;
  private method: Method;
  private ending: Ending | undefined;
  private result: Result | undefined;
  private disposed = false;

  constructor(given: Omit<RunContext, "onStep">, first: Reduction | LowRankPlan, settings: RunSettings) {
    const { onStep } = settings;
    this.context = {
      ...given,
      onStep: onStep && ((step) => onStep({ ...step, iteration: this.history.length })),
    };
    this.settings = settings;
    this.findings = new Findings(this.context, replay(given.problem, []));
    this.mark = given.engine.arena.mark();
    if ("form" in first) {
      const { form, budget } = first;
      this.method = this.start(() => new LowRank(this.context, this.findings, form, { budget }));
      this.steps = this.fromLowRank(budget < Infinity);
    } else {
      this.method = this.begin(first, () => this.firstMethod(first));
      this.steps = this.methods();
    }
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
    const { engine, problem } = this.context;
    return liftY(engine, problem, this.findings.faces, this.method.y()).point;
  }

  /** The X of the current point. In dual scaling that is μ·S⁻¹. */
  centralX(): BlockMatrix {
    return this.guarded(() => this.method.X());
  }

  /** The best point found, measured. Called before the run is over, it stops it. */
  finish(): Result {
    const { timings, engine, problem } = this.context;
    const { wantX = true } = this.settings;
    this.result ??= this.guarded(() => {
      if (!this.ending) this.method.conclude("stopped");
      this.ending ??= "stopped";
      const answer = timings.measure("verifying", () => this.answer(this.ending ?? "stopped"));
      const result = {
        ...answer,
        X: wantX ? answer.X : [],
        warnings: [...new Set([...(this.reduction?.warnings ?? []), ...answer.warnings])],
        iterations: this.history.at(-1)?.iteration ?? 0,
        history: this.history,
        seconds: timings.elapsed,
        timings: timings.seconds,
        threads: engine.threads,
        notes: this.notes,
      };
      if (result.V) formOnDemand(problem, result, result.V, wantX === true);
      return result;
    });
    return this.result;
  }

  dispose(): void {
    if (!this.disposed) this.context.engine.close();
    this.disposed = true;
  }

  /** Takes in what presolve has found, and starts a method on what it has left. */
  private begin(reduction: Reduction, start: () => Method): Method {
    const { findings } = this;
    const { problem, timings } = this.context;
    this.reduction = reduction;
    findings.faces = timings.measure("verifying", () => replay(problem, reduction.steps));
    if (reduction.ray) findings.offerRayY(reduction.ray);
    this.addNotes(reduction.notes);
    return this.start(start);
  }

  private start(start: () => Method): Method {
    const method = this.context.timings.measure("setting up", start);
    this.addNotes(method.notes);
    return method;
  }

  private addNotes(notes: readonly string[]): void {
    this.notes.push(...new Set(notes.filter((note) => !this.notes.includes(note))));
  }

  private firstMethod(reduction: Reduction): Method {
    const { context, findings } = this;
    const isAsked = context.options.method === "primal-dual" && reduction.problem.blocks.length > 0;
    const asked = isAsked ? planSecondStage(context, reduction, "asked") : undefined;
    return asked?.start(findings) ?? new DualScalingStage(context, reduction, findings);
  }

  /** The low-rank method, and if it falls short the others, from its y. */
  private *fromLowRank(mayHandOver: boolean): Generator<Iteration, Ending> {
    const { context, findings } = this;
    const ending = yield* this.iterations();
    if (!mayHandOver || isInterruption(ending) || findings.hasOptimum) return ending;
    const interruption = this.interruption();
    if (interruption) return interruption;

    context.y0 = this.method.y();
    const reduction = this.presolveAgain({ effort: "quick" });
    this.method = this.begin(reduction, () => this.firstMethod(reduction));
    return yield* this.methods("The low-rank method was too slow, so dual scaling starts from its y.");
  }

  /** Also frees what the method before has allocated. */
  private presolveAgain(manner: Manner): Reduction {
    const { engine, problem, options, timings } = this.context;
    engine.arena.release(this.mark);
    return timings.measure("presolve", () => presolveFor(problem, this.settings, options, manner));
  }

  /** Dual scaling, and then the primal-dual method if that falls short. */
  private *methods(event?: string): Generator<Iteration, Ending> {
    const { context, findings } = this;
    const ending = yield* this.iterations(event);
    const isOver = isInterruption(ending) || findings.isSatisfied || findings.isCertified("last");
    if (isOver || context.options.method !== "auto" || this.isMatrixFree) return ending;
    const interruption = this.interruption();
    if (interruption) return interruption;

    const keepsWhole = findings.isStranded ? "X" : undefined;
    const reduction = this.presolveAgain({ effort: "thorough", keepsWhole });
    const stage = planSecondStage(context, reduction, findings.hasOptimum ? "polish" : "rescue");
    if (!stage) return ending;
    this.method = this.begin(reduction, () => stage.start(findings));
    const precision = stage.precise ? ", in double-double precision" : "";
    return yield* this.iterations(
      `Dual scaling fell short, so the primal-dual method takes over${precision}.`,
    );
  }

  /** Iterates until there is a reason to stop, measures the result, and goes on while there is a remedy. */
  private *iterations(event?: string): Generator<Iteration, Ending> {
    const { method, findings } = this;
    yield this.record(event);
    if (findings.hasRay) return "converged";
    for (let news: string | undefined; ; ) {
      let ending = (news ? undefined : method.ending()) ?? this.interruption();
      if (!ending && !method.advance()) ending = "breakdown";
      if (!ending) {
        yield this.record(news);
        news = undefined;
        continue;
      }
      method.conclude(ending);
      news = findings.isConclusive ? undefined : method.remedy(ending);
      if (!news) return ending;
    }
  }

  private get isMatrixFree(): boolean {
    return this.method instanceof DualScalingStage && this.method.schur.matrixFree;
  }

  private interruption(): Interruption | undefined {
    const { options, timings, cluster } = this.context;
    if (this.history.length > options.maxIterations) return "iteration-limit";
    const late = timings.elapsed >= options.timeLimit;
    return (cluster ? cluster.any(late) : late) ? "time-limit" : undefined;
  }

  private record(event: string | undefined): Iteration {
    const record = { iteration: this.history.length, ...this.method.record(), ...(event && { event }) };
    this.history.push(record);
    return record;
  }

  private answer(ending: Ending): Answer {
    const { best, ray } = this.findings;
    const status = this.findings.status(ending);
    const isSettled = !isInterruption(ending);
    if (ray?.status === status) {
      const answer = reportRay(this.context, ray);
      return isSettled && this.rayAgainst(status === "primal-infeasible" ? "y" : "X")
        ? neitherSide(answer)
        : answer;
    }
    if (!best) throw new Error("The run ended without a point.");
    if ("V" in best) return reportFactored(this.context, best, status);
    const answer = reportPoint(this.context, best, status, this.isMatrixFree);
    // The widest duality gap is that of a problem with no feasible y.
    const hidden = isSettled && answer.caveat === "duality-gap" && this.rayAgainst("y");
    return hidden ? reportRay(this.context, hidden) : answer;
  }

  /** Whether one side is infeasible, by a run of its own that has no objective and that nobody watches. */
  private rayAgainst(side: "X" | "y"): Ray | undefined {
    const problem = feasibilityProblem(this.context.problem, side);
    if (!problem) return undefined;
    const { timeLimit, gapTolerance: tolerance } = this.context.options;
    const options = resolveOptions({
      method: "dual-scaling",
      maxIterations: FEASIBILITY_ITERATIONS,
      timeLimit,
    });
    const reduction = presolve(problem, {
      effort: "quick",
      tolerance,
      mayScaleRows: true,
      keepsWhole: side === "y" ? "S" : undefined,
    });
    const run = new Run({ ...this.context, problem, options, y0: undefined }, reduction, {});
    while (run.step());
    return run.findings.isCertified("last") ? run.findings.ray : undefined;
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
  { scaling }: RunSettings,
  { r0, gapTolerance }: Options,
  manner: Manner,
): Reduction {
  return presolve(problem, { ...manner, tolerance: gapTolerance, mayScaleRows: r0 < 0, divisors: scaling });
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
  const isSteered =
    y0 !== undefined || settings.scaling !== undefined || options.r0 >= 0 || options.matrixFreeSize >= 0;
  const effort = options.method === "primal-dual" ? "thorough" : "quick";
  const first = timings.measure(
    "presolve",
    () =>
      planLowRank(problem, options, { host, cluster, isSteered }) ??
      presolveFor(problem, settings, options, { effort }),
  );
  const engine = await ("form" in first
    ? provideLowRankEngine(first, options, host)
    : provideEngine(problem, first.problem, options, host));
  try {
    return new Run({ engine, problem, timings, cluster, y0, options }, first, settings);
  } catch (error) {
    engine.close();
    return refuseIfOutOfMemory(error);
  }
}
