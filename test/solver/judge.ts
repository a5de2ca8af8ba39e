// Checks a result against its model with plain loops, trusting nothing that the solver says about it.

import { expect } from "vitest";
import { accurateSum } from "../../src/linalg/sums.ts";
import { combine, inner, negativity, squares } from "./planted.ts";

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
