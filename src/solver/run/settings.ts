import type { Options } from "../options.ts";
import type { Step } from "../result.ts";
import type { Cluster } from "../schur/cluster.ts";

export interface RunSettings extends Partial<Options> {
  readonly y0?: Float64Array;
  /** With false, the result's X is empty; with "or-V", it is empty if the result has V. */
  readonly wantX?: boolean | "or-V";
  /** Divisors for C and each A_i, in place of their norms; 0 keeps the norm. */
  readonly scaling?: Float64Array;
  readonly cluster?: Cluster;
  /** Called within `step`, after each predictor and corrector of dual scaling. It may ask for `currentY`. */
  readonly onStep?: (step: Step) => void;
  /** Seconds, for the time limit and the timings. A caller that pauses the run stops its clock meanwhile. */
  readonly clock?: () => number;
}
