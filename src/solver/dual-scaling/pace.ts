import { TUNING } from "./tuning.ts";

/** How fast μ falls during one iteration's correctors. */
export class Pace {
  /** The share by which μ falls to put the next centre about one unit further on, in the local norm. */
  private readonly unit: number;
  private readonly floor: number;
  /** Beyond this the factor of H is too stale to tell where the path is, and the correctors only centre. */
  private readonly reach: number;
  private readonly mayFall: boolean;
  private units = 1;
  private hasArrived = false;

  constructor(degree: number, mu: number, floor: number, mayFall: boolean) {
    this.unit = 1 / Math.sqrt(degree);
    this.floor = floor;
    this.reach = mu / TUNING.pace.reach;
    this.mayFall = mayFall;
  }

  /** The next corrector's μ, from the last one's and that of the nearest centre. */
  next(mu: number, nearest: number): number {
    this.hasArrived = mu <= this.reach;
    if (!this.mayFall || this.hasArrived) return mu;
    const fall = Math.max(this.unit, Math.min(TUNING.pace.greatestFall, this.units * this.unit));
    return Math.max(this.floor, Math.min(mu, nearest) / (1 + fall));
  }

  isWorthStep(norm: number): boolean {
    return norm > (this.hasArrived ? TUNING.pace.centredOnArrival : TUNING.centred);
  }

  /** Where the path is nearly straight, whole steps succeed, and each can cover many units. */
  observe(length: number): void {
    const { faster, slower } = TUNING.pace;
    this.units = length > 0.9 ? this.units * faster : Math.max(1, this.units / slower);
  }
}
