/** The ways in: a file, pasted text, a link, and the SDPA form of a graph or a model. */

import { create } from "zustand";
import type { Duplicates } from "../../formats/duplicates.ts";
import { KINDS } from "../../graph/kinds.ts";
import type { Options } from "../../solver/options.ts";
import { faultIn } from "../../worker/client.ts";
import { EDITABLE_BYTES, type Opened, type OpenedGraph, type OpenOptions } from "../../worker/messages.ts";
import { drawGraph } from "../canvas/arrange.ts";
import { drawingOf } from "../canvas/drawing.ts";
import { describeOptions, sameOptions } from "../controls/option-text.ts";
import { isLink, readLink } from "../keep/link.ts";
import { LONGEST_NAME } from "../keep/stored-form.ts";
import { describeReading, inPageWords, READ_AS } from "../table/words.ts";
import { type Content, type Document, newDocument, sourceOf, titleOf, UNTITLED } from "./documents.ts";
import { type Action, notify, notifyFault } from "./notices.ts";
import { showDialog } from "./view.ts";
import { reader } from "./workers.ts";
import { dropLinkOptions, editGraph, openDocument, shownDocument, useWorkspace } from "./workspace.ts";

export interface Attempt {
  readonly file: Blob;
  /** Pasted text has none. */
  readonly name?: string;
  readonly options?: OpenOptions;
  /** The graph that an earlier reading of this file made, whose place the new one takes. */
  readonly replaces?: string;
}

/** The name of what is being opened. Of two at once, the later wins. */
export const useOpening = create<{ name?: string }>(() => ({}));

/** The file whose reading the user has asked to change. */
export const useRereading = create<{ attempt?: Attempt }>(() => ({}));

async function contentOf(opened: Opened, name?: string): Promise<Content> {
  if (opened.mode !== "graph") {
    return {
      ...opened,
      name: name ?? titleOf(typeof opened.text === "string" ? opened.text : "", opened.mode),
    };
  }
  const { mode, graph, positions } = opened;
  const drawing = positions ? drawingOf({ graph, positions }) : await drawGraph(graph);
  return { mode, name: name ?? UNTITLED.graph, kind: useWorkspace.getState().graph.kind, drawing };
}

export function chooseReading(attempt: Attempt): void {
  useRereading.setState({ attempt });
  showDialog("reading");
}

function rereading(attempt: Attempt): Action {
  return { label: READ_AS, run: () => chooseReading(attempt) };
}

function reportGraph(attempt: Attempt, opened: OpenedGraph): void {
  const lasting = opened.table !== undefined || opened.notes.length > 1;
  notify({ text: describeReading(opened), lasting, actions: [rereading(attempt)] });
}

function reportUnopened(attempt: Attempt, error: unknown): void {
  const { message, line, kind } = faultIn(error);
  const settle = (label: string, duplicates: Duplicates) => ({
    label,
    run: () => void attemptOpening({ ...attempt, options: { ...attempt.options, duplicates } }),
  });
  const what = attempt.name === undefined ? "The pasted text" : `“${attempt.name}”`;
  const repeats =
    kind === "repeated-entry" ? [settle("Add them", "sum"), settle("Keep the last", "last")] : [];
  notify({
    text: `${what} was not opened. ${line ? `Line ${line}: ` : ""}${inPageWords(message)}`,
    fault: true,
    // Only a graph is read on its way in, so a fault that has a line is a graph's.
    actions: [...repeats, ...(line ? [rereading(attempt)] : [])],
  });
}

/** What cannot be opened leaves the workspace as it was. */
export async function attemptOpening(attempt: Attempt): Promise<void> {
  const { file, name, options, replaces } = attempt;
  const opening = { name: name ?? "The pasted text" };
  useOpening.setState(opening, true);
  try {
    const opened = await reader.call("open", file, { ...options, name });
    const content = await contentOf(opened, name);
    if (useOpening.getState() !== opening) return;
    if (content.mode === "graph" && shownDocument().id === replaces) editGraph({ drawing: content.drawing });
    else openDocument(newDocument(content));
    if (opened.mode === "graph") reportGraph({ ...attempt, replaces: shownDocument().id }, opened);
  } catch (error) {
    reportUnopened(attempt, error);
  } finally {
    if (useOpening.getState() === opening) useOpening.setState({}, true);
  }
}

/** Opens any supported file, by its content and its name. */
export function openFile(file: File): Promise<void> {
  return attemptOpening({ file, name: file.name.slice(0, LONGEST_NAME) });
}

export function openText(text: string): void {
  void attemptOpening({ file: new Blob([text]) });
}

function openLinked(document: Document, options: Partial<Options>): void {
  const differ = !sameOptions(options, useWorkspace.getState().ownOptions);
  openDocument(document, differ ? options : undefined);
  if (!differ) return;
  notify({
    text: `The link's options hold for this problem alone: ${describeOptions(options)}.`,
    lasting: true,
    actions: [{ label: "Use my own", run: () => dropLinkOptions(document.id) }],
  });
}

/** A link opens as a new document, and then leaves the address, so that a reload keeps the opener's edits. */
export async function openLinkInAddress(): Promise<void> {
  const { hash, pathname, search } = location;
  if (!isLink(hash)) return;
  history.replaceState(null, "", pathname + search);
  try {
    const { content, options } = await readLink(hash);
    openLinked(newDocument(content), options);
  } catch (error) {
    notifyFault("This link could not be opened, and your own work is untouched.", error);
  }
}

/** The semidefinite program that a graph or a model becomes. */
export function sdpaFormOf(content: Content): Promise<Blob> {
  if (content.mode !== "graph") return reader.call("sdpaFile", sourceOf(content));
  const { name, formula, sense } = KINDS[content.kind];
  const sign = sense === 1 ? "" : "\nSDPA's objective is the negative of the relaxation's value.";
  return reader.call(
    "sdpaFile",
    sourceOf(content),
    `${name} relaxation of ${content.name}\n${formula}${sign}`,
  );
}

export async function viewAsSdpa(): Promise<void> {
  const shown = shownDocument();
  const what = shown.mode === "graph" ? KINDS[shown.kind].name.toLowerCase() : "as SDPA";
  try {
    const file = await sdpaFormOf(shown);
    const text = file.size > EDITABLE_BYTES ? file : await file.text();
    openDocument(newDocument({ mode: "sdpa", name: `${shown.name}, ${what}`, text }));
  } catch (error) {
    notifyFault("The SDPA form could not be written.", error);
  }
}
