// Convex and concave functions of numbers and vectors.

import { Fault } from "../errors.ts";
import { type Affine, isConstant, isScalar, sizeOf } from "../values/affine.ts";
import {
  add,
  alike,
  combine,
  diagonalOf,
  join,
  scale,
  subtract,
  times,
  total,
  transpose,
  vec,
} from "../values/arithmetic.ts";
import { picked, scalar, toDense } from "../values/entries.ts";
import { isExactRoot, noteRounding } from "../values/rounding.ts";
import { quadraticValue, semidefiniteFactor } from "../values/semidefinite.ts";
import type { Call, Row } from "./call.ts";
import {
  atLeast,
  atom,
  belowGeometricMean,
  entrywise,
  hyperbolicCones,
  notNegative,
  rotated,
  several,
} from "./graphs.ts";

const [ZERO, ONE] = [scalar(0), scalar(1)];
export const BY_SIZE = { curvature: 1, grows: "with size", nonnegative: true } as const;

export const sumOfSquares = ({ factor }: Affine): number =>
  factor.reduce((sum, value) => sum + value * value, 0);

export function abs(call: Call, x: Affine): Affine {
  return entrywise(call, x, Math.abs, {
    ...BY_SIZE,
    cones: (t) => [atLeast(t, x), atLeast(t, scale(x, -1))],
  });
}

export function square(call: Call, x: Affine): Affine {
  const cones = (t: Affine) => [hyperbolicCones(t, ONE, x)];
  return entrywise(call, x, (value) => value * value, { ...BY_SIZE, cones });
}

export function squareRoot(call: Call, x: Affine): Affine {
  const cones = (t: Affine) => [hyperbolicCones(x, ONE, t)];
  return entrywise(call, x, (value) => Math.sqrt(Math.max(value, 0)), {
    curvature: -1,
    grows: "always",
    domain: [notNegative(x)],
    cones,
  });
}

function inversePositive(call: Call): Affine {
  const x = call.matrix();
  const cones = (t: Affine) => [hyperbolicCones(t, x, ONE)];
  const f = (value: number): number => (value > 0 ? 1 / value : Infinity);
  return entrywise(call, x, f, {
    curvature: 1,
    grows: "never",
    nonnegative: true,
    domain: [notNegative(x)],
    cones,
  });
}

/** The larger (1) or the smaller (−1) of each pair of entries. */
export function extremeOfTwo(call: Call, first: Affine, second: Affine, curvature: 1 | -1): Affine {
  const pair = alike(first, second);
  return atom(call, pair, {
    curvature,
    grows: "always",
    nonnegative: curvature > 0 && pair.some((x) => isConstant(x) && x.factor.every((value) => value > 0)),
    shape: pair[0],
    value: (a, b) => combine(a, b, curvature > 0 ? Math.max : Math.min),
    cones: (t) => pair.map((x) => (curvature > 0 ? atLeast(t, x) : atLeast(x, t))),
  });
}

/** The columns of `x`, or its rows, each as a column. */
function slices(x: Affine, down: boolean): Affine[] {
  return several(down ? x.columns : x.rows, (k) =>
    down ? picked(x, x.rows, 1, (i) => i + x.rows * k) : picked(x, x.columns, 1, (j) => k + x.rows * j),
  );
}

/** Applies `f` to each column, or each row, along the dimension that input k names. */
export function reduced(call: Call, k: number, f: (x: Affine) => Affine): Affine {
  if (call.word(k) === "all") return f(vec(call.matrix()));
  return join(slices(call.matrix(), call.down(k)).map(f), call.down(k));
}

export function extreme(call: Call, x: Affine, curvature: 1 | -1): Affine {
  if (sizeOf(x) <= 1) return x;
  return atom(call, [x], {
    curvature,
    grows: "always",
    nonnegative: curvature > 0 && !isConstant(x) && call.context.program.isNonnegative(x),
    value: (a) =>
      scalar(toDense(a).reduce((most, value) => (curvature * value > curvature * most ? value : most))),
    cones: (t) => [curvature > 0 ? atLeast(t, x) : atLeast(x, t)],
  });
}

function maxOrMin(call: Call, curvature: 1 | -1): Affine {
  if (call.inputs.length === 2) return extremeOfTwo(call, call.matrix(0), call.matrix(1), curvature);
  if (call.has(2) && sizeOf(call.matrix(1)) > 0) {
    throw new Fault(`${call.name} compares two inputs. For more, write ${call.name}([a b c]).`);
  }
  return reduced(call, 2, (x) => extreme(call, x, curvature));
}

const pos = (call: Call): Affine => extremeOfTwo(call, call.matrix(), ZERO, 1);

/**
 * ‖x‖² ≤ t·1 is badly scaled where x is large, and ‖x‖² ≤ (t/s)·s is best with s near ‖x‖. At the optimum that
 * is anything from 0 to about the length of x's constant part, c, so s is the power of 2 near c^(2/3).
 */
function unitOfSquares({ unknown, factor }: Affine): number {
  const squares = factor.reduce((sum, value, k) => sum + (unknown[k] === 0 ? value * value : 0), 1);
  return 2 ** Math.min(Math.floor(Math.log2(squares) / 3), 100);
}

/** ‖image‖², where `image` is x or a linear map of it, and `value` gives that from x. */
function sumSquare(call: Call, x: Affine, image = x, value = sumOfSquares): Affine {
  const unit = unitOfSquares(image);
  return atom(call, [x], {
    ...BY_SIZE,
    unit,
    value: (a) => scalar(value(a)),
    cones: (t) => [rotated(scale(t, 1 / unit), scalar(unit), image)],
  });
}

/** x'Qx = ±‖Rx‖², where R'R = ±Q. */
function quadForm(call: Call): Affine {
  const [x, given] = [call.vector(), call.square(1)];
  if (given.rows !== x.rows && !isScalar(given)) throw call.fault(1, `must be ${x.rows}×${x.rows}.`);
  if (isConstant(x)) return times(times(transpose(x), given), x);
  const q = scale(add(call.data(1), transpose(given)), 0.5);
  const sign = total(diagonalOf(q)).factor[0] < 0 ? -1 : 1;
  const positive = scale(q, sign);
  const { factor, isRepaired } = semidefiniteFactor(positive) ?? {};
  if (!factor)
    throw call.fault(1, "has eigenvalues of both signs, so the form is neither convex nor concave.");
  if (isRepaired) call.context.warn(REPAIRED, call.place);
  const isExact = (value: number, k: number): boolean =>
    given.entry[k] % (q.rows + 1) === 0 && isExactRoot(factor.factor[k], sign * value);
  if (!given.factor.every(isExact)) noteRounding();
  if (factor.factor.length === 0) return ZERO;
  const image = times(factor, x);
  // Only in Rx do the rules of composition show whether a convex x may stand here.
  const isAffine = !x.unknown.some((unknown) => call.context.program.atomWith(unknown));
  if (isRepaired || isScalar(q) || !isAffine) return scale(sumSquare(call, image), sign);
  const value = (a: Affine): number => Math.max(quadraticValue(positive, toDense(a)), 0);
  return scale(sumSquare(call, x, image, value), sign);
}

const REPAIRED =
  "This matrix is indefinite, but only by the rounding of its printed digits. It is taken as semidefinite.";

function quadOverLin(call: Call): Affine {
  const [down, y] = [call.down(2), call.matrix(1)];
  const parts = slices(call.matrix(), down);
  if (!isScalar(y) && sizeOf(y) !== parts.length)
    throw call.fault(1, `must be one number${parts.length > 1 ? `, or ${parts.length}` : ""}.`);
  return join(
    parts.map((x, k) =>
      squaresOver(
        call,
        x,
        picked(y, 1, 1, () => k % sizeOf(y)),
      ),
    ),
    down,
  );
}

function squaresOver(call: Call, x: Affine, y: Affine): Affine {
  return atom(call, [x, y], {
    curvature: 1,
    nonnegative: true,
    value: (a, b) => scalar(a.factor.length === 0 ? 0 : sumOfSquares(a) / Math.max(toDense(b)[0], 0)),
    domain: [notNegative(y)],
    cones: (t) => [rotated(t, y, x)],
  });
}

/** The least u² + 2M|x − u| over u. */
function huber(call: Call): Affine {
  const [x, m] = [call.matrix(), call.number(1, 1)];
  if (!(m > 0)) throw call.fault(1, "must be positive.");
  const f = (value: number): number => (Math.abs(value) <= m ? value * value : m * (2 * Math.abs(value) - m));
  return entrywise(call, x, f, {
    ...BY_SIZE,
    cones(t, fresh) {
      const [u, v] = [fresh(x.rows, x.columns), fresh(x.rows, x.columns)];
      const squares = hyperbolicCones(subtract(t, scale(v, 2 * m)), ONE, u);
      return [atLeast(v, subtract(x, u)), atLeast(v, subtract(u, x)), squares];
    },
  });
}

export function countInput(call: Call, most: number): number {
  const k = call.whole(1);
  if (k < 1 || k > most) throw call.fault(1, `must be from 1 to ${most}.`);
  return k;
}

export const sumOfLast = (sorted: Float64Array, k: number): Affine =>
  scalar(sorted.slice(-k).reduce((sum, value) => sum + value, 0));

/** The least ks + Σ max(xᵢ − s, 0) over s. */
function sumLargest(call: Call): Affine {
  const x = call.vector();
  const k = countInput(call, x.rows);
  if (k === x.rows) return total(x);
  return atom(call, [x], {
    curvature: 1,
    grows: "always",
    value: (a) => sumOfLast(toDense(a).sort(), k),
    cones(t, fresh) {
      const [s, u] = [fresh(1), fresh(x.rows)];
      return [atLeast(u, ZERO), atLeast(add(u, s), x), atLeast(t, add(scale(s, k), total(u)))];
    },
  });
}

export function geometricMean(values: Float64Array): Affine {
  return scalar(
    Math.exp(values.reduce((sum, value) => sum + Math.log(Math.max(value, 0)), 0) / values.length),
  );
}

function geoMean(call: Call): Affine {
  const x = call.vector();
  const value = (a: Affine) => geometricMean(toDense(a));
  return atom(call, [x], {
    curvature: -1,
    grows: "always",
    value,
    domain: [notNegative(x)],
    cones: (t, fresh) => belowGeometricMean(t, x, fresh),
  });
}

export const CONVEX: readonly Row[] = [
  {
    usage: "abs(X)",
    entrywise: true,
    help: "The absolute value, by entry.",
    apply: (call) => abs(call, call.matrix()),
  },
  {
    usage: "max(X, Y?, dim?)",
    entrywise: true,
    help: "The largest entry of a vector or of each column, or the larger of X and Y by entry.",
    apply: (call) => maxOrMin(call, 1),
  },
  { usage: "pos(X)", entrywise: true, help: "max(X, 0).", apply: pos },
  {
    usage: "square(X)",
    entrywise: true,
    help: "The square, by entry, like X.^2.",
    apply: (call) => square(call, call.matrix()),
  },
  {
    usage: "square_pos(X)",
    entrywise: true,
    help: "The square of max(X, 0).",
    apply: (call) => square(call, pos(call)),
  },
  {
    usage: "sum_square(X, dim?)",
    help: "The sum of the squares of a vector, or of each column.",
    apply: (call) => reduced(call, 1, (x) => sumSquare(call, x)),
  },
  { usage: "quad_form(x, Q)", help: "x'*Q*x, for semidefinite data Q. Concave if Q ⪯ 0.", apply: quadForm },
  {
    usage: "quad_over_lin(x, y, dim?)",
    help: "x'*x/y, where y > 0, of a vector or of each column.",
    apply: quadOverLin,
  },
  { usage: "inv_pos(X)", entrywise: true, help: "1./X, where X > 0.", apply: inversePositive },
  {
    usage: "huber(X, M?)",
    entrywise: true,
    help: "x² up to a size of M, which is 1 unless given, and linear beyond.",
    apply: huber,
  },
  {
    usage: "norm_largest(x, k)",
    help: "The sum of the k largest absolute values.",
    apply: (call) => sumLargest(call.with(call.use("abs", call.value()))),
  },
  { usage: "sum_largest(x, k)", help: "The sum of the k largest entries.", apply: sumLargest },
];

export const CONCAVE: readonly Row[] = [
  {
    usage: "min(X, Y?, dim?)",
    entrywise: true,
    help: "The smallest entry of a vector or of each column, or the smaller of X and Y by entry.",
    apply: (call) => maxOrMin(call, -1),
  },
  {
    usage: "sqrt(X)",
    entrywise: true,
    help: "The square root, by entry.",
    apply: (call) => squareRoot(call, call.matrix()),
  },
  {
    usage: "sum_smallest(x, k)",
    help: "The sum of the k smallest entries.",
    apply: (call) => scale(sumLargest(call.with(scale(call.matrix(), -1))), -1),
  },
  { usage: "geo_mean(x)", help: "The geometric mean, where x ≥ 0.", apply: geoMean },
];
