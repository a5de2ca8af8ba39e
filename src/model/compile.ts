import type { Sense } from "../conic/form.ts";
import { lower } from "../conic/lower.ts";
import type { Side } from "../conic/side.ts";
import { describeProblem, plural } from "../problem/describe.ts";
import type { Problem } from "../problem/problem.ts";
import type { Result } from "../solver/result.ts";
import { answerOf, type Compiled, type ModelAnswer } from "./answer/answer.ts";
import { dataValues, type ModelData } from "./data.ts";
import { type Diagnostic, Fault, ModelError } from "./errors.ts";
import { Formulation } from "./formulation.ts";
import { checkPremises } from "./functions/premises.ts";
import { checkLimit, metered } from "./limits.ts";
import { Evaluator } from "./meaning/evaluator.ts";
import { Interpreter } from "./meaning/interpreter.ts";
import { checkSequel } from "./meaning/sequel.ts";
import { columnNames, describeNames, type NameInfo } from "./names.ts";
import { Source } from "./syntax/source.ts";
import { parseScript } from "./syntax/statements.ts";
import type { Part } from "./syntax/tree.ts";
import { zeros } from "./values/entries.ts";

/** So few unknowns cost nothing on either side, and as y they can be drawn. */
const DRAWABLE = 3;

/** A model as a Problem, with the way back. */
export interface Model {
  readonly problem: Problem;
  readonly side: Side;
  /** Null for a feasibility problem. */
  readonly sense: Sense | null;
  /** The user's objective is the Problem's, `objectiveSign · b'y`, plus this. */
  readonly constant: number;
  /** What was read, and what it became. */
  readonly description: string;
  readonly warnings: readonly Diagnostic[];
  /** The user's name for each objectiveSign·y_i, such as "P(1,2)". Null on the primal side, where y holds multipliers. */
  namesOfY(): string[] | null;
  /** The result must have its X. */
  answer(result: Result): ModelAnswer;
  /**
   * A ray shows a model unbounded only if it has a feasible point. So after that outcome this has `solve` look
   * for one, and answers "infeasible" if there is none. Otherwise it is `answer`.
   */
  checkedAnswer(result: Result, solve: (problem: Problem) => Promise<Result>): Promise<ModelAnswer>;
}

/** All that an editor shows. Apart from `model`, it is plain data. */
export type Inspection = {
  /** As far as the text could be followed. */
  readonly names: readonly NameInfo[];
  readonly warnings: readonly Diagnostic[];
} & (
  | { readonly model: Model; readonly error?: undefined }
  | { readonly model?: undefined; readonly error: Diagnostic }
);

/** Throws a ModelError for a mistake in the text. `side` overrides the choice of the cheaper one. */
export function compileModel(text: string, data: ModelData = {}, side?: Side): Model {
  const { model, error } = inspectModel(text, data, side);
  if (error) throw new ModelError(error);
  return model;
}

/** Like `compileModel`, but a mistake in the text is returned. One in the data is still thrown. */
export function inspectModel(text: string, data: ModelData = {}, side?: Side): Inspection {
  const evaluator = new Evaluator(new Source(text));
  const interpreter = new Interpreter(evaluator);
  const known = () => ({ names: describeNames(evaluator), warnings: evaluator.diagnostics() });
  try {
    const model = metered(() => {
      checkLimit("characters", text.length, "The model has # characters");
      for (const [name, value] of dataValues(data)) evaluator.scope.bind(name, value);
      const sequel = interpret(interpreter);
      return modelOf(formulate(interpreter, sequel, interpreter.goal), side);
    });
    return { ...known(), model };
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    if (interpreter.pass) fault.message += ` (In the pass where ${interpreter.pass}.)`;
    return { ...known(), error: evaluator.source.diagnose(fault) };
  }
}

/** Returns what follows cvx_end. */
function interpret(interpreter: Interpreter): Part {
  const { model, sequel } = parseScript(interpreter.evaluator.source);
  interpreter.run(model.statements);
  if (model.fault) throw model.fault;
  checkSequel(sequel);
  if (interpreter.unknowns.length === 0) {
    throw new Fault('The model has no unknowns. Declare one, as in "variable X(3,3) symmetric".');
  }
  return sequel;
}

function formulate(interpreter: Interpreter, sequel: Part, goal?: Interpreter["goal"]): Compiled {
  const { program } = interpreter.evaluator;
  const objective = goal?.value ?? zeros(1, 1);
  const atoms = program.atomsUnder([objective, ...interpreter.constraints.map(({ value }) => value)]);
  checkPremises(program, atoms, interpreter.constraints);
  const cones = [...interpreter.constraints, ...atoms.flatMap((atom) => atom.cones)];
  const formulation = new Formulation(program.unknowns, goal?.sense ?? "minimize", objective, cones);
  return { interpreter, formulation, atoms, sequel };
}

function checkUse({ interpreter: { unknowns, evaluator }, formulation }: Compiled): void {
  if (formulation.columns === 0) {
    const advice = "Add a goal or a constraint with an unknown in it.";
    throw new Fault(`There is nothing to solve yet. ${advice}`, unknowns[0].place);
  }
  for (const { name, place, value } of unknowns) {
    if (value.unknown.some((unknown) => formulation.columnOf[unknown] >= 0)) continue;
    evaluator.warn(`${name} is in neither the goal nor a constraint, so it is given as 0.`, place);
  }
}

function modelOf(compiled: Compiled, forcedSide?: Side): Model {
  checkUse(compiled);
  const { interpreter, formulation } = compiled;
  const { evaluator, unknowns, constraints, goal } = interpreter;
  const lowered = lower(
    formulation.form,
    forcedSide ?? (formulation.columns <= DRAWABLE ? "dual" : undefined),
  );
  const { problem, side, constant } = lowered;
  const written = `${plural(unknowns.length, "variable")} and ${plural(constraints.length, "constraint")}`;
  const answer = (result: Result): ModelAnswer => answerOf(compiled, lowered.answer(result));
  return {
    problem,
    side,
    constant,
    sense: goal?.sense ?? null,
    description: `a model with ${written}, as the ${side} of a problem with ${describeProblem(problem)}`,
    warnings: evaluator.diagnostics(),
    namesOfY: () => (side === "dual" ? columnNames(interpreter, formulation) : null),
    answer,
    async checkedAnswer(result, solve) {
      const first = answer(result);
      const mayBeInfeasible = first.outcome === "unbounded" || result.caveat === "neither-feasible";
      return mayBeInfeasible ? checkFeasibility(compiled, first, solve) : first;
    },
  };
}

/** The proof that the constraints alone are infeasible, or else the first answer, with any doubt that is left. */
async function checkFeasibility(
  { interpreter, sequel }: Compiled,
  first: ModelAnswer,
  solve: (problem: Problem) => Promise<Result>,
): Promise<ModelAnswer> {
  const compiled = formulate(interpreter, sequel);
  const { columns, contradictions, form } = compiled.formulation;
  if (columns === 0 && contradictions.size === 0) return first;
  const lowered = lower(form);
  const conic = lowered.answer(await solve(lowered.problem));
  if (conic.outcome === "infeasible") return answerOf(compiled, conic);
  if (conic.outcome === "optimal" || first.outcome !== "unbounded") return first;
  const doubt =
    "The search for a feasible point ended short. If there is none, the model is infeasible instead.";
  return {
    ...first,
    warnings: [interpreter.evaluator.source.diagnose(new Fault(doubt, interpreter.goal?.place))],
  };
}
