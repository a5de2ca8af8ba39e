import { Fault, replacing } from "../errors.ts";
import { FUNCTIONS } from "../functions/table.ts";
import type { Solving } from "../solving.ts";
import type { Application, Expression, Name, StatementOf } from "../syntax/tree.ts";
import { isRelation } from "../syntax/tree.ts";
import { EMPTY, taken, written } from "../values/arrays.ts";
import { Draft, isNumericArray } from "../values/draft.ts";
import { grown, remainder, type Subscript, select } from "../values/indexing.ts";
import { cell, countOf, dimsOf, nounOf, structure, type Value } from "../values/value.ts";
import { fieldName, subscriptsOf } from "./access.ts";
import type { Evaluation } from "./evaluation.ts";

/** Such as s, and then .a and (2), for s.a(2). */
interface Target {
  readonly name: Name;
  readonly path: readonly Application[];
}

/** What A(k) = [] assigns. */
const REMOVAL = Symbol("removal");
type Assigned = Value | typeof REMOVAL;

/** Carries out an assignment, and returns the names that it sets. */
export function* assign(statement: StatementOf<"assign">, evaluator: Evaluation): Solving<string[]> {
  const { target, value: node } = statement;
  const nodes = target.kind === "matrix" && target.rows.length === 1 ? target.rows[0] : [target];
  const targets = nodes.map((each) => targetOf(each, statement, evaluator));
  const removes = target.kind === "apply" && node.kind === "matrix" && node.rows.length === 0;
  const values: Assigned[] = removes ? [REMOVAL] : yield* evaluator.values(node, targets.length);
  if (values.length < targets.length)
    throw new Fault(
      targets.length > 1 ? `This does not give ${targets.length} values.` : "This gives no value.",
      node,
    );
  for (const [k, each] of targets.entries())
    if (each.name.text !== "~") yield* set(each, values[k], evaluator);
  return targets.map(({ name }) => name.text);
}

function targetOf(node: Expression, { sign }: StatementOf<"assign">, evaluator: Evaluation): Target {
  const { scope, specification } = evaluator;
  const asEquation = (reason: string) =>
    new Fault(`${reason} An equation is written with "==".`, sign, [replacing(sign, "==")]);
  const path: Application[] = [];
  let name = node;
  for (; name.kind === "apply" || name.kind === "member" || name.kind === "field"; name = name.target)
    path.unshift(name);
  if (name.kind !== "name") throw asEquation('"=" gives a value to a name.');
  // In trace(P) = 1 an equation is meant, and in mean(k) = 1 a new array.
  const mentionsUnknown = (input: Expression): boolean =>
    !isRelation(input) &&
    evaluator.source
      .slice(input)
      .split(/[^\p{L}\d_]+/u)
      .some((word) => scope.get(word)?.structure);
  const isCall =
    specification && path[0]?.kind === "apply" && !scope.has(name.text) && FUNCTIONS.has(name.text);
  if (isCall && path[0].inputs.some(mentionsUnknown)) throw asEquation('"=" gives a value to a name.');
  if (scope.get(name.text)?.structure)
    throw asEquation(`${name.text} is an unknown, so it cannot be given a value.`);
  return { name, path };
}

function* set({ name, path }: Target, value: Assigned, evaluator: Evaluation): Solving<void> {
  const { scope } = evaluator;
  const held = scope.get(name.text)?.held;
  if (
    held instanceof Draft &&
    path.length === 1 &&
    path[0].kind === "apply" &&
    value !== REMOVAL &&
    isNumericArray(value)
  ) {
    held.write(yield* subscriptsOf(path[0], held.dims, evaluator, dimsOf(value)), value);
  } else {
    const whole = path.length > 0 ? scope.value(name.text) : undefined;
    scope.bind(name.text, yield* replaced(whole, path, value, evaluator), name);
  }
}

/** The whole, which may not exist yet, with the value at the end of the path. */
function* replaced(
  whole: Value | undefined,
  path: readonly Application[],
  value: Assigned,
  evaluator: Evaluation,
): Solving<Value> {
  const [step, ...rest] = path;
  if (!step) return value === REMOVAL ? EMPTY : value;
  if (step.kind === "field") return yield* withField(whole ?? EMPTY, path, value, evaluator);
  // A new array that is given a mask is a mask.
  const array = whole ?? { ...EMPTY, logical: value !== REMOVAL && value.kind === "real" && value.logical };
  const isLast = step.kind === "apply" && rest.length === 0;
  const subscripts = yield* subscriptsOf(
    step,
    dimsOf(array),
    evaluator,
    isLast && value !== REMOVAL ? dimsOf(value) : undefined,
  );
  if (isLast)
    return value === REMOVAL
      ? taken(array, remainder(dimsOf(array), subscripts))
      : written(array, subscripts, value);
  const part = existing(array, subscripts);
  if (step.kind === "apply") return written(array, subscripts, yield* replaced(part, rest, value, evaluator));
  if (array.kind !== "cell" && countOf(array) > 0)
    throw new Fault(
      `This is ${nounOf(array)}, which is indexed with round brackets. Braces are for cell arrays.`,
      step,
    );
  if (subscripts.some(({ at }) => at.length !== 1))
    throw new Fault("Braces on the left choose one member.", step);
  const member = yield* replaced(part?.kind === "cell" ? part.members[0] : undefined, rest, value, evaluator);
  return written(array, subscripts, cell([member]));
}

function existing(array: Value, subscripts: readonly Subscript[]): Value | undefined {
  const dims = dimsOf(array);
  return grown(dims, subscripts) === dims ? taken(array, select(dims, subscripts)) : undefined;
}

function* withField(
  whole: Value,
  [step, ...rest]: readonly Application[],
  value: Assigned,
  evaluator: Evaluation,
): Solving<Value> {
  if (countOf(whole) > Number(whole.kind === "structure"))
    throw new Fault(
      `Only a single structure can be given a field, and this is ${nounOf(whole)}.`,
      step.target,
    );
  const fields = new Map(whole.kind === "structure" ? whole.members[0] : []);
  const name = yield* fieldName(step, evaluator);
  return structure([fields.set(name, yield* replaced(fields.get(name), rest, value, evaluator))]);
}
