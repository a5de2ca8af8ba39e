// A result in the user's own terms, as plain data.

import type { ConicAnswer, ProvenBound } from "../conic/lower.ts";
import type { Outcome } from "../conic/outcome.ts";
import { type Diagnostic, Fault, type Place } from "./errors.ts";
import type { Formulation } from "./formulation.ts";
import { MODEL_LIMITS, metered } from "./limits.ts";
import type { Matrix } from "./matrix-text.ts";
import { Evaluator } from "./meaning/evaluator.ts";
import type { Interpreter } from "./meaning/interpreter.ts";
import type { Atom, Cone } from "./meaning/program.ts";
import { heldValue } from "./meaning/scope.ts";
import { Sequel } from "./meaning/sequel.ts";
import { measure, shareOfProof } from "./measure.ts";
import type { Part } from "./syntax/tree.ts";
import { type Affine, isConstant, sizeOf } from "./values/affine.ts";
import { fromDense, scalar, toDense, valueAt } from "./values/entries.ts";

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

export interface ModelAnswer {
  readonly outcome: Outcome;
  /** Null if the model is infeasible or unbounded, and 0 if it has no goal. */
  readonly objective: number | null;
  readonly bound: ProvenBound | null;
  /** None if the model is infeasible. If it is unbounded, a direction in which the goal improves without end. */
  readonly variables: readonly NamedMatrix[];
  /** Named expressions at the solution, and then whatever follows cvx_end. */
  readonly derived: readonly NamedMatrix[];
  readonly constraints: readonly ConstraintAnswer[];
  /** For an infeasible model, the lines that its proof uses, ascending. */
  readonly conflict: readonly number[];
  /** Why part of what follows cvx_end was not computed. */
  readonly warnings: readonly Diagnostic[];
}

export interface Compiled {
  readonly interpreter: Interpreter;
  readonly formulation: Formulation;
  /** Those that the goal and the constraints use. */
  readonly atoms: readonly Atom[];
  readonly sequel: Part;
}

export function answerOf(compiled: Compiled, conic: ConicAnswer): ModelAnswer {
  const { interpreter, formulation } = compiled;
  const { source } = interpreter.evaluator;
  const { outcome, objective, bound } = conic;
  const hasPoint = objective !== null;
  const point = formulation.point(conic.values, !hasPoint);
  if (hasPoint) tighten(interpreter.evaluator.program.atoms, point);
  const named = (name: string, place: Place, value: Affine): NamedMatrix => ({
    name,
    line: source.lineAt(place.start),
    rows: value.rows,
    columns: value.columns,
    values: toDense(value, point),
  });
  const constraints = interpreter.constraints.map((constraint): ConstraintAnswer => {
    const { place, name = null, pass, kind, value } = constraint;
    const values = formulation.multiplier(constraint, conic);
    return {
      line: source.lineAt(place.start),
      text: source.excerpt(place),
      name,
      pass,
      kind: kind === "zero" ? "equation" : kind === "semidefinite" ? kind : "inequality",
      ...(hasPoint ? measure(constraint, point, values, objective) : { slack: null, active: false }),
      multiplier: { rows: value.rows, columns: value.columns, values },
    };
  });
  const shown = hasPoint || outcome === "unbounded" ? interpreter.unknowns : [];
  const later = hasPoint ? derive(compiled, point, objective, constraints) : { results: [], warnings: [] };
  return {
    outcome,
    objective,
    bound: interpreter.goal ? bound : null,
    variables: shown.map(({ name, place, value }) => named(name, place, value)),
    derived: later.results.map(({ name, place, value }) => named(name, place, value)),
    constraints,
    conflict: outcome === "infeasible" ? conflictingLines(compiled, conic) : [],
    warnings: later.warnings,
  };
}

/** The solver leaves the bound on a function loose where nothing presses on it, so each is set to the true value. */
function tighten(atoms: readonly Atom[], point: Float64Array): void {
  for (const atom of atoms) {
    // At the edge of a function's domain this fails, and the solver's bound is the best value there is.
    attempt(() => {
      const values = toDense(atom.valueAt(point));
      if (values.every(Number.isFinite))
        point.set(
          values.map((value) => value / atom.t.factor[0]),
          atom.t.unknown[0],
        );
    });
  }
}

function conflictingLines({ interpreter, formulation, atoms }: Compiled, conic: ConicAnswer): number[] {
  const cones: (readonly [Cone, Place])[] = [
    ...interpreter.constraints.map((cone) => [cone, cone.place] as const),
    ...atoms.flatMap(({ cones, place }) => cones.map((cone) => [cone, place] as const)),
  ];
  const { contradictions } = formulation;
  const shares = cones.map(([cone]) =>
    contradictions.size > 0
      ? Number(contradictions.has(cone))
      : shareOfProof(cone, formulation.multiplier(cone, conic)),
  );
  const least = NEGLIGIBLE * shares.reduce((most, share) => Math.max(most, share), 0);
  const lines = cones
    .filter((_, k) => shares[k] > least)
    .map(([, { start }]) => interpreter.evaluator.source.lineAt(start));
  return [...new Set(lines)].sort((a, b) => a - b);
}

/** Runs what follows cvx_end, where each name holds its value at `point` and each label its multiplier. */
function derive(
  compiled: Compiled,
  point: Float64Array,
  objective: number,
  constraints: readonly ConstraintAnswer[],
) {
  const { scope, source } = compiled.interpreter.evaluator;
  const sequel = new Sequel(new Evaluator(source));
  const solved = sequel.evaluator.scope;
  const at = (value: Affine): Affine => (isConstant(value) ? value : valueAt(value, point));
  for (const [name, binding] of scope) {
    const value = heldValue(binding);
    solved.bind(name, typeof value === "string" ? value : Array.isArray(value) ? value.map(at) : at(value));
    const { place, structure } = binding;
    const matrix = scope.matrix(name);
    if (place && !structure && matrix && !isConstant(matrix))
      sequel.results.set(name, { place, value: () => matrix });
  }
  for (const { name, multiplier } of compiled.sequel.statements.length > 0 ? constraints : []) {
    if (name && !solved.has(name))
      solved.bind(name, fromDense(multiplier.rows, multiplier.columns, multiplier.values));
  }
  solved.bind("cvx_optval", scalar(objective));
  const fault = attempt(() => metered(() => sequel.run(compiled.sequel.statements))) ?? compiled.sequel.fault;
  const results = [...sequel.results].flatMap(([name, { place, value: get }]) => {
    const value = get();
    const isNew = !scope.get(name)?.structure;
    return value && isNew && sizeOf(value) <= MODEL_LIMITS.terms ? [{ name, place, value }] : [];
  });
  if (fault)
    sequel.evaluator.warn(
      `Nothing is computed from here on. ${fault.message}`,
      fault.place ?? { start: 0, end: 0 },
    );
  return { results, warnings: sequel.evaluator.diagnostics() };
}

function attempt(work: () => void): Fault | undefined {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return error;
  }
}
