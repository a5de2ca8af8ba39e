import type { Vector } from "../../linalg/vector.ts";
import { DualScalingStage } from "../dual-scaling/stage.ts";
import { LowRank } from "../low-rank/low-rank.ts";
import { type Ending, type Interruption, isInterruption, type Method, type RunContext } from "../method.ts";
import type { Reduction } from "../presolve/reduction.ts";
import type { Iteration } from "../result.ts";
import { replay, wholeCones } from "../verify/face.ts";
import { Findings } from "./findings.ts";
import { type Manner, type Opening, presolveWith } from "./opening.ts";
import { isDear } from "./provide.ts";
import { coldStages, isOutOfBudget, type Stage, warmStage } from "./second-stage.ts";

/** The methods of a run, in turn, for as long as the findings leave something to be desired. */
export class Course {
  readonly findings: Findings;
  readonly history: Iteration[] = [];
  readonly notes: string[] = [];
  reduction: Reduction | undefined;
  method: Method;
  ending: Ending | undefined;
  private readonly context: RunContext;
  private readonly divisors: Vector | undefined;
  private readonly mark: number;
  private readonly steps: Generator<Iteration, Ending>;

  constructor(context: RunContext, opening: Opening, divisors?: Vector) {
    this.context = context;
    this.divisors = divisors;
    this.findings = new Findings(context, wholeCones(context.problem));
    this.mark = context.engine.arena.mark();
    const stages = this.stages(opening);
    this.method = this.begin(stages.next().value as Stage);
    this.steps = this.follow(stages);
  }

  get isMatrixFree(): boolean {
    return this.method instanceof DualScalingStage && this.method.schur.matrixFree;
  }

  step(): Iteration | undefined {
    const next = this.steps.next();
    if (!next.done) return next.value;
    this.ending ??= next.value;
    return undefined;
  }

  /** Ends the course where it stands, unless it is over. */
  stop(): Ending {
    if (!this.ending) this.method.conclude("stopped");
    this.ending ??= "stopped";
    return this.ending;
  }

  /** Each stage is chosen when the one before has ended. There is always a first. */
  private *stages(opening: Opening): Generator<Stage, void> {
    const { context, findings } = this;
    if ("form" in opening) {
      yield { start: () => new LowRank(context, findings, opening.form, { budget: opening.budget }) };
      if (opening.budget === Infinity || findings.hasOptimum) return;
      context.y0 = this.method.y();
      yield* this.turn(
        this.presolve({ effort: "quick" }),
        "The low-rank method was too slow, so dual scaling starts from its y.",
      );
    } else if (opening.confined) {
      findings.confinement = replay(context.engine, context.problem, opening.confined.steps);
      yield* this.turn(opening.reduction);
      if (!findings.hasOptimum && !findings.hasRay) {
        yield* this.turn(
          opening.confined,
          "X must be zero in some rows, so the problem is solved again without them.",
        );
      }
    } else yield* this.turn(opening.reduction);

    if (findings.isBlurred && this.reduction?.isBalanced && !isDear(context.problem)) {
      yield* this.turn(
        this.presolve({ effort: "quick", keepsRows: true }),
        "S is too large for its eigenvalues to be checked, so a smaller one is sought with its rows as they are.",
      );
    }
    if (context.options.method === "auto" && !this.isMatrixFree && findings.wantsMore)
      yield* this.secondStages();
  }

  private *secondStages(): Generator<Stage, void> {
    const { context, findings, reduction } = this;
    if (!reduction) return;
    const purpose = findings.hasOptimum ? "polish" : "rescue";
    const last = this.method.record();
    context.engine.arena.release(this.mark);
    yield* warmStage(context, findings, reduction, purpose, last);
    if (!findings.wantsMore || isOutOfBudget(reduction, purpose)) return;
    // They keep to the faces unless that is what failed, or the whole problem has already proved harmless.
    const keepsWhole =
      findings.isStranded || (findings.confinement && findings.hasOptimum) ? "both" : undefined;
    yield* coldStages(context, findings, this.presolve({ effort: "thorough", keepsWhole }), purpose);
  }

  /** Dual scaling, unless the user has asked for the primal-dual method. */
  private *turn(reduction: Reduction, event?: string): Generator<Stage, void> {
    const { context, findings } = this;
    if (context.options.method === "primal-dual" && reduction.problem.blocks.length > 0) {
      for (const stage of coldStages(context, findings, reduction, "asked"))
        yield { ...stage, event: stage.event ?? event };
    } else yield { reduction, event, start: () => new DualScalingStage(context, reduction, findings) };
  }

  /** Also frees what the method before has allocated, so that the next can be planned. */
  private presolve(manner: Manner): Reduction {
    const { engine, problem, options, timings } = this.context;
    engine.arena.release(this.mark);
    return timings.measure("presolve", () =>
      presolveWith(problem, options, { ...manner, divisors: this.divisors }),
    );
  }

  /** Takes in what presolve has found, and starts the method on what it has left. */
  private begin({ reduction, start }: Stage): Method {
    const { findings, notes } = this;
    const { engine, problem, timings } = this.context;
    engine.arena.release(this.mark);
    findings.faces = timings.measure("verifying", () => replay(engine, problem, reduction?.steps ?? []));
    if (reduction?.ray) findings.offerRayY(reduction.ray);
    const method = timings.measure("setting up", start);
    notes.push(
      ...new Set([...(reduction?.notes ?? []), ...method.notes].filter((note) => !notes.includes(note))),
    );
    this.reduction = reduction;
    return method;
  }

  private *follow(stages: Iterable<Stage>): Generator<Iteration, Ending> {
    let ending = yield* this.iterations();
    if (isInterruption(ending)) return ending;
    for (const stage of stages) {
      const interruption = this.interruption();
      if (interruption) return interruption;
      this.method = this.begin(stage);
      ending = yield* this.iterations(stage.event);
      if (isInterruption(ending)) break;
    }
    return ending;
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
}
