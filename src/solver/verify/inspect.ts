import { Engine } from "../../linalg/engine.ts";
import type { Problem, Solution } from "../../problem/problem.ts";
import { refuseIfOutOfMemory, verificationBytes } from "../memory.ts";
import type { DimacsErrors } from "../result.ts";
import { measure } from "./dimacs.ts";

/** The six errors of any solution, measured without a run. */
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
