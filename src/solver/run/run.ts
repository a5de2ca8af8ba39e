import type { Host } from "../../linalg/host.ts";
import type { BlockMatrix, Problem } from "../../problem/problem.ts";
import { refuseIfOutOfMemory } from "../memory.ts";
import { type Ending, isInterruption, type RunContext } from "../method.ts";
import { type Options, resolveOptions } from "../options.ts";
import type { Iteration, Result } from "../result.ts";
import { Timings } from "../timings.ts";
import { liftY } from "../verify/lift.ts";
import { Course } from "./course.ts";
import { rayAgainst } from "./feasibility.ts";
import { type Opening, planOpening } from "./opening.ts";
import { provideEngine, provideLowRankEngine } from "./provide.ts";
import { type Answer, reportPoint } from "./report.ts";
import { formOnDemand, reportFactored } from "./report-factored.ts";
import { neitherSide, reportRay } from "./report-ray.ts";
import type { RunSettings } from "./settings.ts";

export type { RunSettings };

/** A solve in progress. Call `step` until it yields nothing or you have seen enough, then `finish` and `dispose`. */
export class Run {
  private readonly context: RunContext;
  private readonly settings: RunSettings;
  private readonly course: Course;
  private result: Result | undefined;
  private disposed = false;

  constructor(given: Omit<RunContext, "onStep">, opening: Opening, settings: RunSettings) {
    const { onStep } = settings;
    this.context = {
      ...given,
      onStep: onStep && ((step) => onStep({ ...step, iteration: this.course.history.length })),
    };
    this.settings = settings;
    this.course = new Course(this.context, opening, settings.scaling);
  }

  /** What presolve found, and which methods were chosen. */
  get notes(): readonly string[] {
    return this.course.notes;
  }

  /** The next iteration's record, starting with that of the first point. Undefined when the run is over. */
  step(): Iteration | undefined {
    return this.course.ending ? undefined : this.guarded(() => this.course.step());
  }

  /** Changes options from the next iteration on. */
  adjust(change: Partial<Pick<Options, "trustRadius" | "gapTolerance">>): void {
    const { options } = this.context;
    const { trustRadius = options.trustRadius, gapTolerance = options.gapTolerance } = change;
    this.context.options = resolveOptions({ ...options, trustRadius, gapTolerance });
  }

  currentY(): Float64Array {
    const { engine, problem } = this.context;
    return liftY(engine, problem, this.course.findings.faces, this.course.method.y()).point;
  }

  /** The X of the current point. In dual scaling that is μ·S⁻¹. */
  centralX(): BlockMatrix {
    return this.guarded(() => this.course.method.X());
  }

  /** The best point found, measured. Called before the run is over, it stops it. */
  finish(): Result {
    const { timings, engine, problem } = this.context;
    const { wantX = true } = this.settings;
    this.result ??= this.guarded(() => {
      const ending = this.course.stop();
      const answer = timings.measure("verifying", () => this.answer(ending));
      const result = {
        ...answer,
        X: wantX ? answer.X : [],
        warnings: [...new Set([...(this.course.reduction?.warnings ?? []), ...answer.warnings])],
        iterations: this.course.history.at(-1)?.iteration ?? 0,
        history: this.course.history,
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

  private answer(ending: Ending): Answer {
    const { best, firstFeasible, ray } = this.course.findings;
    const status = this.course.findings.status(ending);
    const isSettled = !isInterruption(ending);
    if (ray?.status === status) {
      const answer = reportRay(this.context, ray);
      return isSettled && rayAgainst(this.context, status === "primal-infeasible" ? "y" : "X")
        ? neitherSide(answer)
        : answer;
    }
    if (!best) throw new Error("The run ended without a point.");
    if ("V" in best) return reportFactored(this.context, best, status);
    const answer = reportPoint(this.context, best, firstFeasible, status, this.course.isMatrixFree);
    // On the face of X, S need not be semidefinite as a whole, which can hide that it never is.
    const isRelaxed = answer.dimacs[3] > 0 && best.faces.steps.some(({ step }) => "y" in step);
    const hidden =
      isSettled && (isRelaxed || answer.caveat === "duality-gap") && rayAgainst(this.context, "y");
    return hidden ? reportRay(this.context, hidden) : answer;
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
  const opening = timings.measure("presolve", () => planOpening(problem, settings, options, host));
  const engine = await ("form" in opening
    ? provideLowRankEngine(opening, options, host)
    : provideEngine(problem, opening.reduction.problem, options, host));
  try {
    return new Run({ engine, problem, timings, cluster, y0, options }, opening, settings);
  } catch (error) {
    engine.close();
    return refuseIfOutOfMemory(error);
  }
}
