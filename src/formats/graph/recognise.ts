import { InputError } from "../../problem/errors.ts";
import { GRAPH6, hasColumnNames, hasMatrixLabels, isGraph6 } from "./adjacency.ts";
import { MATRIX_MARKET } from "./counted.ts";
import { type GraphFormat, namedFormat } from "./marks.ts";
import { hasNetworkxHeading, isLgl } from "./neighbours.ts";
import { isNumber, isWhole, type Row } from "./table/rows.ts";

const FOREIGN: readonly (readonly [pattern: RegExp, name: string])[] = [
  [/^\*(vertices|network)\b/i, "Pajek"],
  [/^(\{\s*("|$)|\[\s*([[{]|$))/, "JSON"],
  [/^(>>sparse6<<|:[?-~]+$)/, "sparse6"],
  [/^(>>digraph6<<|&[?-~]+$)/, "digraph6"],
];

/** The format of a file that says what it is, by a mark of its own or in a comment. */
export function declaredFormat(lines: readonly string[]): GraphFormat | undefined {
  const content: string[] = [];
  for (const [index, untrimmed] of lines.entries()) {
    const text = untrimmed.trim();
    if (MATRIX_MARKET.test(text)) return "mtx";
    const format = namedFormat(text);
    if (format) return format;
    if (isGraph6(text) && lines.every((other, k) => k === index || /^\s*($|[#%])/.test(other)))
      return "graph6";
    if (/^p\s+[a-z]+\s+\d+\s+\d+/i.test(text)) return "dimacs";
    if (/^($|#|%|\/\/|```|c(\s|$))/.test(text)) continue;

    const foreign = content.length === 0 && FOREIGN.find(([pattern]) => pattern.test(text));
    if (foreign) {
      throw new InputError(
        `This looks like ${foreign[1]}, which is not read. Export an edge list or CSV.`,
        index + 1,
      );
    }
    if (content.push(text) > 5) break;
  }
  if (content.length > 1 && content.every((text) => /^e\s+\d+\s+\d+/.test(text))) return "dimacs";
  if (hasNetworkxHeading(lines)) return "adjlist";
  if (isLgl(lines)) return "lgl";
  return content.length > 0 && content.every((text) => GRAPH6.test(text)) ? "graph6" : undefined;
}

const MAX_TITLE = 5;

/** How many rows of words stand above a table: a title, which is skipped. */
export function titleLength(rows: readonly Row[]): number {
  // A matrix may have its order above it.
  if (rows.length > 2 && rows[0].fields.join() === String(rows.length - 1) && isMatrix(rows.slice(1)))
    return 1;
  const labelled = rows.slice(0, MAX_TITLE + 1).findIndex((_, index) => hasMatrixLabels(rows.slice(index)));
  if (labelled >= 0 && !isNumber(rows[labelled].fields[0])) return labelled;
  const numeric = ({ fields }: Row): boolean => fields.every(isNumber);
  const first = rows.findIndex(numeric);
  if (first < 1 || first > MAX_TITLE || !rows.slice(first).every(numeric)) return 0;
  // "a 1" above "1 2" is an edge, and a row as wide as the matrix below it holds labels.
  const { fields } = rows[first - 1];
  if (fields.length <= 3 && fields.slice(0, 2).some(isNumber)) return 0;
  return fields.length === rows.length - first && isSquare(rows.slice(first)) ? first - 1 : first;
}

function isSquare(rows: readonly Row[]): boolean {
  return rows.every(({ fields }) => fields.length === rows.length);
}

/** Whether a table can only be meant as an adjacency matrix. Three columns or fewer may also be edges. */
export function isMatrix(rows: readonly Row[]): boolean {
  if (hasMatrixLabels(rows) && (rows.length > 3 || !rows[0].fields.every(isNumber))) return true;
  if (rows[0].fields[0] === "") return false;
  const body = rows.slice(Number(hasColumnNames(rows)));
  if (body.length < rows.length && rows[0].fields.some(isNumber) && !rows[0].fields.every(isNumber))
    return false;
  if (body.length === 0 || !body.every(({ fields }) => fields.every(isNumber))) return false;
  if (body.length > 3) return rows[0].fields.length === body.length && body[1].fields.length === body.length;
  const entry = (u: number, v: number): number => Number(body[u].fields[v]);
  const mirrored = (u: number): boolean => body.every((_, v) => entry(u, v) === (u === v ? 0 : entry(v, u)));
  return isSquare(body) && body.every((_, u) => mirrored(u));
}

/**
 * For a table that no format with a header reads cleanly: the format whose header its first row seems to be.
 * Reading a damaged file's header as an edge would give a wrong answer in silence.
 */
export function intendedFormat([first, ...body]: readonly Row[]): "rudy" | "metis" | undefined {
  if (!first.fields.every(isWhole)) return undefined;
  if (first.fields.length === 1) return body[0]?.fields.length === 1 ? "rudy" : undefined;
  const [order, size] = first.fields.map(Number);
  const wide = body.filter(({ fields }) => fields.length > 3).length;
  const listsNeighbours = wide > 0 && body.length <= order && body.length !== size;
  if (listsNeighbours && first.fields.length <= 4) return "metis";
  if (first.fields.length > 2) return undefined;

  if (body.length > 1 && body.every(({ fields }) => fields.length > 2)) return "rudy";
  if (size > order * (order - 1) || size === 0) return undefined;
  const inRange = body.every(({ fields }) => fields.slice(0, 2).every((field) => !(Number(field) > order)));
  return size === body.length || (inRange && (size > body.length || size > order)) ? "rudy" : undefined;
}
