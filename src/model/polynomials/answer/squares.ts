// The polynomials in the answer of a model with unknowns.

import type { Solution, SolveAnswer } from "../../answer/answer.ts";
import type { Compiled } from "../../formulation.ts";
import { heldValue } from "../../meaning/scope.ts";
import type { Solving } from "../../solving.ts";
import type { Affine } from "../../values/affine.ts";
import { indeterminatesIn } from "../algebra/monomial.ts";
import { atValues, hasUnknowns, monomialsOf } from "../algebra/parametric.ts";
import {
  coefficientOf,
  degreeOf,
  difference,
  largestCoefficient,
  type Polynomial,
  roundedTerms,
  term,
} from "../algebra/polynomial.ts";
import { ONE, rationalOf, toNumber } from "../algebra/rational.ts";
import { certify } from "../exact/certify.ts";
import { type Equation, equationsOf } from "../exact/linear-system.ts";
import type { Values } from "../exact/rounding.ts";
import type { Indeterminates } from "../language/indeterminates.ts";
import { asPolynomials, type Polynomials } from "../matrix.ts";
import { approximateDecomposition } from "../squares/decomposition.ts";
import type { Claim, Identity } from "../squares/identity.ts";
import type { Certificate, IdentityText, Picture, PolynomialAnswer } from "./answer.ts";
import { boundOf, certificateOf, noCertificate } from "./certificate.ts";
import { counterexample } from "./counterexample.ts";
import { localMinima, pictureOf } from "./picture.ts";
import { exactly, inDecimals, type Notation, polynomialText, summands } from "./text.ts";

const MOST_PICTURES = 4;
const NOT_NEGATIVE = "That does not mean that it is negative anywhere.";

interface Named {
  readonly name: string;
  readonly line: number;
  readonly value: Polynomials;
}

export function identityText(
  identity: Identity,
  point: Float64Array,
  line: number,
  nameOf: Notation["nameOf"],
): IdentityText {
  const decomposition = approximateDecomposition(identity, point);
  const multiples = decomposition.multiples.map((each) => ({
    ...each,
    multiplier: withoutNoise(each.multiplier, 1e-6),
  }));
  return {
    line,
    left: polynomialText(withoutNoise(decomposition.left), inDecimals(nameOf, 8)),
    right: summands({ ...decomposition, multiples }, inDecimals(nameOf, 6)),
  };
}

function withoutNoise(p: Polynomial, share = 1e-9): Polynomial {
  const least = share * largestCoefficient(p);
  const kept = roundedTerms(p).filter(([, value]) => Math.abs(value) > least);
  return {
    ...p,
    numerators: new Map(kept.map(([monomial]) => [monomial, p.numerators.get(monomial) ?? 0n])),
  };
}

/** Adds the polynomials to the solution of a model that has any. Its names must not have their values yet. */
export function withPolynomials(
  compiled: Compiled,
  solution: Solution,
  indeterminates: Indeterminates,
): Solution {
  const { specification, source } = compiled;
  const named = Array.from(specification.scope).flatMap(([name, binding]) => {
    const value = heldValue(binding);
    const isUnknown = value.kind === "polynomial" && value.entries.some(hasUnknowns);
    return isUnknown ? [{ name, line: source.lineAt(binding.place?.start ?? 0), value }] : [];
  });
  if (named.length === 0 && !specification.constraints.some(({ polynomial }) => polynomial)) return solution;
  const squares = new SolvedSquares(compiled, solution, indeterminates);
  const conflict = squares.verdict === solution.answer ? solution.conflict : undefined;
  return {
    ...solution,
    conflict,
    answer: squares.verdict,
    polynomials: (exact) => squares.answer(named, exact),
  };
}

class SolvedSquares {
  /** The solver's answer, unless a point refutes it. */
  readonly verdict: SolveAnswer;
  private readonly refutation: string | undefined;
  private readonly compiled: Compiled;
  private readonly solution: Solution;
  private readonly indeterminates: Indeterminates;
  private readonly identities: readonly { readonly identity: Identity; readonly line: number }[];
  private readonly valueFor: Values;

  constructor(compiled: Compiled, solution: Solution, indeterminates: Indeterminates) {
    this.compiled = compiled;
    this.solution = solution;
    this.indeterminates = indeterminates;
    this.identities = compiled.specification.constraints.flatMap(({ polynomial, place }) =>
      polynomial?.kind === "squares"
        ? [{ identity: polynomial.identity, line: compiled.source.lineAt(place.start) }]
        : [],
    );
    this.valueFor = (unknown) =>
      unknown === 0 ? ONE : rationalOf(Number(solution.point[unknown].toPrecision(10)));
    [this.verdict, this.refutation] = this.checked(solution.answer);
  }

  private checked(answer: SolveAnswer): [SolveAnswer, refutation?: string] {
    for (const { identity, line } of this.identities) {
      const isFixed = !hasUnknowns(identity.claim.p);
      if (!isFixed && answer.outcome !== "optimal") continue;
      const p = atValues(identity.claim.p, this.valueFor);
      const found = isFixed ? counterexample(identity, p, 1e-13, 0) : counterexample(identity, p, 1e-4, 1e-4);
      if (!found) continue;
      const at = found.x.map(
        (index, i) => `${this.indeterminates.nameOf(index)} = ${Number(found.point[i].toPrecision(6))}`,
      );
      const fact = `the polynomial of line ${line} is ${Number(found.value.toPrecision(6))} where ${at.join(", ")}`;
      if (!isFixed) {
        const advice = "Scale the indeterminates so that the coefficients are alike in size.";
        return [
          { ...answer, outcome: "unknown", objectiveMargin: null, bound: null },
          `With the values found, ${fact}. ${advice}`,
        ];
      }
      const none = {
        objective: null,
        objectiveMargin: null,
        bound: null,
        worstViolation: null,
        variables: [],
        conflict: [line],
      };
      return [{ ...answer, ...none, outcome: "infeasible" }, `There is no sum of squares, since ${fact}.`];
    }
    return [answer];
  }

  *answer(named: readonly Named[], exact: boolean): Solving<PolynomialAnswer> {
    const [answer, { point }] = [this.verdict, this.solution];
    const { nameOf } = this.indeterminates;
    const hasPoint = answer.objective !== null && point.every(Number.isFinite);
    const drawn = this.identities.filter(
      ({ identity }) => identity.claim.order === 1 && (hasPoint || !hasUnknowns(identity.claim.p)),
    );
    const pictures = drawn
      .slice(0, MOST_PICTURES)
      .flatMap(({ identity, line }) => this.picture(identity.claim, line));
    const textOf = (value: Polynomials, k: number): string =>
      polynomialText(withoutNoise(atValues(value.entries[k], this.valueFor)), inDecimals(nameOf, 8));
    return {
      meaning: this.refutation ?? this.meaning(),
      named: (hasPoint ? named : []).map(({ name, line, value }) => ({
        name,
        line,
        entries: Array.from({ length: value.rows }, (_, i) =>
          Array.from({ length: value.columns }, (_, j) => textOf(value, i + value.rows * j)),
        ),
      })),
      identities:
        answer.outcome === "optimal"
          ? this.identities.map(({ identity, line }) => identityText(identity, point, line, nameOf))
          : [],
      minimum: null,
      certificate: exact ? yield* this.certificate(hasPoint) : null,
      pictures,
    };
  }

  private meaning(): string | null {
    const { outcome, conflict } = this.verdict;
    const { unknowns } = this.compiled.specification;
    const claims = this.identities
      .filter(({ line }) => conflict.length === 0 || conflict.includes(line))
      .map(({ identity }) => identity.claim);
    if (claims.length === 0) return null;
    const hasRegion = claims.some(
      ({ inequalities, equations }) => inequalities.length + equations.length > 0,
    );
    if (outcome === "optimal" && unknowns.length === 0)
      return `To the solver's tolerance it is a sum of squares${hasRegion ? " on the region, so it is never negative there" : ", so it is never negative"}.`;
    if (outcome !== "infeasible") return null;
    const finding =
      unknowns.length > 0
        ? "No values of the unknowns make it a sum of squares."
        : `It is not a sum of squares${hasRegion ? " on the region, at this degree" : ""}.`;
    return `${finding} ${NOT_NEGATIVE} ${hasRegion ? "A higher degree may succeed." : "A factor such as 1 + x² + y² may make it one."}`;
  }

  /** In p − t, the unknowns that stand alone are the bound, and the rest is the polynomial that it bounds. */
  private picture(claim: Claim, line: number): Picture[] {
    const { p, inequalities, equations } = claim;
    const x = indeterminatesIn([
      ...monomialsOf(p),
      ...[...inequalities, ...equations].flatMap(({ numerators }) => [...numerators.keys()]),
    ]);
    if (x.length === 0 || x.length > 2) return [];
    const alone = new Map([...p].filter(([unknown, part]) => unknown !== 0 && degreeOf(part) === 0));
    const shift = coefficientOf(atValues(alone, this.valueFor), "");
    const rest = difference(atValues(p, this.valueFor), term("", shift));
    // In t − p, it is p that the user has in mind.
    const [only] = alone.values();
    const sign = alone.size === 1 && coefficientOf(only, "").numerator > 0n ? -1 : 1;
    const problem = { f: rest, x, sign, inequalities, equations } as const;
    const bound = this.verdict.outcome === "optimal" ? -toNumber(shift) : undefined;
    const minima = localMinima(problem);
    const best = minima.filter(({ value }) => value - minima[0].value <= 1e-6 * (1 + Math.abs(value)));
    return pictureOf(problem, bound, best, line, this.indeterminates.nameOf);
  }

  private *certificate(hasPoint: boolean): Solving<Certificate> {
    const { specification, atoms } = this.compiled;
    const { constraints, goal, unknowns } = specification;
    if (this.identities.length === 0) return noCertificate("The model demands no sum of squares.");
    if (!hasPoint) return noCertificate("No sum of squares was found.");
    const others = constraints.filter(({ polynomial }) => polynomial?.kind !== "squares");
    const equations = others.flatMap(({ kind, value, polynomial }): Equation[] =>
      kind === "zero"
        ? (polynomial?.kind === "coefficients"
            ? polynomial.difference
            : asPolynomials(value)
          ).entries.flatMap(equationsOf)
        : [],
    );
    const rounding = yield* certify({
      identities: this.identities.map(({ identity }) => identity),
      equations,
      others: [...others, ...atoms.flatMap(({ cones }) => cones)],
      goal,
      unit: 1,
      point: this.solution.point,
    });
    if (typeof rounding === "string") return noCertificate(rounding);
    const { symbolOf } = this.indeterminates;
    const exact = (value: Affine | Polynomials): Polynomial[] =>
      asPolynomials(value).entries.map((each) => atValues(each, rounding.valueFor));
    const facts = unknowns.flatMap(({ name, value }) => {
      if (value.kind !== "real" && value.kind !== "polynomial") return [];
      const texts = exact(value).map((each) => polynomialText(each, exactly(symbolOf)));
      return texts.length === 1 ? `${name} = ${texts[0]}` : `${name}(:) = [${texts.join("; ")}]`;
    });
    const bound =
      goal && boundOf(goal.sense === "maximize" ? "lower" : "upper", coefficientOf(exact(goal.value)[0], ""));
    return certificateOf(
      rounding,
      this.identities.map(({ line }) => line),
      facts,
      bound ?? null,
      symbolOf,
    );
  }
}
