import type { BlockBuilder } from "../../problem/builder.ts";
import type { BlockShape } from "../../problem/problem.ts";
import { storedLength } from "../../problem/shapes.ts";
import { areMirrors } from "../../problem/validate.ts";
import type { Line, LineReader } from "../lines.ts";
import { fieldError, numberAt, SdpaError } from "./errors.ts";
import { type Header, isEntry } from "./header.ts";

/** A file that starts with this many entries is sparse. */
const SAMPLED_ENTRIES = 25;

function denseLength({ b, shapes }: Header): number {
  const each = shapes.reduce((sum, shape) => sum + storedLength(shape), 0);
  return each * (b.length + 1);
}

/** Whether what follows the header is whole matrices, one after another, rather than entries. */
export function isDense(lines: LineReader, header: Header, warnings: string[]): boolean {
  const ahead = lines.fork();
  let braces = 0;
  let first: Line | undefined;
  while (!first && ahead.at < ahead.bytes.length) {
    const line = ahead.take();
    if (line.fields.length > 0) first = line;
    braces += line.text.match(/[{([]/g)?.length ?? 0;
    if (!first) braces -= line.text.match(/[})\]]/g)?.length ?? 0;
  }
  if (!first) return false;
  if (braces > 1 || (braces === 1 && first.fields.length !== 5)) return true;
  const length = denseLength(header);
  if (2 * length > lines.bytes.length) return false;
  const stranger = braces === 1 ? first : firstNonEntry(lines.fork(), header);
  if (!stranger) return false;

  // One pair of braces round five numbers, or a line that is no entry: the numbers must fill the matrices.
  const { all, inEntries, inFives } = countNumbers(lines.fork(), header, length);
  if (all !== length) return false;
  // A sparse file with a fault may fill them by chance.
  if (2 * inEntries >= all && !(endsLinesWithRows(lines.fork(), header) && isSound(lines.fork(), header))) {
    return false;
  }
  if (braces <= 0 && 2 * (inEntries + inFives) >= all) {
    warnings.push(
      `Lines that look like entries were read as rows of dense matrices, since line ${stranger.number} is no entry ` +
        "and the numbers fill the matrices exactly. If the file is meant to be sparse, correct that line.",
    );
  }
  return true;
}

/** Counts to just past `most`: all numbers, those on lines that start as an entry does, and on other lines of five. */
function countNumbers(
  lines: LineReader,
  { b, shapes }: Header,
  most: number,
): { all: number; inEntries: number; inFives: number } {
  const count = { all: 0, inEntries: 0, inFives: 0 };
  for (let line = lines.next(); line && count.all <= most; line = lines.next()) {
    const { fields } = line;
    count.all += fields.length;
    const mended = { ...line, fields: [...fields.slice(0, 4), "0"] };
    if (isEntry(mended, b.length, shapes)) count.inEntries += fields.length;
    else if (fields.length === 5) count.inFives += 5;
  }
  return count;
}

/** Whether every line ends where a row of a semidefinite block does, or a whole diagonal block. */
function endsLinesWithRows(lines: LineReader, { shapes }: Header): boolean {
  const rowStarts = new Set<number>();
  let each = 0;
  for (const shape of shapes) {
    for (const end = each + storedLength(shape); each < end; each += shape.order) rowStarts.add(each);
  }
  for (let line = lines.next(), count = 0; line; line = lines.next()) {
    count += line.fields.length;
    if (!rowStarts.has(count % each)) return false;
  }
  return true;
}

/** Whether the lines read as symmetric matrices. */
function isSound(lines: LineReader, header: Header): boolean {
  try {
    readDenseEntries(lines, header, { add() {} });
    return true;
  } catch (error) {
    if (error instanceof SdpaError) return false;
    throw error;
  }
}

function firstNonEntry(lines: LineReader, { b, shapes }: Header): Line | undefined {
  for (let count = 0; count < SAMPLED_ENTRIES; count++) {
    const line = lines.next();
    if (!line || !isEntry(line, b.length, shapes)) return line;
  }
  return undefined;
}

/** Reads F₀, …, F_m, each as its blocks in turn: a semidefinite block by rows, a diagonal one as a vector. */
export function readDenseEntries(
  lines: LineReader,
  header: Header,
  builder: Pick<BlockBuilder, "add">,
): void {
  const numbers = new NumberStream(lines, denseLength(header));
  const blocks = [...header.shapes.entries()].filter(([, shape]) => shape.order > 0);
  for (let matrix = 0; matrix <= header.b.length; matrix++) {
    for (const [block, shape] of blocks) {
      readBlock(numbers, shape, `block ${block + 1} of matrix ${matrix}`, (row, column, value) => {
        if (value !== 0) builder.add(block, matrix, row, column, matrix === 0 ? -value : value);
      });
    }
  }
  numbers.expectEnd();
}

function readBlock(
  numbers: NumberStream,
  { kind, order }: BlockShape,
  name: string,
  add: (row: number, column: number, value: number) => void,
): void {
  const rows: number[][] = [];
  let largest = 0;
  for (let i = 0; i < order; i++) {
    if (kind === "diagonal") {
      add(i, i, numbers.next());
      continue;
    }
    rows.push([]);
    for (let j = 0; j < order; j++) {
      const value = numbers.next();
      rows[i].push(value);
      largest = Math.max(largest, Math.abs(value));
      if (j >= i) add(i, j, value);
      else if (!areMirrors(value, rows[j][i], largest)) {
        throw numbers.error(
          `In this dense file, ${name} is not symmetric: it has ${value} at (${i + 1}, ${j + 1}) ` +
            `but ${rows[j][i]} at (${j + 1}, ${i + 1}). Is a number missing before it?`,
        );
      }
    }
  }
}

class NumberStream {
  private readonly lines: LineReader;
  private readonly expected: number;
  private line: Line = { number: 0, text: "", fields: [] };
  private field = -1;
  private count = 0;

  constructor(lines: LineReader, expected: number) {
    this.lines = lines;
    this.expected = expected;
  }

  next(): number {
    if (!this.advance()) {
      const message = `This dense file ends after ${this.count} of the ${this.expected} numbers that its matrices need.`;
      throw new SdpaError("dense", message, { line: this.line.number });
    }
    this.count++;
    return numberAt(this.line, this.field);
  }

  expectEnd(): void {
    if (!this.advance()) return;
    throw this.error(`This dense file goes on after the ${this.expected} numbers that its matrices need.`);
  }

  /** An error at the latest number. */
  error(message: string): SdpaError {
    return fieldError("dense", message, this.line, this.field);
  }

  private advance(): boolean {
    if (++this.field < this.line.fields.length) return true;
    const line = this.lines.next();
    if (line) [this.line, this.field] = [line, 0];
    return line !== undefined;
  }
}
