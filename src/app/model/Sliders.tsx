import { type ReactElement, useEffect, useId, useMemo, useRef } from "react";
import { isUnderWay, shownRun, totalSeconds, useShownRun } from "../store/runs.ts";
import { solve } from "../store/solving.ts";
import { editText, useWorkspace } from "../store/workspace.ts";
import { Range } from "../ui/Range.tsx";
import { lastPosition, positionOf, slid, slidersIn } from "./slider-lines.ts";

/** A run that has taken longer than this gives way to the slider's new value. A quicker one may finish. */
const QUICK_SECONDS = 0.5;

/** Solves now, or as soon as the run in hand is over, so that answers keep coming during a drag. */
function useSolveInTurn(): () => void {
  const isDue = useRef(false);
  const run = useShownRun();
  useEffect(() => {
    if (run?.phase !== "over" || !isDue.current) return;
    isDue.current = false;
    if (run.document !== useWorkspace.getState().model) solve();
  }, [run]);
  return () => {
    const latest = shownRun();
    isDue.current = isUnderWay(latest) && latest.phase !== "paused" && totalSeconds(latest) < QUICK_SECONDS;
    if (!isDue.current) solve();
  };
}

/** The sliders that the script asks for. Each edits its own number in the text. */
export function Sliders({ text }: { readonly text: string }): ReactElement | null {
  const sliders = useMemo(() => slidersIn(text), [text]);
  const solveInTurn = useSolveInTurn();
  const id = useId();
  if (sliders.length === 0) return null;
  return (
    <fieldset className="text-sliders" aria-label="The script's sliders">
      {Array.from(sliders.entries(), ([k, slider]) => (
        <div key={k}>
          <label className="mono" htmlFor={`${id}-${k}`}>
            {slider.name}
          </label>
          <Range
            id={`${id}-${k}`}
            aria-valuetext={String(slider.value)}
            min={0}
            max={lastPosition(slider)}
            value={positionOf(slider)}
            onChange={(position) => {
              editText("model", { text: slid(text, slider, position) });
              solveInTurn();
            }}
          />
          <span className="mono slid-value">{slider.value}</span>
        </div>
      ))}
    </fieldset>
  );
}
