import type { Problem, Solution } from "../../problem/problem.ts";
import { columnStep, zeroMatrix } from "../../problem/shapes.ts";
import type { ProofStep } from "../../solver/result.ts";

/**
 * What stands in the solution file where infeasibility has no ray, since CSDP's callers read that file in any case:
 * the proof's last step, which is a ray of the problem that the earlier steps leave. S = −Σ y_i A_i.
 */
export function lastStepOf({ b, blocks }: Problem, proof: readonly ProofStep[]): Solution {
  const step = proof[proof.length - 1];
  const [y, X, S] = [new Float64Array(b.length), zeroMatrix(blocks), zeroMatrix(blocks)];
  const add = (matrix: Float64Array[], k: number, i: number, j: number, value: number): void => {
    const stride = columnStep(blocks[k]);
    matrix[k][i * stride + j] += value;
    if (i !== j) matrix[k][j * stride + i] += value;
  };
  for (const [i, value] of step.y ?? []) y[i - 1] = value;
  for (const [k, i, j, value] of step.X ?? []) add(X, k - 1, i - 1, j - 1, value);
  blocks.forEach(({ matrix, row, column, value }, k) => {
    for (const [e, index] of matrix.entries())
      if (index > 0) add(S, k, row[e], column[e], -y[index - 1] * value[e]);
  });
  return { y, X, S };
}
