/** Saves documents as they change, and brings a tab back to where it was. */

import { create } from "zustand";
import type { Options } from "../../solver/options.ts";
import { EXAMPLES, exampleDocument, firstExample } from "../examples/catalogue.ts";
import { type Document, isEmpty, isWork, MODES, type Mode } from "../store/documents.ts";
import { notify, notifyFault, withdraw } from "../store/notices.ts";
import { blankDocument, update, useWorkspace } from "../store/workspace.ts";
import { adopt, keyOf, load, save, wasDeleted, watchDeletions } from "./library.ts";
import { askToPersist } from "./persistence.ts";
import { fieldsOf, readOptions, storedOptions, VERSION } from "./stored-form.ts";

/** In sessionStorage for this tab's reloads, and in localStorage for new tabs. */
const PLACE_KEY = "sdp-workbench.place";
/** Some browsers neither open nor refuse a blocked database. */
const STORAGE_WAIT_MS = 5000;

interface Saving {
  readonly state: "saved" | "saving" | "not saved";
  /** The ids of the open documents whose records another tab has deleted. An edit saves them again. */
  readonly deleted: readonly string[];
}

export const useSaving = create<Saving>(() => ({ state: "saved", deleted: [] }));

/** The latest version of each document that is not yet in storage. One that failed is tried again. */
const unsaved = new Map<string, Document>();
const fromStorage = new WeakSet<Document>();
let flushing: Promise<void> | undefined;
let warned = false;

function placeOf(document: Document): object {
  if (document.example) return { example: document.example };
  const options = useWorkspace.getState().linkOptions[document.id];
  return isEmpty(document) ? {} : { key: keyOf(document), options: options && storedOptions(options) };
}

function savePlace(): void {
  const { mode, graph, sdpa, model, ownOptions, solveAsIEdit } = useWorkspace.getState();
  const place = {
    mode,
    graph: placeOf(graph),
    sdpa: placeOf(sdpa),
    model: placeOf(model),
    options: storedOptions(ownOptions),
    solveAsIEdit,
  };
  const text = JSON.stringify({ version: VERSION, ...place });
  try {
    sessionStorage.setItem(PLACE_KEY, text);
    localStorage.setItem(PLACE_KEY, text);
  } catch {
    // Only the place is lost: the documents are under Recent, or their own failure has been reported.
  }
}

/** Some examples that the first release gave as SDPA are now models. */
function withMovedExample(place: Readonly<Record<string, unknown>>): object {
  const { example: id } = fieldsOf(place.sdpa);
  if (!EXAMPLES.some((example) => example.id === id && example.mode === "model")) return place;
  return { ...place, model: place.model ?? place.sdpa, mode: place.mode === "sdpa" ? "model" : place.mode };
}

function readPlace(): Readonly<Record<string, unknown>> {
  try {
    const place = fieldsOf(
      JSON.parse(sessionStorage.getItem(PLACE_KEY) ?? localStorage.getItem(PLACE_KEY) ?? ""),
    );
    if (place.version !== VERSION) return {};
    const linkOptions = MODES.map((mode) => fieldsOf(place[mode]).options).map(
      (each) => each && readOptions(each),
    );
    return { ...withMovedExample(place), options: readOptions(place.options), linkOptions };
  } catch {
    return {};
  }
}

function warnOfStorage(error: unknown): void {
  if (warned) return;
  warned = true;
  const full = error instanceof DOMException && error.name === "QuotaExceededError";
  const cause = full ? "is full: delete something under Recent, or" : "is blocked:";
  notify({
    text: `Your work is not being saved. This browser's storage ${cause} use Export to keep it.`,
    fault: true,
    topic: "storage",
  });
}

async function flush(): Promise<void> {
  const tried = new Set<Document>();
  const next = (): Document | undefined => [...unsaved.values()].find((document) => !tried.has(document));
  for (let document = next(); document; document = next()) {
    tried.add(document);
    try {
      if ((await save(document)) === "copied") {
        notify({ text: `Another tab has changed “${document.name}”. Both versions are kept under Recent.` });
      }
      askToPersist();
      if (unsaved.get(document.id) === document) unsaved.delete(document.id);
    } catch (error) {
      warnOfStorage(error);
    }
  }
  savePlace();
  if (unsaved.size === 0) {
    warned = false;
    withdraw("storage");
  }
  useSaving.setState({ state: unsaved.size > 0 ? "not saved" : "saved" });
  flushing = undefined;
}

/** Documents that storage has refused. Recent lists them too, for as long as the tab is open. */
export async function unsavedDocuments(): Promise<Document[]> {
  await flushing;
  return [...unsaved.values()];
}

/** An emptied document is not written, so that what it held can still be found under Recent. */
function queue(document: Document): void {
  if (!isWork(document) || fromStorage.has(document)) return;
  unsaved.set(document.id, document);
  markDeleted(document, false);
  if (!warned) useSaving.setState({ state: "saving" });
  flushing ??= flush();
}

function markDeleted({ id }: Document, isDeleted: boolean): void {
  const { deleted } = useSaving.getState();
  if (deleted.includes(id) === isDeleted) return;
  useSaving.setState({ deleted: isDeleted ? [...deleted, id] : deleted.filter((other) => other !== id) });
  if (!isDeleted) withdraw(id);
}

async function noticeDeletion(mode: Mode): Promise<void> {
  await flushing;
  const document = useWorkspace.getState()[mode];
  if (!isWork(document) || useSaving.getState().deleted.includes(document.id)) return;
  const isGone = await wasDeleted(document).catch(() => false);
  if (!isGone || useWorkspace.getState()[mode] !== document) return;
  markDeleted(document, true);
  notify({
    text: `“${document.name}” was deleted in another tab. It is still open here, but not saved.`,
    lasting: true,
    topic: document.id,
    actions: [{ label: "Save it again", run: () => queue({ ...document }) }],
  });
}

/** Marks a document as identical to its record, so that merely opening it writes nothing. */
export function unchanged(document: Document): Document {
  fromStorage.add(document);
  return document;
}

export function startAutosave(): void {
  addEventListener("beforeunload", (event) => {
    if (useSaving.getState().state === "not saved") event.preventDefault();
  });
  watchDeletions(() => {
    for (const mode of MODES) void noticeDeletion(mode);
  });
  useWorkspace.subscribe((now, before) => {
    for (const mode of MODES) {
      if (now[mode] === before[mode]) continue;
      // Undo can bring back the version that was loaded, after its record has moved on.
      fromStorage.delete(before[mode]);
      queue(now[mode]);
    }
    savePlace();
  });
}

async function restoreDocument(mode: Mode, place: unknown): Promise<Document> {
  const { example: id, key } = fieldsOf(place);
  if (place !== undefined && id === undefined && key === undefined) return blankDocument(mode);
  if (typeof key === "string") {
    const late = new Promise<never>((_, reject) =>
      setTimeout(reject, STORAGE_WAIT_MS, "Storage does not answer."),
    );
    const saved = await Promise.race([load(key), late]).catch((error) =>
      notifyFault("Your last work could not be opened.", error),
    );
    if (saved?.document.mode === mode) return adopt(saved);
  }
  return exampleDocument(
    EXAMPLES.find((example) => example.id === id && example.mode === mode) ?? firstExample(mode),
  );
}

export async function restoreWorkspace(): Promise<void> {
  const place = readPlace();
  const documents = await Promise.all(MODES.map((mode) => restoreDocument(mode, place[mode])));
  const linked = (place.linkOptions ?? []) as (Partial<Options> | undefined)[];
  update({
    ...Object.fromEntries(documents.map((document) => [document.mode, document])),
    mode: MODES.find((mode) => mode === place.mode) ?? "graph",
    ownOptions: place.options ?? {},
    linkOptions: Object.fromEntries(documents.map(({ id }, k) => [id, linked[k]])),
    solveAsIEdit: place.solveAsIEdit !== false,
  });
}
