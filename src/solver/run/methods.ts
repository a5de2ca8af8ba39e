// Which method runs when. A run goes down the table once, and takes each turn that applies and is within its budget.
// So what follows a method that falls short is the next such turn.

import { planDualScaling } from "../dual-scaling/plan.ts";
import type { Plan } from "../method.ts";
import type { Reduction } from "../presolve/reduction.ts";
import { leastPreciseFlops, planPrimalDual } from "../primal-dual/plan.ts";
import type { StageSettings } from "../primal-dual/stage.ts";
import { planSplitting, planSplittingIfCheaper } from "../splitting/plan.ts";
import type { FaceStep } from "../verify/face.ts";
import { wantsExactFeasibility } from "./assessment.ts";
import { isExpensive, type Situation } from "./situation.ts";

export interface Turn {
  when(situation: Situation): boolean;
  plan(situation: Situation): Plan | undefined;
  /** The flops that an iteration may take: while there is no answer, and once an optimal one only wants another digit. */
  readonly budget?: Budget;
  /** Whether it starts from the y of the method before. */
  readonly resumes?: boolean;
  /** Whether it is a check on the best point so far. */
  readonly crossChecks?: boolean;
  /** Faces that X is known to lie on, but that this turn does not keep to. */
  confinement?(situation: Situation): readonly FaceStep[];
  /** For the log, unless it is the first turn. */
  readonly event?: string;
  /** For the log, in place of the event of whichever turn follows. */
  readonly handover?: string;
}

interface Budget {
  readonly unsolved: number;
  readonly optimal: number;
}

const WARM_BUDGET: Budget = { unsolved: 1e11, optimal: 4e9 };
const DOUBLE_BUDGET: Budget = { unsolved: 4e11, optimal: 0 };
const PRECISE_BUDGET: Budget = { unsolved: 2e10, optimal: 5e8 };

/** The last word on a ray that is rough, or a point that is not quite feasible: nothing is reduced, so nothing is assumed. */
export const CONFIRMATION: Turn = {
  when: (s) => s.incumbent?.wantsConfirmation === true && !suitsPrimalDual(s),
  plan: (s) => planPrimalDual(s.presolved({ effort: "cones" }), { precise: true, start: "unit" }),
  budget: PRECISE_BUDGET,
  event: "That is not yet certain, so the problem is solved as it stands, in double-double precision.",
};

export const METHODS: readonly Turn[] = [
  {
    when: (s) => s.lowRank !== undefined,
    plan: (s) => s.lowRank,
  },
  {
    when: (s) => s.follows("low-rank") && s.isUnsolved && s.lowRank?.canHandOver === true,
    plan: (s) => planDualScaling(s.presolved({ effort: "quick" })),
    resumes: true,
    event: "The low-rank method was too slow, so dual scaling starts from its y.",
  },
  {
    when: (s) => s.isAsked("splitting"),
    plan: (s) => planSplitting(s.presolved({ effort: "cones" })),
  },
  {
    when: (s) => !s.previous && maySplit(s),
    plan: (s) => planSplittingIfCheaper(s.problem, () => s.presolved({ effort: "cones" }), s.host),
    handover: "Splitting was too slow, so an interior-point method starts afresh.",
  },
  {
    when: (s) => startsAfresh(s) && suitsPrimalDual(s),
    plan: (s) =>
      planPrimalDual(s.presolved({ effort: "cones" }), {
        precise: wantsExactFeasibility(s.problem),
        start: "unit",
      }),
  },
  {
    when: (s) => startsWithDualScaling(s) && isHardToLift(s),
    plan: (s) => planDualScaling(s.presolved({ effort: "quick", keepsWhole: "S" })),
    confinement: (s) => s.presolved({ effort: "quick" }).steps,
  },
  {
    when: (s) =>
      startsWithDualScaling(s) ||
      (s.incumbent?.confinement !== undefined &&
        (s.isUnsolved || (s.incumbent.isBarelyOnFace && !isExpensive(s.problem)))),
    crossChecks: true,
    plan: (s) => planDualScaling(s.presolved({ effort: "quick" })),
    event: "X must be zero in some rows, so the problem is solved again without them.",
  },
  {
    when: (s) => s.follows("dual-scaling") && isTooLargeToCheck(s) && !isExpensive(s.problem),
    plan: (s) => planDualScaling(s.presolved({ effort: "quick", keepsRows: true })),
    event:
      "S is too large for its eigenvalues to be checked, so a smaller one is sought with its rows as they are.",
  },
  {
    when: (s) => s.follows("dual-scaling") && wantsPrimalDual(s) && mayAfford(s, WARM_BUDGET),
    plan: planWarmStart,
    budget: WARM_BUDGET,
    event:
      "Dual scaling fell short, so the primal-dual method goes on from its y, in double-double precision.",
  },
  {
    when: (s) =>
      wantsPrimalDual(s) && s.isUnsolved && !suitsPrimalDual(s) && planColdStart(s, true).flops > 4e9,
    plan: (s) => planColdStart(s, false),
    budget: DOUBLE_BUDGET,
    event: "The tolerance was not met, so the primal-dual method takes over, in double precision.",
  },
  {
    when: (s) =>
      wantsPrimalDual(s) &&
      !(suitsPrimalDual(s) && wantsExactFeasibility(s.problem)) &&
      (s.isUnsolved || mayAfford(s, PRECISE_BUDGET)),
    plan: (s) => planColdStart(s, true),
    budget: PRECISE_BUDGET,
    event: "The tolerance was not met, so the primal-dual method takes over, in double-double precision.",
  },
  {
    when: (s) =>
      wantsPrimalDual(s) && s.incumbent?.liftingFailed === true && coldProblem(s) !== s.previous?.reduction,
    plan: (s) => planColdStart(s, true),
    budget: PRECISE_BUDGET,
    event:
      "The point on the faces could not be lifted, so the whole problem is solved, in double-double precision.",
  },
  CONFIRMATION,
];

export function budgetOf({ unsolved, optimal }: Budget, { incumbent }: Situation): number {
  return incumbent?.hasOptimum ? optimal : unsolved;
}

/** Its y is feasible only in the end, which is no use to a dual bound, and MPI's ranks cannot share its work. */
function maySplit({ context: { options, cluster }, isSteered }: Situation): boolean {
  return options.method === "auto" && !isSteered && !cluster && options.dualBound === Infinity;
}

/** Whether the first interior-point method is due. */
function startsAfresh(s: Situation): boolean {
  return !s.previous || (s.follows("splitting") && s.isAsked("auto") && s.isUnsolved);
}

/** Cones that dual scaling cannot take, or a large problem with little that is semidefinite. */
function suitsPrimalDual(s: Situation): boolean {
  const isFree = s.isAsked("primal-dual") || (s.isAsked("auto") && !s.isSteered);
  return s.hasNonsymmetricCone || (isFree && s.isMostlyVectors);
}

/** It is also what reports on a problem that presolve has solved. */
function startsWithDualScaling(s: Situation): boolean {
  return startsAfresh(s) && (!s.isAsked("primal-dual") || coldProblem(s).problem.blocks.length === 0);
}

/**
 * A y can seldom be lifted through two steps of facial reduction, and a large y not through one, though the whole
 * problem often has a modest y. A small problem can afford to find that out.
 */
function isHardToLift(s: Situation): boolean {
  const { steps, ray } = s.presolved({ effort: "quick" });
  return !ray && steps.filter((step) => "y" in step).length >= (isExpensive(s.problem) ? 1 : 2);
}

function isTooLargeToCheck({ incumbent, previous }: Situation): boolean {
  return incumbent?.hasLargeRoundoff === true && previous?.reduction?.isBalanced === true;
}

function wantsPrimalDual(s: Situation): boolean {
  if (!s.previous) return s.isAsked("primal-dual");
  const { reduction, isMatrixFree } = s.previous;
  const hasBlocks = reduction !== undefined && reduction.problem.blocks.length > 0;
  const isAllowed = (s.isAsked("auto", "primal-dual") && !isMatrixFree) || s.incumbent?.hasRoughRay === true;
  return isAllowed && hasBlocks && s.incumbent?.wantsMore === true;
}

/** A first look, which spares planning and presolving what is surely too expensive. */
function mayAfford(s: Situation, budget: Budget): boolean {
  const { reduction, factorFlops } = s.previous ?? {};
  return reduction !== undefined && leastPreciseFlops(reduction.problem, factorFlops) <= budgetOf(budget, s);
}

/** Where dual scaling has found y to a gap of 1e-5, and only X is wanting. The best X may be an early one. */
function planWarmStart({ incumbent, previous }: Situation): Plan | undefined {
  const best = incumbent?.best;
  if (!previous?.reduction || !best || "V" in best || incumbent.liftingFailed) return undefined;
  if (best.isOffFace || best.infeasibility > 0 || Math.min(previous.last.gap, best.gap, best.worstGap) > 1e-5)
    return undefined;
  return planPrimalDual(previous.reduction, {
    precise: true,
    start: { y: best.solution.y, mu: previous.last.mu },
  });
}

/** It keeps to the faces unless that is what failed, or the whole problem has already proved harmless. */
function coldProblem(s: Situation): Reduction {
  if (suitsPrimalDual(s)) return s.presolved({ effort: "cones" });
  const { liftingFailed, confinement, hasOptimum } = s.incumbent ?? {};
  return s.presolved({
    effort: "thorough",
    keepsWhole: liftingFailed || (confinement && hasOptimum) ? "both" : undefined,
  });
}

function planColdStart(s: Situation, precise: boolean): Plan {
  const start: StageSettings["start"] = suitsPrimalDual(s) ? "unit" : "far";
  return planPrimalDual(coldProblem(s), { precise, start }, s.previous?.factorFlops);
}
