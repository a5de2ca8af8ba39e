// Whether data are semidefinite, judged on rows that are scaled to a unit diagonal, and their factor.

import { accurateSum, productError } from "../../linalg/sums.ts";
import { largestMagnitude } from "../../linalg/vector.ts";
import type { Affine } from "./affine.ts";
import { diagonalOf } from "./arithmetic.ts";
import { realPart } from "./complex.ts";
import { hermitianEigenpairs } from "./decompositions.ts";
import { cholesky } from "./dense.ts";
import { tabulate, toDense } from "./entries.ts";
import { decimalOf, isShortDecimal } from "./rounding.ts";
import { columnsOf } from "./singular.ts";

/** A scaled eigenvalue above minus this is zero, as far as computed data can tell. */
const ROUNDING = 1e-10;
/** However few digits were printed, a scaled eigenvalue below minus this is negative. */
const MOST_REPAIRED = 0.02;

export interface SemidefiniteFactor {
  /** An R with R'R = Q. */
  readonly factor: Affine;
  /** Whether R'R is only near Q, which is indefinite at the rounding of its printed digits. */
  readonly isRepaired: boolean;
}

/** Undefined if the symmetric Q is not positive semidefinite. */
export function semidefiniteFactor(q: Affine): SemidefiniteFactor | undefined {
  const factor = cholesky(q, false, (q.rows + 2) * Number.EPSILON) ?? cholesky(q, true);
  return factor ? { factor, isRepaired: false } : factorByEigenvalues(q);
}

/** Λ^½·V'·D without the eigenvalues that are not positive, where D⁻¹QD⁻¹ = VΛV'. */
function factorByEigenvalues(q: Affine): SemidefiniteFactor | undefined {
  const n = q.rows;
  const entries = toDense(q);
  const printed = printingErrors(entries);
  // A row that should vanish holds what rounding left of the largest entry.
  const noise = 4 * n * Number.EPSILON * largestMagnitude(entries);
  const isNoise = (value: number): boolean => Math.abs(value) <= noise && !isShortDecimal(value);
  const d = toDense(diagonalOf(q)).map((value, i) => {
    if (value > 0 && !isNoise(value)) return Math.sqrt(value);
    const row = entries.subarray(n * i, n * (i + 1));
    if (row.every((each) => each === 0)) return 0;
    if (isNoise(value) || (value === 0 && row.some(isNoise))) return Math.sqrt(noise / ROUNDING);
    return value === 0 && printed[i * (n + 1)] > 0 ? Math.sqrt(printed[i * (n + 1)]) : Number.NaN;
  });
  if (d.includes(Number.NaN)) return undefined;
  const over = d.map((each) => (each > 0 ? 1 / each : 0));
  const { values, vectors } = hermitianEigenpairs(
    tabulate(n, n, (i, j) => entries[i + n * j] * over[i] * over[j]),
  );
  const v = columnsOf(realPart(vectors));
  const negative = [...values.keys()].filter((k) => values[k] < -ROUNDING * values[n - 1]);
  const isExplained = (k: number): boolean => {
    const u = v[k].map((each, i) => Math.abs(each) * over[i]);
    const reach = printed.reduce((sum, error, at) => sum + error * u[at % n] * u[Math.floor(at / n)], 0);
    return -values[k] < Math.min(0.99 * reach, MOST_REPAIRED);
  };
  if (!negative.every(isExplained)) return undefined;
  const kept = [...values.keys()].filter((k) => values[k] > 1e-14 * values[n - 1]);
  return {
    factor: tabulate(kept.length, n, (i, j) => Math.sqrt(values[kept[i]]) * v[kept[i]][j] * d[j]),
    isRepaired: negative.length > 0,
  };
}

/**
 * Half a unit in each entry's last place, if all were printed to so many decimals or to so many digits. Whole numbers,
 * and those of one digit, are meant as they stand.
 */
function printingErrors(entries: Float64Array): Float64Array {
  const decimals = Array.from(entries, (value) => (value === 0 ? undefined : decimalOf(value)));
  let [most, last] = [0, Infinity];
  for (const each of decimals) {
    if (each) [most, last] = [Math.max(most, each.digits), Math.min(last, each.exponent - each.digits + 1)];
  }
  if (most < 2 || last >= 0) return new Float64Array(entries.length);
  return entries.map((_, k) => 10 ** Math.max(last, (decimals[k]?.exponent ?? -Infinity) - most + 1) / 2);
}

/** x'Qx, as if in twice the precision: near the null space of Q its terms all but cancel. */
export function quadraticValue(q: Affine, x: Float64Array): number {
  const parts = new Float64Array(2 * q.factor.length);
  q.factor.forEach((factor, k) => {
    const [a, b] = [x[q.entry[k] % q.rows], x[Math.floor(q.entry[k] / q.rows)]];
    parts[2 * k] = factor * (a * b);
    parts[2 * k + 1] = productError(factor, a * b) + factor * productError(a, b);
  });
  return accurateSum(parts);
}
