import { useMemo } from "react";
import { OPTIONS } from "../../solver/options.ts";
import type { Iteration } from "../../solver/result.ts";
import { optionText } from "../controls/option-text.ts";
import { type PastRun, type Run, type Sweep, useRuns } from "../store/runs.ts";

export interface Stroke {
  readonly colour: string;
  readonly width: number;
  readonly dashes?: string;
}

export interface Series extends Stroke {
  readonly label: string;
  readonly iterations: readonly Iteration[];
}

const DASHES = ["7 3", "2 2", "9 3 2 3", "12 4", "1 4", "6 2 2 2 2 2"];

/** Overlaid runs differ in dashes as well as in colour. */
export function overlayStroke(style: number): Stroke {
  return { colour: `var(--series-${style})`, width: 1.5, dashes: DASHES[style] };
}

function sweepSeries({ option, values, runs }: Sweep): Series[] {
  return runs.flatMap((run, k) => {
    const label = `${k === 0 ? `${OPTIONS[option].label} ` : ""}${optionText(option, values[k])}`;
    return run ? [{ ...overlayStroke(k), label, iterations: run.iterations }] : [];
  });
}

function historySeries(history: readonly PastRun[], run: Run | undefined): Series[] {
  const others = history.filter(({ id }) => id !== run?.id);
  const pinned = others.flatMap(({ id, pin, iterations }) =>
    pin === undefined ? [] : [{ ...overlayStroke(pin), label: `Run ${id}`, iterations }],
  );
  const previous = others.findLast(({ documentId }) => documentId === run?.document.id);
  if (!previous || previous.pin !== undefined) return pinned;
  const ghost = { colour: "var(--faint)", width: 1.25, dashes: "4 3", label: "Previous run" };
  return [{ ...ghost, iterations: previous.iterations }, ...pinned];
}

/** What the charts draw, back to front: a sweep, or else the ghost and the pinned runs; and last the run itself. */
export function useSeries(run: Run | undefined): readonly Series[] {
  const history = useRuns((runs) => runs.history);
  const sweep = useRuns((runs) => (runs.sweep?.document.id === run?.document.id ? runs.sweep : undefined));
  return useMemo(() => {
    const own = { colour: "var(--accent)", width: 2, label: "This run", iterations: run?.iterations ?? [] };
    return [...(sweep ? sweepSeries(sweep) : historySeries(history, run)), own];
  }, [history, sweep, run]);
}

/** The iteration from which r stays 0, if the run did not start that way. */
export function feasibleFrom(iterations: readonly Iteration[]): number | undefined {
  const lastInfeasible = iterations.findLastIndex(({ infeasibility }) => infeasibility > 0);
  return lastInfeasible < 0 ? undefined : iterations[lastInfeasible + 1]?.iteration;
}
