/** Which parts of the page are on show. None of it is saved. */
import { create } from "zustand";
import { useWorkspace } from "./workspace.ts";

export type TabName = "log" | "solution" | "accuracy" | "structure" | "runs";
export type DialogName = "help" | "shortcuts" | "notation" | "reading" | "recent" | "share" | "command";

interface View {
  /** Once the user has chosen one. */
  readonly tab?: TabName;
  /** Whether the tabs take the place of the charts. */
  readonly enlarged?: boolean;
  readonly dialog?: DialogName;
  /** A request that the editor go to a line. Each request is a new object. */
  readonly reveal?: { readonly line: number };
}

export const useView = create<View>(() => ({}));

/** A model is written for its variables' values, so those are what it shows first. */
export function useTab(): TabName {
  const usual = useWorkspace(({ mode }) => (mode === "model" ? "solution" : "log"));
  return useView((view) => view.tab) ?? usual;
}

export function showTab(tab: TabName): void {
  useView.setState({ tab });
}

export function showDialog(dialog: DialogName | undefined): void {
  useView.setState({ dialog });
}

export function revealLine(line: number): void {
  useView.setState({ reveal: { line } });
}
