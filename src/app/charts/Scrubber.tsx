import { Pause, Play } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { setCursor, useCursor } from "../store/runs.ts";
import { IconButton } from "../ui/Button.tsx";
import { Range } from "../ui/Range.tsx";

const REPLAY_MS = 3000;
const LONGEST_FRAME_MS = 350;

/** Moves the crosshair by keyboard or touch, or plays it through the run. */
export function Scrubber({ last }: { readonly last: number }): ReactElement {
  const cursor = useCursor((state) => state.iteration);
  const [playing, setPlaying] = useState(false);
  useEffect(() => {
    if (!playing) return;
    let iteration = 0;
    setCursor(iteration);
    const advance = (): void => (iteration < last ? setCursor(++iteration) : setPlaying(false));
    const timer = setInterval(advance, Math.min(LONGEST_FRAME_MS, REPLAY_MS / last));
    return () => {
      clearInterval(timer);
      setCursor(undefined);
    };
  }, [playing, last]);

  const shown = Math.min(cursor ?? last, last);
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
        min={0}
        max={last}
        value={shown}
        onChange={(iteration) => setCursor(iteration === last ? undefined : iteration)}
      />
      <span>Iteration {shown}</span>
    </div>
  );
}
