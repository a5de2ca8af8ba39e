// Sparse polynomials with rational coefficients. Nothing is rounded, so terms that should cancel do.

import { Fault } from "../../errors.ts";
import { checkLimit, grouped, MODEL_LIMITS, spend } from "../../limits.ts";
import {
  countOfDegree,
  divided,
  exponentOf,
  indeterminate,
  indeterminatesIn,
  type Monomial,
  multiplied,
} from "./monomial.ts";
import { gcd, lcm, MINUS_ONE, ONE, type Rational, ratio, toNumber, wordsOf } from "./rational.ts";

/** Immutable. The coefficients share one positive denominator, so arithmetic on them is that of integers. */
export interface Polynomial {
  /** None is zero. */
  readonly numerators: ReadonlyMap<Monomial, bigint>;
  readonly denominator: bigint;
}

export const NOTHING: Polynomial = { numerators: new Map(), denominator: 1n };

export function term(monomial: Monomial, { numerator, denominator }: Rational = ONE): Polynomial {
  return numerator === 0n ? NOTHING : { numerators: new Map([[monomial, numerator]]), denominator };
}

export const UNIT = term("");

export const isZero = ({ numerators }: Polynomial): boolean => numerators.size === 0;
export const supportOf = ({ numerators }: Polynomial): Monomial[] => [...numerators.keys()];

export function degreeOf({ numerators }: Polynomial): number {
  let degree = 0;
  for (const { length } of numerators.keys()) degree = Math.max(degree, length);
  return degree;
}

export const coefficientOf = ({ numerators, denominator }: Polynomial, monomial: Monomial): Rational =>
  ratio(numerators.get(monomial) ?? 0n, denominator);

/** Its terms, in double precision. */
export function roundedTerms({ numerators, denominator }: Polynomial): [Monomial, number][] {
  return Array.from(numerators, ([monomial, numerator]) => [monomial, toNumber({ numerator, denominator })]);
}

export const largestCoefficient = (p: Polynomial): number =>
  roundedTerms(p).reduce((most, [, value]) => Math.max(most, Math.abs(value)), 0);

/** Takes over the map, and cancels what its numbers have in common with the denominator. */
export function inLowestTerms(numerators: Map<Monomial, bigint>, denominator: bigint): Polynomial {
  let common = denominator;
  for (const numerator of numerators.values()) {
    if (common === 1n) break;
    common = gcd(numerator, common);
  }
  if (common !== 1n)
    for (const [monomial, numerator] of numerators) numerators.set(monomial, numerator / common);
  return { numerators, denominator: denominator / common };
}

function accumulate(numerators: Map<Monomial, bigint>, monomial: Monomial, value: bigint): void {
  const sum = (numerators.get(monomial) ?? 0n) + value;
  if (sum === 0n) numerators.delete(monomial);
  else numerators.set(monomial, sum);
}

/** Σ cₖpₖ. */
export function combination(parts: readonly (readonly [Rational, Polynomial])[]): Polynomial {
  const denominator = parts.reduce((all, [c, p]) => lcm(all, c.denominator * p.denominator), 1n);
  let numerators = new Map<Monomial, bigint>();
  for (const [c, p] of parts) {
    const factor = (c.numerator * denominator) / (c.denominator * p.denominator);
    spend(4 + p.numerators.size * wordsOf(factor));
    if (factor === 1n && numerators.size === 0) numerators = new Map(p.numerators);
    else
      for (const [monomial, numerator] of p.numerators) accumulate(numerators, monomial, factor * numerator);
  }
  return inLowestTerms(numerators, denominator);
}

export const scaled = (c: Rational, p: Polynomial): Polynomial => combination([[c, p]]);
export const sum = (parts: readonly Polynomial[]): Polynomial => combination(parts.map((p) => [ONE, p]));
export const difference = (a: Polynomial, b: Polynomial): Polynomial => sum([a, scaled(MINUS_ONE, b)]);

function lengthInWords({ numerators }: Polynomial): number {
  let words = 0;
  for (const numerator of numerators.values()) words += wordsOf(numerator);
  return words;
}

export function times(a: Polynomial, b: Polynomial): Polynomial {
  const degree = degreeOf(a) + degreeOf(b);
  checkLimit("degree", degree, "This polynomial has degree #");
  spend(
    4 + a.numerators.size * b.numerators.size * (4 + degree / 2) + (lengthInWords(a) * lengthInWords(b)) / 32,
  );
  const numerators = new Map<Monomial, bigint>();
  for (const [left, x] of a.numerators)
    for (const [right, y] of b.numerators) accumulate(numerators, multiplied(left, right), x * y);
  return inLowestTerms(numerators, a.denominator * b.denominator);
}

export function power(p: Polynomial, exponent: number): Polynomial {
  const degree = degreeOf(p) * exponent;
  checkLimit("degree", Math.max(degree, exponent), "This power has degree #");
  const n = indeterminatesIn(p.numerators.keys()).length;
  const count = Math.min(countOfDegree(p.numerators.size, exponent), countOfDegree(n + 1, degree));
  if (count > MODEL_LIMITS.monomials) {
    const limit = grouped(MODEL_LIMITS.monomials);
    throw new Fault(
      `This power has degree ${degree} and up to ${grouped(count)} monomials, and the limit is ${limit}.`,
    );
  }
  let result = UNIT;
  for (let k = 0; k < exponent; k++) result = times(result, p);
  return result;
}

export function derivative(p: Polynomial, index: number): Polynomial {
  spend(4 + 2 * p.numerators.size);
  const numerators = new Map<Monomial, bigint>();
  for (const [monomial, numerator] of p.numerators) {
    const rest = divided(monomial, indeterminate(index));
    if (rest !== undefined) numerators.set(rest, numerator * BigInt(exponentOf(monomial, index)));
  }
  return inLowestTerms(numerators, p.denominator);
}

/** Puts polynomials in place of some indeterminates, all at once. */
export function substitution(values: ReadonlyMap<number, Polynomial>): (p: Polynomial) => Polynomial {
  if (values.size === 0) return (p) => p;
  const images = new Map([["", UNIT]]);
  const imageOf = (monomial: Monomial): Polynomial => {
    const known = images.get(monomial);
    if (known) return known;
    const last = monomial.charCodeAt(monomial.length - 1);
    const image = times(imageOf(monomial.slice(0, -1)), values.get(last) ?? term(indeterminate(last)));
    images.set(monomial, image);
    return image;
  };
  return ({ numerators, denominator }) =>
    combination(
      Array.from(numerators, ([monomial, numerator]) => [{ numerator, denominator }, imageOf(monomial)]),
    );
}
