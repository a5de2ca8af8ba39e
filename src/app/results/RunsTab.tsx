import { Pin, RotateCcw } from "lucide-react";
import type { ReactElement } from "react";
import { OPTIONS } from "../../solver/options.ts";
import { Swatch } from "../charts/plot/Swatch.tsx";
import { overlayStroke } from "../charts/plot/traces.ts";
import { describeOptions, optionText } from "../controls/option-text.ts";
import { type PastRun, SERIES_STYLES, type Sweep, togglePin, useRuns } from "../store/runs.ts";
import { clearSweep, stop } from "../store/solving.ts";
import { replaceOptions, setOptions, shownDocument, useWorkspace } from "../store/workspace.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { counted, duration } from "../ui/numbers.ts";

function lengthOf(run: PastRun | null | undefined): number {
  return run?.iterations.at(-1)?.iteration ?? 0;
}

function SweepTable({ option, values, runs, active }: Sweep): ReactElement {
  const longest = Math.max(1, ...runs.map(lengthOf));
  const outcomeOf = (run: PastRun | null | undefined): string => {
    if (!run) return run === null ? "Could not start" : "";
    return `${counted(lengthOf(run), "iteration")}${run.status === "optimal" ? "" : `, ${run.title.toLowerCase()}`}`;
  };
  return (
    <section className="sweep" aria-label="Sweep">
      <header>
        <h3>Iterations by {OPTIONS[option].label.toLowerCase()}</h3>
        <Button small onClick={active ? stop : clearSweep}>
          {active ? "Cancel the sweep" : "Clear the sweep"}
        </Button>
      </header>
      {values.map((value, k) => (
        <button
          key={value}
          type="button"
          title="Use this value"
          onClick={() => setOptions({ [option]: value })}
        >
          <Swatch {...overlayStroke(k)} />
          <span className="mono">{optionText(option, value)}</span>
          <span className="bar">
            <i
              style={{ width: `${(55 * lengthOf(runs[k])) / longest}%`, background: overlayStroke(k).colour }}
            />
            {outcomeOf(runs[k])}
          </span>
        </button>
      ))}
    </section>
  );
}

function RunRow({ run, canPin }: { readonly run: PastRun; readonly canPin: boolean }): ReactElement {
  const { id, pin, title, objective } = run;
  return (
    <tr>
      <td>
        <IconButton
          small
          variant={pin === undefined ? "quiet" : undefined}
          label={`Pin run ${id} to the charts`}
          aria-pressed={pin !== undefined}
          disabled={pin === undefined && !canPin}
          onClick={() => togglePin(id)}
        >
          <Pin />
        </IconButton>
      </td>
      <td>{id}</td>
      <td className="wide" title={`${run.name}: ${describeOptions(run.options)}`}>
        {pin !== undefined && <Swatch {...overlayStroke(pin)} />} {run.name}{" "}
        <span className="muted">{describeOptions(run.options)}</span>
      </td>
      <td>{title}</td>
      <td className="mono">{objective ?? "–"}</td>
      <td className="mono">{lengthOf(run)}</td>
      <td className="mono">{duration(run.seconds)}</td>
      <td>
        <IconButton
          small
          variant="quiet"
          label={`Use the options of run ${id}`}
          onClick={() => replaceOptions(run.options)}
        >
          <RotateCcw />
        </IconButton>
      </td>
    </tr>
  );
}

export default function RunsTab(): ReactElement {
  const history = useRuns((runs) => runs.history);
  const id = useWorkspace((workspace) => shownDocument(workspace).id);
  const sweep = useRuns((runs) => (runs.sweep?.document.id === id ? runs.sweep : undefined));
  const canPin = history.filter(({ pin }) => pin !== undefined).length < SERIES_STYLES;
  if (history.length === 0 && !sweep)
    return <p className="placeholder">Each run will be listed here, to compare with the others.</p>;
  return (
    <div className="tab-page">
      {sweep && <SweepTable {...sweep} />}
      <table className="history" aria-label="Run history">
        <thead>
          <tr>
            <th>Pin</th>
            <th>Run</th>
            <th>Problem and options</th>
            <th>Status</th>
            <th className="right">Objective</th>
            <th className="right">Iter</th>
            <th className="right">Time</th>
            <th>
              <span className="visually-hidden">Reuse</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {history.toReversed().map((run) => (
            <RunRow key={run.id} run={run} canPin={canPin} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
