// The elimination tree, in which a column's parent is its first row below the diagonal of L, and what follows from
// it. Roots have the parent n. The columns from `sparse` on are taken as dense.
import { index } from "../../vector";
import { advance, fillIndices, NONE, setIndex } from "./lists";

function invert(n: usize, position: usize, source: usize): void {
  for (let row: usize = 0; row < n; row++) setIndex(source, index(position, row), row);
}

/** Liu's algorithm, with path compression. `spare` has 2n indices. */
// biome-ignore format: one line for each operand
export function eliminationTree(
  n: usize, start: usize, neighbours: usize,
  position: usize, sparse: usize, parent: usize, spare: usize,
): void {
  const source = spare;
  const ancestor = spare + (n << 2);
  invert(n, position, source);
  for (let i: usize = 0; i < n; i++) {
    setIndex(parent, i, i < sparse ? n : i + 1);
    setIndex(ancestor, i, n);
    const row = index(source, i);
    const top = min(i, sparse);
    for (let k = index(start, row); k < index(start, row + 1); k++) {
      for (let j = index(position, index(neighbours, k)); j < top; ) {
        const above = index(ancestor, j);
        setIndex(ancestor, j, top);
        if (above === n) setIndex(parent, j, top);
        j = above;
      }
    }
  }
}

/** Renumbers the columns so that every subtree is consecutive. `spare` has 3(n + 1) indices. */
export function postorder(n: usize, position: usize, parent: usize, spare: usize): void {
  const size = spare;
  const end = size + ((n + 1) << 2);
  const place = end + ((n + 1) << 2);
  fillIndices(n + 1, size, 1);
  for (let j: usize = 0; j < n; j++) advance(size, index(parent, j), index(size, j));
  setIndex(end, n, n);
  setIndex(place, n, n);
  for (let j = n; j-- > 0; ) {
    const last = advance(end, index(parent, j), -index(size, j)) - 1;
    setIndex(place, j, last);
    setIndex(end, j, last);
  }
  for (let j: usize = 0; j < n; j++) setIndex(size, index(place, j), index(place, index(parent, j)));
  for (let j: usize = 0; j < n; j++) {
    setIndex(parent, j, index(size, j));
    setIndex(position, j, index(place, index(position, j)));
  }
}

/** The root of a column's set, with path halving. */
function rootOf(ancestor: usize, j: usize): usize {
  for (; index(ancestor, j) !== j; j = index(ancestor, j))
    setIndex(ancestor, j, index(ancestor, index(ancestor, j)));
  return j;
}

/**
 * The entries in each column of L, the diagonal included, in almost linear time (Gilbert, Ng and Peyton, 1994). Row i
 * of L is the union of the paths to i from the row's entries in the matrix. So it is counted by +1 at each of those,
 * −1 where two consecutive ones' paths meet and −1 above i, summed over subtrees. `spare` has 3n indices.
 */
// biome-ignore format: one line for each operand
export function countColumns(
  n: usize, start: usize, neighbours: usize,
  position: usize, sparse: usize, parent: usize, counts: usize, spare: usize,
): void {
  const source = spare;
  const ancestor = source + (n << 2);
  const latest = ancestor + (n << 2);
  invert(n, position, source);
  fillIndices(n, latest, NONE);
  for (let j: usize = 0; j < n; j++) setIndex(ancestor, j, j);
  for (let j: usize = 0; j < sparse; j++) {
    const row = index(source, j);
    if (index(latest, j) === NONE) advance(counts, j);
    for (let k = index(start, row); k < index(start, row + 1); k++) {
      const i = index(position, index(neighbours, k));
      if (i < j) continue;
      advance(counts, j);
      if (index(latest, i) !== NONE) advance(counts, rootOf(ancestor, index(latest, i)), -1);
      setIndex(latest, i, j);
    }
    if (index(parent, j) === n) continue;
    setIndex(ancestor, j, index(parent, j));
    advance(counts, index(parent, j), index(counts, j) - 1);
  }
  for (let j = sparse; j < n; j++) setIndex(counts, j, n - j);
}

/**
 * Merges each column into the next, its parent, for as long as the zeros stored are at most `share` of the entries and
 * `slack` more. Writes each supernode's first column and then n, and its height. Returns their number.
 */
// biome-ignore format: one line for each operand
export function groupColumns(
  n: usize, parent: usize, counts: usize, share: f64, slack: f64,
  firsts: usize, heights: usize,
): usize {
  let nodes: usize = 0;
  let entries = 0.0;
  for (let j: usize = 0; j < n; j++) {
    const width = j + 1 - index(firsts, nodes);
    entries += <f64>index(counts, j);
    if (j + 1 < n && index(parent, j) === j + 1) {
      const next = <f64>index(counts, j + 1);
      const stored = <f64>(width + 1) * (next + 0.5 * <f64>width);
      if (index(counts, j) > index(counts, j + 1) || stored - entries - next <= share * stored + slack) continue;
    }
    setIndex(heights, nodes, width + index(counts, j) - 1);
    setIndex(firsts, ++nodes, j + 1);
    entries = 0;
  }
  return nodes;
}
