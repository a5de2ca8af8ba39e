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
import { eigenvalueRounding, type Measurement, measure, rowwiseNegativity } from "../verify/dimacs.ts";
import { type Faces, wholeCones } from "../verify/face.ts";
import { measureFactored } from "../verify/factored.ts";
import { liftX, liftY } from "../verify/lift.ts";
import { residualOnFace } from "../verify/on-face.ts";

/** A point of the user's problem, with what measuring it on the faces showed. */
export interface Measured extends Measurement, Circumstances {
  readonly solution: Solution;
  readonly faces: Faces;
  /** Whether some rows of S are far from semidefinite on their own scale, however small that is. */
  readonly breaksSmallRows: boolean;
  /** The fourth error that rounding could show to whoever checks S by its eigenvalues, and not by factoring it. */
  readonly roundoffBound: number;
  /** The error that lifting it from the faces would bring, if it is otherwise accurate. */
  readonly liftingError: number;
  /** Whether X lies off the face to which it is confined. Its errors then say nothing about its value. */
  readonly isOffFace: boolean;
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

type Point = Measured | MeasuredFactor;

/** On the faces, and whether or not X keeps to them. */
function meetsTolerances(point: Point, options: Options): boolean {
  const measuredGap = Math.max(Math.abs(point.dimacs[4]), Math.abs(point.dimacs[5]));
  return (
    Math.min(point.gap, measuredGap) <= options.gapTolerance &&
    measuredGap <= 100 * options.gapTolerance &&
    ("V" in point ? point.bound !== undefined : isSound(point, options)) &&
    worstError(point.dimacs) <= errorAllowed(options)
  );
}

function isSound({ boundCost, relativeInfeasibility, breaksSmallRows }: Measured, options: Options): boolean {
  return (
    boundCost <= errorAllowed(options) &&
    relativeInfeasibility <= options.infeasibilityTolerance &&
    !breaksSmallRows
  );
}

/** Its value is right, but it gives no accurate point of the whole problem. */
function liftingFailed(point: Point, options: Options): boolean {
  return !("V" in point) && point.liftingError > errorSought(options) && meetsTolerances(point, options);
}

function isOffFace(point: Point): boolean {
  return !("V" in point) && point.isOffFace;
}

function isOptimal(point: Point, options: Options): boolean {
  return meetsTolerances(point, options) && !isOffFace(point) && !liftingFailed(point, options);
}

/** By which points are ranked. One that cannot be lifted, or is off its face, loses to any true solution. */
function errorOf(point: Point): number {
  const doubt = "V" in point ? 0 : Math.min(NO_SOLUTION, point.isOffFace ? Infinity : point.liftingError);
  return worstError(point.dimacs) + doubt;
}

function isAccurate(point: Point, options: Options): boolean {
  return isOptimal(point, options) && errorOf(point) <= errorSought(options);
}

function roundoffOf(point: Point): number {
  return "V" in point ? 0 : point.roundoffBound;
}

/** Between two accurate points, what others will measure counts too. */
function isBetter(point: Point, rival: Point, options: Options): boolean {
  const optimal = isOptimal(point, options);
  if (optimal !== isOptimal(rival, options)) return optimal;
  return isAccurate(point, options) && isAccurate(rival, options)
    ? errorOf(point) + roundoffOf(point) < errorOf(rival) + roundoffOf(rival)
    : errorOf(point) < errorOf(rival);
}

/** The best point and the best ray that any method has offered. */
export class Incumbent implements Judge {
  best: Point | undefined;
  /** The first point offered whose y is feasible. */
  firstFeasible: Measured | undefined;
  ray: Ray | undefined;
  /** Those of the presolved problem that the present method works on. */
  faces: Faces;
  /** Faces that are known, but that the present method does not keep to. */
  confinement: Faces | undefined;
  /** Whether a point with small errors has proved to have the wrong value. */
  private wasMisled = false;
  /** The optimal b'y, once a point on the faces has shown it. */
  private value: number | undefined;
  private readonly context: RunContext;

  constructor(context: RunContext) {
    this.context = context;
    this.faces = wholeCones(context.problem);
  }

  get bestError(): number {
    return this.best ? errorOf(this.best) : Infinity;
  }

  get hasOptimum(): boolean {
    return this.best !== undefined && isOptimal(this.best, this.context.options);
  }

  get liftingFailed(): boolean {
    return this.best !== undefined && liftingFailed(this.best, this.context.options);
  }

  get hasLargeRoundoff(): boolean {
    return (
      this.best !== undefined &&
      this.isSatisfied &&
      !this.hasRay &&
      roundoffOf(this.best) > errorSought(this.context.options)
    );
  }

  get hasRay(): boolean {
    return this.isCertified("sure");
  }

  /** A point that cannot be lifted, or is off its face, is the best that its own method can do, but not the next. */
  get isConclusive(): boolean {
    const { best } = this;
    const isOwn = best !== undefined && !("V" in best) && best.faces === this.faces;
    return this.hasRay || this.hasOptimum || (isOwn && meetsTolerances(best, this.context.options));
  }

  get isSatisfied(): boolean {
    return this.hasRay || (this.best !== undefined && isAccurate(this.best, this.context.options));
  }

  /** Whether yet another method could add anything. */
  get wantsMore(): boolean {
    return !this.isSatisfied && !this.isCertified("last") && !this.wasMisled;
  }

  isCertified(standard: keyof typeof CERTIFICATE_ERROR): boolean {
    return this.ray !== undefined && this.ray.error <= CERTIFICATE_ERROR[standard];
  }

  offer({ y, X, ...circumstances }: Candidate): void {
    const { faces, confinement } = this;
    const { engine, problem, options, timings } = this.context;
    const point = timings.measure("verifying", (): Measured => {
      const weights = slackWeights(y);
      const solution = { y, X, S: problem.blocks.map((block) => combineMatrices(block, weights)) };
      const measurement = measure(engine, problem, solution, true, faces);
      const negativity = measurement.dimacs[3];
      const mayHide = negativity > 0 && negativity <= errorAllowed(options);
      const breaksSmallRows = mayHide && rowwiseNegativity(engine, problem, solution, faces) > BROKEN_ROWS;
      const error = worstError(measurement.dimacs);
      const liftingError =
        error > NO_SOLUTION
          ? 0
          : Math.max(liftX(engine, problem, faces, X).rounding, liftY(engine, problem, faces, y).rounding);
      const isOffFace =
        confinement !== undefined &&
        residualOnFace(problem, confinement, X) > Math.max(errorAllowed(options), 10 * error);
      const roundoffBound = eigenvalueRounding(problem, solution.S);
      return {
        ...circumstances,
        ...measurement,
        solution,
        faces,
        breaksSmallRows,
        roundoffBound,
        liftingError,
        isOffFace,
      };
    });
    if (point.infeasibility === 0) this.firstFeasible ??= point;
    this.consider(point);
  }

  offerFactored(candidate: FactoredCandidate): void {
    const { problem, timings } = this.context;
    const measurement = timings.measure("verifying", () =>
      measureFactored(problem, candidate.y, candidate.V),
    );
    this.consider({ ...candidate, ...measurement });
  }

  offerRayY(y: Vector): void {
    const { engine, problem } = this.context;
    this.keep(primalInfeasibility(engine, problem, this.faces.ofX, y));
  }

  offerRayX(X: BlockMatrix): void {
    const { engine, problem } = this.context;
    this.keep(dualInfeasibility(engine, problem, this.faces.ofS, X));
  }

  /** On the faces: lifting the point may yet lower it. */
  status(ending: Ending): Status {
    if ((this.hasOptimum || this.liftingFailed) && !this.hasRay) return "optimal";
    if (this.ray && this.isCertified(isInterruption(ending) ? "sure" : "last")) return this.ray.status;
    if (isInterruption(ending)) return ending;
    if (this.best && isOffFace(this.best)) return "small-steps";
    // Under a loose tolerance, a point that lacks only its proof has not stalled.
    const isUnproved = ending === "converged" && this.best !== undefined && "V" in this.best;
    const isNear = this.best !== undefined && worstError(this.best.dimacs) <= NO_SOLUTION;
    return isUnproved || isNear ? "reduced-accuracy" : "small-steps";
  }

  private consider(offered: Point): void {
    const { options } = this.context;
    if (this.value === undefined && liftingFailed(offered, options)) {
      this.value = offered.dualObjective;
      this.best = this.best && this.checkedAgainstValue(this.best);
    }
    const point = this.checkedAgainstValue(offered);
    if (point && (!this.best || isBetter(point, this.best, options))) this.best = point;
  }

  /** Once the value is known, a point is believed if it has that value, on the face or off it, and else dropped. */
  private checkedAgainstValue(point: Point): Point | undefined {
    if (this.value === undefined) return point;
    const error = worstError(point.dimacs);
    const drift = Math.abs(point.dualObjective - this.value) / (1 + 2 * Math.abs(this.value));
    if (error > NO_SOLUTION && !meetsTolerances(point, this.context.options)) return undefined;
    if (drift <= errorAllowed(this.context.options)) return { ...point, isOffFace: false };
    this.wasMisled ||= drift > 10 * error;
    return undefined;
  }

  private keep(certificate: Certificate | undefined): void {
    if (certificate && certificate.error < (this.ray?.error ?? Infinity))
      this.ray = { ...certificate, faces: this.faces };
  }
}
