// A result in the user's own terms, as plain data.

import type { ProvenBound } from "../../conic/lower.ts";
import type { Outcome } from "../../conic/outcome.ts";
import type { Result, Status } from "../../solver/result.ts";
import type { Diagnostic } from "../errors.ts";
import type { Compiled } from "../formulation.ts";
import type { Atom } from "../meaning/program.ts";
import type { Constraint } from "../meaning/specification.ts";
import type { PolynomialAnswer } from "../polynomials/answer/answer.ts";
import type { Model, Solving } from "../solving.ts";
import { complex, type Numeric } from "../values/complex.ts";
import { isNumericArray, type NumericArray, numbersOf } from "../values/draft.ts";
import { fromDense, toDense } from "../values/entries.ts";
import type { Value } from "../values/value.ts";
import type { Violation } from "./evaluate.ts";
import type { Finding } from "./finding.ts";
import type { Matrix } from "./matrix-text.ts";
import { measure } from "./measure.ts";
import { tighten } from "./tighten.ts";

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
  /** How far the optimum may be from the objective. Null where there is no point, or it is no solution. */
  readonly objectiveMargin: number | null;
  readonly bound: ProvenBound | null;
  /** Of the line that the point misses most, for its terms. That is null if all hold, and this if there is no point. */
  readonly worstViolation: (Violation & { readonly line: number | null }) | null;
  /** None if the model is infeasible. If it is unbounded, a direction in which the goal improves without end. */
  readonly variables: readonly NamedMatrix[];
  readonly constraints: readonly ConstraintAnswer[];
  /** For an infeasible model, lines that cannot all hold, ascending. */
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
  readonly objectiveMargin: number | null;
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
  /** Set if the solver's answer does not hold for the model as it was written. */
  readonly isRefuted?: boolean;
  /** Asked of the last solve only, if it is infeasible. Finding the lines that are needed takes further solves. */
  readonly conflict?: () => Solving<Pick<SolveAnswer, "conflict" | "constraints" | "warnings">>;
  /** For a global minimum: that of the last relaxation. */
  readonly result?: Result;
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

/** As the solver has it. The point is tightened, and not yet judged. */
export function solutionOf(compiled: Compiled, found: Finding): Solution {
  const { specification, source } = compiled;
  const { outcome, objective, bound, point } = found;
  const hasPoint = objective !== null;
  const undefinedAtoms = new Set(hasPoint ? tighten(specification.program.atoms, point) : []);
  for (const atom of compiled.atoms) undefinedAtoms.delete(atom);
  const constraints = constraintAnswers(compiled, found);
  const shown = hasPoint || outcome === "unbounded" ? specification.unknowns : [];
  const answer: SolveAnswer = {
    outcome,
    objective,
    objectiveMargin: null,
    bound: specification.goal ? bound : null,
    worstViolation: null,
    variables: shown.flatMap(({ name, place, value }) =>
      isNumericArray(value) ? [namedMatrix(name, source.lineAt(place.start), value, point)] : [],
    ),
    constraints,
    conflict: [],
    warnings: [],
  };
  return { answer, point, undefinedAtoms, multipliers: (index) => numericOf(constraints[index].multiplier) };
}

function numericOf({ rows, columns, values, imaginary }: Matrix): Numeric {
  const re = fromDense(rows, columns, values);
  return imaginary ? complex(re, fromDense(rows, columns, imaginary)) : re;
}

export function constraintAnswers(compiled: Compiled, finding: Finding): ConstraintAnswer[] {
  return compiled.specification.constraints.map((each) => constraintAnswer(each, compiled, finding));
}

function constraintAnswer(
  constraint: Constraint,
  { specification, source }: Compiled,
  finding: Finding,
): ConstraintAnswer {
  const { place, name = null, pass, kind, value, multiplierOf } = constraint;
  const { objective, point } = finding;
  const found = finding.multiplier(constraint);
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
