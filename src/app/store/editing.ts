/** What passes between the editors and the rest of the page. None of it is saved. */
import { create } from "zustand";
import type { Fault } from "../../worker/messages.ts";
import type { Mode } from "./documents.ts";
import { useWorkspace } from "./workspace.ts";

/** With the selection, as offsets in the text. */
interface Focus {
  readonly mode: Mode;
  readonly start: number;
  readonly end: number;
}

interface Editing {
  /** The line that the editor's cursor is on, from 1. */
  readonly line?: number;
  /** A request from outside the editor. Each request is a new object. */
  readonly command?: { readonly name: "undo" | "redo" };
  /** A request for the focus, which waits until that mode has an editor. */
  readonly focus?: Focus;
  /** Why the edge list, as it has been typed, is no graph. */
  readonly listFault?: Fault;
}

export const useEditing = create<Editing>(() => ({}));

export function commandEditor(name: "undo" | "redo"): void {
  useEditing.setState({ command: { name } });
}

export function requestFocus(mode: Mode, start = 0, end = start): void {
  useEditing.setState({ focus: { mode, start, end } });
}

/** Lets an editor answer the requests for the focus, also one made before it came. Returns the way to stop. */
export function serveFocus(mode: Mode, take: (focus: Focus) => void): () => void {
  const serve = ({ focus }: Editing): void => {
    if (focus?.mode !== mode) return;
    useEditing.setState({ focus: undefined });
    take(focus);
  };
  serve(useEditing.getState());
  return useEditing.subscribe(serve);
}

export function reportListFault(listFault: Fault | undefined): void {
  useEditing.setState({ listFault });
}

/** While it stands, the graph is not what the user sees. */
export function useListFault(): Fault | undefined {
  const isShown = useWorkspace(({ mode }) => mode === "graph");
  return useEditing(({ listFault }) => (isShown ? listFault : undefined));
}
