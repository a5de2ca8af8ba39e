import { type Affine, sizeOf, Terms } from "./affine.ts";
import { vec } from "./arithmetic.ts";
import { triangularFactor } from "./dense.ts";
import { noteRounding } from "./rounding.ts";
import { isSymmetric, upperTriangle } from "./symmetry.ts";

/** A cone this short costs nothing, and keeps the user's own numbers. */
const SHORT = 50;
/** The most flops that are spent on shortening. */
const AFFORDABLE = 5e8;

/**
 * A column with the same Euclidean length at every point. It has no zeros, nor the mirror half of a symmetric
 * matrix, and a long residual Ax − b in n unknowns comes down to n + 1 entries.
 */
export function shortened(x: Affine): Affine {
  const isMirrored = isSymmetric(x);
  if (isMirrored && x.entry.some((at) => at % (x.rows + 1) > 0)) noteRounding();
  const half = vec(isMirrored ? upperTriangle(x, Math.SQRT2) : x);
  const column = withoutZeros(half);
  const m = column.rows;
  if (m <= SHORT) return column;
  const unknowns = new Set<number>();
  // Factoring pays if the m×n matrix is a quarter full, twice as tall as it is wide, and affordable.
  const most = Math.min((4 * column.factor.length) / m, m / 2, Math.sqrt(AFFORDABLE / m));
  return column.unknown.some((unknown) => unknowns.add(unknown).size >= most) ? column : triangular(column);
}

function withoutZeros(column: Affine): Affine {
  let rows = 0;
  const entry = column.entry.map((at, k) => (k > 0 && at === column.entry[k - 1] ? rows - 1 : rows++));
  return { ...column, rows, entry };
}

function numbering(values: Iterable<number>): Map<number, number> {
  return new Map(Array.from(new Set(values), (value, k) => [value, k]));
}

/** R·(x, 1), where QR is the matrix of coefficients. The constant comes last, so the last entry is the least length. */
function triangular(x: Affine): Affine {
  noteRounding();
  const unknowns = [...new Set(x.unknown)].sort((a, b) => b - a);
  const columnOf = numbering(unknowns);
  const coefficients = new Terms(x.factor.length);
  x.factor.forEach((factor, k) => {
    coefficients.add(x.entry[k] + sizeOf(x) * (columnOf.get(x.unknown[k]) ?? 0), 0, factor);
  });
  const r = triangularFactor(coefficients.finish(sizeOf(x), unknowns.length));
  const terms = new Terms(r.factor.length);
  r.factor.forEach((factor, k) => {
    terms.add(r.entry[k] % r.rows, unknowns[Math.floor(r.entry[k] / r.rows)], factor);
  });
  return terms.finish(r.rows, 1);
}
