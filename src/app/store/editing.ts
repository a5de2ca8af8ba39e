/** What passes between the text editor and the rest of the page. None of it is saved. */
import { create } from "zustand";

interface Editing {
  /** The line that the editor's cursor is on, from 1. */
  readonly line?: number;
  /** A request from outside the editor. Each request is a new object. */
  readonly command?: { readonly name: "undo" | "redo" };
}

export const useEditing = create<Editing>(() => ({}));

export function commandEditor(name: "undo" | "redo"): void {
  useEditing.setState({ command: { name } });
}
