// A global minimum in the user's own terms.

import { largestMagnitude } from "../../../linalg/vector.ts";
import type { ConstraintAnswer, NamedMatrix, Solution, SolveAnswer } from "../../answer/answer.ts";
import type { Constraint } from "../../meaning/specification.ts";
import type { Solving } from "../../solving.ts";
import type { Source } from "../../syntax/source.ts";
import { fromDense } from "../../values/entries.ts";
import type { Value } from "../../values/value.ts";
import { eachPart, fixedPart } from "../algebra/parametric.ts";
import { scaled } from "../algebra/polynomial.ts";
import { addProduct, fractionText, product, ratio, toNumber } from "../algebra/rational.ts";
import { certify } from "../exact/certify.ts";
import type { Declared, Indeterminates } from "../language/indeterminates.ts";
import { polynomials, simplest } from "../matrix.ts";
import { atPoint, type Candidate, valueAt } from "../minimum/candidates.ts";
import type { Minimum } from "../minimum/hierarchy.ts";
import { hasRegion, type Minimisation } from "../minimum/relaxation.ts";
import type { Certificate, PolynomialAnswer } from "./answer.ts";
import { boundOf, certificateOf, noCertificate } from "./certificate.ts";
import { pictureOf } from "./picture.ts";
import { identityText } from "./squares.ts";
import { exactly, polynomialText } from "./text.ts";

/** A minimisation as it was written. */
export interface Stated {
  readonly problem: Minimisation;
  readonly region: readonly Constraint[];
  readonly hasGoal: boolean;
  /** Of the goal. */
  readonly line: number;
  readonly source: Source;
  readonly indeterminates: Indeterminates;
  /** Those that were declared within the problem, and so take their values from it. */
  readonly own: readonly Declared[];
}

const ACTIVE = 1e-7;

export function solutionAt(stated: Stated, minimum: Minimum): Solution {
  const { problem, region, source } = stated;
  const { outcome, ray, best, bound } = minimum;
  const found: Candidate | undefined = best[0];
  const constraints = constraintsAt(stated, found);
  const point = ray ?? found?.point;
  return {
    answer: {
      outcome,
      objective: found ? problem.sign * found.value + 0 : null,
      objectiveMargin:
        found && !stated.hasGoal ? 0 : found && bound ? Math.abs(found.value - bound.value) : null,
      bound: null,
      worstViolation: found ? worstViolation(stated, found) : null,
      variables: point ? variablesAt(stated, point) : [],
      constraints,
      conflict:
        outcome === "infeasible" ? [...new Set(region.map(({ place }) => source.lineAt(place.start)))] : [],
      warnings: [],
    },
    point: Float64Array.of(1),
    undefinedAtoms: new Set(),
    multipliers(index) {
      const { rows, columns, values } = constraints[index].multiplier;
      return fromDense(rows, columns, values);
    },
    evaluated: found && evaluator(stated, found),
    polynomials: (exact) => describe(stated, minimum, exact),
  };
}

function variablesAt({ problem: { x }, indeterminates, source }: Stated, point: Float64Array): NamedMatrix[] {
  const values = new Map(x.map((index, i) => [index, point[i]]));
  return [...indeterminates.declared.values()]
    .filter(({ indices }) => indices.some((index) => values.has(index)))
    .map(({ name, place, rows, columns, indices }) => ({
      name,
      line: source.lineAt(place.start),
      rows,
      columns,
      values: Float64Array.from(indices, (index) => values.get(index) ?? 0),
    }));
}

function evaluator({ problem: { x }, own }: Stated, { point }: Candidate): (value: Value) => Value {
  const used = own
    .filter(({ indices }) => indices.some((index) => x.includes(index)))
    .flatMap(({ indices }) => indices);
  const change = atPoint(
    used,
    Float64Array.from(used, (index) => point[x.indexOf(index)] ?? 0),
  );
  return (value) =>
    value.kind === "polynomial" && used.length > 0
      ? simplest(polynomials(value, (k) => eachPart(value.entries[k], change)))
      : value;
}

function constraintsAt({ problem, region, source }: Stated, found?: Candidate): ConstraintAnswer[] {
  const next = { nonnegative: 0, zero: problem.inequalities.length };
  return region.map(({ kind, value: { rows, columns }, polynomial, place, name = null, pass }) => {
    const isEquation = kind === "zero";
    const entries = polynomial?.kind === "region" ? polynomial.difference.entries : [];
    const slacks = found ? entries.map((each) => valueAt(fixedPart(each), problem.x, found.point)) : [];
    const slack = found
      ? slacks.reduce((least, each) => Math.min(least, isEquation ? 0 - Math.abs(each) : each), Infinity)
      : null;
    const values = Float64Array.from(entries, () => {
      const multiplier = found?.multipliers[next[isEquation ? "zero" : "nonnegative"]++] ?? 0;
      return (isEquation ? problem.sign : 1) * multiplier + 0;
    });
    return {
      line: source.lineAt(place.start),
      text: source.excerpt(place),
      name,
      pass,
      kind: isEquation ? "equation" : "inequality",
      slack,
      active: slack !== null && (isEquation || slack <= ACTIVE || values.some((each) => each > 0)),
      multiplier: { rows, columns, values },
    };
  });
}

/** So that no terms vanish, each indeterminate counts as large as the largest. */
function worstViolation(
  { problem: { x }, region, source }: Stated,
  { point }: Candidate,
): SolveAnswer["worstViolation"] {
  const far = point.map(() => largestMagnitude(point));
  let worst: NonNullable<SolveAnswer["worstViolation"]> = { line: null, amount: 0, relative: 0 };
  for (const { kind, polynomial, place } of region) {
    for (const p of polynomial?.kind === "region" ? polynomial.difference.entries.map(fixedPart) : []) {
      const value = valueAt(p, x, point);
      const amount = kind === "zero" ? Math.abs(value) : -value;
      const numerators = new Map(Array.from(p.numerators, ([monomial, n]) => [monomial, n < 0n ? -n : n]));
      const relative = amount / valueAt({ ...p, numerators }, x, far);
      if (relative > worst.relative) worst = { line: source.lineAt(place.start), amount, relative };
    }
  }
  return worst;
}

function* describe(stated: Stated, minimum: Minimum, exact: boolean): Solving<PolynomialAnswer> {
  const { problem, line, indeterminates, hasGoal } = stated;
  const { bound, best, degree } = minimum;
  const { nameOf } = indeterminates;
  // Within the tolerance the bound may exceed the value, which is the more accurate.
  const [value, least] = [best[0]?.value, bound && Math.min(bound.value, best[0]?.value ?? Infinity)];
  const range = [least, value].map((each) => (each === undefined ? null : problem.sign * each + 0));
  const [lower, upper] = problem.sign > 0 ? range : range.reverse();
  return {
    meaning: meaningOf(stated, minimum, lower, upper),
    named: [],
    identities: bound && hasGoal ? [identityText(bound.relaxation.identity, bound.point, line, nameOf)] : [],
    minimum: {
      lower,
      upper,
      degree,
      names: problem.x.map(nameOf),
      points: best.map(({ point }) => [...point]),
    },
    certificate: exact ? yield* certificate(stated, minimum) : null,
    pictures: pictureOf(problem, hasGoal ? least : undefined, best, line, nameOf),
  };
}

function meaningOf(
  { problem, hasGoal }: Stated,
  { outcome, degree }: Minimum,
  lower: number | null,
  upper: number | null,
): string | null {
  const word = problem.sign > 0 ? "minimum" : "maximum";
  if (outcome === "infeasible") return "Sums of squares show that the region is empty.";
  if (outcome === "unbounded")
    return `There is no ${word}: far enough along the direction given, the goal passes every bound.`;
  if (!hasGoal)
    return outcome === "optimal" ? null : "No point was found, and the region was not shown to be empty.";
  if (outcome === "optimal")
    return `The point attains a bound from sums of squares, so it is a global ${word}.`;
  const [low, high] = [lower, upper].map((each) => each !== null && Number(each.toPrecision(8)));
  const sides = [
    ...(low === false ? [] : [`at least ${low}`]),
    ...(high === false ? [] : [`at most ${high}`]),
  ];
  const known =
    sides.length > 0
      ? `The global ${word} is ${sides.join(" and ")}.`
      : "Neither a point nor a bound was found.";
  return `${known} Up to degree ${degree}, no point met a bound. It helps to bound the indeterminates, as in x'*x <= 100.`;
}

function* certificate(
  { problem, line, indeterminates, hasGoal }: Stated,
  { bound }: Minimum,
): Solving<Certificate> {
  if (!bound || !hasGoal) return noCertificate("No bound was found.");
  const { identity, offset, unit, multiplier, ceiling, bound: value } = bound.relaxation;
  const rounding = yield* certify({
    identities: [identity],
    equations: [],
    others: [],
    goal: { sense: "maximize", value },
    unit: Math.min(toNumber(unit), 1),
    point: bound.point,
  });
  if (typeof rounding === "string") return noCertificate(rounding);
  const notation = exactly(indeterminates.symbolOf);
  const sign = ratio(BigInt(problem.sign));
  const t = product(sign, addProduct(offset, unit, rounding.valueFor(1)));
  const claim = `${polynomialText(scaled(sign, problem.f), notation)} ${problem.sign > 0 ? ">=" : "<="} ${fractionText(t)}`;
  const facts = [
    `${claim} ${hasRegion(problem) ? "on the region" : "everywhere"}.`,
    ...(ceiling
      ? [
          `That is plain where the goal is beyond ${fractionText(product(sign, ceiling))}, so the region is cut off there.`,
        ]
      : []),
    ...(multiplier.numerators.size > 1
      ? [`The gap is multiplied by ${polynomialText(multiplier, notation)}, which is positive.`]
      : []),
  ];
  return certificateOf(
    rounding,
    [line],
    facts,
    boundOf(problem.sign > 0 ? "lower" : "upper", t),
    indeterminates.symbolOf,
  );
}
