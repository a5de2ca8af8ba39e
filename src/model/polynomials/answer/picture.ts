import type { ProvenBound } from "../../../conic/lower.ts";
import { exponentOf } from "../algebra/monomial.ts";
import { largestCoefficient, type Polynomial, roundedTerms, scaled } from "../algebra/polynomial.ts";
import { ONE, ratio, rationalOf } from "../algebra/rational.ts";
import { type Candidate, improved, randomPoints } from "../minimum/candidates.ts";
import type { Minimisation } from "../minimum/relaxation.ts";
import { boxOf, scalingOf, toScaled } from "../squares/scaling.ts";
import type { Picture, PlaneTerm } from "./answer.ts";

/** Local minima from starts at several scales, best first. */
export function localMinima(problem: Minimisation): Candidate[] {
  const starts = [1, 3, 30].flatMap((radius) => randomPoints(problem.x.length, 10, radius));
  return improved(problem, scalingOf(boxOf(problem)), starts, []);
}

/** The local minima to which a nearby start returns. The floor of a valley, which may run on for ever, has none. */
function isolatedMinima(problem: Minimisation): Candidate[] {
  const comesBack = ({ point }: Candidate): boolean => {
    const [again] = improved(problem, new Map(), [point.map((each) => 1.02 * each + 0.02)], []);
    return again?.point.every((each, i) => Math.abs(each - point[i]) < 1e-3 * (1 + Math.abs(each)));
  };
  return localMinima(problem).filter(comesBack);
}

/** Along each axis, the region if it is bounded, and otherwise the local minima, with room around them. */
function framing(problem: Minimisation, points: readonly Candidate[]): [centre: number[], reach: number[]] {
  const box = boxOf(problem);
  const spans = problem.x.map((index, i) => {
    const [low, high] = box.get(index) ?? [-Infinity, Infinity];
    if (high - low < Infinity && low < high) return [(low + high) / 2, 0.6 * (high - low)];
    const known = [...points.map(({ point }) => point[i]), low, high].filter((each) => Math.abs(each) < 1e9);
    const [least, most] = known.length > 0 ? [Math.min(...known), Math.max(...known)] : [0, 0];
    const half = (most - least) / 2;
    return [(least + most) / 2, half > 1e-2 ? 1.45 * half : 1.5];
  });
  return [spans.map(([centre]) => Number(centre.toPrecision(12))), spans.map(([, reach]) => reach)];
}

/** None unless there are one or two indeterminates. `bound` and `best` are about f, which is minimised. */
export function pictureOf(
  problem: Minimisation,
  bound: number | undefined,
  best: readonly Candidate[],
  line: number,
  nameOf: (index: number) => string,
): Picture[] {
  const { f, x, sign, inequalities, equations } = problem;
  if (x.length === 0 || x.length > 2) return [];
  const [centre, reach] = framing(problem, [...best, ...isolatedMinima(problem)]);
  const shift = toScaled(
    new Map(x.map((index, i) => [index, { centre: rationalOf(centre[i]), radius: ONE }])),
  );
  const termsOf = (p: Polynomial): PlaneTerm[] =>
    roundedTerms(shift(p)).map(([monomial, value]) => {
      const i = exponentOf(monomial, x[0]);
      return [value, i, monomial.length - i];
    });
  const noise = 1e-13 * largestCoefficient(shift(f));
  const shown = (value: number): number => (Math.abs(value) < noise ? 0 : sign * value);
  const kind: ProvenBound["kind"] = sign > 0 ? "lower" : "upper";
  return [
    {
      line,
      names: x.map(nameOf),
      centre,
      reach,
      f: termsOf(scaled(ratio(BigInt(sign)), f)),
      inequalities: inequalities.map(termsOf),
      equations: equations.map(termsOf),
      bound: bound === undefined ? null : { kind, value: shown(bound) },
      points: best.map(({ point }) => [...point]),
      value: best.length > 0 ? shown(best[0].value) : null,
      sense: sign > 0 ? "minimize" : "maximize",
    },
  ];
}
