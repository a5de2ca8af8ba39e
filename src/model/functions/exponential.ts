// Exponentials, logarithms and entropies, by the cone of the (x, y, z) with y·exp(x/y) ≤ z.

import { Fault, type Place } from "../errors.ts";
import type { Cone, Program } from "../meaning/program.ts";
import { type Affine, isConstant, type Shape, sizeOf, Terms } from "../values/affine.ts";
import { add, alike, combine, map, scale, subtract } from "../values/arithmetic.ts";
import { fromDense, moved, picked, scalar, toDense } from "../values/entries.ts";
import type { Call, Row } from "./call.ts";
import {
  atLeast,
  atom,
  entrywise,
  exponentialCones,
  nonnegativePart,
  notNegative,
  triples,
} from "./graphs.ts";

const ONE = scalar(1);

export function exp(call: Call, x: Affine): Affine {
  return entrywise(call, x, Math.exp, {
    curvature: 1,
    grows: "always",
    nonnegative: true,
    logarithm: x,
    cones: (t) => exponentialCones(x, ONE, t),
  });
}

function log(call: Call, x: Affine): Affine {
  const sums = sumsOfExponentials(x, call.context.program);
  if (sums) return logOfSums(call, sums);
  return entrywise(call, x, Math.log, {
    curvature: -1,
    grows: "always",
    domain: [notNegative(x)],
    cones: (t) => exponentialCones(t, ONE, x),
  });
}

/** A matrix, each of whose entries is a sum of exponentials. */
interface ExponentialSums {
  readonly shape: Shape;
  readonly exponents: Affine;
  /** The entry to which each exponential is added. */
  readonly entry: Int32Array;
}

/** The logarithm of such a sum is convex, as in log(1 + exp(x)). CVX knows that too. */
function sumsOfExponentials(x: Affine, program: Program): ExponentialSums | undefined {
  const { entry, unknown, factor } = x;
  const isExponential = (each: number, k: number): boolean =>
    factor[k] > 0 && (each === 0 || program.atomWith(each)?.logarithm !== undefined);
  if (isConstant(x) || !unknown.every(isExponential) || new Set(entry).size < sizeOf(x)) return undefined;
  const terms = new Terms(2 * factor.length);
  unknown.forEach((each, k) => {
    const source = program.atomWith(each);
    terms.add(k, 0, Math.log(factor[k]));
    if (source?.logarithm) terms.addEntry(k, source.logarithm, each - source.t.unknown[0]);
  });
  return { shape: x, exponents: terms.finish(factor.length, 1), entry };
}

/** log Σ exp(xᵢ) ≤ t where Σ exp(xᵢ − t) ≤ 1. */
function logOfSums(call: Call, { shape, exponents, entry }: ExponentialSums): Affine {
  const { rows, columns } = shape;
  return atom(call, [exponents], {
    curvature: 1,
    grows: "always",
    shape,
    value(a) {
      const x = toDense(a);
      const [largest, sums] = [-Infinity, 0].map((start) => new Float64Array(rows * columns).fill(start));
      for (const [k, at] of entry.entries()) largest[at] = Math.max(largest[at], x[k]);
      for (const [k, at] of entry.entries())
        sums[at] += x[k] === largest[at] ? 1 : Math.exp(x[k] - largest[at]);
      const logs = sums.map((sum, at) => largest[at] + Math.log(sum));
      return fromDense(rows, columns, logs);
    },
    cones(t, fresh) {
      const shares = fresh(entry.length);
      const bounds = picked(t, entry.length, 1, (k) => entry[k]);
      const totals = moved(shares, rows, columns, (k) => entry[k]);
      return [atLeast(ONE, totals), ...exponentialCones(subtract(exponents, bounds), ONE, shares)];
    },
  });
}

/** The shape of the sums along the dimension that input 2 names, and the sum to which entry (i, j) belongs. */
function summing(call: Call): [Shape, (i: number, j: number) => number] {
  const { rows, columns } = call.matrix();
  if (call.word(1) === "all") return [{ rows: 1, columns: 1 }, () => 0];
  return call.down(1) ? [{ rows: 1, columns }, (_, j) => j] : [{ rows, columns: 1 }, (i) => i];
}

function logSumExp(call: Call): Affine {
  const x = call.matrix();
  const [shape, sumOf] = summing(call);
  const exponents = picked(x, sizeOf(x), 1, (k) => k);
  const entry = new Int32Array(sizeOf(x)).map((_, k) => sumOf(k % x.rows, Math.floor(k / x.rows)));
  return logOfSums(call, { shape, exponents, entry });
}

function sumLog(call: Call): Affine {
  const [{ rows, columns }, sumOf] = summing(call);
  return moved(log(call, call.matrix()), rows, columns, sumOf);
}

function relativeEntropy(x: number, y: number): number {
  if (x < 0 || y < 0) return Infinity;
  return x === 0 ? 0 : x * Math.log(x / y);
}

function entr(call: Call): Affine {
  const x = call.matrix();
  const inDomain = nonnegativePart(x);
  return entrywise(call, x, (value) => 0 - relativeEntropy(inDomain(value), 1), {
    curvature: -1,
    domain: [notNegative(x)],
    cones: (t) => exponentialCones(t, x, ONE),
  });
}

/** x·log(x/y), to which the divergence adds y − x. */
function relEntr(call: Call, isDivergence: boolean): Affine {
  const [x, y] = alike(call.matrix(0), call.matrix(1));
  const [first, second] = [nonnegativePart(x), nonnegativePart(y)];
  const f = (a: number, b: number): number =>
    relativeEntropy(first(a), second(b)) + (isDivergence ? b - a : 0);
  return atom(call, [x, y], {
    curvature: 1,
    grows: isDivergence ? undefined : [undefined, "never"],
    nonnegative: isDivergence,
    shape: x,
    value: (a, b) => combine(a, b, f),
    domain: [x, y].map(notNegative),
    cones: (t) => exponentialCones(isDivergence ? subtract(y, add(t, x)) : scale(t, -1), x, y),
  });
}

function log10(call: Call): Affine {
  const x = call.matrix();
  return isConstant(x) ? map(x, Math.log10) : scale(log(call, x), 1, Math.LN10);
}

/** CVX's {x, y, z} == exponential(n). The cone's value has a column for each entry. */
export function exponentialSet(members: Affine[], shape: Shape, place: Place, program: Program): Cone {
  const fits = (member: Affine): boolean => sizeOf(member) === 1 || sizeOf(member) === sizeOf(shape);
  if (members.length !== 3 || !members.every(fits)) {
    const rule = "The set exponential(n) holds three vectors of length n, as in {x, y, z} == exponential(n).";
    throw new Fault(`${rule} That says y.*exp(x./y) <= z, with y > 0.`, place);
  }
  const [x, y, z] = members;
  program.require(x, 1, "In the exponential set, x must be convex or affine");
  program.require(y, 0, "In the exponential set, y must be affine");
  program.require(z, -1, "In the exponential set, z must be concave or affine");
  return { kind: "exponential", value: triples(x, y, z) };
}

export const EXPONENTIAL_CONVEX: readonly Row[] = [
  {
    usage: "exp(X)",
    entrywise: true,
    help: "The exponential, by entry.",
    apply: (call) => exp(call, call.matrix()),
  },
  {
    usage: "log_sum_exp(X, dim?)",
    help: "log(sum(exp(X))), of a vector or of each column.",
    apply: logSumExp,
  },
  {
    usage: "rel_entr(X, Y)",
    entrywise: true,
    help: "The relative entropy X.*log(X./Y), where X, Y ≥ 0.",
    apply: (call) => relEntr(call, false),
  },
  {
    usage: "kl_div(X, Y)",
    entrywise: true,
    help: "rel_entr(X, Y) − X + Y.",
    apply: (call) => relEntr(call, true),
  },
];

export const EXPONENTIAL_CONCAVE: readonly Row[] = [
  {
    usage: "log(X)",
    entrywise: true,
    help: "The natural logarithm, by entry.",
    apply: (call) => log(call, call.matrix()),
  },
  { usage: "log10(X)", entrywise: true, help: "The logarithm to base 10, by entry.", apply: log10 },
  { usage: "sum_log(X, dim?)", help: "sum(log(X)).", apply: sumLog },
  { usage: "entr(X)", entrywise: true, help: "The entropy −X.*log(X), where X ≥ 0.", apply: entr },
];
