import { type RefObject, useRef, useState } from "react";

type Outcome = "Copied" | "Press Ctrl+C";

/** Copies a field's text. Where the clipboard is refused, the text is selected for the user to copy. */
export function useCopy<Field extends HTMLInputElement | HTMLTextAreaElement>(
  text: string,
): { field: RefObject<Field | null>; outcome: Outcome | undefined; copy(): Promise<void> } {
  const field = useRef<Field>(null);
  const [outcome, setOutcome] = useState<Outcome>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied");
    } catch {
      field.current?.select();
      setOutcome("Press Ctrl+C");
    }
  };
  return { field, outcome, copy };
}
