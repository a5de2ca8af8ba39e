const env = (name: string, value: number): number => Number(globalThis.process?.env[name] ?? value);
/** The iteration's constants. Presolve scales C, b and each A_i to about unit norm, so sizes are relative. */
export const TUNING = {
  /** Γ, the bound on tr X, and u, the bound on each |y_i|. Both are enlarged when they bind. */
  penalty: env("PEN", 1e8),
  box: env("BOX", 1e7),
  enlargement: 100,
  mostEnlargements: 3,
  /** The bound on a y_i that can grow without changing the objective: S loses a digit for each of its digits. */
  recessionBox: env("RBOX", 1e4),
  /** From a given y0, r0 is this share of a typical eigenvalue of C at least, and Γ this multiple of tr X. */
  warmMargin: env("WM", 1e-2),
  warmPenalty: env("WP", 3),
  /** The share of the distance to the boundary that a step takes, and that the search for a lower μ takes. */
  forwardFraction: env("FF", 0.95),
  backwardFraction: env("BF", 0.97),
  /** ρ: μ is at least the gap over ρN. */
  rho: env("RHO", 3),
  tighten: env("TIGHT", 1),
  greatestMuReduction: 1000,
  /** With ‖P‖ below this, the point is on the path and μ can fall tenfold. */
  centred: 0.1,
  /** The fall in potential that the theory guarantees for a step away from the path. */
  potentialDecrease: 0.05,
  mostBacktracks: 12,
  /** The time spent on correctors, relative to the rest of an iteration. */
  correctorShare: env("CS", 1),
  mostCorrectors: env("MC", 12),
  /** X is formed at the latest of these that proves accurate. */
  primalPointsKept: 4,
};
