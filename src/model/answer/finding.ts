// What a solve found, in terms of a model's unknowns and cones. Further solves ask whether some of its lines can hold.

import { type ConicAnswer, lower } from "../../conic/lower.ts";
import type { Place } from "../errors.ts";
import { type Compiled, conesOf, Formulation } from "../formulation.ts";
import type { Cone } from "../meaning/program.ts";
import { resultOf, type Solving } from "../solving.ts";
import { sizeOf } from "../values/affine.ts";
import { zeros } from "../values/entries.ts";
import { shareOfProof } from "./measure.ts";
import { homogenised, tauOf } from "./strict.ts";

export interface Finding extends Pick<ConicAnswer, "outcome" | "objective" | "bound"> {
  /** All unknowns, after the constant: 1, or 0 along a ray. */
  readonly point: Float64Array;
  /** Those that were solved for, each with the text that it comes from. */
  readonly cones: ReadonlyMap<Cone, Place>;
  /** In the shape of the cone's value. */
  multiplier(cone: Cone): Float64Array;
  /** How much a cone puts into a proof of infeasibility. */
  share(cone: Cone): number;
}

/** `posed` gives the cone that stood for one of the model's in the formulation. */
export function findingOf(
  cones: Finding["cones"],
  formulation: Formulation,
  conic: ConicAnswer,
  posed = (cone: Cone): Cone => cone,
): Finding {
  const { outcome, objective, bound } = conic;
  const multiplier = (cone: Cone): Float64Array => formulation.multiplier(posed(cone), conic);
  const [contradiction] = formulation.contradictions;
  return {
    outcome,
    objective,
    bound,
    point: formulation.point(conic.values, objective === null),
    cones,
    multiplier,
    share: (cone) =>
      contradiction ? Number(posed(cone) === contradiction) : shareOfProof(posed(cone), multiplier(cone)),
  };
}

export interface Question {
  /** Whether strict inequalities count as such, or as their closures. */
  readonly strictly: boolean;
  /** All, unless given. */
  readonly lines?: ReadonlySet<number>;
}

/** Looks for a point that meets the lines. The goal has no part in it, but for the domains of its functions. */
export function* feasibility(compiled: Compiled, { strictly, lines }: Question): Solving<Finding> {
  const { specification, source, defined } = compiled;
  const { program, constraints } = specification;
  const isAsked = ({ place }: { place: Place }): boolean => lines?.has(source.lineAt(place.start)) ?? true;
  const { cones } = conesOf(program, constraints.filter(isAsked), defined.filter(isAsked));
  const all = [...cones.keys()];
  if (strictly && all.some(({ margin }) => margin !== undefined))
    return yield* largestMargin(cones, program.unknowns);
  // Without a constant, 0 lies in every cone.
  if (all.every(({ value }) => !value.unknown.includes(0)))
    return settled("optimal", cones, program.unknowns);
  return yield* solved(cones, new Formulation(program.unknowns, "minimize", zeros(1, 1), all));
}

function* largestMargin(cones: Finding["cones"], unknowns: number): Solving<Finding> {
  const index = unknowns + 1;
  const tau = tauOf(index);
  const posed = new Map(Array.from(cones.keys(), (cone) => [cone, homogenised(cone, index)]));
  const formulation = new Formulation(index, "minimize", tau.value, [...posed.values(), tau.bound]);
  const found = yield* solved(cones, formulation, (cone) => posed.get(cone) ?? cone);
  if (found.objective === null) return found;
  const point = found.point.slice(0, index).map((each, j) => (j === 0 ? 1 : each / found.point[index]));
  return { ...settled(found.outcome, cones, unknowns), point };
}

function* solved(
  cones: Finding["cones"],
  formulation: Formulation,
  posed = (cone: Cone): Cone => cone,
): Solving<Finding> {
  const [contradiction] = formulation.contradictions;
  const unknowns = formulation.columnOf.length - 1;
  if (contradiction) {
    const share = (cone: Cone): number => Number(posed(cone) === contradiction);
    return { ...settled("infeasible", cones, unknowns), objective: null, share };
  }
  if (formulation.columns === 0) return constantsAlone(cones, formulation);
  const lowered = lower(formulation.form);
  const result = yield* resultOf({ kind: "check", problem: lowered.problem });
  return findingOf(cones, formulation, lowered.answer(result), posed);
}

/** Entries without unknowns have been checked. A matrix of them has not. */
function constantsAlone(cones: Finding["cones"], { columnOf }: Formulation): Finding {
  const isChecked = [...cones.keys()].every(({ kind }) => kind === "zero" || kind === "nonnegative");
  return settled(isChecked ? "optimal" : "unknown", cones, columnOf.length - 1);
}

/** At the point 0, with no multipliers. */
function settled(outcome: Finding["outcome"], cones: Finding["cones"], unknowns: number): Finding {
  return {
    outcome,
    objective: 0,
    bound: null,
    point: new Float64Array(unknowns + 1).fill(1, 0, 1),
    cones,
    multiplier: ({ value }) => new Float64Array(sizeOf(value)),
    share: () => 0,
  };
}
