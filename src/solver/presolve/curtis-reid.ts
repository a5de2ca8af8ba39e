// Curtis and Reid's scaling: it minimises Σ (log₂|a| + δ_row + δ_column + ρ_matrix)², over ρ and δ in turn.
import { coneOf } from "../../cones/registry.ts";
import type { Vector } from "../../linalg/vector.ts";
import type { Block } from "../../problem/problem.ts";

/** In a robust fit, an entry further than this power of two from 1 counts for less, as a zero that was rounded should. */
const OUTLIER = 2;

/** Whole numbers. */
export interface Exponents {
  /** δ, for each block. */
  readonly rows: Vector[];
  /** ρ, for C and each A_i. */
  readonly matrices: Vector;
}

interface Fit {
  readonly block: Block;
  readonly logs: Vector;
  readonly weights: Vector;
  readonly delta: Vector;
}

function fitMatrices(m: number, fits: readonly Fit[]): Vector {
  const [total, count] = [new Float64Array(m + 1), new Float64Array(m + 1)];
  for (const { block, logs, weights, delta } of fits) {
    const { matrix, row, column } = block;
    for (let e = 0; e < matrix.length; e++) {
      total[matrix[e]] += weights[e] * (logs[e] + delta[row[e]] + delta[column[e]]);
      count[matrix[e]] += weights[e];
    }
  }
  for (let k = 0; k <= m; k++) total[k] = count[k] && -total[k] / count[k];
  return total;
}

/** Replaces a value for each row by the nearest that keep the cones: one for all rows of a cone, or a mean and a tilt. */
function keepToCones(block: Block, values: Vector, weights: Vector, round = (value: number) => value): void {
  const { starts } = block;
  const cone = coneOf(block);
  const tilts = cone.storage === "vector" && cone.hasReciprocalRows;
  for (let k = 1; starts && k < starts.length; k++) {
    const from = starts[k - 1];
    const both = tilts ? weights[from] + weights[from + 1] : 0;
    let [sum, total] = [0, 0];
    for (let i = from + (tilts ? 2 : 0); i < starts[k]; i++)
      [sum, total] = [sum + weights[i] * values[i], total + weights[i]];
    const [u, v] = [values[from], values[from + 1]];
    const joint = both && (4 * weights[from] * weights[from + 1]) / both;
    const mean = round(total + joint && (sum + (both && (joint * (u + v)) / 2)) / (total + joint));
    const tilt = round(both && (weights[from] * (u - mean) - weights[from + 1] * (v - mean)) / both);
    values.fill(mean, from, starts[k]);
    if (tilts) values.set([mean + tilt, mean - tilt], from);
  }
}

function fitRows({ block, logs, weights, delta }: Fit, rho: Vector, reweighs: boolean): void {
  const { order, matrix, row, column } = block;
  const [change, uses] = [new Float64Array(order), new Float64Array(order)];
  for (let e = 0; e < matrix.length; e++) {
    const residual = logs[e] + delta[row[e]] + delta[column[e]] + rho[matrix[e]];
    if (reweighs) weights[e] = Math.min(1, OUTLIER / Math.abs(residual));
    change[row[e]] += weights[e] * residual;
    change[column[e]] += weights[e] * residual;
    uses[row[e]] += weights[e];
    uses[column[e]] += weights[e];
  }
  for (let i = 0; i < order; i++) change[i] /= 2 * uses[i] || 1;
  keepToCones(block, change, uses);
  for (let i = 0; i < order; i++) delta[i] -= change[i];
}

/** The blocks have m constraints, and no rank-one terms. */
export function balancingExponents(
  m: number,
  blocks: readonly Block[],
  sweeps: number,
  isRobust = false,
): Exponents {
  const fits = blocks.map((block): Fit => {
    const { order, value } = block;
    const logs = new Float64Array(value.length);
    for (let e = 0; e < logs.length; e++) logs[e] = Math.log2(Math.abs(value[e]));
    return { block, logs, weights: new Float64Array(value.length).fill(1), delta: new Float64Array(order) };
  });
  for (let sweep = 0; sweep < sweeps; sweep++) {
    const rho = fitMatrices(m, fits);
    for (const fit of fits) fitRows(fit, rho, isRobust && 2 * sweep >= sweeps);
  }
  for (const { block, delta } of fits) {
    if (block.starts) keepToCones(block, delta, new Float64Array(delta.length).fill(1), Math.round);
    else delta.set(delta.map(Math.round));
  }
  return { rows: fits.map(({ delta }) => delta), matrices: fitMatrices(m, fits).map(Math.round) };
}
