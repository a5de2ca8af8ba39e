// Writes the records of panel.ts for the supernodes of a factor, with their lists of rows and of updates.
import { addTo, index, put } from "../../vector";
import {
  cornerOf,
  firstOf,
  heightOf,
  PANEL_BYTES,
  rowsOf,
  strideOf,
  updateCountOf,
  updatesOf,
  widthOf,
} from "../panel";
import { advance, fillIndices, setIndex, startsFromLengths } from "./lists";

/** The numbers from one column to the next. In a large supernode, as `strideFor` in linalg/arena.ts. */
function pitchFor(width: usize, height: usize): usize {
  return width < 8 || height < 32 ? height : (((height + 7) >> 3) | 1) << 3;
}

/**
 * Lays the supernodes out for numbers of `size` bytes, unless `nodes` is null. In either case writes four totals: the
 * numbers stored, the entries of L, the flops of factoring and the length of the lists of rows.
 */
// biome-ignore format: one line for each operand
export function writePanels(
  count: usize, firsts: usize, heights: usize,
  size: usize, nodes: usize, rows: usize, totals: usize,
): void {
  let stored = 0.0;
  let entries = 0.0;
  let flops = 0.0;
  let listed = 0.0;
  for (let k: usize = 0; k < count; k++) {
    const width = index(firsts, k + 1) - index(firsts, k);
    const height = index(heights, k);
    if (nodes) {
      const node = nodes + k * PANEL_BYTES;
      v128.store(node, i32x4(<i32>index(firsts, k), <i32>width, <i32>height, <i32>(rows + ((<usize>listed) << 2))));
      v128.store(node, i32x4(<i32>(size * <usize>stored), <i32>(size * pitchFor(width, height)), 0, 0), 16);
    }
    const w = <f64>width;
    const below = <f64>(height - width);
    stored += w * <f64>pitchFor(width, height);
    entries += w * (below + 0.5 * (w + 1));
    flops += w * (below * below + w * (below + w / 3));
    listed += <f64>height;
  }
  put(totals, 0, stored);
  put(totals, 1, entries);
  put(totals, 2, flops);
  put(totals, 3, listed);
}

/** Lists the matrix's entries by their row in the lower triangle of the new order. `start` must be zero. */
// biome-ignore format: one line for each operand
export function sortByRow(
  n: usize, count: usize, rows: usize, columns: usize, position: usize,
  start: usize, sorted: usize,
): void {
  for (let e: usize = 0; e < count; e++) {
    advance(start, max(index(position, index(rows, e)), index(position, index(columns, e))) + 1);
  }
  startsFromLengths(n, start);
  for (let e: usize = 0; e < count; e++) {
    const i = max(index(position, index(rows, e)), index(position, index(columns, e)));
    setIndex(sorted, advance(start, i + 1), e);
  }
}

/** Appends row i to a supernode and to its ancestors, up to the first that has it. */
function appendRow(i: usize, k: usize, nodes: usize, nodeOf: usize, lengths: usize): void {
  while (k !== index(nodeOf, i)) {
    const node = nodes + k * PANEL_BYTES;
    if (index(rowsOf(node), index(lengths, k) - 1) === i) return;
    setIndex(rowsOf(node), advance(lengths, k), i);
    k = index(nodeOf, index(rowsOf(node), widthOf(node)));
  }
}

/**
 * Writes the supernode of each column, and the rows of each supernode. Unless `places` is null, it gets the offset
 * in the factor of each entry of the matrix. `lengths` has an index for each supernode.
 */
// biome-ignore format: one line for each operand
export function listRows(
  n: usize, rows: usize, columns: usize, position: usize, start: usize, sorted: usize,
  count: usize, nodes: usize, size: usize, nodeOf: usize, places: usize, lengths: usize,
): void {
  for (let k: usize = 0; k < count; k++) {
    const node = nodes + k * PANEL_BYTES;
    fillIndices(widthOf(node), nodeOf + (firstOf(node) << 2), k);
    for (let j: usize = 0; j < widthOf(node); j++) setIndex(rowsOf(node), j, firstOf(node) + j);
    setIndex(lengths, k, widthOf(node));
  }
  for (let i: usize = 0; i < n; i++) {
    for (let s = index(start, i); s < index(start, i + 1); s++) {
      const e = index(sorted, s);
      const j = min(index(position, index(rows, e)), index(position, index(columns, e)));
      const k = index(nodeOf, j);
      appendRow(i, k, nodes, nodeOf, lengths);
      if (!places) continue;
      const node = nodes + k * PANEL_BYTES;
      const row = k === index(nodeOf, i) ? i - firstOf(node) : index(lengths, k) - 1;
      setIndex(places, e, cornerOf(node, 0) + (j - firstOf(node)) * strideOf(node) + row * size);
    }
  }
}

/**
 * Gives each supernode the list of earlier ones that have rows among its columns, and the flops that it takes. A first
 * call, with null `updates`, only counts them. Returns their number.
 */
export function linkUpdates(count: usize, nodes: usize, nodeOf: usize, updates: usize, work: usize): usize {
  let total: usize = 0;
  for (let node = nodes, next = updates; updates && node < nodes + count * PANEL_BYTES; node += PANEL_BYTES) {
    store<u32>(node, next, 24);
    next += 12 * updateCountOf(node);
    store<u32>(node, 0, 28);
  }
  for (let k: usize = 0; k < count; k++) {
    const source = nodes + k * PANEL_BYTES;
    const height = heightOf(source);
    const width = <f64>widthOf(source);
    if (updates) addTo<f64>(work + (k << 3), width * width * (<f64>height - (2 * width) / 3));
    for (let start = widthOf(source), end = start; start < height; start = end, total++) {
      const target = index(nodeOf, index(rowsOf(source), start));
      const node = nodes + target * PANEL_BYTES;
      while (end < height && index(rowsOf(source), end) < firstOf(node) + widthOf(node)) end++;
      const update = updatesOf(node) + 12 * advance(node, 7);
      if (!updates) continue;
      setIndex(update, 0, source);
      setIndex(update, 1, start);
      setIndex(update, 2, end);
      addTo<f64>(work + (target << 3), width * <f64>(end - start) * <f64>(2 * height - start - end));
    }
  }
  return total;
}
