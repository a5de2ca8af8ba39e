import { Pause, Play } from "lucide-react";
import { type KeyboardEvent, type ReactElement, useEffect, useState } from "react";
import { setCursor, stepUnder, useCursor } from "../store/runs.ts";
import { IconButton } from "../ui/Button.tsx";
import { Range } from "../ui/Range.tsx";
import { nearestIndex } from "./plot/traces.ts";
import { type Point, placeName } from "./points.ts";

const REPLAY_MS = 6000;
const FRAME_MS = { least: 30, most: 350 };
const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/** Whether the crosshair is playing through the run, and the switch for that. */
function useReplay(points: readonly Point[]): [boolean, (playing: boolean) => void] {
  const [playing, setPlaying] = useState(false);
  useEffect(() => {
    if (!playing) return;
    const frame = Math.max(FRAME_MS.least, Math.min(FRAME_MS.most, REPLAY_MS / points.length));
    const stride = Math.ceil((points.length * FRAME_MS.least) / REPLAY_MS);
    let step = 0;
    const advance = (): void => {
      if (step < points.length) setCursor(points[step].iteration, step);
      else setPlaying(false);
      step += stride;
    };
    advance();
    const timer = setInterval(advance, frame);
    return () => {
      clearInterval(timer);
      setCursor(undefined);
    };
  }, [playing, points]);
  return [playing, setPlaying];
}

/** Moves the crosshair a step at a time by keyboard or touch, or plays it through the run. */
export function Scrubber({ points }: { readonly points: readonly Point[] }): ReactElement {
  const cursor = useCursor();
  const [playing, setPlaying] = useReplay(points);
  const shown = stepUnder(cursor, points);
  const last = points.length - 1;
  const moveTo = (step: number): void =>
    step >= last ? setCursor(undefined) : setCursor(points[step].iteration, step);
  const press = (event: KeyboardEvent): void => {
    if (!KEY_STEPS[event.key]) return;
    event.preventDefault();
    moveTo(Math.max(0, shown + KEY_STEPS[event.key]));
  };
  const isRow = cursor.iteration !== undefined && cursor.step === undefined;
  const name = isRow ? `Iteration ${points[shown].iteration}` : placeName(points, shown);
  return (
    <div className="scrubber">
      <IconButton
        small
        variant="quiet"
        label={playing ? "End the replay" : "Replay the run"}
        onClick={() => setPlaying(!playing)}
      >
        {playing ? <Pause /> : <Play />}
      </IconButton>
      <Range
        aria-label="Iteration"
        aria-valuetext={name}
        min={0}
        max={points[last].x}
        step="any"
        value={points[shown].x}
        onKeyDown={press}
        onChange={(x) => moveTo(nearestIndex(points, x))}
      />
      <span>{name}</span>
    </div>
  );
}
