// Binary operators where a side is complex, in terms of those on real matrices.

import { Fault } from "../errors.ts";
import type { Context } from "../functions/call.ts";
import type { Binary } from "../syntax/tree.ts";
import { type Affine, isConstant, isScalar } from "../values/affine.ts";
import { combine, join, times, timesEach, transpose } from "../values/arithmetic.ts";
import {
  block,
  byParts,
  combinePairs,
  complex,
  embedded,
  imaginaryPart,
  mapPairs,
  type Numeric,
  type Pair,
  productOf,
  realPart,
  sumOf,
  throughEmbedding,
} from "../values/complex.ts";
import { divided, raisedTo } from "../values/pairs.ts";
import { isData } from "../values/value.ts";
import {
  checkAlike,
  checkDivision,
  checkProduct,
  leftQuotient,
  type Operation,
  operateOnReal,
  productOfUnknowns,
} from "./operators.ts";

/** Whether real data are raised so that the power is complex, as (−8)^(1/3) is. */
export function hasComplexPower({ operator }: Binary, a: Affine, b: Affine): boolean {
  if (!operator.text.endsWith("^") || !isConstant(a) || !isConstant(b)) return false;
  const isByEntry = operator.text === ".^" || (isScalar(a) && isScalar(b));
  return (
    isByEntry &&
    a.factor.some((base) => base < 0) &&
    b.factor.some((p) => Number.isFinite(p) && !Number.isInteger(p))
  );
}

export function operateOnComplex(operation: Operation<Numeric>, context: Context): Numeric {
  const { node, a, b } = operation;
  const symbol = node.operator.text;
  if (symbol.endsWith("*") && !isData(a) && !isData(b)) throw productOfUnknowns(operation);
  if (symbol === "*") {
    checkProduct(operation);
    return productOf(a, b, times);
  }
  if (/[/\\]$/.test(symbol)) return quotient(operation, context);
  if (symbol.endsWith("^")) return raised(operation, context);
  const [re, im] = [realPart, imaginaryPart].map((part) => ({ ...operation, a: part(a), b: part(b) }));
  checkAlike(re);
  if (symbol === "+" || symbol === "-") return sumOf(a, b, symbol === "+" ? 1 : -1);
  if (symbol === ".*") return productOf(a, b, timesEach);
  // As in MATLAB, an order compares the real parts.
  if (symbol !== "==" && symbol !== "~=") return operateOnReal(re, context);
  const [first, second] = [re, im].map((parts) => operateOnReal(parts, context));
  return { ...combine(first, second, symbol === "==" ? Math.min : Math.max), logical: true };
}

function quotient(operation: Operation<Numeric>, context: Context): Numeric {
  const { node, a, b } = operation;
  const fromLeft = node.operator.text.endsWith("\\");
  const [top, bottom] = fromLeft ? [b, a] : [a, b];
  if (!isData(bottom))
    throw new Fault("This divides by an unknown. To compute it from the solution, put it after cvx_end.");
  if (isScalar(bottom) || node.operator.text.startsWith(".")) {
    checkAlike({ ...operation, a: realPart(a), b: realPart(b) });
    if (isData(top)) return combinePairs(top, bottom, divided);
    return productOf(
      top,
      mapPairs(bottom, (entry: Pair) => divided([1, 0], entry)),
      timesEach,
    );
  }
  checkDivision(operation);
  const turned = (z: Numeric): Numeric => (fromLeft ? z : byParts(z, transpose));
  const [matrix, right] = [turned(bottom), turned(top)];
  const x = leftQuotient(
    embedded(matrix),
    join([realPart(right), imaginaryPart(right)], false),
    node,
    context,
  );
  const half = (k: number): Affine => block(x, k * matrix.columns, 0, matrix.columns, right.columns);
  return turned(complex(half(0), half(1)));
}

function raised(operation: Operation<Numeric>, context: Context): Numeric {
  const { node, a, b } = operation;
  if (!isData(a) || !isData(b))
    throw new Fault("A power of a complex unknown is not convex. There is abs(z).^p.");
  if (node.operator.text === ".^" || (isScalar(a) && isScalar(b))) return combinePairs(a, b, raisedTo);
  if (b.kind === "complex") throw new Fault("The exponent of a matrix must be real.", node.right);
  if (a.rows !== a.columns) return operateOnReal({ ...operation, a: realPart(a), b }, context);
  return throughEmbedding(a, (real) => operateOnReal({ ...operation, a: real, b }, context));
}
