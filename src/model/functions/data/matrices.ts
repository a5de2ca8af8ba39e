// Linear algebra on real and complex data.

import { isHermitian } from "../../meaning/hermitian.ts";
import { type Affine, isFiniteData } from "../../values/affine.ts";
import { diagonalMatrix, identity, scale, transpose } from "../../values/arithmetic.ts";
import { joined } from "../../values/arrays.ts";
import {
  adjoint,
  block,
  byParts,
  embedded,
  fromPairs,
  imaginaryPart,
  mapPairs,
  type Numeric,
  type Pair,
  pairsOf,
  realPart,
  sumOf,
  throughEmbedding,
  unembedded,
} from "../../values/complex.ts";
import {
  asReal,
  generalEigenpairs,
  hermitianEigenpairs,
  largestEntry,
  productOfAll,
  singularFactors,
} from "../../values/decompositions.ts";
import {
  checkSquare,
  cholesky,
  eigenvalues,
  exponential,
  inverse,
  singularValues,
} from "../../values/dense.ts";
import { column, moved, picked, scalar, zeros } from "../../values/entries.ts";
import { determinant, fromColumns, leastSquares, reflect, triangularise } from "../../values/equations.ts";
import { multiplied, root } from "../../values/pairs.ts";
import { schurForm, triangularLyapunov } from "../../values/schur.ts";
import { columnsOf } from "../../values/singular.ts";
import type { Value } from "../../values/value.ts";
import type { Call, Row } from "../call.ts";

function finite(call: Call, k = 0): Numeric {
  const z = call.numbers(k);
  if (isFiniteData(realPart(z)) && isFiniteData(imaginaryPart(z))) return z;
  throw call.fault(k, "has Inf or NaN among its entries.");
}

function square(call: Call, k = 0, z = finite(call, k)): Numeric {
  checkSquare(z, call.name);
  return z;
}

const inverseOf = (z: Numeric): Numeric => throughEmbedding(z, inverse);
const diagonalFrom = (z: Numeric): Numeric => byParts(z, diagonalMatrix);
const columnsFrom = (z: Numeric, first: number, count: number): Numeric =>
  byParts(z, (part) => block(part, 0, first, z.rows, count));

function det(call: Call): Numeric {
  const z = square(call, 0, call.numbers());
  if (z.kind === "real") return scalar(determinant(z));
  return fromPairs(1, 1, [pairsOf(generalEigenpairs(finite(call), false).values).reduce(multiplied)]);
}

/** With the real and imaginary parts of each entry side by side, the embedding of a triangular matrix is triangular. */
function hermitianFactor(z: Numeric): Numeric | undefined {
  if (z.kind === "real") return cholesky(z);
  const n = z.rows;
  const woven = (k: number): number => 2 * (k % n) + Math.floor(k / n);
  const factor = cholesky(moved(embedded(z), 2 * n, 2 * n, (i, j) => woven(i) + 2 * n * woven(j)));
  return factor && unembedded(picked(factor, 2 * n, 2 * n, (i, j) => woven(i) + 2 * n * woven(j)));
}

function chol(call: Call): Value[] {
  const z = square(call);
  if (!isHermitian(z)) throw call.fault(0, "must be symmetric.");
  const leading = (order: number): Numeric | undefined =>
    hermitianFactor(byParts(z, (part) => block(part, 0, 0, order, order)));
  const turned = (factor: Numeric): Numeric => (call.word(1) === "lower" ? adjoint(factor) : factor);
  const whole = leading(z.rows);
  if (whole) return [turned(whole), scalar(0)];
  if (call.outputs < 2) throw call.fault(0, "must be positive definite.");
  let [holds, fails] = [0, z.rows];
  while (fails - holds > 1) {
    const middle = (holds + fails) >> 1;
    [holds, fails] = leading(middle) ? [middle, fails] : [holds, middle];
  }
  return [turned(leading(holds) ?? zeros(0, 0)), scalar(fails)];
}

function eigenpairs(z: Numeric, wantsVectors: boolean): { values: Numeric; vectors?: Numeric } {
  if (!isHermitian(z)) return generalEigenpairs(z, wantsVectors);
  if (!wantsVectors)
    return { values: column(eigenvalues(asReal(z)).filter((_, k) => z.kind === "real" || k % 2 === 0)) };
  const { values, vectors } = hermitianEigenpairs(z);
  return { values: column(values), vectors };
}

/** Where B = R'R, the pencil (A, B) has the eigenvalues of R⁻ᵀAR⁻¹. */
function eig(call: Call): Value[] {
  const a = square(call);
  const b = call.has(1) ? square(call, 1) : undefined;
  const factor = b && isHermitian(a) && isHermitian(b) && hermitianFactor(b);
  const back = factor ? inverseOf(factor) : undefined;
  const reduced = back ? productOfAll(adjoint(back), a, back) : b ? productOfAll(inverseOf(b), a) : a;
  const { values, vectors } = eigenpairs(reduced, call.outputs > 1);
  return vectors ? [back ? productOfAll(back, vectors) : vectors, diagonalFrom(values)] : [values];
}

function sqrtm(call: Call): Numeric {
  const z = square(call);
  const { values, vectors = z } = eigenpairs(z, true);
  const noise = z.rows * Number.EPSILON * largestEntry(values);
  const roots = diagonalFrom(
    mapPairs(values, (value): Pair => (Math.hypot(...value) <= noise ? [0, 0] : root(value))),
  );
  if (isHermitian(z)) return productOfAll(vectors, roots, adjoint(vectors));
  const found = productOfAll(vectors, roots, inverseOf(vectors));
  if (largestEntry(sumOf(productOfAll(found, found), z, -1)) > 1e-8 * largestEntry(z))
    throw call.fault(0, "lacks a full set of eigenvectors, and its root is not supported.");
  return z.kind === "real" && largestEntry(imaginaryPart(found)) <= 1e-10 * largestEntry(found)
    ? realPart(found)
    : found;
}

const singular = (z: Numeric): number[] =>
  singularValues(asReal(z)).filter((_, k) => z.kind === "real" || k % 2 === 0);

function rankAmong(values: readonly number[], call: Call): number {
  const tolerance = call.number(1, Math.max(...call.dims()) * Number.EPSILON * values[0]);
  return values.filter((value) => value > tolerance).length;
}

function svd(call: Call): Value[] {
  const z = finite(call);
  if (call.outputs <= 1) return [column(singular(z))];
  const { u, values, v } = singularFactors(z, call.has(1) && (call.word(1) === "econ" || z.rows > z.columns));
  return [u, moved(column(values), u.columns, v.columns, (i) => i * (u.columns + 1)), v];
}

function subspace(call: Call, isNull: boolean): Numeric {
  const z = finite(call);
  const { u, values, v } = singularFactors(z, !isNull || z.rows >= z.columns);
  const rank = rankAmong(values, call);
  return isNull ? columnsFrom(v, rank, v.columns - rank) : columnsFrom(u, 0, rank);
}

function pinv(call: Call): Numeric {
  const z = finite(call);
  const tolerance = call.has(1) ? call.number(1) / singular(z)[0] : undefined;
  const inverted = (a: Affine): Affine =>
    a.rows > a.columns ? transpose(inverted(transpose(a))) : leastSquares(a, identity(a.rows), tolerance);
  return throughEmbedding(z, inverted);
}

function qr(call: Call): Value[] {
  const a = call.with(finite(call)).matrix();
  const columns = columnsOf(a);
  const reflections = triangularise(columns, a.rows);
  const rows = call.has(1) ? Math.min(a.rows, a.columns) : a.rows;
  const r = fromColumns(rows, columns);
  if (call.outputs <= 1) return [r];
  const q = columnsOf(block(identity(a.rows), 0, 0, a.rows, rows));
  reflect(reflections.toReversed(), q);
  return [fromColumns(a.rows, q), r];
}

function cond(call: Call): Affine {
  const values = singular(finite(call));
  return scalar(values.length === 0 ? 0 : values[0] / values[values.length - 1] || Infinity);
}

/** The X with AX + XA' + Q = 0. */
function lyapunov(call: Call, a: Numeric, q: Numeric): Numeric {
  if (q.rows !== a.rows) throw call.fault(1, `must be ${a.rows}×${a.rows}.`);
  const { t, z } = schurForm(a);
  const unitary = z.value;
  const y = triangularLyapunov(
    t,
    productOfAll(adjoint(unitary), q, unitary),
    a.rows * Number.EPSILON * largestEntry(a),
  );
  if (!y) throw call.fault(0, "has eigenvalues that leave the equation without a unique solution.");
  const found = productOfAll(unitary, y, adjoint(unitary));
  const x = isHermitian(q) ? byParts(sumOf(found, adjoint(found)), (part) => scale(part, 0.5)) : found;
  return a.kind === "real" && q.kind === "real" ? realPart(x) : x;
}

/** The Cayley transform makes AXA' − X + Q = 0 a continuous equation. */
function dlyap(call: Call): Numeric {
  const [a, q] = [square(call), square(call, 1)];
  if (q.rows !== a.rows) throw call.fault(1, `must be ${a.rows}×${a.rows}.`);
  const back = inverseOf(sumOf(a, identity(a.rows)));
  return lyapunov(
    call,
    productOfAll(back, sumOf(a, identity(a.rows), -1)),
    productOfAll(scalar(2), back, q, adjoint(back)),
  );
}

function krylov(call: Call, a: Numeric, b: Numeric): Numeric {
  if (b.rows !== a.rows) throw call.fault(1, `does not fit a system of order ${a.rows}.`);
  const blocks = [b];
  while (blocks.length < a.rows) blocks.push(productOfAll(a, blocks[blocks.length - 1]));
  return joined(blocks, 1) as Numeric;
}

export const MATRICES: readonly Row[] = [
  {
    usage: "inv(A)",
    help: "The inverse.",
    wayOut:
      "Use a Schur complement: for X ≻ 0, Y ⪰ B'*inv(X)*B is [Y B'; B X] ⪰ 0. " +
      "There are also matrix_frac, trace_inv and inv_pos.",
    apply: (call) => inverseOf(call.numbers()),
  },
  { usage: "pinv(A, tolerance?)", help: "The pseudoinverse.", apply: pinv },
  {
    usage: "det(A)",
    help: "The determinant.",
    wayOut: "To maximise a determinant, maximise log_det(X) or det_rootn(X).",
    apply: det,
  },
  {
    usage: "eig(A, B?)",
    help: "The eigenvalues, ascending if A is symmetric. Also [V, D] = eig(A).",
    wayOut: "Use lambda_max or lambda_min, or X ⪰ 0 for all eigenvalues at once.",
    apply: eig,
  },
  {
    usage: "svd(A, 'econ'?)",
    help: "The singular values, descending. Also [U, S, V] = svd(A).",
    wayOut: "Use norm(X) for the largest, and norm_nuc(X) for their sum.",
    apply: svd,
  },
  {
    usage: "rank(A, tolerance?)",
    help: "The rank.",
    wayOut: "Rank is not convex. Its usual stand-in is norm_nuc(X), or trace(X) where X ⪰ 0.",
    apply: (call) => scalar(rankAmong(singular(finite(call)), call)),
  },
  {
    usage: "null(A, tolerance?)",
    help: "An orthonormal basis of the null space.",
    apply: (call) => subspace(call, true),
  },
  {
    usage: "orth(A, tolerance?)",
    help: "An orthonormal basis of the range.",
    apply: (call) => subspace(call, false),
  },
  { usage: "cond(A)", help: "The largest singular value over the smallest.", apply: cond },
  { usage: "qr(A, 0?)", help: "[Q, R] = qr(A) has an orthogonal Q and a triangular R.", apply: qr },
  {
    usage: "chol(A, 'lower'?)",
    help: "The upper triangular R with R'*R = A. [R, p] has p > 0 if there is none.",
    apply: chol,
  },
  { usage: "sqrtm(A)", help: "The square root of a matrix.", apply: sqrtm },
  {
    usage: "expm(A)",
    help: "The matrix exponential.",
    apply: (call) => throughEmbedding(square(call), exponential),
  },
  {
    usage: "lyap(A, Q)",
    help: "The X with A*X + X*A' + Q = 0.",
    apply: (call) => lyapunov(call, square(call), square(call, 1)),
  },
  { usage: "dlyap(A, Q)", help: "The X with A*X*A' − X + Q = 0.", apply: dlyap },
  {
    usage: "ctrb(A, B)",
    help: "The controllability matrix [B, A*B, …].",
    apply: (call) => krylov(call, square(call), call.numbers(1)),
  },
  {
    usage: "obsv(A, C)",
    help: "The observability matrix [C; C*A; …].",
    apply: (call) => adjoint(krylov(call, adjoint(square(call)), adjoint(call.numbers(1)))),
  },
];
