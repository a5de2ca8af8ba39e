// Polynomials and identities as text that a model, SymPy, Maple or Mathematica can read.

import { spend } from "../../limits.ts";
import { isScalar, shapeText } from "../../values/affine.ts";
import { descending, powersOf } from "../algebra/monomial.ts";
import { fixedPart, indexOf, monomialsOf } from "../algebra/parametric.ts";
import { coefficientOf, type Polynomial, supportOf, UNIT } from "../algebra/polynomial.ts";
import { fractionText, type Rational, toNumber } from "../algebra/rational.ts";
import type { Polynomials } from "../matrix.ts";
import type { Decomposition } from "../squares/decomposition.ts";

export interface Notation {
  nameOf(indeterminate: number): string;
  number(value: Rational): string;
}

export const exactly = (nameOf: Notation["nameOf"]): Notation => ({ nameOf, number: fractionText });

export function inDecimals(nameOf: Notation["nameOf"], digits: number): Notation {
  return { nameOf, number: (value) => String(Number(toNumber(value).toPrecision(digits))) };
}

function multiple(coefficient: string, rest: string): string {
  if (rest === "") return coefficient;
  return /^-?1$/.test(coefficient) ? coefficient.slice(0, -1) + rest : `${coefficient}*${rest}`;
}

export const added = (terms: readonly string[]): string => terms.join(" + ").replaceAll("+ -", "- ") || "0";

export function polynomialText(p: Polynomial, { nameOf, number }: Notation): string {
  const terms = supportOf(p)
    .sort(descending)
    .map((monomial) => {
      const factors = powersOf(monomial).map(([index, k]) =>
        k > 1 ? `${nameOf(index)}^${k}` : nameOf(index),
      );
      return multiple(number(coefficientOf(p, monomial)), factors.join("*"));
    });
  return added(terms);
}

/** A line for each row of a matrix without unknowns. */
export function polynomialLines(
  { rows, columns, entries }: Polynomials,
  nameOf: Notation["nameOf"],
): string[] {
  spend(100 * entries.reduce((count, entry) => count + 1 + fixedPart(entry).numerators.size, 0));
  const texts = entries.map((entry) => polynomialText(fixedPart(entry), inDecimals(nameOf, 5)));
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => texts[i + rows * j]).join(",  "),
  );
}

/** For an editor's help, such as "2×1 polynomial of degree 3". */
export function polynomialSummary(value: Polynomials, role: string): string {
  const all = value.entries.map((entry) => [...monomialsOf(entry)]);
  const degree = all.flat().reduce((most, { length }) => Math.max(most, length), 0);
  const shape = isScalar(value) ? "" : `${shapeText(value)} `;
  if (value.entries.every((entry) => indexOf(entry) >= 0))
    return isScalar(value) ? "an indeterminate" : `${shape}indeterminates`;
  return `${shape}${role === "unknown" ? "unknown " : ""}polynomial of degree ${degree}`;
}

/** What is added up on the right side: each square, with its factor, and each multiple of an equation. */
export function summands({ sums, multiples }: Decomposition, notation: Notation): string[] {
  const grouped = (p: Polynomial): string => {
    const text = polynomialText(p, notation);
    return /^[\p{L}_][\p{L}\w]*(\(\d+\))?$/u.test(text) ? text : `(${text})`;
  };
  const squares = sums.flatMap(({ factor, squares }) =>
    squares.map(({ weight, base }) => {
      const text = grouped(base);
      const factors = [text === "(1)" ? [] : `${text}^2`, factor === UNIT ? [] : grouped(factor)];
      return multiple(notation.number(weight), factors.flat().join("*"));
    }),
  );
  return [
    ...squares,
    ...multiples.map(({ factor, multiplier }) => `${grouped(multiplier)}*${grouped(factor)}`),
  ];
}
