/** Solve, Step, Pause, Stop and Sweep. */

import type { Options } from "../../solver/options.ts";
import type { Adjustment, Pace } from "../../worker/progress.ts";
import type { SliderName } from "../controls/option-text.ts";
import { stopSearch } from "../exact/searching.ts";
import { type Document, type Mode, sameProblem } from "./documents.ts";
import { Driver } from "./driver.ts";
import { pastRunOf, type Run, type Sweep, setCursor, shownRun, useRuns } from "./runs.ts";
import { solvers } from "./workers.ts";
import { shownDocument, useWorkspace } from "./workspace.ts";

const drivers: Partial<Record<Mode, Driver>> = {};

function start(document: Document, options: Partial<Options>, pace: Pace): Promise<Run> {
  drivers[document.mode]?.supersede();
  const driver = new Driver(document, options, pace);
  drivers[document.mode] = driver;
  setCursor(undefined);
  return driver.drive();
}

function shownDriver(): Driver | undefined {
  return shownRun() && drivers[shownDocument().mode];
}

function endSweep(): void {
  const { sweep } = useRuns.getState();
  if (sweep?.active) useRuns.setState({ sweep: { ...sweep, active: false } });
}

function startShown(pace: Pace): void {
  const swept = useRuns.getState().sweep?.document;
  if (swept && swept.mode === shownDocument().mode && !sameProblem(swept, shownDocument())) clearSweep();
  endSweep();
  void start(shownDocument(), useWorkspace.getState().options, pace);
}

function canGoOn(phases: readonly Run["phase"][]): boolean {
  const run = shownRun();
  return run !== undefined && phases.includes(run.phase) && sameProblem(run.document, shownDocument());
}

/** The views go back to following the run, wherever the scrubber had left them. */
function setPace(pace: Exclude<Pace, "stop">): void {
  if (pace !== "pause") setCursor(undefined);
  shownDriver()?.setPace(pace);
}

/** Carries a paused run to its end, or else starts a new one. */
export function solve(): void {
  if (canGoOn(["paused"])) setPace("run");
  else startShown("run");
}

/** One more iteration of the run in hand, or else the first of a new one. */
export function step(): void {
  if (canGoOn(["paused", "running"])) setPace("step");
  else startShown("step");
}

export function togglePause(): void {
  setPace(shownRun()?.phase === "paused" ? "run" : "pause");
}

export function stop(): void {
  endSweep();
  shownDriver()?.stop();
  if (shownRun()?.search) stopSearch();
}

/** Ends a run whose document has been put away, since no button could reach it any more. */
export function dropRun(mode: Mode): void {
  endSweep();
  drivers[mode]?.supersede();
  useRuns.setState({ [mode]: undefined });
  void solvers[mode].free();
}

export function adjustRun(adjustment: Adjustment): void {
  if (!useRuns.getState().sweep?.active) shownDriver()?.adjust(adjustment);
}

/** Solves with each of a slider's values in turn, and last with the user's own, whose answer stays on show. */
export async function sweep(option: SliderName, values: readonly number[]): Promise<void> {
  const document = shownDocument();
  const { options } = useWorkspace.getState();
  let state: Sweep = { option, values, runs: [], document, active: true };
  useRuns.setState({ sweep: state });
  for (const value of values) {
    const run = await start(document, { ...options, [option]: value }, "run");
    if (useRuns.getState().sweep !== state) return;
    state = { ...state, runs: [...state.runs, run.fault ? null : pastRunOf(run)] };
    useRuns.setState({ sweep: state });
  }
  endSweep();
  void start(document, useWorkspace.getState().options, "run");
}

export function clearSweep(): void {
  useRuns.setState({ sweep: undefined });
}
