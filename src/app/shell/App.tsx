import { lazy, type ReactElement, useRef, useSyncExternalStore } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { Controls } from "../controls/Controls.tsx";
import { ExampleNote } from "../examples/ExampleNote.tsx";
import { Details } from "../results/Details.tsx";
import { Verdict } from "../results/Verdict.tsx";
import type { Mode } from "../store/documents.ts";
import { useView } from "../store/view.ts";
import { useWorkspace } from "../store/workspace.ts";
import { Guarded } from "../ui/Guarded.tsx";
import { Dialogs } from "./Dialogs.tsx";
import { Footer } from "./Footer.tsx";
import { GraphMode } from "./GraphMode.tsx";
import { Header } from "./Header.tsx";
import { Notices } from "./Notices.tsx";

const Charts = lazy(() => import("../charts/Charts.tsx"));
const SdpaPane = lazy(() => import("../editor/SdpaPane.tsx"));

/** The same width as in shell.css. */
const narrow = matchMedia("(max-width: 860px)");

function watchWidth(listener: () => void): () => void {
  narrow.addEventListener("change", listener);
  return () => narrow.removeEventListener("change", listener);
}

/** A pane is made when first shown, and then kept, with its view and its undo history. */
function Input(): ReactElement {
  const mode = useWorkspace((workspace) => workspace.mode);
  const seen = useRef(new Set<Mode>()).current.add(mode);
  return (
    <section className="input" aria-label="Problem">
      {[...seen].map((each) => (
        <div key={each} hidden={each !== mode}>
          <Guarded>{each === "graph" ? <GraphMode /> : <SdpaPane />}</Guarded>
        </div>
      ))}
    </section>
  );
}

function Results(): ReactElement {
  const enlarged = useView((view) => view.enlarged);
  return (
    <div className="results" data-enlarged={enlarged}>
      <Verdict />
      <Controls />
      {!enlarged && (
        <Guarded loading={<div className="charts" />}>
          <Charts />
        </Guarded>
      )}
      <Details />
      <ExampleNote />
    </div>
  );
}

export function App(): ReactElement {
  const stacked = useSyncExternalStore(watchWidth, () => narrow.matches);
  return (
    <>
      <Header />
      <main>
        {stacked ? (
          <>
            <Input />
            <Results />
          </>
        ) : (
          <Group>
            <Panel defaultSize="52%" minSize={380}>
              <Input />
            </Panel>
            <Separator className="divider" aria-label="Resize the panes" />
            <Panel minSize={400}>
              <Results />
            </Panel>
          </Group>
        )}
      </main>
      <Footer />
      <Notices />
      <Dialogs />
    </>
  );
}
