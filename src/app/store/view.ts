/** Which parts of the page are on show. None of it is saved. */
import { create } from "zustand";

export type TabName = "log" | "solution" | "accuracy" | "structure" | "runs";
export type DialogName = "help" | "shortcuts" | "recent" | "share" | "command";

interface View {
  readonly tab: TabName;
  /** Whether the tabs take the place of the charts. */
  readonly enlarged?: boolean;
  readonly dialog?: DialogName;
  /** A request that the editor go to a line. Each request is a new object. */
  readonly reveal?: { readonly line: number };
}

export const useView = create<View>(() => ({ tab: "log" }));

export function showTab(tab: TabName): void {
  useView.setState({ tab });
}

export function showDialog(dialog: DialogName | undefined): void {
  useView.setState({ dialog });
}

export function revealLine(line: number): void {
  useView.setState({ reveal: { line } });
}
