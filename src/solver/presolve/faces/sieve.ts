// Rows of X that must be zero (Zhu, Pataki and Tran-Dinh's sieve). If what is left of ±A_i is positive definite on
// its rows, then ±b_i < 0 cannot be met, and b_i = 0 only by an X that is zero there. Deleting those rows leaves
// less of other constraints, and so on.

import { symmetricEigenvalues } from "../../../linalg/eigen.ts";
import { largestMagnitude, type Vector } from "../../../linalg/vector.ts";
import { plural } from "../../../problem/describe.ts";
import { entryRanges } from "../../../problem/entries.ts";
import type { Problem } from "../../../problem/problem.ts";
import { isSdpaKind } from "../../../problem/shapes.ts";
import { largestEntries } from "../../data.ts";
import type { FaceStep } from "../../verify/face.ts";
import { followedBy, type Reduction, unchanged } from "../reduction.ts";
import { countRows, deleteRows } from "../rows.ts";
import { nearestPowerOfTwo } from "../scale.ts";
import { keepConstraints } from "../select.ts";

/** A part that is not diagonal is tested up to this order, and needs this least eigenvalue at a unit diagonal. */
const LARGEST_TESTED = 200;
const CLEARLY_DEFINITE = 1e-8;

/** A b_i this small beside the others may be a zero that was rounded, and so proves nothing. */
const NOISE = 1e-13;

/** What is left of a constraint in one block. */
interface Part {
  readonly block: number;
  readonly diagonal: Map<number, number>;
  readonly others: (readonly [row: number, column: number, value: number])[];
}

/** The matrices whose diagonal has one sign, which their b_i lacks, and is long enough for their other entries. */
function firstSuspects({ b, blocks }: Problem): number[] {
  const [positive, negative, others] = [0, 1, 2].map(() => new Float64Array(b.length + 1));
  for (const { matrix, row, column, value } of blocks) {
    for (let e = 0; e < value.length; e++)
      (row[e] !== column[e] ? others : value[e] > 0 ? positive : negative)[matrix[e]]++;
  }
  const suspects = [];
  for (let k = 1; k <= b.length; k++) {
    const oneSign = positive[k] > 0 ? negative[k] === 0 && b[k - 1] <= 0 : negative[k] > 0 && b[k - 1] >= 0;
    if (oneSign && 2 * others[k] < (positive[k] + negative[k]) ** 2) suspects.push(k);
  }
  return suspects;
}

function isDefinite({ diagonal, others }: Part, sign: number): boolean {
  const entry = (i: number): number => sign * (diagonal.get(i) ?? 0);
  if (![...diagonal.keys()].every((i) => entry(i) > 0)) return false;
  const scaled = others.map(([i, j, value]) => (sign * value) / Math.sqrt(entry(i)) / Math.sqrt(entry(j)));
  if (!scaled.every((value) => Math.abs(value) < 1)) return false;
  const index = new Map([...new Set(others.flatMap((other) => other.slice(0, 2)))].map((i, k) => [i, k]));
  const n = index.size;
  if (n === 0 || n > LARGEST_TESTED) return n === 0;
  const matrix = new Float64Array(n * n).map((_, e) => Number(e % (n + 1) === 0));
  for (const [e, [row, column]] of others.entries()) {
    const [i, j] = [index.get(row) ?? 0, index.get(column) ?? 0];
    matrix[i * n + j] = matrix[j * n + i] = scaled[e];
  }
  return symmetricEigenvalues(matrix, n)[0] > CLEARLY_DEFINITE;
}

class Sieve {
  readonly steps: FaceStep[] = [];
  readonly zeroRows: Set<number>[];
  readonly settled = new Set<number>();
  ray: Vector | undefined;
  private readonly problem: Problem;
  /** For each matrix, its entries in each block. Those with rank-one terms or other cones are not looked into, and have none. */
  private readonly ranges: ({ block: number; from: number; to: number }[] | undefined)[];
  /** For each block and row, the matrices that have an entry there. */
  private readonly users: (number[][] | undefined)[] = [];
  private readonly noise: Vector;

  constructor(problem: Problem) {
    const { b, blocks } = problem;
    const sizes = largestEntries(problem).subarray(1);
    const largest = largestMagnitude(b.map((cost, i) => sizes[i] && cost / sizes[i]));
    this.problem = problem;
    this.noise = sizes.map((size) => NOISE * largest * size);
    this.zeroRows = blocks.map(() => new Set());
    this.ranges = [undefined, ...Array.from(b, () => [])];
    blocks.forEach((each, block) => {
      for (const { matrix, from, to } of entryRanges(each)) {
        if (isSdpaKind(each)) this.ranges[matrix]?.push({ block, from, to });
        else this.ranges[matrix] = undefined;
      }
      for (const { matrix } of each.rankOne) this.ranges[matrix] = undefined;
    });
  }

  /** Looks at the suspects, and deletes what they force to be zero as one step. Gives the next suspects. */
  round(suspects: Iterable<number>): Set<number> {
    const { b } = this.problem;
    const y = new Float64Array(b.length);
    const forced: Part[] = [];
    for (const k of suspects) {
      const parts = this.partsOf(k);
      if (!parts) continue;
      const [first] = parts[0]?.diagonal.values() ?? [-b[k - 1]];
      const sign = Math.sign(first);
      if (sign * b[k - 1] > 0 || !parts.every((part) => isDefinite(part, sign))) continue;
      if (Math.abs(b[k - 1]) > this.noise[k - 1]) {
        this.ray = b.map((cost, i) => (i === k - 1 ? 1 / cost : 0));
        return new Set();
      }
      if (b[k - 1] === 0 || parts.length === 0) this.settled.add(k);
      if (b[k - 1] !== 0 || parts.length === 0) continue;
      y[k - 1] = -sign / nearestPowerOfTwo(Math.abs(first));
      for (const part of parts) forced.push(part);
    }
    if (forced.length > 0) this.steps.push({ y });
    return this.delete(forced);
  }

  private delete(parts: readonly Part[]): Set<number> {
    const touched = new Set<number>();
    for (const { block, diagonal } of parts) {
      for (const row of diagonal.keys()) {
        this.zeroRows[block].add(row);
        for (const k of this.usersOf(block)[row]) if (!this.settled.has(k)) touched.add(k);
      }
    }
    return touched;
  }

  private partsOf(k: number): Part[] | undefined {
    return this.ranges[k]?.flatMap(({ block, from, to }) => {
      const { row, column, value } = this.problem.blocks[block];
      const zero = this.zeroRows[block];
      const part: Part = { block, diagonal: new Map(), others: [] };
      for (let e = from; e < to; e++) {
        if (zero.has(row[e]) || zero.has(column[e])) continue;
        if (row[e] === column[e]) part.diagonal.set(row[e], value[e]);
        else part.others.push([row[e], column[e], value[e]]);
      }
      return part.diagonal.size + part.others.length > 0 ? [part] : [];
    });
  }

  private usersOf(block: number): number[][] {
    const known = this.users[block];
    if (known) return known;
    const { order, matrix, row, column } = this.problem.blocks[block];
    const users = Array.from({ length: order }, (): number[] => []);
    for (let e = 0; e < matrix.length; e++) {
      for (const i of [row[e], column[e]]) if (users[i].at(-1) !== matrix[e]) users[i].push(matrix[e]);
    }
    this.users[block] = users;
    return users;
  }
}

/** The y_i of the constraints that go come back as zeros: `Faces.lift` gives them their values. */
export function dropZeroRowsOfX(problem: Problem): Reduction {
  const first = firstSuspects(problem);
  if (first.length === 0) return unchanged(problem);
  const sieve = new Sieve(problem);
  for (let suspects = new Set(first); suspects.size > 0; ) suspects = sieve.round(suspects);
  const { steps, zeroRows, settled, ray } = sieve;
  if (steps.length === 0) return { ...unchanged(problem), ray };

  const kept = [...problem.b.keys()].filter((i) => !settled.has(i + 1));
  const rows = plural(countRows(zeroRows), "row");
  return {
    ...followedBy(deleteRows(problem, zeroRows), (next) => keepConstraints(next, kept)),
    notes: [
      `Found ${rows} of X that must be zero, and dropped ${plural(settled.size, "constraint")} with them.`,
    ],
    steps,
    ray,
  };
}
