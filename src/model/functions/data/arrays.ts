// Functions that ask about or rearrange an array of any kind, unknowns included.

import { Fault } from "../../errors.ts";
import { alike, kron } from "../../values/arithmetic.ts";
import { areEqual, codesOf, joined, permuted, strided, stridesOf } from "../../values/arrays.ts";
import { complex, conjugate, imaginaryPart, type Numeric, realPart } from "../../values/complex.ts";
import { isNumericArray } from "../../values/draft.ts";
import { row, scalar, tabulate, toDense, truth } from "../../values/entries.ts";
import { extent } from "../../values/indexing.ts";
import {
  countOf,
  dimsText,
  flatOf,
  isLinear,
  linearly,
  mapped,
  product,
  trimmed,
  type Value,
  withDims,
} from "../../values/value.ts";
import { asDims, asNumeric, type Call, MOST_DIMENSIONS, type Row } from "../call.ts";

function size(call: Call): Value[] {
  const dims = call.dims();
  if (call.has(1) && call.whole(1) < 1) throw call.fault(1, "is a dimension, counted from 1.");
  if (call.has(1)) return [scalar(dims[call.whole(1) - 1] ?? 1)];
  if (call.outputs <= 1) return [row(dims)];
  return Array.from({ length: call.outputs }, (_, k) => scalar(extent(dims, k, call.outputs)));
}

function reshaped(call: Call): Value {
  const count = countOf(call.value());
  const sizes = call.inputs.slice(1);
  const open = sizes.length > 1 ? sizes.findIndex(({ value }) => countOf(value) === 0) : -1;
  const given = asDims(open < 0 ? sizes : sizes.with(open, { ...sizes[open], value: scalar(1) }));
  const dims =
    open < 0 ? given : sizes.map((_, k) => (k === open ? count / product(given) : (given[k] ?? 1)));
  if (dims.every(Number.isInteger) && product(dims) === count) return withDims(call.value(), dims);
  throw new Fault(
    `The ${count} entries of a ${dimsText(call.dims())} array do not fill a ${dimsText(dims)} one.`,
  );
}

function repmat(call: Call): Value {
  const [copies, dims] = [asDims(call.inputs.slice(1)), call.dims()];
  const value = call.value();
  if (copies.length === 2 && isLinear(value))
    return linearly([value], ([part]) =>
      kron(
        tabulate(copies[0], copies[1], () => 1),
        part,
      ),
    );
  const all = Array.from({ length: Math.max(copies.length, dims.length) }, (_, k) => [
    dims[k] ?? 1,
    copies[k] ?? 1,
  ]);
  const strides = stridesOf(all.map(([length]) => length)).flatMap((stride) => [stride, 0]);
  return strided(value, all.flat(), strides, trimmed(all.map(product)));
}

function permute(call: Call): Value {
  const order = Array.from(toDense(call.data(1)), (k) => k - 1);
  if (
    order.length < call.dims().length ||
    order.length > MOST_DIMENSIONS ||
    order.toSorted((a, b) => a - b).some((at, k) => at !== k)
  )
    throw call.fault(1, "must have each dimension once, as [2 1 3] does.");
  return permuted(call.value(), order);
}

function squeeze(call: Call): Value {
  const value = call.value();
  return value.kind === "pages"
    ? withDims(
        value,
        value.dims.filter((length) => length !== 1),
      )
    : value;
}

function cat(call: Call): Value {
  const along = call.whole(0);
  if (along < 1 || along > MOST_DIMENSIONS) throw call.fault(0, "is a dimension, counted from 1.");
  return joined(call.values.slice(1), along - 1);
}

function part(name: string, help: string, of: (z: Numeric) => Numeric): Row {
  return {
    usage: `${name}(X)`,
    help,
    entrywise: true,
    apply: (call) => of(asNumeric(call.value(), call.inputs[0].place)),
  };
}

/** A mask becomes plain numbers, and text its character codes. */
function double(call: Call): Value {
  const value = call.value();
  if (value.kind === "text") return codesOf(value);
  return mapped(value, (part) => ({ ...part, logical: false }));
}

export const REARRANGING: readonly Row[] = [
  {
    usage: "reshape(X, m, …)",
    help: "The same entries, down the columns of an m×n matrix.",
    apply: reshaped,
  },
  {
    usage: "vec(X)",
    help: "All entries as one column, like X(:).",
    apply: (call) => withDims(call.value(), [countOf(call.value()), 1]),
  },
  { usage: "repmat(X, m, …)", help: "m×n copies of X.", apply: repmat },
  { usage: "permute(X, order)", help: "X with its dimensions in another order.", apply: permute },
  { usage: "squeeze(X)", help: "X without its dimensions of length 1.", apply: squeeze },
  { usage: "cat(k, …)", help: "The inputs joined along dimension k.", apply: cat },
  { usage: "horzcat(…)", help: "[A, B, …].", apply: (call) => joined(call.values, 1) },
  { usage: "vertcat(…)", help: "[A; B; …].", apply: (call) => joined(call.values, 0) },
  { usage: "double(X)", help: "A mask or a text as plain numbers.", apply: double },
  part("real", "The real part.", realPart),
  part("imag", "The imaginary part.", imaginaryPart),
  part("conj", "The complex conjugate.", conjugate),
  {
    usage: "complex(X, Y)",
    help: "X + iY.",
    entrywise: true,
    apply: (call) => complex(...alike(call.matrix(0), call.matrix(1))),
  },
];

function test(name: string, help: string, holds: (value: Value, dims: readonly number[]) => boolean): Row {
  return {
    usage: `${name}(A)`,
    help: `Whether A ${help}.`,
    apply: (call) => truth(holds(call.value(), call.dims())),
  };
}

const isMask = (value: Value): boolean => value.kind === "real" && value.logical === true;

export const ASKING: readonly Row[] = [
  {
    usage: "size(A, k?)",
    help: "The lengths of the dimensions, or that of the k-th. Also [m, n] = size(A).",
    apply: size,
  },
  {
    usage: "length(A)",
    help: "The longest dimension.",
    apply: (call) => scalar(countOf(call.value()) && Math.max(...call.dims())),
  },
  { usage: "numel(A)", help: "The number of entries.", apply: (call) => scalar(countOf(call.value())) },
  { usage: "ndims(A)", help: "The number of dimensions.", apply: (call) => scalar(call.dims().length) },
  test("isempty", "has no entries", (value) => countOf(value) === 0),
  test("isscalar", "has one entry", (value) => countOf(value) === 1),
  test("isvector", "is a row or a column", (_, dims) => dims.length === 2 && dims.includes(1)),
  test("isrow", "is a row", (_, dims) => dims.length === 2 && dims[0] === 1),
  test("iscolumn", "is a column", (_, dims) => dims.length === 2 && dims[1] === 1),
  test("isreal", "has no imaginary part", (value) => flatOf(value).kind === "real" || value.kind === "text"),
  test("isnumeric", "holds numbers", (value) => isNumericArray(value) && !isMask(flatOf(value))),
  test("islogical", "is a mask", (value) => isMask(flatOf(value))),
  test("ischar", "is text", ({ kind }) => kind === "text"),
  test("iscell", "is a cell array", ({ kind }) => kind === "cell"),
  test("isstruct", "is a structure", ({ kind }) => kind === "structure"),
  {
    usage: "isequal(A, B, …)",
    help: "Whether all have the same shape and entries.",
    apply: ({ values }) => truth(values.slice(1).every((each) => areEqual(values[0], each))),
  },
];
