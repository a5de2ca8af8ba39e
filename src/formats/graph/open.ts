import { isNested, nestedFormat } from "./marks.ts";
import { type GraphFile, type GraphOptions, readGraph } from "./read.ts";

export { previewTable } from "./read.ts";

/** Reads a graph in any format. The parsers of GraphML, GML and DOT are fetched only for such a file. */
export async function openGraph(text: string, options: GraphOptions = {}): Promise<GraphFile> {
  const nested = isNested(options.format ?? nestedFormat(text))
    ? await import("./nested/read.ts")
    : undefined;
  return readGraph(text, options, nested?.readNested);
}
