// From a point that is right on the faces to one of the whole problem. Adding a step to y or to X changes no
// objective and no residual, so each gets a multiple that makes S or X semidefinite on the face before it, the last
// step first. Where the optimum is not attained that multiple is huge, and the one before it far larger still.
import type { Engine } from "../../linalg/engine.ts";
import { addScaled, combination, largestMagnitude, type Vector } from "../../linalg/vector.ts";
import type { BlockMatrix, Problem } from "../../problem/problem.ts";
import { combineMatrices, largestEntries, slackWeights } from "../data.ts";
import { type CheckedStep, type Face, type Faces, isDefinite, matrixOf } from "./face.ts";

/** The multiples tried, relative to the matrix. Beyond the last, rounding swamps what the matrix was. */
const MULTIPLES = { least: 2 ** -10, factor: 4, most: 2 ** 44 };

export interface Lifted<Point> {
  readonly point: Point;
  /** How many times larger the largest term added is than the matrix was. Infinite if none was large enough. */
  readonly growth: number;
  /** What rounding at that size does to the eigenvalues, relative as in the DIMACS errors. */
  readonly rounding: number;
}

function sizeOf(matrix: BlockMatrix): number {
  return matrix.reduce((most, block) => Math.max(most, largestMagnitude(block)), 0);
}

/** The multiple of each step, the last first, for a matrix that is semidefinite on `face` as nearly as it may be. */
function multiplesFor(
  engine: Engine,
  problem: Problem,
  steps: readonly CheckedStep[],
  face: Face,
  start: BlockMatrix,
): Omit<Lifted<number[]>, "rounding"> {
  const size = sizeOf(start) || 1;
  const multiples: number[] = [];
  let [matrix, growth] = [start, 0];
  let shift = 2 * face.negativity(engine, matrix);
  for (const { step, before, rows } of steps.toReversed()) {
    const Z = matrixOf(problem, step);
    const blocks = [...new Set(rows.map(([block]) => block))];
    const parts = blocks.map((k) => [...before.restrict(k, matrix[k]), before.restrict(k, Z[k])[1]] as const);
    const unit = size / (sizeOf(parts.map(([, , z]) => z)) || 1);
    // A term of this size brings errors of its own, so it need not do better than those.
    const shiftAt = (t: number): number => Math.max(shift, Number.EPSILON * t * size);
    const suffices = (t: number): boolean =>
      parts.every(([shape, a, z]) => isDefinite(engine, shape, combination(1, a, t * unit, z), shiftAt(t)));
    let t = MULTIPLES.least;
    while (t <= MULTIPLES.most && !suffices(t)) t *= MULTIPLES.factor;
    if (t > MULTIPLES.most) return { point: multiples, growth: Infinity };
    // Twice the multiple that suffices leaves the earlier steps a margin.
    multiples.push(2 * t * unit);
    matrix = matrix.map((block, k) => combination(1, block, 2 * t * unit, Z[k]));
    growth = Math.max(growth, sizeOf(matrix) / size);
    shift = shiftAt(t);
  }
  return { point: multiples, growth };
}

/** For a ray, C counts as zero. A y that no multiples can lift comes back as it was. */
export function liftY(
  engine: Engine,
  problem: Problem,
  faces: Faces,
  y: Vector,
  isRay = false,
): Lifted<Vector> {
  const steps = faces.steps.filter(({ step }) => "y" in step);
  if (steps.length === 0) return { point: y, growth: 0, rounding: 0 };
  const S = problem.blocks.map((block) => combineMatrices(block, slackWeights(y, isRay)));
  const { point: multiples, growth } = multiplesFor(engine, problem, steps, faces.ofX, S);
  const point = y.slice();
  for (const [k, { step }] of steps.toReversed().entries())
    if ("y" in step && growth < Infinity) addScaled(point, multiples[k], step.y);
  return {
    point,
    growth,
    rounding: (Number.EPSILON * growth * (sizeOf(S) || 1)) / (1 + largestEntries(problem)[0]),
  };
}

export function liftX(engine: Engine, problem: Problem, faces: Faces, X: BlockMatrix): Lifted<BlockMatrix> {
  const steps = faces.steps.filter(({ step }) => "X" in step);
  if (steps.length === 0) return { point: X, growth: 0, rounding: 0 };
  const { point: multiples, growth } = multiplesFor(engine, problem, steps, faces.ofS, X);
  const point = X.map((block) => block.slice());
  for (const [k, { step }] of steps.toReversed().entries()) {
    if ("X" in step && growth < Infinity)
      for (const [j, block] of point.entries()) addScaled(block, multiples[k], step.X[j]);
  }
  return {
    point,
    growth,
    rounding: (Number.EPSILON * growth * (sizeOf(X) || 1)) / (1 + largestMagnitude(problem.b)),
  };
}
