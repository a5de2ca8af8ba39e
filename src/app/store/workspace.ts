/** What the user is working on: a graph, an SDPA text and a model side by side, so that switching mode loses none. */
import { create } from "zustand";
import type { RelaxationKind } from "../../graph/kinds.ts";
import type { Options } from "../../solver/options.ts";
import { EMPTY_DRAWING } from "../canvas/drawing.ts";
import {
  type Document,
  type GraphContent,
  type GraphDocument,
  isWork,
  type Mode,
  type ModelContent,
  type ModelDocument,
  newDocument,
  type SdpaDocument,
  type TextMode,
  UNTITLED,
} from "./documents.ts";
import { notify } from "./notices.ts";

export interface Workspace {
  readonly mode: Mode;
  readonly graph: GraphDocument;
  readonly sdpa: SdpaDocument;
  readonly model: ModelDocument;
  /** Those in force: the shown document's, if a link gave it any, and else the user's own. */
  readonly options: Partial<Options>;
  readonly ownOptions: Partial<Options>;
  /** By the document's id. */
  readonly linkOptions: Readonly<Record<string, Partial<Options> | undefined>>;
  readonly solveAsIEdit: boolean;
  /** The graph's undo history. The text editor keeps its own. */
  readonly past: readonly GraphDocument[];
  readonly future: readonly GraphDocument[];
}

const UNDO_STEPS = 200;

export function blankDocument(mode: Mode): Document {
  const name = UNTITLED[mode];
  if (mode === "graph") return newDocument({ mode, name, drawing: EMPTY_DRAWING, kind: "maxcut" });
  return newDocument(mode === "sdpa" ? { mode, name, text: "" } : { mode, name, text: "", format: "model" });
}

export const useWorkspace = create<Workspace>(() => ({
  mode: "graph",
  graph: blankDocument("graph") as GraphDocument,
  sdpa: blankDocument("sdpa") as SdpaDocument,
  model: blankDocument("model") as ModelDocument,
  options: {},
  ownOptions: {},
  linkOptions: {},
  solveAsIEdit: true,
  past: [],
  future: [],
}));

const { getState } = useWorkspace;

/** Changes the workspace, and puts in force the options of the document that is then shown. */
export function update(change: Partial<Omit<Workspace, "options">>): void {
  const next = { ...getState(), ...change };
  useWorkspace.setState({ ...change, options: next.linkOptions[shownDocument(next).id] ?? next.ownOptions });
}

export function shownDocument(workspace: Workspace = getState()): Document {
  return workspace[workspace.mode];
}

export function hasScript({ mode, model }: Workspace): boolean {
  return mode === "model" && model.format === "model";
}

function replacing(document: Document): Partial<Workspace> {
  if (document.mode !== "graph") return { [document.mode]: document };
  const { past, graph } = getState();
  return { graph: document, past: [...past.slice(1 - UNDO_STEPS), graph], future: [] };
}

export function editGraph(change: Partial<GraphContent>): void {
  update(replacing({ ...getState().graph, ...change, example: undefined }));
}

export function editText(mode: TextMode, change: Partial<Omit<ModelContent, "mode">>): void {
  update(replacing({ ...getState()[mode], ...change, example: undefined }));
}

export function rename(name: string): void {
  update(replacing({ ...shownDocument(), name, example: undefined }));
}

/**
 * Shows another document, with the options of the link that it came in. If that puts the user's own work away, a
 * notice offers the way back.
 */
export function openDocument(document: Document, options?: Partial<Options>): void {
  const before = getState();
  const replaced = before[document.mode];
  const linkOptions = options ? { ...before.linkOptions, [document.id]: options } : before.linkOptions;
  update({ ...replacing(document), mode: document.mode, linkOptions });
  if (!isWork(replaced) || replaced.id === document.id) return;
  const undoOpen = (): void => update({ ...replacing(replaced), mode: before.mode });
  notify({
    text: `“${replaced.name}” is now under Recent.`,
    topic: "put away",
    actions: [{ label: "Go back", run: undoOpen }],
  });
}

/** The relaxation is a way of looking at a graph, so choosing one is no step of its history. */
export function setKind(kind: RelaxationKind): void {
  update({ graph: { ...getState().graph, kind, example: undefined } });
}

function revisited(version: GraphDocument): GraphDocument {
  const { id, kind } = getState().graph;
  return version.id === id && version.kind !== kind ? { ...version, kind, example: undefined } : version;
}

export function undo(): void {
  const { past, graph, future } = getState();
  const previous = past.at(-1);
  if (previous) update({ graph: revisited(previous), past: past.slice(0, -1), future: [graph, ...future] });
}

export function redo(): void {
  const { past, graph, future } = getState();
  if (future.length > 0)
    update({ graph: revisited(future[0]), past: [...past, graph], future: future.slice(1) });
}

export function setMode(mode: Mode): void {
  update({ mode });
}

export function replaceOptions(options: Partial<Options>): void {
  const { linkOptions } = getState();
  const { id } = shownDocument();
  update(linkOptions[id] ? { linkOptions: { ...linkOptions, [id]: options } } : { ownOptions: options });
}

export function setOptions(change: Partial<Options>): void {
  replaceOptions({ ...getState().options, ...change });
}

export function dropLinkOptions(id: string): void {
  update({ linkOptions: { ...getState().linkOptions, [id]: undefined } });
}
