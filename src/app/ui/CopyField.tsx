import { Check, Copy } from "lucide-react";
import { type ReactElement, useRef, useState } from "react";
import { Button } from "./Button.tsx";

/** Text to take away. Where the clipboard is refused, it is selected for the user to copy. */
export function CopyField({ label, text }: { readonly label: string; readonly text: string }): ReactElement {
  const field = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<"Copied" | "Press Ctrl+C">();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied");
    } catch {
      field.current?.select();
      setOutcome("Press Ctrl+C");
    }
  };
  return (
    <div className="copy-field">
      <input
        ref={field}
        className="field"
        aria-label={label}
        readOnly
        value={text}
        onFocus={({ target }) => target.select()}
      />
      <Button variant="primary" aria-live="polite" onClick={copy}>
        {outcome === "Copied" ? <Check /> : <Copy />}
        {outcome ?? "Copy"}
      </Button>
    </div>
  );
}
