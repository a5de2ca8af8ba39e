// The inner loops of reading SDPA entries and writing solutions. They are WebAssembly because it runs at full
// speed from the first line, while JavaScript would spend most of an ordinary file waiting for its compiler.
import { digitAt, putDecimal, putInteger, scanDecimal } from "./decimal";

const TAB = 9;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const COMMA = 44;

/** The most entries that one call of `scanEntries` reads. */
export const BATCH: i32 = 8192;

// After `scanEntries`: its entries, in the layout of problem/builder.ts's EntryBatch, and three counts.
export const BLOCK = memory.data(4 * BATCH, 16);
export const MATRIX = memory.data(4 * BATCH, 16);
export const ROW = memory.data(4 * BATCH, 16);
export const COLUMN = memory.data(4 * BATCH, 16);
export const ORIGIN = memory.data(4 * BATCH, 16);
export const VALUE = memory.data(8 * BATCH, 16);
export const RUN_STARTS = memory.data(4 * BATCH, 16);
/** Entries, runs, and entries that are zero. */
export const COUNTS = memory.data(12, 4);
/** From here on, memory is the caller's. */
export const FREE = __heap_base;

const INDICES = memory.data(16, 4);

function skipSeparators(start: usize): usize {
  let at = start;
  for (let byte = load<u8>(at); byte === SPACE || byte === TAB || byte === COMMA; byte = load<u8>(at)) at++;
  return at;
}

/** Reads four unsigned integers into INDICES, and the value. Returns where the next line starts, or 0. */
function scanLine(start: usize, value: usize): usize {
  let at = skipSeparators(start);
  for (let field: usize = 0; field < 4; field++) {
    const first = at;
    let index: u32 = 0;
    for (let digit = digitAt(at); digit <= 9; digit = digitAt(++at)) index = index * 10 + digit;
    const next = skipSeparators(at);
    if (at - first > 9 || next === at) return 0;
    store<u32>(INDICES + 4 * field, index);
    at = next;
  }
  at = scanDecimal(at, value);
  if (at === 0) return 0;
  at = skipSeparators(at);
  if (load<u8>(at) === LINE_FEED) return at + 1;
  // A CR at the very end of the text may be half of a CRLF.
  if (load<u8>(at) !== CARRIAGE_RETURN || load<u8>(at + 1) === 0) return 0;
  return load<u8>(at + 1) === LINE_FEED ? at + 2 : at + 1;
}

/** Stores the entry just scanned at byte `k` of the arrays, if its indices are in range. */
function storeEntry(k: usize, line: i32, m: i32, sizes: usize, blocks: u32): bool {
  const matrix = load<i32>(INDICES);
  const block = load<u32>(INDICES, 4) - 1;
  const i = load<i32>(INDICES, 8) - 1;
  const j = load<i32>(INDICES, 12) - 1;
  if (matrix > m || block >= blocks) return false;
  const size = load<i32>(sizes + 4 * block);
  if (min(i, j) < 0 || max(i, j) >= abs(size) || (size < 0 && i !== j)) return false;
  store<i32>(BLOCK + k, block);
  store<i32>(MATRIX + k, matrix);
  store<i32>(ROW + k, min(i, j));
  store<i32>(COLUMN + k, max(i, j));
  store<i32>(ORIGIN + k, i > j ? ~line : line);
  // C = −F₀.
  if (matrix === 0) store<f64>(VALUE + 2 * k, -load<f64>(VALUE + 2 * k));
  return true;
}

function rise(array: usize, k: usize): i32 {
  return load<i32>(array + k) - load<i32>(array + k - 4);
}

function continuesRun(k: usize): bool {
  if (rise(BLOCK, k) !== 0) return false;
  if (rise(MATRIX, k) !== 0) return rise(MATRIX, k) > 0;
  return rise(ROW, k) !== 0 ? rise(ROW, k) > 0 : rise(COLUMN, k) > 0;
}

/**
 * Reads lines "matrix block row column value" from text that ends in a zero byte, and returns where it
 * stopped: at the first line that is not plain ASCII with indices in range, or after BATCH lines.
 * `sizes` holds the blocks' sizes as the file states them.
 */
export function scanEntries(start: usize, firstLine: i32, m: i32, sizes: usize, blocks: u32): usize {
  let at = start;
  let count = 0;
  let runs = 0;
  let zeros = 0;
  for (; count < BATCH; count++) {
    const k = <usize>(4 * count);
    const next = scanLine(at, VALUE + 2 * k);
    if (next === 0 || !storeEntry(k, firstLine + count, m, sizes, blocks)) break;
    at = next;
    zeros += <i32>(load<f64>(VALUE + 2 * k) === 0);
    if (count === 0 || !continuesRun(k)) {
      store<i32>(RUN_STARTS + 4 * runs, count);
      runs++;
    }
  }
  store<i32>(COUNTS, count);
  store<i32>(COUNTS, runs, 4);
  store<i32>(COUNTS, zeros, 8);
  return at;
}

function putIndex(at: usize, index: u32): usize {
  const end = putInteger(at, index);
  store<u8>(end, SPACE);
  return end + 1;
}

/** Writes each of `count` numbers and a space after it. Returns where the text ends. */
export function putVector(start: usize, values: usize, count: u32): usize {
  let at = start;
  for (let k: u32 = 0; k < count; k++) {
    at = putDecimal(at, load<f64>(values + 8 * k));
    store<u8>(at++, SPACE);
  }
  return at;
}

/**
 * Writes "matrix block i j value" for each nonzero of `count` values, and returns where the text ends. They
 * start at (first, first), and run along the diagonal or along that row.
 */
export function putEntries(
  start: usize,
  values: usize,
  count: u32,
  matrix: u32,
  block: u32,
  first: u32,
  diagonal: bool,
): usize {
  let at = putIndex(putIndex(start, matrix), block);
  const prefixLength = (diagonal ? at : putIndex(at, first)) - start;
  const prefix = v128.load(start);
  at = start;
  for (let k: u32 = 0; k < count; k++) {
    const value = load<f64>(values + 8 * k);
    if (value === 0) continue;
    v128.store(at, prefix);
    at = putIndex(at + prefixLength, first + k);
    at = putDecimal(diagonal ? putIndex(at, first + k) : at, value);
    store<u8>(at++, LINE_FEED);
  }
  return at;
}
