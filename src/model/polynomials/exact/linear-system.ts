// Sparse linear equations over the rationals.

import { spend } from "../../limits.ts";
import type { Monomial } from "../algebra/monomial.ts";
import type { Parametric } from "../algebra/parametric.ts";
import {
  addProduct,
  negative,
  ONE,
  quotient,
  type Rational,
  ratio,
  toNumber,
  ZERO,
} from "../algebra/rational.ts";

/** Σ cᵤyᵤ = 0, by the number u of each unknown, where y₀ = 1. */
export type Equation = ReadonlyMap<number, Rational>;

/** That each coefficient is zero. */
export function equationsOf(p: Parametric): Equation[] {
  const rows = new Map<Monomial, Map<number, Rational>>();
  for (const [unknown, { numerators, denominator }] of p) {
    for (const [monomial, numerator] of numerators)
      rows.set(monomial, (rows.get(monomial) ?? new Map()).set(unknown, ratio(numerator, denominator)));
  }
  return [...rows.values()];
}

/**
 * Each equation is solved for one unknown, its pivot. An entry of s₀'s Gram matrix is in one equation only, and is
 * preferred, so most equations need no elimination at all.
 */
export class LinearSystem {
  isConsistent = true;
  private readonly rows: { readonly pivot: number; readonly row: Equation }[] = [];
  private readonly rowOf = new Map<number, number>();
  private readonly uses = new Map<number, number>();
  private readonly isAuxiliary: (unknown: number) => boolean;

  /** An unknown that is not auxiliary is a pivot only where nothing else can be, and so keeps a short value. */
  constructor(equations: readonly Equation[], isAuxiliary: (unknown: number) => boolean) {
    this.isAuxiliary = isAuxiliary;
    for (const equation of equations)
      for (const unknown of equation.keys()) this.uses.set(unknown, (this.uses.get(unknown) ?? 0) + 1);
    for (const equation of equations.toSorted((a, b) => a.size - b.size)) {
      const row = this.reduced(equation);
      const pivot = this.pivotOf(row);
      if (pivot) this.rowOf.set(pivot, this.rows.push({ pivot, row }) - 1);
      else if (row.size > 0) this.isConsistent = false;
      if (!this.isConsistent) break;
    }
  }

  /** The solution in which every unknown but the pivots has its guess. */
  solution(guess: (unknown: number) => Rational): (unknown: number) => Rational {
    const values = new Map([[0, ONE]]);
    const valueFor = (unknown: number): Rational => {
      const value = values.get(unknown) ?? guess(unknown);
      values.set(unknown, value);
      return value;
    };
    for (const { pivot, row } of this.rows.toReversed()) {
      let rest = ZERO;
      for (const [unknown, c] of row) if (unknown !== pivot) rest = addProduct(rest, c, valueFor(unknown));
      values.set(pivot, quotient(negative(rest), row.get(pivot) ?? ONE));
    }
    return valueFor;
  }

  /** A row has no earlier row's pivot, so taking the earliest first ends. */
  private reduced(equation: Equation): Equation {
    const row = new Map(equation);
    for (;;) {
      spend(row.size);
      let first = Infinity;
      for (const unknown of row.keys()) first = Math.min(first, this.rowOf.get(unknown) ?? Infinity);
      if (first === Infinity) return row;
      const { pivot, row: earlier } = this.rows[first];
      const multiple = negative(quotient(row.get(pivot) ?? ZERO, earlier.get(pivot) ?? ONE));
      for (const [unknown, c] of earlier) {
        const value = addProduct(row.get(unknown) ?? ZERO, multiple, c);
        if (value.numerator === 0n) row.delete(unknown);
        else row.set(unknown, value);
      }
    }
  }

  /** The least used of the unknowns with large coefficients, or 0 if there is none. */
  private pivotOf(row: Equation): number {
    const all = Array.from(row, ([unknown, c]) => ({ unknown, size: Math.abs(toNumber(c)) })).filter(
      ({ unknown }) => unknown,
    );
    const auxiliary = all.filter(({ unknown }) => this.isAuxiliary(unknown));
    const candidates = (auxiliary.length > 0 ? auxiliary : all).sort((a, b) => b.size - a.size);
    const uses = (unknown: number): number => this.uses.get(unknown) ?? Infinity;
    return candidates
      .filter(({ size }) => size >= candidates[0].size / 16)
      .reduce((best, { unknown }) => (best === 0 || uses(unknown) < uses(best) ? unknown : best), 0);
  }
}
