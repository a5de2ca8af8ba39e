// Division with remainder by several polynomials. Where no two of their leading monomials share an indeterminate they
// are a Gröbner basis (Buchberger's first criterion), and the remainder is zero exactly for their combinations.

import { spend } from "../../limits.ts";
import { ascending, divided, type Monomial } from "./monomial.ts";
import {
  coefficientOf,
  difference,
  NOTHING,
  type Polynomial,
  scaled,
  sum,
  supportOf,
  times,
} from "./polynomial.ts";
import { ONE, quotient } from "./rational.ts";

export const leadingMonomial = (p: Polynomial): Monomial =>
  supportOf(p).reduce((a, b) => (ascending(a, b) < 0 ? b : a), "");

/** p = Σ quotientⱼ·divisorⱼ + remainder, where no leading monomial divides a term of the remainder. */
export function divisionBy(
  divisors: readonly Polynomial[],
): (p: Polynomial) => { quotients: Polynomial[]; remainder: Polynomial } {
  const leading = divisors.map(leadingMonomial);
  return (p) => {
    const quotients = divisors.map(() => NOTHING);
    for (let remainder = p; ; ) {
      const before = remainder;
      for (const [j, divisor] of divisors.entries()) {
        spend(remainder.numerators.size);
        const numerators = new Map<Monomial, bigint>();
        for (const [monomial, numerator] of remainder.numerators) {
          const rest = divided(monomial, leading[j]);
          if (rest !== undefined) numerators.set(rest, numerator);
        }
        if (numerators.size === 0) continue;
        const step = scaled(quotient(ONE, coefficientOf(divisor, leading[j])), { ...remainder, numerators });
        quotients[j] = sum([quotients[j], step]);
        remainder = difference(remainder, times(step, divisor));
      }
      if (remainder === before) return { quotients, remainder };
    }
  };
}
