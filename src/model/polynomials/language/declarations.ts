// The statements that bring in indeterminates, unknown polynomials and polynomial goals.

import { Fault } from "../../errors.ts";
import type { Call, Context } from "../../functions/call.ts";
import type { PolynomialGoal, Specification } from "../../meaning/specification.ts";
import type { Declaration, StatementOf } from "../../syntax/tree.ts";
import { isScalar, shapeText } from "../../values/affine.ts";
import type { Value } from "../../values/value.ts";
import { eachPart, fixedPart, hasUnknowns } from "../algebra/parametric.ts";
import { term, times } from "../algebra/polynomial.ts";
import { type Polynomials, polynomials } from "../matrix.ts";
import { monomialsOf } from "./functions.ts";
import { added, polynomialsOf } from "./operators.ts";

export function declareIndeterminates(
  { name }: Declaration,
  dims: readonly number[],
  context: Context,
  specification?: Specification,
): void {
  const [rows, columns, pages] = dims;
  if (pages !== undefined) throw new Fault("Indeterminates form a number, a vector or a matrix.", name);
  const { indeterminates } = context.workspace;
  const [declared, value] = indeterminates.declare(name.text, { rows, columns }, name);
  context.scope.bind(name.text, value, name);
  specification?.indeterminates.push({ declared, mode: specification.mode });
}

/** `call` has the inputs of polynomial(x, degrees), and `coefficient` makes the unknowns of one monomial. */
export function unknownPolynomials(call: Call, coefficient: () => Value): Polynomials {
  if (call.inputs.length !== 2)
    throw new Fault("Give the indeterminates and the degrees, as in polynomial(x, 0:4).", call.place);
  const monomials = monomialsOf(call);
  if (monomials.length === 0) throw call.fault(1, "must have a degree.");
  const parts = monomials.map((monomial) => {
    const matrix = polynomialsOf(coefficient(), call.place);
    return polynomials(matrix, (k) => eachPart(matrix.entries[k], (part) => times(part, term(monomial))));
  });
  return polynomials(parts[0], (k) => added(parts.map(({ entries }) => entries[k])));
}

export function polynomialGoalOf(value: Polynomials, statement: StatementOf<"goal">): PolynomialGoal {
  const { sense, value: node } = statement;
  if (!isScalar(value))
    throw new Fault(`The goal must be one polynomial, but this is ${shapeText(value)}.`, node);
  if (hasUnknowns(value.entries[0]))
    throw new Fault(
      "A goal has unknowns or indeterminates, but this has both. Take a value of it with subs, or bound it with sos.",
      node,
    );
  return { sense, p: fixedPart(value.entries[0]), place: statement };
}
