import { editor } from "monaco-editor/editor";
import type { TextDocument, TextMode } from "../../store/documents.ts";
import { openDocument, useWorkspace } from "../../store/workspace.ts";
import { typeText } from "../typing.ts";

export function languageOf(document: TextDocument): string {
  return document.mode === "sdpa" ? "sdpa" : document.format;
}

/** One undo history runs through all that an editor has shown, so each of its versions has to know its document. */
class Owners {
  private readonly idAt = new Map<number, string>();
  private readonly latest = new Map<string, TextDocument>();

  constructor(private readonly model: editor.ITextModel) {}

  claim(document: TextDocument): void {
    this.idAt.set(this.model.getAlternativeVersionId(), document.id);
    this.latest.set(document.id, document);
  }

  /** The document of the present version, with that version's text. */
  present(): TextDocument | undefined {
    const document = this.latest.get(this.idAt.get(this.model.getAlternativeVersionId()) ?? "");
    if (typeof document?.text !== "string") return undefined;
    const text = this.model.getValue();
    const isSame = document.text.replace(/\r\n?|\n/g, this.model.getEOL()) === text;
    return isSame ? document : { ...document, text, example: undefined };
  }
}

/** As one step of undo. */
function replaceText(view: editor.IStandaloneCodeEditor, model: editor.ITextModel, text: string): void {
  view.pushUndoStop();
  model.pushEOL(text.includes("\r\n") ? editor.EndOfLineSequence.CRLF : editor.EndOfLineSequence.LF);
  view.executeEdits("workspace", [{ range: model.getFullModelRange(), text }]);
  view.pushUndoStop();
}

/** Keeps the editor's text and the workspace's the same. Returns the way to stop. */
export function bindText(
  view: editor.IStandaloneCodeEditor,
  model: editor.ITextModel,
  mode: TextMode,
): () => void {
  const owners = new Owners(model);
  owners.claim(useWorkspace.getState()[mode]);
  let shown = useWorkspace.getState()[mode].text;
  let length = model.getValueLength();
  let receiving = false;
  model.onDidChangeContent(({ changes, isUndoing, isRedoing }) => {
    const revisits = isUndoing || isRedoing;
    const replacesAll = length > 1 && changes[0]?.rangeLength === length && !revisits;
    length = model.getValueLength();
    if (receiving) return;
    const owner = revisits ? owners.present() : undefined;
    shown = owner?.text ?? model.getValue();
    if (owner && owner.id !== useWorkspace.getState()[mode].id) openDocument(owner);
    else typeText(mode, shown as string, replacesAll);
  });
  return useWorkspace.subscribe(({ [mode]: document }, before) => {
    const { id, text } = document;
    editor.setModelLanguage(model, languageOf(document));
    if (typeof text !== "string") return;
    if (text !== shown) {
      const place = view.saveViewState();
      [shown, receiving] = [text, true];
      replaceText(view, model, text);
      receiving = false;
      if (id === before[mode].id) view.restoreViewState(place);
      else showStart(view);
    }
    owners.claim(document);
  });
}

function showStart(view: editor.IStandaloneCodeEditor): void {
  view.setPosition({ lineNumber: 1, column: 1 });
  view.setScrollPosition({ scrollTop: 0, scrollLeft: 0 });
}
