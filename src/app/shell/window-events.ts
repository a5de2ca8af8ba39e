import { takeFiles } from "../store/data-files.ts";
import { openLinkInAddress, openText } from "../store/opening.ts";
import { handleShortcut, isTextField } from "./shortcuts.ts";

function showDropTarget(shown: boolean): void {
  document.body.classList.toggle("dropping", shown);
}

/** Claims a drag of files for the page, before the editor or the browser can act on it. */
function claimsFiles(event: DragEvent): boolean {
  if (!event.dataTransfer?.types.includes("Files")) return false;
  event.preventDefault();
  event.stopPropagation();
  return true;
}

function drop(event: DragEvent): void {
  showDropTarget(false);
  if (claimsFiles(event)) void takeFiles([...(event.dataTransfer?.files ?? [])]);
}

/** Outside a text field, whatever is pasted opens as a problem or a graph. */
function paste({ target, clipboardData, defaultPrevented }: ClipboardEvent): void {
  if (defaultPrevented || isTextField(target) || !clipboardData) return;
  const files = [...clipboardData.files];
  const text = clipboardData.getData("text/plain");
  if (files.length > 0) void takeFiles(files);
  else if (text.trim()) openText(text);
}

export function listenToWindow(): void {
  addEventListener("keydown", handleShortcut, { capture: true });
  addEventListener("dragover", (event) => showDropTarget(claimsFiles(event)), { capture: true });
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || showDropTarget(false));
  addEventListener("drop", drop, { capture: true });
  addEventListener("paste", paste);
  addEventListener("hashchange", openLinkInAddress);
}
