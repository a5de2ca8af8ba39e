// Sparse vectors that are multiples of one another, found by hashing.
import { mix } from "../../linalg/random.ts";
import { groupBy } from "../../problem/entries.ts";
import type { Block } from "../../problem/problem.ts";
import { CANCELLED } from "./cancellation.ts";

/** The nonzeros of `count` vectors. Those of one vector may lie apart, but come in the order of their places. */
export interface Nonzeros {
  readonly count: number;
  readonly vector: ArrayLike<number>;
  readonly place: ArrayLike<number>;
  readonly value: ArrayLike<number>;
}

/** Vector `index` is `ratio` times the earlier vector `first`. */
export interface Multiple {
  readonly index: number;
  readonly first: number;
  readonly ratio: number;
}

/** The rows of a diagonal block, over its matrices. */
export function rowsOf({ order, row, matrix, value }: Block): Nonzeros {
  return { count: order, vector: row, place: matrix, value };
}

/** Multiples may differ in their last digits, so they are hashed in single precision. */
export function findMultiples({ count, vector, place, value }: Nonzeros): Multiple[] {
  const lead = new Float64Array(count);
  const hash = new Float64Array(count);
  for (let e = 0; e < value.length; e++) {
    lead[vector[e]] ||= value[e];
    hash[vector[e]] += mix(mix(1, place[e]), 1) * Math.fround(value[e] / lead[vector[e]]);
  }
  const firstWith = new Map<number, number>();
  const candidates: Multiple[] = [];
  for (let index = 0; index < count; index++) {
    if (lead[index] === 0) continue;
    const first = firstWith.get(hash[index]);
    if (first === undefined) firstWith.set(hash[index], index);
    else candidates.push({ index, first, ratio: lead[index] / lead[first] });
  }
  if (candidates.length === 0) return [];

  const { start, members } = groupBy(vector, count);
  return candidates.filter(({ index, first, ratio }) => {
    const length = start[index + 1] - start[index];
    let agrees = length === start[first + 1] - start[first];
    for (let k = 0; k < length && agrees; k++) {
      const [e, f] = [members[start[index] + k], members[start[first] + k]];
      agrees =
        place[e] === place[f] && Math.abs(value[e] - ratio * value[f]) <= CANCELLED * Math.abs(value[e]);
    }
    return agrees;
  });
}
