/** The formats that state their size and then list numbered edges: rudy, DIMACS and Matrix Market. */

import { checkOrder, numberedLabels } from "../../graph/graph.ts";
import { plural } from "../../problem/describe.ts";
import { InputError } from "../../problem/errors.ts";
import type { Duplicates } from "../duplicates.ts";
import { quote } from "../text.ts";
import { EdgeCollector, type Reading } from "./collector.ts";
import { type Row, type Table, weightOf, wholeNumber } from "./table/rows.ts";

export function orderOf(field: string | undefined, line: number): number {
  const order = wholeNumber(field, "the number of vertices", line);
  checkOrder(order, line);
  if (order === 0) throw new InputError("The header says that the graph has no vertices.", line);
  return order;
}

function addEdge(edges: EdgeCollector, { line, fields }: Row, first = 1, decimalComma = false): void {
  if (fields.length > 3) {
    throw new InputError(
      `Expected two vertices and perhaps a weight, but found ${fields.length} fields.`,
      line,
    );
  }
  const [u, v] = [edges.vertex(fields[0], line, first), edges.vertex(fields[1], line, first)];
  edges.add(u, v, weightOf(fields[2], line, decimalComma), line);
}

/** "n m", on one line or two, and then "u v [weight]". */
export function readRudy({ rows, decimalComma }: Table, duplicates?: Duplicates): Reading {
  const headerRows = rows[0].fields.length === 1 && rows[1]?.fields.length === 1 ? 2 : 1;
  const header = rows.slice(0, headerRows).flatMap(({ fields }) => fields);
  const headerLine = rows[headerRows - 1].line;
  const order = orderOf(header[0], rows[0].line);
  const promised = wholeNumber(header[1], "the number of edges", headerLine);
  if (header.length > 2) throw new InputError("Expected only the numbers of vertices and edges.", headerLine);

  const body = rows.slice(headerRows);
  const uses = (vertex: number): boolean =>
    body.some(({ fields }) => Number(fields[0]) === vertex || Number(fields[1]) === vertex);
  const first = uses(0) && !uses(order) ? 0 : 1;
  const edges = new EdgeCollector(numberedLabels(order, first), duplicates);
  for (const row of body) addEdge(edges, row, first, decimalComma);
  edges.checkCount(promised, headerLine);
  return edges.finish(first === 0 ? ["The vertices are numbered from 0."] : []);
}

/** "p edge n m" and then "e u v [weight]", with comments on "c" lines. */
export function readDimacs(lines: readonly string[], duplicates?: Duplicates): Reading {
  let started: { edges: EdgeCollector; promised: number; line: number } | undefined;
  let vertexData = 0;
  for (const [index, text] of lines.entries()) {
    const line = index + 1;
    const [tag, ...fields] = text
      .replace(/\s[#%].*/, "")
      .trim()
      .split(/\s+/);
    if (/^($|c|#|%|```)/i.test(tag)) continue;
    if (/^p$/i.test(tag)) {
      if (started) throw new InputError(`A second "p" line follows the one on line ${started.line}.`, line);
      const edges = new EdgeCollector(numberedLabels(orderOf(fields[1], line)), duplicates);
      started = { edges, promised: wholeNumber(fields[2], "the number of edges", line), line };
    } else if (!started) {
      throw new InputError('A DIMACS graph needs the line "p edge VERTICES EDGES" before this one.', line);
    } else if (/^[ea]$/i.test(tag)) addEdge(started.edges, { line, fields });
    else if (/^[nvdx]$/i.test(tag)) vertexData++;
    else
      throw new InputError(`Expected "e" and an edge, or "c" and a comment, but found ${quote(tag)}.`, line);
  }
  if (!started) throw new InputError('A DIMACS graph needs the line "p edge VERTICES EDGES".', 1);
  const { edges, promised, line } = started;
  const note = `Vertex weights and positions are not used (${plural(vertexData, "line")}).`;
  const notes = vertexData > 0 ? [note] : [];
  if (edges.countsTwice(promised)) {
    notes.push(
      `The header on line ${line} promises ${promised} edges, and half as many follow. It is taken to count each ` +
        "edge twice, as some programs do. If it does not, the file is cut short.",
    );
  } else edges.checkCount(promised, line);
  return edges.finish(notes);
}

export const MATRIX_MARKET = /^\s*%+\s*MatrixMarket/i;
const BANNER = /matrix\s+(coordinate|array)\s+(?:real|double|integer|pattern)\s+(general|symmetric)/i;

/** A square matrix whose nonzero entries are the edges. */
export function readMatrixMarket(banner: Row, { rows }: Table, duplicates?: Duplicates): Reading {
  const [, layout, symmetry] = BANNER.exec(banner.fields.join(" ").toLowerCase()) ?? [];
  if (!layout || rows.length === 0) {
    throw new InputError(
      'Expected "%%MatrixMarket matrix", then coordinate or array, real, integer or pattern, and general or ' +
        "symmetric; and below it the matrix's size.",
      banner.line,
    );
  }
  const [{ fields: size, line }, ...body] = rows;
  const order = orderOf(size[0], line);
  if (wholeNumber(size[1], "the number of columns", line) !== order) {
    throw new InputError(`A graph's matrix is square, but this one is ${size[0]} × ${size[1]}.`, line);
  }
  const lower = symmetry === "symmetric";
  const whole = lower ? (order * (order + 1)) / 2 : order ** 2;
  const promised = layout === "array" ? whole : wholeNumber(size[2], "the number of entries", line);
  if (body.length !== promised) {
    throw new InputError(
      `The header promises ${plural(promised, "entry", "entries")}, but ${body.length} follow.`,
      line,
    );
  }
  const entries = layout === "array" ? byColumns(body, order, lower) : body;
  const nonzero = entries.filter((row) => weightOf(row.fields[2], row.line) !== 0);
  const edges = new EdgeCollector(numberedLabels(order), duplicates);
  for (const row of nonzero) addEdge(edges, row);
  const storedZeros = layout === "coordinate" && nonzero.length < entries.length;
  return edges.finish(storedZeros ? ["Entries that are zero are not edges."] : []);
}

/** Gives the values of a dense matrix, or of its lower triangle, their row and column. */
function byColumns(values: readonly Row[], order: number, lower: boolean): Row[] {
  let [row, column] = [0, 1];
  return values.map(({ line, fields }) => {
    if (++row > order) {
      column++;
      row = lower ? column : 1;
    }
    return { line, fields: [String(row), String(column), ...fields] };
  });
}
