// The identity p = s₀ + Σ sᵢgᵢ + Σ tⱼhⱼ, as Gram matrices and linear equations. Each sum of squares is m'Qm, for a
// vector m of monomials and a Q ⪰ 0.

import { MODEL_LIMITS } from "../../limits.ts";
import { type Cone, type Program, SYMMETRIC } from "../../meaning/program.ts";
import { type Affine, checkFinite } from "../../values/affine.ts";
import { divisionBy, leadingMonomial } from "../algebra/division.ts";
import {
  countOfDegree,
  divided,
  indeterminate,
  indeterminatesIn,
  type Monomial,
  monomialsUpTo,
  multiplied,
} from "../algebra/monomial.ts";
import { coefficientsOf, eachPart, monomialsOf, type Parametric } from "../algebra/parametric.ts";
import {
  coefficientOf,
  degreeOf,
  isZero,
  largestCoefficient,
  type Polynomial,
  scaled,
  supportOf,
  term,
  times,
  UNIT,
} from "../algebra/polynomial.ts";
import { MINUS_ONE, powerOfTwoNear, type Rational, ratio, toNumber } from "../algebra/rational.ts";
import { aroundHalfPolytope, tooLarge, withoutZeroDiagonal } from "./newton-polytope.ts";
import { boxOf, type Region, type Scaling, scalingOf, toScaled } from "./scaling.ts";
import { SignSymmetries } from "./symmetry.ts";

/** A matrix M(x) is a sum of squares when v'Mv is. The entries of v are the indeterminates from this number on. */
export const FIRST_OF_VECTOR = 0x8000;

export interface Claim extends Region {
  readonly p: Parametric;
  /** The order of the matrix whose quadratic form p is, or 1. */
  readonly order: number;
  /** Of the identity, where there is a region. */
  readonly degree: number;
  /** In place of the region's own. */
  readonly scaling?: Scaling;
}

/** One of the gᵢ or hⱼ, or 1. */
export interface Factor {
  /** As the user wrote it. */
  readonly given: Polynomial;
  /** What it was multiplied by, for coefficients near 1. */
  readonly weight: Rational;
  /** With that weight, in the scaled indeterminates. */
  readonly polynomial: Polynomial;
}

/** A factor's multiplier, or one block of it: a Gram matrix of unknowns, or for an hⱼ a column of coefficients. */
export interface Multiplier {
  readonly factor: Factor;
  readonly basis: readonly Monomial[];
  readonly unknowns: Affine;
}

export interface Identity {
  readonly claim: Claim;
  readonly scaling: Scaling;
  /** What p was multiplied by, for coefficients near 1. */
  readonly weight: Rational;
  readonly grams: readonly Multiplier[];
  readonly free: readonly Multiplier[];
  /** The hⱼ whose multipliers need no unknowns: the identity is taken modulo these. */
  readonly divisors: readonly Factor[];
  /** The left side less the right, in the scaled indeterminates. */
  readonly residual: Parametric;
  /** That the residual is zero, with a row for each of `monomials`. */
  readonly equation: Cone;
  readonly monomials: readonly Monomial[];
  /** That the Gram matrices are semidefinite. */
  readonly cones: readonly Cone[];
}

type Planned = Omit<Multiplier, "unknowns">;

const NO_FACTOR: Factor = { given: UNIT, weight: ratio(1n), polynomial: UNIT };

/** The least even degree that has room for p and for the region. */
export function leastDegree(p: Parametric, order: number, { inequalities, equations }: Region): number {
  const degrees = [...p.values()].map((part) => degreeOf(part) - (order > 1 ? 2 : 0));
  const degree = [...degrees, ...[...inequalities, ...equations].map(degreeOf)].reduce(
    (a, b) => Math.max(a, b),
    0,
  );
  return degree + (degree % 2);
}

export function identityOf(claim: Claim, program: Program): Identity {
  const scaling = claim.scaling ?? scalingOf(boxOf(claim));
  const change = toScaled(scaling);
  const factorOf = (given: Polynomial): Factor => {
    const weight = powerOfTwoNear(1 / largestCoefficient(change(given)));
    return { given, weight, polynomial: scaled(weight, change(given)) };
  };
  const changed = eachPart(claim.p, change);
  const weight = powerOfTwoNear(
    1 / [...changed.values()].reduce((most, part) => Math.max(most, largestCoefficient(part)), 0),
  );
  const p = eachPart(changed, (part) => scaled(weight, part));
  const [g, h] = [claim.inequalities, claim.equations].map((all) =>
    all.filter((each) => !isZero(each)).map(factorOf),
  );
  const plan = planOf(monomialsOf(p), g, h, claim);
  const grams = plan.grams.map(({ factor, basis }) => ({
    factor,
    basis,
    unknowns: program.fresh(basis.length, basis.length, SYMMETRIC),
  }));
  const divisors = divisorsAmong(h);
  const free = plan.free
    .filter(({ factor }) => !divisors.includes(factor))
    .map((each) => ({ ...each, unknowns: program.fresh(each.basis.length) }));
  const divide = divisionBy(divisors.map(({ polynomial }) => polynomial));
  const residual = eachPart(residualOf(p, grams, free), (part) => divide(part).remainder);
  const { places, value } = coefficientsOf([residual]);
  checkFinite(value);
  return {
    claim,
    scaling,
    weight,
    grams,
    free,
    divisors,
    residual,
    equation: { kind: "zero", value },
    monomials: places.map(([, monomial]) => monomial),
    cones: grams.map(({ unknowns }) => ({ kind: "semidefinite", value: unknowns })),
  };
}

/** Their leading monomials share no indeterminate, and are not so small that dividing by them loses digits. */
function divisorsAmong(h: readonly Factor[]): Factor[] {
  const taken = new Set<number>();
  return h.filter(({ polynomial }) => {
    const leading = leadingMonomial(polynomial);
    const indices = indeterminatesIn([leading]);
    const isLarge = Math.abs(toNumber(coefficientOf(polynomial, leading))) >= 1 / 8;
    if (leading === "" || !isLarge || indices.some((index) => taken.has(index))) return false;
    for (const index of indices) taken.add(index);
    return true;
  });
}

/** Chooses the monomials of each multiplier, and then those of s₀, from all that it may have to cancel. */
function planOf(
  own: Set<Monomial>,
  g: Factor[],
  h: Factor[],
  { order, degree }: Claim,
): Record<"grams" | "free", Planned[]> {
  const invariants = [...own, ...[...g, ...h].flatMap(({ polynomial }) => supportOf(polynomial))];
  const symmetries = new SignSymmetries(invariants);
  const x = indeterminatesIn(invariants).filter((index) => index < FIRST_OF_VECTOR);
  const rows =
    order === 1 ? [""] : Array.from({ length: order }, (_, i) => indeterminate(FIRST_OF_VECTOR + i));
  if (g.length + h.length > 0 && order * countOfDegree(x.length + 1, degree >> 1) > MODEL_LIMITS.gram)
    throw tooLarge(x.length, degree);
  // Within a square, a multiple of hⱼ's leading monomial can be traded for lower ones, and tⱼ makes up the difference.
  const leading = h.map(({ polynomial }) => leadingMonomial(polynomial)).filter(Boolean);
  const isReduced = (monomial: Monomial): boolean =>
    leading.every((each) => divided(monomial, each) === undefined);
  const within = (starts: Monomial[], most: number): Monomial[] =>
    monomialsUpTo(x, most).flatMap((monomial) => starts.map((start) => monomial + start));
  const blocks = (factor: Factor, basis: Monomial[]): Planned[] =>
    symmetries.split(basis.filter(isReduced)).map((block) => ({ factor, basis: block }));

  const room = ({ polynomial }: Factor): number => degree - degreeOf(polynomial);
  const grams = g.flatMap((factor) => blocks(factor, within(rows, room(factor) >> 1)));
  const free = h.map((factor) => ({
    factor,
    basis: within(products(rows), room(factor)).filter((monomial) => symmetries.classOf(monomial) === 0n),
  }));
  const support = new Set(own);
  for (const { factor, basis } of [
    ...grams.map((each) => ({ ...each, basis: products(each.basis) })),
    ...free,
  ])
    for (const a of supportOf(factor.polynomial)) for (const b of basis) support.add(multiplied(a, b));
  const candidates = rows.flatMap((row) => {
    const diagonal = [...support].flatMap((monomial) => divided(monomial, row + row) ?? []);
    return diagonal.length > 0 ? aroundHalfPolytope(diagonal).map((monomial) => monomial + row) : [];
  });
  const basis = withoutZeroDiagonal(candidates.filter(isReduced), support);
  // With no square at all, the solver would have no unknown to judge the equations by.
  return { grams: [...blocks(NO_FACTOR, basis.length > 0 ? basis : [rows[0]]), ...grams], free };
}

function products(basis: readonly Monomial[]): Monomial[] {
  return [...new Set(basis.flatMap((a, i) => basis.slice(i).map((b) => multiplied(a, b))))];
}

function residualOf(p: Parametric, grams: readonly Multiplier[], free: readonly Multiplier[]): Parametric {
  const residual = new Map(p);
  const twice = ratio(-2n);
  for (const { factor, basis, unknowns } of grams) {
    for (const [j, b] of basis.entries()) {
      for (let i = 0; i <= j; i++) {
        const entry = term(multiplied(basis[i], b), i === j ? MINUS_ONE : twice);
        residual.set(
          unknowns.unknown[i + basis.length * j],
          factor === NO_FACTOR ? entry : times(entry, factor.polynomial),
        );
      }
    }
  }
  for (const { factor, basis, unknowns } of free)
    for (const [k, b] of basis.entries())
      residual.set(unknowns.unknown[k], times(term(b, MINUS_ONE), factor.polynomial));
  return residual;
}
