/** Between the lines of an SDPA text and the entries that they give. */
import { type Line, LineReader, leadingNumbers } from "../../../formats/lines.ts";
import { isDense } from "../../../formats/sdpa/dense.ts";
import { type Header, readHeader } from "../../../formats/sdpa/header.ts";
import { textBytes } from "../../../formats/text.ts";
import type { Position } from "../../../worker/typeset.ts";
import { type Place, samePlace } from "../../matrices/place.ts";
import { lineOf } from "./outline.ts";

function* densePositions({ b, shapes }: Header): Generator<Position> {
  for (let matrix = 0; matrix <= b.length; matrix++) {
    for (const [block, { kind, order }] of shapes.entries()) {
      for (let row = 0; row < order; row++) {
        if (kind === "diagonal") yield { matrix, block, row, column: row };
        else for (let column = 0; column < order; column++) yield { matrix, block, row, column };
      }
    }
  }
}

function sparsePosition(line: Line): Position {
  const [matrix, block, row, column] = leadingNumbers(line);
  return { matrix, block: block - 1, row: row - 1, column: column - 1 };
}

/** Each place with its line, in the order of the text, which must be free of faults. */
function* placesIn(text: string): Generator<[Place, number]> {
  const lines = new LineReader(textBytes(text));
  const header = readHeader(lines, []);
  for (let [line, last] = header.objectiveLines; line <= last; line++) yield ["objective", line];
  const dense = isDense(lines, header, []) && densePositions(header);
  for (let line = lines.next(); line; line = lines.next()) {
    if (dense) for (const _ of line.fields) yield [dense.next().value, line.number];
    else yield [sparsePosition(line), line.number];
  }
}

/** What a line gives: nothing, one place or, in the dense format, several. */
export function placesOn(text: string, number: number): Place[] {
  const lines = new LineReader(textBytes(text));
  const header = readHeader(lines, []);
  // The cursor moves often, and a sparse line can be read without those before it.
  if (number > lines.count && !isDense(lines, header, [])) {
    const line = lineOf(text.split(/\r\n?|\n/, number)[number - 1] ?? "", number);
    return line.fields.length > 0 ? [sparsePosition(line)] : [];
  }
  const found: Place[] = [];
  for (const [place, line] of placesIn(text)) {
    if (line > number) break;
    if (line === number) found.push(place);
  }
  return found;
}

export function lineOfPlace(text: string, wanted: Place): number | undefined {
  for (const [place, line] of placesIn(text)) if (samePlace(place, wanted)) return line;
  return undefined;
}
