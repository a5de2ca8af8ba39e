// Polynomials by their coefficients, filters and transforms. Where one input is linear, it may have unknowns.

import { largestMagnitude } from "../../../linalg/vector.ts";
import { countBelow } from "../../../problem/entries.ts";
import { spend } from "../../limits.ts";
import { type Affine, checkTerms, isVector, sizeOf, Terms } from "../../values/affine.ts";
import { map, reshape, times, transpose, vec } from "../../values/arithmetic.ts";
import {
  block,
  byParts,
  fromPairs,
  type Numeric,
  type Pair,
  pairsOf,
  productOf,
  realPart,
} from "../../values/complex.ts";
import { generalEigenpairs } from "../../values/decompositions.ts";
import { tabulate, toDense, zeros } from "../../values/entries.ts";
import { leastSquares } from "../../values/equations.ts";
import { divided, modulus, multiplied, plus, raisedTo } from "../../values/pairs.ts";
import { noteRounding } from "../../values/rounding.ts";
import { isData } from "../../values/value.ts";
import { asNumeric, type Call, type Row } from "../call.ts";
import { alongLines } from "./statistics.ts";

const ZERO: Pair = [0, 0];

function vector(call: Call, k: number): Numeric {
  const z = asNumeric(call.value(k), call.inputs[k].place);
  if (!isVector(z)) throw call.fault(k, "must be a vector.");
  return byParts(z, vec);
}

function convolved(a: Affine, b: Affine): Affine {
  const terms = new Terms(a.factor.length * b.factor.length);
  for (let p = 0; p < a.factor.length; p++)
    for (let q = 0; q < b.factor.length; q++)
      terms.add(a.entry[p] + b.entry[q], a.unknown[p] + b.unknown[q], a.factor[p] * b.factor[q]);
  return terms.finish(Math.max(a.rows + b.rows - 1, 0), 1);
}

function conv(call: Call): Numeric {
  const [a, b] = [vector(call, 0), vector(call, 1)];
  if (!isData(a) && !isData(b))
    throw call.fault(1, "must be data, or the other input must: this is a product of unknowns.");
  const part = call.word(2) ?? "full";
  const [first, length] =
    part === "same"
      ? [b.rows >> 1, a.rows]
      : part === "valid"
        ? [b.rows - 1, Math.max(a.rows - b.rows + 1, 0)]
        : [0, a.rows + b.rows - 1];
  const isRow = call.dims(part === "full" && b.rows >= a.rows ? 1 : 0)[0] === 1;
  return byParts(productOf(a, b, convolved), (whole) =>
    (isRow ? transpose : vec)(block(whole, first, 0, length, 1)),
  );
}

function filter(call: Call): Numeric {
  const [b, a] = [0, 1].map((k) => pairsOf(call.numbers(k)));
  if (!(a[0] && modulus(a[0]) > 0)) throw call.fault(1, "must begin with a number that is not zero.");
  return alongLines(call.with(call.value(2)), 3, (x) => {
    spend(x.length * (a.length + b.length));
    const y: Pair[] = [];
    for (let n = 0; n < x.length; n++) {
      let sum = ZERO;
      for (let k = 0; k <= n && k < b.length; k++) sum = plus(sum, multiplied(b[k], x[n - k]));
      for (let k = 1; k <= n && k < a.length; k++) sum = plus(sum, multiplied(a[k], y[n - k]), -1);
      y.push(divided(sum, a[0]));
    }
    return [y];
  })[0];
}

/** Cooley and Tukey's split by the least factor of the length. */
function transformed(x: readonly Pair[], sign: number): Pair[] {
  const n = x.length;
  if (n <= 1) return [...x];
  let radix = 2;
  while (n % radix !== 0) radix++;
  spend(2 * n * radix);
  const parts = Array.from({ length: radix }, (_, r) =>
    transformed(
      Array.from({ length: n / radix }, (_, k) => x[r + radix * k]),
      sign,
    ),
  );
  const turn = (k: number): Pair =>
    (4 * k) % n === 0
      ? raisedTo([0, sign], [(4 * k) / n, 0])
      : [Math.cos((2 * Math.PI * k) / n), sign * Math.sin((2 * Math.PI * k) / n)];
  return x.map((_, k) =>
    parts.reduce((sum, part, r) => plus(sum, multiplied(part[k % part.length], turn((r * k) % n))), ZERO),
  );
}

function fourier(call: Call, sign: 1 | -1): Numeric {
  const length = call.has(1) && sizeOf(call.data(1)) > 0 ? Math.max(call.whole(1), 0) : undefined;
  checkTerms(length ?? 0);
  return alongLines(call, 2, (line) => {
    const n = length ?? line.length;
    const y = transformed(
      Array.from({ length: n }, (_, k) => line[k] ?? ZERO),
      sign,
    );
    return [sign > 0 ? y.map((entry) => divided(entry, [n, 0])) : y];
  })[0];
}

function polyval(call: Call): Numeric {
  const [p, x] = [
    sizeOf(asNumeric(call.value(), call.place)) === 0 ? zeros(1, 1) : vector(call, 0),
    call.numbers(1),
  ];
  checkTerms(sizeOf(x) * p.rows);
  if (!isData(p)) noteRounding();
  const points = pairsOf(x);
  const powers = Array.from({ length: p.rows }, (_, j) =>
    points.map((point) => raisedTo(point, [p.rows - 1 - j, 0])),
  );
  return byParts(productOf(fromPairs(points.length, p.rows, powers.flat()), p, times), (part) =>
    reshape(part, x.rows, x.columns),
  );
}

/** The columns are scaled alike first, so that high powers of large numbers do not hide the low ones. */
function polyfit(call: Call): Affine {
  const [x, y, degree] = [toDense(call.data(0)), vec(call.data(1)), Math.max(call.whole(2), 0)];
  if (x.length !== y.rows) throw call.fault(1, `must have ${x.length} entries.`);
  const unit = largestMagnitude(x) || 1;
  const found = toDense(
    leastSquares(
      tabulate(x.length, degree + 1, (i, j) => (x[i] / unit) ** (degree - j)),
      y,
    ),
  );
  return tabulate(1, degree + 1, (_, j) => found[j] / unit ** (degree - j));
}

/** The eigenvalues of the companion matrix. */
function roots(call: Call): Numeric {
  const all = pairsOf(call.numbers());
  if (!all.flat().every(Number.isFinite)) throw call.fault(0, "has Inf or NaN among its entries.");
  const [lead, ...rest] = all.slice(
    Math.max(
      all.findIndex((entry) => modulus(entry) > 0),
      0,
    ),
  );
  const n = lead && modulus(lead) > 0 ? rest.length : 0;
  checkTerms(n * n);
  const entry = (k: number): Pair =>
    k % n === 0 ? divided(rest[k / n], [-lead[0], -lead[1]]) : [Number(k % (n + 1) === 1), 0];
  return generalEigenpairs(
    fromPairs(
      n,
      n,
      Array.from({ length: n * n }, (_, k) => entry(k)),
    ),
    false,
  ).values;
}

function poly(call: Call): Numeric {
  const z = call.numbers();
  const given = pairsOf(isVector(z) || sizeOf(z) === 0 ? z : asNumeric(call.use("eig", z), call.place));
  spend(given.length ** 2);
  const grow = (c: Pair[], root: Pair): Pair[] =>
    [...c, ZERO].map((each, k) => plus(each, multiplied(root, c[k - 1] ?? ZERO), -1));
  const found = fromPairs(1, given.length + 1, given.reduce(grow, [[1, 0]]));
  const isPaired = given.every(([x, y]) => given.some(([u, v]) => u === x && v === -y));
  return isPaired ? realPart(found) : found;
}

/** Linear, and NaN beyond the ends. */
function interp1(call: Call): Affine {
  const [x, y] = [0, 1].map((k) => toDense(vec(call.data(k))));
  if (call.has(3) && call.word(3) !== "linear")
    throw call.fault(3, "must be 'linear'. Other methods are not supported.");
  if (x.length !== y.length || x.length < 2)
    throw call.fault(1, "must be as long as x, with two entries or more.");
  const order = [...x.keys()].sort((i, j) => x[i] - x[j]);
  const sorted = order.map((k) => x[k]);
  return map(call.data(2), (at) => {
    if (!(at >= sorted[0] && at <= sorted[x.length - 1])) return Number.NaN;
    const above = Math.max(countBelow(sorted, at), 1);
    const [i, j] = [order[above - 1], order[above]];
    return y[i] + ((y[j] - y[i]) * (at - x[i])) / (x[j] - x[i]);
  });
}

function trapz(call: Call): Numeric {
  const given = asNumeric(call.value(Number(call.has(1))), call.place);
  const y = isVector(given) ? byParts(given, vec) : given;
  const x = toDense(call.has(1) ? call.data() : tabulate(1, y.rows, (_, k) => k));
  if (x.length !== y.rows) throw call.fault(0, `must have ${y.rows} entries.`);
  if (!isData(y)) noteRounding();
  return productOf(
    tabulate(1, y.rows, (_, k) => ((x[k + 1] ?? x[k]) - (x[k - 1] ?? x[k])) / 2),
    y,
    times,
  );
}

function unwrap(call: Call): Numeric {
  return alongLines(call, 1, (line) => {
    const whole = 2 * Math.PI;
    for (let k = 1; k < line.length; k++)
      line[k] = [line[k][0] - whole * (Math.round((line[k][0] - line[k - 1][0]) / whole) || 0), 0];
    return [line];
  })[0];
}

export const LINEAR_SIGNALS: readonly Row[] = [
  { usage: "conv(a, x, part?)", help: "The convolution. One input is data.", apply: conv },
  {
    usage: "polyval(p, x)",
    help: "The polynomial with the coefficients p, the highest first, at the data x.",
    apply: polyval,
  },
  { usage: "trapz(x, y?)", help: "The integral of y by trapezoids.", apply: trapz },
];

export const SIGNALS: readonly Row[] = [
  { usage: "filter(b, a, x)", help: "The response of the filter b/a to x.", apply: filter },
  { usage: "fft(x, n?, dim?)", help: "The discrete Fourier transform.", apply: (call) => fourier(call, -1) },
  { usage: "ifft(x, n?, dim?)", help: "The inverse of fft.", apply: (call) => fourier(call, 1) },
  { usage: "unwrap(phase)", help: "The phases without their jumps of 2π.", apply: unwrap },
  {
    usage: "polyfit(x, y, degree)",
    help: "The coefficients of the polynomial that fits best.",
    apply: polyfit,
  },
  { usage: "roots(p)", help: "The roots of the polynomial with the coefficients p.", apply: roots },
  {
    usage: "poly(r)",
    help: "The coefficients of the polynomial with the roots r, or with a matrix's eigenvalues.",
    apply: poly,
  },
  { usage: "interp1(x, y, at, 'linear'?)", help: "Linear interpolation.", apply: interp1 },
];
