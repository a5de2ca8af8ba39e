// From a problem as the user stated it to one that the solver takes.

import { lower } from "../conic/lower.ts";
import type { Side } from "../conic/side.ts";
import { describeProblem, plural } from "../problem/describe.ts";
import type { Posed } from "./answer/answer.ts";
import { verdict } from "./answer/verdict.ts";
import { Fault } from "./errors.ts";
import { type Compiled, formulate } from "./formulation.ts";
import type { Evaluator } from "./meaning/evaluator.ts";
import type { Specification } from "./meaning/specification.ts";
import { columnNames } from "./names.ts";
import { withPolynomials } from "./polynomials/answer/squares.ts";
import { compileMinimisation, isMinimisation } from "./polynomials/minimum/compile.ts";
import type { Model } from "./solving.ts";
import { type Affine, isConstant } from "./values/affine.ts";
import { isSymmetric } from "./values/symmetry.ts";
import { partsOf } from "./values/value.ts";

/** So few unknowns cost nothing on either side, and as y they can be drawn. */
const DRAWABLE = 3;
const BY_ENTRY =
  'As in CVX, this compares entry by entry. For a matrix inequality, begin with "cvx_begin sdp". ' +
  "If entries are meant, X(:) says so.";

export function compile(specification: Specification, evaluator: Evaluator, forcedSide?: Side): Posed {
  const { unknowns, constraints, goal, place, quiet } = specification;
  const { source, pass } = evaluator;
  if (isMinimisation(specification)) return compileMinimisation(specification, evaluator);
  if (unknowns.length === 0 && !constraints.some(({ polynomial }) => polynomial))
    throw new Fault('The model has no unknowns. Declare one, as in "variable X(3,3) symmetric".', place);
  const compiled = formulate(specification, source);
  checkUse(compiled, evaluator);
  checkEntrywise(specification, evaluator);
  const { isExact } = specification;
  const { formulation } = compiled;
  const lowered = lower(
    formulation.form,
    forcedSide ?? (formulation.columns <= DRAWABLE ? "dual" : undefined),
  );
  const { problem, side, constant } = lowered;
  const written = `${plural(unknowns.length, "variable")} and ${plural(constraints.length, "constraint")}`;
  const model: Model = {
    problem,
    side,
    constant,
    sense: goal?.sense ?? null,
    description: `a model with ${written}, as the ${side} of a problem with ${describeProblem(problem)}`,
    line: source.lineAt(place.start),
    pass,
    quiet,
    warnings: evaluator.diagnostics(),
    namesOfY: () => (side === "dual" ? columnNames(compiled) : null),
  };
  return {
    model,
    *solution(result) {
      return withPolynomials(
        compiled,
        yield* verdict(compiled, lowered, isExact ? result : { ...result, provenBound: null }),
        evaluator.workspace.indeterminates,
      );
    },
  };
}

function checkUse({ specification: { unknowns }, formulation }: Compiled, evaluator: Evaluator): void {
  if (formulation.columns === 0) {
    const advice = "Add a goal or a constraint with an unknown in it.";
    throw new Fault(`There is nothing to solve yet. ${advice}`, unknowns[0].place);
  }
  for (const { name, place, value } of unknowns) {
    if (partsOf(value).some((part) => part.unknown.some((unknown) => formulation.columnOf[unknown] >= 0)))
      continue;
    evaluator.warn(`${name} is in neither the goal nor a constraint, so it is given as 0.`, place);
  }
}

/**
 * Without "sdp", P >= eye(n) is by entry. Between symmetric matrices that is seldom meant, unless it gives a sign to the
 * entries of an unknown that is also semidefinite.
 */
function checkEntrywise({ constraints, program }: Specification, evaluator: Evaluator): void {
  const suspects = constraints.filter(
    ({ mayBeMatrix, value }) =>
      mayBeMatrix &&
      value.entry.some((at) => at % (value.rows + 1) > 0) &&
      !isConstant(value) &&
      !value.unknown.some((unknown) => program.atomWith(unknown)) &&
      isSymmetric(value),
  );
  if (suspects.length === 0) return;
  const isSemidefinite = new Uint8Array(program.unknowns + 1);
  for (const { kind, value } of constraints)
    if (kind === "semidefinite") for (const unknown of value.unknown) isSemidefinite[unknown] = unknown && 1;
  const isSign = ({ entry, unknown }: Affine): boolean =>
    unknown.every((each, k) => isSemidefinite[each] && entry[k + 1] !== entry[k]);
  const suspect = suspects.find(({ value }) => !isSign(value));
  if (suspect) evaluator.warn(BY_ENTRY, suspect.place);
}
