// Cell arrays, structures, and functions that take functions.

import { checkLimit } from "../../limits.ts";
import type { Solving } from "../../solving.ts";
import { EMPTY, joined, taken } from "../../values/arrays.ts";
import { truth } from "../../values/entries.ts";
import { sameDims } from "../../values/indexing.ts";
import {
  cell,
  countOf,
  type Handle,
  handle,
  product,
  structure,
  text,
  type Value,
  withDims,
} from "../../values/value.ts";
import { asShape, type Call, type Invoke, type Row } from "../call.ts";

function emptyCell(call: Call): Value {
  const { rows, columns } = call.has(0) ? asShape(call.inputs) : EMPTY;
  checkLimit("members", rows * columns, "This would have # members");
  return cell(Array(rows * columns).fill(EMPTY), rows, columns);
}

/** A cell array among the values makes an array of structures. */
function struct(call: Call): Value {
  if (call.inputs.length % 2 !== 0) throw call.fault(call.inputs.length - 1, "has no value after it.");
  const pairs = call.values.flatMap((value, k): [string, Value][] =>
    k % 2 === 1 ? [[call.text(k - 1), value]] : [],
  );
  const [{ rows, columns } = { rows: 1, columns: 1 }] = pairs.flatMap(([, value]) =>
    value.kind === "cell" && countOf(value) !== 1 ? [value] : [],
  );
  const memberOf = (value: Value, k: number): Value =>
    value.kind === "cell" ? (value.members[k % value.members.length] ?? EMPTY) : value;
  const members = Array.from(
    { length: rows * columns },
    (_, k) => new Map(pairs.map(([name, value]) => [name, memberOf(value, k)])),
  );
  return structure(members, rows, columns);
}

const namesOf = (call: Call): string[] => [
  ...new Set(call.of("structure").members.flatMap((fields) => [...fields.keys()])),
];

function cell2mat(call: Call): Value {
  const { rows, columns, members } = call.of("cell");
  return joined(
    Array.from({ length: rows }, (_, i) =>
      joined(
        Array.from({ length: columns }, (_, j) => members[i + rows * j]),
        1,
      ),
    ),
    0,
  );
}

const entryOf = (array: Value, k: number): Value => taken(array, { at: Float64Array.of(k), dims: [1, 1] });

function num2cell(call: Call): Value {
  const [rows, ...rest] = call.dims();
  checkLimit("members", countOf(call.value()), "This would have # members");
  return cell(
    Array.from({ length: countOf(call.value()) }, (_, k) => entryOf(call.value(), k)),
    rows,
    product(rest),
  );
}

const functionIn = (call: Call): Handle =>
  call.value().kind === "text" ? handle(call.text()) : call.of("function");

/** With 'UniformOutput', false the results go into a cell array. */
function* eachOf(call: Call, invoke: Invoke, inCells: boolean): Solving<Value[]> {
  const option = call.values.findIndex((_, k) => k > 1 && /^uni/.test(call.word(k) ?? ""));
  const isUniform = option < 0 || call.number(option + 1, 1) !== 0;
  const arrays = call.values
    .slice(1, option < 0 ? undefined : option)
    .map((value, k) => (inCells ? call.of("cell", k + 1) : value));
  const [dims, target] = [call.dims(1), functionIn(call)];
  for (const k of arrays.keys())
    if (!sameDims(call.dims(k + 1), dims)) throw call.fault(k + 1, "must have the shape of the others.");
  const results: Value[][] = Array.from({ length: Math.max(call.outputs, 1) }, () => []);
  checkLimit("passes", product(dims), "This would call the function # times");
  for (let k = 0; k < product(dims); k++) {
    const inputs = arrays.map((array) =>
      inCells && array.kind === "cell" ? array.members[k] : entryOf(array, k),
    );
    const values = yield* invoke(target, inputs, call.outputs);
    if (values.length < call.outputs) throw call.fault(0, "gives too few values.");
    if (isUniform && values.slice(0, results.length).some((value) => countOf(value) !== 1))
      throw call.fault(0, "must give one number each time. For a cell array, add 'UniformOutput', false.");
    for (const [at, list] of results.entries()) if (values[at]) list.push(values[at]);
  }
  return results
    .filter(({ length }) => length === product(dims))
    .map((list) => withDims(isUniform ? joined(list, 1) : cell(list), dims));
}

export const CONTAINERS: readonly Row[] = [
  { usage: "cell(m?, n?)", help: "A cell array of empty matrices.", apply: emptyCell },
  { usage: "cell2mat(C)", help: "The members joined, as blocks of a matrix.", apply: cell2mat },
  { usage: "num2cell(A)", help: "The entries as members of a cell array.", apply: num2cell },
  { usage: "struct(…)", help: "struct('a', 1, 'b', 2) has these fields.", apply: struct },
  {
    usage: "fieldnames(s)",
    help: "The names of the fields, as a cell array.",
    apply: (call) => cell(namesOf(call).map(text), namesOf(call).length, 1),
  },
  {
    usage: "isfield(s, name)",
    help: "Whether s has the field.",
    apply: (call) => truth(call.value().kind === "structure" && namesOf(call).includes(call.text(1))),
  },
  {
    usage: "deal(A, …)",
    help: "[a, b] = deal(A, B) gives each its input.",
    apply: ({ values, outputs }) =>
      values.length === 1 ? Array(Math.max(outputs, 1)).fill(values[0]) : values,
  },
  {
    usage: "feval(f, …)",
    help: "Calls the function f.",
    calling: (call, invoke) => invoke(functionIn(call), call.values.slice(1), call.outputs),
  },
  {
    usage: "arrayfun(f, A, …)",
    help: "Applies f to each entry.",
    calling: (call, invoke) => eachOf(call, invoke, false),
  },
  {
    usage: "cellfun(f, C, …)",
    help: "Applies f to each member.",
    calling: (call, invoke) => eachOf(call, invoke, true),
  },
];
