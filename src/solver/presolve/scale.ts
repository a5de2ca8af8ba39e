import { largestMagnitude, norm, scaled, type Vector } from "../../linalg/vector.ts";
import type { Problem } from "../../problem/problem.ts";
import { entryCounts, frobeniusNorms } from "../data.ts";
import { type Reduction, unchanged } from "./reduction.ts";
import { selectMatrices } from "./select.ts";

/** Norms that differ by more than this factor are worth a note. */
const NOTABLE_SPREAD = 1e6;

/** Dividing by a power of two is exact. */
export function nearestPowerOfTwo(size: number): number {
  return size > 0 ? 2 ** Math.max(-1000, Math.min(1000, Math.round(Math.log2(size)))) : 1;
}

/** The constraints from the fewest entries to the most: a column of M costs what the matrices before it hold. */
function lightestFirst(problem: Problem): number[] {
  const entries = entryCounts(problem);
  return Array.from(problem.b.keys()).sort((i, j) => entries[i + 1] - entries[j + 1] || i - j);
}

/**
 * Brings C, b and every A_i to about unit norm, and sorts the constraints. `given` holds divisors, C's first,
 * that replace the automatic ones where they are positive.
 */
export function scaleAndSort(problem: Problem, given?: Vector): Reduction {
  const norms = frobeniusNorms(problem);
  const divisor = norms.map((size, k) => nearestPowerOfTwo(given && given[k] > 0 ? given[k] : size));
  const source = lightestFirst(problem);
  const target = new Int32Array(source.length + 1);
  for (const [k, i] of source.entries()) target[i + 1] = k + 1;

  const b = Float64Array.from(source, (i) => problem.b[i] / divisor[i + 1]);
  const largest = largestMagnitude(b);
  const primalScale = nearestPowerOfTwo(largest && largest * norm(scaled(1 / largest, b)));
  const slackScale = divisor[0];
  const sorted = norms.slice(1).sort();
  const spread = sorted[sorted.length - 1] / sorted[0];
  return {
    ...unchanged({
      b: scaled(1 / primalScale, b),
      blocks: problem.blocks.map((block) => selectMatrices(block, target, divisor)),
      objectiveSign: 1,
    }),
    notes:
      spread > NOTABLE_SPREAD && spread < Infinity
        ? [`Rescaled the constraints, whose sizes differ by ${spread.toExponential(0)}.`]
        : [],
    primalScale,
    slackScale,
    reduceY: (y) => Float64Array.from(source, (i) => (y[i] * divisor[i + 1]) / slackScale),
    restoreY(y) {
      const whole = new Float64Array(y.length);
      for (let k = 0; k < y.length; k++) whole[source[k]] = (y[k] * slackScale) / divisor[source[k] + 1];
      return whole;
    },
  };
}
