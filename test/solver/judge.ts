// Checks a result against its model with plain loops, trusting nothing that the solver says about it.

import { expect } from "vitest";
import { accurateSum } from "../../src/linalg/sums.ts";
import { eigensystem, identity, matrixOf } from "../linalg/reference.ts";
import { combine, inner, negativity, squares, zeros } from "./planted.ts";

const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
/** A•X − b. An X that is still far out has terms that cancel to many digits, so they are summed in twice the precision. */
const residual = (A, X, b) =>
  accurateSum([-b, ...A.flatMap((a, k) => Array.from(a, (entry, i) => entry * X[k][i]))]);
const size = (matrix) => Math.sqrt(inner(matrix, matrix));

export function dimacsOf({ sizes, b, matrices }, result) {
  const [C, ...A] = matrices;
  const [X, S] = [squares(sizes, result.X), squares(sizes, result.S)];
  const [primal, dual] = [inner(C, X), b.reduce((sum, cost, i) => sum + cost * result.y[i], 0)];
  const [bScale, cScale] = [1 + largest(b), 1 + largest(C.map(largest))];
  const gapScale = 1 + Math.abs(primal) + Math.abs(dual);
  return [
    Math.hypot(...A.map((a, i) => residual(a, X, b[i]))) / bScale,
    negativity(sizes, X) / bScale,
    size(combine([1, ...result.y.map((entry) => -entry), -1], [...matrices, S])) / cScale,
    negativity(sizes, S) / cScale,
    (primal - dual) / gapScale,
    inner(X, S) / gapScale,
  ];
}

export function expectOptimal(model, result) {
  expect(result.status).toBe("optimal");
  expect(largest(dimacsOf(model, result))).toBeLessThan(1e-5);
  expect(Math.abs(result.objective - model.optimum)).toBeLessThan(1e-5 * (1 + Math.abs(model.optimum)));
}

/** b'y = 1 and −A'y ⪰ 0. */
export function expectNoX({ sizes, b, matrices }, { status, y }) {
  const A = matrices.slice(1);
  expect(status).toBe("primal-infeasible");
  expect(b.reduce((sum, cost, i) => sum + cost * y[i], 0)).toBeCloseTo(1, 9);
  const terms = A.reduce((sum, a, i) => sum + Math.abs(y[i]) * size(a), 0);
  expect(negativity(sizes, combine([...y.map((entry) => -entry)], A))).toBeLessThanOrEqual(1e-8 * terms);
}

/** C•X = −1, A(X) = 0 and X ⪰ 0. */
export function expectNoY({ sizes, matrices: [C, ...A] }, result) {
  const X = squares(sizes, result.X);
  expect(result.status).toBe("dual-infeasible");
  expect(inner(C, X)).toBeCloseTo(-1, 9);
  for (const a of A) expect(Math.abs(inner(a, X))).toBeLessThanOrEqual(1e-8 * size(a) * size(X));
  expect(negativity(sizes, X)).toBeLessThan(1e-8 * size(X));
}

/** The planted value, with a point that reaches it or with the caveat that none in doubles does. */
export function expectValue(model, result) {
  if (result.caveat === null) return expectOptimal(model, result);
  expect([result.status, result.caveat]).toEqual(["reduced-accuracy", "out-of-reach"]);
  expect(Math.abs(result.objective - model.optimum)).toBeLessThan(1e-5 * (1 + Math.abs(model.optimum)));
}

/** A step's matrix Z, and its product with every feasible X, or S. That is 0, or −1 in a contradiction. */
function readStep({ sizes, b, matrices: [C, ...A] }, step) {
  if (step.y) {
    const weights = A.map((_, i) => -(new Map(step.y).get(i + 1) ?? 0));
    return [combine(weights, A), weights.reduce((sum, weight, i) => sum + weight * b[i], 0)];
  }
  const Z = zeros(sizes);
  for (const [k, i, j, value] of step.X) {
    const n = Math.abs(sizes[k - 1]);
    Z[k - 1][(i - 1) * n + j - 1] = Z[k - 1][(j - 1) * n + i - 1] = value;
  }
  for (const a of A) expect(Math.abs(inner(a, Z))).toBeLessThanOrEqual(1e-9 * size(a) * size(Z));
  return [Z, inner(C, Z)];
}

/** Z must be semidefinite on the span of the orthonormal basis. Gives a basis of its null space there. */
function nullSpaceWithin(basis, Z, noise) {
  const [r, n] = [basis.length, Math.sqrt(Z.length)];
  const form = (u, v) => Z.reduce((sum, entry, e) => sum + entry * u[e % n] * v[Math.floor(e / n)], 0);
  const { values, vectors } = eigensystem(
    r,
    matrixOf(r, (i, j) => form(basis[Math.min(i, j)], basis[Math.max(i, j)])),
  );
  expect(Math.min(...values)).toBeGreaterThanOrEqual(-noise);
  return [...values.keys()]
    .filter((t) => values[t] <= noise)
    .map((t) => basis[0].map((_, i) => basis.reduce((sum, u, j) => sum + vectors[t * r + j] * u[i], 0)));
}

/** Replays a proof of infeasibility: each step narrows the subspace, and the last is a contradiction on what is left. */
export function expectProof(model, { status, proof }, expected) {
  expect(status).toBe(expected);
  expect(proof?.length).toBeGreaterThan(1);
  let bases = model.sizes
    .map(Math.abs)
    .map((n) => Array.from({ length: n }, (_, i) => identity(n).subarray(i * n, (i + 1) * n)));
  proof.forEach((step, t) => {
    const isLast = t === proof.length - 1;
    const [Z, product] = readStep(model, step);
    const dimension = bases.flat().length;
    expect("y" in step).toBe(status === "primal-infeasible");
    expect(product).toBeCloseTo(isLast ? -1 : 0, 9);
    bases = bases.map((basis, k) => nullSpaceWithin(basis, Z[k], 1e-10 * size(Z)));
    if (!isLast) expect(step.rows).toHaveLength(dimension - bases.flat().length);
  });
}
