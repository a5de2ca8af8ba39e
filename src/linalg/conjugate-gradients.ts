import { addScaled, combination, dot, type Vector } from "./vector.ts";

export interface PreconditionedOperator {
  multiply(x: Vector): Vector;
  precondition(residual: Vector): Vector;
}

export interface IterativeSolution {
  readonly x: Vector;
  readonly steps: number;
  /** The residual relative to the right side, both in the preconditioner's norm. */
  readonly residual: number;
}

/**
 * Solves M·x = b for positive definite M, from zero. Polak and Ribière's form of the recurrence tolerates a
 * preconditioner that rounds, as one in single precision does.
 */
export function conjugateGradients(
  operator: PreconditionedOperator,
  b: Vector,
  tolerance: number,
  mostSteps: number,
): IterativeSolution {
  const x = new Float64Array(b.length);
  const residual = b.slice();
  let direction = operator.precondition(residual);
  let energy = dot(residual, direction);
  const initial = energy;
  let steps = 0;
  while (steps < mostSteps && energy > tolerance * tolerance * initial) {
    const image = operator.multiply(direction);
    const length = energy / dot(direction, image);
    if (!(length > 0 && length < Infinity)) break;
    steps++;
    addScaled(x, length, direction);
    addScaled(residual, -length, image);
    const preconditioned = operator.precondition(residual);
    direction = combination(1, preconditioned, (-length * dot(preconditioned, image)) / energy, direction);
    energy = dot(residual, preconditioned);
  }
  return { x, steps, residual: initial === 0 ? 0 : Math.sqrt(Math.abs(energy / initial)) };
}
