// Small block-diagonal matrices, each one flat array of its full blocks in turn. So they add as vectors do, and
// their dot product is A•B. A linear inequality is a block of order 1.
import { symmetricEigenvalues } from "../../linalg/eigen.ts";
import type { Vector } from "../../linalg/vector.ts";

/** The order of each block, and where it starts in the array. */
export type Layout = readonly { readonly n: number; readonly at: number }[];

/** The lower triangular L with LL' = S, or undefined if S is not positive definite. */
export function cholesky(layout: Layout, S: Vector): Vector | undefined {
  const L = new Float64Array(S.length);
  for (const { n, at } of layout) {
    for (let i = 0, row = at; i < n; i++, row += n) {
      for (let j = 0, above = at; j <= i; j++, above += n) {
        let rest = S[row + j];
        for (let k = 0; k < j; k++) rest -= L[row + k] * L[above + k];
        if (j === i && !(rest > 0 && rest < Infinity)) return undefined;
        L[row + j] = j === i ? Math.sqrt(rest) : rest / L[above + j];
      }
    }
  }
  return L;
}

export function logDeterminant(layout: Layout, L: Vector): number {
  let sum = 0;
  for (const { n, at } of layout) for (let i = 0; i < n; i++) sum += 2 * Math.log(L[at + i * (n + 1)]);
  return sum;
}

/** (L⁻¹A)'. */
function solveAndTranspose(layout: Layout, L: Vector, A: Vector): Vector {
  const result = new Float64Array(A.length);
  for (const { n, at } of layout) {
    for (let j = 0, out = at; j < n; j++, out += n) {
      for (let i = 0, row = at; i < n; i++, row += n) {
        let rest = A[row + j];
        for (let k = 0; k < i; k++) rest -= L[row + k] * result[out + k];
        result[out + i] = rest / L[row + i];
      }
    }
  }
  return result;
}

/** L⁻¹AL⁻ᵀ: the symmetric A in the coordinates where LL' is the identity. */
export function whitened(layout: Layout, L: Vector, A: Vector): Vector {
  return solveAndTranspose(layout, L, solveAndTranspose(layout, L, A));
}

export function leastEigenvalue(layout: Layout, A: Vector): number {
  let least = Infinity;
  for (const { n, at } of layout) {
    least = Math.min(least, n === 1 ? A[at] : symmetricEigenvalues(A.subarray(at, at + n * n), n)[0]);
  }
  return least;
}

/** The rows of every block in turn, as views. */
export function rowsOf(layout: Layout, A: Vector): Vector[] {
  return layout.flatMap(({ n, at }) =>
    Array.from({ length: n }, (_, i) => A.subarray(at + i * n, at + (i + 1) * n)),
  );
}

/** The diagonal matrix with `entry(row)` in each row, counted through all blocks. */
export function diagonal(layout: Layout, entry: (row: number) => number): Vector {
  const D = new Float64Array(layout.reduce((sum, { n }) => sum + n * n, 0));
  let row = 0;
  for (const { n, at } of layout) for (let i = 0; i < n; i++) D[at + i * (n + 1)] = entry(row++);
  return D;
}
