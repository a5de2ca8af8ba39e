/** Everything that passes between the page and its workers. All of it crosses by structured clone. */
import type { ConicFormat, FileKind } from "../formats/detect.ts";
import type { Duplicates } from "../formats/duplicates.ts";
import type { GraphFormat, GraphOptions, TablePreview } from "../formats/graph/read.ts";
import type { Span } from "../formats/lines.ts";
import type { SdpaFault } from "../formats/sdpa/errors.ts";
import type { GraphAnswer } from "../graph/answer.ts";
import type { Graph, Positions } from "../graph/graph.ts";
import type { RelaxationKind } from "../graph/kinds.ts";
import type { SearchRequest } from "../graph/search/report.ts";
import type { Fix } from "../model/errors.ts";
import type { NameInfo } from "../model/names.ts";
import type { Certificate } from "../model/polynomials/answer/answer.ts";
import type { Options } from "../solver/options.ts";
import type { Iteration, Status } from "../solver/result.ts";
import type { Scene, SceneRequest } from "./geometry/scene.ts";
import type { Adjustment, Answer, Facts, Pace, Progress, RunStep } from "./progress.ts";
import type { Position, Typeset } from "./typeset.ts";

/** Longer text is not edited: it stays a Blob, which the page's thread never reads. */
export const EDITABLE_BYTES = 2_000_000;

export interface Written {
  /** A Blob when it is binary, or too big to edit. */
  readonly text: string | Blob;
  readonly duplicates?: Duplicates;
}

/** What a script may read. */
export interface DataFile {
  readonly name: string;
  readonly contents: Blob;
}

export const MOST_DATA_FILES = 20;

export type Source =
  | { readonly mode: "graph"; readonly graph: Graph; readonly kind: RelaxationKind }
  | (Written & { readonly mode: "sdpa" })
  | (Written & {
      readonly mode: "model";
      readonly format: ConicFormat;
      readonly files?: readonly DataFile[];
    });

/** A source that is asked about again and again. The worker reads it afresh only when the key changes. */
export interface Subject {
  readonly key: number;
  readonly source: Source;
}

/** As much of a run as the Geometry and Matrices views show. */
export interface Course {
  readonly steps: readonly RunStep[];
  readonly iterations: readonly Iteration[];
  /** Once the run is over. */
  readonly status?: Status;
  /** The answer, which a large problem has even though its steps have no points. */
  readonly y?: Float64Array;
}

export interface OpenOptions extends GraphOptions {
  /** By default it is recognised, from the content and the file's name. */
  readonly kind?: FileKind;
  readonly name?: string;
}

export interface OpenedGraph {
  readonly mode: "graph";
  readonly graph: Graph;
  readonly format: GraphFormat;
  readonly positions?: Positions;
  readonly table?: TablePreview;
  /** The first note says what was read; any others, what was guessed, merged or dropped. */
  readonly notes: readonly string[];
}

export type Opened = OpenedGraph | Exclude<Source, { mode: "graph" }>;

export type MatrixName = "X" | "S";

/** A square picture of a matrix. A cell stands for one entry or, in a large matrix, for a patch of them. */
export interface Picture {
  readonly size: number;
  readonly cells: Float32Array;
}

export interface Spectrum {
  /** Descending; thinned out evenly if there are very many. */
  readonly values: Float64Array;
  readonly rank: number;
  /** Eigenvalues up to this do not count towards the rank. */
  readonly threshold: number;
}

/** The bits of a cell in a sparsity picture. */
export const PATTERN = { block: 1, objective: 2, constraint: 4 } as const;

export interface Calls {
  open(file: Blob, options?: OpenOptions): Promise<Opened>;
  /** How a file would be read as one edge to a row, even one that `open` refuses. */
  table(file: Blob, options: GraphOptions): Promise<TablePreview>;
  check(source: Source): Promise<Facts>;
  structure(source: Source): Promise<{ readonly facts: Facts; readonly picture: Picture }>;
  /** Without a comment, it is headed by what was read. */
  sdpaFile(source: Source, comment?: string): Promise<Blob>;

  /** Reports Progress as it goes. Resolves to undefined if it was abandoned. */
  solve(source: Source, options: Partial<Options>, pace: Pace): Promise<Answer | undefined>;
  setPace(pace: Pace): void;
  adjust(adjustment: Adjustment): void;
  /** Drops the run in hand, and resolves when the worker is free. */
  abandon(): Promise<void>;

  /** Reports Progress as it goes. A solve, or `abandon`, stops it too. */
  search(graph: Graph, answer: GraphAnswer, request: SearchRequest): Promise<GraphAnswer>;
  stopSearch(): void;

  /** A small graph's vectors at one iteration of the latest run. */
  vectorsAt(iteration: number): Float32Array | undefined;
  heatMap(matrix: MatrixName, block: number): Picture;
  spectrum(matrix: MatrixName, block: number): Spectrum;
  solutionFile(): Blob;
  factorFile(): Blob;

  scene(subject: Subject, request: SceneRequest): Promise<Scene>;
  /** With y, it includes S. */
  typeset(subject: Subject, wanted?: Position, y?: Float64Array): Promise<Typeset>;
  /** Solves without a word of progress, and keeps nothing. */
  rehearse(source: Source, options: Partial<Options>): Promise<Course>;
  /** Likewise, and makes a model's sums of squares exact. */
  certificate(source: Source, options: Partial<Options>): Promise<Certificate>;
}

export interface Fault {
  /** After "memory" or "crash" the worker is not to be trusted again. */
  readonly cause: "input" | "start" | "memory" | "crash";
  readonly message: string;
  readonly line?: number;
  readonly otherLine?: number;
  readonly span?: Span;
  readonly kind?: SdpaFault;
  /** For a model: its likely cures, and its names as far as it could be followed. */
  readonly fixes?: readonly Fix[];
  readonly names?: readonly NameInfo[];
}

export class FaultError extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

export interface Request {
  readonly id: number;
  readonly method: keyof Calls;
  readonly args: readonly unknown[];
}

export type Reply =
  | { readonly type: "value"; readonly id: number; readonly value: unknown }
  | { readonly type: "fault"; readonly id: number; readonly fault: Fault }
  | { readonly type: "progress"; readonly progress: Progress }
  /** The worker holds this Web Lock for as long as it lives. */
  | { readonly type: "alive"; readonly lock: string };
