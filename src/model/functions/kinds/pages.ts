// Functions of matrices, extended to arrays of more dimensions.

import { permuted, stretched } from "../../values/arrays.ts";
import { scalar } from "../../values/entries.ts";
import { countOf, dimsOf, flatOf, product, type Value, withDims } from "../../values/value.ts";
import { type Call, MOST_DIMENSIONS } from "../call.ts";

type General = (call: Call) => Value[];

export function entryByEntry(call: Call, general: General): Value[] {
  const [a, b] = call.values;
  const arrays = b && countOf(a) > 1 && countOf(b) > 1 && b.kind !== "text" ? stretched(a, b) : call.values;
  const dims = dimsOf(arrays.find(({ kind }) => kind === "pages") ?? a);
  return general(call.with(...arrays.map(flatOf))).map((result) => withDims(result, dims));
}

/** The dimension that input k names is turned to run down the columns of one matrix, and then turned back. */
export function alongDimension(call: Call, k: number, general: General): Value[] {
  const [array, given] = [call.value(), call.dims()];
  if (call.values.some((_, at) => call.word(at) === "all"))
    return general(call.with(withDims(array, [countOf(array), 1])));
  const isNamed = call.has(k) && call.word(k) === undefined;
  const along = isNamed
    ? call.whole(k) - 1
    : Math.max(
        given.findIndex((length) => length !== 1),
        0,
      );
  if (along < 0 || along >= MOST_DIMENSIONS) throw call.fault(k, "is a dimension, counted from 1.");
  const all = Array.from({ length: Math.max(given.length, along + 1) }, (_, at) => at);
  const others = all.filter((at) => at !== along);
  const lengths = others.map((at) => given[at] ?? 1);
  const matrix = withDims(permuted(array, [along, ...others]), [given[along] ?? 1, product(lengths)]);
  const inputs = call.values.map((value, at) =>
    at === 0 ? matrix : at === k && isNamed ? scalar(1) : value,
  );
  const back = all.map((at) => (at === along ? 0 : others.indexOf(at) + 1));
  return general(call.with(...inputs)).map((result) =>
    permuted(withDims(result, [dimsOf(result)[0], ...lengths]), back),
  );
}
