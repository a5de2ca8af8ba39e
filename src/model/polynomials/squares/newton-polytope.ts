// The monomials that the squares of a polynomial can contain: they lie in half its Newton polytope (Reznick, 1978).

import { describeBytes } from "../../../problem/describe.ts";
import { Fault } from "../../errors.ts";
import { grouped, MODEL_LIMITS, spend } from "../../limits.ts";
import {
  ascending,
  countOfDegree,
  divided,
  indeterminate,
  indeterminatesIn,
  type Monomial,
  multiplied,
} from "../algebra/monomial.ts";

/** The Schur matrix has a row for each monomial of the identity, whose number may be given as a bound. */
export function tooLarge(n: number, degree: number): Fault {
  const [order, equations] = [countOfDegree(n + 1, degree >> 1), countOfDegree(n + 1, degree)];
  return new Fault(
    `Degree ${degree} in ${n} indeterminate${n === 1 ? "" : "s"} is too large. It needs a Gram matrix of order up to ` +
      `${grouped(order)} and ${grouped(equations)} equations, or ${describeBytes(4 * equations ** 2)} of memory.`,
  );
}

/** Half the range of a + sign·b. */
function halfRange(a: Int32Array, b = a, sign = 0): [low: number, high: number] {
  spend(a.length / 4);
  let [low, high] = [a[0] + sign * b[0], a[0] + sign * b[0]];
  for (let k = 1; k < a.length; k++) {
    const value = a[k] + sign * b[k];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [Math.ceil(low / 2), Math.floor(high / 2)];
}

/**
 * The lattice points of a polytope around half the Newton polytope: it has the same range in each exponent, in the
 * sum and the difference of any two, and in the degree. `withoutZeroDiagonal` removes the rest.
 */
export function aroundHalfPolytope(support: readonly Monomial[]): Monomial[] {
  const indices = indeterminatesIn(support);
  const { length: count } = support;
  spend(count * indices.length);
  const byIndex = new Map(indices.map((index) => [index, new Int32Array(count)]));
  for (const [k, monomial] of support.entries())
    for (let i = 0; i < monomial.length; i++) (byIndex.get(monomial.charCodeAt(i)) as Int32Array)[k]++;
  const exponents = [...byIndex.values()];
  const [least, most] = halfRange(Int32Array.from(support, ({ length }) => length));
  const ranges = exponents.map((a, i) => ({
    own: halfRange(a),
    sums: exponents.slice(0, i).map((b) => halfRange(a, b, 1)),
    differences: exponents.slice(0, i).map((b) => halfRange(a, b, -1)),
  }));
  const found: Monomial[] = [];
  const chosen = new Int32Array(indices.length);
  const extend = (start: Monomial, i: number): void => {
    spend(1 + i / 4);
    if (i === indices.length) {
      if (start.length >= least && found.push(start) > MODEL_LIMITS.gram)
        throw tooLarge(indices.length, 2 * most);
      return;
    }
    const { own, sums, differences } = ranges[i];
    let [low, high] = [own[0], Math.min(own[1], most - start.length)];
    for (let j = 0; j < i; j++) {
      low = Math.max(low, sums[j][0] - chosen[j], differences[j][0] + chosen[j]);
      high = Math.min(high, sums[j][1] - chosen[j], differences[j][1] + chosen[j]);
    }
    for (chosen[i] = low; chosen[i] <= high; chosen[i]++)
      extend(start + indeterminate(indices[i]).repeat(chosen[i]), i + 1);
  };
  extend("", 0);
  return found.sort(ascending);
}

/**
 * If m² is neither in the support nor a product of two other monomials, the Gram matrix is zero in m's diagonal
 * entry, and so in its row. When no such m is left, each vertex of the basis is half a point of the support, so
 * the basis lies in half the Newton polytope.
 */
export function withoutZeroDiagonal(
  candidates: readonly Monomial[],
  support: ReadonlySet<Monomial>,
): Monomial[] {
  const basis = new Set(candidates);
  const isProduct = (monomial: Monomial, square: Monomial): boolean => {
    for (const other of basis) {
      spend(1);
      const rest = other === monomial ? undefined : divided(square, other);
      if (rest !== undefined && basis.has(rest)) return true;
    }
    return false;
  };
  for (let before = Infinity; basis.size < before; ) {
    before = basis.size;
    for (const monomial of [...basis].reverse()) {
      const square = multiplied(monomial, monomial);
      if (!support.has(square) && !isProduct(monomial, square)) basis.delete(monomial);
    }
  }
  return [...basis];
}
