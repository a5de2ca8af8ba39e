// SDPA problems with a known optimum or ray, in a basis that makes them ill-conditioned. All their numbers are sums of
// a few powers of two, so nothing is rounded, and the truth is exactly the planted one.
import { seededRandom } from "../../src/linalg/random.ts";
import { combine, inner } from "./planted.ts";

export const STATUSES = ["optimal", "primal-infeasible", "dual-infeasible"];

const N = 4;
const HADAMARD = [1, 1, 1, 1, 1, -1, 1, -1, 1, 1, -1, -1, 1, -1, -1, 1];
const square = (entry) => new Float64Array(N * N).map((_, e) => entry(e % N, Math.floor(e / N)));
const product = (a, b) =>
  square((i, j) => [0, 1, 2, 3].reduce((sum, k) => sum + a[k * N + i] * b[j * N + k], 0));
const diagonal = (entries) => [square((i, j) => (i === j ? entries[i] : 0))];

export function rotatedProblem(seed, status) {
  const random = seededRandom(seed);
  const below = (n) => Math.floor(n * random());
  const symmetric = () => {
    const entries = square(() => below(7) - 3);
    return [square((i, j) => entries[Math.min(i, j) * N + Math.max(i, j)])];
  };
  const rank = 1 + below(N - 1);
  const X = diagonal([0, 1, 2, 3].map((i) => (i < rank ? 1 + (i && below(3)) : 0)));
  const S = diagonal([0, 1, 2, 3].map((i) => (i < rank ? 0 : 1 + below(3))));
  const A = Array.from({ length: 2 + below(3) }, symmetric);
  // A definite matrix gives y an interior, and is the ray where no X is to be feasible.
  if (status !== "dual-infeasible") A[0] = diagonal([1, 2, 1, 2]);
  const y = A.map(() => below(5) - 2);
  const C = combine([1, ...y], [S, ...A]);
  if (status === "dual-infeasible")
    for (const [k, matrix] of [C, ...A].entries()) matrix[0][0] -= inner(matrix, X) + Number(k === 0);
  const b = A.map((matrix) => inner(matrix, status === "dual-infeasible" ? diagonal([1, 1, 1, 1]) : X));
  if (status === "primal-infeasible") b[0] = -1;
  const optimum = b.reduce((sum, cost, i) => sum + cost * y[i], 0);

  // The rows are graded by up to 2⁻⁴⁰.
  const depth = 8 + below(13);
  const thin = below(N);
  const scales = [0, 1, 2, 3].map((i) => 2 ** -(i === thin ? depth : below(depth) * below(2)));
  const T = square((i, j) => HADAMARD[j * N + i] * scales[j]);
  const transposed = square((i, j) => T[i * N + j]);
  const matrices = [C, ...A].map(([matrix]) => [product(product(T, matrix), transposed)]);
  return { model: { sizes: [N], b, matrices }, optimum };
}

/** What is wrong with a result. Undefined if nothing is, as for one that falls short and says so. */
export function faultOf(result, status, optimum) {
  const allowed = 1e-4 * (1 + Math.abs(optimum));
  if (status === "optimal" && result.provenBound !== null && result.provenBound > optimum)
    return `the false bound ${result.provenBound}`;
  if (!STATUSES.includes(result.status)) return undefined;
  if (result.status !== status) return `${result.status}, and not ${status}`;
  const isOff = status === "optimal" && !(Math.abs(result.objective - optimum) <= allowed);
  return isOff ? `the objective ${result.objective}, and not ${optimum}` : undefined;
}
