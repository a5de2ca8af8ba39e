// What the functions for real matrices mean for complex ones, where that is not to apply them to each part.

import { type Affine, isVector, sizeOf } from "../../values/affine.ts";
import { add, combine, join, kron, scale, stack, timesEach, vec } from "../../values/arithmetic.ts";
import {
  adjoint,
  byParts,
  cleaned,
  conjugate,
  embedded,
  imaginaryPart,
  mapPairs,
  type Numeric,
  type Pair,
  productOf,
  realPart,
  sumOf,
} from "../../values/complex.ts";
import { picked, scalar } from "../../values/entries.ts";
import { divided, exponential, logarithm, multiplied, plus, root } from "../../values/pairs.ts";
import { isData, type Value } from "../../values/value.ts";
import { asMatrix, asNumeric, type Call, type Overload, overloads } from "../call.ts";
import { atom, secondOrder, several } from "../graphs.ts";

const numeric = (call: Call, k = 0): Numeric => asNumeric(call.value(k), call.inputs[k].place);
const stacked = (z: Numeric): Affine => stack(vec(realPart(z)), vec(imaginaryPart(z)));
const matrixOf = (call: Call, value: Value): Affine => asMatrix(value, call.place);

/** The real function on other first inputs. */
const again = (call: Call, ...inputs: Value[]): Value => call.use(call.name, ...call.with(...inputs).values);

function abs(call: Call): Affine {
  const z = numeric(call);
  const [re, im] = [realPart(z), imaginaryPart(z)];
  const entry = (part: Affine, k: number): Affine => picked(part, 1, 1, () => k);
  return atom(call, [re, im], {
    curvature: 1,
    nonnegative: true,
    shape: z,
    value: (a, b) => combine(a, b, Math.hypot),
    cones: (t) => several(sizeOf(z), (k) => secondOrder(entry(t, k), stack(entry(re, k), entry(im, k)))),
  });
}

function norm(call: Call): Value {
  const z = numeric(call);
  const isEuclidean = !call.has(1) || (call.word(1) === undefined && call.number(1) === 2);
  if (call.word(1) === "fro" || (isEuclidean && isVector(z))) return call.use("norm", stacked(z));
  return again(call, isEuclidean ? embedded(z) : abs(call));
}

const squaredModulus = (call: Call): Affine =>
  [realPart, imaginaryPart]
    .map((part) => matrixOf(call, call.use("square", part(numeric(call)))))
    .reduce((a, b) => add(a, b));

/** A function of the sums of squares along the dimension that input k names. */
function squaredModuli(call: Call, k: number, name: string, ...others: Value[]): Value {
  const z = numeric(call);
  if (call.word(k) === "all") return call.use(name, stacked(z), ...others);
  const down = call.with(realPart(z)).down(k);
  return call.use(name, join([realPart(z), imaginaryPart(z)], !down), ...others, scalar(down ? 1 : 2));
}

/** The embedding has each eigenvalue and each singular value twice. */
function ofEmbedding(share: number): Overload {
  return (call) => {
    const z = cleaned(numeric(call));
    return z.kind === "real" ? again(call, z) : scale(matrixOf(call, again(call, embedded(z))), share);
  };
}

function product(times: (a: Affine, b: Affine) => Affine, first: (z: Numeric) => Numeric = (z) => z) {
  return (call: Call, shaped: (z: Numeric) => Numeric = (z) => z): Numeric => {
    const [a, b] = [0, 1].map((k) => shaped(numeric(call, k)));
    if (!isData(a) && !isData(b))
      throw call.fault(1, "must be data, or the other input must: this is a product of unknowns.");
    return productOf(first(a), b, times);
  };
}

const asColumn = (z: Numeric): Numeric => (isVector(z) ? byParts(z, vec) : z);

/** x'Qx for a Hermitian Q. */
function quadForm(call: Call): Value {
  const q = numeric(call, 1);
  const hermitian = byParts(sumOf(q, adjoint(q)), (part) => scale(part, 0.5));
  return call.use("quad_form", stacked(numeric(call)), sizeOf(q) === 1 ? realPart(q) : embedded(hermitian));
}

/** With one input it is Hermitian, and that input is its first row. */
function toeplitz(call: Call): Value | undefined {
  if (call.has(1)) return undefined;
  const z = numeric(call);
  const first = byParts(z, (part) => picked(part, 1, 1, () => 0));
  const rest = byParts(conjugate(z), (part) => picked(part, sizeOf(z) - 1, 1, (i) => i + 1));
  return call.use("toeplitz", call.use("vertcat", first, rest), z);
}

const onData =
  (f: (z: Pair) => Pair): Overload =>
  (call) =>
    mapPairs(call.numbers(), f);
const onParts = (call: Call): Value => byParts(call.numbers(), (part) => matrixOf(call, again(call, part)));
const I: Pair = [0, 1];
const waves = (z: Pair, sign: number): Pair =>
  plus(exponential(multiplied(I, z)), exponential(multiplied([0, -1], z)), sign);

export const ON_COMPLEX = overloads({
  abs,
  norm,
  norms: (call) => again(call, abs(call)),
  pow_abs: (call) => again(call, abs(call)),
  huber: (call) => again(call, abs(call)),
  square: (call) => (call.name === "square_abs" ? squaredModulus(call) : undefined),
  sum_square: (call) => (call.name === "sum_square_abs" ? squaredModuli(call, 1, "sum_square") : undefined),
  quad_form: quadForm,
  quad_over_lin: (call) => squaredModuli(call, 2, "quad_over_lin", call.value(1)),
  matrix_frac: (call) => again(call, stacked(numeric(call)), embedded(numeric(call, 1))),
  sigma_max: ofEmbedding(1),
  lambda_max: ofEmbedding(1),
  lambda_min: ofEmbedding(1),
  det_rootn: ofEmbedding(1),
  norm_nuc: ofEmbedding(0.5),
  trace_inv: ofEmbedding(0.5),
  log_det: ofEmbedding(0.5),
  lambda_sum_largest: (call) =>
    scale(matrixOf(call, again(call, embedded(numeric(call)), scalar(2 * call.whole(1)))), 0.5),
  kron: (call) => product(kron)(call),
  dot: (call) => call.use("sum", product(timesEach, conjugate)(call, asColumn), scalar(1)),
  toeplitz,
  exp: onData(exponential),
  log: onData(logarithm),
  log10: onData((z) => divided(logarithm(z), [Math.LN10, 0])),
  sqrt: onData(root),
  sin: onData((z) => divided(waves(z, -1), [0, 2])),
  cos: onData((z) => divided(waves(z, 1), [2, 0])),
  sign: onData((z) => divided(z, [Math.hypot(...z) || 1, 0])),
  round: onParts,
  floor: onParts,
  ceil: onParts,
  fix: onParts,
  max: (call) => extremeByModulus(call),
  min: (call) => extremeByModulus(call),
});

/** Complex data are compared by their absolute values. */
function extremeByModulus(call: Call): Value[] | undefined {
  const z = numeric(call);
  if (!isData(z) || call.inputs.length === 2) return undefined;
  const [, found] = call.context.use(call.name, call.place, call.with(abs(call)).values, 2);
  const at = matrixOf(call, found);
  const down = call.with(realPart(z)).down(2);
  const position = (k: number): number =>
    down ? at.factor[k] - 1 + z.rows * k : k + z.rows * (at.factor[k] - 1);
  return [byParts(z, (part) => picked(part, at.rows, at.columns, (i, j) => position(i + j))), at];
}
