// A problem whose unknowns are indeterminates, as a Model. Each relaxation is a solve that the user sees.

import { describeProblem, plural } from "../../../problem/describe.ts";
import type { Posed } from "../../answer/answer.ts";
import { blame, Fault } from "../../errors.ts";
import type { Evaluator } from "../../meaning/evaluator.ts";
import type { Specification } from "../../meaning/specification.ts";
import { type Model, resultOf } from "../../solving.ts";
import { indeterminatesIn } from "../algebra/monomial.ts";
import { fixedPart } from "../algebra/parametric.ts";
import { NOTHING, type Polynomial, scaled, supportOf } from "../algebra/polynomial.ts";
import { ratio } from "../algebra/rational.ts";
import { type Stated, solutionAt } from "../answer/minimum.ts";
import { asPolynomials } from "../matrix.ts";
import { boxOf, scalingOf } from "../squares/scaling.ts";
import { minimumOf } from "./hierarchy.ts";
import { type Minimisation, Relaxation } from "./relaxation.ts";

export const isMinimisation = ({ polynomialGoal, constraints }: Specification): boolean =>
  polynomialGoal !== undefined || constraints.some(({ polynomial }) => polynomial?.kind === "region");

function checkUnmixed({ polynomialGoal, constraints, unknowns }: Specification): void {
  const other = constraints.find(({ polynomial }) => polynomial?.kind !== "region");
  if (unknowns.length === 0 && !other) return;
  if (polynomialGoal) {
    throw new Fault(
      "A polynomial is optimised over its indeterminates, with constraints on those alone. " +
        "With unknowns or sos, bound it instead: maximize t, with sos(p - t).",
      polynomialGoal.place,
    );
  }
  throw new Fault(
    "This restricts the indeterminates. In a model with unknowns or sos, give the region to sos: sos(p, g, h) holds where g >= 0 and h == 0.",
    constraints.find(({ polynomial }) => polynomial?.kind === "region")?.place,
  );
}

function minimisationOf({ polynomialGoal, goal, constraints }: Specification): Minimisation {
  const sides = (kind: string): Polynomial[] =>
    constraints.flatMap((each) =>
      each.kind === kind && each.polynomial?.kind === "region"
        ? each.polynomial.difference.entries.map(fixedPart)
        : [],
    );
  const [inequalities, equations] = [sides("nonnegative"), sides("zero")];
  const p = polynomialGoal?.p ?? (goal ? fixedPart(asPolynomials(goal.value).entries[0]) : NOTHING);
  const sign = (polynomialGoal ?? goal)?.sense === "maximize" ? -1 : 1;
  const x = indeterminatesIn([p, ...inequalities, ...equations].flatMap(supportOf));
  return { f: scaled(ratio(BigInt(sign)), p), x, sign, inequalities, equations };
}

export function compileMinimisation(specification: Specification, evaluator: Evaluator): Posed {
  checkUnmixed(specification);
  const { source, pass, workspace } = evaluator;
  const { constraints: region, place, quiet, mode } = specification;
  const goal = specification.polynomialGoal ?? specification.goal;
  const problem = minimisationOf(specification);
  const stated: Stated = {
    problem,
    region,
    hasGoal: goal !== undefined,
    line: source.lineAt((goal ?? region[0]).place.start),
    source,
    indeterminates: workspace.indeterminates,
    own: specification.indeterminates.filter((each) => each.mode === mode).map(({ declared }) => declared),
  };
  const first = blame(
    (goal ?? region[0]).place,
    () => new Relaxation(problem, 0, scalingOf(boxOf(problem)), false),
  );
  const written = `${plural(problem.x.length, "indeterminate")} and ${plural(region.length, "constraint")}`;
  const modelOf = ({ lowered, identity }: Relaxation, step: string): Model => ({
    problem: lowered.problem,
    side: lowered.side,
    constant: lowered.constant,
    sense: goal?.sense ?? null,
    description:
      `a polynomial problem with ${written}, relaxed at degree ${identity.claim.degree} ` +
      `to the ${lowered.side} of a problem with ${describeProblem(lowered.problem)}`,
    line: source.lineAt(place.start),
    pass: [pass, step].filter(Boolean).join(", "),
    quiet,
    warnings: evaluator.diagnostics(),
    namesOfY: () => null,
  });
  return {
    model: modelOf(first, ""),
    *solution(result) {
      let last = result;
      const minimum = yield* minimumOf(problem, first, first.lowered.answer(result), function* (next) {
        if (last.status === "stopped" || last.status === "time-limit") return undefined;
        last = yield* resultOf({
          kind: "model",
          model: modelOf(next, `degree = ${next.identity.claim.degree}`),
        });
        return next.lowered.answer(last);
      });
      return { ...solutionAt(stated, minimum), result: last, isRefuted: minimum.outcome === "unknown" };
    },
  };
}
