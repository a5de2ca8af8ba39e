import { Maximize2, Minimize2 } from "lucide-react";
import { Tabs } from "radix-ui";
import { lazy, type ReactElement, type ReactNode } from "react";
import { isUnderWay, type Run, useDrawnRun, useIsStale, useRuns } from "../store/runs.ts";
import { showTab, type TabName, useTab, useView } from "../store/view.ts";
import { hasScript, useWorkspace } from "../store/workspace.ts";
import { IconButton } from "../ui/Button.tsx";
import { Guarded } from "../ui/Guarded.tsx";
import { Log } from "./Log.tsx";

const SolutionTab = lazy(() => import("./SolutionTab.tsx"));
const OutputTab = lazy(() => import("../output/OutputTab.tsx"));
const AccuracyTab = lazy(() => import("./AccuracyTab.tsx"));
const StructureTab = lazy(() => import("./StructureTab.tsx"));
const RunsTab = lazy(() => import("./RunsTab.tsx"));

const TABS: Record<TabName, string> = {
  log: "Log",
  solution: "Solution",
  output: "Output",
  accuracy: "Accuracy",
  structure: "Structure",
  runs: "Runs",
};

function contentOf(tab: TabName, run: Run | undefined): ReactNode {
  if (tab === "runs") return <RunsTab />;
  if (tab === "output") return <OutputTab run={run} />;
  if (tab === "structure") return <StructureTab run={run} />;
  if (tab === "log" && run?.iterations.length) return <Log run={run} />;
  if (tab === "solution" && run?.answer) return <SolutionTab run={run} answer={run.answer} />;
  if (tab === "accuracy" && run?.answer) return <AccuracyTab run={run} answer={run.answer} />;
  const what = { log: "Iterations", solution: "The solution", accuracy: "The errors" }[tab];
  const soon = tab === "log" ? "in a moment" : "when the run ends";
  const when = isUnderWay(run) ? soon : "after a run";
  return <p className="placeholder">{`${what} will be here ${when}.`}</p>;
}

export function Details(): ReactElement {
  const tab = useTab();
  const enlarged = useView((view) => view.enlarged);
  const run = useDrawnRun();
  const stale = useIsStale(run);
  const runCount = useRuns((runs) => runs.history.length);
  const hasOutput = useWorkspace(hasScript);
  const tabs = Object.entries(TABS).filter(([name]) => name !== "output" || hasOutput);
  return (
    <Tabs.Root className="card details" value={tab} onValueChange={(value) => showTab(value as TabName)}>
      <div className="details-head">
        <Tabs.List aria-label="Details">
          {tabs.map(([name, label]) => (
            <Tabs.Trigger key={name} value={name}>
              {name === "runs" && runCount > 0 ? `${label} (${runCount})` : label}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {stale && tab !== "runs" && tab !== "structure" && (
          <small className="stale-mark">Before your edit</small>
        )}
        <IconButton
          small
          variant="quiet"
          label={enlarged ? "Show the charts" : "Enlarge over the charts"}
          onClick={() => useView.setState({ enlarged: !enlarged })}
        >
          {enlarged ? <Minimize2 /> : <Maximize2 />}
        </IconButton>
      </div>
      <Tabs.Content value={tab} className="details-body">
        <Guarded key={tab}>{contentOf(tab, run)}</Guarded>
      </Tabs.Content>
    </Tabs.Root>
  );
}
