// Constraints that are combinations of others, found on a random linear sketch of each matrix. A true
// dependence survives any linear map. A false one, from an unlucky sketch, fails on a second sketch.
import { addScaled, dot, norm, scaled, type Vector } from "../../linalg/vector.ts";
import { plural } from "../../problem/describe.ts";
import type { Problem } from "../../problem/problem.ts";
import { frobeniusNorms } from "../data.ts";
import { type Reduction, unchanged } from "./reduction.ts";
import { selectMatrices } from "./select.ts";

/** The search costs about 4m³ flops. It is always made up to the first size, and in a retry up to the second. */
const MOST_CONSTRAINTS = { quick: 80, thorough: 700 };

/** A matrix this close to the span of the others, relatively, lies in it. */
const DEPENDENT = 1e-12;

/** Their costs contradict each other if they miss by this much, relatively. */
const CONTRADICTORY = 1e-8;

/** Each position goes to this many cells, which makes a sketch of full rank all but certain. */
const CELLS_PER_POSITION = 4;

function mix(seed: number, value: number): number {
  const bits = Math.imul(seed ^ value, 0x9e3779b1);
  return Math.imul(bits ^ (bits >>> 15), 0x85ebca6b) ^ (bits >>> 13);
}

function sketch({ b, blocks }: Problem, norms: Vector, cells: number, seed: number): Vector[] {
  const rows = Array.from(b, () => new Float64Array(cells));
  blocks.forEach(({ matrix, row, column, value }, block) => {
    for (let e = 0; e < value.length; e++) {
      if (matrix[e] === 0) continue;
      let hash = mix(mix(mix(seed, block), row[e]), column[e]);
      for (let k = 0; k < CELLS_PER_POSITION; k++) {
        hash = mix(hash, k + 1);
        const weight = (hash & 1 ? 1 : -1) * (1 + (hash >>> 8) / 2 ** 24);
        rows[matrix[e] - 1][(mix(hash, seed) >>> 1) % cells] += (weight * value[e]) / norms[matrix[e]];
      }
    }
  });
  return rows;
}

/** For each dependent constraint i, a y with y_i = 1 and A'y = 0. Gram–Schmidt keeps track of the combination. */
function findDependences(
  problem: Problem,
  norms: Vector,
  candidates: readonly number[],
): Map<number, Vector> {
  const m = problem.b.length;
  const rows = sketch(problem, norms, Math.ceil(1.3 * m) + 20, 1);
  let check: Vector[] | undefined;
  const basis: { row: Vector; combination: Vector }[] = [];
  const found = new Map<number, Vector>();
  for (const i of candidates) {
    const row = rows[i];
    const combination = new Float64Array(m);
    combination[i] = 1;
    for (let pass = 0, before = Infinity; pass < 2 && norm(row) < before / 100; pass++) {
      before = norm(row);
      for (const earlier of basis) {
        const share = dot(row, earlier.row);
        addScaled(row, -share, earlier.row);
        addScaled(combination, -share, earlier.combination);
      }
    }
    const length = norm(row);
    if (length > DEPENDENT * norm(combination)) {
      basis.push({ row: scaled(1 / length, row), combination: scaled(1 / length, combination) });
      continue;
    }
    check ??= sketch(problem, norms, 16, 2);
    const remainder = new Float64Array(16);
    for (let j = 0; j < m; j++) addScaled(remainder, combination[j], check[j]);
    if (norm(remainder) > 100 * DEPENDENT * norm(combination)) continue;
    found.set(
      i,
      combination.map((share, j) =>
        Math.abs(share) > DEPENDENT ? (share * norms[i + 1]) / norms[j + 1] : 0,
      ),
    );
  }
  return found;
}

/** Drops empty and dependent constraints, or gives a ray if their costs contradict the others'. */
export function dropDependentConstraints(problem: Problem, effort: "quick" | "thorough"): Reduction {
  const { b, blocks } = problem;
  const norms = frobeniusNorms(problem);
  const withTerms = new Set(blocks.flatMap(({ rankOne }) => rankOne.map(({ matrix }) => matrix - 1)));
  const empty = [...b.keys()].filter((i) => norms[i + 1] === 0);
  const candidates = [...b.keys()].filter((i) => norms[i + 1] > 0 && !withTerms.has(i));
  const searched = b.length <= MOST_CONSTRAINTS[effort];
  const dependent = searched ? findDependences(problem, norms, candidates) : new Map<number, Vector>();
  if (empty.length + dependent.size === 0) return unchanged(problem);

  const contradiction = (i: number, y: Vector, fault: string): Reduction => ({
    ...unchanged(problem),
    notes: [`Constraint ${i + 1} ${fault}.`],
    ray: scaled(1 / dot(b, y), y),
  });
  const costly = empty.find((i) => b[i] !== 0);
  if (costly !== undefined) {
    return contradiction(
      costly,
      b.map((_, i) => Number(i === costly)),
      "has no entries, yet its cost is not zero",
    );
  }
  for (const [i, y] of dependent) {
    const size = dot(b.map(Math.abs), y.map(Math.abs));
    if (Math.abs(dot(b, y)) > CONTRADICTORY * size)
      return contradiction(i, y, "is a combination of others, but its cost is not");
  }

  const kept = [...b.keys()].filter((i) => norms[i + 1] > 0 && !dependent.has(i));
  const target = new Int32Array(b.length + 1).fill(-1, 1);
  for (const [k, i] of kept.entries()) target[i + 1] = k + 1;
  return {
    ...unchanged({
      b: Float64Array.from(kept, (i) => b[i]),
      blocks: blocks.map((block) => selectMatrices(block, target)),
      objectiveSign: 1,
    }),
    notes: [
      empty.length > 0 && `Dropped ${plural(empty.length, "empty constraint")}.`,
      dependent.size > 0 && `Dropped ${plural(dependent.size, "constraint")} that the others imply.`,
    ].filter((note) => note !== false),
    reduceY(y) {
      const moved = y.slice();
      for (const [i, nullVector] of dependent) addScaled(moved, -y[i], nullVector);
      return Float64Array.from(kept, (i) => moved[i]);
    },
    restoreY: (y) => b.map((_, i) => (target[i + 1] > 0 ? y[target[i + 1] - 1] : 0)),
  };
}
