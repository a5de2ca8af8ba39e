// From a relation between two matrices to a cone, by CVX's rules.

import { edit, Fault, type Fix, inserting, replacing } from "../errors.ts";
import { asMatrix, asNumeric, asShape } from "../functions/call.ts";
import { exponentialSet } from "../functions/exponential.ts";
import { several } from "../functions/graphs.ts";
import { betweenPolynomials } from "../polynomials/language/constraints.ts";
import type { Solving } from "../solving.ts";
import { appliedName, type Binary, type Expression, isRelation, ungrouped } from "../syntax/tree.ts";
import { isScalar, type Shape, sameShape, shapeText } from "../values/affine.ts";
import { scale, subtract } from "../values/arithmetic.ts";
import { areEqual } from "../values/arrays.ts";
import {
  adjoint,
  block,
  byParts,
  cleaned,
  embedded,
  type Numeric,
  realPart,
  sumOf,
} from "../values/complex.ts";
import { moved } from "../values/entries.ts";
import { sameDims } from "../values/indexing.ts";
import { asymmetry } from "../values/symmetry.ts";
import {
  countOf,
  dimsOf,
  dimsText,
  flatOf,
  isData,
  leading,
  partsOf,
  product,
  type Value,
} from "../values/value.ts";
import type { Evaluation } from "./evaluation.ts";
import { complexEquation, hermitianInequality, isHermitian } from "./hermitian.ts";
import { marginOf } from "./margins.ts";
import { mismatch, type Operation } from "./operators.ts";
import type { Demand, Mode } from "./specification.ts";

const MATRIX_SIGNS = "⪰⪯≻≺";

const SETS = /^(?:(?:hermitian_)?semidefinite|nonnegative|exponential)$/;

type Relation = (operation: Operation<Value>, mode: Mode, evaluator: Evaluation) => Demand[];

/** By the leading kind of the two sides. Others are taken as numbers. */
const RELATIONS: Partial<Record<Value["kind"], Relation>> = {
  pages: betweenPages,
  polynomial: (operation, _, evaluator) => betweenPolynomials(operation, evaluator),
};

/** The links of a chain such as 0 <= x <= 1, each with its cones. */
export function* demandsOf(
  relation: Binary,
  mode: Mode,
  evaluator: Evaluation,
): Solving<[Binary, Demand[]][]> {
  const links: Binary[] = [];
  for (let node: Expression = relation; isRelation(node); node = node.left) {
    const left = isRelation(node.left) ? node.left.right : node.left;
    links.unshift({ ...node, left, start: left.start });
  }
  const inSet = links.length === 1 && (yield* membership(relation, evaluator));
  if (inSet) return [[relation, inSet]];
  const found: [Binary, Demand[]][] = [];
  let a = yield* evaluator.value(links[0].left);
  for (const node of links) {
    const b = yield* evaluator.value(node.right);
    const relate = RELATIONS[leading([a, b]).kind] ?? betweenNumbers;
    found.push([node, relate({ node, a, b, source: evaluator.source }, mode, evaluator)]);
    a = b;
  }
  return found;
}

/** X == semidefinite(n), or another set, either way round. */
function* membership(node: Binary, evaluator: Evaluation): Solving<Demand[] | undefined> {
  const sides = [ungrouped(node.right), ungrouped(node.left)];
  const names = sides.map((side) =>
    side.kind === "name" && side.text === "exponential" ? side.text : appliedName(side),
  );
  const at = names.findIndex((name = "") => SETS.test(name) && !evaluator.scope.has(name));
  if (at < 0) return undefined;
  const [name, set, member] = [names[at], sides[at], sides[1 - at]];
  if (node.operator.text !== "==")
    throw new Fault('Membership of a set is written with "==".', node.operator, [
      replacing(node.operator, "=="),
    ]);
  const isVectors = name === "nonnegative" || name === "exponential";
  const shape = asShape(
    yield* evaluator.inputs(set.kind === "apply" ? set.inputs : []),
    isVectors ? 1 : undefined,
  );
  const given = yield* evaluator.value(member);
  if (name === "exponential") {
    const members = given.kind === "cell" ? given.members.map((each) => asMatrix(each, member)) : [];
    return [exponentialSet(members, shape, member, evaluator.program)];
  }
  const value = asNumeric(given, member);
  if (!sameShape(value, shape)) {
    const written = evaluator.source.excerpt(member);
    throw new Fault(
      `${written} is ${shapeText(value)}, but this set holds ${shapeText(shape)} matrices.`,
      set,
    );
  }
  if (name !== "nonnegative") return inSemidefiniteSet(value, name === "semidefinite", member, evaluator);
  const real = asMatrix(value, member);
  evaluator.program.require(real, -1, "What is nonnegative must be concave");
  return [{ kind: "nonnegative", value: real }];
}

/** The set holds symmetric or Hermitian matrices only, so membership makes a plain square matrix one. */
function inSemidefiniteSet(
  given: Numeric,
  isReal: boolean,
  member: Expression,
  evaluator: Evaluation,
): Demand[] {
  const value = isReal ? realPart(given) : given;
  const zero: Demand[] = isReal && given.kind === "complex" ? [{ kind: "zero", value: given.im }] : [];
  if (value.rows !== value.columns || isHermitian(value))
    return [matrixInequality(value, member, evaluator), ...zero];
  const mean = byParts(sumOf(value, adjoint(value)), (part) => scale(part, 0.5));
  const skew = sumOf(value, adjoint(value), -1);
  const upper = byParts(skew, (part) =>
    moved(part, part.rows, part.rows, (i, j) => (i <= j ? i + part.rows * j : -1)),
  );
  for (const part of partsOf(upper))
    evaluator.program.require(part, 0, "The entries of a matrix inequality must be affine");
  return [matrixInequality(mean, member, evaluator), equation(upper), ...zero];
}

/** The relation holds between each pair of pages. */
function betweenPages(operation: Operation<Value>, mode: Mode, evaluator: Evaluation): Demand[] {
  const { node, a, b } = operation;
  const dims = dimsOf(a.kind === "pages" ? a : b);
  const pageOf = (side: Value, place: Expression, k: number): Value => {
    if (countOf(side) === 1) return side;
    if (!sameDims(dimsOf(side), dims))
      throw new Fault(`The shapes ${dimsText(dimsOf(a))} and ${dimsText(dimsOf(b))} do not match.`, node);
    return byParts(asNumeric(flatOf(side), place), (part) => block(part, 0, k * dims[1], dims[0], dims[1]));
  };
  return several(product(dims.slice(2)), (k) =>
    betweenNumbers(
      { ...operation, a: pageOf(a, node.left, k), b: pageOf(b, node.right, k) },
      mode,
      evaluator,
    ),
  ).flat();
}

function equation(difference: Numeric): Demand {
  const value = cleaned(difference);
  return value.kind === "real" ? { kind: "zero", value } : complexEquation(value);
}

function betweenNumbers(given: Operation<Value>, mode: Mode, evaluator: Evaluation): Demand[] {
  const { node } = given;
  const [a, b] = [asNumeric(given.a, node.left), asNumeric(given.b, node.right)];
  const operation = { ...given, a, b };
  const symbol = node.operator.text;
  if (symbol === "~=") throw new Fault('"Not equal" is no convex constraint.', node.operator);
  const shape = isScalar(a) ? b : a;
  if (!sameShape(a, b) && !isScalar(a) && !isScalar(b)) throw mismatch(operation);
  if (isData(a) && isData(b)) evaluator.warn("This constraint has no unknowns in it.", node);

  const isFlipped = /[<⪯≺]/.test(symbol);
  const isSquare = shape.rows === shape.columns && shape.rows > 1;
  if (symbol !== "==" && isSquare && !MATRIX_SIGNS.includes(symbol) && mode === "unstated")
    throw whichInequality(operation);
  if (MATRIX_SIGNS.includes(symbol) ? !isScalar(shape) : symbol !== "==" && isSquare && mode === "sdp") {
    checkMatrixSides(operation, shape);
    const [greater, lesser] = isFlipped ? [b, a] : [a, b];
    const demand = matrixInequality(sumOf(greater, lesser, -1), node, evaluator);
    return [{ ...demand, margin: marginOf(symbol, demand, realPart(greater), realPart(lesser)) }];
  }
  const { program } = evaluator;
  if (symbol === "==") {
    const rule = 'Both sides of an equation must be affine (a convex function may be bounded with "<=")';
    for (const part of [a, b].flatMap(partsOf)) program.require(part, 0, rule);
    return [equation(sumOf(a, b, -1))];
  }
  const sides = [asMatrix(a, node.left), asMatrix(b, node.right)];
  const [greater, lesser] = isFlipped ? sides.reverse() : sides;
  program.require(greater, -1, "The greater side of an inequality must be concave or affine");
  program.require(lesser, 1, "The lesser side of an inequality must be convex or affine");
  const cone = { kind: "nonnegative", value: subtract(greater, lesser) } as const;
  const mayBeMatrix = isSquare && !sides.some((side) => isScalar(side) && side.factor.length > 0);
  return [{ ...cone, margin: marginOf(symbol, cone, greater, lesser), mayBeMatrix }];
}

function byEntry({ node, a, b, source }: Operation<Shape>): Fix {
  const column = (side: Expression, value: Shape): string => {
    const text = source.slice(side);
    return isScalar(value) ? text : side.kind === "name" ? `${text}(:)` : `vec(${text})`;
  };
  const [left, right] = [column(node.left, a), column(node.right, b)];
  return {
    title: `Compare by entry: ${left} ${node.operator.text} ${right}`,
    edits: [edit(node.left, left), edit(node.right, right)],
  };
}

function whichInequality(operation: Operation<Shape>): Fault {
  const { node, source } = operation;
  const { text } = node.operator;
  const sign = text.startsWith(">") ? "⪰" : "⪯";
  const asMatrices = `${source.excerpt(node.left)} ${sign} ${source.excerpt(node.right)}`;
  const entries = byEntry(operation);
  return new Fault(
    `Between square matrices, "${text}" has two meanings. For the matrix inequality write ${sign} or ${text[0].repeat(2)}, ` +
      `as in X ${sign} 0. To compare by entry, write X(:) ${text} 0.`,
    node.operator,
    [replacing(node.operator, sign, `Compare as matrices: ${asMatrices}`), entries],
  );
}

/** Beside a matrix, the number t could mean tI or t in every entry. Only for 0 are they the same. */
function checkMatrixSides(operation: Operation<Numeric>, shape: Shape): void {
  const { node, a, b, source } = operation;
  if (shape.rows !== shape.columns) {
    const fix = replacing(node.operator, /[⪰≻]/.test(node.operator.text) ? ">=" : "<=");
    throw new Fault(`A matrix inequality needs square matrices, but these are ${shapeText(shape)}.`, node, [
      fix,
    ]);
  }
  const number = [a, b].findIndex(
    (side) => isScalar(side) && (side.kind === "complex" || side.factor.length > 0),
  );
  if (number < 0) return;
  const side = [node.left, node.right][number];
  const text = side.kind === "binary" ? `(${source.slice(side)})` : source.slice(side);
  const fixes = [replacing(side, `${text === "1" ? "" : `${text}*`}eye(${shape.rows})`)];
  if (!MATRIX_SIGNS.includes(node.operator.text)) fixes.push(byEntry(operation));
  const advice = `Write ${source.excerpt(side)} times eye(${shape.rows}), or compare by entry with X(:).`;
  throw new Fault(
    `In a matrix inequality, the only number that can stand for a matrix is 0. ${advice}`,
    side,
    fixes,
  );
}

function matrixInequality(given: Numeric, node: Expression, evaluator: Evaluation): Demand {
  const first = realPart(given).unknown[0];
  const made = evaluator.specification?.realForms.find(({ value }) => realPart(value).unknown[0] === first);
  if (made && areEqual(made.value, given)) return made.demand;
  const matrix = cleaned(given);
  const value = matrix.kind === "real" ? matrix : embedded(matrix);
  evaluator.program.require(value, 0, "The entries of a matrix inequality must be affine");
  const [i, j] = asymmetry(value)?.map((index) => (index % matrix.rows) + 1) ?? [];
  if (!i) return matrix.kind === "real" ? { kind: "semidefinite", value } : hermitianInequality(matrix);
  if (matrix.kind === "complex") {
    const where =
      i === j ? `entry (${i},${i}) is not real` : `the entries (${i},${j}) and (${j},${i}) are not conjugate`;
    throw new Fault(`A complex matrix inequality must be Hermitian, but here ${where}.`, node);
  }
  const fault = `A matrix inequality must be symmetric, but here the entries (${i},${j}) and (${j},${i}) differ.`;
  const used = new Set(value.unknown);
  for (const [name, { structure, place }] of evaluator.scope) {
    const unknown = structure?.length === 0 && evaluator.scope.matrix(name);
    if (
      !place ||
      !unknown ||
      unknown.rows < 2 ||
      unknown.rows !== unknown.columns ||
      !used.has(unknown.unknown[1])
    )
      continue;
    const line = evaluator.source.text.slice(Math.max(place.start - 20, 0), place.start);
    const fixes = /variable\s+$/.test(line)
      ? [inserting(place.end, " symmetric", `Declare ${name} symmetric`)]
      : [];
    throw new Fault(`${fault} ${name} is not declared symmetric.`, node, fixes);
  }
  throw new Fault(`${fault} Look for a missing transpose.`, node);
}
