import { languages } from "monaco-editor/editor";
import { explain } from "../sdpa/explain.ts";

const LANGUAGE = "sdpa";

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

export function registerSdpa(): void {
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
}
