import type { Duplicates } from "../../formats/duplicates.ts";
import type { RelaxationKind } from "../../graph/kinds.ts";
import type { Source } from "../../worker/messages.ts";
import { type Drawing, graphOf, sameGraph } from "../canvas/drawing.ts";

export interface GraphContent {
  readonly mode: "graph";
  readonly name: string;
  readonly drawing: Drawing;
  readonly kind: RelaxationKind;
}

export interface SdpaContent {
  readonly mode: "sdpa";
  readonly name: string;
  /** A Blob when it is too big to edit. */
  readonly text: string | Blob;
  readonly duplicates?: Duplicates;
}

/** A problem as the user sees it: what is stored and shared. */
export type Content = GraphContent | SdpaContent;
export type Mode = Content["mode"];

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
export type Document = GraphDocument | SdpaDocument;

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

export function newDocument<Kind extends Content>(content: Kind, example?: string): Kind & Identity {
  return { ...content, id: newId(), example, origin: example };
}

export const UNTITLED = { graph: "Untitled graph", sdpa: "Untitled problem" };

/** A name for pasted SDPA text: the comment that it starts with, if it has one. */
export function titleOf(text: string): string {
  return /^\s*["*]+[ \t]*([^\r\n"]{1,60})/.exec(text)?.[1].trim() || UNTITLED.sdpa;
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
  return b.mode === "sdpa" && a.text === b.text && a.duplicates === b.duplicates;
}

export function sourceOf(content: Content): Source {
  return content.mode === "graph"
    ? { mode: "graph", graph: graphOf(content.drawing), kind: content.kind }
    : { mode: "sdpa", text: content.text, duplicates: content.duplicates };
}
