// What an answer says of polynomials, as plain data. Text is in the notation of models.

import type { ProvenBound } from "../../../conic/lower.ts";

export interface NamedPolynomials {
  readonly name: string;
  readonly line: number;
  /** By rows. */
  readonly entries: readonly (readonly string[])[];
}

/** left = the sum of `right`, up to the solver's tolerance and the digits shown. */
export interface IdentityText {
  readonly line: number;
  readonly left: string;
  readonly right: readonly string[];
}

export interface MinimumAnswer {
  /** The optimum lies between these. One is the value at a point, and the other a relaxation's, to the solver's tolerance. */
  readonly lower: number | null;
  readonly upper: number | null;
  /** Of the last relaxation. */
  readonly degree: number;
  /** The indeterminates, and their values at each of the best points that were found. */
  readonly names: readonly string[];
  readonly points: readonly (readonly number[])[];
}

export type Certificate =
  | {
      /** Comments, and for each identity a line that a computer algebra system expands to 0. */
      readonly text: string;
      readonly identities: readonly {
        readonly line: number;
        readonly left: string;
        readonly right: string;
      }[];
      /** For a global optimum the bound that it proves, and otherwise the goal's value. Rounded to the safe side. */
      readonly bound: ProvenBound | null;
      readonly reason?: undefined;
    }
  | { readonly text: null; readonly reason: string };

/** A coefficient, and the exponents of the two indeterminates, each measured from the picture's centre. */
export type PlaneTerm = readonly [coefficient: number, i: number, j: number];

/** A polynomial in one or two indeterminates, with what is known of it. */
export interface Picture {
  readonly line: number;
  readonly names: readonly string[];
  readonly centre: readonly number[];
  /** How far the picture reaches from its centre, along each axis. */
  readonly reach: readonly number[];
  readonly f: readonly PlaneTerm[];
  readonly inequalities: readonly (readonly PlaneTerm[])[];
  readonly equations: readonly (readonly PlaneTerm[])[];
  readonly bound: ProvenBound | null;
  /** Where f meets its bound, or else the best points found. */
  readonly points: readonly (readonly number[])[];
  /** f at those points. */
  readonly value: number | null;
  readonly sense: "minimize" | "maximize";
}

export interface PolynomialAnswer {
  /** What the outcome means, in a sentence or two. */
  readonly meaning: string | null;
  /** The unknown polynomials, and the named expressions in them. */
  readonly named: readonly NamedPolynomials[];
  readonly identities: readonly IdentityText[];
  /** Set for a global minimum or maximum. */
  readonly minimum: MinimumAnswer | null;
  /** Set where it was asked for. */
  readonly certificate: Certificate | null;
  readonly pictures: readonly Picture[];
}
