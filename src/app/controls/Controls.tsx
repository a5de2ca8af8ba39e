import { ChevronDown, ChevronUp, Play } from "lucide-react";
import { type ReactElement, useState } from "react";
import { isSlow } from "../store/auto-solve.ts";
import { useCheck } from "../store/checking.ts";
import { isEmpty } from "../store/documents.ts";
import { useListFault } from "../store/editing.ts";
import { useOpening } from "../store/opening.ts";
import { isUnderWay, useShownRun } from "../store/runs.ts";
import { solve, step, stop, togglePause } from "../store/solving.ts";
import { shownDocument, useWorkspace } from "../store/workspace.ts";
import { Button } from "../ui/Button.tsx";
import { FOLDED_NAMES, MoreOptions } from "./MoreOptions.tsx";
import { changedOptions, SLIDER_NAMES } from "./option-text.ts";
import { Slider } from "./Slider.tsx";

function RunButtons({ ready }: { readonly ready: boolean }): ReactElement {
  const run = useShownRun();
  const paused = run?.phase === "paused";
  return (
    <>
      <Button variant="primary" title="Ctrl+Enter" disabled={!ready} onClick={solve}>
        <Play fill="currentColor" />
        Solve
      </Button>
      <Button title="One iteration at a time" disabled={!ready} onClick={step}>
        Step
      </Button>
      <Button className="pause" disabled={!paused && run?.phase !== "running"} onClick={togglePause}>
        {paused ? "Resume" : "Pause"}
      </Button>
      <Button disabled={!run?.search?.isActive && !isUnderWay(run)} onClick={stop}>
        Stop
      </Button>
    </>
  );
}

function SolveAsIEdit(): ReactElement {
  const on = useWorkspace((workspace) => workspace.solveAsIEdit);
  const document = useWorkspace(shownDocument);
  const slow = isSlow(document, useCheck()?.facts, useShownRun());
  return (
    <label className="check">
      <input type="checkbox" checked={on} onChange={() => useWorkspace.setState({ solveAsIEdit: !on })} />
      <span>Solve as I edit {on && slow && <small>paused: slow problem</small>}</span>
    </label>
  );
}

export function Controls(): ReactElement {
  const [unfolded, setUnfolded] = useState(false);
  const empty = useWorkspace((workspace) => isEmpty(shownDocument(workspace)));
  const opening = useOpening(({ name }) => name !== undefined);
  const isFaulty = useListFault() !== undefined;
  const ready = !empty && !opening && !isFaulty;
  const hidden = useWorkspace(
    ({ options }) => changedOptions(options).filter(([name]) => FOLDED_NAMES.includes(name)).length,
  );
  return (
    <section className="card controls" aria-label="Run">
      <div className="run-row">
        <RunButtons ready={ready} />
        <SolveAsIEdit />
        <Button
          variant="quiet"
          className="fold"
          aria-expanded={unfolded}
          onClick={() => setUnfolded(!unfolded)}
        >
          More options{hidden > 0 && ` (${hidden} set)`}
          {unfolded ? <ChevronUp className="chevron" /> : <ChevronDown className="chevron" />}
        </Button>
      </div>
      <div className="sliders">
        {SLIDER_NAMES.map((name) => (
          <Slider key={name} name={name} canSweep={ready} />
        ))}
      </div>
      {unfolded && <MoreOptions />}
    </section>
  );
}
