// Binary operators: what each takes, and what to say where it cannot be applied.

import { between, Fault, type Fix, inserting, replacing } from "../errors.ts";
import { Call, type Context } from "../functions/call.ts";
import { powerOfData, powerOfUnknown } from "../functions/powers.ts";
import type { Source } from "../syntax/source.ts";
import { type Binary, type Expression, ungrouped } from "../syntax/tree.ts";
import { type Affine, isConstant, isScalar, sameShape, shapeText } from "../values/affine.ts";
import { add, combine, commonShape, map, scale, times, timesEach } from "../values/arithmetic.ts";
import { power, pseudoinverse } from "../values/dense.ts";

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
export interface Operation {
  readonly node: Binary;
  readonly a: Affine;
  readonly b: Affine;
  readonly source: Source;
}

export function operate(operation: Operation, context: Context): Affine {
  const { node, a, b } = operation;
  const symbol = node.operator.text;
  if (symbol === "*") {
    checkProduct(operation);
    return times(a, b);
  }
  if (symbol === "/" || symbol === "\\") return quotient(operation);
  if (symbol === "^" || symbol === ".^") return raised(operation, context);
  checkAlike(operation);
  if (symbol === "+" || symbol === "-") return add(a, b, symbol === "+" ? 1 : -1);
  if (symbol === "./" || symbol === ".\\") return quotient(operation);
  if (symbol === ".*") {
    if (!isConstant(a) && !isConstant(b)) throw productOfUnknowns(operation);
    return timesEach(a, b);
  }
  const test = TESTS.get(symbol);
  if (test && isConstant(a) && isConstant(b))
    return { ...combine(a, b, (x, y) => Number(test(x, y))), logical: true };
  throw new Fault(
    "A constraint is a statement of its own. It cannot be stored, nested or joined to another.",
    node.operator,
  );
}

function shapes({ node, a, b, source }: Operation): string {
  return `${source.excerpt(node.left)} is ${shapeText(a)} and ${source.excerpt(node.right)} is ${shapeText(b)}`;
}

function transposing(node: Expression, source: Source): Fix {
  const isSimple = node.kind !== "binary" && node.kind !== "range";
  const title = `Transpose ${source.excerpt(node)}`;
  if (node.kind === "unary" && node.operator === "'")
    return replacing(node, source.slice(node.operand), title);
  return isSimple ? inserting(node.end, "'", title) : replacing(node, `(${source.slice(node)})'`, title);
}

export function checkAlike(
  operation: Operation,
  fits = commonShape(operation.a, operation.b) !== undefined,
): void {
  if (fits) return;
  const { node, a, b, source } = operation;
  const fixes = a.rows === b.columns && a.columns === b.rows ? [transposing(node.right, source)] : [];
  throw new Fault(`The shapes do not match: ${shapes(operation)}.`, node, fixes);
}

export function checkProduct(operation: Operation): void {
  const { node, a, b, source } = operation;
  if (!isConstant(a) && !isConstant(b)) throw productOfUnknowns(operation);
  if (isScalar(a) || isScalar(b) || a.columns === b.rows) return;
  const fixes = [
    ...(a.rows === b.rows ? [transposing(node.left, source)] : []),
    ...(a.columns === b.columns ? [transposing(node.right, source)] : []),
    ...(sameShape(a, b) ? [replacing(node.operator, ".*", "Multiply by entry, with .*")] : []),
  ];
  const rule = "A product needs as many columns on the left as rows on the right.";
  throw new Fault(`The shapes do not fit: ${shapes(operation)}. ${rule}`, node, fixes);
}

/** The factors of a·b·c, which is ((a·b)·c). */
function factorsOf(node: Expression): Expression[] {
  const factors: Expression[] = [];
  let rest = node;
  for (; rest.kind === "binary" && rest.operator.text === "*"; rest = rest.left) factors.push(rest.right);
  return [rest.kind === "unary" && rest.operator === "-" ? rest.operand : rest, ...factors.reverse()];
}

/** The convex function that x*x, x'*x or x'*Q*x is. */
function asSquare({ node, b, source }: Operation): Fix | undefined {
  const text = (each: Expression): string => source.slice(ungrouped(each)).replace(/\s/g, "");
  const x = source.slice(ungrouped(node.right));
  const factors = factorsOf(node.left);
  const last = factors[factors.length - 1];
  if (text(last) === text(node.right) && (isScalar(b) || node.operator.text === ".*")) {
    return replacing(between(last, node), `square(${x})`);
  }
  const at = factors.findLastIndex(
    (f) => f.kind === "unary" && f.operator === "'" && text(f.operand) === text(node.right),
  );
  if (at < 0 || b.columns > 1) return undefined;
  const middle = factors[at] !== last && source.slice(between(factors[at + 1], last));
  return replacing(between(factors[at], node), middle ? `quad_form(${x}, ${middle})` : `sum_square(${x})`);
}

function productOfUnknowns(operation: Operation): Fault {
  const { node, a, b, source } = operation;
  const cause = `${source.excerpt(node)} is a product of unknowns, and a model must be linear in them.`;
  const fix = asSquare(operation);
  if (fix)
    return new Fault(
      `${cause} This one has a function of its own: ${fix.edits[0].text}. For its root, use norm.`,
      node,
      [fix],
    );
  const wayOut =
    isScalar(a) || isScalar(b)
      ? "Fix one of them as data, or change variables so that the product is a new unknown. " +
        "For u*v >= w^2 there is the Schur complement [u w; w v] ⪰ 0."
      : "Change variables, as with Q = inv(P) and Y = K*Q in state feedback, " +
        "or use a Schur complement: Y ⪰ X'*X is [Y X'; X I] ⪰ 0.";
  return new Fault(`${cause} ${wayOut}`, node);
}

function quotient(operation: Operation): Affine {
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
    return isConstant(top)
      ? combine(top, bottom, (x, y) => x / y)
      : timesEach(
          top,
          map(bottom, (y) => 1 / y),
        );
  }
  if (fromLeft ? a.rows !== b.rows : a.columns !== b.columns) {
    const fixes = commonShape(a, b)
      ? [replacing(node.operator, `.${symbol}`, `Divide by entry, with .${symbol}`)]
      : [];
    throw new Fault(`The shapes do not fit a matrix division: ${shapes(operation)}.`, node, fixes);
  }
  return fromLeft ? times(pseudoinverse(a), b) : times(a, pseudoinverse(b));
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
