import type { Vector } from "../../linalg/vector.ts";
import type { BlockMatrix, Problem, Source } from "../../problem/problem.ts";
import { ROUNDOFF, resolutionOf } from "../verify/backward-error.ts";
import type { FaceStep } from "../verify/face.ts";

/** "thorough" also looks for what would cost an iteration or more to find. */
export type Effort = "quick" | "thorough";

/** An equivalent problem, with the maps between its points and those of the problem that it came from. */
export interface Reduction {
  readonly problem: Problem;
  /** What was found, in sentences for the user. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** What confines the earlier problem's X and S to faces. The maps below give points that are right on those. */
  readonly steps: readonly FaceStep[];
  /** The earlier problem's b'y is primalScale·slackScale·b'y + offset, and its S is slackScale·S. */
  readonly primalScale: number;
  readonly slackScale: number;
  readonly offset: number;
  /** Set by `presolve` for a problem with a source and an objective on both sides. */
  readonly source?: Source;
  /** Whether the rows of S were brought to one scale. */
  readonly isBalanced?: boolean;
  /** A y of the earlier problem that shows it to have no feasible X, if the reduction came upon one. */
  readonly ray?: Vector;
  reduceY(y: Vector): Vector;
  /** For a ray, C and b count as zero. */
  restoreY(y: Vector, isRay: boolean): Vector;
  /** Takes X times `primalScale`, which costs nothing where X is formed and a copy anywhere else. */
  restoreX(X: BlockMatrix, isRay: boolean): BlockMatrix;
}

export function unchanged(problem: Problem): Reduction {
  return {
    problem,
    notes: [],
    warnings: [],
    steps: [],
    primalScale: 1,
    slackScale: 1,
    offset: 0,
    reduceY: (y) => y,
    restoreY: (y) => y,
    restoreX: (X) => X,
  };
}

/** `first`, followed by a further reduction of its problem. */
export function followedBy(first: Reduction, reduce: (problem: Problem) => Reduction): Reduction {
  const second = reduce(first.problem);
  const restored = second.steps.map((step) =>
    "y" in step ? { y: first.restoreY(step.y, true) } : { X: first.restoreX(step.X, true) },
  );
  return {
    problem: second.problem,
    notes: [...first.notes, ...second.notes],
    warnings: [...first.warnings, ...second.warnings],
    steps: [...first.steps, ...restored],
    primalScale: first.primalScale * second.primalScale,
    slackScale: first.slackScale * second.slackScale,
    offset: first.offset + first.primalScale * first.slackScale * second.offset,
    isBalanced: first.isBalanced || second.isBalanced,
    ray: first.ray ?? (second.ray && first.restoreY(second.ray, true)),
    reduceY: (y) => second.reduceY(first.reduceY(y)),
    restoreY: (y, isRay) => first.restoreY(second.restoreY(y, isRay), isRay),
    restoreX: (X, isRay) => first.restoreX(second.restoreX(X, isRay), isRay),
  };
}

/**
 * What a presolved gap is relative to, given b'y. For an SDPA problem that is 1 + |objective|, where data that are all
 * small have a smaller 1. For any other it is the user's objective, or what at this tolerance cannot be told from zero.
 */
export function gapScale(
  { primalScale, slackScale, offset, source }: Reduction,
  objective: number,
  tolerance: number,
): number {
  const unit = primalScale * slackScale;
  if (!source) return Math.min(1 / unit, 1) + Math.abs(objective + offset / unit);
  const constant = (offset + source.constant) / unit;
  const lost = resolutionOf(source) / unit + ROUNDOFF * (Math.abs(objective) + Math.abs(constant));
  return Math.abs(objective + constant) + Math.min(lost / tolerance, Math.max(lost, 1 / unit));
}
