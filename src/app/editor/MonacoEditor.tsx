import { editor, MarkerSeverity } from "monaco-editor/editor";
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
import { type ReactElement, useEffect, useRef } from "react";
import type { Fault } from "../../worker/messages.ts";
import { currentCheck, useChecks } from "../store/checking.ts";
import { useEditing } from "../store/editing.ts";
import { useView } from "../store/view.ts";
import { useWorkspace } from "../store/workspace.ts";
import { useTheme } from "../ui/theme.ts";
import { EDITOR_LABEL, PLACEHOLDER } from "./PlainEditor.tsx";
import { applyTheme, LANGUAGE, registerLanguage } from "./sdpa-language.ts";
import { typeText } from "./typing.ts";

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };
registerLanguage();

/** On a phone or beside a view, comments would run off the side. A hidden editor has no width. */
function fittedTo(width: number): editor.IEditorOptions {
  return width > 0 && width < 480
    ? { wordWrap: "on", lineNumbersMinChars: 3, lineDecorationsWidth: 10 }
    : { wordWrap: "off", lineNumbersMinChars: 4, lineDecorationsWidth: 16 };
}

const SETTINGS: editor.IStandaloneEditorConstructionOptions = {
  ariaLabel: EDITOR_LABEL,
  placeholder: PLACEHOLDER,
  automaticLayout: true,
  editContext: false,
  fixedOverflowWidgets: true,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: 13,
  lineHeight: 21,
  minimap: { enabled: false },
  hideCursorInOverviewRuler: true,
  overviewRulerBorder: false,
  padding: { top: 12, bottom: 12 },
  renderFinalNewline: "on",
  scrollBeyondLastLine: false,
  scrollbar: { alwaysConsumeMouseWheel: false, verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  // SDPA has no use for tabs, so the key can move the focus, as it does everywhere else.
  tabFocusMode: true,
};

function markersOf(model: editor.ITextModel, fault: Fault | undefined): editor.IMarkerData[] {
  if (!fault?.line) return [];
  const marker = (number: number, severity: MarkerSeverity, span = fault.span): editor.IMarkerData => {
    const line = Math.min(number, model.getLineCount());
    const [startColumn, endColumn] = span
      ? [span.start + 1, span.end + 1]
      : [1, model.getLineMaxColumn(line)];
    return {
      severity,
      message: fault.message,
      startLineNumber: line,
      endLineNumber: line,
      startColumn,
      endColumn,
    };
  };
  const other = fault.otherLine ? [marker(fault.otherLine, MarkerSeverity.Warning)] : [];
  return [marker(fault.line, MarkerSeverity.Error), ...other];
}

/** Keeps the editor's text and the workspace's the same. Returns the way to stop. */
function bindText(view: editor.IStandaloneCodeEditor, model: editor.ITextModel): () => void {
  let shown = useWorkspace.getState().sdpa.text;
  let length = model.getValueLength();
  let receiving = false;
  model.onDidChangeContent(({ changes, isUndoing, isRedoing }) => {
    const replacesAll = length > 1 && changes[0].rangeLength === length && !isUndoing && !isRedoing;
    length = model.getValueLength();
    if (receiving) return;
    shown = model.getValue();
    typeText(shown, replacesAll);
  });
  return useWorkspace.subscribe(({ sdpa: { id, text } }, before) => {
    if (text === shown || typeof text !== "string") return;
    shown = text;
    receiving = true;
    if (id === before.sdpa.id) {
      const place = view.saveViewState();
      view.pushUndoStop();
      view.executeEdits("workspace", [{ range: model.getFullModelRange(), text }]);
      view.pushUndoStop();
      view.restoreViewState(place);
    } else {
      model.setValue(text);
      view.setScrollPosition({ scrollTop: 0, scrollLeft: 0 });
    }
    receiving = false;
  });
}

function mount(box: HTMLElement): () => void {
  const { text } = useWorkspace.getState().sdpa;
  const model = editor.createModel(typeof text === "string" ? text : "", LANGUAGE);
  applyTheme(useTheme.getState());
  const view = editor.create(box, { ...SETTINGS, model, ...fittedTo(box.clientWidth) });
  void document.fonts.load(`13px ${SETTINGS.fontFamily}`).then(editor.remeasureFonts, () => undefined);
  const mark = (): void => editor.setModelMarkers(model, LANGUAGE, markersOf(model, currentCheck()?.fault));
  mark();
  // The bar under the editor grows to hold an error, and must not cover the line being typed.
  view.onDidLayoutChange(({ width }) => {
    view.updateOptions(fittedTo(width));
    const line = view.getPosition()?.lineNumber;
    if (line && view.hasTextFocus()) view.revealLine(line, editor.ScrollType.Immediate);
  });
  view.onDidChangeCursorPosition(({ position }) => useEditing.setState({ line: position.lineNumber }));
  const subscriptions = [
    useEditing.subscribe(({ command }, before) => {
      if (command && command !== before.command) void model[command.name]();
    }),
    bindText(view, model),
    useChecks.subscribe(mark),
    useTheme.subscribe(applyTheme),
    useView.subscribe(({ reveal }, before) => {
      if (!reveal || reveal === before.reveal) return;
      view.setPosition({ lineNumber: reveal.line, column: (currentCheck()?.fault?.span?.start ?? 0) + 1 });
      view.revealLineInCenter(reveal.line);
      view.focus();
    }),
  ];
  return () => {
    for (const unsubscribe of subscriptions) unsubscribe();
    view.dispose();
    model.dispose();
  };
}

export default function MonacoEditor(): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => (box.current ? mount(box.current) : undefined), []);
  return <div ref={box} className="editor" />;
}
