// An identity with its numbers filled in, written as squares.

import { eliminateSymmetric, type PivotedElimination } from "../../../linalg/pivoted.ts";
import { toDense } from "../../values/entries.ts";
import { divisionBy } from "../algebra/division.ts";
import { atValues } from "../algebra/parametric.ts";
import {
  combination,
  difference,
  isZero,
  type Polynomial,
  sum,
  term,
  times,
  UNIT,
} from "../algebra/polynomial.ts";
import { ONE, product, quotient, type Rational, rationalOf, rounded } from "../algebra/rational.ts";
import type { Factor, Identity, Multiplier } from "./identity.ts";
import { fromScaled } from "./scaling.ts";

/** weight·base², with a positive weight. */
export interface Square {
  readonly weight: Rational;
  readonly base: Polynomial;
}

/** left = Σ factor·(Σ squares) + Σ factor·multiplier, in the user's indeterminates. The factor of s₀ is UNIT. */
export interface Decomposition {
  readonly left: Polynomial;
  readonly sums: readonly { readonly factor: Polynomial; readonly squares: readonly Square[] }[];
  readonly multiples: readonly { readonly factor: Polynomial; readonly multiplier: Polynomial }[];
}

export const onBasis = ({ basis }: Multiplier, coefficient: (k: number) => Rational): Polynomial =>
  combination(basis.map((monomial, k) => [ONE, term(monomial, coefficient(k))]));

/** `squares` has those of each Gram matrix, in the scaled indeterminates. */
export function decompositionOf(
  { claim, scaling, weight: overall, grams, free, divisors }: Identity,
  valueFor: (unknown: number) => Rational,
  squares: readonly (readonly Square[])[],
): Decomposition {
  const unscaled = fromScaled(scaling);
  const unweighted = (value: Rational, { weight }: Factor): Rational =>
    product(value, quotient(weight, overall));
  const sums = new Map<Factor, Square[]>();
  for (const [k, { factor }] of grams.entries()) {
    const more = squares[k].map(({ weight, base }) => ({
      weight: unweighted(weight, factor),
      base: unscaled(base),
    }));
    if (more.length > 0) sums.set(factor, [...(sums.get(factor) ?? []), ...more]);
  }
  const multiples = free.map((each) => ({
    factor: each.factor.given,
    multiplier: unscaled(onBasis(each, (k) => unweighted(valueFor(each.unknowns.unknown[k]), each.factor))),
  }));
  const left = atValues(claim.p, valueFor);
  const known = {
    left,
    sums: Array.from(sums, ([{ given }, squares]) => ({ factor: given, squares })),
    multiples,
  };
  const factors = divisors.map(({ given }) => given);
  const quotients =
    factors.length > 0 ? divisionBy(factors)(difference(left, rightSide(known))).quotients : [];
  const all = [...multiples, ...quotients.map((multiplier, j) => ({ factor: factors[j], multiplier }))];
  return { ...known, multiples: all.filter(({ multiplier }) => !isZero(multiplier)) };
}

/** By halves: the long denominators of neighbouring squares cancel in their sum. */
function added(squares: readonly Square[]): Polynomial {
  if (squares.length <= 2) return combination(squares.map(({ weight, base }) => [weight, times(base, base)]));
  return sum([added(squares.slice(0, squares.length >> 1)), added(squares.slice(squares.length >> 1))]);
}

export function rightSide({ sums, multiples }: Decomposition): Polynomial {
  return combination([
    ...sums.map(
      ({ factor, squares }) =>
        [ONE, factor === UNIT ? added(squares) : times(factor, added(squares))] as const,
    ),
    ...multiples.map(({ factor, multiplier }) => [ONE, times(factor, multiplier)] as const),
  ]);
}

/** The largest diagonal entry of any Gram matrix. */
export function gramSize(grams: readonly Multiplier[], point: Float64Array): number {
  let size = 0;
  for (const { unknowns } of grams)
    for (const unknown of unknowns.unknown) size = Math.max(size, point[unknown]);
  return size;
}

/** LDL' with pivoting, down to pivots of `least`. They are left on the matrix's diagonal. */
export function factored(
  { basis, unknowns }: Multiplier,
  point: Float64Array,
  least: number,
): PivotedElimination & { readonly matrix: Float64Array } {
  const matrix = toDense(unknowns, point);
  return {
    ...eliminateSymmetric(matrix, [...basis.keys()], new Float64Array(basis.length).fill(1), least),
    matrix,
  };
}

/** To seven digits, without the squares that are the solver's noise. */
export function approximateDecomposition(identity: Identity, point: Float64Array): Decomposition {
  const size = gramSize(identity.grams, point);
  const squares = identity.grams.map((gram) => {
    const { pivots, matrix } = factored(gram, point, 1e-7 * size);
    return pivots.map(({ row, multipliers }): Square => {
      const column = new Map([...multipliers, [row, 1]]);
      const weight = rationalOf(Number(matrix[row * (gram.basis.length + 1)].toPrecision(7)));
      return { weight, base: onBasis(gram, (k) => rounded(column.get(k) ?? 0, 6)) };
    });
  });
  return decompositionOf(identity, (unknown) => rationalOf(Number(point[unknown].toPrecision(9))), squares);
}
