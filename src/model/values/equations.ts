// Linear equations and least squares on data, by methods whose residuals are small however the matrix is conditioned.

import { dot, largestMagnitude } from "../../linalg/vector.ts";
import { spend } from "../limits.ts";
import { type Affine, isFiniteData } from "./affine.ts";
import { times, transpose } from "./arithmetic.ts";
import { tabulate } from "./entries.ts";
import { columnsOf, singularTriples, spendCubic } from "./singular.ts";

type Columns = readonly Float64Array[];

export const fromColumns = (rows: number, columns: Columns): Affine =>
  tabulate(rows, columns.length, (i, j) => columns[j][i]);

/** y ← y − a·x, on the entries from `first` to before `end`. */
export function subtractMultiple(
  y: Float64Array,
  a: number,
  x: Float64Array,
  first = 0,
  end = y.length,
): void {
  if (a !== 0) for (let i = first; i < end; i++) y[i] -= a * x[i];
}

/** Gaussian elimination with row pivoting on [A B]. It leaves U in A's place, and returns det A. */
function eliminate(columns: Columns, n: number): number {
  spend((n * n * (columns.length - (2 * n) / 3)) / 32);
  let determinant = 1;
  for (let k = 0; k < n; k++) {
    const lead = columns[k];
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(lead[i]) > Math.abs(lead[best])) best = i;
    if (best !== k) for (const column of columns) [column[k], column[best]] = [column[best], column[k]];
    determinant *= best === k ? lead[k] : -lead[k];
    if (lead[k] === 0) return 0;
    for (let i = k + 1; i < n; i++) lead[i] /= lead[k];
    for (let j = k + 1; j < columns.length; j++) subtractMultiple(columns[j], columns[j][k], lead, k + 1);
  }
  return determinant;
}

/** Overwrites the first entries of each right-hand side with U⁻¹ times them. */
function substituteBack(u: Columns, rights: Columns): void {
  for (const x of rights) {
    for (let k = u.length - 1; k >= 0; k--) {
      x[k] /= u[k][k];
      subtractMultiple(x, x[k], u[k], 0, k);
    }
  }
}

export const determinant = (a: Affine): number => eliminate(columnsOf(a), a.rows);

const missing = (rows: number, columns: number): Affine => tabulate(rows, columns, () => Number.NaN);

/** The X with AX = B, unless the square A is singular to working precision. */
export function solution(a: Affine, b: Affine): Affine | undefined {
  if (!isFiniteData(a)) return missing(a.columns, b.columns);
  const [left, right] = [columnsOf(a), columnsOf(b)];
  const sizes = left.map((column) => column.reduce((sum, value) => sum + Math.abs(value), 0));
  eliminate([...left, ...right], a.rows);
  if (left.some((column, k) => !(Math.abs(column[k]) > Number.EPSILON * sizes[k]))) return undefined;
  substituteBack(left, right);
  return fromColumns(a.rows, right);
}

/** Householder's A = QR, in place. Returns the unit vectors v, each of which stands for the reflection I − 2vv'. */
export function triangularise(columns: Columns, rows: number): Float64Array[] {
  spendCubic({ rows, columns: columns.length }, 2);
  return columns.slice(0, rows).map((lead, k) => {
    const v = lead.slice().fill(0, 0, k);
    if (largestMagnitude(v.subarray(k + 1)) === 0) return v.fill(0);
    v[k] += (v[k] < 0 ? -1 : 1) * Math.sqrt(dot(v, v));
    const length = Math.sqrt(dot(v, v));
    for (let i = k; i < rows; i++) v[i] /= length;
    reflect([v], columns.slice(k));
    lead.fill(0, k + 1);
    return v;
  });
}

/** Applies the reflections in turn: Q' in the order of their making, and Q in the reverse. */
export function reflect(reflections: Columns, columns: Columns): void {
  for (const column of columns) for (const v of reflections) subtractMultiple(column, 2 * dot(v, column), v);
}

/** The shortest X that makes AX − B least. Singular values up to `tolerance` times the largest count as zero. */
export function leastSquares(
  a: Affine,
  b: Affine,
  tolerance = Number.EPSILON * Math.max(a.rows, a.columns),
): Affine {
  if (!isFiniteData(a)) return missing(a.columns, b.columns);
  spend((a.rows * a.columns * b.columns) / 16);
  const isWide = a.rows < a.columns;
  const columns = columnsOf(isWide ? transpose(a) : a);
  const n = columns.length;
  const reflections = triangularise(columns, Math.max(a.rows, a.columns));
  const r = fromColumns(n, columns);
  if (!isWide) {
    const rights = columnsOf(b);
    reflect(reflections, rights);
    return triangularQuotient(r, fromColumns(n, rights), tolerance);
  }
  const short = columnsOf(triangularQuotient(transpose(r), b, tolerance));
  const long = short.map((column) => Float64Array.from({ length: a.columns }, (_, i) => column[i] ?? 0));
  reflect(reflections.toReversed(), long);
  return fromColumns(a.columns, long);
}

/** R⁺B. A diagonal that spans many orders may mean a lack of rank, which only singular values can settle. */
function triangularQuotient(r: Affine, b: Affine, tolerance: number): Affine {
  const diagonal = columnsOf(r).map((column, k) => Math.abs(column[k]));
  const floor = Math.max(1e-6, 1e3 * tolerance) * largestMagnitude(r.factor);
  const direct = diagonal.every((each) => each > floor) && solution(r, b);
  if (direct) return direct;
  const all = singularTriples(r, true);
  const kept = all.filter(({ value }) => value > tolerance * all[0].value);
  const inverted = tabulate(kept.length, r.rows, (i, j) => kept[i].column[j] / kept[i].value / kept[i].value);
  const v = tabulate(r.rows, kept.length, (i, j) => kept[j].right[i]);
  return kept.length === 0 ? tabulate(r.rows, b.columns, () => 0) : times(v, times(inverted, b));
}
