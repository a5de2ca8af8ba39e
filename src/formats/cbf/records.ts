import { InputError } from "../../problem/errors.ts";
import { LineReader, parseNumber } from "../lines.ts";
import { quote } from "../text.ts";

/** A CBF file's lines, as keywords and as records with a fixed number of fields. */
export class Records {
  /** The section in hand. */
  keyword = "";
  private readonly lines: LineReader;

  constructor(bytes: Uint8Array) {
    this.lines = new LineReader(bytes);
  }

  /** The number of the line that was read last. */
  get line(): number {
    return this.lines.count;
  }

  fault(message: string): InputError {
    return new InputError(message, this.line || undefined);
  }

  /** Moves on to the next section. False at the end of the file. */
  nextSection(): boolean {
    const text = this.lines.next()?.text.trim();
    if (text === undefined) return false;
    if (!/^[A-Z][A-Z*\d]*$/.test(text)) {
      throw this.fault(
        `Expected a keyword, but found ${quote(text)}. Check the count that heads ${this.keyword}.`,
      );
    }
    this.keyword = text;
    return true;
  }

  /** The next line's fields, one for each name. */
  next(names: readonly string[]): string[] {
    const text = this.lines.next()?.text.trim();
    const fields = text?.split(/\s+/);
    if (fields?.length === names.length) return fields;
    const found = text === undefined ? "the file ends" : `found ${quote(text)}`;
    throw this.fault(`${this.keyword} needs a line of the form "${names.join(" ")}" here, but ${found}.`);
  }

  /** A line with one whole number. */
  nextWhole(name = "count"): number {
    return this.whole(this.next([name])[0], name);
  }

  whole(field: string, name: string): number {
    if (/^\+?\d{1,15}$/.test(field)) return Number(field);
    throw this.fault(`${this.keyword} needs a whole number as its ${name} here, but found ${quote(field)}.`);
  }

  /** One of `count` things, which the section `declaredBy` declares. */
  index(field: string, name: string, count: number, declaredBy: string): number {
    const index = this.whole(field, name);
    if (index < count) return index;
    const range =
      count === 0 ? `no ${declaredBy} section above has any` : `${declaredBy} numbers them 0 to ${count - 1}`;
    throw this.fault(`There is no ${name} ${index}: ${range}.`);
  }

  value(field: string): number {
    const value = parseNumber(field);
    if (Number.isFinite(value)) return value;
    throw this.fault(`${this.keyword} needs a finite number as its value here, but found ${quote(field)}.`);
  }
}
