// Norms, and the convex and concave functions of a matrix's eigenvalues or singular values.

import { largestMagnitude } from "../../linalg/vector.ts";
import { type Cone, LOWER, SYMMETRIC } from "../meaning/program.ts";
import { type Affine, isVector, sizeOf } from "../values/affine.ts";
import {
  add,
  bordered,
  diagonalMatrix,
  diagonalOf,
  identity,
  scale,
  subtract,
  times,
  total,
  transpose,
} from "../values/arithmetic.ts";
import { eigenvalues, inverse, singularValues } from "../values/dense.ts";
import { moved, scalar } from "../values/entries.ts";
import { isSymmetric } from "../values/symmetry.ts";
import type { Call, Row } from "./call.ts";
import {
  abs,
  BY_SIZE,
  countInput,
  extreme,
  geometricMean,
  reduced,
  sumOfLast,
  sumOfSquares,
} from "./convex.ts";
import {
  atLeast,
  atom,
  belowGeometricMean,
  exponentialCones,
  type Fresh,
  powerCones,
  secondOrder,
  semidefinite,
} from "./graphs.ts";

const NORM = { curvature: 1, nonnegative: true } as const;

const trace = (a: Affine): Affine => total(diagonalOf(a));
const timesIdentity = (t: Affine, n: number): Affine => times(t, identity(n));

function euclidean(call: Call, x: Affine): Affine {
  const value = (a: Affine) => scalar(Math.sqrt(sumOfSquares(a)));
  return atom(call, [x], { ...BY_SIZE, value, cones: (t) => [secondOrder(t, x)] });
}

function spectralNorm(call: Call, x: Affine): Affine {
  if (isVector(x)) return euclidean(call, x);
  return atom(call, [x], {
    ...NORM,
    value: (a) => scalar(singularValues(a)[0] ?? 0),
    cones(t) {
      const [left, right] = [timesIdentity(t, x.rows), timesIdentity(t, x.columns)];
      return (isSymmetric(x) ? [subtract(left, x), add(left, x)] : [bordered(left, x, right)]).map(
        semidefinite,
      );
    },
  });
}

/** Of a matrix, the 1-norm is the largest sum down a column, and the Inf-norm the largest along a row. */
function norm(call: Call, given: Affine): Affine {
  const x = given.rows === 1 ? transpose(given) : given;
  const word = call.word(1);
  if (word === "fro") return euclidean(call, x);
  const p = word === undefined ? call.number(1, 2) : word === "inf" && Infinity;
  if (p === 2) return spectralNorm(call, x);
  if (p && p > 1 && p < Infinity && x.columns === 1) return vectorNorm(call, x, p);
  if (p !== 1 && p !== Infinity) {
    const allowed = x.columns === 1 ? "at least 1, or Inf" : "1, 2, Inf or 'fro' for a matrix";
    throw call.fault(1, `must be ${allowed}. The nuclear norm is norm_nuc(X).`);
  }
  if (p === Infinity && x.columns === 1) return largestSize(call, x);
  const sizes = abs(call, p === 1 ? x : transpose(x));
  return extreme(
    call,
    moved(sizes, sizes.columns, 1, (_, j) => j),
    1,
  );
}

/** ‖x‖ₚ ≤ t where |xᵢ|ᵖ ≤ rᵢ·tᵖ⁻¹ and Σ rᵢ ≤ t. */
function vectorNorm(call: Call, x: Affine, p: number): Affine {
  return atom(call, [x], {
    ...BY_SIZE,
    value({ factor }) {
      const largest = largestMagnitude(factor);
      if (largest === Infinity) return scalar(largest);
      return scalar(
        largest * factor.reduce((sum, each) => sum + Math.abs(each / largest) ** p, 0) ** (1 / p),
      );
    },
    cones(t, fresh) {
      const r = fresh(sizeOf(x));
      return [atLeast(t, total(r)), powerCones(r, t, x, 1 / p)];
    },
  });
}

function largestSize(call: Call, x: Affine): Affine {
  const value = (a: Affine) => scalar(largestMagnitude(a.factor));
  return atom(call, [x], { ...BY_SIZE, value, cones: (t) => [atLeast(t, x), atLeast(t, scale(x, -1))] });
}

/** The least (tr U + tr V)/2 with [U X; X' V] ⪰ 0. */
function nuclearNorm(call: Call): Affine {
  const x = call.matrix();
  return atom(call, [x], {
    ...NORM,
    value: (a) => scalar(singularValues(a).reduce((sum, value) => sum + value, 0)),
    cones(t, fresh) {
      const block = bordered(fresh(x.rows, x.rows, SYMMETRIC), x, fresh(x.columns, x.columns, SYMMETRIC));
      return [semidefinite(block), atLeast(t, scale(trace(block), 0.5))];
    },
  });
}

function extremeEigenvalue(call: Call, curvature: 1 | -1): Affine {
  const x = call.symmetric();
  return atom(call, [x], {
    curvature,
    value: (a) => scalar(eigenvalues(a)[curvature > 0 ? a.rows - 1 : 0] ?? 0),
    cones: (t) => [semidefinite(scale(subtract(timesIdentity(t, x.rows), x), curvature))],
  });
}

/** The least ks + tr Z with Z ⪰ 0 and Z + sI ⪰ X. */
function sumOfLargestEigenvalues(call: Call): Affine {
  const x = call.symmetric();
  const k = countInput(call, x.rows);
  if (k === x.rows) return trace(x);
  return atom(call, [x], {
    curvature: 1,
    value: (a) => sumOfLast(eigenvalues(a), k),
    cones(t, fresh) {
      const [s, z] = [fresh(1), fresh(x.rows, x.rows, SYMMETRIC)];
      const above = subtract(add(z, timesIdentity(s, x.rows)), x);
      return [semidefinite(z), semidefinite(above), atLeast(t, add(scale(s, k), trace(z)))];
    },
  });
}

/** tr(B'Y⁻¹B) is the least tr Z with [Y B; B' Z] ⪰ 0. */
function fraction(call: Call, b: Affine, y: Affine): Affine {
  if (b.rows !== y.rows) throw call.fault(1, `must be ${b.rows}×${b.rows}.`);
  return atom(call, [b, y], {
    ...NORM,
    value: (top, bottom) => trace(times(transpose(top), times(inverse(bottom), top))),
    domain: [semidefinite(y)],
    cones(t, fresh) {
      if (b.columns === 1) return [semidefinite(bordered(y, b, t))];
      const z = fresh(b.columns, b.columns, SYMMETRIC);
      return [semidefinite(bordered(y, b, z)), atLeast(t, trace(z))];
    },
  });
}

/** det X is the largest product of the diagonal D of a triangular L with [X L; L' D] ⪰ 0. */
function determinantFactors(x: Affine, fresh: Fresh): [factors: Affine, cone: Cone] {
  const l = fresh(x.rows, x.rows, LOWER);
  const d = diagonalOf(l);
  return [d, semidefinite(bordered(x, l, diagonalMatrix(d)))];
}

function rootOfDeterminant(call: Call): Affine {
  const x = call.symmetric();
  return atom(call, [x], {
    curvature: -1,
    value: (a) => geometricMean(eigenvalues(a)),
    domain: [semidefinite(x)],
    cones(t, fresh) {
      const [d, cone] = determinantFactors(x, fresh);
      return [cone, ...belowGeometricMean(t, d, fresh)];
    },
  });
}

function logOfDeterminant(call: Call): Affine {
  const x = call.symmetric();
  return atom(call, [x], {
    curvature: -1,
    value: (a) => scalar(eigenvalues(a).reduce((sum, value) => sum + Math.log(Math.max(value, 0)), 0)),
    domain: [semidefinite(x)],
    cones(t, fresh) {
      const [d, cone] = determinantFactors(x, fresh);
      const logs = fresh(x.rows);
      return [cone, atLeast(total(logs), t), ...exponentialCones(logs, scalar(1), d)];
    },
  });
}

export const SPECTRAL_CONVEX: readonly Row[] = [
  {
    usage: "norm(X, p?)",
    help: "The p-norm, or the 2-norm. A vector takes any p ≥ 1, and a matrix 1, 2, Inf or 'fro'.",
    apply: (call) => norm(call, call.matrix()),
  },
  {
    usage: "norms(X, p?, dim?)",
    help: "The norm of each column.",
    apply: (call) => reduced(call, 2, (x) => norm(call, x)),
  },
  { usage: "norm_nuc(X)", help: "The nuclear norm: the sum of the singular values.", apply: nuclearNorm },
  {
    usage: "sigma_max(X)",
    help: "The largest singular value.",
    apply: (call) => spectralNorm(call, call.matrix()),
  },
  {
    usage: "lambda_max(X)",
    help: "The largest eigenvalue of a symmetric matrix.",
    apply: (call) => extremeEigenvalue(call, 1),
  },
  {
    usage: "lambda_sum_largest(X, k)",
    help: "The sum of the k largest eigenvalues.",
    apply: sumOfLargestEigenvalues,
  },
  {
    usage: "matrix_frac(x, Y)",
    help: "x'*inv(Y)*x, where Y ≻ 0.",
    apply: (call) => fraction(call, call.vector(), call.symmetric(1)),
  },
  {
    usage: "trace_inv(X)",
    help: "trace(inv(X)), where X ≻ 0.",
    apply: (call) => fraction(call, identity(call.matrix().rows), call.symmetric()),
  },
];

export const SPECTRAL_CONCAVE: readonly Row[] = [
  {
    usage: "lambda_min(X)",
    help: "The smallest eigenvalue of a symmetric matrix.",
    apply: (call) => extremeEigenvalue(call, -1),
  },
  { usage: "det_rootn(X)", help: "det(X)^(1/n), where X ⪰ 0 has order n.", apply: rootOfDeterminant },
  { usage: "log_det(X)", help: "log(det(X)), where X ≻ 0.", apply: logOfDeterminant },
];
