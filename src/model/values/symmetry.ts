import { spend } from "../limits.ts";
import { type Affine, firstTerm, isConstant, Terms } from "./affine.ts";
import { subtract, transpose } from "./arithmetic.ts";
import { isShortDecimal, noteRounding } from "./rounding.ts";

/** A difference is rounding below this share of its two rows, or below the second of the largest coefficient. */
const [BY_ROWS, OVERALL] = [1e-10, 1e-13];

/**
 * The first (i, j), from 0 and with i < j, at which a square matrix differs from its transpose by more than rounding.
 * Each unknown's coefficients are judged apart, and on scaled rows, so that one large entry hides nothing.
 */
export function asymmetry(a: Affine): [number, number] | undefined {
  if (isExactlySymmetric(a)) return undefined;
  const n = a.rows;
  const { entry, unknown, factor } = subtract(a, transpose(a));
  const rowsOf = largestByRow(a, new Set(unknown));
  const overall = a.factor.reduce((most, each, k) => Math.max(most, a.unknown[k] && Math.abs(each)), 0);
  const at = factor.findIndex((difference, k) => {
    const rows = rowsOf.get(unknown[k]) ?? new Map<number, number>();
    const [size, i, j] = [Math.abs(difference), entry[k] % n, Math.floor(entry[k] / n)];
    if (size <= BY_ROWS * Math.sqrt(rows.get(i) ?? 0) * Math.sqrt(rows.get(j) ?? 0)) return false;
    // Rows that should vanish hold what rounding left of larger numbers.
    return size > OVERALL * (rows.get(ALL_ROWS) ?? 0) + 8 * Number.EPSILON * overall || isShortDecimal(size);
  });
  if (at >= 0) return [Math.floor(entry[at] / n), entry[at] % n];
  // One triangle is about to stand for both.
  if (!isConstant(a)) noteRounding();
  return undefined;
}

const ALL_ROWS = -1;

/** For each of these unknowns, its largest coefficient in row or column i. */
function largestByRow(a: Affine, unknowns: ReadonlySet<number>): Map<number, Map<number, number>> {
  const found = new Map(Array.from(unknowns, (unknown) => [unknown, new Map<number, number>()]));
  a.factor.forEach((factor, k) => {
    const rows = found.get(a.unknown[k]);
    if (!rows) return;
    for (const i of [a.entry[k] % a.rows, Math.floor(a.entry[k] / a.rows), ALL_ROWS])
      if (!(Math.abs(factor) <= (rows.get(i) ?? 0))) rows.set(i, Math.abs(factor));
  });
  return found;
}

/** Going down the columns meets the terms of row i in the order in which column i holds their mirror images. */
function isExactlySymmetric(a: Affine): boolean {
  const { rows: n, entry, unknown, factor } = a;
  spend(n + factor.length / 4);
  const next = new Int32Array(n).map((_, j) => firstTerm(a, n * j));
  for (let k = 0; k < factor.length; k++) {
    const i = entry[k] % n;
    const m = next[i]++;
    if (entry[m] !== n * i + (entry[k] - i) / n || unknown[m] !== unknown[k] || factor[m] !== factor[k])
      return false;
  }
  return true;
}

export function isSymmetric(a: Affine): boolean {
  return a.rows === a.columns && !asymmetry(a);
}

/** Zero below the diagonal, and `weight` times `a` above it. */
export function upperTriangle(a: Affine, weight = 1): Affine {
  const terms = new Terms(a.factor.length);
  for (let k = 0; k < a.factor.length; k++) {
    const above = Math.floor(a.entry[k] / a.rows) - (a.entry[k] % a.rows);
    if (above >= 0) terms.addProduct(a.entry[k], a.unknown[k], above > 0 ? weight : 1, a.factor[k]);
  }
  return terms.finish(a.rows, a.columns);
}
