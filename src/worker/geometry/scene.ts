/** What the page asks of the Geometry view's worker, and what it gets. Points are in the user's variables. */
import type { RunStep } from "../progress.ts";
import type { Box, Ellipse, Point } from "./plane.ts";

export type Axes = readonly [number, number];

export interface SceneRequest {
  /** The two variables, counted from 0. */
  readonly axes: Axes;
  /** The run up to the current point, which is the last. Without one, a slice goes through some interior point. */
  readonly steps: readonly RunStep[];
  /** Where outlines must be fine. By default, around each set. */
  readonly window?: Box;
}

export interface Figure {
  readonly outline: readonly Point[];
  /** What a picture of it should take in. It does not depend on the window. */
  readonly box: Box;
}

/** The set of S(x) + shift·I ⪰ 0, which holds the current point when the feasible set does not. */
export interface Inflated extends Figure {
  /** The solver's r, unless that is too little on the user's own rows. Then twice the least that will do. */
  readonly shift: number;
}

export interface Scene {
  /** Of the feasible set or, with more than two variables, of its slice through the current point. */
  readonly kind: "bounded" | "unbounded" | "flat" | "empty";
  readonly set?: Figure;
  /** The set of each block alone, if there are several but not many. */
  readonly blocks: readonly Figure[];
  readonly inflated?: Inflated;
  /** The inflated sets or the slices of some earlier steps, the latest last. */
  readonly earlier: readonly Figure[];
  /** Projected onto the axes. Empty if there is none, and undefined if it would take too long to find. */
  readonly path?: readonly Point[];
  /** The point of the path for the current μ. */
  readonly target?: Point;
  /** The unit ball of the local norm at the current point, cut by the plane, and those of some earlier points. */
  readonly ellipse?: Ellipse;
  readonly earlierEllipses: readonly Ellipse[];
  /** An r up to this inflates the set too little to see. Under a small trust radius r never quite reaches 0. */
  readonly negligible: number;
  /** The size at which each of the two variables starts to matter in the data. */
  readonly reach: Point;
  /** The objective's coefficients, all of them. */
  readonly objective: Float64Array;
}
