import { isWeight, WEIGHT_RANGE } from "../../../graph/graph.ts";
import { InputError } from "../../../problem/errors.ts";
import { parseNumber } from "../../lines.ts";
import { quote } from "../../text.ts";

export interface Row {
  /** Counted from 1. */
  readonly line: number;
  readonly fields: readonly string[];
}

/** A graph file cut into fields. */
export interface Table {
  /** The rows that have a field. */
  readonly rows: readonly Row[];
  /** The numbers of the blank lines, which in METIS stand for vertices. */
  readonly blanks: readonly number[];
  readonly separator: Separator;
  /** Whether a comma in a number is known to be its decimal mark. */
  readonly decimalComma: boolean;
  /** Whether NA is known to stand for a missing value, and not for a name. */
  readonly naIsMissing: boolean;
}

export type Separator = " " | "\t" | ";" | "," | "|";

const GROUPED = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;

export function showsDecimalComma(field: string): boolean {
  return /^[-+−]?\d+,\d+$/.test(field) && !GROUPED.test(field);
}

/** What programs write in an empty cell. */
export function meansMissing(field: string): boolean {
  return /^(NA|<NA>|NaN|nan|#?N\/A|NULL|null|None)$/.test(field);
}

export function isNumber(field: string): boolean {
  return !Number.isNaN(parseNumber(field.replace(",", ".")));
}

export function isWhole(field: string): boolean {
  const value = parseNumber(field);
  return Number.isInteger(value) && value >= 0;
}

export function wholeNumber(field: string | undefined, meaning: string, line: number): number {
  if (field !== undefined && isWhole(field)) return parseNumber(field);
  const found = field === undefined ? "the line ends" : `found ${quote(field)}`;
  throw new InputError(`Expected ${meaning}, a whole number, but ${found}.`, line);
}

/** A missing weight is 1. */
export function weightOf(field: string | undefined, line: number, decimalComma = false): number {
  if (field === undefined) return 1;
  if (GROUPED.test(field) && field.includes(",") !== decimalComma) {
    const [whole, decimal] = [field.replace(/[.,]/, ""), `${field.replace(".", ",")}0`];
    throw new InputError(
      `The weight ${quote(field)} may mean ${whole} or ${decimal}. Write one of these.`,
      line,
    );
  }
  const weight = parseNumber(field.replace(",", "."));
  if (Number.isNaN(weight)) throw new InputError(`The weight ${quote(field)} is not a plain number.`, line);
  if (!isWeight(weight) || (weight === 0 && /^[^eEdD]*[1-9]/.test(field))) {
    throw new InputError(`The weight ${quote(field)} is out of range: it must be ${WEIGHT_RANGE}.`, line);
  }
  return weight + 0;
}
