// What a violation of a cone is relative to: a size for each row, such that dividing row and column by its root keeps
// the cone. The sizes follow the units of the rows, so a relative violation does not depend on those.
import { coneOf } from "../../cones/registry.ts";
import { largestMagnitude, type Vector } from "../../linalg/vector.ts";
import type { Block } from "../../problem/problem.ts";
import { isMatrix, largestByCone } from "../../problem/shapes.ts";
import { absoluteRowSums, diagonalOf } from "../data.ts";

export interface Leniency {
  /** What each row's size is at least. */
  readonly floor: number;
  /** The terms beside a diagonal entry may raise its size by this factor. */
  readonly spread: number;
}

/** A ray has no floor. A zero on its diagonal leaves no room beside it, and large terms there hide nothing on it. */
export const FOR_A_RAY: Leniency = { floor: 0, spread: 100 };

/** In natural units. */
export const FOR_A_POINT: Leniency = { floor: 1, spread: Infinity };

/** A row with nothing on its diagonal counts as having this share of the rest. */
const LEAST_DIAGONAL = 1e-14;

/** Overwrites the sizes of a vector's terms. */
function ofVector(block: Block, sizes: Vector, { spread }: Leniency): Vector {
  const cone = coneOf(block);
  const { starts } = block;
  if (!starts || cone.storage !== "vector" || !cone.hasReciprocalRows) return largestByCone(block, sizes);
  for (let k = 1; k < starts.length; k++) {
    const from = starts[k - 1];
    let tail = 0;
    for (let i = from + 2; i < starts[k]; i++) tail = Math.max(tail, sizes[i]);
    const least = (other: number): number => LEAST_DIAGONAL * (other > 0 ? (tail * tail) / other : tail);
    const u = Math.max(sizes[from], least(sizes[from + 1]));
    const v = Math.max(sizes[from + 1], least(sizes[from]));
    const [first, second] = [u || v, v || u];
    const mean = Math.sqrt(first) * Math.sqrt(second);
    const raise = Math.min(spread, Math.max(1, tail && tail / mean));
    sizes.fill(raise * mean, from, starts[k]);
    sizes[from] = raise * first;
    sizes[from + 1] = raise * second;
  }
  return sizes;
}

function diagonalTerms({ order, matrix, row, column, value, rankOne }: Block, weights: Vector): Vector {
  const sums = new Float64Array(order);
  for (let e = 0; e < value.length; e++)
    if (row[e] === column[e]) sums[row[e]] += Math.abs(weights[matrix[e]] * value[e]);
  for (const { matrix: k, scale, vector } of rankOne)
    for (let i = 0; i < order; i++) sums[i] += Math.abs(weights[k] * scale) * vector[i] ** 2;
  return sums;
}

/** For Σ weights_k·(matrix k), by the terms of that sum. */
export function slackScales(block: Block, weights: Vector, leniency: Leniency): Vector {
  const { floor, spread } = leniency;
  const sums = absoluteRowSums(block, weights);
  if (!isMatrix(block)) {
    for (let i = 0; i < sums.length; i++) sums[i] += floor;
    return ofVector(block, sums, leniency);
  }
  const diagonal = diagonalTerms(block, weights).map(
    (size, i) => floor + Math.max(size, LEAST_DIAGONAL * sums[i]),
  );
  const atUnitDiagonal = absoluteRowSums(
    block,
    weights,
    diagonal.map((size) => size && size ** -0.5),
  );
  return diagonal.map((size, i) => size * Math.min(spread * block.order, Math.max(1, atUnitDiagonal[i])));
}

/** For a block of X, by its own entries. */
export function multiplierScales(block: Block, X: Vector, leniency: Leniency): Vector {
  const { order } = block;
  if (!isMatrix(block)) {
    const sizes = new Float64Array(order);
    for (let i = 0; i < order; i++) sizes[i] = leniency.floor + Math.abs(X[i]);
    return ofVector(block, sizes, leniency);
  }
  return diagonalOf(block, X).map((entry, i) => {
    const least = LEAST_DIAGONAL * largestMagnitude(X.subarray(i * order, (i + 1) * order));
    return order * (leniency.floor + Math.max(Math.abs(entry), least));
  });
}
