import { plural } from "../problem/describe.ts";
import { InputError } from "../problem/errors.ts";
import type { BlockShape, Problem, Solution } from "../problem/problem.ts";
import { storedLength } from "../problem/validate.ts";
import { DECIMAL_BYTES, putAscii, putDecimal } from "./decimal.ts";
import { LINE_FEED, type Line, LineReader } from "./lines.ts";
import { numberAt, refuseDecimalComma } from "./sdpa/errors.ts";
import { concatenate, type TextInput, textBytes } from "./text.ts";

/*
 * The solution file, in the layout that csdp and dsdp5 share. Line 1 is SDPA's x, which is −y. Then come
 * "1 block i j value" for S and "2 block i j value" for X: upper triangles, from 1, without zeros.
 */

/** Takes the next bytes of a file. They are overwritten afterwards, so copy them to keep them. */
export type ByteSink = (chunk: Uint8Array) => void;

const SPACE = 32;
const CHUNK_BYTES = 1 << 18;
const LINE_BYTES = 40 + DECIMAL_BYTES;

/** Streams the solution file. A block that `X` or `S` lacks is left out. */
export function streamSolution(blocks: readonly BlockShape[], { y, S, X }: Solution, sink: ByteSink): void {
  const writer = new SolutionWriter(blocks, sink);
  writer.vector(y.map((value) => -value));
  [S, X].forEach((matrix, index) => {
    blocks.forEach(({ kind, order }, block) => {
      const prefix = `${index + 1} ${block + 1} `;
      const values = matrix[block];
      if (!values?.length) return;
      if (kind === "diagonal") writer.diagonal(prefix, values);
      else for (let row = 0; row < order; row++) writer.row(prefix, values, order, row);
    });
  });
  writer.flush();
}

/** The solution file, whole. */
export function writeSolution(problem: Pick<Problem, "blocks">, solution: Solution): Uint8Array {
  const chunks: Uint8Array[] = [];
  streamSolution(problem.blocks, solution, (chunk) => chunks.push(chunk.slice()));
  return concatenate(chunks);
}

class SolutionWriter {
  private readonly sink: ByteSink;
  private readonly out: DataView;
  /** "1 ", "2 ", …, each in 8 bytes whose last is its length. */
  private readonly labels: DataView;
  private readonly prefix = new DataView(new ArrayBuffer(16));
  private at = 0;

  constructor(blocks: readonly BlockShape[], sink: ByteSink) {
    const widest = blocks.reduce(
      (most, { kind, order }) => Math.max(most, kind === "diagonal" ? 0 : order),
      0,
    );
    this.sink = sink;
    this.out = new DataView(new ArrayBuffer(CHUNK_BYTES + (widest + 1) * LINE_BYTES));
    this.labels = new DataView(new ArrayBuffer(8 * widest));
    for (let k = 0; k < widest; k++) {
      this.labels.setUint8(8 * k + 7, putAscii(this.labels, 8 * k, `${k + 1} `) - 8 * k);
    }
  }

  vector(values: Float64Array): void {
    for (let k = 0; k < values.length; k++) {
      if (k > 0) this.out.setUint8(this.at++, SPACE);
      this.advance(putDecimal(this.out, this.at, values, k));
    }
    this.out.setUint8(this.at++, LINE_FEED);
  }

  diagonal(prefix: string, values: Float64Array): void {
    for (let k = 0; k < values.length; k++) {
      if (values[k] === 0) continue;
      const end = putDecimal(this.out, putAscii(this.out, this.at, `${prefix}${k + 1} ${k + 1} `), values, k);
      this.out.setUint8(end, LINE_FEED);
      this.advance(end + 1);
    }
  }

  row(prefix: string, values: Float64Array, order: number, row: number): void {
    const length = putAscii(this.prefix, 0, `${prefix}${row + 1} `);
    this.advance(this.putRow(length, values.subarray(row * order, (row + 1) * order), row));
  }

  /** Text is copied 8 bytes at a time, as doubles: ASCII never spells a NaN, whose bits might change. */
  private putRow(prefixLength: number, values: Float64Array, row: number): number {
    const { out, labels } = this;
    const head = this.prefix.getFloat64(0, true);
    const tail = this.prefix.getFloat64(8, true);
    let { at } = this;
    for (let column = row; column < values.length; column++) {
      if (values[column] === 0) continue;
      out.setFloat64(at, head, true);
      out.setFloat64(at + 8, tail, true);
      at += prefixLength;
      out.setFloat64(at, labels.getFloat64(8 * column, true), true);
      at = putDecimal(out, at + labels.getUint8(8 * column + 7), values, column);
      out.setUint8(at++, LINE_FEED);
    }
    return at;
  }

  private advance(to: number): void {
    this.at = to;
    if (to >= CHUNK_BYTES) this.flush();
  }

  flush(): void {
    if (this.at > 0) this.sink(new Uint8Array(this.out.buffer, 0, this.at));
    this.at = 0;
  }
}

/**
 * Reads a starting y. A bare vector, on any number of lines, is y itself. A solution file, known by the
 * entries after its first line, starts with x = −y.
 */
export function readStart(input: TextInput, m: number): Float64Array {
  const lines = new LineReader(textBytes(input));
  if (m === 0) return new Float64Array(0);
  const first = lines.next();
  const second = lines.fork().next();
  if (
    first &&
    second &&
    isSolutionEntry(second) &&
    (first.fields.length === m || first.fields.length !== 5)
  ) {
    return firstLineAsY(first, m);
  }
  const y: number[] = [];
  for (let line = first; line; line = lines.next()) {
    for (const index of line.fields.keys()) y.push(numberAt(line, index));
    if (y.length <= m) continue;
    refuseDecimalComma(line);
    throw wrongLength(`more than ${plural(m, "number")}`, m, line.number);
  }
  if (y.length < m) throw wrongLength(plural(y.length, "number"), m, lines.count || undefined);
  return Float64Array.from(y);
}

/** Reads a solution file of this problem, as we, csdp or dsdp5 write it. */
export function readSolution(input: TextInput, { b, blocks }: Problem): Solution {
  const lines = new LineReader(textBytes(input));
  const first = b.length > 0 ? lines.next() : undefined;
  if (b.length > 0 && !first) throw new InputError("The solution file is empty.");
  const y = first ? firstLineAsY(first, b.length) : new Float64Array(0);
  const [S, X] = [1, 2].map(() => blocks.map((block) => new Float64Array(storedLength(block))));
  for (let line = lines.next(); line; line = lines.next()) {
    if (!isSolutionEntry(line)) {
      throw new InputError('Expected "1 block i j value" for S or "2 block i j value" for X.', line.number);
    }
    const [which, block, i, j] = line.fields.map((field) => Number(field) - 1);
    const { kind, order } = blocks[block] ?? { order: 0 };
    if (Math.max(i, j) >= order || (kind === "diagonal" && i !== j)) {
      const message = `The problem has no position (${i + 1}, ${j + 1}) in block ${block + 1}.`;
      throw new InputError(`${message} Is this the solution of another problem?`, line.number);
    }
    const values = (which === 0 ? S : X)[block];
    if (kind === "diagonal") values[i] = numberAt(line, 4);
    else values[i * order + j] = values[j * order + i] = numberAt(line, 4);
  }
  return { y, S, X };
}

function isSolutionEntry({ fields }: Line): boolean {
  return fields.length === 5 && /^[12]( [1-9]\d*){3}$/.test(fields.slice(0, 4).join(" "));
}

function firstLineAsY(line: Line, m: number): Float64Array {
  if (line.fields.length !== m) throw wrongLength(plural(line.fields.length, "number"), m, line.number);
  return Float64Array.from(line.fields, (_, index) => 0 - numberAt(line, index));
}

function wrongLength(found: string, m: number, line: number | undefined): InputError {
  return new InputError(`The vector has ${found}, but the problem has ${plural(m, "constraint")}.`, line);
}
