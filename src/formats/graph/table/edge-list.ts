/** One edge to a row, between labels of any kind: plain edge lists, SNAP, NetworkX and CSV. */

import { checkOrder } from "../../../graph/graph.ts";
import { plural } from "../../../problem/describe.ts";
import { InputError } from "../../../problem/errors.ts";
import type { Duplicates } from "../../duplicates.ts";
import { parseNumber } from "../../lines.ts";
import { quote } from "../../text.ts";
import { EdgeCollector, type Reading } from "../collector.ts";
import { dictionaryOf, isDictionary, missingWeights, type WeightsOption, weightFields } from "../weights.ts";
import type { Columns } from "./columns.ts";
import type { Layout } from "./layout.ts";
import { isWhole, meansMissing, type Row, type Table, weightOf } from "./rows.ts";

export interface EdgeOptions {
  readonly duplicates?: Duplicates;
  readonly weights?: WeightsOption;
}

type Dialect = Partial<Pick<Table, "decimalComma" | "naIsMissing">>;

/** A row with one label is a vertex on its own. */
export function readEdgeList(
  layout: Layout,
  options: EdgeOptions,
  { decimalComma, naIsMissing }: Dialect = {},
): Reading {
  if (layout.fault) throw layout.fault;
  const { body, columns } = layout;
  const notes = [...layout.notes];
  for (const row of body) checkRow(row, layout);
  const { labels, indexOf } = verticesOf(body, columns, notes);
  notes.push(...missingEnds(layout, labels, naIsMissing));
  const pairs = body.filter(({ fields }) => fields[columns.target]);
  const weights = weightsIn(pairs, layout, options.weights, notes);
  const edges = new EdgeCollector(labels, options.duplicates);
  pairs.forEach(({ line, fields }, k) => {
    const [u, v] = [indexOf.get(fields[columns.source]), indexOf.get(fields[columns.target])] as number[];
    edges.add(u, v, weightOf(weights[k], line, decimalComma), line);
  });
  return edges.finish([...notes, ...missingWeights(pairs, weights)]);
}

/** A note on the rows that are no edges. */
export function loneLabels({ body, columns }: Layout): string[] {
  const lone = body.filter(({ fields }) => !fields[columns.target]);
  if (lone.length === 0) return [];
  return [`A single label is read as a vertex: ${plural(lone.length, "line")}, first line ${lone[0].line}.`];
}

function checkRow({ line, fields }: Row, { columns: { source, target, weight = -1 }, width }: Layout): void {
  if (fields.length > width) {
    throw new InputError(
      `Expected at most ${width} fields, but found ${fields.length}. Put a label with blanks or commas in ` +
        'quotes, or name every column in a first row, such as "source,target,weight,time", or use -columns. ' +
        "For an adjacency list, use -format adjlist.",
      line,
    );
  }
  if (!fields[source] || (!fields[target] && fields[weight]))
    throw new InputError("This edge lacks an end.", line);
}

/** A word such as NA is refused where it cannot be a name: bare among quoted names, or alone among numbers. */
function missingEnds({ body, columns }: Layout, labels: readonly string[], naIsMissing = false): string[] {
  const word = labels.find(meansMissing);
  if (word === undefined) return [];
  const { line } = body.find(({ fields }) =>
    [fields[columns.source], fields[columns.target]].includes(word),
  ) as Row;
  if (
    (naIsMissing && word === "NA") ||
    (labels.length > 2 && labels.every((label) => label === word || isWhole(label)))
  )
    throw new InputError(
      `This edge lacks an end: ${word} stands for a missing value. Remove the row, or fill it in.`,
      line,
    );
  return [
    `${quote(word)} on line ${line} is read as a vertex. If it stands for a missing value, remove its rows.`,
  ];
}

const NO_ATTRIBUTES = new Map<string, string>();

/** In the place of a weight, NetworkX writes all of an edge's attributes as a dictionary. */
function weightsIn(
  rows: readonly Row[],
  { header, columns: { weight = -1 } }: Layout,
  wanted: WeightsOption,
  notes: string[],
): (string | undefined)[] {
  if (wanted === false) return [];
  const cells = rows.map(({ fields }) => fields[weight] || undefined);
  if (!cells.some(isDictionary) && (!wanted || header?.fields[weight] === wanted)) return cells;
  const attributed = cells.map((cell, k) => ({
    line: rows[k].line,
    attributes: isDictionary(cell) ? dictionaryOf(cell) : NO_ATTRIBUTES,
  }));
  return weightFields(attributed, wanted, notes).map((field, k) =>
    isDictionary(cells[k]) ? field : cells[k],
  );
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
