import { MODEL_LIMITS } from "../model/limits.ts";
import { looksLikeModel } from "../model/syntax/recognise.ts";
import { type Line, LineReader, leadingNumbers } from "./lines.ts";
import { savedFormat } from "./mat/signature.ts";
import type { ProblemFormat } from "./problem-file.ts";
import { decodePart, decodeText, type TextInput, textBytes } from "./text.ts";

const SAMPLE_BYTES = 1 << 16;
const SAMPLE_LINES = 200;
const TITLE_LINES = 3;
/** At 4 bytes or fewer to a character, a model that is cut here is still over its limit, and is refused. */
const MODEL_BYTES = 4 * (MODEL_LIMITS.characters + 2);

/** How GraphML, GML and DOT open. A vertex of DOT may be a bare number on a line, as SDPA's m is. */
const GRAPH_MARKUP = /^(<[?!a-z]|graph\s*\[|(strict\s+)?(di)?graph\b[^\n{]*\n?\s*\{)/im;

/** The reader that a problem's file goes to, once any gzip is expanded. SDPA has no mark, so it takes the rest. */
export function detectProblemFormat(input: TextInput): ProblemFormat {
  if (savedFormat(input)) return "sedumi";
  return /^(VER|OBJSENSE)$/.test(sampleReader(input).next()?.text.trim() ?? "") ? "cbf" : "sdpa";
}

/** The text of a model, and undefined for any other input. Ask this first: the other tests know of no models. */
export function modelText(input: TextInput): string | undefined {
  if (savedFormat(input)) return undefined;
  const reader = sampleReader(input);
  // Most files of data open with numbers, and need not be decoded.
  if ([reader.next(), reader.next()].every((line) => line && leadingNumbers(line).length > 0))
    return undefined;
  const text = decodeText(typeof input === "string" ? input : input.subarray(0, MODEL_BYTES));
  return looksLikeModel(text) ? text : undefined;
}

/** The ways of stating a problem that become a semidefinite program through the conic form. */
export type ConicFormat = "model" | Exclude<ProblemFormat, "sdpa">;

/** Undefined for SDPA and for graphs, which `detectKind` tells apart. */
export function conicFormat(input: TextInput): ConicFormat | undefined {
  const format = detectProblemFormat(input);
  if (format !== "sdpa") return format;
  return modelText(input) === undefined ? undefined : "model";
}

function sampleReader(input: TextInput): LineReader {
  const sample = typeof input === "string" ? input.slice(0, SAMPLE_BYTES) : input;
  return new LineReader(textBytes(sample).subarray(0, SAMPLE_BYTES));
}

/**
 * Tells an SDPA problem from a graph by how it starts, so that a faulty file still goes to the reader that
 * can explain the fault. SDPA starts with two lines of one number each. Empty text counts as SDPA.
 */
export function detectKind(input: TextInput): "sdpa" | "graph" {
  const reader = sampleReader(input);
  const lines: Line[] = [];
  for (let line = reader.next(); line && lines.length < SAMPLE_LINES; line = reader.next()) lines.push(line);
  if (lines.length === 0) return "sdpa";

  const start = lines.slice(0, TITLE_LINES + 1).findIndex((line) => leadingNumbers(line).length > 0);
  if (start < 0 || isGraphMarkup(reader.bytes, lines[start])) return "graph";
  const [first, second, ...rest] = lines.slice(start);
  if (!isCount(first) || (second && !isCount(second))) return "graph";
  return rest.length > 0 && isEdgeList(leadingNumbers(second)[0], rest) ? "graph" : "sdpa";
}

function isGraphMarkup(bytes: Uint8Array, firstNumbers: Line): boolean {
  const above = decodePart(bytes).split(/\r\n?|\n/, firstNumbers.number - 1);
  return GRAPH_MARKUP.test(above.map((line) => line.trim()).join("\n"));
}

function isCount(line: Line): boolean {
  return leadingNumbers(line).length === 1;
}

/** A graph may have its numbers of vertices and of edges on two lines, too. */
function isEdgeList(count: number, lines: readonly Line[]): boolean {
  // The sample may end in the middle of its last line.
  const whole = lines.length > 2 ? lines.slice(0, -1) : lines;
  const edges = whole.every(({ text, fields }) => [2, 3].includes(fields.length) && !/[{(=]/.test(text));
  return edges && (lines[0].fields.length !== count || lines.length === count);
}
