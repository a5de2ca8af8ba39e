import { DualScalingStage } from "../dual-scaling/stage.ts";
import { verificationBytes } from "../memory.ts";
import {
  type Ending,
  type Interruption,
  isInterruption,
  type Method,
  type Plan,
  type RunContext,
} from "../method.ts";
import type { Reduction } from "../presolve/reduction.ts";
import type { Iteration } from "../result.ts";
import { replay } from "../verify/face.ts";
import { Incumbent } from "./incumbent.ts";
import { budgetOf, METHODS, type Turn } from "./methods.ts";
import type { Situation } from "./situation.ts";

export interface PlannedTurn {
  readonly turn: Turn;
  readonly plan: Plan;
}

export interface FirstTurn extends PlannedTurn {
  /** Those that may follow it. */
  readonly later: readonly Turn[];
}

/** The first turn needs no engine to be chosen, and has no budget. */
export function firstTurn(situation: Situation): FirstTurn {
  for (const [k, turn] of METHODS.entries()) {
    const plan = turn.when(situation) && turn.plan(situation);
    if (plan) return { turn, plan, later: METHODS.slice(k + 1) };
  }
  throw new Error("No method applies.");
}

/** Takes a run through the table of methods, from a given turn on, and keeps its history. */
export class Schedule {
  readonly incumbent: Incumbent;
  readonly history: Iteration[] = [];
  readonly notes: string[] = [];
  reduction: Reduction | undefined;
  method: Method;
  ending: Ending | undefined;
  private readonly context: RunContext;
  private readonly situation: Situation;
  private readonly mark: number;
  private readonly steps: Generator<Iteration, Ending>;

  constructor(context: RunContext, situation: Situation, first: FirstTurn) {
    this.context = situation.context = context;
    this.incumbent = situation.incumbent = new Incumbent(context);
    this.situation = situation;
    this.mark = context.engine.arena.mark();
    this.method = this.begin(first);
    this.steps = this.follow(first.later, first.turn.handover);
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

  /** Ends the run where it stands, unless it is over. */
  stop(): Ending {
    if (!this.ending) this.method.conclude("stopped");
    this.incumbent.settle();
    this.ending ??= "stopped";
    return this.ending;
  }

  private *follow(turns: readonly Turn[], firstHandover?: string): Generator<Iteration, Ending> {
    let ending = yield* this.takeTurn();
    let handover = firstHandover;
    for (const turn of turns) {
      if (isInterruption(ending)) break;
      const plan = turn.when(this.situation) && turn.plan(this.situation);
      if (!plan || !this.isAffordable({ turn, plan })) continue;
      const interruption = this.interruption();
      if (interruption) return interruption;
      if (turn.crossChecks) this.incumbent.doubt();
      if (turn.resumes) this.context.y0 = this.method.y();
      this.method = this.begin({ turn, plan });
      ending = yield* this.takeTurn(handover ?? turn.event);
      handover = turn.handover;
    }
    return ending;
  }

  private isAffordable({ turn: { budget }, plan }: PlannedTurn): boolean {
    const { engine, problem, cluster } = this.context;
    if (!budget) return true;
    const lacksRoom =
      this.mark + (plan.bytes?.(engine.threads) ?? 0) + verificationBytes(problem) > engine.arena.limit;
    return plan.flops <= budgetOf(budget, this.situation) && !(cluster?.any(lacksRoom) ?? lacksRoom);
  }

  /** Frees what the method before has allocated, takes in what presolve has found, and starts the method on the rest. */
  private begin({ turn, plan: { reduction, start } }: PlannedTurn): Method {
    const { context, incumbent, notes } = this;
    const { engine, problem, timings } = context;
    engine.arena.release(this.mark);
    timings.measure("verifying", () => {
      incumbent.faces = replay(engine, problem, reduction?.steps ?? []);
      if (turn.confinement) incumbent.confinement = replay(engine, problem, turn.confinement(this.situation));
    });
    if (reduction?.ray) incumbent.offerRayY(reduction.ray);
    const method = timings.measure("setting up", () => start(context, incumbent));
    notes.push(
      ...new Set([...(reduction?.notes ?? []), ...method.notes].filter((note) => !notes.includes(note))),
    );
    this.reduction = reduction;
    return method;
  }

  private *takeTurn(event?: string): Generator<Iteration, Ending> {
    const ending = yield* this.iterations(event);
    const { method, reduction, isMatrixFree } = this;
    this.situation.past.push({
      reduction,
      last: method.record(),
      isMatrixFree,
      factorFlops: method.factorFlops,
    });
    return ending;
  }

  /** Iterates until there is a reason to stop, measures the result, and goes on while there is a remedy. */
  private *iterations(event?: string): Generator<Iteration, Ending> {
    const { method, incumbent } = this;
    yield this.record(event);
    if (incumbent.hasRay) return "converged";
    for (let news: string | undefined; ; ) {
      let ending = (news ? undefined : method.ending()) ?? this.interruption();
      if (!ending && !method.advance()) ending = "breakdown";
      if (!ending) {
        yield this.record(news);
        news = undefined;
        continue;
      }
      method.conclude(ending);
      news = incumbent.isConclusive ? undefined : method.remedy(ending);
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
