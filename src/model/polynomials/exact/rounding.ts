// From the solver's Gram matrices to rational ones that meet the equations exactly (Peyrl and Parrilo, 2008).

import { symmetricEigenvalues } from "../../../linalg/eigen.ts";
import { nullVector } from "../../../linalg/pivoted.ts";
import { type Rational, rounded, simpleFraction, toNumber } from "../algebra/rational.ts";
import { type Decomposition, decompositionOf, factored, gramSize } from "../squares/decomposition.ts";
import type { Identity, Multiplier } from "../squares/identity.ts";
import { squaresOf } from "./factor.ts";
import { type Equation, equationsOf, LinearSystem } from "./linear-system.ts";

export type Values = (unknown: number) => Rational;

export interface Rounding {
  readonly valueFor: Values;
  /** One for each identity. */
  readonly decompositions: readonly Decomposition[];
}

/** Shares of the largest entry, below which a pivot of a Gram matrix may be a zero. */
const RANK_TOLERANCES = [0, 1e-10, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4];
const DIGITS = [1, 2, 4, 6, 8, 10, 12, 15];

/**
 * Rounds ever more finely, until the Gram matrices are semidefinite and the values `suffice`. Where they are
 * singular no rounding keeps them so, unless their null vectors are simple fractions, which then become equations.
 */
export function roundedToRationals(
  identities: readonly Identity[],
  others: readonly Equation[],
  point: Float64Array,
  suffice: (valueFor: Values) => boolean,
): Rounding | undefined {
  const grams = identities.flatMap((identity) => identity.grams);
  const multipliers = [...grams, ...identities.flatMap(({ free }) => free)];
  const auxiliary = new Set(multipliers.flatMap(({ unknowns }) => [...unknowns.unknown]));
  const equations = [...identities.flatMap(({ residual }) => equationsOf(residual)), ...others];
  const size = Math.max(gramSize(grams, point), 1e-100);
  const tried = new Set<number>();
  // Short numbers are likelier on a face, so the faces go first.
  for (const tolerance of RANK_TOLERANCES.toReversed()) {
    const face = tolerance === 0 ? [] : faceOf(grams, point, tolerance * Math.max(size, 1e-3), size);
    if (!face || tried.has(face.length)) continue;
    tried.add(face.length);
    const system = new LinearSystem([...equations, ...face], (unknown) => auxiliary.has(unknown));
    for (const digits of system.isConsistent ? DIGITS : []) {
      const places = digits - Math.floor(Math.log10(size));
      const valueFor = system.solution((unknown) => rounded(point[unknown], places));
      if (!suffice(valueFor) || !grams.every((gram) => looksSemidefinite(gram, valueFor))) continue;
      const decompositions = identities.flatMap((identity) => {
        const squares = identity.grams.map(({ basis, unknowns }) =>
          squaresOf(
            basis,
            Array.from(unknowns.unknown, (unknown) => valueFor(unknown)),
          ),
        );
        return squares.every((each) => each !== undefined)
          ? decompositionOf(identity, valueFor, squares)
          : [];
      });
      if (decompositions.length === identities.length) return { valueFor, decompositions };
    }
  }
  return undefined;
}

/** The equations Qv = 0 for the null vectors v of each Gram matrix, if all their entries look like simple fractions. */
function faceOf(
  grams: readonly Multiplier[],
  point: Float64Array,
  least: number,
  size: number,
): Equation[] | undefined {
  const equations: Equation[] = [];
  for (const gram of grams) {
    const n = gram.basis.length;
    const elimination = factored(gram, point, least);
    const error = Math.min(1e-5 + 10 * Math.sqrt(elimination.remainder / size), 1e-2);
    for (const row of elimination.rest) {
      const v = Array.from(nullVector(elimination, n, row), (each) =>
        simpleFraction(each, error, 0.4 / Math.sqrt(error)),
      );
      if (!v.every((each) => each !== undefined)) return undefined;
      for (let i = 0; i < n; i++)
        equations.push(
          new Map(v.flatMap((c, j) => (c.numerator === 0n ? [] : [[gram.unknowns.unknown[i + n * j], c]]))),
        );
    }
  }
  return equations;
}

function looksSemidefinite({ basis, unknowns }: Multiplier, valueFor: Values): boolean {
  const matrix = Float64Array.from(unknowns.unknown, (unknown) => toNumber(valueFor(unknown)));
  const values = symmetricEigenvalues(matrix, basis.length);
  return values[0] >= -1e-13 * values[basis.length - 1];
}
