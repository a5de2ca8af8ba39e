/** The ways in: a file, pasted text, a link, and a graph's relaxation. */

import { create } from "zustand";
import type { Duplicates } from "../../formats/duplicates.ts";
import { KINDS } from "../../graph/kinds.ts";
import { faultIn } from "../../worker/client.ts";
import { EDITABLE_BYTES, type Opened } from "../../worker/messages.ts";
import { drawGraph } from "../canvas/arrange.ts";
import { isLink, readLink } from "../keep/link.ts";
import { LONGEST_NAME } from "../keep/stored-form.ts";
import { type Content, type GraphContent, newDocument, sourceOf, titleOf } from "./documents.ts";
import { notify, notifyFault } from "./notices.ts";
import { reader } from "./workers.ts";
import { openDocument, useWorkspace } from "./workspace.ts";

/** The name of what is being opened. Of two at once, the later wins. */
export const useOpening = create<{ name?: string }>(() => ({}));

async function contentOf(opened: Opened, name: string): Promise<Content> {
  if (opened.mode === "sdpa") return { mode: "sdpa", name, text: opened.text };
  return {
    mode: "graph",
    name,
    kind: useWorkspace.getState().graph.kind,
    drawing: await drawGraph(opened.graph),
  };
}

function reportUnopened(file: Blob, name: string, error: unknown): void {
  const { message, line, kind } = faultIn(error);
  const settle = (label: string, rule: Duplicates) => ({ label, run: () => void openFile(file, name, rule) });
  notify({
    text: `“${name}” was not opened. ${line ? `Line ${line}: ` : ""}${message}`,
    fault: true,
    actions: kind === "repeated-entry" ? [settle("Add them", "sum"), settle("Keep the last", "last")] : [],
  });
}

/** Opens any supported file, by its content. What cannot be opened leaves the workspace as it was. */
export async function openFile(file: Blob, givenName: string, duplicates?: Duplicates): Promise<void> {
  const name = givenName.slice(0, LONGEST_NAME);
  const opening = { name };
  useOpening.setState(opening, true);
  try {
    const opened = await reader.call("open", file, duplicates);
    const content = await contentOf(opened, name);
    if (useOpening.getState() !== opening) return;
    openDocument(newDocument(content));
    if (opened.mode === "graph") notify({ text: opened.notes.join(" "), lasting: opened.notes.length > 1 });
  } catch (error) {
    reportUnopened(file, name, error);
  } finally {
    if (useOpening.getState() === opening) useOpening.setState({}, true);
  }
}

export function openText(text: string): void {
  void openFile(new Blob([text]), titleOf(text));
}

/** A link opens as a new document, and then leaves the address, so that a reload keeps the opener's edits. */
export async function openLinkInAddress(): Promise<void> {
  const { hash, pathname, search } = location;
  if (!isLink(hash)) return;
  history.replaceState(null, "", pathname + search);
  try {
    const { content, options } = await readLink(hash);
    openDocument(newDocument(content), options);
  } catch (error) {
    notifyFault("This link could not be opened, and your own work is untouched.", error);
  }
}

export function relaxationFile(graph: GraphContent): Promise<Blob> {
  const { name, formula, sense } = KINDS[graph.kind];
  const sign = sense === 1 ? "" : "\nSDPA's objective is the negative of the relaxation's value.";
  return reader.call("sdpaFile", sourceOf(graph), `${name} relaxation of ${graph.name}\n${formula}${sign}`);
}

export async function viewAsSdpa(): Promise<void> {
  const { graph } = useWorkspace.getState();
  try {
    const file = await relaxationFile(graph);
    const text = file.size > EDITABLE_BYTES ? file : await file.text();
    openDocument(
      newDocument({ mode: "sdpa", name: `${graph.name}, ${KINDS[graph.kind].name.toLowerCase()}`, text }),
    );
  } catch (error) {
    notifyFault("The relaxation could not be written.", error);
  }
}
