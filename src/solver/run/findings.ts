import type { Vector } from "../../linalg/vector.ts";
import type { Solution } from "../../problem/problem.ts";
import type { Options } from "../options.ts";
import { type Status, worstError } from "../result.ts";
import type { Certificate } from "../verify/certificates.ts";
import type { Measurement } from "../verify/dimacs.ts";

/** Why the iteration stopped. What was achieved is measured afterwards. */
export type Ending = "converged" | "small-steps" | "breakdown" | Interruption;

export type Interruption = "iteration-limit" | "time-limit" | "dual-bound" | "stopped";

export function isInterruption(ending: Ending): ending is Interruption {
  return ending !== "converged" && ending !== "small-steps" && ending !== "breakdown";
}

/** A point of the user's problem, with what measuring it showed. */
export interface Outcome extends Measurement {
  readonly solution: Solution;
  /** The iteration's own relative gap there, if it had an upper bound. */
  readonly gap: number;
  /** r, in the user's units and relative to C. */
  readonly infeasibility: number;
  readonly relativeInfeasibility: number;
  /** What the solver's own bounds cost the objective, relative to it. Small data do not make this small. */
  readonly leak: number;
  /** Whether its attempt ran its course. Until then, a positive r or a large y says nothing about the problem. */
  readonly isSettled: boolean;
  /** Whether y pressed against the box. */
  readonly boxBinds: boolean;
  /** Feasible y from further inside the cone, the nearest first, for when S is too singular to prove anything. */
  readonly interiorPoints: readonly Vector[];
}

/** A certificate this exact is taken at once. A rougher one only when larger bounds have not refuted it. */
const CERTIFICATE_ERROR = { sure: 1e-11, last: 1e-8 };

/** A run that stalls within this error has reduced accuracy; one that stalls further out took small steps. */
const NEAR_OPTIMAL = 1e-3;

/** The tolerance is for the iteration's own gap. The errors measured afterwards may be this much larger. */
const ERROR_FACTOR = 100;

/** The largest DIMACS error of an optimal result. */
export function errorAllowed({ gapTolerance }: Options): number {
  return Math.max(ERROR_FACTOR * gapTolerance, 1e-8);
}

function isOptimal(outcome: Outcome, options: Options): boolean {
  const measuredGap = Math.max(Math.abs(outcome.dimacs[4]), Math.abs(outcome.dimacs[5]));
  return (
    Math.min(outcome.gap, measuredGap) <= options.gapTolerance &&
    measuredGap <= ERROR_FACTOR * options.gapTolerance &&
    outcome.leak <= errorAllowed(options) &&
    outcome.relativeInfeasibility <= options.infeasibilityTolerance &&
    worstError(outcome.dimacs) <= errorAllowed(options)
  );
}

/** Keeps the best of all that the attempts have found. */
export class Findings {
  best: Outcome | undefined;
  certificate: Certificate | undefined;
  private readonly options: () => Options;

  constructor(options: () => Options) {
    this.options = options;
  }

  get hasOptimum(): boolean {
    return this.best !== undefined && isOptimal(this.best, this.options());
  }

  get isConclusive(): boolean {
    return this.hasOptimum || this.isCertified("sure");
  }

  isCertified(standard: keyof typeof CERTIFICATE_ERROR): boolean {
    return this.certificate !== undefined && this.certificate.error <= CERTIFICATE_ERROR[standard];
  }

  offer(outcome: Outcome): void {
    const { best } = this;
    const optimal = isOptimal(outcome, this.options());
    if (
      !best ||
      (optimal === this.hasOptimum ? worstError(outcome.dimacs) < worstError(best.dimacs) : optimal)
    ) {
      this.best = outcome;
    }
  }

  offerCertificate(certificate: Certificate | undefined): void {
    if (certificate && certificate.error < (this.certificate?.error ?? Infinity))
      this.certificate = certificate;
  }

  status(ending: Ending): Status {
    if (this.hasOptimum && !this.isCertified("sure")) return "optimal";
    if (this.certificate && this.isCertified(isInterruption(ending) ? "sure" : "last"))
      return this.certificate.status;
    if (isInterruption(ending)) return ending;
    const near = this.best !== undefined && worstError(this.best.dimacs) <= NEAR_OPTIMAL;
    return ending === "small-steps" && !near ? "small-steps" : "reduced-accuracy";
  }
}
