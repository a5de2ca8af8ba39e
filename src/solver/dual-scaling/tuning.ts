/** The iteration's constants. Presolve scales C, b and each A_i to about unit norm, so sizes are relative. */
export const TUNING = {
  /**
   * The automatic r0, which is at most `trace`/N for blocks of total order N. A start that is too large costs an
   * iteration for each digit; one that is too small, many.
   */
  r0: { most: 100, trace: 1000 },
  /**
   * Γ, the price of r and the bound on tr X. A low price keeps the first steps near the data's own scale, and
   * it rises to the usual one while r keeps more than the share `slowInfeasibility` of itself in an iteration.
   */
  penalty: { first: 100, firstPerRow: 10, usual: 1e8 },
  slowInfeasibility: { cold: 0.2, warm: 0.9 },
  /** u, the bound on each |y_i|. It widens whenever it costs the objective more than the gap does. */
  box: { first: 1e6, usual: 1e9 },
  boxGrowth: 30,
  /** A cost below this many tolerances is left alone. */
  boxCostAllowed: 10,
  /**
   * A y_i that can grow at no cost goes out to its bound, and S loses a digit for each of its digits. The least
   * eigenvalue of S falls with its order n, so such a y_i gets this multiple of u/n.
   */
  recession: 10,
  /** It starts at this share of that bound: Newton's steps would only double it, time after time, on its way out. */
  recessionStart: 0.3,
  /** The factor by which Γ rises, and by which a bound grows that still holds back the final solution. */
  enlargement: 100,
  mostEnlargements: 3,
  /** From a given y0, r0 is at least this share of a typical eigenvalue of C, and Γ this multiple of tr X. */
  warmMargin: 1e-4,
  warmPenalty: 5,

  /**
   * The share of the distance to the boundary that each kind of step takes. Correctors follow one another with
   * an inexact Hessian, and would drive a few eigenvalues of S far too low if they went as near as the others.
   */
  fraction: { backward: 0.97, predictor: 0.8, corrector: 0.6 },
  /** μ is at least the gap over ρN. */
  rho: { usual: 5, jammed: 2 },
  greatestMuReduction: 1000,
  /** The gap aimed at is the tolerance over this. */
  overshoot: 2,
  /** With ‖P‖ below this, the point is on the path and μ can fall tenfold. */
  centred: 0.1,
  /** After this many iterations without a feasible X, the point counts as jammed. */
  missesWhenJammed: 3,
  /** A jammed point's μ rises to at most this multiple of the nearest centre's. */
  retreat: 2,
  /**
   * A point without an X backs off if its predictor is shorter than `step` and μ is within the factor `floors` of its
   * least. It goes back no more than `greatestShare` of the way.
   */
  outrun: { step: 0.01, floors: 30, greatestShare: 0.5 },

  /** While z̄ is a guess it stays this many times Nμ above the objective. */
  guessedGap: 2,

  /** Correctors take about as long as the rest of an iteration. Later ones gain less, and get half as long. */
  correctors: { fewest: 2, usual: 40, most: 120 },
  /** One iteration's correctors lower μ by at most the factor `reach`, and each by at most the share `greatestFall`. */
  pace: { reach: 20, greatestFall: 0.5, faster: 1.3, slower: 1.15, centredOnArrival: 0.7 },
  /** The last of the correctors only centre, so that the next iteration finds a feasible X. */
  centringShare: 0.15,
  /** After a corrector shorter than this, another is not worth trying. */
  shortestCorrector: 1e-4,
  /** X is formed at the latest of these points that proves accurate. */
  primalPointsKept: 4,
  /** Rounding spoils X differently at each point, so further iterations are tried before giving up. */
  extraIterations: 3,
};
