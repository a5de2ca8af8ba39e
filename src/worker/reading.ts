import { type ConicFormat, recognise } from "../formats/detect.ts";
import type { GraphOptions, TablePreview } from "../formats/graph/read.ts";
import { decompress } from "../formats/gzip.ts";
import { conversionComment } from "../formats/problem-file.ts";
import { readSdpa } from "../formats/sdpa/read.ts";
import { sdpaPieces } from "../formats/sdpa/write.ts";
import { checkFileSize, decodeText, type TextInput } from "../formats/text.ts";
import { relax } from "../graph/relaxations.ts";
import type { Reading } from "./conic.ts";
import { factsOf } from "./facts.ts";
import { type DataFile, EDITABLE_BYTES, type Opened, type OpenOptions, type Source } from "./messages.ts";
import type { Facts } from "./progress.ts";

export interface Loaded extends Pick<Reading, "problem" | "answer" | "script"> {
  readonly facts: Facts;
}

// The first screen needs neither of these, so they are fetched when first wanted.
const conic = () => import("./conic.ts");
const graphs = () => import("../formats/graph/open.ts");

async function bytesOf(file: Blob): Promise<Uint8Array> {
  checkFileSize(file.size);
  return decompress(new Uint8Array(await file.arrayBuffer()));
}

function textOf(bytes: Uint8Array, format?: ConicFormat): string | Blob {
  return format === "sedumi" || bytes.length > EDITABLE_BYTES
    ? new Blob([bytes as BlobPart])
    : decodeText(bytes);
}

/** A problem comes back unread, so that a faulty one opens in the editor with its fault marked. */
export async function open(
  file: Blob,
  { kind: chosen, name, ...options }: OpenOptions = {},
): Promise<Opened> {
  const bytes = await bytesOf(file);
  const kind = chosen ?? recognise(bytes, { name });
  if (kind === "sdpa") return { mode: "sdpa", text: textOf(bytes) };
  if (kind !== "graph") return { mode: "model", format: kind, text: textOf(bytes, kind) };
  const { description, notes, ...read } = await (await graphs()).openGraph(decodeText(bytes), options);
  return { mode: "graph", ...read, notes: [`${description}.`, ...notes] };
}

export async function table(file: Blob, options: GraphOptions): Promise<TablePreview> {
  return (await graphs()).previewTable(decodeText(await bytesOf(file)), options);
}

async function contentsOf(files: readonly DataFile[] = []): Promise<Map<string, Uint8Array>> {
  const read = async ({ name, contents }: DataFile) =>
    [name, new Uint8Array(await contents.arrayBuffer())] as const;
  return new Map(await Promise.all(files.map(read)));
}

async function read(source: Source, exact: boolean): Promise<Reading> {
  if (source.mode === "graph") return { problem: relax(source.graph, source.kind) };
  const { text, duplicates } = source;
  const input: TextInput = typeof text === "string" ? text : await bytesOf(text);
  if (source.mode === "model")
    return (await conic()).readConic(source.format, input, {
      duplicates,
      exact,
      files: await contentsOf(source.files),
    });
  const { problem, warnings } = readSdpa(input, { duplicates });
  return { problem, warnings };
}

/** With `exact`, a script certifies its sums of squares. */
export async function load(source: Source, exact = false): Promise<Loaded> {
  const { answer, script, ...described } = await read(source, exact);
  return { problem: described.problem, facts: factsOf(described), answer, script };
}

export async function sdpaFile(source: Source, comment?: string): Promise<Blob> {
  const { problem, facts } = await load(source);
  const heading = comment ?? conversionComment({ problem, ...facts });
  return new Blob([...sdpaPieces(problem, heading)], { type: "text/plain" });
}
