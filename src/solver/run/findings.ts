import type { Vector } from "../../linalg/vector.ts";
import type { BlockMatrix, Solution } from "../../problem/problem.ts";
import { combineMatrices, slackWeights } from "../data.ts";
import {
  type Candidate,
  type Circumstances,
  type Ending,
  type FactoredCandidate,
  isInterruption,
  type Judge,
  type RunContext,
} from "../method.ts";
import { errorAllowed, errorSought, type Options } from "../options.ts";
import { NO_SOLUTION, type Status, worstError } from "../result.ts";
import { type Certificate, dualInfeasibility, primalInfeasibility } from "../verify/certificates.ts";
import { type Measurement, measure, rowwiseNegativity } from "../verify/dimacs.ts";
import type { Faces } from "../verify/face.ts";
import { measureFactored } from "../verify/factored.ts";
import { liftX } from "../verify/lift.ts";

/** A point of the user's problem, with what measuring it on the faces showed. */
export interface Measured extends Measurement, Circumstances {
  readonly solution: Solution;
  readonly faces: Faces;
  /** Whether some rows of S are far from semidefinite on their own scale, however small that is. */
  readonly breaksSmallRows: boolean;
  /** Whether X cannot be lifted from its face. A method that keeps X whole may still find one. */
  readonly isStranded: boolean;
}

export interface MeasuredFactor extends Measurement, FactoredCandidate {}

/** A ray on the faces. */
export interface Ray extends Certificate {
  readonly faces: Faces;
}

/** A ray this exact is taken at once. A rougher one only when further work has not refuted it. */
export const CERTIFICATE_ERROR = { sure: 1e-11, last: 1e-8 };

/** The negativity of S, relative to the rows' own terms, that no tolerance excuses. */
const BROKEN_ROWS = 1e-2;

function isOptimal(point: Measured | MeasuredFactor, options: Options): boolean {
  const measuredGap = Math.max(Math.abs(point.dimacs[4]), Math.abs(point.dimacs[5]));
  return (
    Math.min(point.gap, measuredGap) <= options.gapTolerance &&
    measuredGap <= 100 * options.gapTolerance &&
    ("V" in point ? point.bound !== undefined : isSound(point, options)) &&
    worstError(point.dimacs) <= errorAllowed(options)
  );
}

function isSound(
  { leak, relativeInfeasibility, breaksSmallRows, isStranded }: Measured,
  options: Options,
): boolean {
  return (
    leak <= errorAllowed(options) &&
    relativeInfeasibility <= options.infeasibilityTolerance &&
    !breaksSmallRows &&
    !isStranded
  );
}

/** Keeps the best of all that the methods have found. */
export class Findings implements Judge {
  best: Measured | MeasuredFactor | undefined;
  ray: Ray | undefined;
  /** Those of the presolved problem that the present method works on. */
  faces: Faces;
  private readonly context: RunContext;

  constructor(context: RunContext, faces: Faces) {
    this.context = context;
    this.faces = faces;
  }

  get bestError(): number {
    return this.best ? worstError(this.best.dimacs) : Infinity;
  }

  get hasOptimum(): boolean {
    return this.best !== undefined && isOptimal(this.best, this.context.options);
  }

  get isStranded(): boolean {
    return this.best !== undefined && !("V" in this.best) && this.best.isStranded;
  }

  get hasRay(): boolean {
    return this.isCertified("sure");
  }

  get isConclusive(): boolean {
    return this.hasOptimum || this.hasRay;
  }

  get isSatisfied(): boolean {
    return this.hasRay || (this.hasOptimum && this.bestError <= errorSought(this.context.options));
  }

  isCertified(standard: keyof typeof CERTIFICATE_ERROR): boolean {
    return this.ray !== undefined && this.ray.error <= CERTIFICATE_ERROR[standard];
  }

  offer({ y, X, ...circumstances }: Candidate): void {
    const { faces } = this;
    const { engine, problem, options, timings } = this.context;
    const point = timings.measure("verifying", (): Measured => {
      const weights = slackWeights(y);
      const solution = { y, X, S: problem.blocks.map((block) => combineMatrices(block, weights)) };
      const measurement = measure(engine, problem, solution, true, faces);
      const negativity = measurement.dimacs[3];
      const mayHide = negativity > 0 && negativity <= errorAllowed(options);
      const breaksSmallRows = mayHide && rowwiseNegativity(engine, problem, solution, faces) > BROKEN_ROWS;
      const isStranded =
        worstError(measurement.dimacs) <= errorAllowed(options) &&
        liftX(engine, problem, faces, X).rounding > errorSought(options);
      return { ...circumstances, ...measurement, solution, faces, breaksSmallRows, isStranded };
    });
    if (this.isBetter(point)) this.best = point;
  }

  offerFactored(candidate: FactoredCandidate): void {
    const { problem, timings } = this.context;
    const measurement = timings.measure("verifying", () =>
      measureFactored(problem, candidate.y, candidate.V),
    );
    const point = { ...candidate, ...measurement };
    if (this.isBetter(point)) this.best = point;
  }

  offerRayY(y: Vector): void {
    const { engine, problem } = this.context;
    this.keep(primalInfeasibility(engine, problem, this.faces.ofX, y));
  }

  offerRayX(X: BlockMatrix): void {
    const { engine, problem } = this.context;
    this.keep(dualInfeasibility(engine, problem, this.faces.ofS, X));
  }

  status(ending: Ending): Status {
    if (this.hasOptimum && !this.hasRay) return "optimal";
    if (this.ray && this.isCertified(isInterruption(ending) ? "sure" : "last")) return this.ray.status;
    if (isInterruption(ending)) return ending;
    // Under a loose tolerance, a point that lacks only its proof has not stalled.
    const isUnproved = ending === "converged" && this.best !== undefined && "V" in this.best;
    return isUnproved || this.bestError <= NO_SOLUTION ? "reduced-accuracy" : "small-steps";
  }

  private isBetter(point: Measured | MeasuredFactor): boolean {
    const { best } = this;
    const { options } = this.context;
    if (!best) return true;
    // A stranded point has the true value, from which small errors off the face can lead far away.
    const drift = Math.abs(point.dualObjective - best.dualObjective) / (1 + 2 * Math.abs(best.dualObjective));
    if (this.isStranded && drift > errorAllowed(options)) return false;
    const optimal = isOptimal(point, options);
    return optimal === this.hasOptimum ? worstError(point.dimacs) < this.bestError : optimal;
  }

  private keep(certificate: Certificate | undefined): void {
    if (certificate && certificate.error < (this.ray?.error ?? Infinity))
      this.ray = { ...certificate, faces: this.faces };
  }
}

export { errorAllowed };
