// From a relation between two matrices to a cone, by CVX's rules.

import { edit, Fault, type Fix, inserting, replacing } from "../errors.ts";
import { asShape } from "../functions/call.ts";
import { exponentialSet } from "../functions/exponential.ts";
import { appliedName, type Binary, type Expression, isRelation, ungrouped } from "../syntax/tree.ts";
import { type Affine, isConstant, isScalar, sameShape, shapeText } from "../values/affine.ts";
import { subtract } from "../values/arithmetic.ts";
import { asymmetry } from "../values/symmetry.ts";
import type { Evaluator } from "./evaluator.ts";
import { checkAlike, type Operation } from "./operators.ts";
import type { Cone } from "./program.ts";

/** What `>=` means between square matrices: "unstated" until a cvx_begin says. */
export type Mode = "sdp" | "entries" | "unstated";

const MATRIX_SIGNS = "⪰⪯≻≺";
const STRICT =
  "A strict inequality is solved as its closure, so equality may hold. For a margin, write P ⪰ eye(n) or x >= 1e-6.";

/** The links of a chain such as 0 <= x <= 1, each with its cone. */
export function conesOf(relation: Binary, mode: Mode, evaluator: Evaluator): [Binary, Cone][] {
  const links: Binary[] = [];
  for (let node: Expression = relation; isRelation(node); node = node.left) {
    const left = isRelation(node.left) ? node.left.right : node.left;
    links.push({ ...node, left, start: left.start });
  }
  let a: Affine | undefined;
  return links.reverse().map((node) => {
    const inSet =
      links.length === 1 && (exponentialMembership(node, evaluator) ?? membership(node, evaluator));
    if (inSet) return [node, inSet];
    const operation = {
      node,
      a: a ?? evaluator.matrix(node.left),
      b: evaluator.matrix(node.right),
      source: evaluator.source,
    };
    a = operation.b;
    return [node, coneOf(operation, mode, evaluator)];
  });
}

/** {x, y, z} == exponential(n), either way round. Without a size, it is one cone. */
function exponentialMembership(node: Binary, evaluator: Evaluator): Cone | undefined {
  const sides = [ungrouped(node.right), ungrouped(node.left)];
  const at = sides.findIndex(
    (side) => (side.kind === "name" ? side.text : appliedName(side)) === "exponential",
  );
  if (at < 0 || node.operator.text !== "==" || evaluator.scope.has("exponential")) return undefined;
  const [set, member] = [sides[at], sides[1 - at]];
  const sizes =
    set.kind === "apply" ? set.inputs.map((input) => ({ value: evaluator.value(input), place: input })) : [];
  const members = member.kind === "list" ? member.rows.flat().map((each) => evaluator.matrix(each)) : [];
  return exponentialSet(members, asShape(sizes, 1), member, evaluator.program);
}

/** X == semidefinite(n), or x == nonnegative(n), either way round. */
function membership(node: Binary, evaluator: Evaluator): Cone | undefined {
  const sides = [ungrouped(node.right), ungrouped(node.left)];
  const at = sides.findIndex((side) => /^(semidefinite|nonnegative)$/.test(appliedName(side) ?? ""));
  const [set, member] = [sides[at], sides[1 - at]];
  if (set?.kind !== "apply" || evaluator.scope.has(appliedName(set) ?? "")) return undefined;
  if (node.operator.text !== "==") {
    throw new Fault('Membership of a set is written with "==".', node.operator, [
      replacing(node.operator, "=="),
    ]);
  }
  const kind = appliedName(set) === "semidefinite" ? "semidefinite" : "nonnegative";
  const sizes = set.inputs.map((input) => ({ value: evaluator.value(input), place: input }));
  const [value, shape] = [evaluator.matrix(member), asShape(sizes, kind === "nonnegative" ? 1 : undefined)];
  if (!sameShape(value, shape)) {
    const { source } = evaluator;
    throw new Fault(
      `${source.excerpt(member)} is ${shapeText(value)}, but this set holds ${shapeText(shape)} matrices.`,
      set,
    );
  }
  if (kind === "semidefinite") return matrixInequality(value, member, evaluator);
  evaluator.program.require(value, -1, "What is nonnegative must be concave");
  return { kind, value };
}

function coneOf(operation: Operation, mode: Mode, evaluator: Evaluator): Cone {
  const { node, a, b } = operation;
  const symbol = node.operator.text;
  if (symbol === "~=") throw new Fault('"Not equal" is no convex constraint.', node.operator);
  if (/^[<>≻≺]$/.test(symbol)) evaluator.warn(STRICT, node.operator);
  const shape = isScalar(a) ? b : a;
  checkAlike(operation, sameShape(a, b) || isScalar(a) || isScalar(b));
  if (isConstant(a) && isConstant(b)) evaluator.warn("This constraint has no unknowns in it.", node);

  const [greater, lesser] = /[<⪯≺]/.test(symbol) ? [b, a] : [a, b];
  const isSquare = shape.rows === shape.columns && shape.rows > 1;
  if (symbol !== "==" && isSquare && !MATRIX_SIGNS.includes(symbol) && mode === "unstated")
    throw whichInequality(operation);
  if (MATRIX_SIGNS.includes(symbol) ? !isScalar(shape) : symbol !== "==" && isSquare && mode === "sdp") {
    checkMatrixSides(operation, shape);
    return matrixInequality(subtract(greater, lesser), node, evaluator);
  }
  const { program } = evaluator;
  if (symbol === "==") {
    const rule = 'Both sides of an equation must be affine (a convex function may be bounded with "<=")';
    for (const side of [a, b]) program.require(side, 0, rule);
    return { kind: "zero", value: subtract(a, b) };
  }
  program.require(greater, -1, "The greater side of an inequality must be concave or affine");
  program.require(lesser, 1, "The lesser side of an inequality must be convex or affine");
  return { kind: "nonnegative", value: subtract(greater, lesser) };
}

function byEntry({ node, a, b, source }: Operation): Fix {
  const column = (side: Expression, value: Affine): string => {
    const text = source.slice(side);
    return isScalar(value) ? text : side.kind === "name" ? `${text}(:)` : `vec(${text})`;
  };
  const [left, right] = [column(node.left, a), column(node.right, b)];
  return {
    title: `Compare by entry: ${left} ${node.operator.text} ${right}`,
    edits: [edit(node.left, left), edit(node.right, right)],
  };
}

function whichInequality(operation: Operation): Fault {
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
function checkMatrixSides(operation: Operation, shape: Affine): void {
  const { node, a, b, source } = operation;
  if (shape.rows !== shape.columns) {
    const fix = replacing(node.operator, /[⪰≻]/.test(node.operator.text) ? ">=" : "<=");
    throw new Fault(`A matrix inequality needs square matrices, but these are ${shapeText(shape)}.`, node, [
      fix,
    ]);
  }
  const number = [a, b].findIndex((side) => isScalar(side) && side.factor.length > 0);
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

function matrixInequality(value: Affine, node: Expression, evaluator: Evaluator): Cone {
  evaluator.program.require(value, 0, "The entries of a matrix inequality must be affine");
  const [i, j] = asymmetry(value)?.map((index) => index + 1) ?? [];
  if (!i) return { kind: "semidefinite", value };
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
