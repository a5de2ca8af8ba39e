import { decodePart } from "./text.ts";

export const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Columns of a line, in UTF-16 units from 0; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A line of numbers, as SDPA and solution files have them. */
export interface Line {
  /** Counted from 1. */
  readonly number: number;
  /** The line up to any comment. */
  readonly text: string;
  readonly fields: readonly string[];
}

const COMMENT = /(?:^[\s,;]*|\s)(?:["“”*#%!]|\/\/)/;
/** What stands between blanks and SDPA's punctuation. "=" starts a label, and is a field of its own. */
const FIELD = /=|[^\s,;=(){}[\]\p{Cf}\cZ]+/gu;
const ASCII_FIELD = /=|[^\s,;=(){}[\]]+/g;
const NOT_PLAIN = /[^\t -~]/;
const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** The value of a field, or NaN. Takes Fortran's exponents and the dashes of word processors. */
export function parseNumber(field: string): number {
  if (DECIMAL.test(field)) return Number(field);
  const plain = field.replace(/[\u2010-\u2015\u2212\x96]/g, "-").replace(/d/i, "e");
  return DECIMAL.test(plain) ? Number(plain) : Number.NaN;
}

/** The numbers at the start of a line, up to the first field that is not one. */
export function leadingNumbers({ text, fields }: Line): number[] {
  // With no letter but "e" there is no "0x1f" or "Infinity", and the engine's own parser will do.
  const numbers = fields.map(/[^-+.\de\s,{}()]/i.test(text) ? parseNumber : Number);
  return numbers.includes(Number.NaN) ? numbers.slice(0, numbers.findIndex(Number.isNaN)) : numbers;
}

/** Where the fields `first` to `last` stand in their line. */
export function spanOf(line: Line, first = 0, last = first): Span {
  const span = { start: 0, end: line.text.length };
  let index = 0;
  for (const match of line.text.matchAll(FIELD)) {
    if (index === first) span.start = match.index;
    span.end = match.index + match[0].length;
    if (index++ === last) break;
  }
  return span;
}

/** Searches a stretch at a time, so that a file that lacks one kind of line end still takes linear time. */
function lineEnd(bytes: Uint8Array, start: number): number {
  for (let from = start, length = 128; from < bytes.length; from += length, length *= 2) {
    const stretch = bytes.subarray(from, from + length);
    const feed = stretch.indexOf(LINE_FEED);
    const carriage = (feed < 0 ? stretch : stretch.subarray(0, feed)).indexOf(CARRIAGE_RETURN);
    if (feed >= 0 || carriage >= 0) return from + (carriage < 0 ? feed : carriage);
  }
  return bytes.length;
}

/** Walks over the lines that hold anything but a comment. They may end in LF, CRLF or CR. */
export class LineReader {
  readonly bytes: Uint8Array;
  /** Where the next line starts. A faster reader may move this and `count` on. */
  at = 0;
  /** How many lines lie before `at`. */
  count = 0;
  onComment: ((comment: string, line: number) => void) | undefined;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** A second reader at the same place, to look ahead with. */
  fork(): LineReader {
    return Object.assign(new LineReader(this.bytes), { at: this.at, count: this.count });
  }

  /** The next line that has a field. If there is none, `count` stays on the last line that had one. */
  next(): Line | undefined {
    const { count } = this;
    while (this.at < this.bytes.length) {
      const line = this.take();
      if (line.fields.length > 0) return line;
    }
    this.count = count;
    return undefined;
  }

  /** The next line, even if it is blank. */
  take(): Line {
    const { bytes, at } = this;
    const end = lineEnd(bytes, at);
    this.at = end + (bytes[end] === CARRIAGE_RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1);
    const number = ++this.count;
    const whole = end === at ? "" : decodePart(bytes.subarray(at, end));
    const comment = whole.search(COMMENT);
    if (comment >= 0) this.onComment?.(whole.slice(comment), number);
    const text = comment < 0 ? whole : whole.slice(0, comment);
    return { number, text, fields: text.match(NOT_PLAIN.test(text) ? FIELD : ASCII_FIELD) ?? [] };
  }
}
