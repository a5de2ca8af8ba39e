import { ChartSpline } from "lucide-react";
import { type ReactElement, useId } from "react";
import { OPTIONS } from "../../solver/options.ts";
import { useDrawnRun } from "../store/runs.ts";
import { sweep } from "../store/solving.ts";
import { showTab } from "../store/view.ts";
import { setOptions, useWorkspace } from "../store/workspace.ts";
import { IconButton } from "../ui/Button.tsx";
import { Range } from "../ui/Range.tsx";
import { OptionField } from "./OptionField.tsx";
import { optionText, type SliderName } from "./option-text.ts";
import { reachOf } from "./reach.ts";
import { positionOf, SLIDER_STEP, sliderRange, valueAt } from "./slider-scale.ts";

export function Slider({
  name,
  canSweep,
}: {
  readonly name: SliderName;
  readonly canSweep: boolean;
}): ReactElement {
  const { label, meaning, default: standard } = OPTIONS[name];
  const options = useWorkspace((workspace) => workspace.options);
  const value = options[name] ?? standard;
  const { hint, isLimited, sweep: values } = reachOf(name, options, useDrawnRun());
  const [min, max] = sliderRange(name);
  const id = useId();
  const startSweep = (): void => {
    showTab("runs");
    if (values) void sweep(name, values);
  };

  return (
    <div className="slider" data-limited={isLimited}>
      <label htmlFor={id} title={meaning}>
        {label}
      </label>
      <IconButton
        small
        variant="quiet"
        label={`Sweep ${label.toLowerCase()}`}
        disabled={!canSweep || !values}
        onClick={startSweep}
      >
        <ChartSpline />
      </IconButton>
      <OptionField name={name} label={`${label} value`} />
      <Range
        id={id}
        aria-valuetext={optionText(name, value)}
        aria-describedby={`${id}-hint`}
        min={min}
        max={max}
        step={SLIDER_STEP}
        value={positionOf(name, value)}
        onChange={(position) => setOptions({ [name]: valueAt(name, position) })}
      />
      <small id={`${id}-hint`}>{hint}</small>
    </div>
  );
}
