import { type Duplicates, isDuplicates } from "../formats/duplicates.ts";
import { readNested } from "../formats/graph/nested/read.ts";
import { GRAPH_FORMATS, type GraphOptions, readGraph as readGraphText } from "../formats/graph/read.ts";
import { writeGraph as writeGraphText } from "../formats/graph/write.ts";
import { decompress as expandGzip } from "../formats/gzip.ts";
import { readProblem as readProblemFile } from "../formats/read-problem.ts";
import { readSdpa as readSdpaFile, type SdpaFile } from "../formats/sdpa/read.ts";
import { writeSdpa as writeSdpaText } from "../formats/sdpa/write.ts";
import { readSolution as readSolutionFile } from "../formats/solution/read.ts";
import { writeSolution as writeSolutionFile } from "../formats/solution/write.ts";
import { decodeText, type TextInput } from "../formats/text.ts";
import type { Graph } from "../graph/graph.ts";
import type { Problem, Solution } from "../problem/problem.ts";
import { checkedSolution, checkProblem } from "../problem/validate.ts";
import type { DimacsErrors } from "../solver/result.ts";
import { dimacsErrors as measureErrors } from "../solver/verify/inspect.ts";
import { checkedGraph, type LabelledEdge } from "./graphs.ts";
import { type ProblemFile, publicFile } from "./problem-file.ts";
import { checkOptionNames } from "./solve.ts";

/** The contents of a file: its text, or its bytes in any common encoding. For gzip, call `decompress` first. */
export type FileContents = string | Uint8Array | ArrayBuffer;

export interface ReadOptions {
  /** How to settle a repeated entry or edge. Without it, one that is ambiguous is refused. */
  readonly duplicates?: Duplicates;
}

export interface GraphFile {
  readonly graph: Graph;
  /** What was read: the format, and the numbers of vertices and edges. */
  readonly description: string;
  /** What was merged, dropped or could be read in another way. */
  readonly warnings: readonly string[];
}

function asInput(contents: FileContents): TextInput {
  if (typeof contents === "string" || ArrayBuffer.isView(contents)) return contents;
  if (typeof contents?.byteLength === "number") return new Uint8Array(contents);
  throw new TypeError("Expected the contents of a file, as a string, a Uint8Array or an ArrayBuffer.");
}

function checkReadOptions(options: ReadOptions, others: readonly string[] = []): void {
  checkOptionNames(options, ["duplicates", ...others]);
  if (options.duplicates !== undefined && !isDuplicates(options.duplicates)) {
    throw new RangeError(`The option duplicates must be "sum" or "last", but it is ${options.duplicates}.`);
  }
}

/** Expands gzip, within the limit on a file's size. Any other bytes come back as they are. */
export async function decompress(contents: Uint8Array | ArrayBuffer): Promise<Uint8Array> {
  const input = asInput(contents);
  if (typeof input === "string")
    throw new TypeError("Expected bytes: decoding gzip as text has already damaged it.");
  return expandGzip(input);
}

/** Reads an SDPA, SeDuMi or CBF file, gzipped or not, by its content. Rejects with an InputError. */
export async function readProblem(contents: FileContents, options: ReadOptions = {}): Promise<ProblemFile> {
  checkReadOptions(options);
  return publicFile(await readProblemFile(asInput(contents), options));
}

/** Reads SDPA's sparse or dense format. Throws an InputError that names the line and the cause. */
export function readSdpa(contents: FileContents, options: ReadOptions = {}): SdpaFile {
  checkReadOptions(options);
  return readSdpaFile(asInput(contents), options);
}

/** The problem in SDPA's sparse format, with F₀ = −C, F_i = A_i and c = b. Its optimal c'x is −b'y. */
export function writeSdpa(problem: Problem): string {
  checkProblem(problem);
  return writeSdpaText(problem);
}

/** Reads a solution of `problem`, as `writeSolution`, dsdp4 or csdp wrote it. */
export function readSolution(problem: Problem, contents: FileContents): Solution {
  checkProblem(problem);
  return readSolutionFile(asInput(contents), problem);
}

/** A solution file in csdp's layout. It is bytes, because a large one outgrows a string. */
export function writeSolution(problem: Problem, solution: Solution): Uint8Array {
  checkProblem(problem);
  return writeSolutionFile(problem, checkedSolution(problem, solution, true));
}

/** The six DIMACS errors of any solution, whoever computed it. */
export async function dimacsErrors(problem: Problem, solution: Solution): Promise<DimacsErrors> {
  checkProblem(problem);
  return measureErrors(problem, checkedSolution(problem, solution));
}

/** Reads a graph in any of the supported formats, recognised by content unless `format` names one. */
export function readGraph(contents: FileContents, options: GraphOptions = {}): GraphFile {
  checkReadOptions(options, ["format", "header", "columns", "weights"]);
  if (options.format !== undefined && !GRAPH_FORMATS.includes(options.format)) {
    throw new RangeError(`The option format must be one of ${GRAPH_FORMATS.join(", ")}.`);
  }
  const { graph, description, notes } = readGraphText(decodeText(asInput(contents)), options, readNested);
  return { graph, description, warnings: notes };
}

/** The graph in the guide's format if its labels are 1 to n, and otherwise as CSV. */
export function writeGraph(graph: Graph | readonly LabelledEdge[]): string {
  return writeGraphText(checkedGraph(graph)).text;
}
