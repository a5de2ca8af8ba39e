/** Colouring, completion and hover for models, all from the language's own vocabulary; and colouring for CBF. */
import { type IPosition, languages, Range } from "monaco-editor/editor";
import type { NameInfo } from "../../../model/names.ts";
import { WORDS, type Word } from "../../../model/vocabulary.ts";
import { useChecks } from "../../store/checking.ts";

const LANGUAGE = "model";
const NAME = /[\p{L}_][\p{L}\d_₀-₉]*/u;
const { Keyword, EnumMember, Function: Call, Variable, Constant } = languages.CompletionItemKind;

const isFunction = ({ kind }: Word): boolean => kind !== "keyword" && kind !== "structure";
const namesOf = (test: (word: Word) => boolean): string[] => WORDS.filter(test).map(({ name }) => name);

const COLOURING: languages.IMonarchLanguage = {
  unicode: true,
  keywords: namesOf(({ kind }) => kind === "keyword"),
  structures: namesOf(({ kind }) => kind === "structure"),
  functions: namesOf(isFunction),
  tokenizer: {
    root: [
      [/^\s*[%#]\{\s*$/, "comment", "@block"],
      [/[%#].*|\.\.\..*/, "comment"],
      [/subject\s+to\b|s\.t\./, "keyword"],
      // A quote that follows a value is a transpose, and opens no string.
      [
        new RegExp(`(${NAME.source})('*)`, "u"),
        [
          {
            cases: {
              "@keywords": "keyword",
              "@structures": "structure",
              "@functions": "function",
              "@default": "",
            },
          },
          "",
        ],
      ],
      [/[)\]}.]'+/, ""],
      [/(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?/, "number"],
      [/'[^']*'|"[^"]*"/, "string"],
      [/[<>=]=|<<|>>|[⪰⪯≽≼≻≺≤≥]/, "relation"],
    ],
    block: [
      [/^\s*[%#]\}\s*$/, "comment", "@pop"],
      [/.+/, "comment"],
    ],
  },
};

/** From the latest check, which followed the text as far as its first mistake. */
function ownNames(): readonly NameInfo[] {
  const check = useChecks.getState().model;
  return check?.facts?.model?.names ?? check?.fault?.names ?? [];
}

function inComment(line: string, { column }: IPosition): boolean {
  return /[%#]/.test(line.slice(0, column - 1));
}

/** The help is plain text, in which * and _ are mathematics. */
const plain = (text: string): string => text.replace(/[\\*_[\]<>`]/g, "\\$&");

function hoverText(name: string): string[] {
  const own = ownNames().find((each) => each.name === name);
  if (own) return [`**${plain(name)}**: ${own.summary}${own.line ? `, from line ${own.line}` : ""}`];
  return WORDS.filter((word) => word.name === name).map(
    (word) =>
      `**${plain(word.usage)}**${/^con(vex|cave)$/.test(word.kind) ? `, ${word.kind}` : ""}\n\n${plain(word.help)}`,
  );
}

/** After a declaration's name only structures can follow, and nowhere else can they. */
function completions(before: string, range: Range): languages.CompletionItem[] {
  if (/\b(?:variables|indeterminates|syms)\s[^;]*$|\b(?:variable|for)\s+$/.test(before)) return [];
  const declaring = /\bvariable\s[^;]*[^\s(,]\s+$/.test(before);
  const words = WORDS.filter(({ kind }) => (kind === "structure") === declaring).map((word) => ({
    label: {
      label: isFunction(word) ? word.name : word.usage,
      detail: isFunction(word) ? word.usage.slice(word.name.length) : "",
    },
    kind: declaring ? EnumMember : isFunction(word) ? Call : Keyword,
    detail: isFunction(word) ? word.kind : undefined,
    documentation: word.help,
    insertText: isFunction(word) ? word.name : word.usage,
    range,
  }));
  const names = ownNames().map(({ name, role, summary }) => ({
    label: { label: name, description: summary },
    kind: role === "data" ? Constant : Variable,
    insertText: name,
    sortText: ` ${name}`,
    range,
  }));
  return declaring ? words : [...names, ...words];
}

export function registerModel(): void {
  languages.register({ id: LANGUAGE });
  languages.setMonarchTokensProvider(LANGUAGE, COLOURING);
  languages.setLanguageConfiguration(LANGUAGE, {
    comments: { lineComment: "%" },
    wordPattern: new RegExp(NAME, "gu"),
  });
  languages.registerHoverProvider(LANGUAGE, {
    provideHover(model, position) {
      const word = model.getWordAtPosition(position)?.word;
      if (!word || inComment(model.getLineContent(position.lineNumber), position)) return undefined;
      return { contents: hoverText(word).map((value) => ({ value })) };
    },
  });
  languages.registerCompletionItemProvider(LANGUAGE, {
    provideCompletionItems(model, position) {
      const { lineNumber, column } = position;
      const line = model.getLineContent(lineNumber);
      const { startColumn } = model.getWordUntilPosition(position);
      const range = new Range(lineNumber, startColumn, lineNumber, column);
      return {
        suggestions: inComment(line, position) ? [] : completions(line.slice(0, startColumn - 1), range),
      };
    },
  });

  languages.register({ id: "cbf" });
  languages.setLanguageConfiguration("cbf", { comments: { lineComment: "#" } });
  languages.setMonarchTokensProvider("cbf", {
    tokenizer: {
      root: [
        [/#.*/, "comment"],
        [/^\s*[A-Z]{3,}\s*$/, "keyword"],
        [/^\s*[A-Z]\S*/, "structure"],
      ],
    },
  });
}
