// From the moments of a measure to the points where it lies (Henrion and Lasserre, 2005).

import { seededRandom } from "../../../linalg/random.ts";
import { addScaled, dot, type Vector } from "../../../linalg/vector.ts";
import { tabulate } from "../../values/entries.ts";
import { singularTriples } from "../../values/singular.ts";
import { indeterminate, type Monomial, multiplied } from "../algebra/monomial.ts";

/** The mean of a monomial. One that the relaxation leaves out counts as 0, which under a sign symmetry it is. */
export type Moments = (monomial: Monomial) => number;

const MOST_POINTS = 32;

/** Polynomials on the basis that are orthonormal for the measure, by Gram–Schmidt. Those that vanish on it are left out. */
function orthonormal(
  moments: Moments,
  basis: readonly Monomial[],
  tolerance: number,
): [Monomial[], Vector[]] {
  const [kept, polynomials]: [Monomial[], Vector[]] = [[], []];
  for (const monomial of basis) {
    if (kept.length === MOST_POINTS) break;
    const products = Float64Array.from(kept, (each) => moments(multiplied(each, monomial)));
    const along = Float64Array.from(polynomials, (q) => dot(q, products));
    const square = moments(multiplied(monomial, monomial));
    const rest = square - dot(along, along);
    if (!(rest > tolerance * Math.max(square, 1e-2))) continue;
    const next = new Float64Array(kept.push(monomial)).fill(1, -1);
    for (const [k, q] of polynomials.entries()) addScaled(next.subarray(0, q.length), -along[k], q);
    polynomials.push(next.map((each) => each / Math.sqrt(rest)));
  }
  return [kept, polynomials];
}

/**
 * If the measure lies on r points, multiplication by xᵢ is a symmetric matrix of order r in an orthonormal basis.
 * These matrices commute, and on their shared eigenvectors the eigenvalues are the points' coordinates.
 */
export function atomsOf(
  moments: Moments,
  basis: readonly Monomial[],
  x: readonly number[],
  tolerance: number,
): Vector[] {
  const [kept, polynomials] = orthonormal(moments, basis, tolerance);
  const r = kept.length;
  const matrices = x.map((index) => {
    const shifted = kept.map((a) =>
      Float64Array.from(kept, (b) => moments(multiplied(multiplied(a, b), indeterminate(index)))),
    );
    return polynomials.map((p) => {
      const image = Float64Array.from(shifted, (row) => dot(p, row));
      return Float64Array.from(polynomials, (q) => dot(q, image));
    });
  });
  const random = seededRandom(1);
  const mixed = Array.from({ length: r }, () => new Float64Array(r));
  for (const matrix of matrices) {
    const weight = random() - 0.5;
    for (const [i, row] of matrix.entries()) addScaled(mixed[i], weight, row);
  }
  // Once it is shifted to be definite, its singular vectors are its eigenvectors.
  const shift = 1 + Math.sqrt(mixed.reduce((sum, row) => sum + dot(row, row), 0));
  if (!Number.isFinite(shift)) return [];
  return singularTriples(tabulate(r, r, (i, j) => mixed[i][j] + (i === j ? shift : 0))).map(
    ({ value, column }) =>
      Float64Array.from(
        matrices,
        (rows) => rows.reduce((sum, row, i) => sum + column[i] * dot(row, column), 0) / value ** 2,
      ),
  );
}

/** The mean, and then random points with the measure's mean and covariance. They find minimisers that are not isolated. */
export function samplesOf(moments: Moments, x: readonly number[], count: number): Vector[] {
  const coordinates = x.map(indeterminate);
  const mean = Float64Array.from(coordinates, moments);
  const [kept, polynomials] = orthonormal(moments, ["", ...coordinates], 1e-8);
  const axes = polynomials
    .slice(1)
    .map((q) =>
      Float64Array.from(coordinates, (each) =>
        q.reduce((sum, c, k) => sum + c * moments(multiplied(kept[k], each)), 0),
      ),
    );
  const random = seededRandom(2);
  return Array.from({ length: count }, (_, k) => {
    if (k === 0) return mean;
    const point = mean.map((each) => each + (random() - 0.5) / 10);
    for (const axis of axes) addScaled(point, Math.sqrt(12) * (random() - 0.5), axis);
    return point;
  });
}
