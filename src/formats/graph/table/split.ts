/** Cuts a graph file into rows of fields. */
import Papa from "papaparse";
import { MAX_EDGES } from "../../../graph/graph.ts";
import { describeBytes } from "../../../problem/describe.ts";
import { InputError } from "../../../problem/errors.ts";
import { quote } from "../../text.ts";
import { type Row, type Separator, showsDecimalComma, type Table } from "./rows.ts";

const MAX_CHARACTERS = 100_000_000;
const MAX_LINES = MAX_EDGES + 100_000;
const SAMPLED_LINES = 200;
/** A quoted cell that runs over more lines than this has lost its closing mark. */
const CELL_LINES = 100;
const COMMENT = /^\s*(#|%|\/\/|```)/;
/** A label as Python prints it, such as (0, 1) or ((0, 1), 'a'). */
const TUPLE = String.raw`\((?:[^()]|\([^()]*\))*\)`;
/** A whole row as Python prints it: (1, 2) or [1, 2]. */
const BRACKETED = new RegExp(String.raw`^\s*[([]((?:[^()[\]]|${TUPLE})*)[)\]],?\s*$`);
const STARTS_WITH_TUPLE = /^\s*\([^)]*,/;
/** What may hold a separator and yet be one field, or none. */
const ENCLOSED = new RegExp(String.raw`"[^"]*"|\{.*\}|${TUPLE}|\s#.*`, "g");
const CONNECTOR = /^<?[-–—]{1,2}>?$/;
const INVISIBLE = /[\u200b\u2060\ufeff]|\cZ/g;

/** Such as the no-break space, which text copied from a web page has in some places and not in others. */
const OTHER_SPACES = /[^\P{Zs} ]/gu;

export function checkLength(text: string): void {
  if (text.length > MAX_CHARACTERS) {
    throw new InputError(
      `The file is over ${describeBytes(MAX_CHARACTERS)}, which is the limit for a graph.`,
    );
  }
}

export function splitLines(text: string): string[] {
  const lines = text
    .replace(INVISIBLE, "")
    .replace(OTHER_SPACES, " ")
    .normalize()
    .split(/\r*\n|\r/, MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw new InputError(`A graph is limited to ${MAX_EDGES} edges.`, MAX_LINES);
  return lines;
}

export function tableOf(lines: readonly string[]): Table {
  const declared = /^sep=([,;|\t])$/i.exec(lines[0])?.[1] as Separator | undefined;
  const head = lines.slice(0, SAMPLED_LINES);
  // Among labels that are tuples, "(0, 1)" alone on its line is a vertex.
  const hasTuples = head.some((text) => STARTS_WITH_TUPLE.test(text) && !BRACKETED.test(text));
  const bare = (text: string): string => (hasTuples ? text : text.replace(BRACKETED, "$1"));
  const separator = declared ?? separatorOf(head.map(bare));
  const cellsOf = cellSplitter(separator);
  const rows: Row[] = [];
  const blanks: number[] = [];
  for (let next = Number(declared !== undefined); next < lines.length; ) {
    const line = ++next;
    if (isComment(lines[line - 1], separator)) continue;
    let text = bare(lines[line - 1]);
    let fields = isBlankSeparated(text, separator) ? wordsOf(text, line) : cellsOf(text);
    while (!fields) {
      if (next === lines.length || next - line === CELL_LINES) throw notClosed(lines[line - 1], line);
      text += ` ${lines[next++]}`;
      fields = cellsOf(text);
    }
    // Blanks before numbers mean nothing, except the tab that pandas leaves above the rows' names.
    if (line === 1 && /^\t0\t1/.test(text) && /^\S/.test(lines[1] ?? "") && fields[0]) fields.unshift("");
    if (fields.length > 0) rows.push({ line, fields });
    else blanks.push(line);
  }
  const decimalComma = rows.some(({ fields }) => fields.some(showsDecimalComma));
  return { rows: withoutMargin(rows), blanks, separator, decimalComma, naIsMissing: hasBareNa(lines) };
}

/** R quotes every text, and leaves the NA that stands for a missing one bare. */
function hasBareNa(lines: readonly string[]): boolean {
  const filled = lines.slice(0, SAMPLED_LINES).filter(Boolean);
  const quotesAll = filled.every((text) => !/[a-df-z]/i.test(text.replace(/"[^"]*"|\bNA\b/g, "")));
  return (
    quotesAll && filled.some((text) => text.includes('"')) && !lines.some((text) => text.includes('"NA"'))
  );
}

/** In a spreadsheet's row, "#tag,#other" is data, and a "#" alone heads the rows' numbers. */
function isComment(text: string, separator: Separator): boolean {
  if (!COMMENT.test(text)) return false;
  if (separator === "\t") return !/^#\t[^\t]+\t./.test(text);
  return separator === " " || !(text.includes(separator) && /^#(\w| ?[,;|])/.test(text));
}

/** The mark that most lines have outside quotes; failing that, blanks. */
function separatorOf(lines: readonly string[]): Separator {
  const sample = lines
    .filter((text) => !COMMENT.test(text))
    .map((text) => text.slice(0, 1000).replace(ENCLOSED, "x"))
    // A comma in the last of several blank-separated fields is a decimal mark.
    .map((text) => text.trim().replace(/^([^\s,]+\s+[^\s,]+\s+[-−]?\d+),(\d+)$/, "$1.$2"))
    .filter((text) => /[\s;,|]/.test(text));
  const mostHave = (mark: string): boolean =>
    2 * sample.filter((text) => text.includes(mark)).length >= Math.max(1, sample.length);
  return (["\t", ";", "|", ","] as const).find(mostHave) ?? " ";
}

const NUMBERS_ONLY = /^[\s\d.eE+-]*$/;
/** A quoted field, a tuple, a NetworkX dictionary, a comment, or a word. */
const BLANK_SEPARATED = new RegExp(String.raw`"(?:[^"]|"")*"(?!\S)|${TUPLE}(?!\S)|\{.*\}|#.*|\S+`, "g");

function isBlankSeparated(text: string, separator: Separator): boolean {
  return separator === " " || (separator === "\t" && NUMBERS_ONLY.test(text) && !/\t\s*\t\s*\S/.test(text));
}

function notClosed(text: string, line: number): InputError {
  return new InputError(`A quotation mark in ${quote(text)} is not closed at the end of its field.`, line);
}

/** The apostrophe that keeps a spreadsheet from running a label as a formula is not part of the label. */
function plainCell(cell: string): string {
  return cell.trim().replace(/^'(?='*[=+\-@])/, "");
}

function wordsOf(text: string, line: number): string[] {
  const words = text.match(BLANK_SEPARATED) ?? [];
  return words
    .filter((word, k) => word[0] !== "#" && !(k === 1 && CONNECTOR.test(word)))
    .map((word) => {
      if (word[0] !== '"') return word;
      if (word.length < 2 || !word.endsWith('"')) throw notClosed(word, line);
      return plainCell(word.slice(1, -1).replaceAll('""', '"'));
    });
}

/** Splits a row of CSV, or gives nothing while one of its quotation marks is open. */
function cellSplitter(delimiter: Separator): (text: string) => string[] | undefined {
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  // What people and Python write, and CSV does not allow: blanks before a quote, and bare tuples and dictionaries.
  const loose = new RegExp(
    String.raw`(?<=^|[${delimiter}]) *(?:("(?:[^"]|"")*")|(${TUPLE}|\{.*\})) *(?=[${delimiter}]|$)`,
    "g",
  );
  const strict = (_: string, quoted?: string, bare = ""): string =>
    quoted ?? `"${bare.replaceAll('"', '""')}"`;
  return (text) => {
    const { data, errors } = parser.parse(/["{(]/.test(text) ? text.replace(loose, strict) : text, 0, false);
    if (errors.length > 0) return undefined;
    const cells: string[] = (data[0] ?? []).map(plainCell);
    while (cells.at(-1) === "") cells.pop();
    return cells;
  };
}

/** Drops the empty columns to the left of a spreadsheet's table. */
function withoutMargin(rows: Row[]): Row[] {
  const margin = rows.reduce((least, { fields }) => Math.min(least, fields.findIndex(Boolean)), Infinity);
  return margin > 0 ? rows.map(({ line, fields }) => ({ line, fields: fields.slice(margin) })) : rows;
}
