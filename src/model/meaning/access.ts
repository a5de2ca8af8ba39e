// Reading a part of a value: A(i, j), c{k} and s.name.

import { blame, Fault, replacing } from "../errors.ts";
import { asData } from "../functions/call.ts";
import type { Solving } from "../solving.ts";
import type { Application, Expression } from "../syntax/tree.ts";
import { charactersOf, EMPTY, taken } from "../values/arrays.ts";
import { Draft } from "../values/draft.ts";
import {
  type Dims,
  extent,
  reach,
  type Subscript,
  select,
  subscript,
  wholeSubscript,
} from "../values/indexing.ts";
import {
  countOf,
  dimsOf,
  dimsText,
  flatOf,
  isLinear,
  nounOf,
  product,
  type Value,
  withDims,
} from "../values/value.ts";
import type { Evaluation } from "./evaluation.ts";

const ALONG = ["row", "column", "page"];

function* subscriptOf(
  input: Expression,
  length: number,
  target: Expression,
  evaluator: Evaluation,
): Solving<Subscript> {
  const outer = evaluator.last;
  evaluator.last = length;
  const index = yield* evaluator.value(input);
  evaluator.last = outer;
  if (index.kind === "text" && index.text === ":") return wholeSubscript(length);
  const wayOut = (): string => `If this is a product, write ${evaluator.source.excerpt(target)}*(…).`;
  if (index.kind === "complex" && input.kind === "name" && !evaluator.scope.has(input.text))
    throw new Fault(
      `${input.text} has no value here, so it is the imaginary unit, which is no index.`,
      input,
    );
  return blame(input, () => subscript(asData(flatOf(index), input, "An index", wayOut)));
}

/** A colon over an array that is still empty takes its length from the value to be `written`. */
export function* subscriptsOf(
  node: Application,
  dims: Dims,
  evaluator: Evaluation,
  written?: Dims,
): Solving<Subscript[]> {
  const { inputs, target } = node;
  if (inputs.length === 0) throw new Fault("An index is missing between these brackets.", node);
  const colons = inputs.filter(({ kind }) => kind === "all").length;
  const isOpen = written && dims.every((length) => length === 0);
  const lengths = isOpen ? (colons === 1 ? [product(written)] : [...written]) : undefined;
  const subscripts: Subscript[] = [];
  for (const [k, input] of inputs.entries()) {
    const length = extent(dims, k, inputs.length);
    if (input.kind === "all") subscripts.push(wholeSubscript(lengths ? (lengths.shift() ?? 1) : length));
    else subscripts.push(yield* subscriptOf(input, length, target, evaluator));
  }
  return subscripts;
}

function* subscriptsWithin(node: Application, dims: Dims, evaluator: Evaluation): Solving<Subscript[]> {
  const subscripts = yield* subscriptsOf(node, dims, evaluator);
  const { length } = subscripts;
  const k = subscripts.findIndex((each, k) => reach(each) > extent(dims, k, length));
  if (k < 0) return subscripts;
  const what = length === 1 ? (node.kind === "member" ? "member" : "entry") : ALONG[Math.min(k, 2)];
  const name = evaluator.source.excerpt(node.target);
  throw new Fault(
    `${name} is ${dimsText(dims)}, so it has no ${what} ${reach(subscripts[k])}.`,
    node.inputs[k],
  );
}

export function* indexed(node: Application, array: Draft | Value, evaluator: Evaluation): Solving<Value> {
  if (node.inputs.length === 1 && node.inputs[0].kind === "all") {
    const value = array instanceof Draft ? array.value : array;
    if (isLinear(flatOf(value))) return withDims(value, [countOf(value), 1]);
  }
  if (array instanceof Draft) return array.part(yield* subscriptsWithin(node, array.dims, evaluator));
  return taken(array, select(dimsOf(array), yield* subscriptsWithin(node, dimsOf(array), evaluator)));
}

export function* members(node: Application, list: Value, evaluator: Evaluation): Solving<Value[]> {
  if (list.kind !== "cell") {
    const name = evaluator.source.excerpt(node.target);
    throw new Fault(
      `${name} is ${nounOf(list)}, which is indexed with round brackets. Braces are for cell arrays.`,
    );
  }
  const { at } = select(dimsOf(list), yield* subscriptsWithin(node, dimsOf(list), evaluator));
  return Array.from(at, (k) => list.members[k]);
}

/** The k of y{k}, from 0. */
export function* memberPosition(node: Application, evaluator: Evaluation): Solving<number> {
  const subscripts = yield* subscriptsOf(node, [1, 0], evaluator);
  if (subscripts.length !== 1 || subscripts[0].at.length !== 1)
    throw new Fault("A label takes one number between its braces.", node);
  return subscripts[0].at[0];
}

export function* fieldName({ inputs, ...place }: Application, evaluator: Evaluation): Solving<string> {
  if (inputs.length !== 1) throw new Fault("A field has one name.", place);
  return charactersOf(yield* evaluator.value(inputs[0]));
}

export function* fields(node: Application, holder: Value, evaluator: Evaluation): Solving<Value[]> {
  const name = yield* fieldName(node, evaluator);
  const owner = evaluator.source.excerpt(node.target);
  if (holder.kind !== "structure") {
    const fixes = name === "T" ? [replacing({ start: node.target.end, end: node.end }, "'")] : [];
    const advice = name === "T" ? ` Its transpose is ${owner}'.` : "";
    throw new Fault(`${owner} is ${nounOf(holder)}, so it has no fields.${advice}`, node, fixes);
  }
  if (holder.members.length > 0 && !holder.members.some((each) => each.has(name))) {
    const known = [...holder.members[0].keys()].slice(0, 12).join(", ") || "none";
    throw new Fault(`${owner} has no field ${evaluator.source.excerpt(node.inputs[0])}. It has ${known}.`);
  }
  return holder.members.map((each) => each.get(name) ?? EMPTY);
}
