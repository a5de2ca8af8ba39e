import { isWeight, MAX_EDGES, WEIGHT_RANGE } from "../../../graph/graph.ts";
import { describeBytes } from "../../../problem/describe.ts";
import { InputError } from "../../../problem/errors.ts";
import { parseNumber } from "../../lines.ts";
import { quote } from "../../text.ts";

export interface Row {
  /** Counted from 1. */
  readonly line: number;
  readonly fields: readonly string[];
}

/** A graph file cut into fields. */
export interface Table {
  /** The rows that have a field. */
  readonly rows: readonly Row[];
  /** The numbers of the blank lines, which in METIS stand for vertices. */
  readonly blanks: readonly number[];
  readonly separator: Separator;
  /** Whether a comma in a number is known to be its decimal mark. */
  readonly decimalComma: boolean;
}

type Separator = " " | "\t" | ";" | "," | "|";

const MAX_CHARACTERS = 100_000_000;
const MAX_LINES = MAX_EDGES + 100_000;
const SAMPLED_LINES = 200;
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
  const rows: Row[] = [];
  const blanks: number[] = [];
  lines.forEach((text, index) => {
    if ((declared && index === 0) || isComment(text, separator)) return;
    const line = index + 1;
    const fields = fieldsOf(bare(text), separator, line);
    // Blanks before numbers mean nothing, except the tab that pandas leaves above the rows' names.
    if (index === 0 && /^\t0\t1/.test(text) && /^\S/.test(lines[1] ?? "") && fields[0]) fields.unshift("");
    if (fields.length > 0) rows.push({ line, fields });
    else blanks.push(line);
  });
  const showsComma = (field: string): boolean => /^[-+−]?\d+,\d+$/.test(field) && !GROUPED.test(field);
  const decimalComma = rows.some(({ fields }) => fields.some(showsComma));
  return { rows: withoutMargin(rows), blanks, separator, decimalComma };
}

/** In a spreadsheet's row, "#tag,#other" is data. */
function isComment(text: string, separator: Separator): boolean {
  return COMMENT.test(text) && !(/[,;|]/.test(separator) && /^#\w/.test(text) && text.includes(separator));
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

function fieldsOf(text: string, separator: Separator, line: number): string[] {
  if (separator === " " || (separator === "\t" && NUMBERS_ONLY.test(text) && !/\t\s*\t\s*\S/.test(text))) {
    const words = text.match(BLANK_SEPARATED) ?? [];
    const isField = (word: string, k: number): boolean =>
      word[0] !== "#" && !(k === 1 && CONNECTOR.test(word));
    return words.filter(isField).map((word) => unquoted(word, line));
  }
  const cells = /["{(]/.test(text) ? enclosedCells(text, separator) : text.split(separator);
  const fields = cells.map((field) => unquoted(field.trim(), line));
  while (fields.at(-1) === "") fields.pop();
  return fields;
}

function enclosedCells(text: string, separator: Separator): string[] {
  const cell = new RegExp(`( *(?:"(?:[^"]|"")*"|${TUPLE}|\\{.*\\}) *|[^${separator}]*)[${separator}]`, "gy");
  return Array.from((text + separator).matchAll(cell), (match) => match[1]);
}

/** The apostrophe that keeps a spreadsheet from running a label as a formula is not part of the label. */
function unquoted(field: string, line: number): string {
  if (field[0] !== '"') return field;
  if (field.length < 2 || !field.endsWith('"')) {
    throw new InputError(`The quotation mark in ${quote(field)} is not closed on its line.`, line);
  }
  return field
    .slice(1, -1)
    .replaceAll('""', '"')
    .replace(/^'(?='*[=+\-@])/, "")
    .trim();
}

/** Drops the empty columns to the left of a spreadsheet's table. */
function withoutMargin(rows: Row[]): Row[] {
  const margin = rows.reduce((least, { fields }) => Math.min(least, fields.findIndex(Boolean)), Infinity);
  return margin > 0 ? rows.map(({ line, fields }) => ({ line, fields: fields.slice(margin) })) : rows;
}

const GROUPED = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;

export function isNumber(field: string): boolean {
  return !Number.isNaN(parseNumber(field.replace(",", ".")));
}

export function isWhole(field: string): boolean {
  const value = parseNumber(field);
  return Number.isInteger(value) && value >= 0;
}

export function wholeNumber(field: string | undefined, meaning: string, line: number): number {
  if (field !== undefined && isWhole(field)) return parseNumber(field);
  const found = field === undefined ? "the line ends" : `found ${quote(field)}`;
  throw new InputError(`Expected ${meaning}, a whole number, but ${found}.`, line);
}

/** A missing weight is 1. */
export function weightOf(field: string | undefined, line: number, decimalComma = false): number {
  if (field === undefined) return 1;
  if (GROUPED.test(field) && field.includes(",") !== decimalComma) {
    const [whole, decimal] = [field.replace(/[.,]/, ""), `${field.replace(".", ",")}0`];
    throw new InputError(
      `The weight ${quote(field)} may mean ${whole} or ${decimal}. Write one of these.`,
      line,
    );
  }
  const weight = parseNumber(field.replace(",", "."));
  if (Number.isNaN(weight)) throw new InputError(`The weight ${quote(field)} is not a plain number.`, line);
  if (!isWeight(weight) || (weight === 0 && /^[^eEdD]*[1-9]/.test(field))) {
    throw new InputError(`The weight ${quote(field)} is out of range: it must be ${WEIGHT_RANGE}.`, line);
  }
  return weight + 0;
}
