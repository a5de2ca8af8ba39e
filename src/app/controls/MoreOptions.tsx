import type { ReactElement } from "react";
import { OPTION_NAMES, OPTIONS } from "../../solver/options.ts";
import { replaceOptions, setOptions, useWorkspace } from "../store/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { OptionField } from "./OptionField.tsx";
import { changedOptions, SLIDER_NAMES } from "./option-text.ts";

export const FOLDED_NAMES = OPTION_NAMES.filter((name) => !SLIDER_NAMES.some((slider) => slider === name));

function MethodField(): ReactElement {
  const { label, choices, default: standard } = OPTIONS.method;
  const method = useWorkspace((workspace) => workspace.options.method ?? standard);
  return (
    <select
      className="field"
      aria-label={label}
      value={method}
      onChange={({ target }) => setOptions({ method: choices[target.selectedIndex] })}
    >
      {choices.map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </select>
  );
}

export function MoreOptions(): ReactElement {
  const changed = useWorkspace((workspace) => changedOptions(workspace.options).length > 0);
  return (
    <div className="more-options">
      {FOLDED_NAMES.map((name) => (
        <div key={name} className="option">
          <span>{OPTIONS[name].label}</span>
          {name === "method" ? <MethodField /> : <OptionField name={name} label={OPTIONS[name].label} />}
          <small>{OPTIONS[name].meaning}</small>
        </div>
      ))}
      <Button small disabled={!changed} onClick={() => replaceOptions({})}>
        Reset all options
      </Button>
    </div>
  );
}
