// Polynomials whose coefficients are affine in the unknowns.

import { type Affine, Terms } from "../../values/affine.ts";
import type { Monomial } from "./monomial.ts";
import {
  combination,
  isZero,
  NOTHING,
  type Polynomial,
  roundedTerms,
  supportOf,
  times,
} from "./polynomial.ts";
import type { Rational } from "./rational.ts";

/** Σ yᵤ·pᵤ(x), by the number u of each unknown, where y₀ = 1. No pᵤ is zero. */
export type Parametric = ReadonlyMap<number, Polynomial>;

export const fixed = (p: Polynomial): Parametric => new Map(isZero(p) ? [] : [[0, p]]);
export const fixedPart = (p: Parametric): Polynomial => p.get(0) ?? NOTHING;
export const hasUnknowns = (p: Parametric): boolean => p.size > Number(p.has(0));
export const monomialsOf = (p: Parametric): Set<Monomial> => new Set([...p.values()].flatMap(supportOf));

/** The number of the indeterminate that p is, or −1. */
export function indexOf(p: Parametric): number {
  const { numerators, denominator } = fixedPart(p);
  if (hasUnknowns(p) || numerators.size !== 1) return -1;
  const [[monomial, numerator]] = numerators;
  return monomial.length === 1 && numerator === denominator ? monomial.charCodeAt(0) : -1;
}

/** Applies a linear map of polynomials. */
export function eachPart(p: Parametric, map: (part: Polynomial) => Polynomial): Parametric {
  const result = new Map<number, Polynomial>();
  for (const [unknown, part] of p) {
    const image = map(part);
    if (!isZero(image)) result.set(unknown, image);
  }
  return result;
}

/** Σ cₖpₖ. */
export function combined(parts: readonly (readonly [Rational, Parametric])[]): Parametric {
  const [c, only] = parts[0] ?? [];
  if (parts.length === 1 && c.numerator === c.denominator) return only;
  const byUnknown = new Map<number, [Rational, Polynomial][]>();
  for (const [c, p] of parts)
    for (const [unknown, part] of p)
      if (!byUnknown.get(unknown)?.push([c, part])) byUnknown.set(unknown, [[c, part]]);
  const sums = Array.from(byUnknown, ([unknown, each]) => [unknown, combination(each)] as const);
  return new Map(sums.filter(([, part]) => !isZero(part)));
}

/** One of the two has no unknowns. */
export function parametricProduct(a: Parametric, b: Parametric): Parametric {
  const [known, other] = hasUnknowns(a) ? [b, a] : [a, b];
  return eachPart(other, (part) => times(fixedPart(known), part));
}

export function atValues(p: Parametric, valueFor: (unknown: number) => Rational): Polynomial {
  return combination(Array.from(p, ([unknown, part]) => [valueFor(unknown), part]));
}

export interface Coefficients {
  /** For each row, the polynomial's position in the list, and its monomial. */
  readonly places: readonly (readonly [position: number, monomial: Monomial])[];
  /** A column, in double precision. */
  readonly value: Affine;
}

export function coefficientsOf(polynomials: readonly Parametric[]): Coefficients {
  const places: [number, Monomial][] = [];
  const terms = new Terms();
  for (const [position, p] of polynomials.entries()) {
    const rows = new Map<Monomial, number>();
    for (const [unknown, part] of p) {
      for (const [monomial, value] of roundedTerms(part)) {
        const row = rows.get(monomial) ?? places.push([position, monomial]) - 1;
        rows.set(monomial, row);
        terms.add(row, unknown, value);
      }
    }
  }
  return { places, value: terms.finish(places.length, 1) };
}
