// Lists of 32-bit indices, and lists of such lists: list v is entries start[v]…start[v + 1] of one array.
import { index } from "../../vector";

export const NONE: usize = 0xffffffff;

export function setIndex(list: usize, k: usize, value: usize): void {
  store<u32>(list + (k << 2), value);
}

/** Adds to entry k, and returns what it was. */
export function advance(list: usize, k: usize, by: usize = 1): usize {
  const before = index(list, k);
  setIndex(list, k, before + by);
  return before;
}

export function fillIndices(n: usize, list: usize, value: usize): void {
  for (let k: usize = 0; k < n; k++) setIndex(list, k, value);
}

/** Writes for each entry of n lists the number of its list. */
export function expandStarts(n: usize, start: usize, owners: usize): void {
  for (let v: usize = 0, e: usize = 0; v < n; v++) while (e < index(start, v + 1)) setIndex(owners, e++, v);
}

/**
 * Turns the length of each list v, held in start[v + 1], into its start. Appending by `advance(start, v + 1)`
 * then leaves there its end, which is the start of the next.
 */
export function startsFromLengths(n: usize, start: usize): void {
  for (let v: usize = 1, sum: usize = 0; v <= n; v++) {
    const length = index(start, v);
    setIndex(start, v, sum);
    sum += length;
  }
}
