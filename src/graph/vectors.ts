import { seededRandom } from "../linalg/random.ts";
import { addScaled, dot, largestMagnitude, norm } from "../linalg/vector.ts";
import { type BlockFactor, columnsOf } from "../problem/factor.ts";
import type { BlockMatrix } from "../problem/problem.ts";

/** X ≈ Σ c c' + diag(residual), over the columns c. Row v of the columns is vertex v's vector. */
export interface Factor {
  readonly columns: readonly Float64Array[];
  readonly residual: Float64Array;
}

/** An optimal X of rank about √(2m) exists, and the rank seen in practice is far lower. */
const MAX_RANK = 100;
const NEGLIGIBLE = 1e-5;
const POWER_STEPS = 200;

/** Cholesky with diagonal pivoting, which stops at X's numerical rank r after only n·r² operations. */
function factorOf(X: Float64Array | undefined, order: number): Factor {
  const columns: Float64Array[] = [];
  if (!X?.length) return { columns, residual: new Float64Array(order).fill(1) };
  const residual = Float64Array.from({ length: order }, (_, v) => Math.max(0, X[v * order + v]));
  const threshold = NEGLIGIBLE * residual[indexOfLargest(residual)];
  while (columns.length < Math.min(order, MAX_RANK)) {
    const pivot = indexOfLargest(residual);
    if (!(residual[pivot] > threshold)) break;
    const column = X.slice(pivot * order, (pivot + 1) * order);
    for (const earlier of columns) addScaled(column, -earlier[pivot], earlier);
    const scale = 1 / Math.sqrt(residual[pivot]);
    for (let v = 0; v < order; v++) {
      column[v] *= scale;
      residual[v] = Math.max(0, residual[v] - column[v] ** 2);
    }
    columns.push(column);
  }
  return { columns, residual };
}

/** A solution's first block, as vectors: those of its V if it has one, and then X is not read. */
export function vectorsOf(
  solution: { readonly X: BlockMatrix; readonly V?: BlockFactor },
  order: number,
): Factor {
  if (!solution.V) return factorOf(solution.X[0], order);
  return { columns: columnsOf(solution.V[0], order), residual: new Float64Array(order) };
}

/** The diagonal of X. */
export function squaredLengths({ columns, residual }: Factor): Float64Array {
  return residual.map((rest, v) => columns.reduce((sum, column) => sum + column[v] ** 2, rest));
}

/** Each vector's component along a random direction: a sample of the normal law with covariance X. */
export function randomProjection({ columns, residual }: Factor, random: () => number): Float64Array {
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const projection = residual.map((variance) => (variance > NEGLIGIBLE ? Math.sqrt(variance) * normal() : 0));
  for (const column of columns) addScaled(projection, normal(), column);
  return projection;
}

/**
 * The vertices' vectors in the plane of X's two leading eigenvectors, as x₀, y₀, x₁, y₁, …, with the
 * longest vector (before projection) of length 1. Where symmetry leaves a choice of plane, and in
 * the plane's rotation, the picture stays close to `guide`.
 */
export function leadingVectors(X: Float64Array, order: number, guide?: Float32Array): Float32Array {
  return leadingPlane(factorOf(X, order), guide);
}

export function leadingPlane(factor: Factor, guide?: Float32Array): Float32Array {
  const { columns, residual } = factor;
  const order = residual.length;
  const random = seededRandom(1);
  // A little noise lets the iteration leave a guide that happens to miss a leading direction.
  const targets = [0, 1].map((axis) =>
    Float64Array.from({ length: order }, (_, v) => (guide?.[2 * v + axis] ?? 0) + 1e-3 * (random() - 0.5)),
  );
  const wanted = targets.map((target) => times(columns, target));

  // Subspace iteration on the r × r matrix V'V, which has the nonzero eigenvalues of X = VV'.
  const gram = columns.map((column) => times(columns, column));
  let basis = orthonormal(wanted);
  for (let step = 0; step < POWER_STEPS; step++) basis = orthonormal(basis.map((axis) => times(gram, axis)));

  const longest = Math.sqrt(largestMagnitude(squaredLengths(factor)));
  const plane = new Float32Array(2 * order);
  turnedToward(basis, wanted).forEach((direction, axis) => {
    columns.forEach((column, k) => {
      for (let v = 0; v < order; v++) plane[2 * v + axis] += (direction[k] * column[v]) / longest;
    });
  });
  return plane;
}

/** The rotation or reflection of a plane's basis that is nearest to `wanted` (Procrustes). */
function turnedToward(basis: Float64Array[], wanted: Float64Array[]): Float64Array[] {
  const [[a, b], [c, d]] = basis.map((axis) => times(wanted, axis));
  const flip = a * d - b * c < 0 ? -1 : 1;
  const angle = Math.atan2(flip * c - b, a + flip * d);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [first, second] = basis;
  return [
    first.map((value, k) => cos * value + sin * flip * second[k]),
    first.map((value, k) => -sin * value + cos * flip * second[k]),
  ];
}

/** Gram–Schmidt on a pair. The second is zero if it adds no direction. */
function orthonormal(pair: Float64Array[]): Float64Array[] {
  const unit = (vector: Float64Array, floor: number): Float64Array => {
    const length = norm(vector);
    return vector.map((value) => (length > floor ? value / length : 0));
  };
  const first = unit(pair[0], 0);
  const second = unit(pair[1], 0);
  addScaled(second, -dot(first, second), first);
  return [first, unit(second, 1e-10)];
}

function times(rows: readonly Float64Array[], vector: Float64Array): Float64Array {
  return Float64Array.from(rows, (row) => dot(row, vector));
}

function indexOfLargest(values: Float64Array): number {
  let best = 0;
  for (let k = 1; k < values.length; k++) if (values[k] > values[best]) best = k;
  return best;
}
