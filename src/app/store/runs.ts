/** The runs: the latest of each mode, and the history. `solving.ts` changes them. */
import { useRef } from "react";
import { create } from "zustand";
import type { SearchProgress } from "../../graph/search/report.ts";
import { statusText } from "../../library/report/status-text.ts";
import type { Options } from "../../solver/options.ts";
import type { Iteration, Status } from "../../solver/result.ts";
import type { Fault } from "../../worker/messages.ts";
import type { Answer, Facts, RunStep, ScriptOutput } from "../../worker/progress.ts";
import type { Solved } from "../canvas/props.ts";
import type { SliderName } from "../controls/option-text.ts";
import { type Document, type Mode, sameProblem } from "./documents.ts";
import { useListFault } from "./editing.ts";
import { ownObjective, ownStatus } from "./own-terms.ts";
import { shownDocument, useWorkspace } from "./workspace.ts";

/** "stopping" is over as far as the user's controls go, but its best point is still to come. */
export type Phase = "running" | "paused" | "finishing" | "stopping" | "over";

export interface Run {
  readonly id: number;
  readonly document: Document;
  readonly options: Partial<Options>;
  readonly phase: Phase;
  readonly iterations: readonly Iteration[];
  /** Every step in order, from the first point. It runs ahead of `iterations` during a long one. */
  readonly steps: readonly RunStep[];
  readonly seconds: number;
  readonly facts?: Facts;
  readonly notes: readonly string[];
  /** A script's solves before this one. */
  readonly earlier?: { readonly solves: number; readonly seconds: number };
  readonly output?: ScriptOutput;
  /** A run that is over has one of these two, unless Stop had to cut it short. */
  readonly answer?: Answer;
  readonly fault?: Fault;
  /** The latest that the user has asked for. What it finds goes into `answer`. */
  readonly search?: Search;
}

export interface Search {
  readonly aim: "proof" | "improvement";
  readonly seed: number;
  readonly isActive: boolean;
  readonly trail: readonly SearchProgress[];
  readonly fault?: Fault;
}

/** What the history keeps of a run. It holds no problem and no solution, so it stays small. */
export interface PastRun extends Pick<Run, "id" | "options" | "iterations" | "steps" | "seconds"> {
  readonly documentId: string;
  readonly name: string;
  readonly status: Status;
  readonly title: string;
  /** In the digits that the gap supports. None if the point is no solution. */
  readonly objective?: string;
  /** A pinned run is laid over the charts, in the series style of this number. */
  readonly pin?: number;
}

export interface Sweep {
  readonly option: SliderName;
  readonly values: readonly number[];
  /** One for each value tried so far; null where the run could not start. */
  readonly runs: readonly (PastRun | null)[];
  readonly document: Document;
  readonly active: boolean;
}

interface Runs extends Partial<Record<Mode, Run>> {
  readonly history: readonly PastRun[];
  readonly sweep?: Sweep;
  /** The last answer on a graph, which stays on the canvas while the next is found. */
  readonly solved?: Solved & { readonly documentId: string };
}

export const SERIES_STYLES = 6;
const UNPINNED_RUNS = 60;

export const useRuns = create<Runs>(() => ({ history: [] }));

/** What is under the crosshair. `step` indexes the run's `steps`; without it, the iteration's last is meant. */
export interface Cursor {
  readonly iteration?: number;
  readonly step?: number;
}

export const useCursor = create<Cursor>(() => ({}));

export function setCursor(iteration: number | undefined, step?: number): void {
  const cursor = useCursor.getState();
  if (cursor.iteration !== iteration || cursor.step !== step) useCursor.setState({ iteration, step });
}

/** The index of the step under the cursor, or of the latest when the cursor is at rest. */
export function stepUnder({ iteration = Infinity, step }: Cursor, steps: readonly RunStep[]): number {
  return Math.min(steps.length - 1, step ?? steps.findLastIndex((each) => each.iteration <= iteration));
}

function runOf(runs: Runs, mode: Mode, documentId: string): Run | undefined {
  return runs[mode]?.document.id === documentId ? runs[mode] : undefined;
}

/** The latest run of the document on show. */
export function shownRun(): Run | undefined {
  const { mode, id } = shownDocument();
  return runOf(useRuns.getState(), mode, id);
}

export function useShownRun(): Run | undefined {
  const mode = useWorkspace((workspace) => workspace.mode);
  const id = useWorkspace((workspace) => shownDocument(workspace).id);
  return useRuns((runs) => runOf(runs, mode, id));
}

export function useIsStale(run: Run | undefined): boolean {
  const isFaulty = useListFault() !== undefined;
  return useWorkspace(
    (workspace) => run !== undefined && (isFaulty || !sameProblem(run.document, shownDocument(workspace))),
  );
}

export function isUnderWay(run: Run | undefined): run is Run & { phase: "running" | "paused" | "finishing" } {
  return run !== undefined && run.phase !== "over" && run.phase !== "stopping";
}

/** With a script's earlier solves. */
export function totalSeconds({ seconds, earlier }: Run): number {
  return seconds + (earlier?.seconds ?? 0);
}

export function pastRunOf({
  id,
  options,
  iterations,
  steps,
  seconds,
  document,
  answer,
  facts,
  earlier,
}: Run): PastRun {
  const { pass, line } = facts?.model ?? {};
  return {
    id,
    options,
    iterations,
    steps: steps.map(({ y: _, ...step }) => step),
    seconds,
    documentId: document.id,
    name: earlier ? `${document.name}: ${pass || `line ${line}`}` : document.name,
    status: answer?.result.status ?? "stopped",
    title: (answer ? ownStatus(document, answer, facts) : statusText("stopped")).title,
    objective: answer && ownObjective(answer, facts),
  };
}

export function remember(...runs: PastRun[]): void {
  const history = [...useRuns.getState().history, ...runs];
  const forgotten = history.filter(({ pin }) => pin === undefined).slice(0, -UNPINNED_RUNS);
  useRuns.setState({ history: history.filter((past) => !forgotten.includes(past)) });
}

export function showOnCanvas(document: Document, answer: Answer | undefined): void {
  if (document.mode !== "graph" || !answer?.rounded) return;
  useRuns.setState({
    solved: { documentId: document.id, drawing: document.drawing, answer: answer.rounded },
  });
}

export function togglePin(id: number): void {
  const { history } = useRuns.getState();
  const free = [...Array(SERIES_STYLES).keys()].find((style) => history.every(({ pin }) => pin !== style));
  const toggled = (run: PastRun): PastRun => ({ ...run, pin: run.pin === undefined ? free : undefined });
  useRuns.setState({ history: history.map((run) => (run.id === id ? toggled(run) : run)) });
}

/** The run to draw. A new run takes the last one's place only once it has something to show, so nothing flickers. */
export function useDrawnRun(): Run | undefined {
  const run = useShownRun();
  const drawn = useRef(run);
  const waiting = run?.phase === "running" && run.iterations.length === 0;
  if (!waiting || drawn.current?.document.id !== run.document.id) drawn.current = run;
  return drawn.current;
}
