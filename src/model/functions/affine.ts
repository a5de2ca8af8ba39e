// Functions that add up or rearrange entries, and so take unknowns as well as data.

import { Fault } from "../errors.ts";
import { type Affine, isConstant, isVector, shapeText, sizeOf } from "../values/affine.ts";
import {
  diagonalMatrix,
  diagonalOf,
  join,
  kron,
  scale,
  stack,
  subtract,
  times,
  timesEach,
  total,
  transpose,
  vec,
} from "../values/arithmetic.ts";
import { block } from "../values/complex.ts";
import { fromDense, moved, picked, tabulate, toDense, zeros } from "../values/entries.ts";
import type { Call, Row } from "./call.ts";

function sumAlong(a: Affine, down: boolean): Affine {
  return down ? moved(a, 1, a.columns, (_, j) => j) : moved(a, a.rows, 1, (i) => i);
}

function sum(call: Call): Affine {
  const a = call.matrix();
  return call.word(1) === "all" || a.rows + a.columns === 0 ? total(a) : sumAlong(a, call.down(1));
}

/** Applies an operation on columns along the dimension that input k names. */
function along(call: Call, k: number, operation: (a: Affine) => Affine): Affine {
  if (call.word(k) === "all") return operation(vec(call.matrix()));
  return call.down(k) ? operation(call.matrix()) : transpose(operation(transpose(call.matrix())));
}

const mean = (a: Affine): Affine =>
  a.rows === 0 ? tabulate(1, a.columns || 1, () => Number.NaN) : scale(sumAlong(a, true), 1, a.rows);

function cumulate(a: Affine): Affine {
  if (isConstant(a)) {
    const sums = toDense(a);
    for (let k = 0; k < sums.length; k++) if (k % a.rows > 0) sums[k] += sums[k - 1];
    return fromDense(a.rows, a.columns, sums);
  }
  return times(
    tabulate(a.rows, a.rows, (i, j) => Number(j <= i)),
    a,
  );
}

function differences(given: Affine, order: number): Affine {
  let a = given;
  for (let k = 0; k < order && a.rows > 0; k++)
    a = subtract(block(a, 1, 0, a.rows - 1, a.columns), block(a, 0, 0, a.rows - 1, a.columns));
  return a;
}

function factors(call: Call): [Affine, Affine] {
  if (isConstant(call.matrix(0)) || isConstant(call.matrix(1))) return [call.matrix(0), call.matrix(1)];
  throw new Fault(
    `This is a product of unknowns, which is not convex. One input of ${call.name} must be data.`,
  );
}

function dot(call: Call): Affine {
  const [a, b] = factors(call).map((each) => (isVector(each) ? vec(each) : each));
  if (a.rows !== b.rows || a.columns !== b.columns) throw call.fault(1, `must be ${shapeText(a)} too.`);
  return call.context.program.keepingDomains([a, b], sumAlong(timesEach(a, b), true));
}

function blkdiag(call: Call): Affine {
  return call.inputs
    .map((_, k) => call.matrix(k))
    .reduce((a, b) =>
      stack(join([a, zeros(a.rows, b.columns)], true), join([zeros(b.rows, a.columns), b], true)),
    );
}

function triangle(call: Call, sign: 1 | -1): Affine {
  const [a, offset] = [call.matrix(), call.whole(1)];
  const kept = moved(a, a.rows, a.columns, (i, j) => (sign * (j - i - offset) >= 0 ? i + a.rows * j : -1));
  return { ...kept, logical: a.logical };
}

/** The matrix whose entry (i, j) is that of the first vector and then the second, at `from(i, j, m)`. */
function banded(first: Affine, second: Affine, from: (i: number, j: number, m: number) => number): Affine {
  const m = sizeOf(first);
  return picked(stack(first, second), m, sizeOf(second), (i, j) => from(i, j, m));
}

function toeplitz(call: Call): Affine {
  return banded(call.vector(), call.vector(call.has(1) ? 1 : 0), (i, j, m) => (i >= j ? i - j : m + j - i));
}

function hankel(call: Call): Affine {
  const lastRow = call.has(1) ? call.vector(1) : zeros(sizeOf(call.matrix()), 1);
  return banded(call.vector(), lastRow, (i, j, m) => (i + j < m ? i + j : i + j + 1));
}

function rearranged(a: Affine, to: (i: number, j: number, a: Affine) => number): Affine {
  return { ...moved(a, a.rows, a.columns, (i, j) => to(i, j, a)), logical: a.logical };
}

const reversed = (a: Affine): Affine => rearranged(a, (i, j, { rows }) => rows - 1 - i + rows * j);

function circshift(call: Call): Affine {
  const shift = call.whole(1);
  return along(call, 2, (a) =>
    rearranged(a, (i, j, { rows }) => ((i + (shift % rows) + rows) % rows) + rows * j),
  );
}

export const AFFINE: readonly Row[] = [
  {
    usage: "trace(X)",
    linear: "first",
    help: "The sum of the diagonal.",
    apply: (call) => total(diagonalOf(call.square())),
  },
  {
    usage: "diag(X, k?)",
    linear: "first",
    help: "The k-th diagonal of a matrix, or the matrix with a vector on that diagonal.",
    apply: (call) =>
      (isVector(call.matrix()) || sizeOf(call.matrix()) === 0 ? diagonalMatrix : diagonalOf)(
        call.matrix(),
        call.whole(1),
      ),
  },
  {
    usage: "sum(X, dim?)",
    linear: "first",
    help: "The sum of a vector, or of each column. With 'all', of all entries.",
    apply: sum,
  },
  {
    usage: "mean(X, dim?)",
    linear: "first",
    help: "The mean of a vector, or of each column.",
    apply: (call) => along(call, 1, mean),
  },
  {
    usage: "cumsum(X, dim?)",
    linear: "first",
    help: "The running sums.",
    apply: (call) => along(call, 1, cumulate),
  },
  {
    usage: "diff(X, order?, dim?)",
    linear: "first",
    help: "The differences of neighbours.",
    apply: (call) =>
      along(call, 2, (a) => differences(a, call.has(1) && sizeOf(call.matrix(1)) > 0 ? call.whole(1) : 1)),
  },
  { usage: "dot(a, x)", help: "The inner product. One input is data.", apply: dot },
  {
    usage: "kron(A, X)",
    help: "The Kronecker product. One input is data.",
    apply: (call) => kron(...factors(call)),
  },
  {
    usage: "transpose(X)",
    linear: "first",
    help: "The same as X.'.",
    apply: (call) => transpose(call.matrix()),
  },
  { usage: "blkdiag(X, …)", linear: "all", help: "The block-diagonal matrix of the inputs.", apply: blkdiag },
  {
    usage: "triu(X, k?)",
    linear: "first",
    help: "Zero below the k-th diagonal.",
    apply: (call) => triangle(call, 1),
  },
  {
    usage: "tril(X, k?)",
    linear: "first",
    help: "Zero above the k-th diagonal.",
    apply: (call) => triangle(call, -1),
  },
  {
    usage: "toeplitz(c, r?)",
    linear: "all",
    help: "The Toeplitz matrix with first column c and first row r.",
    apply: toeplitz,
  },
  {
    usage: "hankel(c, r?)",
    linear: "all",
    help: "The Hankel matrix with first column c and last row r.",
    apply: hankel,
  },
  {
    usage: "flipud(X)",
    linear: "first",
    help: "The rows in reverse order.",
    apply: (call) => reversed(call.matrix()),
  },
  {
    usage: "flip(X, dim?)",
    linear: "first",
    help: "The entries in reverse order.",
    apply: (call) => along(call, 1, reversed),
  },
  {
    usage: "fliplr(X)",
    linear: "first",
    help: "The columns in reverse order.",
    apply: (call) => rearranged(call.matrix(), (i, j, { rows, columns }) => i + rows * (columns - 1 - j)),
  },
  {
    usage: "circshift(X, k, dim?)",
    linear: "first",
    help: "The entries moved round by k places.",
    apply: circshift,
  },
  { usage: "full(X)", help: "X itself: all matrices are stored sparse.", apply: (call) => call.value() },
];
