/** Tells apart the formats that are tables with no mark of their own, and reads them. */

import type { Graph } from "../../../graph/graph.ts";
import { InputError } from "../../../problem/errors.ts";
import { hasMatrixLabels, readMatrix, readMetis } from "../adjacency.ts";
import type { Reading } from "../collector.ts";
import { readRudy } from "../counted.ts";
import type { GraphFormat } from "../marks.ts";
import { adjacencyEdges, isMultiline, listsNeighbours } from "../neighbours.ts";
import { intendedFormat, isMatrix, titleLength } from "../recognise.ts";
import { type EdgeOptions, loneLabels, readEdgeList } from "./edge-list.ts";
import { findHeader, isMadeUp, knownHeader } from "./header-row.ts";
import {
  type Layout,
  layoutOf,
  plainLayout,
  previewOf,
  skippedAbove,
  type TableChoices,
  type TablePreview,
} from "./layout.ts";
import type { Table } from "./rows.ts";

export type TableOptions = EdgeOptions & TableChoices;

export interface Recognised extends Reading {
  readonly format: GraphFormat;
  /** Present if the file was read as one edge to a row. */
  readonly table?: TablePreview;
}

type TableFormat = Extract<GraphFormat, "rudy" | "metis" | "matrix" | "adjlist" | "edgelist" | "csv">;

export function readTable(format: TableFormat, table: Table, options: TableOptions): Recognised {
  if (format === "rudy") return { format, ...readRudy(table, options.duplicates) };
  if (format === "metis") return { format, ...readMetis(table) };
  if (format === "matrix") return { format, ...readMatrix(table) };
  if (format === "adjlist")
    return { format, ...readEdgeList(plainLayout(adjacencyEdges(table.rows)), options) };
  const isPlain = format === "edgelist" && options.header === undefined && !options.columns;
  return readEdges(table, isPlain ? plainLayout(table.rows) : layoutOf(table, options), options, format);
}

function readEdges(table: Table, layout: Layout, options: TableOptions, named?: GraphFormat): Recognised {
  const format = named ?? (!layout.header && /\s/.test(table.separator) ? "edgelist" : "csv");
  const { graph, notes } = readEdgeList(layout, options, table);
  return { format, graph, notes: [...notes, ...loneLabels(layout)], table: previewOf(layout, options) };
}

export function recogniseTable(table: Table, options: TableOptions): Recognised {
  const { rows } = table;
  const title = titleLength(rows);
  const untitled = { ...table, rows: rows.slice(title) };
  const isChosen = options.header !== undefined || options.columns !== undefined;
  const isHeaded = knownHeader(rows) >= 0 && !hasMatrixLabels(rows);
  const other = isChosen || isHeaded ? undefined : readOther(untitled, findHeader(table) >= 0, options);
  if (other && title > 0) other.notes.unshift(skippedAbove(untitled.rows[0]));
  if (other) return other;

  const layout = layoutOf(table, options, title);
  if (!layout.header && !isChosen) checkListsEdges(untitled);
  const read = readEdges(table, layout, options);
  if (!layout.header && !isChosen && mayListNeighbours(untitled)) {
    read.notes.push(
      `The third field, as on line ${layout.body.find(({ fields }) => fields[2])?.line}, is taken for a weight. ` +
        `If this is an adjacency list, ${howToChoose("adjlist")}.`,
    );
  }
  return read;
}

/** Undefined if the table is best read as one edge to a row. */
function readOther(table: Table, hasHeader: boolean, options: TableOptions): Recognised | undefined {
  const { rows, separator } = table;
  if (isMatrix(rows)) {
    const read = readTable("matrix", table, options);
    if (rows.length === 3 && rows[0].fields[0] === "0") {
      read.notes.push(
        `These rows could also be three weighted edges. If they are, ${howToChoose("edgelist")}.`,
      );
    }
    return read;
  }
  // Words above numbers name the columns of a spreadsheet, but in plain text they may be a title above counts.
  if (hasHeader && separator !== " ") return undefined;
  const isList = isMultiline(rows) || (!hasHeader && listsNeighbours(rows));
  const counted = readCounted(table, options, isList || isMadeUp(table));
  if (counted || !isList) return counted;
  const read = readTable("adjlist", table, options);
  read.notes.unshift(
    `From line ${rows[0].line}, this is taken for an adjacency list. If each row is an edge, ${howToChoose("edgelist")}.`,
  );
  return read;
}

/** An adjacency list that has no rows for the last vertices looks like edges of which only some have weights. */
function mayListNeighbours({ rows }: Table): boolean {
  const has = (length: number): boolean => rows.some(({ fields }) => fields.length === length);
  return has(3) && (has(2) || has(1)) && new Set(rows.map(({ fields }) => fields[0])).size === rows.length;
}

/** Any text can be taken for labels, so what is plainly something else is refused. */
function checkListsEdges({ rows }: Table): void {
  if (rows.every(({ fields }) => fields.length === 1)) {
    throw new InputError(
      'No line holds an edge. Write each as two labels, such as "1 2" or "Ada,Grace".',
      rows[0].line,
    );
  }
  if (rows.every(({ fields }) => fields[0].endsWith(":") || /^\S+: /.test(fields[0]) || fields[1] === ":")) {
    throw new InputError(
      "This looks like a list of each vertex's neighbours. Write one edge to a line.",
      rows[0].line,
    );
  }
}

/**
 * Reads a table whose first row is a header of counts. Undefined if that row is better taken for an edge.
 * A table that seems to be a damaged one is refused, unless it `makesSense` in another way.
 */
function readCounted(table: Table, options: TableOptions, makesSense: boolean): Recognised | undefined {
  const [first, second] = table.rows;
  const couldBeEdges = first.fields.length === 2 && second?.fields.length === 2;

  const tried = {
    rudy: attempt(() => readTable("rudy", table, options)),
    metis: attempt(() => readTable("metis", table, options)),
  };
  const [read, rival] = Object.values(tried).filter((outcome): outcome is Recognised => "graph" in outcome);
  if (rival && !sameEdges(read.graph, rival.graph)) {
    throw new InputError(
      `This file is one graph in rudy's format and another in METIS's: ${howToChoose("rudy")}; or likewise metis.`,
      first.line,
    );
  }
  if (read?.format === "rudy" && couldBeEdges) {
    read.notes.push(
      `Line ${first.line} is taken for the numbers of vertices and edges. If it is an edge, ${howToChoose("edgelist")}.`,
    );
  }
  const intended = read || makesSense ? undefined : intendedFormat(table.rows);
  if (!intended) return read;
  const { message, line } = tried[intended] as InputError;
  const doubt = couldBeEdges
    ? ` If line ${first.line} is an edge, not a header, ${howToChoose("edgelist")}.`
    : "";
  throw new InputError(message + doubt, line);
}

function howToChoose(format: GraphFormat): string {
  return `use -format ${format}, or start the file with "# format: ${format}"`;
}

function attempt(read: () => Recognised): Recognised | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function sameEdges(a: Graph, b: Graph): boolean {
  const list = ({ labels, from, to, weight }: Graph): string =>
    Array.from(from, (u, k) => `${labels[u]} ${labels[to[k]]} ${weight[k]}`)
      .sort()
      .join();
  return list(a) === list(b);
}
