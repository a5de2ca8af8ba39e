/** Keeps the run in step with the workspace: live sliders, and solve-as-I-edit. */
import { constraintCount } from "../../graph/kinds.ts";
import { resolveOptions } from "../../solver/options.ts";
import type { Facts } from "../../worker/progress.ts";
import { sameOptions } from "../controls/option-text.ts";
import { currentCheck, useChecks } from "./checking.ts";
import { type Document, type GraphDocument, isEmpty, MODES, sameProblem } from "./documents.ts";
import { isUnderWay, type Run, shownRun, totalSeconds } from "./runs.ts";
import { adjustRun, dropRun, solve } from "./solving.ts";
import { solvers } from "./workers.ts";
import { shownDocument, useWorkspace, type Workspace } from "./workspace.ts";

type Size = Pick<Facts, "constraints" | "order">;

const SLOW_SECONDS = 1.5;
/** A problem that has not been timed is taken to be slow above either of these. */
const SLOW_SIZE: Size = { constraints: 4000, order: 2000 };
const SLIDER_PAUSE_MS = 150;

function relaxationSize({ drawing, kind }: GraphDocument): Size {
  const order = drawing.labels.length;
  return { constraints: constraintCount(kind, order, drawing.from.length), order };
}

/** Goes by the last run's time, unless the problem has since become quite another size. */
export function isSlow(document: Document, checked: Size | undefined, run: Run | undefined): boolean {
  const size = document.mode === "graph" ? relaxationSize(document) : checked;
  if (!size) return false;
  const measures = ["constraints", "order"] as const;
  // A script's last problem need not be like its first.
  const timed = run?.earlier ? size : run?.facts;
  const comparable =
    run && timed && measures.every((key) => size[key] <= 2 * timed[key] && timed[key] <= 2 * size[key]);
  if (comparable && totalSeconds(run) > SLOW_SECONDS) return true;
  if (comparable && run.answer && run.answer.result.status !== "stopped") return false;
  return measures.some((key) => size[key] > SLOW_SIZE[key]);
}

function solveIfDue(): void {
  const { solveAsIEdit, options } = useWorkspace.getState();
  const document = shownDocument();
  const checked = document.mode === "graph" ? undefined : currentCheck(document.mode)?.facts;
  if (!solveAsIEdit || isEmpty(document) || (document.mode !== "graph" && !checked)) return;
  const run = shownRun();
  const current = run && sameProblem(run.document, document);
  if (current && (isUnderWay(run) || sameOptions(run.options, options))) return;
  if (!isSlow(document, checked, run)) solve();
}

function follow(now: Workspace, before: Workspace): void {
  for (const mode of MODES) {
    if (now[mode].id !== before[mode].id) dropRun(mode);
  }
  if (now.mode !== before.mode) solvers[now.mode].prepare();
  if (now.options !== before.options) {
    const { trustRadius, gapTolerance } = resolveOptions(now.options);
    adjustRun({ trustRadius, gapTolerance });
  }
}

export function startAutoSolve(): void {
  let timer: ReturnType<typeof setTimeout>;
  useWorkspace.subscribe((now, before) => {
    follow(now, before);
    clearTimeout(timer);
    const sliding = now.options !== before.options && shownDocument(now) === shownDocument(before);
    timer = setTimeout(solveIfDue, sliding ? SLIDER_PAUSE_MS : 0);
  });
  useChecks.subscribe(solveIfDue);
  solveIfDue();
}
