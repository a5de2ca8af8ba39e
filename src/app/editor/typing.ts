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
import { kindOf } from "./kind.ts";

/** A whole text is what its editor is for, unless it plainly is a problem of another kind. */
function recognised(text: string, editor: TextMode): TextContent {
  const found = kindOf(text, editor);
  const kind = found === "graph" ? editor : found;
  return kind === "sdpa"
    ? { mode: "sdpa", name: titleOf(text, "sdpa"), text }
    : { mode: "model", name: titleOf(text, "model"), text, format: kind };
}

/** Text that replaces all that was there is another problem: the old one keeps its name and its place in Recent. */
export function typeText(mode: TextMode, text: string, replacesAll: boolean): void {
  const document = useWorkspace.getState()[mode];
  if (!replacesAll && !isEmpty(document)) {
    const kind = document.mode === "model" && kindOf(text, document.format);
    editText(mode, kind === "model" || kind === "cbf" ? { text, format: kind } : { text });
    return;
  }
  const found = recognised(text, mode);
  // The data stay for a script that reads them.
  const files =
    document.mode === "model"
      ? document.files?.filter(({ name }) => text.includes(name.replace(/\.mat$/i, "")))
      : [];
  const content = found.mode === "model" && files?.length ? { ...found, files } : found;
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
