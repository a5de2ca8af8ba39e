import {
  type CSSProperties,
  lazy,
  type PropsWithChildren,
  type ReactElement,
  useRef,
  useState,
  useSyncExternalStore,
} from "react";
import { Charts } from "../charts/Charts.tsx";
import { Controls } from "../controls/Controls.tsx";
import { SearchChart } from "../exact/SearchChart.tsx";
import { ExampleNote } from "../examples/ExampleNote.tsx";
import { Details } from "../results/Details.tsx";
import { Verdict } from "../results/Verdict.tsx";
import type { Mode } from "../store/documents.ts";
import { isUnderWay, type Run, useRuns } from "../store/runs.ts";
import { useTab, useView } from "../store/view.ts";
import { useWorkspace } from "../store/workspace.ts";
import { Guarded } from "../ui/Guarded.tsx";
import { Dialogs } from "./Dialogs.tsx";
import { Divider } from "./Divider.tsx";
import { Footer } from "./Footer.tsx";
import { GraphMode } from "./GraphMode.tsx";
import { Header } from "./Header.tsx";
import { Notices } from "./Notices.tsx";

const SdpaPane = lazy(() => import("../editor/sdpa/SdpaPane.tsx"));
const ModelPane = lazy(() => import("../model/ModelPane.tsx"));

const PANES: Record<Mode, ReactElement> = { graph: <GraphMode />, sdpa: <SdpaPane />, model: <ModelPane /> };

/** What the results need to lay the sliders side by side, in pixels. */
const RESULTS_WIDTH = 620;
const QUICK_SECONDS = 1;
/** The same width as in shell.css. */
const narrow = matchMedia("(max-width: 860px)");

function watchWidth(listener: () => void): () => void {
  narrow.addEventListener("change", listener);
  return () => narrow.removeEventListener("change", listener);
}

/** A pane is made when first shown, and then kept, with its view and its undo history. */
function Input({ children }: PropsWithChildren): ReactElement {
  const mode = useWorkspace((workspace) => workspace.mode);
  const seen = useRef(new Set<Mode>()).current.add(mode);
  return (
    <section className="input" aria-label="Problem">
      {[...seen].map((each) => (
        <div key={each} hidden={each !== mode}>
          <Guarded>{PANES[each]}</Guarded>
        </div>
      ))}
      {children}
    </section>
  );
}

/** Whether a run is there to be watched. A quick one is over before the layout should move for it. */
function isWatched(run: Run | undefined): boolean {
  return isUnderWay(run) && (run.phase === "paused" || run.seconds > QUICK_SECONDS);
}

function Results({ children }: PropsWithChildren): ReactElement {
  const enlarged = useView((view) => view.enlarged);
  const showsAnswer = !["log", "runs"].includes(useTab());
  const mode = useWorkspace((workspace) => workspace.mode);
  const watched = useRuns((runs) => isWatched(runs[mode]));
  const searched = useRuns((runs) => runs[mode]?.search !== undefined);
  const room = searched || (showsAnswer && !watched) ? "answer" : "charts";
  return (
    <div className="results" data-room={enlarged ? "all" : room}>
      <Verdict />
      {!enlarged && <SearchChart />}
      <Controls />
      {!enlarged && (
        <Guarded>
          <Charts />
        </Guarded>
      )}
      <Details />
      {children}
    </div>
  );
}

function Panes(): ReactElement {
  const stacked = useSyncExternalStore(watchWidth, () => narrow.matches);
  const [share, setShare] = useState(() =>
    Math.max(40, Math.min(52, 100 * (1 - RESULTS_WIDTH / innerWidth))),
  );
  return (
    <main style={{ "--share": `${share}%` } as CSSProperties}>
      <Input>{!stacked && <ExampleNote />}</Input>
      {!stacked && <Divider share={share} onChange={setShare} />}
      <Results>{stacked && <ExampleNote />}</Results>
    </main>
  );
}

export function App(): ReactElement {
  return (
    <>
      <Header />
      <Notices />
      <Panes />
      <Footer />
      <Dialogs />
    </>
  );
}
