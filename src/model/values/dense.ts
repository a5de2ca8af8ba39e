// Linear algebra on a model's data, which are small beside the problem that they pose.

import { symmetricEigenvalues } from "../../linalg/eigen.ts";
import { dot } from "../../linalg/vector.ts";
import { Fault } from "../errors.ts";
import { spend } from "../limits.ts";
import { type Affine, isFiniteData, type Shape, shapeText, Terms } from "./affine.ts";
import { add, identity, times, transpose } from "./arithmetic.ts";
import { fromDense, scalar, toDense } from "./entries.ts";
import { solution } from "./equations.ts";
import { singularTriples, spendCubic } from "./singular.ts";

export function checkSquare(a: Shape, user: string): void {
  if (a.rows !== a.columns) throw new Fault(`${user} needs a square matrix, not a ${shapeText(a)} one.`);
}

export function inverse(a: Affine): Affine {
  checkSquare(a, "An inverse");
  const found = solution(a, identity(a.rows));
  if (!found) throw new Fault("This matrix is singular, so it has no inverse.");
  return found;
}

export function power(a: Affine, exponent: number): Affine {
  checkSquare(a, 'The power "^", unlike ".^",');
  if (!Number.isSafeInteger(exponent)) {
    throw new Fault('A matrix has whole powers only. There is sqrtm(A) for its root, and ".^" by entry.');
  }
  if (exponent < 0) return power(inverse(a), -exponent);
  if (exponent <= 1) return exponent === 0 ? identity(a.rows) : a;
  const half = power(times(a, a), Math.floor(exponent / 2));
  return exponent % 2 === 0 ? half : times(half, a);
}

/**
 * The upper triangular R with R'R = A, if the symmetric A is positive definite. If it `mayBeSingular`, a pivot that
 * vanishes with its row gives a row of zeros. Each column starts where A's does, so a band costs only its width.
 */
export function cholesky(a: Affine, mayBeSingular = false, leastPivot = 1e-13): Affine | undefined {
  const n = a.rows;
  const top = new Int32Array(n).map((_, j) => j);
  for (const at of a.entry) top[Math.floor(at / n)] = Math.min(top[Math.floor(at / n)], at % n);
  spend(top.reduce((sum, first, j) => sum + (j - first + 1) * (1 + (j - first) / 64), 0));
  const columns = Array.from(top, (first, j) => new Float64Array(j - first + 1));
  a.entry.forEach((at, k) => {
    const [i, j] = [at % n, Math.floor(at / n)];
    if (i <= j) columns[j][i - top[j]] = a.factor[k];
  });
  const diagonal = columns.map((column) => column[column.length - 1]);
  const terms = new Terms();
  for (const [j, column] of columns.entries()) {
    for (let i = top[j]; i <= j; i++) {
      const [other, from, to] = [columns[i], top[i], top[j]];
      let rest = column[i - to];
      for (let k = Math.max(from, to); k < i; k++) rest -= other[k - from] * column[k - to];
      const hasPivot = i === j ? rest > leastPivot * diagonal[j] : other[i - from] > 0;
      const vanishes =
        mayBeSingular && Math.abs(rest) <= 1e-12 * Math.sqrt(diagonal[i]) * Math.sqrt(diagonal[j]);
      if (!hasPivot && !vanishes) return undefined;
      column[i - to] = !hasPivot ? 0 : i === j ? Math.sqrt(rest) : rest / other[i - from];
      terms.add(i + n * j, 0, column[i - to]);
    }
  }
  return terms.finish(n, n);
}

export function singularValues(a: Affine): number[] {
  return singularTriples(a.rows < a.columns ? transpose(a) : a).map(({ value }) => value);
}

/** By scaling, Taylor's series and squaring. */
export function exponential(a: Affine): Affine {
  checkSquare(a, "expm");
  const size = a.factor.reduce((sum, value) => sum + Math.abs(value), 0);
  const squarings = Math.min(Math.ceil(Math.log2(1 + size)), 50);
  let sum = identity(a.rows);
  for (let k = 18; k > 0; k--) sum = add(identity(a.rows), times(times(a, sum), scalar(2 ** -squarings / k)));
  return power(sum, 2 ** squarings);
}

/** Of a symmetric matrix, ascending. */
export function eigenvalues(a: Affine): Float64Array {
  if (!isFiniteData(a)) return new Float64Array(a.rows).fill(Number.NaN);
  spendCubic(a);
  return symmetricEigenvalues(toDense(a), a.rows);
}

/** The R of A = QR, by modified Gram–Schmidt, so that ‖Rz‖ = ‖Az‖ for every z. A may lack rank. */
export function triangularFactor(a: Affine): Affine {
  const { rows: m, columns: n } = a;
  spendCubic(a);
  const values = toDense(a);
  const columns = Array.from({ length: n }, (_, j) => values.subarray(m * j, m * (j + 1)));
  const noise = columns.map((column) => Number.EPSILON * Math.sqrt(dot(column, column)));
  const r = new Float64Array(n * n);
  columns.forEach((q, i) => {
    const length = Math.sqrt(dot(q, q));
    if (length <= noise[i]) return;
    r[i + n * i] = length;
    for (let j = i + 1; j < n; j++) {
      const along = dot(q, columns[j]) / length;
      r[i + n * j] = along;
      for (let k = 0; k < m; k++) columns[j][k] -= (along / length) * q[k];
    }
  });
  return fromDense(n, n, r);
}
