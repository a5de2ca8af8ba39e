import { editor, languages } from "monaco-editor/editor";
import { currentCheck } from "../store/checking.ts";
import { editSdpa } from "../store/workspace.ts";
import type { Theme } from "../ui/theme.ts";
import { explain } from "./explain.ts";
import { type QuickFix, quickFixes } from "./quick-fixes.ts";

export const LANGUAGE = "sdpa";
const APPLY_FIX = "sdpa.applyFix";

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?/;
const ENTRY = new RegExp(
  `(\\s*\\d+[\\s,]+)(\\d+[\\s,]+)(\\d+[\\s,]+\\d+[\\s,]+)(${NUMBER.source})(?=\\s*$|\\s+[*#%!"])`,
);

/** The first two lines of data are the counts. After them, a line of four indices and a number is an entry. */
function tokenizer(): languages.IMonarchLanguage["tokenizer"] {
  const comments: languages.IMonarchLanguageRule[] = [
    [/^[\s,;]*(?:["“”*#%!]|\/\/).*/, "comment"],
    [/\s+(?:["“”*#%!]|\/\/).*|=.*/, "comment"],
  ];
  const count = (next: string): languages.IMonarchLanguageRule[] => [
    ...comments,
    [/^[\s{(]*\d+/, { token: "header", next }],
  ];
  return {
    root: count("@blocks"),
    blocks: count("@body"),
    body: [
      ...comments,
      [new RegExp(`^${ENTRY.source}`), ["matrix", "block", "position", "value"]],
      [NUMBER, "header"],
    ],
  };
}

export function registerLanguage(): void {
  languages.register({ id: LANGUAGE });
  languages.setMonarchTokensProvider(LANGUAGE, { tokenizer: tokenizer() });
  languages.setLanguageConfiguration(LANGUAGE, { comments: { lineComment: "*" } });
  languages.registerHoverProvider(LANGUAGE, {
    provideHover(model, { lineNumber, column }) {
      const [heading, sentence] = explain(
        model.getValue(),
        model.getLineContent(lineNumber),
        lineNumber,
        column - 1,
      );
      return heading ? { contents: [{ value: `**${heading}**\n\n${sentence}` }] } : undefined;
    },
  });
  editor.registerCommand(APPLY_FIX, (_accessor, fix: QuickFix) => editSdpa(fix.change()));
  languages.registerCodeActionProvider(LANGUAGE, {
    provideCodeActions(_model, _range, { markers }) {
      const check = currentCheck();
      const fixes = check?.fault && markers.length > 0 ? quickFixes(check.document.text, check.fault) : [];
      const actions = fixes.map((fix) => ({
        title: fix.title,
        kind: "quickfix",
        diagnostics: markers,
        command: { id: APPLY_FIX, title: fix.title, arguments: [fix] },
      }));
      return { actions, dispose: () => undefined };
    },
  });
}

/** Monaco cannot read CSS variables, so its theme is made from their present values. */
export function applyTheme(theme: Theme): void {
  const style = getComputedStyle(document.documentElement);
  // A minifier may have shortened #ffffff to #fff, which Monaco refuses.
  const colour = (name: string): string =>
    style
      .getPropertyValue(name)
      .trim()
      .replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");
  const tokens = {
    comment: "--muted",
    header: "--series-2",
    matrix: "--accent",
    block: "--good",
    position: "--second",
    value: "--text",
  };
  editor.defineTheme(theme, {
    base: theme === "dark" ? "vs-dark" : "vs",
    inherit: true,
    rules: Object.entries(tokens).map(([token, name]) => ({ token, foreground: colour(name) })),
    colors: {
      "editor.background": colour("--surface"),
      "editor.foreground": colour("--text"),
      "editor.lineHighlightBackground": colour("--canvas"),
      "editorLineNumber.foreground": colour("--muted"),
      "editorLineNumber.activeForeground": colour("--text"),
      "editorHoverWidget.background": colour("--surface"),
      "editorHoverWidget.border": colour("--border-strong"),
      "editorError.foreground": colour("--bad"),
    },
  });
  editor.setTheme(theme);
}
