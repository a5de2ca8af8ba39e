// Functions that make data.

import { type Affine, checkShape, checkTerms, type Shape, sizeOf } from "../../values/affine.ts";
import { alike, map, spread, transpose, vec } from "../../values/arithmetic.ts";
import { complex, fromPairs, type Numeric, pairsOf } from "../../values/complex.ts";
import { moved, row, scalar, tabulate, toDense, zeros } from "../../values/entries.ts";
import { raisedTo } from "../../values/pairs.ts";
import { linearly, product, type Value, withDims } from "../../values/value.ts";
import { asDims, asShape, type Call, type Row } from "../call.ts";
import { seed } from "../commands/session.ts";

type Make = (shape: Shape, call: Call) => Affine;

function array(call: Call, make: Make, first = 0): Value {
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

function uniform({ context, place }: Call): () => number {
  context.warn("Random data are the same in every run, but they are not MATLAB's numbers.", place);
  return context.workspace.random;
}

const drawn =
  (draw: (next: () => number) => number): Make =>
  ({ rows, columns }, call) => {
    const next = uniform(call);
    return tabulate(rows, columns, () => draw(next));
  };

const boxMuller = (next: () => number): number =>
  Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next());

/** With a word first, as in randn('state', 0), it sets the seed. */
function random(name: string, help: string, draw: (next: () => number) => number): Row {
  return {
    usage: `${name}(m?, n?)`,
    help,
    apply: (call) => (call.word(0) === undefined ? array(call, drawn(draw)) : seed(call, 1)),
  };
}

function randi(call: Call): Value {
  const ends = toDense(call.data());
  const [least, most] = ends.length === 1 ? [1, ends[0]] : ends;
  if (!(Number.isInteger(least) && Number.isInteger(most) && least <= most))
    throw call.fault(0, "must be a whole number from 1, or a range [a b].");
  return array(
    call,
    drawn((next) => least + Math.floor(next() * (most - least + 1))),
    1,
  );
}

function randperm(call: Call): Affine {
  const [n, next] = [Math.max(call.whole(0), 0), uniform(call)];
  const k = call.whole(1, n);
  if (k < 0 || k > n) throw call.fault(Number(call.has(1)), `must be from 0 to ${n}.`);
  const order = toDense(tabulate(1, n, (_, at) => at + 1));
  for (let i = 0; i < k; i++) {
    const j = i + Math.floor(next() * (n - i));
    [order[i], order[j]] = [order[j], order[i]];
  }
  return row(order.subarray(0, k));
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
  const { rows, columns } = asShape(call.inputs.slice(2));
  if (b.columns !== offsets.length || !offsets.every(Number.isInteger))
    throw call.fault(1, "must have a whole number for each column.");
  return moved(b, rows, columns, (at, k) => {
    const [i, j] = rows < columns ? [at, at + offsets[k]] : [at - offsets[k], at];
    return i >= 0 && i < rows && j >= 0 && j < columns ? i + rows * j : -1;
  });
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
  random("rand", "Uniform random numbers, the same in every run.", (next) => next()),
  random("randn", "Normal random numbers, the same in every run.", boxMuller),
  { usage: "randi(most, …)", help: "Random whole numbers from 1.", apply: randi },
  { usage: "randperm(n, k?)", help: "The numbers to n in a random order, or k of them.", apply: randperm },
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
    usage: "spdiags(B, d, m, n)",
    help: "The m×n matrix with the columns of B on the diagonals d.",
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
