/** Which parts of the page are on show. None of it is saved. */
import { create } from "zustand";
import { hasScript, useWorkspace, type Workspace } from "./workspace.ts";

export type TabName = "log" | "solution" | "output" | "accuracy" | "structure" | "runs";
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

const SHOWS_SOMETHING =
  /^[^%#\r\n]*?\b(?:plot|semilog[xy]|loglog|stem|stairs|bar|scatter|hist|disp|fprintf)\(/m;

/** A model is written for its variables' values, so those are what it shows first, unless it prints or draws. */
function usualTab({ mode, model: { text } }: Workspace): TabName {
  if (mode !== "model") return "log";
  return typeof text === "string" && SHOWS_SOMETHING.test(text) ? "output" : "solution";
}

export function useTab(): TabName {
  const usual = useWorkspace(usualTab);
  const hasOutput = useWorkspace(hasScript);
  const chosen = useView((view) => view.tab);
  return chosen && (chosen !== "output" || hasOutput) ? chosen : usual;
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
