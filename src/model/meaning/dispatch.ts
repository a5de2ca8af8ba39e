// Which arithmetic an operator means, by the kinds of its operands.

import { blame, Fault, type Place } from "../errors.ts";
import { asData, type Context } from "../functions/call.ts";
import { operateOnPolynomials } from "../polynomials/language/operators.ts";
import { map, scale, transpose } from "../values/arithmetic.ts";
import { codesOf, permuted, stretched } from "../values/arrays.ts";
import { conjugate } from "../values/complex.ts";
import {
  countOf,
  dimsOf,
  flatOf,
  isLinear,
  isNumeric,
  leading,
  linearly,
  nounOf,
  type Value,
  withDims,
} from "../values/value.ts";
import { hasComplexPower, operateOnComplex } from "./complex-operators.ts";
import { type Operation, operateOnReal } from "./operators.ts";
import { quadratic } from "./quadratic.ts";

type Operator = (operation: Operation<Value>, context: Context) => Value;

const asCodes = (value: Value): Value => (value.kind === "text" ? codesOf(value) : value);

/** By the leading kind of the two operands. */
const OPERATORS: Partial<Record<Value["kind"], Operator>> = {
  real: onNumbers,
  complex: onNumbers,
  polynomial: operateOnPolynomials,
  pages: onPages,
  text: ({ a, b, ...rest }, context) => operate({ ...rest, a: asCodes(a), b: asCodes(b) }, context),
};

export function operate(operation: Operation<Value>, context: Context): Value {
  const { node, a, b } = operation;
  const leader = a.kind === b.kind ? a : leading([a, b]);
  const operator = OPERATORS[leader.kind];
  if (operator) return operator(operation, context);
  const advice = leader.kind === "cell" ? " Choose a member, as in A{1}." : "";
  throw new Fault(
    `This is ${nounOf(leader)}, where a number or a matrix should stand.${advice}`,
    leader === a ? node.left : node.right,
  );
}

function onNumbers(operation: Operation<Value>, context: Context): Value {
  const { node, a, b, source } = operation;
  if (!isNumeric(a) || !isNumeric(b)) throw new Error("Numbers were expected.");
  const numbers = { node, a, b, source };
  const square = node.operator.text.endsWith("*") ? quadratic(numbers, context) : undefined;
  if (square) return square;
  if (a.kind === "complex" || b.kind === "complex" || hasComplexPower(node, a, b))
    return operateOnComplex(numbers, context);
  return operateOnReal({ node, a, b, source }, context);
}

function onPages(operation: Operation<Value>, context: Context): Value {
  const { node, a, b } = operation;
  const symbol = node.operator.text;
  const hasNumber = countOf(a) === 1 || countOf(b) === 1;
  const isByEntry =
    !/^[*/\\^]$/.test(symbol) || (symbol === "*" && hasNumber) || (symbol === "/" && countOf(b) === 1);
  if (!isByEntry)
    throw new Fault(`"${symbol}" takes matrices. Choose a page, as in A(:,:,1).`, node.operator);
  const [left, right] = hasNumber ? [a, b] : stretched(a, b);
  const flat = operate({ ...operation, a: flatOf(left), b: flatOf(right) }, context);
  return withDims(flat, dimsOf(countOf(left) === 1 ? right : left));
}

/** A sign, "~", or a transpose. */
export function operateOnOne(symbol: string, given: Value, place: Place): Value {
  if (symbol.endsWith("'")) {
    if (given.kind === "pages")
      throw new Fault("Only a matrix has a transpose. For more dimensions there is permute.");
    const turned = isLinear(given) ? linearly([given], ([part]) => transpose(part)) : permuted(given, [1, 0]);
    return symbol === "'" && turned.kind === "complex" ? conjugate(turned) : turned;
  }
  const value = asCodes(given);
  if (value.kind === "pages") return withDims(operateOnOne(symbol, value.flat, place), value.dims);
  if (symbol !== "~")
    return blame(place, () => linearly([value], ([part]) => scale(part, symbol === "-" ? -1 : 1)));
  return { ...map(asData(value, place, 'What "~" negates'), (entry) => Number(entry === 0)), logical: true };
}
