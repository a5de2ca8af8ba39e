/** Which row of a table of edges is its header, and which column is what: guessed, unless the user says. */

import type { InputError } from "../../../problem/errors.ts";
import { plainName, type WeightsOption } from "../weights.ts";
import { type Columns, chosenColumns, namedColumns, PLAIN_COLUMNS, unnamedColumns } from "./columns.ts";
import { findHeader, lacksCorner, mayBeHeader } from "./header-row.ts";
import type { Row, Table } from "./rows.ts";
import { holdsEdges } from "./values.ts";

export interface TableChoices {
  /** Whether the first row, below any title, names the columns. */
  readonly header?: boolean;
  readonly columns?: Columns;
  readonly weights?: WeightsOption;
}

/** How a table was read, as plain data. Its `header` and `columns`, changed or not, can be given back as options. */
export interface TablePreview {
  /** The first rows below any title, header included, all of one length. */
  readonly rows: readonly Row[];
  readonly header: boolean;
  readonly columns: Columns;
}

export interface Layout {
  readonly header: Row | undefined;
  readonly body: readonly Row[];
  readonly columns: Columns;
  /** The most fields that a row may have. */
  readonly width: number;
  readonly notes: readonly string[];
  /** Why the columns are too much of a guess to be used. */
  readonly fault?: InputError;
}

const PREVIEW_ROWS = 8;
const PREVIEW_COLUMNS = 50;

export function previewOf({ header, body, columns }: Layout, { weights }: TableChoices): TablePreview {
  const first = [...(header ? [header] : []), ...body.slice(0, PREVIEW_ROWS)].slice(0, PREVIEW_ROWS);
  const length = Math.min(PREVIEW_COLUMNS, Math.max(2, ...first.map(({ fields }) => fields.length)));
  const rows = first.map(({ line, fields }) => ({
    line,
    fields: Array.from({ length }, (_, k) => fields[k] ?? ""),
  }));
  const { source, target, weight = length } = columns;
  return {
    rows,
    header: header !== undefined,
    columns: weight < length && weights !== false ? columns : { source, target },
  };
}

export function skippedAbove({ line }: Row): string {
  return `The text above line ${line} is taken for a title, and skipped.`;
}

/** Two ends and perhaps a weight in each row, with nothing guessed. */
export function plainLayout(body: readonly Row[]): Layout {
  return { header: undefined, body, ...PLAIN_COLUMNS, notes: [] };
}

/** `title` is the number of rows to skip if none is a header. */
export function layoutOf(table: Table, choices: TableChoices, title = 0): Layout {
  const found = findHeader(table);
  const start = found < 0 ? title : found;
  const rows = table.rows.slice(start);
  const headed = choices.header ?? found >= 0;
  const notes = start > 0 ? [skippedAbove(rows[0])] : [];
  const body = rows.slice(Number(headed));
  const header = headed ? overItsColumns(rows[0], body) : undefined;

  if (choices.header === undefined) {
    const line = rows[0].line;
    if (headed && !rows[0].fields.some((field) => /^(source|from)/.test(plainName(field)))) {
      notes.push(`Line ${line} is taken for the names of the columns. If it is an edge, use -header no.`);
    } else if (!headed && mayBeHeader({ ...table, rows })) {
      notes.push(`Line ${line} is taken for an edge. If it names the columns, use -header yes.`);
    }
  }
  if (choices.columns) return { header, body, ...chosenColumns(choices.columns, header, rows), notes };
  const guess = header ? namedColumns(header, body, choices.weights, notes) : unnamedColumns(body, notes);
  return { header, body, ...guess, notes };
}

/** R's write.table, and pandas with blanks, have no field above the rows' names. */
function overItsColumns(header: Row, body: readonly Row[]): Row {
  if (!lacksCorner(header, body)) return header;
  // Otherwise it may be a path whose weights have no name.
  const isShifted =
    /^(V1|0)$/.test(header.fields[0]) || header.fields.length > 2 || holdsEdges(body, 1) === "surely";
  return isShifted ? { ...header, fields: ["", ...header.fields] } : header;
}
