/** The formats that describe a graph vertex by vertex: METIS, adjacency matrices and graph6. */
import { checkOrder, numberedLabels } from "../../graph/graph.ts";
import { InputError } from "../../problem/errors.ts";
import { EdgeCollector, type Reading } from "./collector.ts";
import { orderOf } from "./counted.ts";
import { isNumber, type Row, type Table, weightOf, wholeNumber } from "./table/rows.ts";
import { countsColumns } from "./table/values.ts";

/** "n m [code [count]]", and then each vertex's neighbours. The code's digits announce sizes and weights. */
export function readMetis(table: Table): Reading {
  const { fields: header, line } = table.rows[0];
  const order = orderOf(header[0], line);
  const promised = wholeNumber(header[1], "the number of edges", line);
  const code = (header[2] ?? "").padStart(3, "0");
  if (!/^[01]{3}$/.test(code) || header.length > 4) {
    throw new InputError("A METIS header is two counts and perhaps a code such as 001 or 011.", line);
  }
  // A count of 0 stands for the default, which is 1.
  const vertexWeights =
    code[1] === "1" ? wholeNumber(header[3] ?? "1", "the number of vertex weights", line) || 1 : 0;
  const skipped = Number(code[0]) + vertexWeights;

  const edges = new EdgeCollector(numberedLabels(order));
  const rows = vertexRows(table, order);
  const lists = rows.map((row) => neighboursIn(row, skipped, code[2] === "1", edges));
  lists.forEach((list, u) => {
    for (const [v, weight] of list) {
      if (u === v || lists[v]?.get(u) !== weight) {
        const fault = u === v ? "which is itself" : "which does not list it back with the same weight";
        throw new InputError(`Vertex ${u + 1} lists vertex ${v + 1}, ${fault}.`, rows[u].line);
      }
      if (u < v) edges.add(u, v, weight, rows[u].line);
    }
  });
  edges.checkCount(promised, line);
  return edges.finish(skipped > 0 ? ["Vertex weights and sizes are not used."] : []);
}

/** A blank line is a vertex with no neighbours, unless every vertex has a row without it. */
function vertexRows({ rows: [header, ...rows], blanks }: Table, order: number): Row[] {
  if (rows.length === order) return rows;
  const empty = blanks.filter((line) => line > header.line).map((line) => ({ line, fields: [] }));
  const all = [...rows, ...empty].sort((a, b) => a.line - b.line);
  const surplus = all.slice(order).find(({ fields }) => fields.length > 0);
  if (surplus) throw new InputError(`The header promises ${order} vertices, but more follow.`, surplus.line);
  return all.slice(0, order);
}

function neighboursIn(
  { line, fields }: Row,
  skipped: number,
  weighted: boolean,
  edges: EdgeCollector,
): Map<number, number> {
  const list = new Map<number, number>();
  for (let k = skipped; k < fields.length; k += weighted ? 2 : 1) {
    const v = edges.vertex(fields[k], line);
    if (list.has(v)) throw new InputError(`Vertex ${v + 1} is listed twice.`, line);
    if (weighted && k + 1 === fields.length) throw new InputError("The last neighbour has no weight.", line);
    list.set(v, weighted ? weightOf(fields[k + 1], line) : 1);
  }
  return list;
}

/** Whether the first row names the vertices, and each later row starts with its own name. R calls column 1 "V1". */
export function hasMatrixLabels([header, ...body]: readonly Row[]): boolean {
  const corner = header.fields.length - body.length;
  const named = ({ fields }: Row, v: number): boolean =>
    fields.length === body.length + 1 &&
    [fields[0], `V${fields[0]}`].includes(header.fields[corner + v]) &&
    // Two or three numbered edges under made-up names look the same, but for the diagonal.
    (body.length > 3 || !isNumber(fields[0]) || Number(fields[v + 1]) === 0) &&
    fields.slice(1).every(isNumber);
  return (
    body.length > 1 && (corner === 0 || (corner === 1 && !isNumber(header.fields[0]))) && body.every(named)
  );
}

/** Whether the first row is words, or the numbers that pandas puts above a square. */
export function hasColumnNames([{ fields }, ...body]: readonly Row[]): boolean {
  return !fields.every(isNumber) || (countsColumns(fields) && body.length === fields.length);
}

/** A square table of weights, symmetric or triangular, perhaps under a row of labels. */
export function readMatrix({ rows, decimalComma }: Table): Reading {
  const margin = Number(hasMatrixLabels(rows));
  const titled = margin === 1 || hasColumnNames(rows);
  const body = rows.slice(Number(titled));
  const order = body.length;
  checkOrder(order, rows[0].line);
  const labels = titled ? rows[0].fields.slice(-order) : numberedLabels(order);
  if (new Set(labels).size !== order || labels.includes("")) {
    throw new InputError(`Expected ${order} distinct labels, one for each row below.`, rows[0].line);
  }
  const matrix = body.map(({ line, fields }) => {
    const width = fields.length - margin;
    if (width !== order)
      throw new InputError(`The matrix has ${order} rows, but ${width} entries in this one.`, line);
    return fields.slice(margin).map((field) => weightOf(field, line, decimalComma));
  });

  const isEmpty = (sign: number): boolean =>
    matrix.every((row, u) => row.every((w, v) => w === 0 || sign * (v - u) <= 0));
  const triangular = isEmpty(1) || isEmpty(-1);
  const edges = new EdgeCollector(labels);
  for (let u = 0; u < order; u++) {
    for (let v = u; v < order; v++) {
      const [upper, lower] = [matrix[u][v], matrix[v][u]];
      if (upper !== lower && !triangular) {
        const entries = `(${u + 1}, ${v + 1}) is ${upper}, but (${v + 1}, ${u + 1}) is ${lower}`;
        throw new InputError(
          `The matrix is not symmetric: entry ${entries}. Edges have no direction here.`,
          body[v].line,
        );
      }
      if (upper || lower) edges.add(u, v, upper || lower, body[u].line);
    }
  }
  return edges.finish();
}

export const GRAPH6 = /^(?:>>graph6<<)?([?-~]+)$/;

/** The order that a code states, where its edges start, and how long it must then be. */
function graph6Shape(code: string): { size: number; data: number; length: number } {
  const [from, data] = code.startsWith("~~") ? [2, 8] : code.startsWith("~") ? [1, 4] : [0, 1];
  let size = 0;
  for (let at = from; at < data; at++) size = 64 * size + code.charCodeAt(at) - 63;
  return { size, data, length: data + Math.ceil((size * (size - 1)) / 12) };
}

/** Whether a line is a whole graph6 code. One may start like JSON, or like much else. */
export function isGraph6(text: string): boolean {
  const code = GRAPH6.exec(text)?.[1];
  return code !== undefined && graph6Shape(code).length === code.length;
}

/** The order, and then the upper triangle column by column, six bits to a character. */
export function readGraph6(lines: readonly string[]): Reading {
  const [row, another] = lines
    .map((text, index) => ({ text: text.trim(), line: index + 1 }))
    .filter(({ text }) => text !== "" && !/^[#%]/.test(text));
  const code = GRAPH6.exec(row?.text ?? "")?.[1];
  if (!code) throw new InputError('graph6 is one word of the characters from "?" to "~".', row?.line);
  if (another)
    throw new InputError("This file holds more than one graph6 graph. Keep one line.", another.line);

  const { size, data, length } = graph6Shape(code);
  const order = orderOf(String(size), row.line);
  if (code.length !== length) {
    throw new InputError(
      `A graph6 graph of ${order} vertices has ${length} characters, not ${code.length}.`,
      row.line,
    );
  }
  const edges = new EdgeCollector(numberedLabels(order, 0));
  for (let v = 1, bit = 0; v < order; v++) {
    for (let u = 0; u < v; u++, bit++) {
      if ((code.charCodeAt(data + Math.floor(bit / 6)) - 63) & (32 >> (bit % 6)))
        edges.add(u, v, 1, row.line);
    }
  }
  return edges.finish();
}
