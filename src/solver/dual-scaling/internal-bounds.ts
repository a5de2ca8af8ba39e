import type { DualScaling } from "./iteration.ts";
import { TUNING } from "./tuning.ts";

/** Keeps the solver's own bounds, Γ on tr X and u on y, from deciding the answer. */
export class InternalBounds {
  private readonly method: DualScaling;
  private readonly slowInfeasibility: number;
  private box = TUNING.box.first;
  private enlargements = 0;

  constructor(method: DualScaling, isWarm: boolean) {
    this.slowInfeasibility = TUNING.slowInfeasibility[isWarm ? "warm" : "cold"];
    this.method = method;
  }

  /** On the central path a bound that does not bind costs about μ, and the gap is Nμ. */
  get penaltyBinds(): boolean {
    const { penalty, r, gap } = this.method;
    return penalty * r > 2 * gap;
  }

  get boxBinds(): boolean {
    return this.boxCost > 2 * this.method.gap;
  }

  get cost(): number {
    return this.method.penalty * this.method.r + this.boxCost;
  }

  boxCostsMoreThan(negligible: number): boolean {
    return this.boxBinds && this.boxCost > TUNING.boxCostAllowed * negligible;
  }

  /** Called after each iteration, with r as it was before. True if a bound has moved. */
  followIteration(previousR: number, negligible: number): boolean {
    const { method } = this;
    const raise = method.r > this.slowInfeasibility * previousR && method.penalty < TUNING.penalty.usual;
    const widen = method.isBounded && this.boxCostsMoreThan(negligible) && this.box < TUNING.box.usual;
    if (widen) this.widen(TUNING.boxGrowth);
    if (raise) method.raisePenalty(TUNING.enlargement);
    return raise || widen;
  }

  /** Moves whichever bound holds the final solution back, and says so. Undefined if none does. */
  enlarge(): string | undefined {
    const { boxBinds, penaltyBinds } = this;
    if (!(boxBinds || penaltyBinds) || this.enlargements++ >= TUNING.mostEnlargements) return undefined;
    if (boxBinds) this.widen(TUNING.enlargement);
    if (penaltyBinds) this.method.raisePenalty(TUNING.enlargement);
    const bounds = [boxBinds && "y", penaltyBinds && "the trace of X"].filter(Boolean).join(" and on ");
    return `The internal bound on ${bounds} was reached, and is now ${TUNING.enlargement} times larger.`;
  }

  private get boxCost(): number {
    return this.method.primalPoints.at(-1)?.boxCost ?? 0;
  }

  /** The objective gains the cost itself if it is converging in u, and `factor` times that if it is unbounded. */
  private widen(factor: number): void {
    this.method.widenBox(factor, Math.sqrt(factor) * this.boxCost);
    this.box *= factor;
  }
}
