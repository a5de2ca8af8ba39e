// Dependence among constraints, on a random linear sketch of each matrix. A true dependence survives any linear map.
import { mix } from "../../../linalg/random.ts";
import { addScaled, dot, norm, scaled, type Vector } from "../../../linalg/vector.ts";
import { entryRanges } from "../../../problem/entries.ts";
import type { Problem } from "../../../problem/problem.ts";

/** Each position goes to this many cells, which makes a sketch of full rank all but certain. */
const CELLS_PER_POSITION = 4;

/** A row for each suspect, at unit norm. */
export function sketch(
  problem: Problem,
  suspects: readonly number[],
  norms: Vector,
  cells: number,
  seed: number,
): Vector[] {
  const rows = new Map(suspects.map((i) => [i + 1, new Float64Array(cells)]));
  problem.blocks.forEach((block, index) => {
    for (const { matrix, from, to } of entryRanges(block)) {
      const target = rows.get(matrix);
      for (let e = from; target && e < to; e++) {
        let hash = mix(mix(mix(seed, index), block.row[e]), block.column[e]);
        for (let k = 0; k < CELLS_PER_POSITION; k++) {
          hash = mix(hash, k + 1);
          const weight = (hash & 1 ? 1 : -1) * (1 + (hash >>> 8) / 2 ** 24);
          target[(mix(hash, seed) >>> 1) % cells] += (weight * block.value[e]) / norms[matrix];
        }
      }
    }
  });
  return [...rows.values()];
}

/** Gram–Schmidt. A row stays out of the basis if `vanishes` says so, given a combination of rows that nearly does. */
export function orthogonalise(
  rows: readonly Vector[],
  rounding: number,
  vanishes: (row: number, combination: Vector, remainder: number) => boolean,
): void {
  const basis: { row: Vector; combination: Vector }[] = [];
  for (const [k, row] of rows.entries()) {
    const combination = new Float64Array(rows.length);
    const size = norm(row);
    combination[k] = 1;
    for (let pass = 0, before = Infinity; pass < 2 && norm(row) < before / 100; pass++) {
      before = norm(row);
      for (const earlier of basis) {
        const share = dot(row, earlier.row);
        addScaled(row, -share, earlier.row);
        addScaled(combination, -share, earlier.combination);
      }
    }
    const length = norm(row);
    const remainder = length && length / (size * norm(combination));
    if (remainder <= rounding && vanishes(k, combination, remainder)) continue;
    basis.push({ row: scaled(1 / length, row), combination: scaled(1 / length, combination) });
  }
}
