/** What the values in a table's columns say of them, whatever the columns are called. */
import { parseNumber } from "../../lines.ts";
import { isDictionary, plainName } from "../weights.ts";
import { isNumber, isWhole, meansMissing, type Row } from "./rows.ts";

const SAMPLED_ROWS = 1000;
const SAMPLED_COLUMNS = 12;

/** "whole" numbers can be vertices or weights, other "numbers" only weights, and "text" only vertices. */
export type ValueKind = "empty" | "whole" | "numbers" | "dictionaries" | "text";

/** The first of a column's values that are there. */
export function valuesIn(body: readonly Row[], column: number): string[] {
  const cells = body.slice(0, SAMPLED_ROWS).map(({ fields }) => fields[column]);
  return cells.filter((cell) => cell && !meansMissing(cell));
}

export function kindOf(body: readonly Row[], column: number): ValueKind {
  const values = valuesIn(body, column);
  if (values.length === 0) return "empty";
  if (values.every(isWhole)) return "whole";
  if (values.every(isNumber)) return "numbers";
  return values.some(isDictionary) ? "dictionaries" : "text";
}

export function isNumeric(kind: ValueKind): boolean {
  return kind === "whole" || kind === "numbers";
}

export function widthOf(rows: readonly Row[]): number {
  return rows.reduce((most, { fields }) => Math.max(most, fields.length), 0);
}

export function isDistinct(body: readonly Row[], column: number): boolean {
  const seen = new Set<string>();
  return body.every(({ fields }) => !seen.has(fields[column]) && seen.add(fields[column]));
}

/** Whether a column holds the numbers from 0 or 1 up, once each, in any order. */
export function numbersRows(body: readonly Row[], column: number): boolean {
  const inRange = ({ fields }: Row): boolean =>
    isWhole(fields[column] ?? "") && parseNumber(fields[column]) <= body.length;
  return body.every(inRange) && isDistinct(body, column);
}

/** Whether a column numbers the rows, or did before some were dropped. */
export function identifiesRows(body: readonly Row[], column: number): boolean {
  const at = (k: number): string => body[k].fields[column] ?? "";
  const rises = body.every(
    (_, k) => isWhole(at(k)) && (k === 0 || parseNumber(at(k)) > parseNumber(at(k - 1))),
  );
  return rises || numbersRows(body, column);
}

/** pandas calls columns that have no names 0, 1, 2 and so on. */
export function countsColumns(fields: readonly string[]): boolean {
  return fields.length > 1 && fields.every((field, k) => field === String(k));
}

/** What two names such as V1 and V2, or gene_a and gene_b, have in common. */
export function sharedStem(first = "", second = ""): string | undefined {
  // The last letter of a word is no suffix.
  if (/\p{L}\p{Ll}$/u.test(first)) return undefined;
  const [one, other] = [plainName(first), plainName(second)];
  const stem = one.slice(0, -1);
  return other.slice(0, -1) === stem && /^(01|12|ab|xy)$/.test(one.slice(-1) + other.slice(-1))
    ? stem
    : undefined;
}

/**
 * Whether two neighbouring columns can be the ends of a graph's edges: labels of one kind, with no loop or repeat.
 * Beside a column that counts, they might also be a tree's parents and weights, but those seldom make so many edges.
 */
export function holdsEdges(body: readonly Row[], first: number): "no" | "perhaps" | "surely" {
  const [pairs, labels] = [new Set<string>(), new Set<string>()];
  let named = 0;
  for (const { fields } of body) {
    const [u, v] = [fields[first], fields[first + 1]];
    if (!u || !v || isDictionary(v) || (isNumber(v) && !isWhole(v))) return "no";
    if (!isNumber(v)) named++;
    if (u !== v) pairs.add(`${u}\n${v}`);
    labels.add(u).add(v);
  }
  if (named === body.length) return "surely";
  if (pairs.size < 0.9 * body.length) return "no";
  return pairs.size === body.length && pairs.size > labels.size ? "surely" : "perhaps";
}

/** The share of two columns' values that both of them have. A vertex stands now at one end, now at the other. */
export function overlap(body: readonly Row[], one: number, other: number): number {
  const [these, those] = [one, other].map((column) => new Set(valuesIn(body, column)));
  const common = [...these].filter((value) => those.has(value)).length;
  return common / Math.max(1, these.size + those.size - common);
}

export interface Ends {
  readonly source: number;
  readonly target: number;
  /** Whether anything but their place speaks for these two. */
  readonly isBacked: boolean;
}

/** What speaks for two columns as the ends. The first two are taken unless others plainly do better. */
const MERIT = { first: 1.25, neighbours: 0.5, text: 2, sharedText: 3, sharedStem: 2.5, impossible: -10 };

/** The two of the `free` columns that most look like the ends of edges. */
export function endsAmong(
  body: readonly Row[],
  free: readonly number[],
  names: readonly string[] = [],
): Ends {
  const columns = free.slice(0, SAMPLED_COLUMNS);
  const kinds = new Map(columns.map((column) => [column, kindOf(body, column)]));
  const pairs = columns.flatMap((source, k) =>
    columns.slice(k + 1).map((target) => {
      const both = (...wanted: ValueKind[]): boolean =>
        [source, target].every((column) => wanted.some((kind) => kind === kinds.get(column)));
      const shared = both("text") ? MERIT.sharedText * overlap(body, source, target) : 0;
      const stem = sharedStem(names[source], names[target]);
      const named = stem === undefined ? 0 : MERIT.sharedStem;
      const place =
        (target === columns[1] ? MERIT.first : 0) + (target === source + 1 ? MERIT.neighbours : 0);
      const kind = both("text") ? MERIT.text : both("text", "whole") ? 0 : MERIT.impossible;
      return { source, target, isBacked: shared > 0 || Boolean(stem), merit: shared + named + place + kind };
    }),
  );
  return pairs.reduce((best, pair) => (pair.merit > best.merit ? pair : best));
}
