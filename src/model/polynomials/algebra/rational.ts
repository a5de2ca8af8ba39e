// Fractions of BigInts, and how they meet doubles.

import { spend } from "../../limits.ts";

/** In lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export const magnitude = (a: bigint): bigint => (a < 0n ? -a : a);

const WORD = 2n ** 64n;

/** Its length in words of 64 bits. */
export const wordsOf = (a: bigint): number => (a < WORD && a > -WORD ? 1 : a.toString(16).length / 16);

export function gcd(first: bigint, second: bigint): bigint {
  let [a, b, divisions] = [magnitude(first), magnitude(second), 0];
  for (; b !== 0n; divisions++) [a, b] = [b, a % b];
  spend(divisions * (1 + divisions / 500));
  return a;
}

export const lcm = (a: bigint, b: bigint): bigint => (a % b === 0n ? a : (a / gcd(a, b)) * b);

export function ratio(numerator: bigint, denominator = 1n): Rational {
  if (denominator === 1n) return { numerator, denominator };
  const common = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
  return { numerator: numerator / common, denominator: denominator / common };
}

export const [ZERO, ONE, MINUS_ONE] = [ratio(0n), ratio(1n), ratio(-1n)];

export const negative = (a: Rational): Rational => ({ ...a, numerator: -a.numerator });

export const product = (a: Rational, b: Rational): Rational =>
  ratio(a.numerator * b.numerator, a.denominator * b.denominator);

export const quotient = (a: Rational, b: Rational): Rational =>
  ratio(a.numerator * b.denominator, a.denominator * b.numerator);

/** a + b·c. */
export function addProduct(a: Rational, b: Rational, c: Rational): Rational {
  const below = b.denominator * c.denominator;
  return ratio(a.numerator * below + b.numerator * c.numerator * a.denominator, a.denominator * below);
}

/** Within two roundings, even where neither part fits a double. */
export function toNumber({ numerator, denominator }: Rational): number {
  const [top, bottom] = [Number(numerator), Number(denominator)];
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  const shift = 4 * (denominator.toString(16).length - magnitude(numerator).toString(16).length) + 80;
  return (Number((numerator << BigInt(shift)) / denominator) / 2 ** 80) * 2 ** (80 - shift);
}

/** The number that a finite decimal such as "-2.1e-3" spells. */
function fromDecimal(text: string): Rational {
  const [digits, exponent = "0"] = text.split("e");
  const [whole, fraction = ""] = digits.split(".");
  const power = Number(exponent) - fraction.length;
  const [numerator, scale] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(power))];
  return power < 0 ? ratio(numerator, scale) : ratio(numerator * scale);
}

/** The nearest multiple of 10^−places. */
export function rounded(value: number, places: number): Rational {
  return fromDecimal(`${BigInt(Math.round(value * 10 ** places))}e${-places}`);
}

/** The first convergent of the continued fraction that is within the tolerance, if its denominator is small enough. */
export function simpleFraction(value: number, tolerance: number, largest: number): Rational | undefined {
  let [p, q, earlierP, earlierQ] = [1, 0, 0, 1];
  for (let rest = Math.abs(value); ; rest = 1 / (rest % 1)) {
    const whole = Math.floor(rest);
    [p, q, earlierP, earlierQ] = [whole * p + earlierP, whole * q + earlierQ, p, q];
    if (!(q <= largest)) return undefined;
    if (Math.abs(p / q - Math.abs(value)) <= tolerance) return ratio(BigInt(Math.sign(value) * p), BigInt(q));
  }
}

/**
 * What the user meant by a finite double. A literal of up to 15 digits is the decimal that it spells. A longer
 * number was computed: it is a simple fraction if it is within rounding of one, as 1/3 and 0.1·3 are.
 */
export function rationalOf(value: number): Rational {
  if (Number.isSafeInteger(value)) return ratio(BigInt(value));
  const isLiteral = Number(value.toPrecision(15)) === value;
  const fraction = !isLiteral && simpleFraction(value, 2 * Number.EPSILON * Math.abs(value), 10_000);
  return fraction || fromDecimal(String(value));
}

export function powerOfTwoNear(value: number): Rational {
  const exponent = Math.round(Math.log2(value));
  if (!Number.isFinite(exponent)) return ONE;
  return exponent < 0 ? ratio(1n, 1n << BigInt(-exponent)) : ratio(1n << BigInt(exponent));
}

export const fractionText = ({ numerator, denominator }: Rational): string =>
  denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
