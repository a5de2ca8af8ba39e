// Commands on what a script keeps: its names, its files and its clock.

import { InputError } from "../../../problem/errors.ts";
import { Fault } from "../../errors.ts";
import { heldValue } from "../../meaning/scope.ts";
import { map } from "../../values/arithmetic.ts";
import { block } from "../../values/complex.ts";
import { scalar } from "../../values/entries.ts";
import { isData, structure, type Value } from "../../values/value.ts";
import type { DataFiles } from "../../workspace.ts";
import type { Call, Row } from "../call.ts";

/** Data that were passed in stay, and so does all that the problem in hand needs. */
function clear(call: Call): [] {
  const { scope } = call.context;
  const words = call.values.map((_, k) => call.text(k));
  const except = words.indexOf("-except");
  const matches = (list: readonly string[], name: string): boolean =>
    list.some((word) => (word.endsWith("*") ? name.startsWith(word.slice(0, -1)) : name === word));
  const wanted = (except < 0 ? words : words.slice(0, except)).filter(
    (word) => !/^(-.*|all|variables)$/.test(word),
  );
  for (const [name, binding] of scope) {
    const isNamed =
      (wanted.length === 0 || matches(wanted, name)) && !(except >= 0 && matches(words.slice(except), name));
    if (isNamed && binding.place && isData(heldValue(binding))) scope.delete(name);
  }
  return [];
}

const seconds = (): number => performance.now() / 1000;

function tic(call: Call): Value | [] {
  if (call.outputs > 0) return scalar(seconds());
  call.context.workspace.started = seconds();
  return [];
}

function toc(call: Call): Value | [] {
  const { workspace } = call.context;
  const elapsed = seconds() - call.number(0, workspace.started);
  if (call.outputs > 0) return scalar(elapsed);
  workspace.output.print(`Elapsed time is ${elapsed.toFixed(3)} seconds.\n`);
  return [];
}

function reading<T>(call: Call, read: (files: DataFiles, name: string) => T): T {
  const { files } = call.context.workspace;
  if (!files) throw new Fault("There are no files here. Pass the numbers to solveModel as data.");
  try {
    return read(files, call.of("text").text);
  } catch (error) {
    throw error instanceof InputError ? new Fault(error.message, call.inputs[0].place) : error;
  }
}

function readmatrix(call: Call): Value {
  const option = call.values.findIndex((_, k) => k % 2 === 1 && call.word(k) !== "numheaderlines");
  if (option > 0)
    throw call.fault(
      option,
      "is not supported: headings and the delimiter are found by themselves. There is 'NumHeaderLines'.",
    );
  return reading(call, (files, name) => files.table(name, call.has(2) ? call.whole(2) : undefined));
}

/** Its gaps are zeros, and it can skip rows and columns. */
function csvread(call: Call): Value {
  const table = call
    .with(reading(call, (files, name) => files.table(name, call.has(1) ? call.whole(1) : undefined)))
    .matrix();
  const left = Math.min(Math.max(call.whole(2), 0), table.columns);
  return map(block(table, 0, left, table.rows, table.columns - left), (value) => value || 0);
}

function load(call: Call): Value | [] {
  const file = call.of("text").text;
  const isTable = /\.(csv|tsv|txt|dat)$/i.test(file);
  const wanted = call.values.map((_, k) => call.text(k)).filter((word, k) => k > 0 && !word.startsWith("-"));
  const stem = file
    .replace(/\.\w+$/, "")
    .replace(/[^\p{L}\d_]/gu, "_")
    .replace(/^\d/, "X$&");
  const variables = reading(call, (files) =>
    isTable
      ? new Map([[stem, files.table(file)]])
      : files.variables(/\.\w+$/.test(file) ? file : `${file}.mat`, wanted),
  );
  if (call.outputs > 0) return isTable ? [...variables.values()][0] : structure([variables]);
  for (const [name, value] of variables) {
    if (call.context.scope.get(name)?.structure)
      throw new Fault(`The file has ${name}, which is an unknown here.`);
    call.context.scope.bind(name, value, call.place);
  }
  return [];
}

export const SESSION: readonly Row[] = [
  {
    usage: "readmatrix(file, …)",
    help: "The numbers of a CSV file, without its headings. A gap is NaN.",
    apply: readmatrix,
  },
  {
    usage: "csvread(file, row?, column?)",
    help: "The numbers of a CSV file, from a row and column counted from 0.",
    apply: csvread,
  },
  {
    usage: "load(file, …)",
    help: "Sets the variables of a MAT file, or gives them as a structure.",
    apply: load,
  },
  { usage: "clear(…)", help: "Forgets the names that are given, or all.", apply: clear },
  {
    usage: "exist(name, kind?)",
    help: "1 if the name has a value, and otherwise 0.",
    apply: (call) => scalar(Number(call.context.scope.has(call.text()) && (call.word(1) ?? "var") === "var")),
  },
  { usage: "tic", help: "Starts the clock.", apply: tic },
  { usage: "toc(start?)", help: "The seconds since tic.", apply: toc },
];
