import { type ReactElement, useLayoutEffect, useRef } from "react";
import type { TextMode } from "../store/documents.ts";
import { requestFocus, serveFocus } from "../store/editing.ts";
import { useWorkspace } from "../store/workspace.ts";
import { typeText } from "./typing.ts";

export const EDITOR_LABELS = { sdpa: "SDPA text", model: "Model text" };
export const PLACEHOLDERS = {
  sdpa: "Paste a problem in SDPA format here",
  model: "variable X(3,3) symmetric",
};

/** A text box takes longer to lay out more characters than Monaco takes to arrive. */
const QUICK_LENGTH = 20_000;

interface PlainEditorProps {
  readonly mode: TextMode;
  /** Whether Monaco is on its way. Of a long text, only the start is shown meanwhile. */
  readonly interim?: boolean;
}

/** Stands in for Monaco while that loads, and when it cannot be fetched: offline, before it was ever used. */
export function PlainEditor({ mode, interim }: PlainEditorProps): ReactElement {
  const text = useWorkspace(({ [mode]: { text } }) => (typeof text === "string" ? text : ""));
  const isCut = interim && text.length > QUICK_LENGTH;
  const box = useRef<HTMLTextAreaElement>(null);
  const allSelected = useRef(false);
  useLayoutEffect(() => {
    const area = box.current as HTMLTextAreaElement;
    const stop = serveFocus(mode, ({ start, end }) => {
      area.focus();
      area.setSelectionRange(start, end);
    });
    return () => {
      stop();
      if (document.activeElement === area) requestFocus(mode, area.selectionStart, area.selectionEnd);
    };
  }, [mode]);
  return (
    <textarea
      ref={box}
      className="editor plain-text"
      aria-label={EDITOR_LABELS[mode]}
      placeholder={PLACEHOLDERS[mode]}
      spellCheck={false}
      readOnly={isCut}
      value={isCut ? text.slice(0, QUICK_LENGTH) : text}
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
