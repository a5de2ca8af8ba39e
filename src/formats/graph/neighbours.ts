/** Lists of each vertex's neighbours: NetworkX's two adjacency lists, and LGL. Each becomes a table of edges. */

import { InputError } from "../../problem/errors.ts";
import { isNumber, isWhole, type Row, wholeNumber } from "./table/rows.ts";
import { isDictionary } from "./weights.ts";

/** NetworkX heads an adjacency list with the command, the time and the graph's name. */
export function hasNetworkxHeading(lines: readonly string[]): boolean {
  return lines.slice(0, 4).some((text) => /^# GMT \w{3} \w{3} +\d+ [\d:]{8} \d{4}/.test(text));
}

/**
 * Whether a table can be a vertex and its neighbours on each row. Then every vertex starts exactly one row, and
 * the rows differ in length or list each edge from both ends.
 */
export function listsNeighbours(rows: readonly Row[]): boolean {
  const lists = new Map<string, Set<string>>();
  for (const { fields } of rows) {
    if (lists.has(fields[0]) || new Set(fields).size < fields.length) return false;
    lists.set(fields[0], new Set(fields.slice(1)));
  }
  const eachListed = (test: (u: string, v: string) => boolean): boolean =>
    rows.every(({ fields: [u, ...others] }) => others.every((v) => test(u, v)));
  if (rows.every(({ fields }) => fields.length < 3) || !eachListed((_, v) => lists.has(v))) return false;
  const isRagged = rows.some(({ fields }) => fields.length !== rows[0].fields.length);
  return isRagged || eachListed((u, v) => lists.get(v)?.has(u) === true);
}

/** A row with only a vertex, so that the vertex is kept whether or not an edge names it. */
function alone(line: number, vertex: string): Row {
  return { line, fields: [vertex] };
}

/** Whether a vertex and its degree are followed by a row for each neighbour, with a dictionary. */
export function isMultiline(rows: readonly Row[]): boolean {
  return rows.some(({ fields }) => fields.length === 2 && isDictionary(fields[1]));
}

export function adjacencyEdges(rows: readonly Row[]): Row[] {
  if (isMultiline(rows)) return multilineEdges(rows);
  return rows.flatMap(({ line, fields: [u, ...others] }) => [
    alone(line, u),
    ...others.map((v) => ({ line, fields: [u, v] })),
  ]);
}

function multilineEdges(rows: readonly Row[]): Row[] {
  let [vertex, awaited] = ["", 0];
  const edges = rows.map(({ line, fields }) => {
    if (awaited-- > 0) {
      if (isDictionary(fields[1])) return { line, fields: [vertex, ...fields] };
      throw new InputError(
        "Expected a neighbour and its dictionary, since the degree above promises more.",
        line,
      );
    }
    [vertex, awaited] = [fields[0], wholeNumber(fields[1], "the vertex's degree", line)];
    return alone(line, vertex);
  });
  if (awaited === 0) return edges;
  throw new InputError("The last vertex lacks neighbours. The file may be cut short.", rows.at(-1)?.line);
}

const LGL_VERTEX = /^#\s*(\S+)$/;

/** Whether what look like comments are LGL's vertices: single words, of one kind with the neighbours below them. */
export function isLgl(lines: readonly string[]): boolean {
  const [vertices, neighbours] = [new Set<string>(), new Set<string>()];
  let weighted = false;
  for (const untrimmed of lines) {
    const text = untrimmed.trim();
    if (text === "") continue;
    const vertex = LGL_VERTEX.exec(text)?.[1];
    if (vertex) {
      vertices.add(vertex);
      continue;
    }
    const [neighbour, weight = "1", surplus] = text.split(/\s+/);
    if (vertices.size === 0 || text[0] === "#" || surplus || !isNumber(weight)) return false;
    weighted ||= neighbour !== text;
    neighbours.add(neighbour);
  }
  if (neighbours.size === 0) return false;
  if (!weighted) return ![...neighbours].every((label) => /[,;|]/.test(label));
  const kinds = new Set([...vertices, ...neighbours].map(isWhole));
  return kinds.size === 1 || [...vertices].some((vertex) => neighbours.has(vertex));
}

/** "# vertex", and then "neighbour [weight]" on each line. */
export function lglEdges(lines: readonly string[]): Row[] {
  let vertex: string | undefined;
  return lines.flatMap((untrimmed, index) => {
    const [text, line] = [untrimmed.trim(), index + 1];
    if (text === "" || /^#\s*format:/i.test(text)) return [];
    const next = LGL_VERTEX.exec(text)?.[1];
    vertex = next ?? vertex;
    const fields = text.split(/\s+/);
    if (vertex === undefined || (!next && (text[0] === "#" || fields.length > 2))) {
      throw new InputError(
        'LGL has "# vertex", and below it a neighbour and perhaps a weight on each line.',
        line,
      );
    }
    return next ? alone(line, next) : { line, fields: [vertex, ...fields] };
  });
}
