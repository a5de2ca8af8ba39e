/** Whether a table of edges has a row that names its columns. */

import { isDictionary, plainName } from "../weights.ts";
import { isNumber, type Row, type Table } from "./rows.ts";

export const SOURCE =
  /^(source|src|from|start|origin|tail|u|i|(node|vertex|id|name|person|end)(1|a|u))(node)?(id|name|label)?$/;
export const TARGET =
  /^(target|dst|dest|destination|to|end|head|v|j|(node|vertex|id|name|person|end)(2|b|v))(node)?(id|name|label)?$/;
const HEADER_WITHIN = 10;

/** The index of the row that names the columns, or −1. */
export function findHeader(table: Table): number {
  const { rows } = table;
  const named = knownHeader(rows);
  if (named >= 0) return named;
  const made = rows.slice(0, HEADER_WITHIN).findIndex((_, index) => isMadeHeader(table, index));
  return made >= 0 ? made : wordsAboveNumbers(rows);
}

function recurs(rows: readonly Row[], index: number, label: string): boolean {
  return rows.some(({ fields }, other) => other !== index && (fields[0] === label || fields[1] === label));
}

/** The index of a row that has a usual name for each end of an edge, or −1. */
export function knownHeader(rows: readonly Row[]): number {
  return rows.slice(0, HEADER_WITHIN).findIndex((row, index) => {
    const names = row.fields.map(plainName);
    const ends = [SOURCE, TARGET].map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (ends.includes(-1) || row.fields.some(isNumber)) return false;
    // Short names, such as u and v, may be vertices. They are, if they are used again or stand below an edge.
    const certain = names.length > 2 || /^(source|from)/.test(names[ends[0]]);
    return (
      certain || (index === 0 && rows.length > 1 && !ends.some((end) => recurs(rows, index, row.fields[end])))
    );
  });
}

/** What two names such as V1 and V2, or gene_a and gene_b, have in common. */
export function sharedStem(first = "", second = ""): string | undefined {
  // The last letter of a word is no suffix.
  if (/\p{L}\p{Ll}$/u.test(first)) return undefined;
  const [one, other] = [plainName(first), plainName(second)];
  const stem = one.slice(0, -1);
  return other.slice(0, -1) === stem && /^(01|12|ab|xy)$/.test(one.slice(-1) + other.slice(-1))
    ? stem
    : undefined;
}

/** pandas calls columns that have no names 0, 1, 2 and so on. */
export function countsColumns(fields: readonly string[]): boolean {
  return fields.length > 1 && fields.every((field, k) => field === String(k));
}

/** Whether a row is a header that a program made up, below nothing but a title. */
export function isMadeHeader({ rows, separator }: Table, index: number): boolean {
  const { fields } = rows[index];
  const below = rows[index + 1]?.fields;
  if (!below || fields.length < 2) return false;
  if (rows.slice(0, index).some((row) => row.fields.length === below.length || row.fields.some(isNumber)))
    return false;
  // The corner above the rows' names is empty.
  if (fields[0] === "") {
    const names = fields.slice(1);
    return names.length > 1 && below[0] !== "" && (countsColumns(names) || !names.every(isNumber));
  }
  if (fields.length > 2 && !isNumber(fields[0]) && countsColumns(fields.slice(1)) && isNumber(below[0]))
    return true;
  if (countsColumns(fields)) return isNoEdge(fields, rows.slice(index + 1), separator !== " ");

  const stem = sharedStem(fields[0], fields[1]);
  if (!stem || fields.some((field) => isNumber(field) || isDictionary(field))) return false;
  const isLikeHeader = (label: string): boolean => plainName(label).replace(/\d+$|.$/, "") === stem;
  return !rows.slice(index + 1).some((row) => row.fields.slice(0, 2).some(isLikeHeader));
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
  const hasEnd = (label: string): boolean => recurs(body, -1, label);
  if (!hasEnd("0") && !hasEnd("1")) return isSheet || !isNumber(body[0].fields[0]);
  if (first.length === 2) return body[0].fields.join() === "0,1";
  if (body.some(({ fields }) => fields[0] === "0" && fields[1] === "1"))
    return isSheet || body[0].fields[1] === "1";
  return isSheet && (countsFromOne(body) || body.every(({ fields }) => fields[2].includes(".")));
}

/** Whether vertex 0 is missing, and not just as the end of a path or the leaf of a tree. */
function countsFromOne(body: readonly Row[]): boolean {
  if (recurs(body, -1, "0")) return false;
  return new Set(body.flatMap(({ fields }) => fields.slice(0, 2))).size <= body.length;
}

function wordsAboveNumbers(rows: readonly Row[]): number {
  const width = rows.at(-1)?.fields.length ?? 0;
  const first = rows.slice(0, HEADER_WITHIN).findIndex(({ fields }) => fields.length >= Math.max(2, width));
  if (first < 0 || first === rows.length - 1) return -1;
  const { fields } = rows[first];
  if (fields.some(isNumber) || fields.length !== width) return -1;
  const numeric = (column: number): boolean =>
    rows.slice(first + 1).every((row) => isNumber(row.fields[column] ?? ""));
  if ((numeric(0) && numeric(1)) || (fields.length > 2 && numeric(2))) return first;
  const isNew = !recurs(rows, first, fields[0]) && !recurs(rows, first, fields[1]);
  return isNew && rows.length > first + 2 && (numeric(0) || numeric(1)) ? first : -1;
}

/** Whether a first row that is read as an edge could well be a header. */
export function mayBeHeader({ rows, separator }: Table): boolean {
  const { fields, line } = rows[0];
  if (rows.length < 3 || fields.length < 2) return false;
  if (countsColumns(fields))
    return line === 1 && (separator !== " " || fields.length > 2 || countsFromOne(rows.slice(1)));
  return !fields.some(isNumber) && !recurs(rows, 0, fields[0]) && !recurs(rows, 0, fields[1]);
}
