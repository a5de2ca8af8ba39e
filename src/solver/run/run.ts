import type { Engine } from "../../linalg/engine.ts";
import type { Host } from "../../linalg/host.ts";
import type { BlockMatrix, Problem } from "../../problem/problem.ts";
import { refuseIfOutOfMemory } from "../memory.ts";
import { type Ending, isInterruption, type RunContext } from "../method.ts";
import { type Options, resolveOptions } from "../options.ts";
import { naturalUnits } from "../presolve/units.ts";
import type { Iteration, Result } from "../result.ts";
import { Timings } from "../timings.ts";
import { liftY } from "../verify/lift.ts";
import { rayAgainst } from "./feasibility.ts";
import { provideEngine } from "./provide.ts";
import { type Answer, reportPoint } from "./report.ts";
import { formOnDemand, reportFactored } from "./report-factored.ts";
import { neitherSide, reportRay, withRoughRay } from "./report-ray.ts";
import { type FirstTurn, firstTurn, Schedule } from "./schedule.ts";
import type { RunSettings } from "./settings.ts";
import { Situation } from "./situation.ts";
import { UserUnits } from "./user-units.ts";

export type { RunSettings };

/** A solve in progress. Call `step` until it yields nothing or you have seen enough, then `finish` and `dispose`. */
export class Run {
  private readonly context: RunContext;
  private readonly settings: RunSettings;
  private readonly situation: Situation;
  private readonly schedule: Schedule;
  /** Set if the run is in other units than the user's. */
  private readonly units: UserUnits | undefined;
  private result: Result | undefined;
  private disposed = false;

  constructor(
    engine: Engine,
    situation: Situation,
    first: FirstTurn,
    settings: RunSettings,
    units?: UserUnits,
  ) {
    const { onStep } = settings;
    this.context = {
      ...situation.context,
      engine,
      onStep: onStep && ((step) => onStep({ ...this.shown(step), iteration: this.schedule.history.length })),
    };
    this.settings = settings;
    this.units = units;
    this.schedule = new Schedule(this.context, situation, first);
    this.situation = situation;
  }

  /** What presolve found, and which methods were chosen. */
  get notes(): readonly string[] {
    return this.schedule.notes;
  }

  /** The next iteration's record, starting with that of the first point. Undefined when the run is over. */
  step(): Iteration | undefined {
    const record = this.schedule.ending ? undefined : this.guarded(() => this.schedule.step());
    return record && this.shown(record);
  }

  /** Changes options from the next iteration on. */
  adjust(change: Partial<Pick<Options, "trustRadius" | "gapTolerance">>): void {
    const { options } = this.context;
    const { trustRadius = options.trustRadius, gapTolerance = options.gapTolerance } = change;
    this.context.options = resolveOptions({ ...options, trustRadius, gapTolerance });
  }

  currentY(): Float64Array {
    const { engine, problem } = this.context;
    const y = liftY(engine, problem, this.schedule.incumbent.faces, this.schedule.method.y()).point;
    return this.units?.y(y) ?? y;
  }

  /** The X of the current point. In dual scaling that is μ·S⁻¹. */
  centralX(): BlockMatrix {
    const X = this.guarded(() => this.schedule.method.X());
    return this.units?.X(X) ?? X;
  }

  /** The best point found, measured. Called before the run is over, it stops it. */
  finish(): Result {
    const { timings, engine } = this.context;
    const { problem } = this.units ?? this.context;
    const { wantX = true } = this.settings;
    this.result ??= this.guarded(() => {
      const ending = this.schedule.stop();
      const answer = timings.measure("verifying", () => {
        const own = this.answer(ending);
        return this.units?.answer(engine, own) ?? own;
      });
      const result = {
        ...answer,
        X: wantX ? answer.X : [],
        warnings: [...new Set([...(this.schedule.reduction?.warnings ?? []), ...answer.warnings])],
        iterations: this.schedule.history.at(-1)?.iteration ?? 0,
        history: this.schedule.history.map((record) => this.shown(record)),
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

  private shown<Record extends Omit<Iteration, "iteration">>(record: Record): Record {
    return this.units?.record(record) ?? record;
  }

  private answer(ending: Ending): Answer {
    const { best, firstFeasible, ray, roughRay } = this.schedule.incumbent;
    const status = this.schedule.incumbent.status(ending);
    const isSettled = !isInterruption(ending);
    if (ray?.status === status) {
      const answer = reportRay(this.context, ray);
      return isSettled &&
        rayAgainst(this.context, this.situation.host, status === "primal-infeasible" ? "y" : "X")
        ? neitherSide(answer)
        : answer;
    }
    if (!best) throw new Error("The run ended without a point.");
    if ("V" in best) return reportFactored(this.context, best, status);
    const answer = reportPoint(this.context, best, firstFeasible, status, this.schedule.isMatrixFree);
    // On the face of X, S need not be semidefinite as a whole, which can hide that it never is.
    const isRelaxed = answer.dimacs[3] > 0 && best.faces.steps.some(({ step }) => "y" in step);
    const hidden =
      isSettled &&
      (isRelaxed || answer.caveat === "duality-gap") &&
      rayAgainst(this.context, this.situation.host, "y");
    if (hidden) return reportRay(this.context, hidden);
    return roughRay && status !== "optimal" ? withRoughRay(answer, roughRay) : answer;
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
  // An r0 is added to the rows as the user wrote them.
  const natural = options.r0 >= 0 ? undefined : timings.measure("presolve", () => naturalUnits(problem));
  const units = natural && new UserUnits(problem, natural);
  const context = {
    problem: natural?.problem ?? problem,
    y0: y0 && (natural?.reduceY(y0) ?? y0),
    options: { ...options, dualBound: options.dualBound / (units?.scale ?? 1) },
    timings,
    cluster,
  };
  const situation = new Situation(context, host, settings.scaling);
  const first = timings.measure("setting up", () => firstTurn(situation));
  const engine = await provideEngine(situation, first.plan);
  try {
    return new Run(engine, situation, first, settings, units);
  } catch (error) {
    engine.close();
    return refuseIfOutOfMemory(error);
  }
}
