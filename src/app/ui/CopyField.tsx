import { Check, Copy } from "lucide-react";
import type { ReactElement } from "react";
import { Button } from "./Button.tsx";
import { useCopy } from "./use-copy.ts";

/** Text to take away. */
export function CopyField({ label, text }: { readonly label: string; readonly text: string }): ReactElement {
  const { field, outcome, copy } = useCopy<HTMLInputElement>(text);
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
