// A rational Gram matrix as squares.

import { symmetricEigenvalues } from "../../../linalg/eigen.ts";
import { spend } from "../../limits.ts";
import { cholesky } from "../../values/dense.ts";
import { tabulate, toDense } from "../../values/entries.ts";
import type { Monomial } from "../algebra/monomial.ts";
import { inLowestTerms, term } from "../algebra/polynomial.ts";
import { lcm, magnitude, ONE, type Rational, ratio, toNumber, wordsOf } from "../algebra/rational.ts";
import type { Square } from "../squares/decomposition.ts";

/** The digits of an exact LDL' grow with each step, so above this order it is the second choice. */
const SMALL = 10;

/** Integers over one denominator, by rows. */
interface Gram {
  readonly basis: readonly Monomial[];
  readonly a: bigint[];
  readonly denominator: bigint;
}

/** Nothing, unless the matrix is semidefinite. */
export function squaresOf(
  monomials: readonly Monomial[],
  entries: readonly Rational[],
): Square[] | undefined {
  const order = monomials.length;
  const rows = [...monomials.keys()].filter((i) =>
    entries.slice(i * order, (i + 1) * order).some(({ numerator }) => numerator !== 0n),
  );
  const kept = rows.flatMap((i) => rows.map((j) => entries[i * order + j]));
  const denominator = kept.reduce((all, each) => lcm(all, each.denominator), 1n);
  const gram = {
    basis: rows.map((i) => monomials[i]),
    a: kept.map((each) => (each.numerator * denominator) / each.denominator),
    denominator,
  };
  return (
    (rows.length > SMALL && byRoundedFactor(gram, Float64Array.from(kept, toNumber))) || byElimination(gram)
  );
}

/**
 * LDL' in integers, from the highest monomial down. Each step's entries are minors, so the division by the last pivot
 * leaves no remainder (Bareiss, 1968). A negative pivot, or a zero one in a row that is not zero, shows Q indefinite.
 */
function byElimination({ basis, a, denominator }: Gram): Square[] | undefined {
  const n = basis.length;
  const squares: Square[] = [];
  for (let k = n - 1, last = 1n; k >= 0; k--) {
    const row = a.slice(k * n, k * n + k + 1);
    const pivot = row[k];
    if (row.every((each) => each === 0n)) continue;
    if (pivot <= 0n) return undefined;
    spend(k * k * (2 + wordsOf(pivot) ** 2 / 16));
    const numerators = new Map(row.flatMap((each, j) => (each === 0n ? [] : [[basis[j], each]])));
    squares.push({ weight: ratio(pivot, last * denominator), base: inLowestTerms(numerators, pivot) });
    for (let i = 0; i < k; i++)
      for (let j = 0; j <= i; j++) a[i * n + j] = (pivot * a[i * n + j] - row[i] * row[j]) / last;
    last = pivot;
  }
  return squares;
}

/**
 * With R the Cholesky factor of Q − εI rounded to decimals, Q − R'R is diagonally dominant, and so a sum of squares of
 * one or two monomials (Magron and Safey El Din, 2018).
 */
function byRoundedFactor({ basis, a, denominator }: Gram, q: Float64Array): Square[] | undefined {
  const n = basis.length;
  const spectrum = symmetricEigenvalues(q, n);
  const margin = spectrum[0] / 2;
  const factor =
    margin > 1e-15 * spectrum[n - 1] &&
    cholesky(tabulate(n, n, (i, j) => q[i * n + j] - (i === j ? margin : 0)));
  if (!factor) return undefined;
  spend(n ** 3 / 2);
  const places = Math.max(Math.ceil(Math.log10((4 * n * Math.sqrt(spectrum[n - 1])) / margin)), 0);
  const scale = 10n ** BigInt(places);
  const r = Array.from(toDense(factor), (each) => BigInt(Math.round(each * 10 ** places)));
  const rest = a.map((each, at) => {
    const [i, j] = [at % n, Math.floor(at / n)];
    let product = 0n;
    for (let k = Math.min(i, j); k >= 0; k--) product += r[k + n * i] * r[k + n * j];
    return each * scale * scale - product * denominator;
  });
  const weightOf = (numerator: bigint): Rational => ratio(numerator, denominator * scale * scale);
  const squares: Square[] = [];
  for (const [i, monomial] of basis.entries()) {
    const row = rest.slice(i * n, (i + 1) * n);
    const slack = row.reduce((all, each, j) => (j === i ? all + each : all - magnitude(each)), 0n);
    if (slack < 0n) return undefined;
    const numerators = new Map(
      basis.flatMap((each, j) => (r[i + n * j] === 0n ? [] : [[each, r[i + n * j]]])),
    );
    squares.push({ weight: ONE, base: inLowestTerms(numerators, scale) });
    if (slack > 0n) squares.push({ weight: weightOf(slack), base: term(monomial) });
    for (const [j, each] of row.slice(0, i).entries()) {
      const pair = new Map([
        [monomial, 1n],
        [basis[j], each > 0n ? 1n : -1n],
      ]);
      if (each !== 0n)
        squares.push({ weight: weightOf(magnitude(each)), base: { numerators: pair, denominator: 1n } });
    }
  }
  return squares;
}
