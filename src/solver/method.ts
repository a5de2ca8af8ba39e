// What a run asks of a method, and what it offers one. Everything here is in the user's units.

import type { Engine } from "../linalg/engine.ts";
import type { Vector } from "../linalg/vector.ts";
import type { BlockFactor } from "../problem/factor.ts";
import type { BlockMatrix, Problem } from "../problem/problem.ts";
import type { Options } from "./options.ts";
import type { Reduction } from "./presolve/reduction.ts";
import type { Iteration, Step } from "./result.ts";
import type { Cluster } from "./schur/cluster.ts";
import type { Timings } from "./timings.ts";

/** Why a method stopped. What was achieved is measured afterwards. */
export type Ending = "converged" | "small-steps" | "breakdown" | Interruption;

export type Interruption = "iteration-limit" | "time-limit" | "dual-bound" | "stopped";

export function isInterruption(ending: Ending): ending is Interruption {
  return ending !== "converged" && ending !== "small-steps" && ending !== "breakdown";
}

/** What the methods of one run share. */
export interface RunContext {
  readonly engine: Engine;
  readonly problem: Problem;
  readonly timings: Timings;
  readonly cluster: Cluster | undefined;
  /** The user's start, or where the method before left off. */
  y0: Vector | undefined;
  readonly onStep: ((step: Omit<Step, "iteration">) => void) | undefined;
  options: Options;
}

/** What a method knows of a point, that measuring it cannot show. */
export interface Circumstances {
  /** The method's own relative gap there, if it had an upper bound. */
  readonly gap: number;
  /** r, in the user's units and relative to C. */
  readonly infeasibility: number;
  readonly relativeInfeasibility: number;
  /** Whether r is only a residual that falls with μ, and so says nothing about the interior. */
  readonly isResidual?: boolean;
  /** What the method's own bounds cost the objective, relative to it. Small data do not make this small. */
  readonly boundCost: number;
  /** Whether the method ran its course. Until then, a positive r or a large y says nothing about the problem. */
  readonly isSettled: boolean;
  /** Whether y grew as far as the method let it. */
  readonly diverges: boolean;
  /** Feasible y from further inside the cone, the nearest first, for when S is too singular to prove anything. */
  readonly interiorPoints: readonly Vector[];
}

/** Of feasible points with ever smaller gaps, those to fall back on for a proof when the final gap is `gap`. */
export function furtherInside<Point extends { readonly gap: number }>(
  points: readonly Point[],
  gap: number,
): Point[] {
  return [30, 3000].flatMap((factor) => points.findLast((point) => point.gap > factor * gap) ?? []);
}

export interface Candidate extends Circumstances {
  readonly y: Vector;
  readonly X: BlockMatrix;
}

/** A point whose X is VV'. It comes with its proof, since finding its y took one. */
export interface FactoredCandidate {
  /** The relative gap that the method has proved, or without a proof its estimate. */
  readonly gap: number;
  readonly y: Vector;
  readonly V: BlockFactor;
  /** What a Cholesky factor of this y's S proved. Undefined if there was no room for one. */
  readonly bound: number | undefined;
}

/** Measures what a method offers on the user's data, and keeps the best. */
export interface Judge {
  /** The largest DIMACS error of the best point so far. */
  readonly bestError: number;
  /** Whether nothing better is needed. */
  readonly isSatisfied: boolean;
  /** Whether a ray has shown beyond doubt that one side is infeasible. */
  readonly hasRay: boolean;
  /** Whether one has come near to that, and only wants more precision. */
  readonly hasRoughRay: boolean;
  /** Whether it wants residuals that are only rounding, whatever the tolerance. */
  readonly wantsExactFeasibility: boolean;
  /** Whether the value is known, and only a point that reaches it is wanting. */
  readonly liftingFailed: boolean;
  /** Whether there is such a ray or an optimal point, even if a more accurate one would be welcome. */
  readonly isConclusive: boolean;
  offer(candidate: Candidate): void;
  offerFactored(candidate: FactoredCandidate): void;
  /** A direction that may show that no X is feasible. It is sharp if it held to many more digits before it was rounded. */
  offerRayY(y: Vector, isSharp?: boolean): void;
  /** A direction that may show that no y is feasible. */
  offerRayX(X: BlockMatrix, isSharp?: boolean): void;
}

/** One method at work on one problem. It allocates from the engine's arena, which the run frees. */
export interface Method {
  /** What it chose, in sentences for the user. */
  readonly notes: readonly string[];
  /** The flops that a factorisation of its Newton system takes, where only an ordering could tell. */
  readonly factorFlops?: number;
  /** The state of the current point. */
  record(): Omit<Iteration, "iteration">;
  /** The reason to stop here, if there is one. */
  ending(): Ending | undefined;
  /** One iteration. False on breakdown. */
  advance(): boolean;
  /** Offers the judge its best points, and any rays. */
  conclude(ending: Ending): void;
  /** After a conclusion that fell short: prepares to go on and says how, or gives undefined if that is no use. */
  remedy(ending: Ending): string | undefined;
  y(): Vector;
  /** The X that belongs to the current point. */
  X(): BlockMatrix;
}

/** A method that is ready to start, with what it would cost. */
export interface Plan {
  /** The problem that it works on. Undefined if it takes the user's as it is. */
  readonly reduction?: Reduction;
  /** Of one iteration. */
  readonly flops: number;
  /** What it needs of the arena, where that is more than dual scaling would. */
  bytes?(threads: number): number;
  /** Whether the run needs no room for a dense X. */
  readonly isFactored?: boolean;
  start(context: RunContext, judge: Judge): Method;
}
