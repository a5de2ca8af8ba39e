import { type Line, LineReader } from "../../../formats/lines.ts";
import { type Header, readHeader } from "../../../formats/sdpa/header.ts";
import { textBytes } from "../../../formats/text.ts";

/** An SDPA text's header, with the lines that hold each part of it. */
export interface Outline extends Header {
  readonly counts: readonly Line[];
  readonly sizes: readonly Line[];
  readonly objective: readonly Line[];
}

/** Undefined while the header has a fault. */
export function outlineOf(text: string): Outline | undefined {
  try {
    const reader = new LineReader(textBytes(text));
    const again = reader.fork();
    const header = readHeader(reader, []);
    const [first, last] = header.objectiveLines;
    const lines: Line[] = [];
    for (let line = again.next(); line && line.number <= last; line = again.next()) lines.push(line);
    return {
      ...header,
      counts: lines.slice(0, 2),
      sizes: lines.slice(2).filter(({ number }) => number < first),
      objective: lines.filter(({ number }) => number >= first),
    };
  } catch {
    return undefined;
  }
}

/** One line of text, split into fields as the reader would. */
export function lineOf(text: string, number: number): Line {
  return { ...new LineReader(new TextEncoder().encode(text)).take(), number };
}
