import { ChartSpline } from "lucide-react";
import { type ReactElement, useId } from "react";
import { OPTIONS } from "../../solver/options.ts";
import { sweep } from "../store/solving.ts";
import { showTab } from "../store/view.ts";
import { setOptions, useWorkspace } from "../store/workspace.ts";
import { IconButton } from "../ui/Button.tsx";
import { Range } from "../ui/Range.tsx";
import { OptionField } from "./OptionField.tsx";
import { optionText, type SliderName } from "./option-text.ts";
import { positionOf, SLIDER_STEP, sliderRange, valueAt } from "./slider-scale.ts";

/** The options' meanings, cut down to fit under a slider. */
const HINTS: Record<SliderName, string> = {
  trustRadius: "Smaller is steadier, but slower",
  r0: "How far inside the cone to start",
  gapTolerance: "The gap at which to stop",
};

export function Slider({
  name,
  canSweep,
}: {
  readonly name: SliderName;
  readonly canSweep: boolean;
}): ReactElement {
  const { label, meaning, default: standard } = OPTIONS[name];
  const value = useWorkspace((workspace) => workspace.options[name]) ?? standard;
  const [min, max] = sliderRange(name);
  const id = useId();
  const startSweep = (): void => {
    showTab("runs");
    void sweep(name);
  };

  return (
    <div className="slider">
      <label htmlFor={id} title={meaning}>
        {label}
      </label>
      <IconButton
        small
        variant="quiet"
        label={`Sweep ${label.toLowerCase()}`}
        disabled={!canSweep}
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
      <small id={`${id}-hint`}>{HINTS[name]}</small>
    </div>
  );
}
