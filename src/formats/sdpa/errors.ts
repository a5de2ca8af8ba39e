import { InputError } from "../../problem/errors.ts";
import { type Line, parseNumber, type Span, spanOf } from "../lines.ts";
import { quote } from "../text.ts";

export type SdpaFault =
  /** No data at all, or the text ends inside the header. */
  | "incomplete"
  /** Words where the header should start: a title that lacks its comment mark. */
  | "title"
  | "header"
  | "limit"
  | "objective-length"
  | "number"
  | "decimal-comma"
  | "entry-length"
  | "matrix-range"
  | "block-range"
  | "index-range"
  | "zero-based"
  | "off-diagonal"
  | "repeated-entry"
  | "dense";

interface Place {
  readonly line?: number;
  readonly span?: Span;
  readonly otherLine?: number;
}

/** An InputError with what an editor needs to mark the fault and to offer a fix. */
export class SdpaError extends InputError {
  readonly kind: SdpaFault;
  /** The columns at fault; undefined for the whole line. */
  readonly span: Span | undefined;
  /** The earlier line of a repeated entry. */
  readonly otherLine: number | undefined;

  constructor(kind: SdpaFault, message: string, place: Place = {}) {
    super(message, place.line);
    this.kind = kind;
    this.span = place.span;
    this.otherLine = place.otherLine;
  }
}

export function fieldError(
  kind: SdpaFault,
  message: string,
  line: Line,
  first: number,
  last = first,
): SdpaError {
  return new SdpaError(kind, message, { line: line.number, span: spanOf(line, first, last) });
}

/** The value of a field that must be a finite number. */
export function numberAt(line: Line, index: number): number {
  const field = line.fields[index];
  const value = parseNumber(field);
  if (Number.isFinite(value)) return value;
  const fault = Number.isNaN(value)
    ? "is not a number. Write a finite decimal, such as -1.5 or 2e-3."
    : "is too large for double precision. Scale the data down.";
  throw fieldError("number", `${quote(field)} ${fault}`, line, index);
}

export const DECIMAL_COMMA = /(?<=^|[\s;{(])([-+]?\d+),(\d+(?:e[-+]?\d+)?)(?=$|[\s;})])/gi;

/** Commas separate numbers, so "1,5" makes a line too long. Call this on such a line, to name the cause. */
export function refuseDecimalComma(line: Line): void {
  const [match] = line.text.matchAll(DECIMAL_COMMA);
  if (!match) return;
  throw new SdpaError(
    "decimal-comma",
    `${quote(match[0])} seems to have a decimal comma, but in SDPA a comma separates numbers. ` +
      `Write ${match[0].replace(",", ".")}.`,
    { line: line.number, span: { start: match.index, end: match.index + match[0].length } },
  );
}
