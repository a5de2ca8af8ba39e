import type { ProvenBound } from "../conic/lower.ts";
import type { Outcome } from "../conic/outcome.ts";
import type { Problem } from "../problem/problem.ts";
import type { Result } from "../solver/result.ts";

export type ProblemFormat = "sdpa" | "sedumi" | "cbf";

/** A file of any format as a Problem, with the way back to the file's own terms. */
export interface ProblemFile {
  readonly format: ProblemFormat;
  readonly problem: Problem;
  /** The file's objective is the result's `objective` plus this. */
  readonly constant: number;
  /** What was read, and what it became. */
  readonly description: string;
  /** What was merged, dropped or guessed. */
  readonly warnings: readonly string[];
  /** Takes a result of `problem`. Unless the format is SDPA, it must have X. */
  answer(result: Result): FileAnswer;
}

/** A result in a file's own terms. Matrices have all n² entries. */
export interface FileAnswer {
  readonly outcome: Outcome;
  /** Whether the multipliers ("infeasible") or the unknowns ("unbounded") are a ray that proves the outcome. */
  readonly hasRay: boolean;
  /** In the file's sense, with its constant. Null if either side is infeasible. */
  readonly objective: number | null;
  readonly bound: ProvenBound | null;
  /** For a SeDuMi or CBF file. Null where there is no point. */
  readonly worstViolation?: FileViolation | null;
  /** The unknowns: SDPA's x, SeDuMi's x, or CBF's scalar variables. */
  readonly x: Float64Array;
  /** The multipliers of SeDuMi's equations, or of CBF's scalar constraints. */
  readonly y: Float64Array;
  /** For a complex SeDuMi file, the imaginary parts of x and y. */
  readonly imaginary?: { readonly x: Float64Array; readonly y: Float64Array };
  /** CBF's matrix variables. */
  readonly X: readonly Float64Array[];
  /** The multipliers of CBF's matrix constraints, or of SDPA's blocks. */
  readonly Y: readonly Float64Array[];
}

/** By how much a point misses the constraint that it misses most: in that one's units, and as a share of its terms. */
export interface FileViolation {
  /** A variable misses its own cone. Null if all hold. */
  readonly kind: "constraint" | "variable" | "matrix constraint" | "matrix variable" | null;
  /** As the format counts: from 0 in CBF, and from 1 in SeDuMi. Of a longer cone, its first. */
  readonly row: number | null;
  readonly amount: number;
  readonly relative: number;
}

/** Heads the SDPA file that a problem of another kind became. */
export function conversionComment(source: Pick<ProblemFile, "problem" | "description" | "constant">): string {
  const { problem, description, constant } = source;
  const value = `${problem.objectiveSign > 0 ? "-" : ""}c'x${constant === 0 ? "" : ` + (${constant})`}`;
  return `${description}.\nThe original's objective is the optimal ${value}.`;
}
