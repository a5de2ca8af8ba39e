import { downloadSolution } from "../export/save.ts";
import { isEmpty } from "../store/documents.ts";
import { commandEditor } from "../store/editing.ts";
import { solve, step, stop } from "../store/solving.ts";
import { showDialog } from "../store/view.ts";
import { redo, shownDocument, undo } from "../store/workspace.ts";

export const FILE_INPUT_ID = "file-input";

interface Shortcut {
  /** As shown to the user, and as matched. */
  readonly keys: string;
  readonly alias?: string;
  readonly does: string;
  /** Whether a text field has its own use for these keys. */
  readonly typed?: boolean;
  run(): void;
}

const onProblem = (action: () => void) => () => isEmpty(shownDocument()) || action();
const inHistory = (name: "undo" | "redo") => () =>
  shownDocument().mode === "graph" ? { undo, redo }[name]() : commandEditor(name);

export function chooseFile(): void {
  document.getElementById(FILE_INPUT_ID)?.click();
}

/** The one list of the page's keys: the sheet shows it, and the handler follows it. */
export const SHORTCUTS: readonly Shortcut[] = [
  { keys: "Ctrl+Enter", does: "Solve", run: onProblem(solve) },
  { keys: "Ctrl+Shift+Enter", does: "Step", run: onProblem(step) },
  { keys: "Ctrl+Shift+X", does: "Stop", run: stop },
  { keys: "Ctrl+O", does: "Open a file", run: chooseFile },
  { keys: "Ctrl+S", does: "Download the solution", run: downloadSolution },
  { keys: "Ctrl+Z", does: "Undo", typed: true, run: inHistory("undo") },
  { keys: "Ctrl+Shift+Z", alias: "Ctrl+Y", does: "Redo", typed: true, run: inHistory("redo") },
  { keys: "?", does: "This sheet", typed: true, run: () => showDialog("shortcuts") },
];

export function isTextField(target: EventTarget | null): boolean {
  return (
    target instanceof Element &&
    target.matches("textarea, input:not([type=range], [type=checkbox]), .monaco-editor *")
  );
}

function keysOf({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  if (altKey || !(ctrlKey || metaKey)) return key;
  return `Ctrl+${shiftKey ? "Shift+" : ""}${key.length === 1 ? key.toUpperCase() : key}`;
}

export function handleShortcut(event: KeyboardEvent): void {
  const pressed = keysOf(event);
  const shortcut = SHORTCUTS.find(({ keys, alias }) => keys === pressed || (alias && alias === pressed));
  if (!shortcut || document.querySelector("dialog[open]") || (shortcut.typed && isTextField(event.target)))
    return;
  event.preventDefault();
  event.stopPropagation();
  // A value that is still being typed counts, as it would before a click.
  if (event.target instanceof HTMLElement && event.target.matches(".option-field input")) event.target.blur();
  shortcut.run();
}
