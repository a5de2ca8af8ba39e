import { type ReactElement, useId, useState } from "react";
import type { NumericOption } from "../../solver/options.ts";
import { setOptions, useWorkspace } from "../store/workspace.ts";
import { optionText, parseOption } from "./option-text.ts";

interface OptionFieldProps {
  readonly name: NumericOption;
  readonly label: string;
}

/** A typed value. It takes effect on Enter or on leaving the field, and a bad one is explained and not used. */
export function OptionField({ name, label }: OptionFieldProps): ReactElement {
  const value = useWorkspace((workspace) => workspace.options[name]);
  const [draft, setDraft] = useState<string>();
  const faultId = useId();
  const parsed = draft === undefined ? undefined : parseOption(name, draft);
  const fault = parsed && "fault" in parsed ? parsed.fault : undefined;
  const commit = (): void => {
    if (parsed && "value" in parsed) setOptions({ [name]: parsed.value });
    setDraft(undefined);
  };

  return (
    <span className="option-field">
      <input
        className="field"
        aria-label={label}
        aria-invalid={fault !== undefined}
        aria-describedby={fault && faultId}
        autoComplete="off"
        spellCheck={false}
        value={draft ?? optionText(name, value)}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={commit}
        onKeyDown={({ key }) => {
          if (key === "Enter" && !fault) commit();
          if (key === "Escape") setDraft(undefined);
        }}
      />
      {fault && (
        <span id={faultId} className="field-fault" role="alert">
          {fault}
        </span>
      )}
    </span>
  );
}
