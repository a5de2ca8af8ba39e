import { editor, Range } from "monaco-editor/editor";
import EditorWorker from "monaco-editor/editor/editor.worker?worker";
import "monaco-editor/features/clipboard/register";
import "monaco-editor/features/codeAction/register";
import "monaco-editor/features/codicon/register";
import "monaco-editor/features/comment/register";
import "monaco-editor/features/find/register";
import "monaco-editor/features/gotoError/register";
import "monaco-editor/features/hover/register";
import "monaco-editor/features/multicursor/register";
import "monaco-editor/features/placeholderText/register";
import "monaco-editor/features/wordOperations/register";
// The feature named "suggest" leaves out the list itself.
import "monaco-editor/editor/contrib/suggest/browser/suggestController";
import { type ReactElement, useLayoutEffect, useRef } from "react";
import { currentCheck, useChecks } from "../../store/checking.ts";
import type { TextMode } from "../../store/documents.ts";
import { serveFocus, useEditing } from "../../store/editing.ts";
import { useRuns } from "../../store/runs.ts";
import { useView } from "../../store/view.ts";
import { useWorkspace } from "../../store/workspace.ts";
import { useTheme } from "../../ui/theme.ts";
import { EDITOR_LABELS, PLACEHOLDERS } from "../PlainEditor.tsx";
import { bindText, languageOf } from "./bind-text.ts";
import { applyTheme } from "./editor-theme.ts";
import { conflictOf, markersOf, registerFixes } from "./marks.ts";
import { registerModel } from "./model-language.ts";
import { registerSdpa } from "./sdpa-language.ts";

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };
registerSdpa();
registerModel();
registerFixes();

/** On a phone or beside a view, comments would run off the side. A hidden editor has no width. */
function fittedTo(width: number): editor.IEditorOptions {
  return width > 0 && width < 480
    ? { wordWrap: "on", lineNumbersMinChars: 3, lineDecorationsWidth: 10 }
    : { wordWrap: "off", lineNumbersMinChars: 4, lineDecorationsWidth: 16 };
}

const SETTINGS: editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,
  editContext: false,
  fixedOverflowWidgets: true,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: 13,
  lineHeight: 21,
  guides: { indentation: false },
  minimap: { enabled: false },
  hideCursorInOverviewRuler: true,
  overviewRulerBorder: false,
  padding: { top: 12, bottom: 12 },
  renderFinalNewline: "on",
  scrollBeyondLastLine: false,
  scrollbar: { alwaysConsumeMouseWheel: false, verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  // Neither language has a use for tabs, so the key can move the focus, as it does everywhere else.
  tabFocusMode: true,
  wordBasedSuggestions: "off",
};

/** Enter ends a line however it was spelt, so only Tab takes a suggestion. */
const FOR_MODE: Record<TextMode, editor.IStandaloneEditorConstructionOptions> = {
  sdpa: { quickSuggestions: false },
  model: { quickSuggestions: true, acceptSuggestionOnEnter: "off" },
};

/** Keeps the marks up with the checks and the runs. Returns the ways to stop. */
function bindMarks(
  view: editor.IStandaloneCodeEditor,
  model: editor.ITextModel,
  mode: TextMode,
): (() => void)[] {
  const conflict = view.createDecorationsCollection();
  const markFindings = (): void => editor.setModelMarkers(model, mode, markersOf(model, mode));
  const markConflict = (): void => void conflict.set(conflictOf(mode));
  markFindings();
  markConflict();
  return [
    useChecks.subscribe(markFindings),
    useChecks.subscribe(markConflict),
    useRuns.subscribe(markConflict),
    useRuns.subscribe(({ [mode]: run }) => run?.phase === "over" && markFindings()),
  ];
}

/** Does what the rest of the page asks of the editor on show. Returns the ways to stop. */
function bindRequests(
  view: editor.IStandaloneCodeEditor,
  model: editor.ITextModel,
  mode: TextMode,
): (() => void)[] {
  const isShown = (): boolean => useWorkspace.getState().mode === mode;
  return [
    serveFocus(mode, ({ start, end }) => {
      view.setSelection(Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end)));
      view.focus();
    }),
    useEditing.subscribe(({ command }, before) => {
      if (command && command !== before.command && isShown()) void model[command.name]();
    }),
    useView.subscribe(({ reveal }, before) => {
      if (!reveal || reveal === before.reveal || !isShown()) return;
      view.setPosition({
        lineNumber: reveal.line,
        column: (currentCheck(mode)?.fault?.span?.start ?? 0) + 1,
      });
      view.revealLineInCenter(reveal.line);
      view.focus();
    }),
  ];
}

function mount(box: HTMLElement, mode: TextMode): () => void {
  const first = useWorkspace.getState()[mode];
  const model = editor.createModel(typeof first.text === "string" ? first.text : "", languageOf(first));
  applyTheme(useTheme.getState());
  const own = { ...FOR_MODE[mode], ariaLabel: EDITOR_LABELS[mode], placeholder: PLACEHOLDERS[mode] };
  const view = editor.create(box, { ...SETTINGS, ...own, model, ...fittedTo(box.clientWidth) });
  void document.fonts.load(`13px ${SETTINGS.fontFamily}`).then(editor.remeasureFonts, () => undefined);
  // The bar under the editor grows to hold an error, and must not cover the line being typed.
  view.onDidLayoutChange(({ width }) => {
    view.updateOptions(fittedTo(width));
    const line = view.getPosition()?.lineNumber;
    if (line && view.hasTextFocus()) view.revealLine(line, editor.ScrollType.Immediate);
  });
  if (mode === "sdpa")
    view.onDidChangeCursorPosition(({ position }) => useEditing.setState({ line: position.lineNumber }));
  const subscriptions = [
    bindText(view, model, mode),
    ...bindMarks(view, model, mode),
    ...bindRequests(view, model, mode),
    useTheme.subscribe(applyTheme),
  ];
  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    view.dispose();
    model.dispose();
  };
}

export default function MonacoEditor({ mode }: { readonly mode: TextMode }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => (box.current ? mount(box.current, mode) : undefined), [mode]);
  return <div ref={box} className="editor" />;
}
