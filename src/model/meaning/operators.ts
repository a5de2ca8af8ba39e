// Binary operators on real matrices: what each takes, and what to say where it cannot be applied.

import { between, Fault, type Fix, inserting, type Place, replacing } from "../errors.ts";
import { Call, type Context } from "../functions/call.ts";
import { powerOfData, powerOfUnknown } from "../functions/powers.ts";
import type { Source } from "../syntax/source.ts";
import { type Binary, type Expression, ungrouped } from "../syntax/tree.ts";
import { type Affine, isConstant, isScalar, type Shape, sameShape, shapeText } from "../values/affine.ts";
import {
  add,
  combine,
  commonShape,
  identity,
  map,
  scale,
  times,
  timesEach,
  transpose,
} from "../values/arithmetic.ts";
import { power } from "../values/dense.ts";
import { leastSquares, solution } from "../values/equations.ts";
import { isExactQuotient, noteRounding } from "../values/rounding.ts";

type Test = (a: number, b: number) => boolean;

const TESTS = new Map(
  Object.entries<Test>({
    "==": (a, b) => a === b,
    "~=": (a, b) => a !== b,
    "<": (a, b) => a < b,
    ">": (a, b) => a > b,
    "<=": (a, b) => a <= b,
    ">=": (a, b) => a >= b,
    "&": (a, b) => a !== 0 && b !== 0,
    "|": (a, b) => a !== 0 || b !== 0,
  }),
);

/** A binary node with the values of its two sides. */
export interface Operation<Operand = Affine> {
  readonly node: Binary;
  readonly a: Operand;
  readonly b: Operand;
  readonly source: Source;
}

export function operateOnReal(operation: Operation, context: Context): Affine {
  const { node, a, b } = operation;
  const symbol = node.operator.text;
  if (symbol === "*") {
    if (!isConstant(a) && !isConstant(b)) throw productOfUnknowns(operation);
    checkProduct(operation);
    return context.program.keepingDomains([a, b], times(a, b));
  }
  if (symbol === "/" || symbol === "\\") return quotient(operation, context);
  if (symbol === "^" || symbol === ".^") return raised(operation, context);
  checkAlike(operation);
  if (symbol === "+" || symbol === "-") return add(a, b, symbol === "+" ? 1 : -1);
  if (symbol === "./" || symbol === ".\\") return quotient(operation, context);
  if (symbol === ".*") {
    if (!isConstant(a) && !isConstant(b)) throw productOfUnknowns(operation);
    return context.program.keepingDomains([a, b], timesEach(a, b));
  }
  const test = TESTS.get(symbol);
  if (test && isConstant(a) && isConstant(b))
    return { ...combine(a, b, (x, y) => Number(test(x, y))), logical: true };
  throw new Fault(
    "A constraint is a statement of its own. It cannot be stored, nested or joined to another.",
    node.operator,
  );
}

function shapes({ node, a, b, source }: Operation<Shape>): string {
  return `${source.excerpt(node.left)} is ${shapeText(a)} and ${source.excerpt(node.right)} is ${shapeText(b)}`;
}

function transposing(node: Expression, source: Source): Fix {
  const isSimple = node.kind !== "binary" && node.kind !== "range";
  const title = `Transpose ${source.excerpt(node)}`;
  if (node.kind === "unary" && node.operator === "'")
    return replacing(node, source.slice(node.operand), title);
  return isSimple ? inserting(node.end, "'", title) : replacing(node, `(${source.slice(node)})'`, title);
}

export function checkAlike(operation: Operation): void {
  if (!commonShape(operation.a, operation.b)) throw mismatch(operation);
}

export function mismatch(operation: Operation<Shape>): Fault {
  const { node, a, b, source } = operation;
  const fixes = a.rows === b.columns && a.columns === b.rows ? [transposing(node.right, source)] : [];
  return new Fault(`The shapes do not match: ${shapes(operation)}.`, node, fixes);
}

export function checkProduct(operation: Operation<Shape>): void {
  const { node, a, b, source } = operation;
  if (isScalar(a) || isScalar(b) || a.columns === b.rows) return;
  const fixes = [
    ...(a.rows === b.rows ? [transposing(node.left, source)] : []),
    ...(a.columns === b.columns ? [transposing(node.right, source)] : []),
    ...(sameShape(a, b) ? [replacing(node.operator, ".*", "Multiply by entry, with .*")] : []),
  ];
  const rule = "A product needs as many columns on the left as rows on the right.";
  throw new Fault(`The shapes do not fit: ${shapes(operation)}. ${rule}`, node, fixes);
}

export function productOfUnknowns(operation: Operation<Shape>): Fault {
  const { node, a, b, source } = operation;
  const cause = `${source.excerpt(node)} is a product of unknowns, and is neither convex nor concave.`;
  const wayOut =
    isScalar(a) || isScalar(b)
      ? "Fix one of them as data, or change variables so that the product is a new unknown. " +
        "For u*v >= w^2 there is the Schur complement [u w; w v] ⪰ 0."
      : "Change variables, as with Q = inv(P) and Y = K*Q in state feedback, " +
        "or use a Schur complement: Y ⪰ X'*X is [Y X'; X I] ⪰ 0.";
  return new Fault(`${cause} ${wayOut}`, node);
}

function quotient(operation: Operation, context: Context): Affine {
  const { node, a, b, source } = operation;
  const symbol = node.operator.text;
  const fromLeft = symbol.endsWith("\\");
  const [top, bottom] = fromLeft ? [b, a] : [a, b];
  if (!isConstant(bottom)) {
    const x = source.slice(ungrouped(node.right));
    const simple = isConstant(top) && !fromLeft && (isScalar(bottom) || symbol === "./");
    const place = between(node.operator, node);
    throw new Fault(
      "This divides by an unknown. For y > 0 there are inv_pos(y), quad_over_lin(x, y) and matrix_frac(x, Y). " +
        "To compute it from the solution, put it after cvx_end.",
      node,
      simple ? [replacing(place, `${symbol.replace("/", "*")}inv_pos(${x})`, `Write inv_pos(${x})`)] : [],
    );
  }
  if (isScalar(bottom) && bottom.factor.length > 0) return scale(top, 1, bottom.factor[0]);
  if (isScalar(bottom) || symbol.startsWith(".")) {
    if (isConstant(top)) return combine(top, bottom, (x, y) => x / y);
    if (!bottom.factor.every((y) => isExactQuotient(1, y))) noteRounding();
    return timesEach(
      top,
      map(bottom, (y) => 1 / y),
    );
  }
  checkDivision(operation);
  return fromLeft
    ? leftQuotient(a, b, node, context)
    : transpose(leftQuotient(transpose(b), transpose(a), node, context));
}

export function checkDivision(operation: Operation<Shape>): void {
  const { node, a, b } = operation;
  const symbol = node.operator.text;
  if (symbol === "\\" ? a.rows === b.rows : a.columns === b.columns) return;
  const fixes =
    sameShape(a, b) || isScalar(a) || isScalar(b)
      ? [replacing(node.operator, `.${symbol}`, `Divide by entry, with .${symbol}`)]
      : [];
  throw new Fault(`The shapes do not fit a matrix division: ${shapes(operation)}.`, node, fixes);
}

/** A\B for data A. */
export function leftQuotient(a: Affine, b: Affine, place: Place, context: Context): Affine {
  if (!isConstant(b)) {
    noteRounding();
    return times(leftQuotient(a, identity(a.rows), place, context), b);
  }
  if (a.rows !== a.columns) return leastSquares(a, b);
  const exact = solution(a, b);
  if (!exact)
    context.warn(
      "This matrix is singular to working precision, so the result is that of least squares.",
      place,
    );
  return exact ?? leastSquares(a, b);
}

function raised(operation: Operation, context: Context): Affine {
  const { node, a, b, source } = operation;
  const byEntry = node.operator.text === ".^" || (isScalar(a) && isScalar(b));
  if (byEntry) checkAlike(operation);
  if (!isConstant(b)) {
    if (byEntry) return powerOfData(new Call("an exponential", node, [], context), a, b);
    throw new Fault("The exponent of a matrix must be data, but this depends on the unknowns.", node.right);
  }
  const exponent = isScalar(b) ? (b.factor[0] ?? 0) : undefined;
  if (!byEntry && (exponent === undefined || a.rows !== a.columns)) {
    const fix = replacing(node.operator, ".^", "Raise each entry, with .^");
    throw new Fault(`"^" raises a square matrix to a number, but ${shapes(operation)}.`, node, [fix]);
  }
  if (isConstant(a)) {
    if (!byEntry) return power(a, exponent ?? 0);
    return combine(a, b, (x, y) => (x === 1 ? 1 : x ** y));
  }
  if (exponent === 1) return a;
  if (byEntry) {
    const name = exponent === 2 ? "a square" : exponent === 0.5 ? "a square root" : "a power";
    const inputs = [node.left, node.right].map((side) => source.slice(ungrouped(side))).join(", ");
    return powerOfUnknown(new Call(name, node, [], context), a, b, (f) => replacing(node, `${f}(${inputs})`));
  }
  throw new Fault(
    "A power of an unknown matrix is a product of unknowns. By a Schur complement, Y ⪰ X'*X is [Y X'; X I] ⪰ 0.",
    node,
  );
}
