import { plural } from "../../problem/describe.ts";
import { LIMITS, shapeFault } from "../../problem/limits.ts";
import type { BlockShape, SdpaKind } from "../../problem/problem.ts";
import { shapeOfSize } from "../../problem/shapes.ts";
import { type Line, type LineReader, leadingNumbers, parseNumber } from "../lines.ts";
import { quote } from "../text.ts";
import { fieldError, numberAt, refuseDecimalComma, SdpaError } from "./errors.ts";

export interface Header {
  /** SDPA's c. */
  readonly b: Float64Array;
  readonly shapes: readonly BlockShape<SdpaKind>[];
  /** The first and last line of c, which the entries follow. */
  readonly objectiveLines: readonly [first: number, last: number];
}

/** Reads m, the number of blocks, their sizes and the objective. Each starts a line and may end in a label. */
export function readHeader(lines: LineReader, warnings: string[], longObjective = false): Header {
  const m = readCount(lines, firstLine(lines), "the number of constraints", 0, LIMITS.constraints);
  const blocks = readCount(lines, lines.next(), "the number of blocks", 1, LIMITS.blocks);
  const shapes = readShapes(lines, blocks);
  const ahead = longObjective && m > 0 ? lines.fork().next() : undefined;
  const surplus = Math.max(0, (ahead ? leadingNumbers(ahead).length : 0) - m);
  if (ahead && surplus > 0) {
    warnings.push(
      `The objective on line ${ahead.number} has ${plural(surplus, "number")} too many, skipped at its end.`,
    );
  }
  const objective = readList(lines, m + surplus, "objective");
  const [first, last] = [objective.lines[0], objective.lines.at(-1)];
  if (last && last.fields.length !== first.fields.length && looksLikeEntry(last, m, shapes)) {
    warnings.push(
      `Line ${last.number} was read as the last five numbers of the objective, though it looks like an entry. ` +
        `Check that the objective has all its ${m} numbers.`,
    );
  }
  return {
    b: objective.values.slice(0, m),
    shapes,
    objectiveLines: [first?.number ?? lines.count + 1, lines.count],
  };
}

function firstLine(lines: LineReader): Line {
  const line = lines.next();
  if (!line) {
    const message =
      "The input is empty, or all comments. An SDPA problem starts with its number of constraints.";
    throw new SdpaError("incomplete", message);
  }
  if (Number.isNaN(parseNumber(line.fields[0]))) {
    const message =
      `Expected the number of constraints, but found ${quote(line.text.trim())}. ` +
      'If this is a title, start the line with * or ".';
    throw fieldError("title", message, line, 0, Infinity);
  }
  return line;
}

function endsEarly(lines: LineReader, what: string): SdpaError {
  return new SdpaError("incomplete", `The input ends before ${what}.`, { line: lines.count });
}

function readCount(
  lines: LineReader,
  line: Line | undefined,
  what: string,
  least: number,
  most: number,
): number {
  if (!line) throw endsEarly(lines, what);
  const numbers = leadingNumbers(line);
  const [count] = numbers;
  if (count > most) {
    throw fieldError("limit", `${quote(line.fields[0])} is over the limit of ${most} for ${what}.`, line, 0);
  }
  if (!Number.isInteger(count) || count < least) {
    const message = `Expected ${what}, a whole number from ${least}, but found ${quote(line.fields[0])}.`;
    throw fieldError("header", message, line, 0);
  }
  if (numbers.length > 1) {
    const message = `Expected ${what} on a line of its own, but found ${numbers.length} numbers.`;
    throw fieldError("header", message, line, 1, numbers.length - 1);
  }
  return count;
}

function readShapes(lines: LineReader, count: number): BlockShape<SdpaKind>[] {
  const list = readList(lines, count, "list of block sizes");
  for (const line of list.lines) {
    const index = leadingNumbers(line).findIndex((size) => !Number.isInteger(size));
    if (index < 0) continue;
    const message = `A block's size is a whole number, negative for a diagonal block, not ${quote(line.fields[index])}.`;
    throw fieldError("header", message, line, index);
  }
  const shapes = Array.from(list.values, shapeOfSize);
  const fault = shapeFault(shapes, LIMITS.factoredOrder);
  if (fault) throw new SdpaError("limit", fault, { line: list.lines[0].number });
  return shapes;
}

/** Reads `count` numbers, which may run over several lines but must end with one. */
function readList(
  reader: LineReader,
  count: number,
  name: "objective" | "list of block sizes",
): { values: Float64Array; lines: Line[] } {
  const values = new Float64Array(count);
  const lines: Line[] = [];
  for (let filled = 0; filled < count; ) {
    const line = reader.next();
    if (!line) throw endsEarly(reader, `the ${name} is complete: expected ${count} numbers, found ${filled}`);
    const numbers = leadingNumbers(line);
    if (filled + numbers.length > count) {
      refuseDecimalComma(line);
      const [culprit, found] = filled > 0 ? [lines[lines.length - 1], filled] : [line, numbers.length];
      const message =
        `The ${name} has ${plural(found, "number")}, but the header promises ${count}, one for each ` +
        `${name === "objective" ? "constraint" : "block"}.`;
      throw fieldError(name === "objective" ? "objective-length" : "header", message, culprit, 0, Infinity);
    }
    // Only a complete list may be followed by a label, and a label does not start like a number.
    const rest = line.fields[numbers.length];
    if (rest && (filled + numbers.length < count || /^[-+.]?\d/.test(rest))) numberAt(line, numbers.length);
    if (numbers.includes(Infinity) || numbers.includes(-Infinity)) {
      for (const index of numbers.keys()) numberAt(line, index);
    }
    values.set(numbers, filled);
    filled += numbers.length;
    lines.push(line);
  }
  return { values, lines };
}

function looksLikeEntry(line: Line, m: number, shapes: readonly BlockShape[]): boolean {
  return line.fields.slice(0, 4).every((field) => /^\d+$/.test(field)) && isEntry(line, m, shapes);
}

/** Whether a line is five numbers, of which the first four name a position that the header allows. */
export function isEntry({ fields }: Line, m: number, shapes: readonly BlockShape[]): boolean {
  const position = fields.slice(0, 4).map(parseNumber);
  if (fields.length !== 5 || !position.every((index) => Number.isInteger(index) && index >= 0)) return false;
  const [matrix, block, row, column] = position;
  return (
    matrix <= m && Math.min(row, column) >= 1 && Math.max(row, column) <= (shapes[block - 1]?.order ?? 0)
  );
}
