// Maps on a matrix over a tensor product of spaces, numbered from 1 in the order of kron.

import type { Affine } from "../values/affine.ts";
import { moved, toDense } from "../values/entries.ts";
import { product } from "../values/value.ts";
import type { Call, Row } from "./call.ts";

interface Split {
  /** The order of the spaces that were not chosen, together. */
  readonly order: number;
  /** What the chosen spaces add to an index. */
  chosen(index: number): number;
  /** The index among the other spaces alone. */
  others(index: number): number;
}

function splitOf(call: Call): Split {
  const [dims, given] = [1, 2].map((k) => [...toDense(call.data(k))]);
  const { rows } = call.square();
  if (dims.length > 64 || !dims.every((each) => Number.isInteger(each) && each > 0) || product(dims) !== rows)
    throw call.fault(1, `must be the dimensions of the subsystems, whose product is ${rows}.`);
  if (!given.every((k) => Number.isInteger(k) && k >= 1 && k <= dims.length))
    throw call.fault(2, `must be subsystems, from 1 to ${dims.length}.`);
  const isChosen = dims.map((_, k) => given.includes(k + 1));
  const strides = dims.map((_, k) => product(dims.slice(k + 1)));
  const digit = (index: number, k: number): number => Math.floor(index / strides[k]) % dims[k];
  return {
    order: product(dims.filter((_, k) => !isChosen[k])),
    chosen: (index) =>
      strides.reduce((sum, stride, k) => sum + (isChosen[k] ? stride * digit(index, k) : 0), 0),
    others: (index) =>
      dims.reduce((sum, length, k) => (isChosen[k] ? sum : sum * length + digit(index, k)), 0),
  };
}

function partialTrace(call: Call): Affine {
  const { order, chosen, others } = splitOf(call);
  return moved(call.matrix(), order, order, (i, j) =>
    chosen(i) === chosen(j) ? others(i) + order * others(j) : -1,
  );
}

function partialTranspose(call: Call): Affine {
  const { chosen } = splitOf(call);
  const n = call.matrix().rows;
  return moved(call.matrix(), n, n, (i, j) => i + n * j + (n - 1) * (chosen(i) - chosen(j)));
}

export const SUBSYSTEMS: readonly Row[] = [
  {
    usage: "partial_trace(X, dims, k)",
    help: "X with the subsystems k traced out.",
    linear: "first",
    apply: partialTrace,
  },
  {
    usage: "partial_transpose(X, dims, k)",
    help: "X with the subsystems k transposed.",
    linear: "first",
    apply: partialTranspose,
  },
];
