import { editor } from "monaco-editor/editor";
import type { Theme } from "../../ui/theme.ts";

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
    keyword: "--accent",
    structure: "--good",
    function: "--series-2",
    number: "--second",
    string: "--good",
    relation: "--accent",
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
      "editorSuggestWidget.background": colour("--surface"),
      "editorSuggestWidget.border": colour("--border-strong"),
      "editorSuggestWidget.selectedBackground": colour("--accent-soft"),
      "editorSuggestWidget.selectedForeground": colour("--text"),
      "editorSuggestWidget.selectedIconForeground": colour("--text"),
      "editorSuggestWidget.focusHighlightForeground": colour("--accent"),
      "editorWarning.foreground": colour("--warn"),
      "editorError.foreground": colour("--bad"),
    },
  });
  editor.setTheme(theme);
}
