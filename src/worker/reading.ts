import { detectKind } from "../formats/detect.ts";
import type { Duplicates } from "../formats/duplicates.ts";
import { readGraph } from "../formats/graph/read.ts";
import { decompress } from "../formats/gzip.ts";
import { readSdpa } from "../formats/sdpa/read.ts";
import { sdpaPieces } from "../formats/sdpa/write.ts";
import { checkFileSize, decodeText } from "../formats/text.ts";
import { relax } from "../graph/relaxations.ts";
import { describeProblem } from "../problem/describe.ts";
import type { Problem } from "../problem/problem.ts";
import { EDITABLE_BYTES, type Opened, type Source } from "./messages.ts";
import type { Facts } from "./progress.ts";

const LISTED_BLOCKS = 1000;

async function bytesOf(file: Blob): Promise<Uint8Array> {
  checkFileSize(file.size);
  return decompress(new Uint8Array(await file.arrayBuffer()));
}

/** SDPA text comes back unread, so that a faulty file opens in the editor with its fault marked. */
export async function open(file: Blob, duplicates?: Duplicates): Promise<Opened> {
  const bytes = await bytesOf(file);
  if (detectKind(bytes) === "graph") {
    const { graph, description, notes } = readGraph(decodeText(bytes), { duplicates });
    return { mode: "graph", graph, notes: [`${description}.`, ...notes] };
  }
  return {
    mode: "sdpa",
    text: bytes.length > EDITABLE_BYTES ? new Blob([bytes as BlobPart]) : decodeText(bytes),
  };
}

function factsOf(problem: Problem, warnings: readonly string[]): Facts {
  const { b, blocks, objectiveSign } = problem;
  return {
    description: describeProblem(problem),
    constraints: b.length,
    order: blocks.reduce((most, { kind, order }) => (kind === "diagonal" ? most : Math.max(most, order)), 0),
    blockCount: blocks.length,
    shapes: blocks.slice(0, LISTED_BLOCKS).map(({ kind, order }) => ({ kind, order })),
    objectiveSign,
    warnings,
  };
}

export async function load(source: Source): Promise<{ problem: Problem; facts: Facts }> {
  const { problem, warnings } =
    source.mode === "graph"
      ? { problem: relax(source.graph, source.kind), warnings: [] }
      : readSdpa(typeof source.text === "string" ? source.text : await bytesOf(source.text), {
          duplicates: source.duplicates,
        });
  return { problem, facts: factsOf(problem, warnings) };
}

export async function sdpaFile(source: Source, comment: string): Promise<Blob> {
  const { problem } = await load(source);
  return new Blob([...sdpaPieces(problem, comment)], { type: "text/plain" });
}
