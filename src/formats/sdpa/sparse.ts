import type { BlockBuilder } from "../../problem/builder.ts";
import { plural } from "../../problem/describe.ts";
import { scanDecimal } from "../decimal.ts";
import { CARRIAGE_RETURN, LINE_FEED, type Line, type LineReader } from "../lines.ts";
import { quote } from "../text.ts";
import { fieldError, numberAt, refuseDecimalComma } from "./errors.ts";
import type { Header } from "./header.ts";

const SPACE = 32;
const ZERO = 48;
const FIELD_NAMES = ["matrix number", "block number", "row", "column"];

/** 1 for the bytes that separate fields on an ordinary line. */
const SEPARATOR = new Uint8Array(256);
SEPARATOR[SPACE] = SEPARATOR[9] = SEPARATOR[44] = 1;

/**
 * Reads the lines "matrix block row column value" into the builder, with each line's number as its origin.
 *
 * A line in plain ASCII whose indices are in range is read straight from its bytes. Any other goes to
 * `readUnusualLine`, which knows every dialect and every fault.
 */
export function readSparseEntries(lines: LineReader, header: Header, builder: BlockBuilder): void {
  const scanner = new EntryScanner(lines.bytes, header, builder);
  // The scanner relies on a line end to stop it, so an unfinished last line is not its to read.
  let end = lines.bytes.length - 1;
  while (end > 0 && lines.bytes[end] !== LINE_FEED && lines.bytes[end] !== CARRIAGE_RETURN) end--;
  while (lines.at < lines.bytes.length) {
    scanner.scanLines(lines, end);
    if (lines.at >= lines.bytes.length) break;
    const line = lines.take();
    if (line.fields.length > 0) readUnusualLine(line, header, builder);
  }
}

class EntryScanner {
  private readonly bytes: Uint8Array;
  private readonly builder: BlockBuilder;
  private readonly m: number;
  /** By block number, from 1. */
  private readonly orders: Int32Array;
  private readonly isDiagonal: Uint8Array;
  private readonly indices = new Int32Array(4);
  private readonly value = new Float64Array(1);

  constructor(bytes: Uint8Array, { b, shapes }: Header, builder: BlockBuilder) {
    this.bytes = bytes;
    this.builder = builder;
    this.m = b.length;
    this.orders = new Int32Array(shapes.length + 1);
    this.isDiagonal = new Uint8Array(shapes.length + 1);
    shapes.forEach(({ kind, order }, index) => {
      this.orders[index + 1] = order;
      this.isDiagonal[index + 1] = Number(kind === "diagonal");
    });
  }

  /** Moves the reader over ordinary lines, up to the first other one. */
  scanLines(lines: LineReader, end: number): void {
    while (lines.at < end) {
      const next = this.scanLine(lines.at, lines.count + 1);
      if (next < 0) return;
      lines.at = next;
      lines.count++;
    }
  }

  /** Adds the entry on an ordinary line and returns where the next line starts; otherwise returns −1. */
  private scanLine(start: number, line: number): number {
    const { bytes, indices, orders } = this;
    let at = scanIndices(bytes, start, indices);
    if (at >= 0) at = scanDecimal(bytes, at, this.value);
    if (at < 0) return -1;
    let byte = SPACE;
    while (SEPARATOR[byte] === 1) byte = bytes[at++];
    if (byte === CARRIAGE_RETURN) at += Number(bytes[at] === LINE_FEED);
    else if (byte !== LINE_FEED) return -1;

    const matrix = indices[0];
    const block = indices[1];
    const row = indices[2];
    const column = indices[3];
    if (matrix > this.m || block >= orders.length || Math.min(row, column) < 1) return -1;
    if (Math.max(row, column) > orders[block] || (this.isDiagonal[block] & Number(row !== column)) === 1)
      return -1;
    // F₀ = −C.
    this.builder.add(block - 1, matrix, row - 1, column - 1, this.value[0] * (matrix === 0 ? -1 : 1), line);
    return at;
  }
}

/** Reads four unsigned integers and the separators after them, and returns where those end, or −1. */
function scanIndices(bytes: Uint8Array, start: number, indices: Int32Array): number {
  let at = start - 1;
  let byte = SPACE;
  for (let field = 0; ; field++) {
    if (SEPARATOR[byte] === 0) return -1;
    while (SEPARATOR[byte] === 1) byte = bytes[++at];
    if (field === 4) return at;
    const first = at;
    let index = 0;
    for (; (byte - ZERO) >>> 0 <= 9; byte = bytes[++at]) index = (index * 10 + byte - ZERO) | 0;
    if (at - first > 9) return -1;
    indices[field] = index;
  }
}

function readUnusualLine(line: Line, header: Header, builder: BlockBuilder): void {
  const { fields } = line;
  for (let index = 0; index < Math.min(fields.length, 5); index++) numberAt(line, index);
  if (fields.length !== 5) throw wrongLength(line, header);
  const [matrix, block, row, column] = FIELD_NAMES.map((name, index) => {
    const value = numberAt(line, index);
    if (Number.isInteger(value)) return value;
    throw fieldError(
      "number",
      `The ${name} must be a whole number, not ${quote(fields[index])}.`,
      line,
      index,
    );
  });
  checkPosition(line, header, [matrix, block, row, column]);
  builder.add(
    block - 1,
    matrix,
    row - 1,
    column - 1,
    numberAt(line, 4) * (matrix === 0 ? -1 : 1),
    line.number,
  );
}

function wrongLength(line: Line, { b, objectiveLines }: Header): Error {
  const found = line.fields.length;
  if (found > 5) refuseDecimalComma(line);
  let advice =
    found > 5 ? "Put each entry on its own line, and * before a comment." : "Was the line cut off?";
  if (line.number === objectiveLines[1] + 1) {
    advice = `If it belongs to the objective, that is longer than the header's ${plural(b.length, "constraint")}.`;
  }
  const message = `An entry is 5 numbers (matrix, block, row, column, value), but this line has ${found}. ${advice}`;
  return fieldError("entry-length", message, line, found > 5 ? 5 : 0, Infinity);
}

function checkPosition(line: Line, { b, shapes }: Header, position: readonly number[]): void {
  const [matrix, block, row, column] = position;
  if (matrix < 0 || matrix > b.length) {
    const message = `There is no matrix ${matrix}: the header has m = ${b.length}, so they are 0 to ${b.length}.`;
    throw fieldError("matrix-range", message, line, 0);
  }
  const zero = position.indexOf(0, 1);
  if (zero > 0) {
    const what = zero === 1 ? "Blocks" : "Rows and columns";
    const message = `${what} count from 1 in SDPA, but this ${FIELD_NAMES[zero]} is 0. Add 1 to each.`;
    throw fieldError(zero === 1 ? "block-range" : "zero-based", message, line, zero);
  }
  if (block < 0 || block > shapes.length) {
    const message = `There is no block ${block}: the header lists ${plural(shapes.length, "block")}.`;
    throw fieldError("block-range", message, line, 1);
  }
  const { kind, order } = shapes[block - 1];
  for (const index of [2, 3]) {
    if (position[index] > 0 && position[index] <= order) continue;
    const message =
      `There is no ${FIELD_NAMES[index]} ${position[index]} in block ${block}, whose size is ${order}. ` +
      "Correct the entry, or the size in the header.";
    throw fieldError("index-range", message, line, index);
  }
  if (kind === "diagonal" && row !== column) {
    const message =
      `Block ${block} is diagonal (its size is -${order}), but this entry is at row ${row}, column ${column}. ` +
      `For a full block, write its size as ${order}.`;
    throw fieldError("off-diagonal", message, line, 2, 3);
  }
}
