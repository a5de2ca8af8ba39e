/** Which columns of a table hold an edge's ends and its weight. Each guess adds a note. */
import { InputError } from "../../../problem/errors.ts";
import { quote } from "../../text.ts";
import { listOf, plainName, WEIGHT, type WeightsOption } from "../weights.ts";
import { usualEnds } from "./header-row.ts";
import { isNumber, isWhole, type Row } from "./rows.ts";
import {
  type Ends,
  endsAmong,
  holdsEdges,
  identifiesRows,
  isDistinct,
  kindOf,
  numbersRows,
  overlap,
  sharedStem,
  valuesIn,
  widthOf,
} from "./values.ts";

/** Counted from 0. */
export interface Columns {
  readonly source: number;
  readonly target: number;
  /** Without it, every edge weighs 1. */
  readonly weight?: number;
}

interface Guess {
  readonly columns: Columns;
  readonly width: number;
  readonly fault?: InputError;
}

export const PLAIN_COLUMNS: Guess = { columns: { source: 0, target: 1, weight: 2 }, width: 3 };

const ROW_NAMES = /^(|x|1|n[or]?|(edge|row)?(id|index|idx|no|number|names?)|row|edge|unnamed\d+|level0)$/;
const UNCLEAR =
  'It is unclear what these columns hold. For a list of edges, name two of them "source" and "target", or use ' +
  "-columns. For an adjacency matrix, each row below needs its column's label and then a number for every column.";

export function chosenColumns(columns: Columns, header: Row | undefined, rows: readonly Row[]): Guess {
  const width = Math.max(widthOf(rows), header?.fields.length ?? 0);
  const used = [columns.source, columns.target, columns.weight ?? []].flat();
  const absent = used.find((column) => !(Number.isInteger(column) && column >= 0 && column < width));
  if (absent === undefined && new Set(used).size === used.length) return { columns, width };
  const message =
    absent === undefined
      ? "The two ends and the weight need a column each."
      : `There is no column ${absent + 1}: the table has ${width}.`;
  return { columns, width, fault: new InputError(message, rows[0].line) };
}

export function unnamedColumns(body: readonly Row[], notes: string[]): Guess {
  const { line, fields } = body[0];
  const width = fields.length;
  if (body.length < 3 || width < 3 || width > 4 || body.some((row) => row.fields.length !== width))
    return PLAIN_COLUMNS;
  const taken = (role: string, other: string, flag: string): void =>
    void notes.push(
      `The first column, from line ${line}, is taken for ${role}. If it ${other}, use -columns ${flag}.`,
    );

  const mayCount = isDistinct(body, 0) && body.every((row) => isWhole(row.fields[0]));
  const edges = mayCount ? holdsEdges(body, 1) : "no";
  const isTree = width === 3 && body.every((row) => Number(row.fields[1]) < Number(row.fields[0]));
  if (edges === "surely" && !isTree && (isNumber(fields[2]) ? numbersRows : identifiesRows)(body, 0)) {
    taken("row numbers", "holds vertices", "1,2,3");
    return { columns: { source: 1, target: 2, weight: 3 }, width };
  }
  if (width === 3 && valuesIn(body, 0).every(isNumber) && endsAmong(body, [0, 1, 2]).source === 1) {
    taken("the weights", "names the rows", "2,3");
    return { columns: { source: 1, target: 2, weight: 0 }, width };
  }
  if (edges !== "no") taken("vertices", "numbers the rows", width === 3 ? "2,3" : "2,3,4");
  return PLAIN_COLUMNS;
}

/** How many columns at the left only name the rows. */
function marginOf({ fields }: Row, body: readonly Row[]): number {
  const names = fields.map(plainName);
  const room = names.filter((name) => !WEIGHT.test(name)).length - 2;
  // Rows that are named after the columns are those of a matrix.
  if (body.slice(0, 2).every((row) => !isNumber(row.fields[0]) && fields.includes(row.fields[0]))) return 0;
  const namesRows = (k: number): boolean => {
    // Two columns without a name are the levels of an index, and so the ends.
    if (fields[k] === "")
      return (
        fields[k + 1] !== "" && (room > 1 || isDistinct(body, k) || holdsEdges(body, k + 1) === "surely")
      );
    if (sharedStem(fields[k], fields[k + 1]) !== undefined || !isDistinct(body, k)) return false;
    if (/^(|unnamed\d+|index)$/.test(names[k])) return true;
    const pairFollows = sharedStem(fields[k + 1], fields[k + 2]) !== undefined;
    if (ROW_NAMES.test(names[k])) return pairFollows || holdsEdges(body, k + 1) !== "no";
    if (pairFollows) return kindOf(body, k) === "text" || identifiesRows(body, k);
    return numbersRows(body, k) && holdsEdges(body, k + 1) === "surely";
  };
  let margin = 0;
  while (margin < room && namesRows(margin)) margin++;
  return margin;
}

/** Whole numbers may be vertices or weights. Vertices show by standing at both ends. */
function rivalEnds(header: Row, body: readonly Row[], { source, target, isBacked }: Ends): string[] {
  const next = target + 1;
  const isOpen = !isBacked && [source, target, next].every((k) => kindOf(body, k) === "whole");
  if (!isOpen || overlap(body, target, next) < overlap(body, source, target) + 0.3) return [];
  const [first, second, third] = [source, target, next].map((k) => quote(header.fields[k] ?? ""));
  const flag = [target, next, source].map((k) => k + 1).join();
  return [
    `${first} and ${second} on line ${header.line} are taken for the ends. If ${second} and ${third} are, use -columns ${flag}.`,
  ];
}

/** The one column of `others` that can hold weights, if there is just one. */
function spareWeights(
  header: Row,
  body: readonly Row[],
  others: readonly number[],
  source: number,
): number | undefined {
  const [only, rival] = others.filter((k) => {
    const name = plainName(header.fields[k]);
    const isName =
      /^(edge)?(id|index)$/.test(name) ||
      (k < source
        ? ROW_NAMES.test(name) || identifiesRows(body, k)
        : ROW_NAMES.test(name) && numbersRows(body, k));
    const values = valuesIn(body, k);
    return (
      !isName &&
      (kindOf(body, k) === "dictionaries" || 2 * values.filter(isNumber).length >= Math.max(1, values.length))
    );
  });
  return rival === undefined ? only : undefined;
}

export function namedColumns(
  header: Row,
  body: readonly Row[],
  wanted: WeightsOption,
  notes: string[],
): Guess {
  const { fields, line } = header;
  const width = fields.length;
  const usual = usualEnds(header);
  const margin = usual ? 0 : marginOf(header, body);
  if (margin > 0) notes.push(`The first column, below line ${line}, is taken for the rows' names.`);
  const named = wanted ? fields.indexOf(wanted) : fields.findIndex((name) => WEIGHT.test(plainName(name)));
  const free = [...Array(width + 2).keys()].filter((k) => k >= margin && k !== named);
  const ends = usual ? { source: usual[0], target: usual[1], isBacked: true } : endsAmong(body, free, fields);
  const { source, target } = ends;
  const others = free.filter((k) => k !== source && k !== target && fields[k]);

  const spare = named < 0 ? spareWeights(header, body, others, source) : undefined;
  const isGuess = spare !== undefined && kindOf(body, spare) !== "dictionaries";
  const weight = named >= 0 ? named : isGuess && wanted !== undefined ? undefined : spare;
  if (isGuess && wanted === undefined) {
    notes.push(`The column ${quote(fields[spare])} on line ${line} is taken for the weights.`);
    notes.push(...rivalEnds(header, body, ends));
  }
  const unused = others.filter((k) => k !== weight).map((k) => fields[k]);
  if (unused.length > 0) notes.push(`Columns not used: ${listOf(unused)}.`);
  const guess = { columns: { source, target, weight }, width };
  if (!ends.isBacked && width - margin > 3) return { ...guess, fault: new InputError(UNCLEAR, line) };
  if (!wanted || weight !== undefined) return guess;
  return {
    ...guess,
    fault: new InputError(`No column is named ${quote(wanted)}. They are ${listOf(fields)}.`, line),
  };
}
