// Matrices of polynomials: the kind of value that indeterminates make.

import { checkLimit, spend } from "../limits.ts";
import { type Affine, checkFinite, type Shape, sizeOf, Terms } from "../values/affine.ts";
import type { Monomial } from "./algebra/monomial.ts";
import { coefficientsOf, combined, hasUnknowns, type Parametric } from "./algebra/parametric.ts";
import { type Polynomial, sum, term } from "./algebra/polynomial.ts";
import { type Rational, rationalOf } from "./algebra/rational.ts";

export interface Polynomials extends Shape {
  readonly kind: "polynomial";
  /** Down the columns. */
  readonly entries: readonly Parametric[];
}

export function polynomials({ rows, columns }: Shape, entryAt: (k: number) => Parametric): Polynomials {
  checkLimit("monomials", rows * columns, "This matrix of polynomials has # entries");
  spend(8 * rows * columns);
  return {
    kind: "polynomial",
    rows,
    columns,
    entries: Array.from({ length: rows * columns }, (_, k) => entryAt(k)),
  };
}

/** The terms of each entry, with their factors as the rationals that they spell. */
function exactTerms(a: Affine): [factor: Rational, unknown: number][][] {
  checkFinite(a);
  checkLimit("monomials", sizeOf(a), "This matrix of polynomials has # entries");
  const all = Array.from({ length: sizeOf(a) }, (): [Rational, number][] => []);
  for (const [k, factor] of a.factor.entries()) all[a.entry[k]].push([rationalOf(factor), a.unknown[k]]);
  return all;
}

export function asPolynomials(a: Affine | Polynomials): Polynomials {
  if (a.kind === "polynomial") return a;
  const terms = exactTerms(a);
  return polynomials(a, (k) => new Map(terms[k].map(([factor, unknown]) => [unknown, term("", factor)])));
}

/** A matrix with no indeterminate left in it is an ordinary one again. */
export function simplest(a: Polynomials): Affine | Polynomials {
  const isFlat = ({ numerators }: Polynomial): boolean => numerators.size === 1 && numerators.has("");
  if (!a.entries.every((entry) => entry.size === 0 || [...entry.values()].every(isFlat))) return a;
  const { places, value } = coefficientsOf(a.entries);
  return { ...value, rows: a.rows, columns: a.columns, entry: value.entry.map((row) => places[row][0]) };
}

/** Applies a linear map of real matrices. Run on an unknown for each entry, it says how to combine the entries. */
export function mappedLinearly(
  values: readonly Polynomials[],
  map: (parts: readonly Affine[]) => Affine,
): Polynomials {
  const entries: Parametric[] = [];
  const placeholders = values.map((value) => {
    const terms = new Terms(sizeOf(value));
    for (const [k, entry] of value.entries.entries())
      if (entry.size > 0) terms.add(k, entries.push(entry), 1);
    return terms.finish(value.rows, value.columns);
  });
  const image = map(placeholders);
  const terms = exactTerms(image);
  return polynomials(image, (k) =>
    combined(terms[k].map(([factor, unknown]) => [factor, entries[unknown - 1]])),
  );
}

/** Changes the column of all coefficients, as when the unknowns get their values. */
export function withCoefficients(a: Polynomials, change: (coefficients: Affine) => Affine): Polynomials {
  if (!a.entries.some(hasUnknowns)) return a;
  const { places, value } = coefficientsOf(a.entries);
  const changed = change(value);
  if (changed === value) return a;
  const parts = a.entries.map(() => new Map<number, [Monomial, number][]>());
  changed.factor.forEach((factor, k) => {
    const [[position, monomial], unknown] = [places[changed.entry[k]], changed.unknown[k]];
    // After a solve that found no point, the unknowns are NaN, which no polynomial can hold.
    if (!Number.isFinite(factor)) return;
    if (!parts[position].get(unknown)?.push([monomial, factor]))
      parts[position].set(unknown, [[monomial, factor]]);
  });
  const exact = (terms: [Monomial, number][]): Polynomial =>
    sum(terms.map(([monomial, factor]) => term(monomial, rationalOf(Number(factor.toPrecision(15))))));
  return polynomials(a, (k) => new Map(Array.from(parts[k], ([unknown, terms]) => [unknown, exact(terms)])));
}
