import { type ReactElement, useRef } from "react";
import { useWorkspace } from "../store/workspace.ts";
import { typeText } from "./typing.ts";

export const EDITOR_LABEL = "SDPA text";
export const PLACEHOLDER = "Paste a problem in SDPA format here";

/** Stands in when Monaco cannot be fetched: offline, before it was ever used. */
export function PlainEditor(): ReactElement {
  const text = useWorkspace((workspace) => workspace.sdpa.text);
  const allSelected = useRef(false);
  return (
    <textarea
      className="editor plain-text"
      aria-label={EDITOR_LABEL}
      placeholder={PLACEHOLDER}
      spellCheck={false}
      value={typeof text === "string" ? text : ""}
      onSelect={({ currentTarget: { selectionStart, selectionEnd, value } }) => {
        allSelected.current = value.length > 1 && selectionEnd - selectionStart === value.length;
      }}
      onChange={({ target }) => {
        typeText(target.value, allSelected.current);
        allSelected.current = false;
      }}
    />
  );
}
