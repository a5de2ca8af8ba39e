// How work that needs the solver asks for it. It is a generator: it yields a problem, and is resumed with the result.

import type { Sense } from "../conic/form.ts";
import type { Side } from "../conic/side.ts";
import type { Problem } from "../problem/problem.ts";
import type { Result } from "../solver/result.ts";
import type { Diagnostic } from "./errors.ts";

/** One problem of a script as a Problem. */
export interface Model {
  readonly problem: Problem;
  readonly side: Side;
  /** Null for a feasibility problem. */
  readonly sense: Sense | null;
  /** The user's objective is the Problem's, `objectiveSign · b'y`, plus this. */
  readonly constant: number;
  /** What was read, and what it became. */
  readonly description: string;
  /** Of its cvx_begin. */
  readonly line: number;
  /** The values of the loops around it, such as "k = 3". */
  readonly pass: string;
  readonly quiet: boolean;
  /** Those of the script so far. */
  readonly warnings: readonly Diagnostic[];
  /** The user's name for each objectiveSign·y_i, such as "P(1,2)". Null on the primal side, where y holds multipliers. */
  namesOfY(): string[] | null;
}

export type Request =
  /** A problem that the user posed. */
  | { readonly kind: "model"; readonly model: Model }
  /** One that it takes to answer such a problem. Nobody watches it. */
  | { readonly kind: "check"; readonly problem: Problem }
  /** A chance to stop between statements. */
  | { readonly kind: "pause" };

export type Solving<T> = Generator<Request, T, Result | undefined>;

/** The result has its X. */
export function* resultOf(request: Exclude<Request, { kind: "pause" }>): Solving<Result> {
  return (yield request) as Result;
}
