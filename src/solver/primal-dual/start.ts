// Where the primal-dual method starts.
import type { Vector } from "../../linalg/vector.ts";
import type { Problem } from "../../problem/problem.ts";
import { frobeniusNorms } from "../data.ts";
import type { Point, Space } from "./space.ts";

/** A far start lies this many times further out than the data suggest. */
const DISTANCE = 100;

/** The multiples ξe and ζe of the cones' center. */
function centralStart(space: Space, y: Vector, xi: number, zeta: number): Point {
  const point = space.point();
  space.set(point.s, zeta, space.center(point.x));
  space.set(point.x, xi, point.x);
  space.assign(point.y, y);
  return point;
}

/** On equilibrated data. It takes the fewest iterations. */
export function unitStart(space: Space, y: Vector): Point {
  return centralStart(space, y, 1, 1);
}

/** One that dominates the solution. The residuals are then small beside μ, so y becomes feasible if it can. */
export function farStart(space: Space, problem: Problem, y: Vector): Point {
  const norms = frobeniusNorms(problem);
  const xSize = problem.b.reduce(
    (most, cost, i) => Math.max(most, (1 + Math.abs(cost)) / (1 + norms[i + 1])),
    0.5,
  );
  const sSize = 1 + norms.reduce((most, size) => Math.max(most, size));
  const degree = Math.max(1, space.degree);
  return centralStart(space, y, DISTANCE * degree * xSize, (DISTANCE * sSize) / Math.sqrt(degree));
}

/**
 * y and X = μ·S⁻¹, which lacks only feasibility to be on the central path. An S that was definite only thanks to
 * rounding gets the least multiple of I that makes it so.
 */
export function warmStart(space: Space, y: Vector, mu: number): Point {
  const point = space.point();
  const { matrices, vectors } = space;
  space.addCombination(space.set(point.s, -1, space.minusC), -1, space.assign(point.y, y));
  vectors.clearEquations(point.vector.s);
  for (let shift = Number.EPSILON; shift < Infinity; shift *= 4) {
    if (matrices.centralX(point.matrix, mu) && vectors.centralX(point.vector, mu)) break;
    space.add(point.s, shift, space.center(point.x));
  }
  return point;
}
