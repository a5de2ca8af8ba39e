import { describeGraph, type Positions } from "../../graph/graph.ts";
import { InputError } from "../../problem/errors.ts";
import { readGraph6 } from "./adjacency.ts";
import type { Reading } from "./collector.ts";
import { MATRIX_MARKET, readDimacs, readMatrixMarket } from "./counted.ts";
import { type GraphFormat, isNested, type NestedFormat, nestedFormat } from "./marks.ts";
import { lglEdges } from "./neighbours.ts";
import { declaredFormat, titleLength } from "./recognise.ts";
import { type Recognised, readTable, recogniseTable, type TableOptions } from "./table/bare-table.ts";
import { readEdgeList } from "./table/edge-list.ts";
import { layoutOf, plainLayout, previewOf, type TablePreview } from "./table/layout.ts";
import type { Table } from "./table/rows.ts";
import { checkLength, splitLines, tableOf } from "./table/split.ts";

export { GRAPH_FORMATS, type GraphFormat } from "./marks.ts";
export type { Columns } from "./table/columns.ts";
export type { TablePreview } from "./table/layout.ts";

export interface GraphOptions extends TableOptions {
  /** By default, the format is recognised from the content. */
  readonly format?: GraphFormat;
}

export interface GraphFile extends Recognised {
  /** What was read, such as "DIMACS graph: 9 vertices, 14 edges". */
  readonly description: string;
  /** Present if the file places every vertex. They are scaled for the canvas. */
  readonly positions?: Positions;
}

/** Reads GraphML, GML and DOT, with parsers that few files need. */
export type NestedReader = (
  format: NestedFormat,
  text: string,
  options: GraphOptions,
) => Reading & Pick<GraphFile, "positions">;

const NAMES: Readonly<Record<GraphFormat, string>> = {
  rudy: "rudy graph",
  dimacs: "DIMACS graph",
  edgelist: "edge list",
  csv: "CSV edge list",
  mtx: "Matrix Market graph",
  metis: "METIS graph",
  matrix: "adjacency matrix",
  graph6: "graph6 graph",
  adjlist: "adjacency list",
  lgl: "LGL adjacency list",
  graphml: "GraphML graph",
  gml: "GML graph",
  dot: "DOT graph",
};

/**
 * Reads a graph in any of `GRAPH_FORMATS`, the nested ones only if given their reader, which `openGraph` loads.
 * Throws an InputError with the line at fault.
 */
export function readGraph(text: string, options: GraphOptions = {}, readNested?: NestedReader): GraphFile {
  checkLength(text);
  const format = options.format ?? nestedFormat(text);
  const read =
    isNested(format) && readNested
      ? { format, ...readNested(format, text, options) }
      : readLines(splitLines(text), { ...options, format });
  const { labels, from } = read.graph;
  const description = `${NAMES[read.format]}: ${describeGraph(labels.length, from.length)}`;
  return { ...withChoices(read, options), description };
}

/** How any text would be read as one edge to a row, also one that `readGraph` refuses or reads in another way. */
export function previewTable(text: string, options: GraphOptions = {}): TablePreview {
  checkLength(text);
  const table = filledTable(splitLines(text));
  return previewOf(layoutOf(table, options, titleLength(table.rows)), options);
}

/** A choice that the format has no use for must not pass in silence. */
function withChoices(read: Recognised, { header, columns, weights }: GraphOptions): Recognised {
  const { format, graph, notes, table } = read;
  if (!table && (header !== undefined || columns)) {
    notes.push(
      `A header and columns are chosen only for a table of edges, and this is none (${NAMES[format]}).`,
    );
  }
  if (weights && !table && !isNested(format) && format !== "adjlist") {
    notes.push(`The weights are not chosen by name in this format (${NAMES[format]}).`);
  }
  return weights === false ? { ...read, graph: { ...graph, weight: graph.weight.map(() => 1) } } : read;
}

function filledTable(lines: readonly string[]): Table {
  const table = tableOf(lines);
  if (table.rows.length === 0)
    throw new InputError("The file holds no graph: it is empty, or all comments.", 1);
  return table;
}

function readLines(lines: readonly string[], options: GraphOptions): Recognised {
  const format = options.format ?? declaredFormat(lines);
  if (isNested(format)) throw new InputError(`A ${NAMES[format]} is not read here. Open it as a file.`, 1);
  if (format === "dimacs") return { format, ...readDimacs(lines, options.duplicates) };
  if (format === "graph6") return { format, ...readGraph6(lines) };
  if (format === "lgl") return readLgl(lines, options);
  if (format === "mtx") {
    const index = Math.max(
      0,
      lines.findIndex((text) => MATRIX_MARKET.test(text)),
    );
    const banner = { line: index + 1, fields: [lines[index]] };
    return { format, ...readMatrixMarket(banner, tableOf(lines), options.duplicates) };
  }
  const table = filledTable(lines);
  const read = format ? readTable(format, table, options) : recogniseTable(table, options);
  if (read.format === "edgelist") checkSnapHeader(lines, read);
  return read;
}

function readLgl(lines: readonly string[], { format, duplicates }: GraphOptions): Recognised {
  const rows = lglEdges(lines);
  const { graph, notes } = readEdgeList(plainLayout(rows), { duplicates });
  if (!format) {
    notes.unshift(
      `The "#" on line ${rows[0].line} is taken to start a vertex's neighbours. If it starts a comment, use -format edgelist.`,
    );
  }
  return { format: "lgl", graph, notes };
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
