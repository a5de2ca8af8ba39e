import type { Host } from "../../linalg/host.ts";
import { InputError } from "../../problem/errors.ts";
import type { Problem } from "../../problem/problem.ts";
import { dualScalingFlops } from "../dual-scaling/plan.ts";
import { type LowRankPlan, planLowRank } from "../low-rank/plan.ts";
import type { Plan, RunContext } from "../method.ts";
import type { MethodName, Options } from "../options.ts";
import { type PresolveSettings, presolve } from "../presolve/presolve.ts";
import type { Reduction } from "../presolve/reduction.ts";
import { isMostlyVectors, nonsymmetricConeIn } from "../primal-dual/plan.ts";
import type { Iteration } from "../result.ts";
import type { Incumbent } from "./incumbent.ts";
import type { RunSettings } from "./settings.ts";

/** With more flops than this in an iteration, a second solve that is only a check is no longer over in a moment. */
const EXPENSIVE = 1e9;

export function isExpensive(problem: Problem): boolean {
  return dualScalingFlops(problem) > EXPENSIVE;
}

/** A method that has had its turn. */
export interface PastTurn extends Pick<Plan, "reduction"> {
  readonly last: Omit<Iteration, "iteration">;
  readonly isMatrixFree: boolean;
  readonly factorFlops: number | undefined;
}

/** What the table of methods decides by. Under MPI it is the same on every rank. */
export class Situation {
  /** The schedule puts the whole context here, once there is an engine. */
  context: Omit<RunContext, "engine" | "onStep">;
  /** Undefined until the first method has started. */
  incumbent: Incumbent | undefined;
  readonly host: Host;
  readonly past: PastTurn[] = [];
  /** Whether the user has set something that only dual scaling heeds. */
  readonly isSteered: boolean;
  readonly hasNonsymmetricCone: boolean;
  readonly isMostlyVectors: boolean;
  readonly lowRank: LowRankPlan | undefined;
  private readonly divisors: RunSettings["scaling"];
  private readonly reductions = new Map<string, Reduction>();

  /** Throws an InputError if the method that is asked for cannot take the problem. */
  constructor(context: Situation["context"], host: Host, divisors?: RunSettings["scaling"]) {
    const { problem, options, cluster, y0 } = context;
    const cone = nonsymmetricConeIn(problem);
    if (cone && options.method === "dual-scaling")
      throw new InputError(
        `Dual scaling cannot take this problem's ${cone} cones. Leave the method automatic.`,
      );
    this.context = context;
    this.host = host;
    this.divisors = divisors;
    this.isMostlyVectors = isMostlyVectors(problem);
    this.hasNonsymmetricCone = cone !== undefined;
    this.isSteered =
      y0 !== undefined || divisors !== undefined || options.r0 >= 0 || options.matrixFreeSize >= 0;
    this.lowRank = planLowRank(problem, options, { host, cluster, isSteered: this.isSteered });
  }

  get problem(): Problem {
    return this.context.problem;
  }

  get previous(): PastTurn | undefined {
    return this.past.at(-1);
  }

  /** Whether there is neither an optimal point nor a ray. */
  get isUnsolved(): boolean {
    return !this.incumbent?.hasOptimum && !this.incumbent?.hasRay;
  }

  /** Whether the user's choice of method is one of these. */
  isAsked(...methods: Options["method"][]): boolean {
    return methods.includes(this.context.options.method);
  }

  follows(...methods: MethodName[]): boolean {
    return this.previous !== undefined && methods.includes(this.previous.last.method);
  }

  presolved(settings: Pick<PresolveSettings, "effort" | "keepsRows" | "keepsWhole">): Reduction {
    const { problem, options, timings } = this.context;
    const { effort, keepsRows = options.r0 >= 0, keepsWhole } = settings;
    const key = [effort, keepsRows, keepsWhole].join();
    const all = { effort, keepsRows, keepsWhole, tolerance: options.gapTolerance, divisors: this.divisors };
    const reduction = this.reductions.get(key) ?? timings.measure("presolve", () => presolve(problem, all));
    this.reductions.set(key, reduction);
    return reduction;
  }
}
