// A result in the user's own terms, as plain data.

import type { ConicAnswer, ProvenBound } from "../../conic/lower.ts";
import type { Outcome } from "../../conic/outcome.ts";
import type { Diagnostic, Place } from "../errors.ts";
import type { Formulation } from "../formulation.ts";
import type { Interpreter } from "../meaning/interpreter.ts";
import type { Atom, Cone } from "../meaning/program.ts";
import type { Part } from "../syntax/tree.ts";
import type { Affine } from "../values/affine.ts";
import { toDense } from "../values/entries.ts";
import { derive, tighten } from "./derived.ts";
import type { Matrix } from "./matrix-text.ts";
import { measure, shareOfProof } from "./measure.ts";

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
  /** Why part of what follows cvx_end was not computed, or why "unbounded" is in doubt. */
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
  const loose = hasPoint ? tighten(interpreter.evaluator.program.atoms, point) : [];
  const named = (name: string, place: Place, value: Affine): NamedMatrix => ({
    name,
    line: source.lineAt(place.start),
    rows: value.rows,
    columns: value.columns,
    values: toDense(value, point),
  });
  const constraints = interpreter.constraints.map((constraint): ConstraintAnswer => {
    const { place, name = null, pass, kind, value } = constraint;
    const found = formulation.multiplier(constraint, conic);
    // The form minimises, and an equation's multiplier is the derivative of the user's own objective.
    const flips = kind === "zero" && hasPoint && interpreter.goal?.sense === "maximize";
    const values = flips ? found.map((each) => 0 - each) : found;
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
  const undefinedAtoms = new Set(loose);
  for (const atom of compiled.atoms) undefinedAtoms.delete(atom);
  const later = hasPoint
    ? derive(interpreter.evaluator, compiled.sequel, { point, objective, constraints, undefinedAtoms })
    : { results: [], warnings: [] };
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
