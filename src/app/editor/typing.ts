import { EDITABLE_BYTES } from "../../worker/messages.ts";
import { isEmpty, newDocument, titleOf, UNTITLED } from "../store/documents.ts";
import { openText } from "../store/opening.ts";
import { editSdpa, openDocument, useWorkspace } from "../store/workspace.ts";

/** Text that replaces all that was there is another problem: the old one keeps its name and its place in Recent. */
export function typeText(text: string, replacesAll: boolean): void {
  const { sdpa } = useWorkspace.getState();
  if (replacesAll) openDocument(newDocument({ mode: "sdpa", name: titleOf(text), text }));
  else if (isEmpty(sdpa) && sdpa.name === UNTITLED.sdpa) editSdpa({ text, name: titleOf(text) });
  else editSdpa({ text });
}

/** Takes a paste that is too long to edit away from the editor, and opens it as a file. */
export function divertLongPaste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (text.length <= EDITABLE_BYTES) return;
  event.preventDefault();
  event.stopPropagation();
  openText(text);
}
