import { spend } from "../limits.ts";
import { type Affine, firstTerm, Terms } from "./affine.ts";
import { subtract, transpose } from "./arithmetic.ts";

const ROUNDING = 1e-10;

/**
 * The first (i, j), from 0 and with i < j, at which a square matrix differs from its transpose. A difference
 * is rounding if it is tiny beside the largest coefficient of the same unknown.
 */
export function asymmetry(a: Affine): [number, number] | undefined {
  if (isExactlySymmetric(a)) return undefined;
  const difference = subtract(a, transpose(a));
  const largest = new Map<number, number>();
  let overall = 0;
  a.factor.forEach((factor, k) => {
    largest.set(a.unknown[k], Math.max(largest.get(a.unknown[k]) ?? 0, Math.abs(factor)));
    if (a.unknown[k] !== 0) overall = Math.max(overall, Math.abs(factor));
  });
  const at = difference.factor.findIndex((factor, k) => {
    const size = largest.get(difference.unknown[k]) ?? 0;
    return Math.abs(factor) > ROUNDING * size + 8 * Number.EPSILON * overall;
  });
  return at < 0 ? undefined : [Math.floor(difference.entry[at] / a.rows), difference.entry[at] % a.rows];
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
    if (above >= 0) terms.add(a.entry[k], a.unknown[k], above > 0 ? weight * a.factor[k] : a.factor[k]);
  }
  return terms.finish(a.rows, a.columns);
}
