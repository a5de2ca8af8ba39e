// Arithmetic in which one side is a matrix of polynomials.

import { Fault, type Place } from "../../errors.ts";
import { asMatrix } from "../../functions/call.ts";
import { spend } from "../../limits.ts";
import { mismatch, type Operation } from "../../meaning/operators.ts";
import { isScalar, sameShape, shapeText } from "../../values/affine.ts";
import { identity } from "../../values/arithmetic.ts";
import type { Value } from "../../values/value.ts";
import {
  combined,
  eachPart,
  fixed,
  fixedPart,
  hasUnknowns,
  type Parametric,
  parametricProduct,
} from "../algebra/parametric.ts";
import { coefficientOf, degreeOf, power, scaled } from "../algebra/polynomial.ts";
import { MINUS_ONE, ONE, quotient, type Rational, toNumber } from "../algebra/rational.ts";
import { asPolynomials, type Polynomials, polynomials } from "../matrix.ts";

export const polynomialsOf = (value: Value, place: Place): Polynomials =>
  value.kind === "polynomial" ? value : asPolynomials(asMatrix(value, place));

export const added = (parts: readonly Parametric[]): Parametric => combined(parts.map((part) => [ONE, part]));

export const subtracted = (a: Parametric, b: Parametric): Parametric =>
  combined([
    [ONE, a],
    [MINUS_ONE, b],
  ]);

export function multiplied(a: Parametric, b: Parametric): Parametric {
  if (!hasUnknowns(a) || !hasUnknowns(b)) return parametricProduct(a, b);
  throw new Fault(
    "This is a product of unknowns, and the coefficients of a polynomial must be linear in them. Fix one factor as data.",
  );
}

/** Applies `f` to each pair of entries. One polynomial stands for each entry. */
export function byEntry(
  operation: Operation<Polynomials>,
  f: (a: Parametric, b: Parametric) => Parametric,
): Polynomials {
  const { a, b } = operation;
  if (!sameShape(a, b) && !isScalar(a) && !isScalar(b)) throw mismatch(operation);
  return polynomials(isScalar(a) ? b : a, (k) =>
    f(a.entries[isScalar(a) ? 0 : k], b.entries[isScalar(b) ? 0 : k]),
  );
}

function matrixProduct(a: Polynomials, b: Polynomials): Polynomials {
  if (a.columns !== b.rows)
    throw new Fault(`A ${shapeText(a)} matrix cannot multiply a ${shapeText(b)} one.`);
  spend((a.rows * a.columns * b.columns) / 4);
  return polynomials({ rows: a.rows, columns: b.columns }, (at) => {
    const [i, j] = [at % a.rows, Math.floor(at / a.rows)];
    const parts: Parametric[] = [];
    for (let k = 0; k < a.columns; k++) {
      const [left, right] = [a.entries[i + a.rows * k], b.entries[k + b.rows * j]];
      if (left.size > 0 && right.size > 0) parts.push(multiplied(left, right));
    }
    return added(parts);
  });
}

function constantOf(p: Parametric): Rational | undefined {
  return hasUnknowns(p) || degreeOf(fixedPart(p)) > 0 ? undefined : coefficientOf(fixedPart(p), "");
}

function divided(p: Parametric, by: Parametric): Parametric {
  const divisor = constantOf(by);
  if (!divisor)
    throw new Fault(
      "This is not a polynomial: one can be divided by data only. Multiply through by the denominator.",
    );
  if (divisor.numerator === 0n) throw new Fault("This divides by zero.");
  return eachPart(p, (part) => scaled(quotient(ONE, divisor), part));
}

function exponentOf(p: Parametric): number {
  const exponent = constantOf(p);
  if (exponent?.denominator === 1n && exponent.numerator >= 0n) return toNumber(exponent);
  const found = exponent ? `not ${toNumber(exponent)}` : "and is data";
  throw new Fault(`This is not a polynomial: an exponent is 0, 1, 2 or another whole number, ${found}.`);
}

function raised(p: Parametric, to: Parametric): Parametric {
  const exponent = exponentOf(to);
  if (exponent === 1) return p;
  return exponent > 0 && hasUnknowns(p) ? multiplied(p, p) : fixed(power(fixedPart(p), exponent));
}

function matrixPower({ a, b }: Operation<Polynomials>): Polynomials {
  if (!isScalar(b) || a.rows !== a.columns)
    throw new Fault('"^" raises a square matrix to a number. To raise each entry, write ".^".');
  let result = asPolynomials(identity(a.rows));
  for (let k = exponentOf(b.entries[0]); k > 0; k--) result = matrixProduct(result, a);
  return result;
}

export function operateOnPolynomials(given: Operation<Value>): Polynomials {
  const { node } = given;
  const [a, b] = [polynomialsOf(given.a, node.left), polynomialsOf(given.b, node.right)];
  const operation = { ...given, a, b };
  const symbol = node.operator.text;
  if (symbol === "+") return byEntry(operation, (p, q) => added([p, q]));
  if (symbol === "-") return byEntry(operation, subtracted);
  if (symbol === ".*" || (symbol === "*" && (isScalar(a) || isScalar(b))))
    return byEntry(operation, multiplied);
  if (symbol === "*") return matrixProduct(a, b);
  if (symbol === "./" || (symbol === "/" && isScalar(b))) return byEntry(operation, divided);
  if (symbol === ".^" || (symbol === "^" && isScalar(a) && isScalar(b))) return byEntry(operation, raised);
  if (symbol === "^") return matrixPower(operation);
  throw new Fault(
    /[/\\]/.test(symbol)
      ? 'A polynomial is divided with "/" by a number, or with "./" by entry. For a matrix, multiply by inv(A).'
      : "A constraint is a statement of its own. It cannot be stored, nested or joined to another.",
    node.operator,
  );
}
