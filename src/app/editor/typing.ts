import { conicFormat, detectKind } from "../../formats/detect.ts";
import { EDITABLE_BYTES } from "../../worker/messages.ts";
import {
  isEmpty,
  newDocument,
  type TextContent,
  type TextMode,
  titleOf,
  UNTITLED,
} from "../store/documents.ts";
import { openText } from "../store/opening.ts";
import { editText, openDocument, useWorkspace } from "../store/workspace.ts";
import { outlineOf } from "./sdpa/outline.ts";

/** What a whole text is, by its content. If that does not say, it is what its editor is for. */
function recognised(text: string, editor: TextMode): TextContent {
  const format = conicFormat(text);
  const isSdpa = !format && (editor === "sdpa" || (detectKind(text) === "sdpa" && outlineOf(text)));
  return isSdpa
    ? { mode: "sdpa", name: titleOf(text, "sdpa"), text }
    : { mode: "model", name: titleOf(text, "model"), text, format: format ?? "model" };
}

/** Text that replaces all that was there is another problem: the old one keeps its name and its place in Recent. */
export function typeText(mode: TextMode, text: string, replacesAll: boolean): void {
  const document = useWorkspace.getState()[mode];
  if (!replacesAll && !isEmpty(document)) {
    const format = mode === "model" && conicFormat(text);
    editText(mode, format ? { text, format } : { text });
    return;
  }
  const content = recognised(text, mode);
  // This editor then gets its own text back, which it cannot take while it is still reporting the change.
  if (content.mode !== mode) queueMicrotask(() => openDocument(newDocument(content)));
  else if (replacesAll) openDocument(newDocument(content));
  else editText(mode, document.name === UNTITLED[mode] ? content : { ...content, name: document.name });
}

/** Takes a paste that is too long to edit away from the editor, and opens it as a file. */
export function divertLongPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (text.length <= EDITABLE_BYTES) return;
  event.preventDefault();
  event.stopPropagation();
  openText(text);
}
