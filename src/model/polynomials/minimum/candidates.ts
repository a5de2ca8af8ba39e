// The feasible points that have been found, and the directions in which a polynomial falls without end.

import { seededRandom } from "../../../linalg/random.ts";
import { largestMagnitude, type Vector } from "../../../linalg/vector.ts";
import { leadingMonomial } from "../algebra/division.ts";
import { indeterminate } from "../algebra/monomial.ts";
import {
  coefficientOf,
  degreeOf,
  isZero,
  type Polynomial,
  substitution,
  sum,
  term,
} from "../algebra/polynomial.ts";
import { rationalOf, rounded, toNumber } from "../algebra/rational.ts";
import { type Scaling, toScaled } from "../squares/scaling.ts";
import { LocalSearch } from "./local-search.ts";
import type { Minimisation } from "./relaxation.ts";

export interface Candidate {
  /** An entry for each of the problem's indeterminates. */
  readonly point: Vector;
  /** Computed exactly, and then rounded. */
  readonly value: number;
  /** Of the inequalities, and then of the equations. */
  readonly multipliers: readonly number[];
}

/** In the scaled indeterminates, points nearer than this are one. */
const SAME = 1e-3;

export function randomPoints(n: number, count: number, radius: number): Vector[] {
  const random = seededRandom(radius);
  return Array.from({ length: count }, () => new Float64Array(n).map(() => radius * (2 * random() - 1)));
}

export function atPoint(x: readonly number[], point: Vector): (p: Polynomial) => Polynomial {
  return substitution(new Map(x.map((index, i) => [index, term("", rationalOf(point[i]))])));
}

export const valueAt = (p: Polynomial, x: readonly number[], point: Vector): number =>
  toNumber(coefficientOf(atPoint(x, point)(p), ""));

/** Polishes each start, which is in the scaled indeterminates, and returns the distinct points, best first. */
export function improved(
  problem: Minimisation,
  scaling: Scaling,
  starts: readonly Vector[],
  known: readonly Candidate[],
): Candidate[] {
  const { f, x, inequalities, equations } = problem;
  const change = toScaled(scaling);
  const search = new LocalSearch(
    change(f),
    { inequalities: inequalities.map(change), equations: equations.map(change) },
    x,
  );
  const [centre, radius] = (["centre", "radius"] as const).map((part, otherwise) =>
    x.map((index) => {
      const found = scaling.get(index)?.[part];
      return found ? toNumber(found) : otherwise;
    }),
  );
  const isNear = (a: Vector, b: Vector): boolean =>
    a.every((each, i) => Math.abs(each - b[i]) < SAME * radius[i]);
  const distinct = (candidate: Candidate, k: number, all: Candidate[]): boolean =>
    all.findIndex(({ point }) => isNear(point, candidate.point)) === k;
  const found: Candidate[] = [];
  for (const start of starts) {
    const { x: u, multipliers = [] } = search.from(start) ?? {};
    const point = u?.map((each, i) =>
      Number((centre[i] + radius[i] * (Math.abs(each) < 1e-13 ? 0 : each)).toPrecision(13)),
    );
    if (!point || largestMagnitude(point) > 1e50 || found.some((other) => isNear(other.point, point)))
      continue;
    found.push({ point, value: valueAt(f, x, point), multipliers });
  }
  return [...known, ...found]
    .filter(({ value }) => Number.isFinite(value))
    .sort((a, b) => a.value - b.value)
    .filter(distinct);
}

const leadingSign = (p: Polynomial): number => Math.sign(Number(p.numerators.get(leadingMonomial(p)) ?? 0));

/** A direction d such that, far enough along a line x + sd, every point is feasible and f tends to −∞. It is checked exactly. */
export function descentRay(
  { f, x, inequalities, equations }: Minimisation,
  best?: Vector,
): Vector | undefined {
  const origin = new Float64Array(x.length);
  const axes = x.slice(0, 20).map((_, i) => origin.with(i, 1));
  const random = randomPoints(x.length, 8, 1);
  const guesses = [
    ...axes,
    origin.map(() => 1),
    ...random.map((d) => d.map(Math.sign)),
    ...random,
    ...(best ? [best] : []),
  ];
  for (const guess of guesses.flatMap((d) => [d, d.map((each) => -each)])) {
    const direction = Array.from(guess, (each) => rounded(each / (largestMagnitude(guess) || 1), 3));
    for (const from of best && inequalities.length + equations.length > 0 ? [origin, best] : [origin]) {
      const line = x.map(
        (index, i) =>
          [index, sum([term("", rounded(from[i], 3)), term(indeterminate(0), direction[i])])] as const,
      );
      const along = substitution(new Map(line));
      const isFeasible =
        inequalities.every((g) => leadingSign(along(g)) >= 0) && equations.every((h) => isZero(along(h)));
      const goal = isFeasible && along(f);
      if (goal && degreeOf(goal) > 0 && leadingSign(goal) < 0) return Float64Array.from(direction, toNumber);
    }
  }
  return undefined;
}
