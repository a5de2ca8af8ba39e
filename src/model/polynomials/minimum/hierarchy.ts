// The global minimum of a polynomial: the degree is raised until a feasible point attains the relaxation's bound.

import type { ConicAnswer } from "../../../conic/lower.ts";
import type { Outcome } from "../../../conic/outcome.ts";
import type { Vector } from "../../../linalg/vector.ts";
import { Fault } from "../../errors.ts";
import { metered } from "../../limits.ts";
import type { Solving } from "../../solving.ts";
import { toDense } from "../../values/entries.ts";
import { ascending } from "../algebra/monomial.ts";
import { ONE, rounded, toNumber } from "../algebra/rational.ts";
import { boxOf, type Scaling } from "../squares/scaling.ts";
import { type Candidate, descentRay, improved, randomPoints } from "./candidates.ts";
import { atomsOf, samplesOf } from "./moments.ts";
import { hasRegion, type Minimisation, Relaxation } from "./relaxation.ts";

/** A point attains a bound if it is within this share of it. */
const TOLERANCE = 1e-6;
const MOST_RAISES = 4;
/** The degree is not raised to a program with more equations, which would take minutes. */
const MOST_EQUATIONS = 4000;
const RANK_TOLERANCES = [1e-2, 1e-5];

export interface Bound {
  readonly value: number;
  readonly relaxation: Relaxation;
  /** The relaxation's unknowns. */
  readonly point: Float64Array;
}

export interface Minimum {
  readonly outcome: Outcome;
  /** The best that the solver found optimal, unless a point has refuted it. */
  readonly bound?: Bound;
  /** The best feasible point, and any that are as good. */
  readonly best: readonly Candidate[];
  /** Where the outcome is "unbounded". */
  readonly ray?: Vector;
  /** Of the last relaxation. */
  readonly degree: number;
}

/** `solve` gives nothing once the user has stopped the work. */
export function* minimumOf(
  problem: Minimisation,
  first: Relaxation,
  firstAnswer: ConicAnswer,
  solve: (relaxation: Relaxation) => Solving<ConicAnswer | undefined>,
): Solving<Minimum> {
  const search = new Search(problem, Math.min(toNumber(first.unit), 1));
  let [relaxation, answer, raises] = [first, firstAnswer, 0];
  for (let isCentred = false; ; ) {
    // Identities for every t amount to −1 ≥ 0 on the region, so it is empty.
    if (answer.outcome === "unbounded" && hasRegion(problem) && search.candidates.length === 0)
      return { outcome: "infeasible", best: [], degree: relaxation.identity.claim.degree };
    const minimum = search.after(relaxation, answer);
    if (minimum.outcome !== "unknown") return minimum;
    // Far from the origin or at a small scale, digits are lost. One more try around the best point may be enough.
    const centred = !isCentred && search.centredScaling(relaxation);
    if (centred) isCentred = true;
    else raises++;
    const next =
      raises <= MOST_RAISES &&
      affordable(search.withCeiling(), raises, centred || relaxation.identity.scaling);
    if (!next) return minimum;
    const higher = yield* solve(next);
    if (!higher) return minimum;
    [relaxation, answer] = [next, higher];
  }
}

function affordable(problem: Minimisation, raises: number, scaling: Scaling): Relaxation | undefined {
  try {
    const relaxation = metered(() => new Relaxation(problem, raises, scaling, true));
    return relaxation.identity.monomials.length <= MOST_EQUATIONS ? relaxation : undefined;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
  }
}

class Search {
  candidates: Candidate[] = [];
  private readonly bounds: Bound[] = [];
  private readonly problem: Minimisation;
  /** What a gap is small against, if the minimum is smaller. */
  private readonly unit: number;

  constructor(problem: Minimisation, unit: number) {
    this.problem = problem;
    this.unit = unit;
  }

  after(relaxation: Relaxation, answer: ConicAnswer): Minimum {
    const { scaling, claim } = relaxation.identity;
    const { degree } = claim;
    if (answer.outcome === "optimal") {
      const point = relaxation.pointOf(answer);
      this.bounds.push({ value: toDense(relaxation.bound, point)[0], relaxation, point });
    }
    this.candidates = improved(this.problem, scaling, this.starts(relaxation, answer), this.candidates);
    const [{ value = Infinity, point = undefined } = {}] = this.candidates;
    const tolerance = TOLERANCE * Math.max(point ? Math.abs(value) : 0, this.unit);
    const best = this.candidates.filter((each) => each.value <= value + tolerance);
    const bound = this.bounds
      .filter((each) => each.value <= value + tolerance)
      .sort((a, b) => b.value - a.value)[0];
    // The solver may pass over a leading term that is negative but tiny, so a ray is looked for even with a bound.
    const ray = descentRay(this.problem, point);
    if (ray) return { outcome: "unbounded", best: [], ray, degree };
    return {
      outcome: bound && value - bound.value <= tolerance ? "optimal" : "unknown",
      bound,
      best,
      degree,
    };
  }

  private starts(relaxation: Relaxation, answer: ConicAnswer): Vector[] {
    const { x } = this.problem;
    const blind = [...randomPoints(x.length, 6, 1), ...randomPoints(x.length, 2, 10)];
    if (answer.objective === null) return blind;
    const moments = relaxation.momentsOf(answer);
    const basis = [...new Set(relaxation.identity.grams.flatMap((gram) => gram.basis))].sort(ascending);
    const atoms = RANK_TOLERANCES.flatMap((tolerance) => atomsOf(moments, basis, x, tolerance));
    return [...atoms, ...samplesOf(moments, x, 16), ...blind];
  }

  withCeiling(): Minimisation {
    const { problem, candidates } = this;
    const bounded = [...boxOf(problem).values()].filter(([low, high]) => high - low < Infinity);
    if (!hasRegion(problem) || bounded.length === problem.x.length || candidates.length === 0) return problem;
    const { value } = candidates[0];
    const room = Math.max(Math.abs(value) / 4, this.unit);
    return { ...problem, ceiling: rounded(value + room, 1 - Math.floor(Math.log10(room))) };
  }

  /** A scaling with the best point at its centre, where that promises more than a higher degree does. */
  centredScaling({ identity: { scaling }, unit }: Relaxation): Scaling | undefined {
    const { point, value } = this.candidates[0] ?? {};
    if (!point) return undefined;
    const isClose = this.bounds.some(
      (bound) => Math.abs(value - bound.value) < 1e-5 * Math.max(toNumber(unit), this.unit),
    );
    const moved = this.problem.x.flatMap((index, i) => {
      const radius = scaling.get(index)?.radius ?? ONE;
      const centre = rounded(point[i], 2 - Math.floor(Math.log10(toNumber(radius))));
      return isClose || (!scaling.has(index) && Math.abs(point[i]) > 3)
        ? [[index, { centre, radius }] as const]
        : [];
    });
    return moved.length > 0 ? new Map([...scaling, ...moved]) : undefined;
  }
}
