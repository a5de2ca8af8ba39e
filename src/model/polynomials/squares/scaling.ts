// A change of variables x = centre + radius·u that brings a region near the unit box, where powers stay near 1.

import { indeterminate, indeterminatesIn } from "../algebra/monomial.ts";
import {
  degreeOf,
  difference,
  type Polynomial,
  roundedTerms,
  scaled,
  substitution,
  sum,
  term,
} from "../algebra/polynomial.ts";
import {
  MINUS_ONE,
  ONE,
  powerOfTwoNear,
  quotient,
  type Rational,
  rounded,
  toNumber,
} from "../algebra/rational.ts";

/** Where each g ≥ 0 and each h = 0. */
export interface Region {
  readonly inequalities: readonly Polynomial[];
  readonly equations: readonly Polynomial[];
}

export type Interval = readonly [low: number, high: number];

/** By indeterminate. One that is not listed is left alone. */
export type Scaling = ReadonlyMap<number, { readonly centre: Rational; readonly radius: Rational }>;

/** What g ≥ 0 says of single indeterminates, if it is a bound on one, or an ellipsoid along the axes. */
function intervalsOf(g: Polynomial): [number, Interval][] {
  const terms = new Map(roundedTerms(g));
  const indices = indeterminatesIn(terms.keys());
  const constant = terms.get("") ?? 0;
  const parts = indices.map((index) => [1, 2].map((k) => terms.get(indeterminate(index).repeat(k)) ?? 0));
  if (degreeOf(g) === 1 && indices.length === 1) {
    const bound = -constant / parts[0][0];
    return [[indices[0], parts[0][0] > 0 ? [bound, Infinity] : [-Infinity, bound]]];
  }
  const isSeparable = [...terms.keys()].every((each) => each.length < 2 || each === each[0].repeat(2));
  if (!isSeparable || parts.some(([, square]) => square >= 0)) return [];
  const top = parts.reduce((all, [slope, square]) => all - (slope * slope) / (4 * square), constant);
  return parts.map(([slope, square], k) => {
    const [centre, radius] = [-slope / (2 * square), Math.sqrt(Math.max(top, 0) / -square)];
    return [indices[k], [centre - radius, centre + radius]];
  });
}

/** The intervals that the region is known to lie in. */
export function boxOf({ inequalities, equations }: Region): Map<number, Interval> {
  const box = new Map<number, Interval>();
  const all = [...inequalities, ...equations, ...equations.map((h) => scaled(MINUS_ONE, h))];
  for (const [index, [low, high]] of all.flatMap(intervalsOf)) {
    const [from, to] = box.get(index) ?? [-Infinity, Infinity];
    box.set(index, [Math.max(from, low), Math.min(to, high)]);
  }
  return box;
}

/** A shift loses sparsity and symmetry, so an interval is centred only if it is far from 0. */
export function scalingOf(box: ReadonlyMap<number, Interval>): Scaling {
  const scaling = new Map<number, { centre: Rational; radius: Rational }>();
  for (const [index, [low, high]] of box) {
    const [middle, half] = [(low + high) / 2, (high - low) / 2];
    if (!(half > 1e-100 && half < 1e100)) continue;
    const isFar = Math.abs(middle) > 1.5 * half;
    const radius = powerOfTwoNear(isFar ? half : Math.abs(middle) + half);
    const centre = rounded(isFar ? middle : 0, 1 - Math.floor(Math.log10(half)));
    if (isFar || toNumber(radius) !== 1) scaling.set(index, { centre, radius });
  }
  return scaling;
}

/** From a polynomial in x to the same in u. */
export function toScaled(scaling: Scaling): (p: Polynomial) => Polynomial {
  const values = Array.from(
    scaling,
    ([index, { centre, radius }]) =>
      [index, sum([term("", centre), term(indeterminate(index), radius)])] as const,
  );
  return substitution(new Map(values));
}

export function fromScaled(scaling: Scaling): (p: Polynomial) => Polynomial {
  const values = Array.from(scaling, ([index, { centre, radius }]) => {
    const offset = difference(term(indeterminate(index)), term("", centre));
    return [index, scaled(quotient(ONE, radius), offset)] as const;
  });
  return substitution(new Map(values));
}
