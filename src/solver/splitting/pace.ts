// Whether the method is worth going on with. Where it suits a problem it converges linearly, so the rate over the later
// half of its steps says how many remain.

/** The rate is first judged after this many steps, as far as that lies between these shares of the budget. */
const PATIENCE = { steps: 150, least: 0.03, most: 0.1 };

/** Rates slow down, so the steps that remain are counted this many times over. */
const CAUTION = 2;

/** Whatever the budget, it stops once the later half of at least this many steps has not lowered the distance by this factor. */
const STALL = { steps: 2000, factor: 1.2 };

/** At these steps the iteration limit is near. It then makes way for any method that would take less than this budget. */
const LAST_CHANCE = { steps: 15_000, budget: 300_000 };

export class Pace {
  private readonly budget: number;
  private readonly history: { readonly steps: number; readonly distance: number }[] = [];
  private tolerance = 0;

  /** The budget is the number of steps in which another method would solve the problem. */
  constructor(budget: number) {
    this.budget = budget;
  }

  /** `distance` is the factor by which the errors must yet fall, to a tolerance that the user may change. */
  observe(steps: number, distance: number, tolerance: number): void {
    if (tolerance !== this.tolerance) this.history.length = 0;
    this.tolerance = tolerance;
    this.history.push({ steps, distance: Math.min(distance, this.history.at(-1)?.distance ?? Infinity) });
  }

  get isTooSlow(): boolean {
    const { history, budget } = this;
    const now = history.at(-1);
    const then = now && history.findLast(({ steps }) => 2 * steps <= now.steps);
    if (!now || !then) return false;
    const gained = then.distance / now.distance;
    if (now.steps >= STALL.steps && !(gained > STALL.factor)) return true;
    if (now.steps >= LAST_CHANCE.steps) return budget < LAST_CHANCE.budget;
    const patience = Math.max(PATIENCE.least * budget, Math.min(PATIENCE.steps, PATIENCE.most * budget));
    if (now.steps < patience) return false;
    const remaining = ((now.steps - then.steps) * Math.log(Math.max(2, now.distance))) / Math.log(gained);
    return !(CAUTION * remaining < budget);
  }
}
