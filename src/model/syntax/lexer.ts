import type { Place } from "../errors.ts";

export interface Token extends Place {
  readonly kind: "number" | "name" | "string" | "symbol" | "newline" | "finish";
  /** A symbol in its one spelling, a string without its quotes, or else as written. */
  readonly text: string;
  /** Whether a blank stands before it, which matters within square brackets. */
  readonly spaced: boolean;
}

/** Other ways to write a symbol: Octave's, and those of typeset text. */
const SPELLINGS = new Map(
  Object.entries({
    "'": "’ ‘ ′",
    ".'": "ᵀ .’",
    "-": "− – ‐ ‑",
    "*": "× · ⋅ ∗",
    "^": "** ˆ",
    "<=": "≤ ⩽",
    ">=": "≥ ⩾",
    "⪰": ">> ≽",
    "⪯": "<< ≼",
    "~=": "!= ≠ ∼=",
    "~": "! ∼ ˜",
    "&": "&&",
    "|": "||",
    "==": "<In> ∈",
  }).flatMap(([symbol, others]) => others.split(" ").map((other) => [other, symbol] as const)),
);

const BLANK = /[^\S\r\n]+|[\u200b-\u200d]+|(?:\.\.\.|…).*(?:\r\n?|\n)?|[%#].*/y;
const PROMPT = /(?:>>|octave:\d+>)/y;
const FENCE = /^[ \t]*```.*$/gm;
const BLOCK_MARK = /^[ \t]*[%#]([{}])[ \t]*$/gm;
const NEWLINE = /\r\n?|\n/y;
// The point of "1./x" belongs to the operator.
const NUMBER = /(?:\d+(?:\.(?![*/\\^']|\.\.)\d*)?|\.\d+)(?:[ed][-+−]?\d+)?/iy;
const NAME = /s\.t\.(?![\p{L}(])|(?:(?![ᵀˆ])[\p{L}_])(?:(?![ᵀˆ])[\p{L}\d_₀-₉])*/uy;
const STRING = /'(?:[^'\r\n]|'')*'|"(?:[^"\r\n]|"")*"|[‘’][^’'\r\n]*[’']|[“”][^”\r\n]*”/y;
const SYMBOL = /<In>|\.[*/\\^'’]|[=~∼!<>]=|<<|>>|&&|\|\||\*\*|./suy;
const TAKES_TEXT = /^(?:case|switch|disp|load|title|[xy]label|legend)$/;
const PATTERNS = [
  ["number", NUMBER],
  ["newline", NEWLINE],
  ["name", NAME],
  ["string", STRING],
  ["symbol", SYMBOL],
] as const;

function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** MATLAB's %{ and %} stand alone on their lines, and nest. One that is never closed comments one line. */
function blockComments(text: string): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: line, 1: mark, index } of text.matchAll(BLOCK_MARK)) {
    const start = mark === "{" ? undefined : open.pop();
    if (mark === "{") open.push(index);
    if (start !== undefined) ends.set(start, index + line.length);
  }
  return ends;
}

/** Text from a chat has its code between fences. The fences, and the prose around them, count as comments. */
function prose(text: string): [start: number, end: number][] {
  const fences = [...text.matchAll(FENCE)].map(({ 0: line, index }) => [index, index + line.length]);
  if (fences.length < 2) return fences.map(([start, end]) => [start, end]);
  const edges = [0, ...fences.map(([start, end], k) => (k % 2 === 0 ? end : start)), text.length];
  return Array.from({ length: edges.length >> 1 }, (_, k) => [edges[2 * k], edges[2 * k + 1]]);
}

const startsStatement = (before: Token | undefined): boolean =>
  !before || before.kind === "newline" || (before.kind === "symbol" && ";,".includes(before.text));

/** A quote mark transposes what it follows, unless a blank parts it from an entry or from a word such as `case`. */
function transposes(tokens: readonly Token[], spaced: boolean, bracket: string | undefined): boolean {
  const last = tokens.at(-1);
  if (!last || last.kind === "newline" || (spaced && (bracket === "[" || bracket === "{"))) return false;
  if (spaced && !bracket && TAKES_TEXT.test(last.text) && startsStatement(tokens.at(-2))) return false;
  return last.kind !== "symbol" || /^(?:[)\]}]|\.?')$/.test(last.text);
}

function unquoted(written: string): string {
  return written.slice(1, -1).replaceAll(written[0].repeat(2), written[0]);
}

/** Refuses nothing: a character without meaning is a symbol, for the parser to explain. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  const brackets: string[] = [];
  const comments = new Map([...blockComments(text), ...prose(text)]);
  for (let start = 0, spaced = false; start < text.length; ) {
    let end = comments.get(start) ?? endOf(BLANK, text, start);
    if (end === start && brackets.length === 0 && (tokens.at(-1)?.kind ?? "newline") === "newline")
      end = endOf(PROMPT, text, start);
    if (end > start) {
      [start, spaced] = [end, true];
      continue;
    }
    let kind: Token["kind"] = "symbol";
    if ("'’‘".includes(text[start]) && transposes(tokens, spaced, brackets.at(-1))) end++;
    for (let k = 0; end === start; k++) [kind, end] = [PATTERNS[k][0], endOf(PATTERNS[k][1], text, start)];
    const written = kind === "string" ? unquoted(text.slice(start, end)) : text.slice(start, end);
    if (kind === "symbol" && "([{".includes(written)) brackets.push(written);
    if (kind === "symbol" && ")]}".includes(written)) brackets.pop();
    tokens.push({ kind, text: (kind === "symbol" && SPELLINGS.get(written)) || written, start, end, spaced });
    [start, spaced] = [end, false];
  }
  tokens.push({ kind: "finish", text: "", start: text.length, end: text.length, spaced: true });
  return tokens;
}
