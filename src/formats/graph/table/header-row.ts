/** Whether a table of edges has a row that names its columns: one that is unlike the rows below it. */

import { parseNumber } from "../../lines.ts";
import { isDictionary, plainName } from "../weights.ts";
import { isNumber, meansMissing, type Row, type Table } from "./rows.ts";
import {
  countsColumns,
  endsAmong,
  isNumeric,
  kindOf,
  numbersRows,
  sharedStem,
  valuesIn,
  widthOf,
} from "./values.ts";

const SOURCE =
  /^(source|src|from|start|origin|tail|u|i|(node|vertex|id|name|person|end)(1|a|u))(node)?(id|name|label)?$/;
const TARGET =
  /^(target|dst|dest|destination|to|end|head|v|j|(node|vertex|id|name|person|end)(2|b|v))(node)?(id|name|label)?$/;
const HEADER_WITHIN = 10;
/** With fewer edges, it is no surprise that one of them touches no other. */
const MANY_EDGES = 5;

/** The index of the row that names the columns, or −1. Only a title may stand above it. */
export function findHeader(table: Table): number {
  const { rows } = table;
  const known = knownHeader(rows);
  if (known >= 0) return known;
  for (let index = 0; index < Math.min(HEADER_WITHIN, rows.length - 1); index++) {
    const rest = { ...table, rows: rows.slice(index) };
    if (isMadeUp(rest) || isUnlikeTheRest(rest)) return index;
    const { fields } = rows[index];
    if (fields.length === rows[rows.length - 1].fields.length || fields.slice(0, 2).some(isNumber)) break;
  }
  return -1;
}

function recurs(rows: readonly Row[], label: string, ends: readonly number[] = [0, 1]): boolean {
  return rows.some(({ fields }) => ends.some((end) => fields[end] === label));
}

/** The columns that have a usual name for each end of an edge. Such names settle what the values leave open. */
export function usualEnds({ fields }: Row): [source: number, target: number] | undefined {
  const [source, target] = [SOURCE, TARGET].map((pattern) =>
    fields.findIndex((name) => pattern.test(plainName(name))),
  );
  return source < 0 || target < 0 ? undefined : [source, target];
}

/** The index of a row that has the usual names, or −1. */
export function knownHeader(rows: readonly Row[]): number {
  return rows.slice(0, HEADER_WITHIN).findIndex((row, index) => {
    const { fields } = row;
    const ends = usualEnds(row);
    if (!ends) return false;
    // Short names, such as u and v, may be vertices. They are, if they are used again or stand in or below an edge.
    const isLong = /^(source|from)/.test(plainName(fields[ends[0]]));
    const isNew = (): boolean => !ends.some((end) => recurs(rows.slice(index + 1), fields[end]));
    if (fields.some(isNumber)) return isLong && isNew();
    return isLong || fields.length > 2 || (index === 0 && rows.length > 1 && isNew());
  });
}

/** Whether the first row is one field short of all the others, which begin with their numbers. */
export function lacksCorner({ fields }: Row, body: readonly Row[]): boolean {
  return (
    body.length > 0 && body.every((row) => row.fields.length === fields.length + 1) && numbersRows(body, 0)
  );
}

/** Whether the first row is a header that a program made up: an empty corner, or the columns' numbers. */
export function isMadeUp({ rows: [{ fields }, ...body], separator }: Table): boolean {
  const below = body[0]?.fields;
  if (!below || fields.length < 2) return false;
  const names = fields.slice(1);
  if (fields[0] === "")
    return names.length > 1 && below[0] !== "" && (countsColumns(names) || !names.every(isNumber));
  if (names.length > 1 && !isNumber(fields[0]) && countsColumns(names) && isNumber(below[0])) return true;
  return countsColumns(fields) && isNoEdge(fields, body, separator !== " ");
}

/** Whether the first row, read as an edge, would be of another kind than those below it. */
function isUnlikeTheRest({ rows: [first, ...body], separator }: Table): boolean {
  const width = widthOf(body);
  const fields = lacksCorner(first, body) ? ["", ...first.fields] : first.fields;
  const isSheet = separator !== " ";
  if (width < 2 || fields.length < width || (fields.length > width && !isSheet) || fields.some(isDictionary))
    return false;
  const columns = [...Array(width).keys()].filter((k) => fields[k] !== "");
  if (columns.length < 2) return false;
  const { source, target } = endsAmong(body, columns, fields);
  const ends = [source, target];
  if (ends.some((end) => isNumber(fields[end]) || recurs(body, fields[end], ends))) return false;

  const numeric = columns.filter((k) => isNumeric(kindOf(body, k)));
  if (numeric.some((k) => !isNumber(fields[k]) && !meansMissing(fields[k]))) return true;
  const stem = sharedStem(fields[source], fields[target]);
  const labels = ends.flatMap((end) => valuesIn(body, end));
  if (stem !== undefined && labels.some((label) => plainName(label).replace(/\d+$|.$/, "") === stem))
    return false;
  if (stem && numeric.length === 0) return true;
  if (numeric.length > 0 && !numeric.some((k) => standsOut(fields[k], valuesIn(body, k)))) return false;
  return Boolean(stem) || (isSheet && isOnlyLoneEdge(body, ends));
}

/** Whether a number is far outside a column's range, as a year is, or is the 0 that pandas calls a series. */
function standsOut(field: string, column: readonly string[]): boolean {
  const [value, ...values] = [field, ...column].map((cell) => parseNumber(cell.replace(",", ".")));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const isYear = /^(19|20)\d\d$/.test(field);
  if (value === 0) return !values.includes(0);
  return isYear ? value < least / 1.5 || value > 1.5 * most : value > 100 * Math.max(most, -least);
}

/** For a first row whose ends are new: whether each of many edges below it touches another. */
function isOnlyLoneEdge(body: readonly Row[], ends: readonly number[]): boolean {
  const degrees = new Map<string, number>();
  for (const { fields } of body)
    for (const end of ends) degrees.set(fields[end], (degrees.get(fields[end]) ?? 0) + 1);
  const touches = ({ fields }: Row): boolean => ends.some((end) => degrees.get(fields[end]) !== 1);
  return body.length >= MANY_EDGES && body.every(touches);
}

/**
 * Whether the rows below "0,1" or "0,1,2" show that it is not the edge from 0 to 1. Mere signs of that count only
 * in a table that `isSheet`: one with blanks is seldom pandas's.
 */
function isNoEdge(first: readonly string[], body: readonly Row[], isSheet: boolean): boolean {
  if (body.length < 2) return false;
  if (body.every(({ fields }, k) => fields.length === first.length + 1 && fields[0] === String(k)))
    return true;
  if (body.some(({ fields }) => fields.length !== first.length)) return false;
  if (!recurs(body, "0") && !recurs(body, "1")) return isSheet || !isNumber(body[0].fields[0]);
  if (first.length === 2) return body[0].fields.join() === "0,1";
  if (body.some(({ fields }) => fields[0] === "0" && fields[1] === "1"))
    return isSheet || body[0].fields[1] === "1";
  return isSheet && (countsFromOne(body) || body.every(({ fields }) => fields[2].includes(".")));
}

/** Whether vertex 0 is missing, and not just as the end of a path or the leaf of a tree. */
function countsFromOne(body: readonly Row[]): boolean {
  if (recurs(body, "0")) return false;
  return new Set(body.flatMap(({ fields }) => fields.slice(0, 2))).size <= body.length;
}

/** Whether a first row that is read as an edge could well be a header. */
export function mayBeHeader({ rows: [{ fields, line }, ...body], separator }: Table): boolean {
  if (body.length < 2 || fields.length < 2) return false;
  if (countsColumns(fields))
    return line === 1 && (separator !== " " || fields.length > 2 || countsFromOne(body));
  return fields.slice(0, 2).every((label) => !isNumber(label) && !recurs(body, label));
}
