// A block's entries are sorted by matrix, so those of one matrix are a range.

import type { Block } from "./problem.ts";

export interface EntryRange {
  readonly matrix: number;
  readonly from: number;
  readonly to: number;
}

/** How many elements of an ascending list are below `value`. */
export function countBelow(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The range of each matrix that has entries in the block, in order. */
export function entryRanges({ matrix }: Block): EntryRange[] {
  const ranges: EntryRange[] = [];
  for (let from = 0, to = 0; from < matrix.length; from = to) {
    to = countBelow(matrix, matrix[from] + 1);
    ranges.push({ matrix: matrix[from], from, to });
  }
  return ranges;
}

/** The indices of `keys`, grouped by key and in order within each group, with the start of each group. */
export function groupBy(
  keys: ArrayLike<number>,
  groups: number,
): { start: Uint32Array; members: Uint32Array } {
  const start = new Uint32Array(groups + 1);
  for (let k = 0; k < keys.length; k++) start[keys[k] + 1]++;
  for (let group = 0; group < groups; group++) start[group + 1] += start[group];
  const next = start.slice();
  const members = new Uint32Array(keys.length);
  for (let k = 0; k < keys.length; k++) members[next[keys[k]]++] = k;
  return { start, members };
}
