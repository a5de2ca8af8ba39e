import type { DualScaling } from "./iteration.ts";

/** A step shorter than this in the local norm changes nothing that matters. */
const SHORT_STEP = 0.05;
const MOST_SHORT_STEPS = 3;

/** The gap should fall by a tenth at least once in this many iterations that the trust radius leaves alone. */
const PATIENCE = 20;

/** Notices an iteration that has stopped getting anywhere. */
export class StallWatch {
  private shortSteps = 0;
  private idle = 0;
  private bestGap = Infinity;

  get hasStalled(): boolean {
    return this.shortSteps >= MOST_SHORT_STEPS || this.idle >= PATIENCE;
  }

  observe({ step, centrality, search, gap }: DualScaling, stepTolerance: number): void {
    const length = step * centrality;
    if (length > 0.99 * search.trustRadius) return;
    this.shortSteps = step < stepTolerance && length < SHORT_STEP ? this.shortSteps + 1 : 0;
    this.idle = gap < 0.9 * this.bestGap ? 0 : this.idle + 1;
    if (this.idle === 0) this.bestGap = gap;
  }
}
