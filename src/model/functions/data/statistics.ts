// Functions of data that count, order or sum up its entries.

import { spend } from "../../limits.ts";
import { type Affine, isVector, sizeOf } from "../../values/affine.ts";
import { add, combine, diagonalOf, map, scale, times, transpose, vec } from "../../values/arithmetic.ts";
import { joined, taken } from "../../values/arrays.ts";
import {
  adjoint,
  byParts,
  fromPairs,
  type Numeric,
  type Pair,
  pairsOf,
  productOf,
  realPart,
  sumOf,
} from "../../values/complex.ts";
import { column, picked, row, scalar, toDense } from "../../values/entries.ts";
import { extent, find } from "../../values/indexing.ts";
import { modulus, multiplied } from "../../values/pairs.ts";
import { flatOf, product, type Value } from "../../values/value.ts";
import { asNumeric, type Call, type Row } from "../call.ts";

/** Applies `f` to each column, or each row, along the dimension that input k names. It may give several lists. */
export function alongLines(call: Call, k: number, f: (line: Pair[]) => Pair[][]): Numeric[] {
  const given = call.numbers();
  const isAll = call.word(k) === "all" || (given.rows + given.columns === 0 && !call.has(k));
  const down = isAll || (call.word(k) === undefined ? call.with(realPart(given)).down(k) : given.rows !== 1);
  const turned = (z: Numeric): Numeric => (down ? z : byParts(z, transpose));
  const z = isAll ? byParts(given, vec) : turned(given);
  spend(16 * z.columns);
  const entries = pairsOf(z);
  const lines = Array.from({ length: z.columns }, (_, j) => f(entries.slice(z.rows * j, z.rows * (j + 1))));
  return (lines[0] ?? f([])).map(({ length }, at) =>
    turned(
      fromPairs(
        length,
        z.columns,
        lines.flatMap((line) => line[at]),
      ),
    ),
  );
}

const real = (value: number | boolean): Pair => [Number(value), 0];

function reduction(name: string, help: string, f: (line: Pair[]) => Pair, logical = false): Row {
  return {
    usage: `${name}(A, dim?)`,
    help,
    apply: (call) => ({ ...alongLines(call, 1, (line) => [[f(line)]])[0], ...(logical && { logical }) }),
  };
}

function running(name: string, help: string, f: (a: Pair, b: Pair) => Pair): Row {
  const scan = (line: Pair[]): Pair[] => {
    for (let k = 1; k < line.length; k++) line[k] = f(line[k - 1], line[k]);
    return line;
  };
  return {
    usage: `${name}(A, dim?)`,
    help,
    apply: (call) =>
      sizeOf(call.numbers()) === 0 ? call.value() : alongLines(call, 1, (line) => [scan(line)])[0],
  };
}

/** NaN comes last. */
const ascending = (a: number, b: number): number =>
  (a === b ? 0 : a - b) || Number(Number.isNaN(a)) - Number(Number.isNaN(b));

/** Complex numbers go by their absolute values, and then their angles. */
function sort(call: Call): Numeric[] {
  const z = call.numbers();
  if (sizeOf(z) === 0) return [z, z];
  const sign = call.values.some((_, k) => call.word(k) === "descend") ? -1 : 1;
  const order = (a: Pair, b: Pair): number =>
    z.kind === "real"
      ? ascending(a[0], b[0])
      : ascending(modulus(a), modulus(b)) || Math.atan2(a[1], a[0]) - Math.atan2(b[1], b[0]);
  return alongLines(call, 1, (line) => {
    const positions = [...line.keys()].sort((i, j) => sign * order(line[i], line[j]));
    return [positions.map((k) => line[k]), positions.map((k) => real(k + 1))];
  });
}

function median(line: Pair[]): Pair {
  const sorted = Float64Array.from(line, ([re]) => re).sort();
  const middle = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return real(Number.isNaN(sorted.at(-1)) ? Number.NaN : middle);
}

/** It divides by one less than the count, unless input 2 is 1. */
function variance(call: Call): Affine {
  const less = call.has(1) && sizeOf(call.data(1)) > 0 && call.number(1) === 1 ? 0 : 1;
  const [found] = alongLines(call, 2, (line) => {
    const [x, y] = [0, 1].map((k) => line.reduce((sum, entry) => sum + entry[k], 0) / line.length);
    const squares = line.reduce((sum, [re, im]) => sum + (re - x) ** 2 + (im - y) ** 2, 0);
    return [[real(squares / (line.length > 1 ? line.length - less : line.length))]];
  });
  return realPart(found);
}

/** Each row is an observation. Two vectors are two columns. */
function covariance(call: Call): Numeric {
  const isPair = call.has(1) && sizeOf(call.numbers(1)) > 1;
  const given = call.numbers();
  const z = isPair
    ? (joined(
        [given, call.numbers(1)].map((each) => byParts(each, vec)),
        1,
      ) as Numeric)
    : isVector(given)
      ? byParts(given, vec)
      : given;
  const centred = sumOf(z, asNumeric(call.use("mean", z, scalar(1)), call.place), -1);
  const count = call.number(isPair ? 2 : 1) === 1 ? z.rows : Math.max(z.rows - 1, 1);
  return byParts(productOf(adjoint(centred), centred, times), (part) => scale(part, 1, count));
}

function correlation(call: Call): Numeric {
  const c = covariance(call);
  const variances = diagonalOf(realPart(c));
  return byParts(c, (part) =>
    combine(part, times(variances, transpose(variances)), (a, b) => a / Math.sqrt(b)),
  );
}

/** With the nonzeros of either part. */
const support = (z: Numeric): Affine =>
  z.kind === "real" ? z : add(map(z.re, Math.abs), map(z.im, Math.abs));

function findNonzeros(call: Call): Value[] {
  const z = call.with(flatOf(call.value())).numbers();
  const all = find(support(z));
  const count = Math.min(Math.max(call.whole(1, sizeOf(all)), 0), sizeOf(all));
  const first = call.word(2) === "last" ? sizeOf(all) - count : 0;
  const [rows, columns] =
    count === sizeOf(all) ? [all.rows, all.columns] : z.rows === 1 ? [1, count] : [count, 1];
  const positions = picked(all, rows, columns, (i, j) => first + i + j);
  if (call.outputs <= 1) return [positions];
  const values = taken(z, { at: positions.factor.map((k) => k - 1), dims: [rows, columns] });
  return [
    map(positions, (k) => ((k - 1) % z.rows) + 1),
    map(positions, (k) => Math.ceil(k / z.rows)),
    values,
  ];
}

const entries = (call: Call, k: number): number[] => [...toDense(call.data(k))];
const distinct = (values: readonly number[]): number[] => [...new Set(values)].sort(ascending);

/** The result is a row if the inputs that decide are rows. */
function setOf(
  name: string,
  help: string,
  f: (a: number[], b: Set<number>) => number[],
  deciding = [0, 1],
): Row {
  const apply = (call: Call): Affine => {
    const isRow = deciding.every((k) => call.dims(k)[0] === 1 || sizeOf(call.data(k)) === 0);
    return (isRow ? row : column)(distinct(f(entries(call, 0), new Set(entries(call, 1)))));
  };
  return { usage: `${name}(A, B)`, help, apply };
}

function unique(call: Call): Affine[] {
  const all = entries(call, 0);
  const values = distinct(all);
  const [rank, first] = [
    new Map(values.map((value, k) => [value, k + 1])),
    new Map([...all.entries()].reverse().map(([k, value]) => [value, k + 1])),
  ];
  return [
    (call.dims()[0] === 1 ? row : column)(values),
    column(values.map((value) => first.get(value) ?? 0)),
    column(all.map((value) => rank.get(value) ?? 0)),
  ];
}

function ismember(call: Call): Value[] {
  if (call.value().kind === "text" && call.value(1).kind === "cell")
    return [call.use("any", call.use("vec", call.use("strcmp", ...call.values)))];
  const first = new Map([...entries(call, 1).entries()].reverse().map(([k, value]) => [value, k + 1]));
  const positions = map(call.data(), (value) => first.get(value) ?? 0);
  return [{ ...map(positions, Math.sign), logical: true }, positions];
}

function sub2ind(call: Call): Affine {
  const dims = entries(call, 0);
  return call.values.slice(1).reduce<Affine>((sum, _, k) => {
    const length = extent(dims, k, call.inputs.length - 1);
    if (!entries(call, k + 1).every((at) => Number.isInteger(at) && at >= 1 && at <= length))
      throw call.fault(k + 1, `must be from 1 to ${length}.`);
    return add(
      sum,
      map(call.data(k + 1), (at) => (at - 1) * product(dims.slice(0, k))),
    );
  }, scalar(1));
}

function ind2sub(call: Call): Affine[] {
  const [dims, count] = [entries(call, 0), Math.max(call.outputs, 1)];
  return Array.from({ length: count }, (_, k) =>
    map(
      call.data(1),
      (at) => (Math.floor((at - 1) / product(dims.slice(0, k))) % extent(dims, k, count)) + 1,
    ),
  );
}

const isNonzero = ([re, im]: Pair): boolean => re !== 0 || im !== 0;

export const STATISTICS: readonly Row[] = [
  {
    usage: "find(A, count?, 'last'?)",
    help: "The positions of the nonzeros. Also [i, j, v] = find(A).",
    apply: findNonzeros,
  },
  {
    usage: "nnz(A)",
    help: "The number of nonzeros.",
    apply: (call) => scalar(support(call.with(flatOf(call.value())).numbers()).factor.length),
  },
  reduction("any", "Whether any entry is not zero.", (line) => real(line.some(isNonzero)), true),
  reduction("all", "Whether no entry is zero.", (line) => real(line.every(isNonzero)), true),
  reduction("prod", "The product of a vector, or of each column.", (line) => line.reduce(multiplied, [1, 0])),
  reduction("median", "The median of a vector, or of each column.", median),
  running("cumprod", "The running products.", multiplied),
  running("cummax", "The largest so far.", ([a], [b]) => real(b > a || Number.isNaN(a) ? b : a)),
  running("cummin", "The smallest so far.", ([a], [b]) => real(b < a || Number.isNaN(a) ? b : a)),
  {
    usage: "sort(A, dim?, 'descend'?)",
    help: "In ascending order. [B, k] = sort(A) gives the positions too.",
    apply: sort,
  },
  { usage: "var(A, w?, dim?)", help: "The variance of a vector, or of each column.", apply: variance },
  {
    usage: "std(A, w?, dim?)",
    help: "The standard deviation.",
    apply: (call) => map(variance(call), Math.sqrt),
  },
  { usage: "cov(A, B?, w?)", help: "The covariances of the columns.", apply: covariance },
  { usage: "corrcoef(A, B?)", help: "The correlations of the columns.", apply: correlation },
  { usage: "unique(A)", help: "The distinct entries, ascending.", apply: unique },
  setOf("union", "The entries of either, ascending.", (a, b) => [...a, ...b]),
  setOf("intersect", "The entries of both, ascending.", (a, b) => a.filter((value) => b.has(value))),
  setOf(
    "setdiff",
    "The entries of A that B lacks, ascending.",
    (a, b) => a.filter((value) => !b.has(value)),
    [0],
  ),
  { usage: "ismember(A, B)", help: "Whether each entry of A is in B.", apply: ismember },
  { usage: "sub2ind(size, i, …)", help: "The position of the entry with these subscripts.", apply: sub2ind },
  {
    usage: "ind2sub(size, k)",
    help: "[i, j] are the subscripts of the entry at position k.",
    apply: ind2sub,
  },
];
