import { describeGraph, type Graph } from "../../graph/graph.ts";
import { InputError } from "../../problem/errors.ts";
import type { Duplicates } from "../duplicates.ts";
import { hasMatrixLabels, readGraph6, readMatrix, readMetis } from "./adjacency.ts";
import type { Reading } from "./collector.ts";
import { MATRIX_MARKET, readDimacs, readMatrixMarket, readRudy } from "./counted.ts";
import { findHeader, knownHeader, readEdgeList } from "./edge-list.ts";
import { declaredFormat, type GraphFormat, intendedFormat, isMatrix, titleLength } from "./recognise.ts";
import { splitLines, type Table, tableOf } from "./table.ts";

export { GRAPH_FORMATS, type GraphFormat } from "./recognise.ts";

export interface GraphOptions {
  /** By default, the format is recognised from the content. */
  readonly format?: GraphFormat;
  readonly duplicates?: Duplicates;
}

interface Recognised extends Reading {
  readonly format: GraphFormat;
}

export interface GraphFile extends Recognised {
  /** What was read, such as "DIMACS graph: 9 vertices, 14 edges". */
  readonly description: string;
}

const NAMES: Readonly<Record<GraphFormat, string>> = {
  rudy: "rudy graph",
  dimacs: "DIMACS graph",
  edgelist: "edge list",
  csv: "CSV edge list",
  mtx: "Matrix Market graph",
  metis: "METIS graph",
  matrix: "adjacency matrix",
  graph6: "graph6 graph",
};

/** Reads a graph in any of `GRAPH_FORMATS`. Throws an InputError with the line at fault. */
export function readGraph(text: string, { format, duplicates }: GraphOptions = {}): GraphFile {
  const lines = splitLines(text);
  const known = format ?? declaredFormat(lines);
  const read = known ? readAs(known, lines, duplicates) : recognise(filledTable(lines), duplicates);
  const { labels, from } = read.graph;

  if (read.format === "edgelist") checkSnapHeader(lines, read);
  return { ...read, description: `${NAMES[read.format]}: ${describeGraph(labels.length, from.length)}` };
}

function filledTable(lines: readonly string[]): Table {
  const table = tableOf(lines);
  if (table.rows.length === 0)
    throw new InputError("The file holds no graph: it is empty, or all comments.", 1);
  return table;
}

function readAs(format: GraphFormat, lines: readonly string[], duplicates?: Duplicates): Recognised {
  if (format === "dimacs") return { format, ...readDimacs(lines, duplicates) };
  if (format === "graph6") return { format, ...readGraph6(lines) };
  if (format !== "mtx") return readTable(format, filledTable(lines), duplicates);
  const index = Math.max(
    0,
    lines.findIndex((text) => MATRIX_MARKET.test(text)),
  );
  return {
    format,
    ...readMatrixMarket({ line: index + 1, fields: [lines[index]] }, tableOf(lines), duplicates),
  };
}

type TableFormat = Exclude<GraphFormat, "dimacs" | "graph6" | "mtx">;

function readTable(format: TableFormat, table: Table, duplicates?: Duplicates): Recognised {
  if (format === "rudy") return { format, ...readRudy(table, duplicates) };
  if (format === "metis") return { format, ...readMetis(table) };
  if (format === "matrix") return { format, ...readMatrix(table) };
  const header = format === "csv" ? findHeader(table.rows) : -1;
  const { graph, notes } = readEdgeList(table, header, duplicates);
  return { format, graph, notes: header > 0 ? [skippedAbove(table, header), ...notes] : notes };
}

function skippedAbove({ rows }: Table, index: number): string {
  return `The text above line ${rows[index].line} is taken for a title, and skipped.`;
}

/** Tells apart the formats that are bare tables. */
function recognise(table: Table, duplicates?: Duplicates): Recognised {
  if (knownHeader(table.rows) >= 0 && !hasMatrixLabels(table.rows))
    return readTable("csv", table, duplicates);
  const header = findHeader(table.rows);
  const title = titleLength(table.rows);
  const untitled = { ...table, rows: table.rows.slice(title) };
  const matrix = isMatrix(untitled.rows);
  // Words above numbers name the columns of a spreadsheet, but in plain text they may be a title above counts.
  const mayBeCounted = !matrix && (header < 0 || table.separator === " ");
  const counted = mayBeCounted ? readCounted(untitled, duplicates) : undefined;
  if (header >= 0 && !matrix && !counted) return readTable("csv", table, duplicates);

  if (!matrix && !counted) checkListsEdges(untitled);
  const plain = table.separator === " " || table.separator === "\t" ? "edgelist" : "csv";
  const read = counted ?? readTable(matrix ? "matrix" : plain, untitled, duplicates);
  if (title > 0) read.notes.unshift(skippedAbove(table, title));
  if (matrix && untitled.rows.length === 3 && untitled.rows[0].fields[0] === "0") {
    read.notes.push(
      `These rows could also be three weighted edges. If they are, ${howToChoose("edgelist")}.`,
    );
  }
  return read;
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

/** Reads a table whose first row is a header of counts. Undefined if that row is better taken for an edge. */
function readCounted(table: Table, duplicates?: Duplicates): Recognised | undefined {
  const [first, second] = table.rows;
  const couldBeEdges = first.fields.length === 2 && second?.fields.length === 2;

  const tried = {
    rudy: attempt(() => readTable("rudy", table, duplicates)),
    metis: attempt(() => readTable("metis", table, duplicates)),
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
  const intended = read ? undefined : intendedFormat(table.rows);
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

/** SNAP states its counts in a comment. Its edges may be directed, so lines are counted, not edges. */
function checkSnapHeader(lines: readonly string[], { graph, notes }: Reading): void {
  for (const [index, text] of lines.slice(0, 10).entries()) {
    const [, vertices, edges] = /^#\s*Nodes:\s*(\d+)\s+Edges:\s*(\d+)/i.exec(text)?.map(Number) ?? [];
    if (vertices === undefined) continue;
    const listed = lines.filter((line) => /^\s*[^\s#]/.test(line)).length;
    if (listed < edges) {
      throw new InputError(
        `The header promises ${edges} edges, but the file lists ${listed}. It may be cut short.`,
        index + 1,
      );
    }
    if (vertices !== graph.labels.length) {
      notes.push(
        `The header counts ${vertices} vertices, but the edges name ${graph.labels.length}, which are used.`,
      );
    }
  }
}
