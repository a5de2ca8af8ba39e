import { spend } from "../../limits.ts";

/**
 * One character for each factor, whose code is the indeterminate's number, ascending. So x₀²x₃ is "\0\0\3", the
 * degree is the length, 1 is "", and a monomial is its own key in a Map.
 */
export type Monomial = string;

export const indeterminate = (index: number): Monomial => String.fromCharCode(index);

export function multiplied(a: Monomial, b: Monomial): Monomial {
  if (a === "" || b === "" || a[a.length - 1] <= b[0]) return a + b;
  let [merged, i, j] = ["", 0, 0];
  while (i < a.length && j < b.length) merged += a[i] <= b[j] ? a[i++] : b[j++];
  return merged + a.slice(i) + b.slice(j);
}

/** a/b, if that is a monomial. */
export function divided(a: Monomial, b: Monomial): Monomial | undefined {
  let [rest, j] = ["", 0];
  for (let i = 0; i < a.length; i++) {
    if (a[i] === b[j]) j++;
    else if (a[i] > b[j]) return undefined;
    else rest += a[i];
  }
  return j === b.length ? rest : undefined;
}

export function powersOf(monomial: Monomial): [index: number, exponent: number][] {
  const powers: [number, number][] = [];
  for (let k = 0; k < monomial.length; k++) {
    if (monomial[k] === monomial[k - 1]) powers[powers.length - 1][1]++;
    else powers.push([monomial.charCodeAt(k), 1]);
  }
  return powers;
}

export function exponentOf(monomial: Monomial, index: number): number {
  const first = monomial.indexOf(indeterminate(index));
  return first < 0 ? 0 : monomial.lastIndexOf(indeterminate(index)) - first + 1;
}

const alphabetical = (a: Monomial, b: Monomial): number => (a < b ? -1 : Number(a > b));

/** 1, x, y, x², xy, y² and so on. Products keep this order. */
export const ascending = (a: Monomial, b: Monomial): number => a.length - b.length || alphabetical(a, b);

/** x², xy, y², x, y, 1: the order in which polynomials are written. */
export const descending = (a: Monomial, b: Monomial): number => b.length - a.length || alphabetical(a, b);

/** The indeterminates that occur, ascending. */
export function indeterminatesIn(monomials: Iterable<Monomial>): number[] {
  const found = new Set<number>();
  for (const monomial of monomials)
    for (let k = 0; k < monomial.length; k++) found.add(monomial.charCodeAt(k));
  return [...found].sort((a, b) => a - b);
}

/** How many monomials in n indeterminates have exactly this degree. Up to it, there are as many as in n + 1. */
export function countOfDegree(n: number, degree: number): number {
  if (n === 0 || degree < 0) return Number(degree === 0);
  const [few, many] = [Math.min(n - 1, degree), Math.max(n - 1, degree)];
  let count = 1;
  for (let k = 1; k <= few && count < Infinity; k++) count = (count * (many + k)) / k;
  return Math.round(count);
}

/** All monomials up to a degree in these indeterminates, which ascend. */
export function monomialsUpTo(indeterminates: readonly number[], degree: number): Monomial[] {
  const all: Monomial[] = degree < 0 ? [] : [""];
  for (const monomial of all) {
    if (monomial.length === degree) break;
    spend(indeterminates.length + degree);
    const last = monomial.charCodeAt(monomial.length - 1);
    for (const index of indeterminates) if (!(index < last)) all.push(monomial + indeterminate(index));
  }
  return all;
}
