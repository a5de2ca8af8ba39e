/** What an editor shows of a check and of a run: errors and warnings with their fixes, and lines that conflict. */
import { editor, languages, MarkerSeverity, Range } from "monaco-editor/editor";
import type { Fault } from "../../../worker/messages.ts";
import { currentCheck } from "../../store/checking.ts";
import { sameProblem, type TextMode } from "../../store/documents.ts";
import { type Run, useRuns } from "../../store/runs.ts";
import { editText, useWorkspace } from "../../store/workspace.ts";
import { type QuickFix, quickFixes } from "../quick-fixes.ts";

const APPLY_FIX = "workbench.applyFix";

/** The latest run, if it is of the text as it now stands. */
function currentRun(mode: TextMode): Run | undefined {
  const run = useRuns.getState()[mode];
  return run && sameProblem(run.document, useWorkspace.getState()[mode]) ? run : undefined;
}

/** The check goes as far as a script's first solve, so what lies beyond that is found by a run. */
const faultOf = (mode: TextMode): Fault | undefined => currentCheck(mode)?.fault ?? currentRun(mode)?.fault;

/** The fault, or else the warnings, of the text as it now stands. */
function findings(mode: TextMode): Fault[] {
  const [fault, own] = [faultOf(mode), currentRun(mode)?.answer?.own];
  const later = own?.format === "model" ? own.warnings.filter(({ span }) => span.end > span.start) : [];
  const warnings = [...(currentCheck(mode)?.facts?.model?.warnings ?? []), ...later];
  return fault ? [fault] : warnings.map((warning) => ({ cause: "input", ...warning }));
}

export function markersOf(model: editor.ITextModel, mode: TextMode): editor.IMarkerData[] {
  const isError = faultOf(mode) !== undefined;
  return findings(mode).flatMap(({ message, span, line, otherLine }) => {
    const marker = (number: number, severity: MarkerSeverity): editor.IMarkerData => {
      const at = Math.min(number, model.getLineCount());
      const [startColumn, endColumn] = span
        ? [span.start + 1, span.end + 1]
        : [1, model.getLineMaxColumn(at)];
      return { severity, message, startLineNumber: at, endLineNumber: at, startColumn, endColumn };
    };
    const other = otherLine ? [marker(otherLine, MarkerSeverity.Warning)] : [];
    return line ? [marker(line, isError ? MarkerSeverity.Error : MarkerSeverity.Warning), ...other] : [];
  });
}

/** The lines that the proof of infeasibility uses, while that proof is of the text as it stands. */
export function conflictOf(mode: TextMode): editor.IModelDeltaDecoration[] {
  const own = currentRun(mode)?.answer?.own;
  if (own?.format !== "model") return [];
  const options = { isWholeLine: true, className: "conflict", linesDecorationsClassName: "conflict-bar" };
  return own.conflict.map((line) => ({ range: new Range(line, 1, line, 1), options }));
}

export function registerFixes(): void {
  editor.registerCommand(APPLY_FIX, (_accessor, mode: TextMode, fix: QuickFix) =>
    editText(mode, fix.change()),
  );
  languages.registerCodeActionProvider(["sdpa", "model", "cbf"], {
    provideCodeActions(model, _range, { markers }) {
      const mode = model.getLanguageId() === "sdpa" ? "sdpa" : "model";
      const actions = findings(mode)
        .filter(({ message }) => markers.some((marker) => marker.message === message))
        .flatMap((finding) => quickFixes(useWorkspace.getState()[mode], finding))
        .map((fix) => ({
          title: fix.title,
          kind: "quickfix",
          diagnostics: markers,
          command: { id: APPLY_FIX, title: fix.title, arguments: [mode, fix] },
        }));
      return { actions, dispose: () => undefined };
    },
  });
}
