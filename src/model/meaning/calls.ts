// Calling a function: the user's own, an anonymous one, or one of the language.

import { plural } from "../../problem/describe.ts";
import { Fault, type Place } from "../errors.ts";
import { applyFunction, checkInputs } from "../functions/apply.ts";
import { Call, type Input } from "../functions/call.ts";
import { functionNamed } from "../functions/table.ts";
import { checkLimit, spend } from "../limits.ts";
import type { Solving } from "../solving.ts";
import type { Definition } from "../syntax/tree.ts";
import { scalar } from "../values/entries.ts";
import { cell, type Fields, type Handle, type Value } from "../values/value.ts";
import type { Evaluation } from "./evaluation.ts";
import { Scope } from "./scope.ts";
import { undefinedName } from "./undefined-name.ts";

export interface Invocation {
  readonly inputs: readonly Input[];
  /** How many values are wanted. A statement of its own wants none. */
  readonly outputs: number;
  readonly place: Place;
}

export function* callNamed(name: string, invocation: Invocation, evaluator: Evaluation): Solving<Value[]> {
  const definition = evaluator.functions.get(name);
  if (definition) return yield* callDefined(definition, invocation, evaluator);
  const { inputs, outputs, place } = invocation;
  const row = functionNamed(name);
  if (!row) throw undefinedName({ kind: "name", text: name, ...place }, true, evaluator);
  const call = new Call(name, place, inputs, evaluator, outputs);
  if (!row.calling) return applyFunction(row, call);
  checkInputs(row, call);
  return yield* row.calling(call, (target, values, wanted) =>
    callHandle(
      target,
      { inputs: values.map((value) => ({ value, place })), outputs: wanted, place },
      evaluator,
    ),
  );
}

export function* callHandle(
  { target, captured }: Handle,
  invocation: Invocation,
  evaluator: Evaluation,
): Solving<Value[]> {
  if (typeof target === "string") return yield* callNamed(target, invocation, evaluator);
  const scope = scopeOf("This function", target.parameters, invocation, captured);
  return yield* within(scope, evaluator, evaluator.values(target.body, invocation.outputs));
}

function* callDefined(
  definition: Definition,
  invocation: Invocation,
  evaluator: Evaluation,
): Solving<Value[]> {
  const { name, parameters, results, body } = definition;
  const { inputs, outputs, place } = invocation;
  if (outputs > results.length)
    throw new Fault(`${name} gives ${plural(results.length, "value")}, not ${outputs}.`);
  const counts = new Map([
    ["nargin", scalar(inputs.length)],
    ["nargout", scalar(outputs)],
  ]);
  const scope = scopeOf(name, parameters, invocation, counts);
  evaluator.loops.push(`${name} is called from line ${evaluator.source.lineAt(place.start)}`);
  yield* within(scope, evaluator, evaluator.run(body));
  if (evaluator.specification?.scope === scope)
    throw new Fault("This cvx_begin has no cvx_end.", evaluator.specification.place);
  evaluator.loops.pop();
  return results.slice(0, Math.max(outputs, 1)).flatMap((result) => {
    const value = scope.value(result);
    if (!value && outputs > 0) throw new Fault(`${name} ends without a value for ${result}.`);
    return value ?? [];
  });
}

function scopeOf(
  name: string,
  parameters: readonly string[],
  { inputs, place }: Invocation,
  known: Fields,
): Scope {
  const rest = parameters.indexOf("varargin");
  if (rest < 0 && inputs.length > parameters.length)
    throw new Fault(`${name} takes ${plural(parameters.length, "input")}, not ${inputs.length}.`);
  spend(20 * (known.size + parameters.length));
  const scope = new Scope();
  for (const [key, value] of known) scope.bind(key, value, place);
  for (const [k, parameter] of parameters.entries()) {
    if (k === rest) scope.bind(parameter, cell(inputs.slice(k).map(({ value }) => value)), place);
    else if (k < inputs.length) scope.bind(parameter, inputs[k].value, place);
  }
  return scope;
}

function* within<T>(scope: Scope, evaluator: Evaluation, work: Solving<T>): Solving<T> {
  const { scope: outer, last, calls } = evaluator;
  checkLimit("nesting", calls + 1, "Functions call each other # deep here");
  Object.assign(evaluator, { scope, last: undefined, calls: calls + 1 });
  try {
    return yield* work;
  } finally {
    Object.assign(evaluator, { scope: outer, last, calls });
  }
}
