import { type ReactElement, useRef } from "react";
import type { TextMode } from "../store/documents.ts";
import { useWorkspace } from "../store/workspace.ts";
import { typeText } from "./typing.ts";

export const EDITOR_LABELS = { sdpa: "SDPA text", model: "Model text" };
export const PLACEHOLDERS = {
  sdpa: "Paste a problem in SDPA format here",
  model: "variable X(3,3) symmetric",
};

/** Stands in when Monaco cannot be fetched: offline, before it was ever used. */
export function PlainEditor({ mode }: { readonly mode: TextMode }): ReactElement {
  const text = useWorkspace((workspace) => workspace[mode].text);
  const allSelected = useRef(false);
  return (
    <textarea
      className="editor plain-text"
      aria-label={EDITOR_LABELS[mode]}
      placeholder={PLACEHOLDERS[mode]}
      spellCheck={false}
      value={typeof text === "string" ? text : ""}
      onSelect={({ currentTarget: { selectionStart, selectionEnd, value } }) => {
        allSelected.current = value.length > 1 && selectionEnd - selectionStart === value.length;
      }}
      onChange={({ target }) => {
        typeText(mode, target.value, allSelected.current);
        allSelected.current = false;
      }}
    />
  );
}
