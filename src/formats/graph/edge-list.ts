/** One edge to a row, between labels of any kind: plain edge lists, SNAP, NetworkX and CSV. */

import { checkOrder } from "../../graph/graph.ts";
import { plural } from "../../problem/describe.ts";
import { InputError } from "../../problem/errors.ts";
import type { Duplicates } from "../duplicates.ts";
import { parseNumber } from "../lines.ts";
import { quote } from "../text.ts";
import { EdgeCollector, type Reading } from "./collector.ts";
import { isNumber, isWhole, type Row, type Table, weightOf } from "./table.ts";

const SOURCE =
  /^(source|src|from|start|origin|tail|u|i|(node|vertex|id|name|person|end)(1|a|u))(node)?(id|name|label)?$/;
const TARGET =
  /^(target|dst|dest|destination|to|end|head|v|j|(node|vertex|id|name|person|end)(2|b|v))(node)?(id|name|label)?$/;
const WEIGHT = /^(edge)?(weights?|w|wt)$/;
const HEADER_WITHIN = 10;

const columnNames = ({ fields }: Row): string[] =>
  fields.map((field) => field.toLowerCase().replace(/\(.*\)|[^\p{L}\d]/gu, ""));

/** The index of the row that names the columns, or −1. */
export function findHeader(rows: readonly Row[]): number {
  const named = knownHeader(rows);
  return named >= 0 ? named : wordsAboveNumbers(rows);
}

/** The index of a row that has a usual name for each end of an edge, or −1. */
export function knownHeader(rows: readonly Row[]): number {
  const recurs = (index: number, label: string): boolean =>
    rows.some(({ fields }, other) => other !== index && (fields[0] === label || fields[1] === label));
  return rows.slice(0, HEADER_WITHIN).findIndex((row, index) => {
    const names = columnNames(row);
    const ends = [SOURCE, TARGET].map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (ends.includes(-1) || row.fields.some(isNumber)) return false;
    // Short names, such as u and v, may be vertices. They are, if they are used again or stand below an edge.
    const certain = names.length > 2 || /^(source|from)/.test(names[ends[0]]);
    return certain || (index === 0 && rows.length > 1 && !ends.some((end) => recurs(index, row.fields[end])));
  });
}

function wordsAboveNumbers(rows: readonly Row[]): number {
  const width = rows.at(-1)?.fields.length ?? 0;
  const first = rows.slice(0, HEADER_WITHIN).findIndex(({ fields }) => fields.length >= Math.max(2, width));
  if (first < 0 || first === rows.length - 1) return -1;
  const { fields } = rows[first];
  if (fields.some(isNumber) || fields.length !== width) return -1;
  const numeric = (column: number): boolean =>
    rows.slice(first + 1).every((row) => isNumber(row.fields[column] ?? ""));
  return (numeric(0) && numeric(1)) || (fields.length > 2 && numeric(2)) ? first : -1;
}

interface Columns {
  readonly source: number;
  readonly target: number;
  /** −1 if there is none. */
  readonly weight: number;
  readonly count: number;
}

function columnsOf(header: Row, body: readonly Row[], notes: string[]): Columns {
  const names = columnNames(header);
  const find = (pattern: RegExp): number => names.findIndex((name) => pattern.test(name));
  const known = find(SOURCE) >= 0 && find(TARGET) >= 0;
  if (!known && names.length > 3) {
    throw new InputError(
      'It is unclear what these columns hold. For a list of edges, name two of them "source" and "target". For an ' +
        "adjacency matrix, each row below needs its column's label and then a number for every column.",
      header.line,
    );
  }
  const [source, target] = known ? [find(SOURCE), find(TARGET)] : [0, 1];
  let weight = find(WEIGHT);
  const others = [...names.keys()].filter((k) => k !== source && k !== target && header.fields[k] !== "");
  if (
    weight < 0 &&
    others.length === 1 &&
    others[0] > target &&
    body.some(({ fields }) => isNumber(fields[others[0]] ?? ""))
  ) {
    weight = others[0];
    notes.push(`The column ${quote(header.fields[weight])} is taken for the weights.`);
  }
  if (!known || !/^(source|from)/.test(names[source])) {
    notes.push(
      `Line ${header.line} is taken for the names of the columns. If it is an edge, use -format edgelist.`,
    );
  }

  const unused = others.filter((k) => k !== weight).map((k) => quote(header.fields[k]));
  if (unused.length > 0) notes.push(`Columns not used: ${unused.slice(0, 8).join(", ")}.`);
  return { source, target, weight, count: names.length };
}

/** `header` is the index of the row of column names, or −1. A row with one label is a vertex on its own. */
export function readEdgeList(table: Table, header: number, duplicates?: Duplicates): Reading {
  const notes: string[] = [];
  const body = table.rows.slice(header + 1);
  const columns =
    header < 0 ? { source: 0, target: 1, weight: 2, count: 3 } : columnsOf(table.rows[header], body, notes);
  const { labels, indexOf } = verticesOf(body, columns, notes);
  const edges = new EdgeCollector(labels, duplicates);
  const lone: number[] = [];
  for (const row of body) {
    const { line, fields } = row;
    checkRow(row, columns);
    const [u, v] = [fields[columns.source], fields[columns.target]].map((label) => indexOf.get(label));
    if (u === undefined || v === undefined) lone.push(line);
    else edges.add(u, v, weightOf(weightField(row, columns), line, table.decimalComma), line);
  }
  const unweighted = body.find(({ fields }) => fields[columns.target] && !fields[columns.weight]);
  if (unweighted && body.some(({ fields }) => fields[columns.weight])) {
    notes.push(`Some edges have a weight. A missing weight counts as 1, first on line ${unweighted.line}.`);
  }
  if (lone.length > 0) {
    notes.push(`A single label is read as a vertex: ${plural(lone.length, "line")}, first line ${lone[0]}.`);
  }
  return edges.finish(notes);
}

function checkRow({ line, fields }: Row, { source, target, weight, count }: Columns): void {
  if (fields.length > count) {
    throw new InputError(
      `Expected at most ${count} fields, but found ${fields.length}. Put a label with blanks or commas in ` +
        'quotes, or name every column in a first row, such as "source,target,weight,time".',
      line,
    );
  }
  if (!fields[source] || (!fields[target] && fields[weight]))
    throw new InputError("This edge lacks an end.", line);
}

/** NetworkX writes an edge's attributes as a Python dictionary. */
function weightField({ fields }: Row, { weight }: Columns): string | undefined {
  const field = fields[weight] || undefined;
  if (!field?.startsWith("{") || !field.endsWith("}")) return field;
  return /['"]weight['"]\s*:\s*(?:np\.\w+\()?([^,})]*)/.exec(field)?.[1].trim();
}

/** Names keep the order in which they appear. Whole numbers are sorted, and 2.0 is 2. */
function verticesOf(
  body: readonly Row[],
  { source, target }: Columns,
  notes: string[],
): { labels: string[]; indexOf: Map<string, number> } {
  const lineOf = new Map<string, number>();
  for (const { line, fields } of body) {
    for (const id of [fields[source], fields[target]]) if (id && !lineOf.has(id)) lineOf.set(id, line);
  }
  const ids = [...lineOf.keys()];
  if (ids.length === 0) throw new InputError("The file lists no edges.", body[0]?.line ?? 1);
  const names = ids.filter((id) => !isWhole(id));
  const numbered = names.length === 0;
  const labelOf = (id: string): string => (numbered && id.includes(".") ? String(parseNumber(id)) : id);
  const labels = [...new Set(ids.map(labelOf))];
  checkOrder(labels.length, lineOf.get(ids[ids.length - 1]));
  if (numbered) labels.sort((a, b) => parseNumber(a) - parseNumber(b));

  if (
    numbered &&
    parseNumber(labels[labels.length - 1]) - Math.min(1, parseNumber(labels[0])) >= labels.length
  ) {
    notes.push("The vertices' numbers have gaps. A number that is in no edge is not a vertex.");
  } else if (names.length > 0 && names.length <= 2 && ids.length > 2 * names.length) {
    notes.push(
      `${quote(names[0])} on line ${lineOf.get(names[0])} is read as a vertex, among numbered ones.`,
    );
  }
  notes.push(...lookalikes(names));
  const position = new Map(labels.map((label, v) => [label, v]));
  return { labels, indexOf: new Map(ids.map((id) => [id, position.get(labelOf(id)) as number])) };
}

/** A note on the first two names that are probably one name, typed in two ways. */
function lookalikes(names: readonly string[]): string[] {
  const seen = new Map<string, string>();
  for (const name of names.filter(({ length }) => length > 1)) {
    const key = name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\s|\.$/g, "");
    const other = seen.get(key);
    if (other) return [`${quote(other)} and ${quote(name)} are read as two vertices.`];
    seen.set(key, name);
  }
  return [];
}
