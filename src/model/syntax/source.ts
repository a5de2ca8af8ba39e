import { countBelow } from "../../problem/entries.ts";
import type { Diagnostic, Fault, Place } from "../errors.ts";

const LONGEST_EXCERPT = 60;

/** A model's text, and the way from places in it to lines and words. */
export class Source {
  readonly text: string;
  private readonly lineStarts = [0];

  constructor(text: string) {
    this.text = text;
    for (const match of text.matchAll(/\r\n?|\n/g)) this.lineStarts.push(match.index + match[0].length);
  }

  slice({ start, end }: Place): string {
    return this.text.slice(start, end);
  }

  /** On one line, cut short and safe to print. */
  excerpt({ start, end }: Place): string {
    const text = this.text
      .slice(start, Math.min(end, start + 20 * LONGEST_EXCERPT))
      .replace(/(?:\.\.\.|[…%#]).*/g, "")
      .replace(/\s+/g, " ")
      .replace(/[\p{Cc}\p{Cf}]/gu, "\uFFFD");
    return text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}…` : text;
  }

  /** Counted from 1. */
  lineAt(offset: number): number {
    return countBelow(this.lineStarts, offset + 1);
  }

  diagnose({ message, place = { start: 0, end: 0 }, fixes }: Fault): Diagnostic {
    const line = this.lineAt(place.start);
    const start = place.start - this.lineStarts[line - 1];
    const end = start + this.slice(place).search(/[\r\n]|$/);
    return { message, line, span: { start, end }, fixes };
  }
}
