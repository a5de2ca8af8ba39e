import type { ConicFormat } from "../../formats/detect.ts";
import type { RelaxationKind } from "../../graph/kinds.ts";
import type { DataFile, Source, Written } from "../../worker/messages.ts";
import { type Drawing, graphOf, sameGraph } from "../canvas/drawing.ts";

export interface GraphContent {
  readonly mode: "graph";
  readonly name: string;
  readonly drawing: Drawing;
  readonly kind: RelaxationKind;
}

export interface SdpaContent extends Written {
  readonly mode: "sdpa";
  readonly name: string;
}

/** A problem in terms of its own, which the solver's are translated back into. */
export interface ModelContent extends Written {
  readonly mode: "model";
  readonly name: string;
  readonly format: ConicFormat;
  /** Left out where there are none. */
  readonly files?: readonly DataFile[];
}

export type TextContent = SdpaContent | ModelContent;
export type TextMode = TextContent["mode"];

/** A problem as the user sees it: what is stored and shared. */
export type Content = GraphContent | TextContent;
export type Mode = Content["mode"];

export const MODES: readonly Mode[] = ["graph", "sdpa", "model"];

interface Identity {
  /** Stays the same through edits. */
  readonly id: string;
  /** The example that this is, until its first edit. */
  readonly example?: string;
  /** The example that this began as. */
  readonly origin?: string;
}

export type GraphDocument = GraphContent & Identity;
export type SdpaDocument = SdpaContent & Identity;
export type ModelDocument = ModelContent & Identity;
export type TextDocument = SdpaDocument | ModelDocument;
export type Document = GraphDocument | TextDocument;

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

export function newDocument<Kind extends Content>(content: Kind, example?: string): Kind & Identity {
  return { ...content, id: newId(), example, origin: example };
}

export const UNTITLED = { graph: "Untitled graph", sdpa: "Untitled problem", model: "Untitled model" };

/** A name for pasted text: the comment that it starts with, if it has one, cut at a word. */
export function titleOf(text: string, mode: TextMode): string {
  const comment =
    mode === "sdpa" ? /^\s*["*]+[ \t]*([^\r\n"]{1,61})/ : /^\s*[%#]+(?!\{)[ \t]*([^\r\n]{1,61})/;
  const title = comment.exec(text)?.[1] ?? "";
  return (title.length > 60 ? title.replace(/\s\S*$/, "") : title).trim() || UNTITLED[mode];
}

export function isEmpty(content: Content): boolean {
  if (content.mode === "graph") return content.drawing.labels.length === 0;
  return typeof content.text === "string" && !/\S/.test(content.text);
}

/** Whether this is something of the user's, which must not be lost. */
export function isWork(document: Document): boolean {
  return !document.example && !isEmpty(document);
}

/** Whether the two have the same answer: a new name or a moved vertex does not matter. */
export function sameProblem(a: Content, b: Content): boolean {
  if (a.mode === "graph") return b.mode === "graph" && a.kind === b.kind && sameGraph(a.drawing, b.drawing);
  if (a.mode === "model" && b.mode === "model" && a.files !== b.files) return false;
  return b.mode !== "graph" && b.mode === a.mode && a.text === b.text && a.duplicates === b.duplicates;
}

export function sourceOf(content: Content): Source {
  if (content.mode === "graph") return { mode: "graph", graph: graphOf(content.drawing), kind: content.kind };
  const { mode, text, duplicates } = content;
  return mode === "sdpa"
    ? { mode, text, duplicates }
    : { mode, text, duplicates, format: content.format, files: content.files };
}
