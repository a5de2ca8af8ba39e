// The statements that state a problem: declarations, the goal and the constraints.

import { blame, Fault, replacing } from "../errors.ts";
import { asDims, asMatrix, Call } from "../functions/call.ts";
import { several } from "../functions/graphs.ts";
import {
  declareIndeterminates,
  polynomialGoalOf,
  unknownPolynomials,
} from "../polynomials/language/declarations.ts";
import { simplest } from "../polynomials/matrix.ts";
import type { Solving } from "../solving.ts";
import {
  type Declaration,
  type Expression,
  isRelation,
  type StatementOf,
  ungrouped,
} from "../syntax/tree.ts";
import { checkFinite, isScalar, isVector, shapeText } from "../values/affine.ts";
import { joined } from "../values/arrays.ts";
import { zeros } from "../values/entries.ts";
import { product, type Value, withDims } from "../values/value.ts";
import { memberPosition } from "./access.ts";
import type { Evaluation } from "./evaluation.ts";
import { hermitianSemidefinite, isDemandedSemidefinite } from "./hermitian.ts";
import { CURVATURE_WORDS } from "./program.ts";
import { demandsOf } from "./relations.ts";
import type { Label, Specification } from "./specification.ts";
import { structuredUnknown, structuresOf } from "./structure.ts";

export function* declare(
  statement: StatementOf<"variable" | "expression" | "indeterminates">,
  evaluator: Evaluation,
): Solving<void> {
  for (const declaration of statement.declarations) {
    const { name, size } = declaration;
    const earlier = evaluator.scope.get(name.text);
    if (earlier?.structure && earlier.place) {
      const line = evaluator.source.lineAt(earlier.place.start);
      throw new Fault(`${name.text} is already declared, in line ${line}.`, name);
    }
    const dims = asDims(yield* evaluator.inputs(size), 1);
    if (statement.kind === "variable") yield* declareUnknown(declaration, dims, evaluator);
    else if (statement.kind === "indeterminates")
      declareIndeterminates(declaration, dims, evaluator, evaluator.specification);
    else {
      structuresOf(declaration.structure, { rows: dims[0], columns: dims[1] }, declaration.keyword);
      evaluator.scope.bind(name.text, withDims(zeros(product(dims), 1), dims), name);
    }
  }
}

/** Each page has the structure. */
function* declareUnknown(
  declaration: Declaration,
  dims: readonly number[],
  evaluator: Evaluation,
): Solving<void> {
  const specification = evaluator.posed();
  const { name, structure, keyword, polynomial } = declaration;
  const shape = { rows: dims[0], columns: dims[1] };
  const structures = structuresOf(structure, shape, keyword);
  const isPlainHermitian = structure.length === 1 && structure[0].text === "hermitian" && shape.rows > 1;
  const rest = isPlainHermitian ? evaluator.source.text.slice(declaration.end) : "";
  const hasRealForm = isPlainHermitian && isDemandedSemidefinite(name.text, rest, specification.mode);
  const page = (): Value => {
    if (hasRealForm) {
      const { value, demands } = hermitianSemidefinite(shape.rows, specification.program);
      specification.realForms.push({ value, demand: demands[0] });
      return value;
    }
    const { value, demands } = structuredUnknown(structures, shape, specification.program);
    if (polynomial && (demands.length > 0 || dims.length > 2))
      throw new Fault(
        "Unknown polynomials form a matrix, and have no sign of their own. Demand one with sos.",
        declaration,
      );
    for (const demand of demands)
      specification.demand({ ...demand, place: declaration, pass: evaluator.pass });
    return value;
  };
  const value = polynomial
    ? unknownPolynomials(
        new Call("polynomial", polynomial, yield* evaluator.inputs(polynomial.inputs), evaluator),
        page,
      )
    : withDims(joined(several(product(dims.slice(2)), page), 1), dims);
  evaluator.scope.bind(name.text, value, declaration, { structure: structure.map(({ text }) => text) });
  specification.unknowns.push({ name: name.text, place: name, value });
}

export function* setGoal(statement: StatementOf<"goal">, evaluator: Evaluation): Solving<void> {
  const specification = evaluator.posed();
  const { source } = evaluator;
  const { sense, word, value: node } = statement;
  const earlier = specification.goal ?? specification.polynomialGoal;
  if (earlier) {
    const line = source.lineAt(earlier.place.start);
    throw new Fault(`A model has one goal, and line ${line} has already set it.`, word);
  }
  if (isRelation(node))
    throw new Fault("A goal is a number, not a constraint. Write each on its own line.", node);
  const found = yield* evaluator.value(node);
  const given = found.kind === "polynomial" ? simplest(found) : found;
  if (given.kind === "polynomial") {
    specification.polynomialGoal = polynomialGoalOf(given, statement);
    return;
  }
  const value = asMatrix(given, node);
  if (!isScalar(value)) {
    const text = source.slice(ungrouped(node));
    const total = isVector(value) ? "sum" : value.rows === value.columns ? "trace" : undefined;
    const fixes = total ? [replacing(ungrouped(node), `${total}(${text})`)] : [];
    throw new Fault(`The goal must be one number, but this is ${shapeText(value)}.`, node, fixes);
  }
  const wanted = sense === "minimize" ? 1 : -1;
  specification.program.require(
    value,
    wanted,
    `What is ${sense}d must be ${CURVATURE_WORDS[wanted]} or affine`,
  );
  checkFinite(value);
  specification.goal = { sense, value, place: statement };
}

function* labelOf(node: Expression, evaluator: Evaluation): Solving<Label> {
  if (node.kind !== "member") return { name: evaluator.source.slice(node) };
  return { name: evaluator.source.slice(node.target), member: yield* memberPosition(node, evaluator) };
}

/** In a chain such as 0 <= x <= 1, the label belongs to the link that it stands beside. */
export function* constrain(
  statement: StatementOf<"constraint">,
  specification: Specification,
  evaluator: Evaluation,
): Solving<void> {
  const label = statement.label && (yield* labelOf(statement.label, evaluator));
  const name = label && (label.member === undefined ? label.name : `${label.name}{${label.member + 1}}`);
  const links = yield* demandsOf(statement.relation, specification.mode, evaluator);
  const labelled = statement.label?.start === statement.start ? links[0] : links.at(-1);
  for (const link of links) {
    const [place, demands] = link;
    for (const [k, demand] of demands.entries()) {
      const constraint = { ...demand, place, name, label: link === labelled && k === 0 ? label : undefined };
      blame(statement, () => specification.demand({ ...constraint, pass: evaluator.pass }));
    }
  }
}
