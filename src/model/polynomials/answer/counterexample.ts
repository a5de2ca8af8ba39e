// The solver's errors are relative to the largest coefficient, so it can pass a polynomial whose small terms are
// negative. A point where it is negative, beyond the rounding of its own terms there, settles the matter.

import type { Vector } from "../../../linalg/vector.ts";
import { indeterminatesIn } from "../algebra/monomial.ts";
import { type Polynomial, supportOf } from "../algebra/polynomial.ts";
import { magnitude } from "../algebra/rational.ts";
import { improved, randomPoints, valueAt } from "../minimum/candidates.ts";
import { FIRST_OF_VECTOR, type Identity } from "../squares/identity.ts";

/** Newton's method is dense, so it is not tried in more indeterminates. */
const MOST_INDETERMINATES = 40;

export interface Counterexample {
  readonly x: readonly number[];
  readonly point: Vector;
  readonly value: number;
}

/** `p` is the identity's, with its unknowns at their values. It must be below −(share·terms + floor). */
export function counterexample(
  { claim, scaling }: Identity,
  p: Polynomial,
  share: number,
  floor: number,
): Counterexample | undefined {
  const { inequalities, equations } = claim;
  const x = indeterminatesIn([p, ...inequalities, ...equations].flatMap(supportOf));
  if (x.length === 0 || x.length > MOST_INDETERMINATES || x[x.length - 1] >= FIRST_OF_VECTOR)
    return undefined;
  const starts = [new Float64Array(x.length), ...randomPoints(x.length, x.length > 4 ? 2 : 6, 1)];
  const sizes = {
    ...p,
    numerators: new Map(Array.from(p.numerators, ([monomial, c]) => [monomial, magnitude(c)])),
  };
  // On the border of a region a point is feasible only to rounding, which proves less.
  const [relative, least] =
    inequalities.length + equations.length > 0
      ? [Math.max(share, 1e-5), Math.max(floor, 1e-5)]
      : [share, floor];
  const found = improved({ f: p, x, sign: 1, inequalities, equations }, scaling, starts, []).find(
    ({ point, value }) => value < -least - relative * valueAt(sizes, x, point.map(Math.abs)),
  );
  return found && { x, point: found.point, value: found.value };
}
