// cvx_begin and cvx_end: a problem is opened, solved, and its answer given to the script's names.

import type { Outcome } from "../../conic/outcome.ts";
import type { Side } from "../../conic/side.ts";
import type { Result } from "../../solver/result.ts";
import type { Solution, SolveSummary } from "../answer/answer.ts";
import { compile } from "../compile.ts";
import { Fault, type Place } from "../errors.ts";
import { checkLimit, meteredBetweenSolves } from "../limits.ts";
import { resultOf, type Solving } from "../solving.ts";
import type { StatementOf } from "../syntax/tree.ts";
import { type Affine, isConstant } from "../values/affine.ts";
import { EMPTY } from "../values/arrays.ts";
import { scalar, tabulate, valueAt } from "../values/entries.ts";
import { cell, isData, mapped, partsOf, text, type Value } from "../values/value.ts";
import type { Evaluator } from "./evaluator.ts";
import { heldValue } from "./scope.ts";
import { Specification } from "./specification.ts";

/** A run that fell short, but whose errors are below this, is what CVX calls inaccurate. */
const INACCURATE = 1e-4;

/** A name or an expression whose value belongs in the answer. A name's is whatever it holds in the end. */
interface Reported {
  readonly place: Place;
  readonly value?: Value;
  /** Set while it holds what this solve, from 0, found for it. */
  readonly solve?: number;
}

export class Solves {
  readonly all: SolveSummary[] = [];
  readonly reported = new Map<string, Reported>();
  last: Solution | undefined;
  /** Of all loops together, since the last solve. */
  passes = 0;
  private readonly evaluator: Evaluator;
  private readonly side: Side | undefined;

  constructor(evaluator: Evaluator, side?: Side) {
    this.evaluator = evaluator;
    this.side = side;
  }

  report(name: string, place: Place, value?: Value): void {
    if (this.all.length > 0 && this.evaluator.calls === 0) this.reported.set(name, { place, value });
  }

  begin(statement: StatementOf<"begin">): void {
    const { evaluator } = this;
    const { scope, specification: open } = evaluator;
    if (open?.scope === scope && open.mode !== "unstated") {
      const line = evaluator.source.lineAt(open.place.start);
      throw new Fault(`This is a second cvx_begin. The problem that begins in line ${line} has no cvx_end.`);
    }
    if (open?.scope !== scope && ![...scope.values()].map(heldValue).every(isData))
      throw new Fault(
        "A function that solves a problem of its own takes data only, but this one was given unknowns.",
      );
    const specification = open?.scope === scope ? open : new Specification(scope, open);
    const { sdp, quiet, start, end } = statement;
    evaluator.specification = Object.assign(specification, {
      mode: sdp ? "sdp" : "entries",
      quiet,
      place: { start, end },
    });
  }

  /** Gives up the problem in hand, and all that depends on its unknowns. */
  drop(): void {
    const { scope, outer } = this.evaluator.posed();
    for (const [name, binding] of scope) if (!isData(heldValue(binding))) scope.delete(name);
    this.evaluator.specification = outer;
  }

  *solve(): Solving<void> {
    const { evaluator } = this;
    const { specification } = evaluator;
    if (specification?.scope !== evaluator.scope) throw new Fault('This "cvx_end" closes nothing.');
    checkLimit("solves", this.all.length + 1, "The script solves # or more problems");
    const posed = compile(specification, evaluator, this.side);
    const { model } = posed;
    const first = yield* resultOf({ kind: "model", model });
    const solution = yield* meteredBetweenSolves(posed.solution(first), Infinity);
    const { result = first } = solution;
    const { outcome, objective, objectiveMargin } = solution.answer;
    const { status, iterations, seconds } = result;
    this.substitute(specification, solution);
    this.bindMultipliers(specification, solution);
    specification.scope.bind("cvx_status", text(statusOf(solution, result)), specification.place);
    specification.scope.bind(
      "cvx_optval",
      scalar(objective ?? infiniteObjective(outcome, specification)),
      specification.place,
    );
    this.all.push({
      line: model.line,
      pass: model.pass,
      outcome,
      objective,
      objectiveMargin,
      status,
      iterations,
      seconds,
    });
    evaluator.specification = specification.outer;
    [this.last, this.passes] = [solution, 0];
  }

  /** As in CVX, without a point each unknown is NaN, or for an unbounded problem the direction. */
  private substitute(
    { scope, program }: Specification,
    { answer, point, undefinedAtoms, evaluated }: Solution,
  ): void {
    const isKnown = answer.objective !== null || answer.outcome === "unbounded";
    const at = (part: Affine): Affine =>
      isConstant(part) ? part : isKnown ? valueAt(part, point) : missing(part);
    for (const [name, binding] of scope) {
      const held = heldValue(binding);
      const value = evaluated?.(held) ?? held;
      if (value === held && !binding.structure && isData(value)) continue;
      if (
        undefinedAtoms.size > 0 &&
        program.atomsUnder(partsOf(value)).some((atom) => undefinedAtoms.has(atom))
      ) {
        scope.delete(name);
        continue;
      }
      const { place = { start: 0, end: 0 }, structure } = binding;
      scope.bind(name, mapped(value, at), place);
      if (this.evaluator.calls > 0) continue;
      if (answer.objective === null) this.reported.delete(name);
      else
        this.reported.set(name, {
          place,
          solve:
            structure || answer.variables.some((each) => each.name === name) ? this.all.length : undefined,
        });
    }
  }

  /** A label that was not declared leaves alone a name that is in use. */
  private bindMultipliers(
    { scope, constraints, duals, place }: Specification,
    { multipliers }: Solution,
  ): void {
    const found = new Map<string, Value | Value[]>();
    for (const [k, { label }] of constraints.entries()) {
      if (!label) continue;
      const { name, member } = label;
      const earlier = found.get(name);
      if (member === undefined) found.set(name, earlier ?? multipliers(k));
      else {
        checkLimit("members", member, "This label would have # members");
        const list = Array.isArray(earlier) ? earlier : [];
        list[member] = multipliers(k);
        found.set(name, list);
      }
    }
    for (const [name, value] of found) {
      if (!duals.has(name) && scope.has(name) && !scope.get(name)?.isMultiplier) continue;
      const held = Array.isArray(value)
        ? cell(
            Array.from(value, (each) => each ?? EMPTY),
            value.length,
            1,
          )
        : value;
      scope.bind(name, held, place, { isMultiplier: true });
    }
  }
}

const missing = (part: Affine): Affine => tabulate(part.rows, part.columns, () => Number.NaN);

function statusOf({ answer: { outcome, objective }, isRefuted }: Solution, { dimacs }: Result): string {
  if (outcome !== "unknown")
    return { optimal: "Solved", infeasible: "Infeasible", unbounded: "Unbounded" }[outcome];
  return objective !== null && !isRefuted && dimacs.every((error) => Math.abs(error) <= INACCURATE)
    ? "Inaccurate/Solved"
    : "Failed";
}

function infiniteObjective(outcome: Outcome, { goal, polynomialGoal }: Specification): number {
  if (outcome === "unknown") return Number.NaN;
  return (outcome === "infeasible") === ((goal ?? polynomialGoal)?.sense === "maximize")
    ? -Infinity
    : Infinity;
}
