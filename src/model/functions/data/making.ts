// Functions that make data.

import { type Affine, checkShape, checkTerms, type Shape, sizeOf } from "../../values/affine.ts";
import { alike, map, spread, transpose, vec } from "../../values/arithmetic.ts";
import { complex, fromPairs, type Numeric, pairsOf } from "../../values/complex.ts";
import { moved, picked, scalar, tabulate, toDense, zeros } from "../../values/entries.ts";
import { raisedTo } from "../../values/pairs.ts";
import { linearly, product, type Value, withDims } from "../../values/value.ts";
import { asDims, asShape, type Call, type Row } from "../call.ts";

type Make = (shape: Shape, call: Call) => Affine;

export function array(call: Call, make: Make, first = 0): Value {
  const dims = asDims(call.inputs.slice(first));
  return withDims(make({ rows: dims[0], columns: product(dims.slice(1)) }, call), dims);
}

const filled = (name: string, help: string, make: Make): Row => ({
  usage: `${name}(m?, n?)`,
  help,
  apply: (call) => array(call, make),
});

const constant =
  (value: number, logical = false): Make =>
  (shape) => ({ ...spread(scalar(value), shape), logical });

function eye({ rows, columns }: Shape): Affine {
  checkShape(rows, columns);
  const diagonal = spread(scalar(1), { rows: Math.min(rows, columns), columns: 1 });
  return moved(diagonal, rows, columns, (i) => i * (rows + 1));
}

function linspace(call: Call, otherwise = 100): Affine {
  const [first, last, n] = [
    call.number(0),
    call.number(1),
    Math.max(Math.floor(call.number(2, otherwise)) || 0, 0),
  ];
  return tabulate(1, n, (_, k) => (k === n - 1 ? last : first + (k * (last - first)) / (n - 1)));
}

/** As in MATLAB, an end of π is π itself. */
function logspace(call: Call): Affine {
  const last = call.number(1) === Math.PI ? scalar(Math.log10(Math.PI)) : call.value(1);
  return map(linspace(call.with(call.value(), last), 50), (exponent) => 10 ** exponent);
}

function sparse(call: Call): Value {
  if (!call.has(1)) return call.value();
  if (!call.has(2)) return array(call, constant(0));
  const [i, j] = alike(vec(call.data(0)), vec(call.data(1))).map((each) => toDense(each));
  const [height, width] = [i, j].map((indices) => indices.reduce((a, b) => Math.max(a, b), 0));
  const { rows, columns } = call.has(3) ? asShape(call.inputs.slice(3, 5)) : { rows: height, columns: width };
  const isBad = (index: number, most: number): boolean =>
    !Number.isInteger(index) || index < 1 || index > most;
  const bad = i.findIndex((_, k) => isBad(i[k], rows) || isBad(j[k], columns));
  if (bad >= 0) throw call.fault(0, `has no place for (${i[bad]},${j[bad]}).`);
  return linearly([call.value(2)], ([part]) => {
    if (sizeOf(part) !== 1 && sizeOf(part) !== i.length)
      throw call.fault(2, "must be as long as the indices.");
    return moved(
      spread(vec(part), { rows: i.length, columns: 1 }),
      rows,
      columns,
      (k) => i[k] - 1 + rows * (j[k] - 1),
    );
  });
}

/** Column k of B lies along diagonal d(k). Its entries go by column, or in a wide matrix by row. */
function spdiags(call: Call): Affine {
  const [b, offsets] = [call.matrix(), toDense(call.data(1))];
  const { rows, columns } = call.has(2) ? asShape(call.inputs.slice(2)) : b;
  const entryOf = (at: number, k: number): number => {
    const [i, j] = rows < columns ? [at, at + offsets[k]] : [at - offsets[k], at];
    return i >= 0 && i < rows && j >= 0 && j < columns ? i + rows * j : -1;
  };
  if (!call.has(2)) return picked(b, Math.min(rows, columns), offsets.length, entryOf);
  if (b.columns !== offsets.length || !offsets.every(Number.isInteger))
    throw call.fault(1, "must have a whole number for each column.");
  return moved(b, rows, columns, entryOf);
}

function grids(call: Call, isMesh: boolean): Affine[] {
  const [x, y] = [0, Number(call.has(1))].map((k) => vec(call.data(k)));
  const both = [
    spread(x, { rows: x.rows, columns: y.rows }),
    spread(transpose(y), { rows: x.rows, columns: y.rows }),
  ];
  return isMesh ? both.map(transpose) : both;
}

function vander(call: Call): Numeric {
  const points = pairsOf(call.numbers());
  const n = points.length;
  checkTerms(n * n);
  return fromPairs(
    n,
    n,
    points.flatMap((_, j) => points.map((point) => raisedTo(point, [n - 1 - j, 0]))),
  );
}

const number = (usage: string, help: string, value: number): Row => ({
  usage,
  help,
  apply: () => scalar(value),
});

export const MAKING: readonly Row[] = [
  number("pi", "3.14159…", Math.PI),
  number("realmax", "The largest finite number.", Number.MAX_VALUE),
  number("realmin", "The smallest positive number of full precision.", 2 ** -1022),
  { usage: "i", help: "The imaginary unit, as is j.", apply: () => complex(scalar(0), scalar(1)) },
  filled("Inf", "Infinity, for a norm or for a bound that is absent.", constant(Infinity)),
  filled("NaN", "Not a number: a gap in the data.", constant(Number.NaN)),
  { usage: "eye(m?, n?)", help: "The identity matrix.", apply: (call) => eye(asShape(call.inputs)) },
  filled("zeros", "A matrix of zeros.", ({ rows, columns }) => zeros(rows, columns)),
  filled("ones", "A matrix of ones.", constant(1)),
  filled("true", "A mask of ones.", constant(1, true)),
  filled("false", "A mask of zeros.", constant(0, true)),
  {
    usage: "linspace(a, b, n?)",
    help: "A row of n evenly spaced numbers from a to b.",
    apply: (call) => linspace(call),
  },
  {
    usage: "logspace(a, b, n?)",
    help: "A row of n numbers from 10^a to 10^b, in even ratios.",
    apply: logspace,
  },
  {
    usage: "sparse(i, …)",
    help: "sparse(i, j, v, m, n) is the m×n matrix with the values v at (i, j).",
    apply: sparse,
  },
  {
    usage: "spdiags(B, d, m?, n?)",
    help: "The m×n matrix with the columns of B on the diagonals d. Without m and n, those diagonals of B.",
    linear: "first",
    apply: spdiags,
  },
  {
    usage: "meshgrid(x, y?)",
    help: "[X, Y] has x along each row of X, and y down each column of Y.",
    apply: (call) => grids(call, true),
  },
  {
    usage: "ndgrid(x, y?)",
    help: "[X, Y] has x down each column of X, and y along each row of Y.",
    apply: (call) => grids(call, false),
  },
  { usage: "vander(x)", help: "The powers of x as columns, the highest first.", apply: vander },
  {
    usage: "hilb(n)",
    help: "Hilbert's matrix.",
    apply: (call) =>
      tabulate(Math.max(call.whole(0), 0), Math.max(call.whole(0), 0), (i, j) => 1 / (i + j + 1)),
  },
];
