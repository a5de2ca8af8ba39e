// What a problem says about polynomials: sums of squares, equal coefficients, and the region of a global minimum.

import { Fault, replacing } from "../../errors.ts";
import type { Call, Context } from "../../functions/call.ts";
import type { Operation } from "../../meaning/operators.ts";
import type { Demand } from "../../meaning/specification.ts";
import { ungrouped } from "../../syntax/tree.ts";
import { isScalar, shapeText } from "../../values/affine.ts";
import { zeros } from "../../values/entries.ts";
import type { Value } from "../../values/value.ts";
import { indeterminate, multiplied } from "../algebra/monomial.ts";
import { coefficientsOf, eachPart, hasUnknowns, type Parametric } from "../algebra/parametric.ts";
import { largestCoefficient, term, times } from "../algebra/polynomial.ts";
import type { Polynomials } from "../matrix.ts";
import { FIRST_OF_VECTOR, identityOf, leastDegree } from "../squares/identity.ts";
import type { Region } from "../squares/scaling.ts";
import { added, byEntry, polynomialsOf, subtracted } from "./operators.ts";

const AFFINE = "The coefficients of a polynomial must be affine";

/** v'Mv. */
function quadraticForm(call: Call, m: Polynomials): Parametric {
  const n = m.rows;
  if (m.columns !== n || n === 0)
    throw call.fault(0, `must be one polynomial or a symmetric matrix, but it is ${shapeText(m)}.`);
  const sizeOf = (p: Parametric): number =>
    [...p.values()].reduce((most, part) => Math.max(most, largestCoefficient(part)), 0);
  return added(
    m.entries.map((entry, k) => {
      const [i, j] = [k % n, Math.floor(k / n)];
      if (i < j && sizeOf(subtracted(entry, m.entries[j + n * i])) > 1e-10 * sizeOf(entry))
        throw call.fault(
          0,
          `must be symmetric, but its entries (${i + 1},${j + 1}) and (${j + 1},${i + 1}) differ.`,
        );
      const pair = term(multiplied(indeterminate(FIRST_OF_VECTOR + i), indeterminate(FIRST_OF_VECTOR + j)));
      return eachPart(entry, (part) => times(part, pair));
    }),
  );
}

export function demandSquares(call: Call, m: Polynomials, region: Region): void {
  const { context, place } = call;
  const specification = context.posed();
  const p = isScalar(m) ? m.entries[0] : quadraticForm(call, m);
  const least = leastDegree(p, m.rows, region);
  const degree = call.whole(3, least);
  if (degree < least - 1)
    throw call.fault(3, `is the degree of the identity, which must be at least ${Math.max(least - 1, 0)}.`);
  const identity = identityOf({ p, order: m.rows, degree, ...region }, specification.program);
  const { equation, cones } = identity;
  specification.program.require(equation.value, 0, AFFINE);
  specification.demand({
    ...equation,
    auxiliary: cones,
    polynomial: { kind: "squares", identity },
    place,
    pass: context.pass,
  });
}

/** A relation in which an indeterminate occurs. */
export function betweenPolynomials(given: Operation<Value>, context: Context): Demand[] {
  const { node, source } = given;
  const symbol = node.operator.text;
  if (symbol === "~=") throw new Fault('"Not equal" is no constraint that can be solved.', node.operator);
  const [a, b] = [polynomialsOf(given.a, node.left), polynomialsOf(given.b, node.right)];
  const isFlipped = /[<⪯≺]/.test(symbol);
  const difference = byEntry({ ...given, a, b }, (p, q) => (isFlipped ? subtracted(q, p) : subtracted(p, q)));
  const isSquare = difference.rows === difference.columns && difference.rows > 1;
  const isRegion = !difference.entries.some(hasUnknowns);
  if (isRegion && (symbol === "==" || !isSquare)) {
    if (/^[<>≻≺]$/.test(symbol))
      context.warn("A region includes its border, so here equality may hold.", node.operator);
    const kind = symbol === "==" ? "zero" : "nonnegative";
    return [
      { kind, value: zeros(difference.rows, difference.columns), polynomial: { kind: "region", difference } },
    ];
  }
  if (symbol === "==") {
    const { value } = coefficientsOf(difference.entries);
    context.program.require(value, 0, AFFINE);
    return [{ kind: "zero", value, polynomial: { kind: "coefficients", difference } }];
  }
  const [greater, lesser] = isFlipped ? [node.right, node.left] : [node.left, node.right];
  const rest = lesser.kind === "binary" ? `(${source.slice(lesser)})` : source.slice(lesser);
  const fix = replacing(node, `sos(${source.slice(ungrouped(greater))}${rest === "0" ? "" : ` - ${rest}`})`);
  const advice = isRegion ? " For a region, compare by entry, as in M(:) >= 0." : "";
  throw new Fault(
    `To say that this holds for all values of the indeterminates, demand a sum of squares.${advice}`,
    node,
    [fix],
  );
}
