/** The user's documents, in IndexedDB: one record each, shared by all tabs. */
import { createStore, del, entries, get, type UseStore, update } from "idb-keyval";
import { type Document, newId } from "../store/documents.ts";
import { fieldsOf, readContent, storedContent } from "./stored-form.ts";

export interface Saved {
  readonly document: Document;
  readonly savedAt: number;
  /** Names this version of the record. */
  readonly stamp: unknown;
}

let store: UseStore | undefined;

function database(): UseStore {
  store ??= createStore("sdp-workbench", "documents");
  return store;
}

/** For each document open in this tab: the record that holds it, and the version of that record last seen. */
const known = new Map<string, { readonly key: string; readonly stamp: unknown }>();

export function keyOf(document: Document): string {
  return known.get(document.id)?.key ?? document.id;
}

function savedOf(key: string, record: unknown): Saved {
  const { savedAt, stamp } = fieldsOf(record);
  return { document: { ...readContent(record), id: key }, savedAt: Number(savedAt), stamp };
}

/** Makes a saved document this tab's own, so that edits go back to its record. */
export function adopt({ document, stamp }: Saved): Document {
  const id = newId();
  known.set(id, { key: document.id, stamp });
  return { ...document, id };
}

export async function load(key: string): Promise<Saved | undefined> {
  const record = await get(key, database());
  return record === undefined ? undefined : savedOf(key, record);
}

/** Newest first. A record that this release cannot read is left out, and left alone. */
export async function list(): Promise<Saved[]> {
  const readable = (await entries<string>(database())).flatMap(([key, record]) => {
    try {
      return [savedOf(key, record)];
    } catch {
      return [];
    }
  });
  return readable.sort((a, b) => b.savedAt - a.savedAt);
}

/** If another tab has changed the record since this one saw it, that stays, and a copy is saved beside it. */
export async function save(document: Document): Promise<"saved" | "copied"> {
  const seen = known.get(document.id)?.stamp;
  const record = { ...storedContent(document), savedAt: Date.now(), stamp: newId() };
  const key = keyOf(document);
  let taken = false;
  await update<unknown>(
    key,
    (stored) => {
      taken = stored !== undefined && fieldsOf(stored).stamp !== seen;
      return taken ? stored : record;
    },
    database(),
  );
  known.set(document.id, taken ? { key: newId(), stamp: undefined } : { key, stamp: record.stamp });
  if (taken) await save(document);
  return taken ? "copied" : "saved";
}

const DELETIONS = "sdp-workbench.deletions";

export async function remove(key: string): Promise<void> {
  await del(key, database());
  const channel = new BroadcastChannel(DELETIONS);
  channel.postMessage(key);
  channel.close();
}

/** Calls the listener whenever a record may have been deleted. A tab that was asleep has missed the news. */
export function watchDeletions(listener: () => void): void {
  new BroadcastChannel(DELETIONS).addEventListener("message", listener);
  document.addEventListener("visibilitychange", listener);
}

/** Whether the document had a record, which is gone. */
export async function wasDeleted(open: Document): Promise<boolean> {
  return known.get(open.id)?.stamp !== undefined && (await get(keyOf(open), database())) === undefined;
}
