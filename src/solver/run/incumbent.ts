import type { Vector } from "../../linalg/vector.ts";
import type { BlockMatrix } from "../../problem/problem.ts";
import {
  type Candidate,
  type Ending,
  type FactoredCandidate,
  isInterruption,
  type Judge,
  type RunContext,
} from "../method.ts";
import { errorAllowed, errorSought } from "../options.ts";
import { NO_SOLUTION, type Status } from "../result.ts";
import {
  type Certificate,
  dualInfeasibility,
  isBetterCertificate,
  primalInfeasibility,
} from "../verify/certificates.ts";
import { type Faces, wholeCones } from "../verify/face.ts";
import { measureFactored } from "../verify/factored.ts";
import {
  assess,
  byDimacs,
  errorOf,
  isAccurate,
  isBetter,
  isFeasibleToRounding,
  isOffFace,
  isOptimal,
  liftingFailed,
  type Measured,
  meetsTolerances,
  type Point,
  roundoffOf,
  wantsExactFeasibility,
} from "./assessment.ts";

/** A ray on the faces. */
export interface Ray extends Certificate {
  readonly faces: Faces;
}

/** A ray that is no proof, but leaves less than this of its terms, is a reason to go on, and worth telling. */
const ROUGH_RAY = 1e-8;

/** Beside a ray this close, a point can be feasible only thanks to the last few digits of the data. */
const CLOSE_RAY = 1e-11;

/** The best point and the best ray that any method has offered. */
export class Incumbent implements Judge {
  readonly wantsExactFeasibility: boolean;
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
  /** An optimal point that has been set aside while the problem on its face is solved. */
  private doubted: Measured | undefined;
  /** The optimal b'y, once a point on the faces has shown it. */
  private value: number | undefined;
  private readonly context: RunContext;

  constructor(context: RunContext) {
    const { problem } = context;
    this.context = context;
    this.faces = wholeCones(problem);
    this.wantsExactFeasibility = wantsExactFeasibility(problem);
  }

  get bestError(): number {
    return this.best ? errorOf(this.best, this.context.options) : Infinity;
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
    return this.ray?.isProof === true;
  }

  get hasRoughRay(): boolean {
    return this.roughRay !== undefined;
  }

  get roughRay(): Ray | undefined {
    return this.ray && !this.ray.isProof && this.ray.againstTerms <= ROUGH_RAY ? this.ray : undefined;
  }

  /** A point that cannot be lifted, or is off its face, is the best that its own method can do, but not the next. */
  get isConclusive(): boolean {
    const { best } = this;
    const isOwn = best !== undefined && !("V" in best) && best.faces === this.faces;
    return this.hasRay || this.hasOptimum || (isOwn && meetsTolerances(best, this.context.options));
  }

  get isSatisfied(): boolean {
    const { best } = this;
    if (this.hasRay || !best) return this.hasRay;
    const isExactEnough = !this.wantsExactFeasibility || "V" in best || isFeasibleToRounding(best);
    return isExactEnough && isAccurate(best, this.context.options);
  }

  /** Whether yet another method could add anything. */
  get wantsMore(): boolean {
    return !this.isSatisfied && !this.wasMisled;
  }

  /** Whether only exactness is in doubt, and not the last digits of the gap. */
  get wantsConfirmation(): boolean {
    const { best, context } = this;
    const isInexact = this.wantsExactFeasibility && context.options.method !== "dual-scaling";
    return (
      this.wantsMore &&
      ((this.roughRay !== undefined && !this.hasOptimum) ||
        (isInexact && !(best && this.hasOptimum && isFeasibleToRounding(best))))
    );
  }

  /** Whether the best point is near enough to its face to be optimal, but not so near as to need no check. */
  get isBarelyOnFace(): boolean {
    const { best } = this;
    return best !== undefined && !("V" in best) && best.isBarelyOnFace && !best.isOffFace;
  }

  /** Sets such a point aside, so that the next method does not rest on it. */
  doubt(): void {
    if (!this.best || "V" in this.best || !this.isBarelyOnFace) return;
    this.doubted = this.best;
    this.best = { ...this.best, isOffFace: true };
  }

  /** Takes it back, unless something better has been found. */
  settle(): void {
    if (this.doubted && this.value === undefined && !this.hasOptimum) this.best = this.doubted;
  }

  offer(candidate: Candidate): void {
    const { context, faces, confinement } = this;
    const point = context.timings.measure("verifying", () => assess(context, candidate, faces, confinement));
    if (point.infeasibility === 0) this.firstFeasible ??= point;
    this.consider(point);
  }

  offerFactored(candidate: FactoredCandidate): void {
    const { problem, timings } = this.context;
    const measurement = timings.measure("verifying", () =>
      measureFactored(problem, candidate.y, candidate.V),
    );
    this.consider({ ...candidate, ...byDimacs(measurement) });
  }

  offerRayY(y: Vector, isSharp = false): void {
    const { engine, problem } = this.context;
    this.keep(primalInfeasibility(engine, problem, this.faces.ofX, y, isSharp));
  }

  offerRayX(X: BlockMatrix, isSharp = false): void {
    const { engine, problem } = this.context;
    this.keep(dualInfeasibility(engine, problem, this.faces.ofS, X, isSharp));
  }

  /** On the faces: lifting the point may yet lower it. */
  status(ending: Ending): Status {
    if (this.ray?.isProof) return this.ray.status;
    // A rough ray casts doubt on a point, unless that is the more exact of the two.
    const { best, roughRay } = this;
    const isContested =
      this.wantsExactFeasibility &&
      best &&
      roughRay &&
      (roughRay.againstTerms <= CLOSE_RAY || !isFeasibleToRounding(best));
    if ((this.hasOptimum || this.liftingFailed) && !isContested) return "optimal";
    if (isInterruption(ending)) return ending;
    if (this.best && isOffFace(this.best)) return "small-steps";
    // Under a loose tolerance, a point that lacks only its proof has not stalled.
    const isUnproved = ending === "converged" && this.best !== undefined && "V" in this.best;
    const isNear = this.best !== undefined && this.best.worst <= NO_SOLUTION;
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
    const error = point.worst;
    const drift = Math.abs(point.dualObjective - this.value) / (1 + 2 * Math.abs(this.value));
    if (error > NO_SOLUTION && !meetsTolerances(point, this.context.options)) return undefined;
    if (drift <= errorAllowed(this.context.options))
      return { ...point, isOffFace: false, isBarelyOnFace: false };
    this.wasMisled ||= drift > 10 * error;
    return undefined;
  }

  private keep(certificate: Certificate | undefined): void {
    if (certificate && isBetterCertificate(certificate, this.ray))
      this.ray = { ...certificate, faces: this.faces };
  }
}
