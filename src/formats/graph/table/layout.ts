/** Which row of a table of edges is its header, and which column is what: guessed, unless the user says. */

import { InputError } from "../../../problem/errors.ts";
import { parseNumber } from "../../lines.ts";
import { quote } from "../../text.ts";
import { isDictionary, listOf, plainName, WEIGHT, type WeightsOption } from "../weights.ts";
import { findHeader, mayBeHeader, SOURCE, sharedStem, TARGET } from "./header-row.ts";
import { isNumber, isWhole, type Row, type Table } from "./rows.ts";

/** Counted from 0. */
export interface Columns {
  readonly source: number;
  readonly target: number;
  /** Without it, every edge weighs 1. */
  readonly weight?: number;
}

export interface TableChoices {
  /** Whether the first row, below any title, names the columns. */
  readonly header?: boolean;
  readonly columns?: Columns;
  readonly weights?: WeightsOption;
}

/** How a table was read, as plain data. Its `header` and `columns`, changed or not, can be given back as options. */
export interface TablePreview {
  /** The first rows below any title, header included, all of one length. */
  readonly rows: readonly Row[];
  readonly header: boolean;
  readonly columns: Columns;
}

export interface Layout {
  readonly header: Row | undefined;
  readonly body: readonly Row[];
  readonly columns: Columns;
  /** The most fields that a row may have. */
  readonly width: number;
  readonly notes: readonly string[];
  /** Why the columns are too much of a guess to be used. */
  readonly fault?: InputError;
}

const PREVIEW_ROWS = 8;
const PREVIEW_COLUMNS = 50;
const ROW_NAMES = /^(|x|1|n[or]?|(edge|row)?(id|index|idx|no|number|names?)|row|edge|unnamed\d+|level0)$/;

export function previewOf({ header, body, columns }: Layout): TablePreview {
  const first = [...(header ? [header] : []), ...body.slice(0, PREVIEW_ROWS)].slice(0, PREVIEW_ROWS);
  const length = Math.min(PREVIEW_COLUMNS, Math.max(2, ...first.map(({ fields }) => fields.length)));
  const rows = first.map(({ line, fields }) => ({
    line,
    fields: Array.from({ length }, (_, k) => fields[k] ?? ""),
  }));
  const { source, target, weight = length } = columns;
  return { rows, header: header !== undefined, columns: weight < length ? columns : { source, target } };
}

export function skippedAbove({ line }: Row): string {
  return `The text above line ${line} is taken for a title, and skipped.`;
}

/** Two ends and perhaps a weight in each row, with nothing guessed. */
export function plainLayout(body: readonly Row[]): Layout {
  return { header: undefined, body, columns: { source: 0, target: 1, weight: 2 }, width: 3, notes: [] };
}

/** `title` is the number of rows to skip if none is a header. */
export function layoutOf(table: Table, choices: TableChoices, title = 0): Layout {
  const found = findHeader(table);
  const start = found < 0 ? title : found;
  const rows = table.rows.slice(start);
  const headed = choices.header ?? found >= 0;
  const notes = start > 0 ? [skippedAbove(rows[0])] : [];
  const body = rows.slice(Number(headed));
  const header = headed ? overItsColumns(rows[0], body) : undefined;

  if (choices.header === undefined) {
    const line = rows[0].line;
    if (headed && !rows[0].fields.some((field) => /^(source|from)/.test(plainName(field)))) {
      notes.push(`Line ${line} is taken for the names of the columns. If it is an edge, use -header no.`);
    } else if (!headed && mayBeHeader({ ...table, rows })) {
      notes.push(`Line ${line} is taken for an edge. If it names the columns, use -header yes.`);
    }
  }
  if (choices.columns) return { header, body, ...chosenColumns(choices.columns, header, rows), notes };
  const guess = header ? namedColumns(header, body, choices.weights, notes) : unnamedColumns(body, notes);
  return { header, body, ...guess, notes };
}

type Guess = Pick<Layout, "columns" | "width" | "fault">;

function chosenColumns(columns: Columns, header: Row | undefined, rows: readonly Row[]): Guess {
  const width = rows.reduce((most, { fields }) => Math.max(most, fields.length), header?.fields.length ?? 0);
  const used = [columns.source, columns.target, columns.weight ?? []].flat();
  const absent = used.find((column) => !(Number.isInteger(column) && column >= 0 && column < width));
  if (absent === undefined && new Set(used).size === used.length) return { columns, width };
  const message =
    absent === undefined
      ? "The two ends and the weight need a column each."
      : `There is no column ${absent + 1}: the table has ${width}.`;
  return { columns, width, fault: new InputError(message, rows[0].line) };
}

/** R's write.table, and pandas with blanks, have no field above the rows' names. */
function overItsColumns(header: Row, body: readonly Row[]): Row {
  const lacksOne = body.length > 0 && body.every(({ fields }) => fields.length === header.fields.length + 1);
  if (!lacksOne || !numbersRows(body, 0)) return header;
  // Otherwise it may be a path whose weights have no name.
  const isShifted =
    /^(V1|0)$/.test(header.fields[0]) || header.fields.length > 2 || holdsEdges(body, 1) === "surely";
  return isShifted ? { ...header, fields: ["", ...header.fields] } : header;
}

function isDistinct(body: readonly Row[], column: number): boolean {
  const seen = new Set<string>();
  return body.every(({ fields }) => !seen.has(fields[column]) && seen.add(fields[column]));
}

/** Whether a column holds the numbers from 0 or 1 up, once each, in any order. */
function numbersRows(body: readonly Row[], column: number): boolean {
  const inRange = ({ fields }: Row): boolean =>
    isWhole(fields[column] ?? "") && parseNumber(fields[column]) <= body.length;
  return body.every(inRange) && isDistinct(body, column);
}

/**
 * Whether two neighbouring columns can be the ends of a graph's edges: labels of one kind, with no loop or repeat.
 * Beside a column that counts, they might also be a tree's parents and weights, but those seldom make so many edges.
 */
function holdsEdges(body: readonly Row[], first: number): "no" | "perhaps" | "surely" {
  const [pairs, labels] = [new Set<string>(), new Set<string>()];
  let named = 0;
  for (const { fields } of body) {
    const [u, v] = [fields[first], fields[first + 1]];
    if (!u || !v || isDictionary(v) || (isNumber(v) && !isWhole(v))) return "no";
    if (!isNumber(v)) named++;
    if (u !== v) pairs.add(`${u}\n${v}`);
    labels.add(u).add(v);
  }
  if (named === body.length) return "surely";
  if (pairs.size < 0.9 * body.length) return "no";
  return pairs.size === body.length && pairs.size > labels.size ? "surely" : "perhaps";
}

function flagFor(first: number, width: number): string {
  return `-columns ${[1, 2, 3].slice(0, width - first).map((k) => first + k)}`;
}

function unnamedColumns(body: readonly Row[], notes: string[]): Guess {
  const { line, fields } = body[0];
  const width = fields.length;
  const isRegular =
    body.length > 2 && width >= 3 && width <= 4 && body.every((row) => row.fields.length === width);
  const mayCount = isRegular && isDistinct(body, 0) && body.every((row) => isWhole(row.fields[0]));
  const edges = mayCount ? holdsEdges(body, 1) : "no";
  const isTree = width === 3 && body.every((row) => Number(row.fields[1]) < Number(row.fields[0]));
  if (edges === "surely" && !isTree && (numbersRows(body, 0) || !isNumber(fields[2]))) {
    notes.push(
      `The first column, from line ${line}, is taken for row numbers. If it holds vertices, use -columns 1,2,3.`,
    );
    return { columns: { source: 1, target: 2, weight: 3 }, width };
  }
  if (edges !== "no") {
    notes.push(
      `The first column, from line ${line}, is taken for vertices. If it numbers the rows, use ${flagFor(1, width)}.`,
    );
  }
  return plainLayout(body);
}

/** How many columns at the left only name the rows. */
function marginOf({ fields }: Row, body: readonly Row[]): number {
  const names = fields.map(plainName);
  const room = names.filter((name) => !WEIGHT.test(name)).length - 2;
  // Rows that are named after the columns are those of a matrix.
  if (body.slice(0, 2).every((row) => !isNumber(row.fields[0]) && fields.includes(row.fields[0]))) return 0;
  const namesRows = (k: number): boolean => {
    if (fields[k] === "") return true;
    if (sharedStem(fields[k], fields[k + 1]) !== undefined || !isDistinct(body, k)) return false;
    if (/^(|unnamed\d+|index)$/.test(names[k])) return true;
    const pairFollows = sharedStem(fields[k + 1], fields[k + 2]) !== undefined;
    if (ROW_NAMES.test(names[k])) return pairFollows || holdsEdges(body, k + 1) !== "no";
    return pairFollows || (numbersRows(body, k) && holdsEdges(body, k + 1) === "surely");
  };
  let margin = 0;
  while (margin < room && namesRows(margin)) margin++;
  return margin;
}

function namedColumns(header: Row, body: readonly Row[], wanted: WeightsOption, notes: string[]): Guess {
  const { fields, line } = header;
  const names = fields.map(plainName);
  const find = (pattern: RegExp): number => names.findIndex((name) => pattern.test(name));
  const known = find(SOURCE) >= 0 && find(TARGET) >= 0;
  const margin = known ? 0 : marginOf(header, body);
  const named = wanted ? fields.indexOf(wanted) : find(WEIGHT);
  const free = [...names.keys(), names.length, names.length + 1].filter((k) => k >= margin && k !== named);
  const [source, target] = known ? [find(SOURCE), find(TARGET)] : free;
  const others = [...names.keys()].filter(
    (k) => k >= margin && k !== source && k !== target && fields[k] !== "",
  );
  if (margin > 0) notes.push(`The first column, below line ${line}, is taken for the rows' names.`);

  const holds = (test: (field: string) => boolean): boolean =>
    body.some((row) => test(row.fields[others[0]] ?? ""));
  const isSpare =
    named < 0 && others.length === 1 && others[0] > target && !/^(edge)?(id|index)$/.test(names[others[0]]);
  let weight = named < 0 ? undefined : named;
  if (isSpare && holds(isDictionary)) weight = others[0];
  else if (isSpare && wanted === undefined && holds(isNumber)) {
    weight = others[0];
    notes.push(`The column ${quote(fields[weight])} on line ${line} is taken for the weights.`);
  }
  const unused = others.filter((k) => k !== weight).map((k) => fields[k]);
  if (unused.length > 0) notes.push(`Columns not used: ${listOf(unused)}.`);
  const guess = { columns: { source, target, weight }, width: names.length };
  if (!known && names.length - margin > 3) return { ...guess, fault: new InputError(UNCLEAR, line) };
  if (!wanted || weight !== undefined) return guess;
  return {
    ...guess,
    fault: new InputError(`No column is named ${quote(wanted)}. They are ${listOf(fields)}.`, line),
  };
}

const UNCLEAR =
  'It is unclear what these columns hold. For a list of edges, name two of them "source" and "target", or use ' +
  "-columns. For an adjacency matrix, each row below needs its column's label and then a number for every column.";
