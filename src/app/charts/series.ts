import { useMemo, useRef } from "react";
import { isInfeasible } from "../../conic/outcome.ts";
import { OPTIONS } from "../../solver/options.ts";
import { worstError } from "../../solver/result.ts";
import type { Answer } from "../../worker/progress.ts";
import { optionText } from "../controls/option-text.ts";
import { type PastRun, type Run, type Sweep, useRuns } from "../store/runs.ts";
import { overlayStroke, type Stroke } from "./plot/traces.ts";
import { type Point, pointsOf } from "./points.ts";

export const FEASIBLE_MARK = { stroke: "var(--good)", strokeDasharray: "2 2", strokeWidth: 1.5 };
export const DOT_SIZES = { predictor: 6, corrector: 3 };

/** The largest DIMACS error of the answer, which may be far above the gap that the method believed in. */
export interface Measured {
  readonly error: number;
  readonly allowed: boolean;
}

export interface Series extends Stroke {
  readonly label: string;
  readonly points: readonly Point[];
  readonly measured?: Measured;
}

function sweepSeries({ option, values, runs }: Sweep): Series[] {
  return runs.flatMap((run, k) => {
    const label = `${k === 0 ? `${OPTIONS[option].label} ` : ""}${optionText(option, values[k])}`;
    return run ? [{ ...overlayStroke(k), label, points: pointsOf(run) }] : [];
  });
}

function historySeries(history: readonly PastRun[], run: Run | undefined): Series[] {
  const others = history.filter(({ id }) => id !== run?.id);
  const pinned = others.flatMap((past) =>
    past.pin === undefined
      ? []
      : [{ ...overlayStroke(past.pin), label: `Run ${past.id}`, points: pointsOf(past) }],
  );
  const previous = others.findLast(({ documentId }) => documentId === run?.document.id);
  if (!previous || previous.pin !== undefined) return pinned;
  const ghost = { colour: "var(--faint)", width: 1, dashes: "4 3", label: "Previous run" };
  return [{ ...ghost, points: pointsOf(previous) }, ...pinned];
}

/** A proof of infeasibility has no point, so the errors of one say nothing. */
function measuredOf({ result, errorAllowed }: Answer): Measured | undefined {
  const error = worstError(result.dimacs);
  return isInfeasible(result) ? undefined : { error, allowed: error <= errorAllowed };
}

/** What the charts draw, back to front: a sweep, or else the ghost and the pinned runs; and last the run itself. */
export function useSeries(latest: Run | undefined): readonly Series[] {
  // A search changes a run many times a second, and nothing that is drawn here.
  const drawn = useRef(latest);
  if (!latest?.search || latest.id !== drawn.current?.id) drawn.current = latest;
  const run = drawn.current;
  const history = useRuns((runs) => runs.history);
  const sweep = useRuns((runs) => (runs.sweep?.document.id === run?.document.id ? runs.sweep : undefined));
  return useMemo(() => {
    const own = {
      colour: "var(--accent)",
      width: 1.5,
      label: "This run",
      points: run ? pointsOf(run) : [],
      measured: run?.answer && measuredOf(run.answer),
    };
    return [...(sweep ? sweepSeries(sweep) : historySeries(history, run)), own];
  }, [history, sweep, run]);
}
