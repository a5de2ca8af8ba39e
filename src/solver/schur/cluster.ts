import type { StoredMatrix } from "./direct.ts";
import type { SchurContext } from "./system.ts";

/** The ranks of a parallel solve, as the solver sees them. Every rank makes the same calls in the same order. */
export interface Cluster {
  /** Whether the flag is set on any rank. */
  any(flag: boolean): boolean;
  /** A Schur matrix that is spread over the ranks. */
  schurMatrix(context: SchurContext): StoredMatrix;
}
