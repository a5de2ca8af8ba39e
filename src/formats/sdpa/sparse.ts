import type { BlockBuilder } from "../../problem/builder.ts";
import { plural } from "../../problem/describe.ts";
import { sizeOfShape } from "../../problem/shapes.ts";
import type { Line, LineReader } from "../lines.ts";
import { quote } from "../text.ts";
import { textKernels } from "../text-kernels.ts";
import { fieldError, numberAt, refuseDecimalComma } from "./errors.ts";
import type { Header } from "./header.ts";

const FIELD_NAMES = ["matrix number", "block number", "row", "column"];

/** How much of the file is copied into the kernels' memory at a time. */
const WINDOW_BYTES = 1 << 17;

/**
 * Reads the lines "matrix block row column value" into the builder, with each line's number as its origin.
 *
 * A kernel reads the lines that are plain ASCII with indices in range. Any other, and one that the window
 * cuts in two, goes to `readUnusualLine`, which knows every dialect and every fault.
 */
export function readSparseEntries(lines: LineReader, header: Header, builder: BlockBuilder): void {
  const scan = entryScanner(lines, header, builder);
  while (lines.at < lines.bytes.length) {
    if (scan() || lines.at >= lines.bytes.length) continue;
    const line = lines.take();
    if (line.fields.length > 0) readUnusualLine(line, header, builder);
  }
}

/** A function that reads on over ordinary lines, and says whether it stopped only because its batch was full. */
function entryScanner(lines: LineReader, { b, shapes }: Header, builder: BlockBuilder): () => boolean {
  const { kernels, buffer, free: sizes } = textKernels(4 * shapes.length + WINDOW_BYTES + 1);
  new Int32Array(buffer, sizes).set(shapes.map(sizeOfShape));
  const window = new Uint8Array(buffer, sizes + 4 * shapes.length);
  const size = kernels.BATCH.value;
  const [block, matrix, row, column, origin, runStarts, counts] = (
    ["BLOCK", "MATRIX", "ROW", "COLUMN", "ORIGIN", "RUN_STARTS", "COUNTS"] as const
  ).map((name) => new Int32Array(buffer, kernels[name].value));
  const arrays = { block, matrix, row, column, origin, value: new Float64Array(buffer, kernels.VALUE.value) };
  let windowStart = -Infinity;

  return () => {
    if (lines.at >= windowStart + WINDOW_BYTES) {
      windowStart = lines.at;
      const part = lines.bytes.subarray(windowStart, windowStart + WINDOW_BYTES);
      window.set(part);
      window[part.length] = 0;
    }
    const from = window.byteOffset + lines.at - windowStart;
    lines.at += kernels.scanEntries(from, lines.count + 1, b.length, sizes, shapes.length) - from;
    const count = counts[0];
    lines.count += count;
    if (count > 0) {
      builder.addBatch({
        ...arrays,
        count,
        runStarts: runStarts.subarray(0, counts[1]),
        hasZeros: counts[2] > 0,
      });
    }
    return count === size;
  };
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
