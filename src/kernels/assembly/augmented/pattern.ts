// Setting the augmented system up. These run once, and would be over before JavaScript had been compiled.
import { advance, setIndex, startsFromLengths } from "../factor/symbolic/lists";
import { at, index, put } from "../vector";

/**
 * Appends a block's entries, which are sorted by matrix, to lists by rows. `start` is at the block's first row, where
 * it has the number of entries before, and is zero after that.
 */
// biome-ignore format: one line for each operand
export function compressRows(
  order: usize, count: usize, matrix: usize, row: usize, value: usize,
  start: usize, indices: usize, values: usize,
): void {
  const before = index(start, 0);
  for (let e: usize = 0; e < count; e++) advance(start, index(row, e) + 1);
  startsFromLengths(order, start);
  for (let e: usize = 0; e < count; e++) {
    const place = before + advance(start, index(row, e) + 1);
    setIndex(indices, place, index(matrix, e) - 1);
    put(values, place, at(value, e));
  }
  for (let i: usize = 1; i <= order; i++) advance(start, i, before);
}

/**
 * Writes the columns of a block's rows, numbered from `first` on. Each has the row's y_i, then the rows above it in a
 * cone of up to `short` rows, and then itself. `ends` counts the entries from `offset` on. Returns their number.
 */
// biome-ignore format: one line for each operand
export function writeRowColumns(
  order: usize, start: usize, indices: usize, cones: usize, starts: usize, short: usize,
  first: usize, offset: usize, ends: usize, rows: usize,
): usize {
  let size: usize = 0;
  for (let i: usize = 0, k: usize = 0; i < order; i++) {
    for (let e = index(start, i); e < index(start, i + 1); e++) setIndex(rows, size++, index(indices, e));
    if (cones && i === index(starts, k + 1)) k++;
    const isShort = cones > 0 && index(starts, k + 1) - index(starts, k) <= short;
    for (let above = isShort ? index(starts, k) : i; above <= i; above++) setIndex(rows, size++, first + above);
    setIndex(ends, i, offset + size);
  }
  return size;
}

/** Copies each row's entries to the start of its column. The numbers there take `size` bytes, and are zero. */
// biome-ignore format: one line
export function placeRowEntries(count: usize, start: usize, values: usize, columns: usize, size: usize, stored: usize): void {
  for (let i: usize = 0; i < count; i++) {
    let to = stored + index(columns, i) * size;
    for (let e = index(start, i); e < index(start, i + 1); e++, to += size) store<f64>(to, at(values, e));
  }
}
