// A result in the user's own terms, as plain data.

import type { ConicAnswer, ProvenBound } from "../../conic/lower.ts";
import type { Outcome } from "../../conic/outcome.ts";
import type { Result, Status } from "../../solver/result.ts";
import type { Diagnostic, Place } from "../errors.ts";
import type { Compiled } from "../formulation.ts";
import type { Atom, Cone } from "../meaning/program.ts";
import type { Constraint } from "../meaning/specification.ts";
import type { PolynomialAnswer } from "../polynomials/answer/answer.ts";
import type { Model, Solving } from "../solving.ts";
import { complex, type Numeric } from "../values/complex.ts";
import { isNumericArray, type NumericArray, numbersOf } from "../values/draft.ts";
import { fromDense, toDense } from "../values/entries.ts";
import type { Value } from "../values/value.ts";
import type { Matrix } from "./matrix-text.ts";
import { measure, shareOfProof } from "./measure.ts";
import { tighten } from "./tighten.ts";

/** The share of a proof below which a constraint is taken to have no part in it. */
const NEGLIGIBLE = 1e-5;

export interface NamedMatrix extends Matrix {
  readonly name: string;
  readonly line: number;
}

export interface ConstraintAnswer {
  readonly line: number;
  /** As written, cut short. */
  readonly text: string;
  /** Its label, if it has one. */
  readonly name: string | null;
  /** The values of the loops around it, such as "i = 1, j = 3". Empty outside loops. */
  readonly pass: string;
  readonly kind: "equation" | "inequality" | "semidefinite";
  /**
   * The least entry, or the least eigenvalue, of the greater side less the lesser. For an equation, minus the
   * largest error. Null where there is no point to measure, or no finite bound.
   */
  readonly slack: number | null;
  /** Whether it holds with equality in some entry or direction. */
  readonly active: boolean;
  /** For an infeasible model, its weight in the proof. */
  readonly multiplier: Matrix;
}

/** What one solve found. */
export interface SolveAnswer {
  readonly outcome: Outcome;
  /** Null if the model is infeasible or unbounded, and 0 if it has no goal. */
  readonly objective: number | null;
  readonly bound: ProvenBound | null;
  /** None if the model is infeasible. If it is unbounded, a direction in which the goal improves without end. */
  readonly variables: readonly NamedMatrix[];
  readonly constraints: readonly ConstraintAnswer[];
  /** For an infeasible model, the lines that its proof uses, ascending. */
  readonly conflict: readonly number[];
  /** Why the outcome is in doubt. */
  readonly warnings: readonly Diagnostic[];
}

/** One solve in brief. */
export interface SolveSummary {
  /** Of its cvx_begin. */
  readonly line: number;
  /** The values of the loops around it, such as "k = 3". */
  readonly pass: string;
  readonly outcome: Outcome;
  readonly objective: number | null;
  readonly status: Status;
  readonly iterations: number;
  readonly seconds: number;
}

/** The answer of a script's last solve, and what the script made of it. Its warnings arose after the first solve began. */
export interface ModelAnswer extends SolveAnswer {
  /** Named expressions at the solution, and the numbers that were assigned after the first solve. */
  readonly derived: readonly NamedMatrix[];
  readonly solves: readonly SolveSummary[];
  /** What was printed. */
  readonly output: string;
  /** Whether the script was stopped short of its end. */
  readonly stopped: boolean;
  /** Set if the last solve had any. */
  readonly polynomials?: PolynomialAnswer;
}

/** An answer, and what the script needs to go on from it. */
export interface Solution {
  readonly answer: SolveAnswer;
  /** All unknowns, after the constant 1. It counts only if the answer has variables. */
  readonly point: Float64Array;
  /** Functions that have no value at the point, not even a bound from the solver. */
  readonly undefinedAtoms: ReadonlySet<Atom>;
  /** That of the constraint with this index. */
  multipliers(index: number): Numeric;
  /** For a global minimum: a value with the point in place of the problem's own indeterminates. */
  readonly evaluated?: (value: Value) => Value;
  /** Asked of the last solve only. An exact certificate takes further solves. */
  readonly polynomials?: (exact: boolean) => Solving<PolynomialAnswer>;
}

export interface Posed {
  readonly model: Model;
  /** What the result, which has its X, says of the model. It may take further solves to be sure. */
  solution(result: Result): Solving<Solution>;
}

function matrixOf(array: NumericArray, point?: Float64Array): Matrix {
  const numbers = numbersOf(array);
  const { rows, columns } = numbers;
  const parts =
    numbers.kind === "real"
      ? { values: toDense(numbers, point) }
      : { values: toDense(numbers.re, point), imaginary: toDense(numbers.im, point) };
  return { rows, columns, ...parts, ...(array.kind === "pages" && { dims: array.dims }) };
}

export function namedMatrix(
  name: string,
  line: number,
  array: NumericArray,
  point?: Float64Array,
): NamedMatrix {
  return { name, line, ...matrixOf(array, point) };
}

export function solutionOf(compiled: Compiled, conic: ConicAnswer): Solution {
  const { specification, source, formulation } = compiled;
  const { outcome, objective, bound } = conic;
  const hasPoint = objective !== null;
  const point = formulation.point(conic.values, !hasPoint);
  const undefinedAtoms = new Set(hasPoint ? tighten(specification.program.atoms, point) : []);
  for (const atom of compiled.atoms) undefinedAtoms.delete(atom);
  const constraints = specification.constraints.map((each) => constraintAnswer(each, compiled, conic, point));
  const shown = hasPoint || outcome === "unbounded" ? specification.unknowns : [];
  const answer: SolveAnswer = {
    outcome,
    objective,
    bound: specification.goal ? bound : null,
    variables: shown.flatMap(({ name, place, value }) =>
      isNumericArray(value) ? [namedMatrix(name, source.lineAt(place.start), value, point)] : [],
    ),
    constraints,
    conflict: outcome === "infeasible" ? conflictingLines(compiled, conic) : [],
    warnings: [],
  };
  return { answer, point, undefinedAtoms, multipliers: (index) => numericOf(constraints[index].multiplier) };
}

function numericOf({ rows, columns, values, imaginary }: Matrix): Numeric {
  const re = fromDense(rows, columns, values);
  return imaginary ? complex(re, fromDense(rows, columns, imaginary)) : re;
}

function constraintAnswer(
  constraint: Constraint,
  { specification, source, formulation }: Compiled,
  conic: ConicAnswer,
  point: Float64Array,
): ConstraintAnswer {
  const { place, name = null, pass, kind, value, multiplierOf } = constraint;
  const { objective } = conic;
  const found = formulation.multiplier(constraint, conic);
  // The form minimises, and an equation's multiplier is the derivative of the user's own objective.
  const flips = kind === "zero" && objective !== null && specification.goal?.sense === "maximize";
  const values = flips ? found.map((each) => 0 - each) : found;
  const { rows, columns } = value;
  return {
    line: source.lineAt(place.start),
    text: source.excerpt(place),
    name,
    pass,
    kind: kind === "zero" ? "equation" : kind === "semidefinite" ? kind : "inequality",
    ...(objective === null ? { slack: null, active: false } : measure(constraint, point, values, objective)),
    multiplier: multiplierOf
      ? matrixOf(multiplierOf(fromDense(rows, columns, values)))
      : { rows, columns, values },
  };
}

function conflictingLines(
  { specification, source, formulation, atoms }: Compiled,
  conic: ConicAnswer,
): number[] {
  const cones: (readonly [Cone, Place])[] = [
    ...specification.constraints.map((cone) => [cone, cone.place] as const),
    ...atoms.flatMap(({ cones, place }) => cones.map((cone) => [cone, place] as const)),
  ];
  const { contradictions } = formulation;
  const shares = cones.map(([cone]) =>
    contradictions.size > 0
      ? Number(contradictions.has(cone))
      : shareOfProof(cone, formulation.multiplier(cone, conic)),
  );
  const least = NEGLIGIBLE * shares.reduce((most, share) => Math.max(most, share), 0);
  const lines = cones.filter((_, k) => shares[k] > least).map(([, { start }]) => source.lineAt(start));
  return [...new Set(lines)].sort((a, b) => a - b);
}
