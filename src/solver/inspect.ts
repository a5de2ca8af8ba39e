// Questions about a solution that need no run.
import { symmetricEigenvalues } from "../linalg/eigen.ts";
import { Engine } from "../linalg/engine.ts";
import type { Problem, Solution } from "../problem/problem.ts";
import { refuseIfOutOfMemory, verificationBytes } from "./memory.ts";
import type { DimacsErrors } from "./result.ts";
import { measure } from "./verify/dimacs.ts";

export async function dimacsErrors(problem: Problem, solution: Solution): Promise<DimacsErrors> {
  const engine = await Engine.open(verificationBytes(problem)).catch(refuseIfOutOfMemory);
  try {
    return measure(engine, problem, solution, false).dimacs;
  } catch (error) {
    return refuseIfOutOfMemory(error);
  } finally {
    engine.close();
  }
}

/** The eigenvalues, ascending. They cost 4n³/3 plain flops: about a second at order 1,000. */
export async function spectrum(matrix: Float64Array, order: number): Promise<Float64Array> {
  return symmetricEigenvalues(matrix, order);
}
