import { InputError } from "../../problem/errors.ts";
import { decodePart, textBytes } from "../text.ts";
import { isLgl } from "./neighbours.ts";
import { type GraphFile, type GraphOptions, readGraph } from "./read.ts";
import { isNested, nestedFormat } from "./recognise.ts";
import { splitLines, tableOf } from "./table/rows.ts";

export { previewTable } from "./read.ts";

const SAMPLE_BYTES = 1 << 13;

/**
 * Whether a file that starts like SDPA is a graph even so. To SDPA a quoted field starts a comment, as does LGL's
 * "#", and a number followed by words is a count with its label. But SDPA's lines are never all of one width.
 */
export function isPlainlyGraph(bytes: Uint8Array): boolean {
  const whole = textBytes(bytes);
  const sample = decodePart(whole.subarray(0, SAMPLE_BYTES));
  const lines = splitLines(sample).slice(0, whole.length > SAMPLE_BYTES ? -1 : undefined);
  const isList =
    isLgl(lines) &&
    lines.findLastIndex((text) => text.startsWith("#")) > lines.findIndex((text) => /^[^#]/.test(text));
  if (isList || nestedFormat(sample)) return true;
  try {
    const rows = tableOf(lines).rows.slice(1);
    const width = rows[0]?.fields.length;
    return (
      rows.length > 1 &&
      width > 1 &&
      rows.every(({ fields }) => fields.length === width && !/[*=]/.test(fields.join()))
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Reads a graph in any format. The parsers of GraphML, GML and DOT are fetched only for such a file. */
export async function openGraph(text: string, options: GraphOptions = {}): Promise<GraphFile> {
  const nested = isNested(options.format ?? nestedFormat(text))
    ? await import("./nested/read.ts")
    : undefined;
  return readGraph(text, options, nested?.readNested);
}
