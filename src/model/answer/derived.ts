// What is computed from a solution: the convex functions, the named expressions, and all that follows cvx_end.

import { type Diagnostic, Fault, type Place } from "../errors.ts";
import { MODEL_LIMITS, metered } from "../limits.ts";
import { Evaluator } from "../meaning/evaluator.ts";
import type { Atom } from "../meaning/program.ts";
import { heldValue } from "../meaning/scope.ts";
import { Sequel } from "../meaning/sequel.ts";
import type { Part } from "../syntax/tree.ts";
import { type Affine, checkFinite, isConstant, sizeOf } from "../values/affine.ts";
import { fromDense, scalar, toDense, valueAt } from "../values/entries.ts";
import type { Matrix } from "./matrix-text.ts";

interface Solution {
  readonly point: Float64Array;
  readonly objective: number;
  readonly constraints: readonly { readonly name: string | null; readonly multiplier: Matrix }[];
  /** Functions that have no value at the point, not even a bound from the solver. */
  readonly undefinedAtoms: ReadonlySet<Atom>;
}

interface Derived {
  readonly results: readonly { readonly name: string; readonly place: Place; readonly value: Affine }[];
  readonly warnings: readonly Diagnostic[];
}

function attempt(work: () => void): Fault | undefined {
  try {
    work();
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return error;
  }
}

/**
 * The solver leaves the bound on a function loose where nothing presses on it, so each is set to the true value.
 * Returns those that were left: the point is at the edge of their domain, or they cost too much.
 */
export function tighten(atoms: readonly Atom[], point: Float64Array): Atom[] {
  const settle = ({ t, valueAt }: Atom): void => {
    const value = valueAt(point);
    checkFinite(value);
    point.set(
      toDense(value).map((each) => each / t.factor[0]),
      t.unknown[0],
    );
  };
  return metered(() => atoms.filter((atom) => attempt(() => settle(atom))));
}

/** Gives each of the model's names its value at the point, and each label its multiplier. */
function substitute({ scope, program }: Evaluator, sequel: Sequel, solution: Solution): void {
  const { point, objective, constraints, undefinedAtoms } = solution;
  const solved = sequel.evaluator.scope;
  const at = (value: Affine): Affine => (isConstant(value) ? value : valueAt(value, point));
  for (const [name, binding] of scope) {
    const value = heldValue(binding);
    const parts = typeof value === "string" ? [] : [value].flat();
    if (undefinedAtoms.size > 0 && program.atomsUnder(parts).some((atom) => undefinedAtoms.has(atom)))
      continue;
    solved.bind(name, typeof value === "string" ? value : Array.isArray(value) ? value.map(at) : at(value));
    const { place, structure } = binding;
    if (place && !structure && !parts.every(isConstant)) sequel.reported.set(name, place);
  }
  for (const {
    name,
    multiplier: { rows, columns, values },
  } of constraints) {
    if (name && !solved.has(name)) solved.bind(name, fromDense(rows, columns, values));
  }
  solved.bind("cvx_optval", scalar(objective));
}

export function derive(model: Evaluator, { statements, fault: unread }: Part, solution: Solution): Derived {
  const sequel = new Sequel(new Evaluator(model.source));
  const { evaluator } = sequel;
  const failure = attempt(() => {
    substitute(model, sequel, solution);
    metered(() => sequel.run(statements));
  });
  const fault = failure ?? unread;
  if (fault)
    evaluator.warn(`Nothing is computed from here on. ${fault.message}`, fault.place ?? { start: 0, end: 0 });
  const results = Array.from(sequel.reported).flatMap(([name, place]) => {
    const value = !model.scope.get(name)?.structure && evaluator.scope.matrix(name);
    return value && sizeOf(value) <= MODEL_LIMITS.terms ? [{ name, place, value }] : [];
  });
  return { results, warnings: evaluator.diagnostics() };
}
