// The search for an exact certificate. At an optimum the Gram matrices are singular, so it backs off a little, and
// solves for the point at which they are most definite.

import type { Sense } from "../../../conic/form.ts";
import { lower } from "../../../conic/lower.ts";
import { Fault } from "../../errors.ts";
import { Formulation } from "../../formulation.ts";
import { metered } from "../../limits.ts";
import type { Cone } from "../../meaning/program.ts";
import { resultOf, type Solving } from "../../solving.ts";
import { type Affine, Terms } from "../../values/affine.ts";
import { add, scale, subtract } from "../../values/arithmetic.ts";
import { scalar, toDense } from "../../values/entries.ts";
import { difference, isZero } from "../algebra/polynomial.ts";
import { toNumber } from "../algebra/rational.ts";
import { rightSide } from "../squares/decomposition.ts";
import type { Identity } from "../squares/identity.ts";
import type { Equation } from "./linear-system.ts";
import { type Rounding, roundedToRationals, type Values } from "./rounding.ts";

/** A solved program with identities in it. */
export interface Solved {
  readonly identities: readonly Identity[];
  /** Its other equations, which the rational values must meet too. */
  readonly equations: readonly Equation[];
  /** All its constraints but those of the identities. */
  readonly others: readonly Cone[];
  readonly goal?: { readonly sense: Sense; readonly value: Affine };
  /** What a change in the goal is small against, if the optimum is smaller. */
  readonly unit: number;
  readonly point: Float64Array;
}

const RETREATS = [1e-6, 1e-4, 1e-2];

const ON_BOUNDARY =
  "The Gram matrices stay singular, or nearly so, and their null vectors are no simple fractions. " +
  "On the boundary of the cone there may be no rational certificate. Allow a margin, as in sos(p + 1e-6*q).";
const TOO_LARGE = "The Gram matrices are too large to be factored in rational arithmetic.";

/** Rational values with their identities, each checked by expanding it, or why there are none. */
export function* certify(solved: Solved): Solving<Rounding | string> {
  const { goal, point, unit } = solved;
  const optimum = goal ? toDense(goal.value, point)[0] : 0;
  const retreats = (goal ? RETREATS : [0]).map((share) => share * Math.max(Math.abs(optimum), unit));
  let found = attempt(solved, point, retreats[0]);
  for (const retreat of retreats) {
    if (typeof found !== "string") break;
    const centre = yield* mostDefinite(solved, optimum, retreat);
    if (centre) found = attempt(solved, centre, 2 * retreat);
    if (found === TOO_LARGE) break;
  }
  return found;
}

function attempt(
  { identities, equations, others, goal, point: best }: Solved,
  point: Float64Array,
  allowance: number,
): Rounding | string {
  const bounded = new Set(others.flatMap(({ kind, value }) => (kind === "zero" ? [] : [...value.unknown])));
  const suffice = (valueFor: Values): boolean => {
    const moved = (unknown: number, from: Float64Array): number =>
      toNumber(valueFor(unknown)) - from[unknown];
    const change =
      goal?.value.factor.reduce((sum, c, k) => sum + c * moved(goal.value.unknown[k], best), 0) ?? 0;
    // The inequalities of the model are still met, to the solver's own tolerance.
    const stays = (unknown: number): boolean =>
      Math.abs(moved(unknown, point)) <= 1e-7 * (1 + Math.abs(point[unknown]));
    return Math.abs(change) <= allowance && [...bounded].every(stays);
  };
  try {
    const rounding = metered(() => roundedToRationals(identities, equations, point, suffice));
    const holds = rounding?.decompositions.every((each) => isZero(difference(each.left, rightSide(each))));
    return rounding && holds ? rounding : ON_BOUNDARY;
  } catch (error) {
    if (error instanceof Fault) return TOO_LARGE;
    throw error;
  }
}

/** Maximises λ, with P + λI for each Gram matrix and P ⪰ 0. A bound on their traces keeps λ finite. */
function* mostDefinite(
  { identities, others, goal, point }: Solved,
  optimum: number,
  retreat: number,
): Solving<Float64Array | undefined> {
  const margin = point.length;
  const diagonal = new Set(
    identities.flatMap(({ grams }) =>
      grams.flatMap(({ basis, unknowns }) => basis.map((_, i) => unknowns.unknown[i * (basis.length + 1)])),
    ),
  );
  const sumOf = (unknowns: Iterable<number>): Affine => {
    const terms = new Terms();
    for (const unknown of unknowns) terms.add(0, unknown, 1);
    return terms.finish(1, 1);
  };
  const shifted = (value: Affine): Affine => {
    const terms = new Terms();
    value.unknown.forEach((unknown, k) => {
      if (diagonal.has(unknown)) terms.add(value.entry[k], margin, value.factor[k]);
    });
    return add(value, terms.finish(value.rows, value.columns));
  };
  const trace = sumOf(diagonal);
  const loss = goal && scale(subtract(goal.value, scalar(optimum)), goal.sense === "minimize" ? 1 : -1);
  const cones: Cone[] = [
    ...identities.flatMap(({ equation, cones }) => [
      { ...equation, value: shifted(equation.value) },
      ...cones,
    ]),
    ...others,
    {
      kind: "nonnegative",
      value: subtract(scalar(1), scale(shifted(trace), 1, 1 + 4 * toDense(trace, point)[0])),
    },
    ...(loss ? [{ kind: "nonnegative", value: subtract(scalar(retreat), loss) } as const] : []),
  ];
  const formulation = new Formulation(margin, "maximize", sumOf([margin]), cones);
  const lowered = lower(formulation.form);
  const answer = lowered.answer(yield* resultOf({ kind: "check", problem: lowered.problem }));
  if (answer.objective === null) return undefined;
  const found = formulation.point(answer.values, false);
  for (const unknown of diagonal) found[unknown] += found[margin];
  return found.every(Number.isFinite) ? found : undefined;
}
