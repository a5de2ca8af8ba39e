// The graph of a symmetric matrix, as a list of neighbours for each row.
import { index } from "../../vector";
import { advance, fillIndices, NONE, setIndex, startsFromLengths } from "./lists";

function dropRepeats(n: usize, start: usize, neighbours: usize, seenBy: usize): void {
  fillIndices(n, seenBy, NONE);
  for (let v: usize = 0, from: usize = 0, kept: usize = 0; v < n; v++) {
    for (const end = index(start, v + 1); from < end; from++) {
      const w = index(neighbours, from);
      if (index(seenBy, w) !== v) setIndex(neighbours, kept++, w);
      setIndex(seenBy, w, v);
    }
    setIndex(start, v + 1, kept);
  }
}

/** From positions in either triangle, which may repeat. `start` must be zero, and `spare` has n indices. */
// biome-ignore format: one line for each operand
export function buildGraph(
  n: usize, count: usize, rows: usize, columns: usize,
  start: usize, neighbours: usize, spare: usize,
): void {
  for (let e: usize = 0; e < count; e++) {
    if (index(rows, e) === index(columns, e)) continue;
    advance(start, index(rows, e) + 1);
    advance(start, index(columns, e) + 1);
  }
  startsFromLengths(n, start);
  for (let e: usize = 0; e < count; e++) {
    const i = index(rows, e);
    const j = index(columns, e);
    if (i === j) continue;
    setIndex(neighbours, advance(start, i + 1), j);
    setIndex(neighbours, advance(start, j + 1), i);
  }
  dropRepeats(n, start, neighbours, spare);
}

export function degreeOf(start: usize, v: usize): usize {
  return index(start, v + 1) - index(start, v);
}

/**
 * A row with more neighbours than this is dense: it would be scanned at almost every pivot, and come among the
 * last anyway. It must stand out from the median, or a matrix of large cliques would be left unordered.
 */
export function denseDegree(n: usize, start: usize, histogram: usize): usize {
  fillIndices(n, histogram, 0);
  for (let v: usize = 0; v < n; v++) advance(histogram, degreeOf(start, v));
  let median: usize = 0;
  for (let seen = index(histogram, 0); seen << 1 < n; seen += index(histogram, median)) median++;
  return max(<usize>(10 * sqrt(<f64>n)), median + (median >> 1));
}

/**
 * Moves each row from `first` on to just after the last of its neighbours before `first`. Returns how many rows
 * are still in front of the place `sparse`. `counts` has n + 1 indices.
 */
// biome-ignore format: one line for each operand
export function delayRows(
  n: usize, start: usize, neighbours: usize,
  first: usize, position: usize, sparse: usize, counts: usize,
): usize {
  for (let v = first; v < n; v++) {
    for (let k = index(start, v); k < index(start, v + 1); k++) {
      const w = index(neighbours, k);
      if (w < first) setIndex(position, v, max(index(position, v), index(position, w)));
    }
  }
  fillIndices(n + 1, counts, 0);
  for (let v: usize = 0; v < n; v++) advance(counts, index(position, v) + 1);
  startsFromLengths(n, counts);
  for (let v: usize = 0; v < n; v++) setIndex(position, v, advance(counts, index(position, v) + 1));
  return index(counts, sparse);
}
