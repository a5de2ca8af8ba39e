import { type Affine, Terms } from "./affine.ts";
import { subtract, transpose } from "./arithmetic.ts";

const ROUNDING = 1e-10;

/**
 * The first (i, j), from 0 and with i < j, at which a square matrix differs from its transpose. A difference
 * is rounding if it is tiny beside the largest coefficient of the same unknown.
 */
export function asymmetry(a: Affine): [number, number] | undefined {
  const difference = subtract(a, transpose(a));
  if (difference.factor.length === 0) return undefined;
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
