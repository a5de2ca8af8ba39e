// What a solution, or a proof that there is none, says of each constraint.

import { symmetricEigenvalues } from "../../linalg/eigen.ts";
import { largestMagnitude } from "../../linalg/vector.ts";
import type { Cone } from "../meaning/program.ts";
import type { Affine } from "../values/affine.ts";
import { toDense } from "../values/entries.ts";
import { exponentialSlack, LARGEST_SPECTRUM } from "./slack.ts";

/** Relative slacks: below the first a constraint is active, and above the second it is not. */
const [TIGHT, LOOSE] = [1e-6, 1e-3];

/**
 * An interior method ends with slack × multiplier small, and neither zero. So between the two thresholds a
 * constraint is active if its slack is the smaller of the two, each taken relatively.
 */
export function measure(
  { kind, value }: Cone,
  point: Float64Array,
  multiplier: Float64Array,
  objective: number,
): { slack: number | null; active: boolean } {
  const slacks = toDense(value, point);
  if (kind === "zero") return { slack: 0 - largestMagnitude(slacks), active: true };
  const sizes = termSizes(value, point);
  const isActive = (slack: number, size: number, weight: number): boolean =>
    slack <= size * Math.max(TIGHT, Math.min(LOOSE, (weight * size) / (1 + Math.abs(objective))));
  if (kind === "semidefinite") {
    const slack = leastEigenvalue(slacks, multiplier, value.rows);
    return { slack, active: isActive(slack, largestMagnitude(sizes), largestMagnitude(multiplier)) };
  }
  if (kind === "exponential") {
    const gaps = new Float64Array(slacks.length / 3).map((_, k) =>
      exponentialSlack(slacks[3 * k], slacks[3 * k + 1], slacks[3 * k + 2]),
    );
    const isTight = (gap: number, k: number): boolean =>
      isActive(gap, sizes[3 * k + 2], multiplier[3 * k + 2]);
    return { slack: gaps.reduce((least, each) => Math.min(least, each)), active: gaps.some(isTight) };
  }
  const slack = slacks.reduce((least, each) => Math.min(least, each));
  return {
    slack: Number.isFinite(slack) ? slack : null,
    active: slacks.some((each, k) => Number.isFinite(each) && isActive(each, sizes[k], multiplier[k])),
  };
}

/** For each entry its largest term, or 1. */
function termSizes({ rows, columns, entry, unknown, factor }: Affine, point: Float64Array): Float64Array {
  const sizes = new Float64Array(rows * columns).fill(1);
  for (let k = 0; k < factor.length; k++)
    sizes[entry[k]] = Math.max(sizes[entry[k]], Math.abs(factor[k] * point[unknown[k]]));
  return sizes;
}

/** Of a large S, the upper bound S•Z / tr Z. At a solution the multiplier Z leans to the least eigenvectors. */
function leastEigenvalue(s: Float64Array, z: Float64Array, n: number): number {
  if (n <= LARGEST_SPECTRUM) return symmetricEigenvalues(s, n)[0];
  let [trace, least] = [0, Infinity];
  for (let i = 0; i < n * n; i += n + 1) [trace, least] = [trace + z[i], Math.min(least, s[i])];
  return trace > 0 ? Math.min(least, s.reduce((sum, each, k) => sum + each * z[k], 0) / trace) : least;
}

/** How much a cone puts into a proof of infeasibility: its largest term, times that term's multiplier. */
export function shareOfProof({ value }: Cone, multiplier: Float64Array): number {
  const product = (factor: number, k: number): number => Math.abs(factor * multiplier[value.entry[k]]) || 0;
  return value.factor.reduce((most, factor, k) => Math.max(most, product(factor, k)), 0);
}
