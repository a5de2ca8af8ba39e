import { plural } from "../../problem/describe.ts";
import { InputError } from "../../problem/errors.ts";
import type { Problem, Solution } from "../../problem/problem.ts";
import { zeroMatrix } from "../../problem/shapes.ts";
import { checkDense } from "../../problem/validate.ts";
import { type Line, LineReader } from "../lines.ts";
import { numberAt, refuseDecimalComma } from "../sdpa/errors.ts";
import { type TextInput, textBytes } from "../text.ts";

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
  checkDense(blocks);
  const lines = new LineReader(textBytes(input));
  const first = b.length > 0 ? lines.next() : undefined;
  if (b.length > 0 && !first) throw new InputError("The solution file is empty.");
  const y = first ? firstLineAsY(first, b.length) : new Float64Array(0);
  const [S, X] = [zeroMatrix(blocks), zeroMatrix(blocks)];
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
