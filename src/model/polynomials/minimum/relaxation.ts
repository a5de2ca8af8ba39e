// One step of Lasserre's hierarchy (2001): the largest t for which f − t has an identity of a given degree.

import { type ConicAnswer, type Lowered, lower } from "../../../conic/lower.ts";
import { Formulation } from "../../formulation.ts";
import { Program } from "../../meaning/program.ts";
import type { Affine } from "../../values/affine.ts";
import { add, scale } from "../../values/arithmetic.ts";
import { scalar } from "../../values/entries.ts";
import { divisionBy } from "../algebra/division.ts";
import { indeterminate, type Monomial } from "../algebra/monomial.ts";
import { eachPart } from "../algebra/parametric.ts";
import {
  coefficientOf,
  degreeOf,
  difference,
  largestCoefficient,
  type Polynomial,
  power,
  roundedTerms,
  sum,
  supportOf,
  term,
  times,
  UNIT,
} from "../algebra/polynomial.ts";
import { negative, powerOfTwoNear, type Rational, toNumber } from "../algebra/rational.ts";
import { type Identity, identityOf, leastDegree } from "../squares/identity.ts";
import { fromScaled, type Region, type Scaling, toScaled } from "../squares/scaling.ts";
import type { Moments } from "./moments.ts";

export interface Minimisation extends Region {
  readonly f: Polynomial;
  /** The indeterminates that occur, ascending. */
  readonly x: readonly number[];
  /** −1 where the user maximises −f. */
  readonly sign: 1 | -1;
  /** A number above f at some feasible point. No minimiser lies where f is higher, and the rest may well be bounded. */
  readonly ceiling?: Rational;
}

export const hasRegion = ({ inequalities, equations }: Region): boolean =>
  inequalities.length + equations.length > 0;

/** From l ≤ x ≤ u follows (x − l)(u − x) ≥ 0, which bounds x² two degrees sooner. */
function productsOfBounds(inequalities: readonly Polynomial[]): Polynomial[] {
  const bounds = new Map<Monomial, { lower?: Polynomial; upper?: Polynomial }>();
  for (const g of inequalities) {
    const [x, other] = supportOf(g).filter((monomial) => monomial !== "");
    if (degreeOf(g) !== 1 || other) continue;
    bounds.set(x, { ...bounds.get(x), [coefficientOf(g, x).numerator > 0n ? "lower" : "upper"]: g });
  }
  return [...bounds.values()].flatMap(({ lower, upper }) => (lower && upper ? times(lower, upper) : []));
}

export class Relaxation {
  readonly program = new Program();
  readonly identity: Identity;
  readonly lowered: Lowered;
  /** t is `offset` plus `unit` times the unknown number 1. Those are f's value at the centre, and its size around it. */
  readonly offset: Rational;
  readonly unit: Rational;
  readonly bound: Affine;
  /** The positive polynomial by which f − t is multiplied. */
  readonly multiplier: Polynomial;
  readonly ceiling: Rational | undefined;
  private readonly formulation: Formulation;

  /**
   * Each step `raises` the degree by 2. Without a region that alone gains nothing, so f − t is multiplied by 1 + ‖u‖².
   * Unless it `isNormalised`, the program's objective is the user's; if it is, a small one is magnified.
   */
  constructor(problem: Minimisation, raises: number, scaling: Scaling, isNormalised: boolean) {
    const { f, x, sign, equations, ceiling } = problem;
    this.ceiling = ceiling;
    const scaled = toScaled(scaling)(f);
    this.offset = coefficientOf(scaled, "");
    this.unit = powerOfTwoNear(largestCoefficient(difference(scaled, term("", this.offset))));
    const ball = sum([UNIT, ...x.map((index) => term(indeterminate(index).repeat(2)))]);
    this.multiplier = hasRegion(problem) || raises === 0 ? UNIT : power(fromScaled(scaling)(ball), raises);
    const unknown = this.program.fresh(1);
    const gap = new Map([
      [0, difference(f, term("", this.offset))],
      [1, term("", negative(this.unit))],
    ]);
    const inequalities = [
      ...problem.inequalities,
      ...productsOfBounds(problem.inequalities),
      ...(ceiling ? [difference(term("", ceiling), f)] : []),
    ];
    const degree = leastDegree(gap, 1, problem) + 2 * raises;
    const p = eachPart(gap, (part) => times(part, this.multiplier));
    this.identity = identityOf({ p, order: 1, inequalities, equations, degree, scaling }, this.program);
    this.bound = add(scale(unknown, toNumber(this.unit)), scalar(toNumber(this.offset)));
    const goal = scale(this.bound, sign, isNormalised ? Math.min(toNumber(this.unit), 1) : 1);
    const { equation, cones } = this.identity;
    this.formulation = new Formulation(this.program.unknowns, sign > 0 ? "maximize" : "minimize", goal, [
      equation,
      ...cones,
    ]);
    this.lowered = lower(this.formulation.form);
  }

  pointOf({ values }: ConicAnswer): Float64Array {
    return this.formulation.point(values, false);
  }

  /** The multipliers of the identity's equations are the moments of a measure on the minimisers, up to a factor. */
  momentsOf(answer: ConicAnswer): Moments {
    const { equation, monomials, divisors } = this.identity;
    const multipliers = this.formulation.multiplier(equation, answer);
    const mass = multipliers[monomials.indexOf("")];
    const moments = new Map(monomials.map((monomial, k) => [monomial, multipliers[k] / mass]));
    const divide = divisionBy(divisors.map(({ polynomial }) => polynomial));
    return (monomial) => {
      const terms = moments.has(monomial)
        ? [[monomial, 1] as const]
        : roundedTerms(divide(term(monomial)).remainder);
      const mean = terms.reduce((all, [each, c]) => all + c * (moments.get(each) || 0), 0);
      moments.set(monomial, mean);
      return mean;
    };
  }
}
