/** How much a text reads like a script. Nothing is parsed, so a faulty or unfinished one counts as well. */

const NAME = String.raw`[\p{L}_][\p{L}\d_.]*`;
/** A statement that only a model has, at the start of a line or after a semicolon. */
const OWN_STATEMENT =
  /(?:^|;)\s*(?:cvx_\w|(?:variables?|indeterminates|syms)\s+[\p{L}_]|m(?:in|ax)imi[sz]e\b|subject to\b|sos\s*\()|\bsdpvar\b/u;
const STATEMENTS = [
  // An assignment, to a name, to a part of one or to a list of them.
  String.raw`^(?:\[[^\]]*\]|${NAME}(?:\s*[({].*[)}])?)\s*[-+*/]?=`,
  // A call.
  String.raw`^${NAME}(?:\(.*(?:\)\s*[,;]?|\.\.\.)|\s+\(.*\)\s*;)$`,
  // A constraint, perhaps written as a textbook has it.
  String.raw`[<>=]=|=[<>]|\s(?:<<|>>)\s|[⪰⪯≤≥]|^[\p{L}_[(][^,;]*\s=\s`,
  String.raw`^(?:for|if|elseif|while|function|switch)\b.*[=<>(]`,
  String.raw`^(?:end\w*|else|break|continue|return|figure|clc|clf|(?:clear|close)(?: all)?|(?:hold|grid|echo) o(?:n|ff))\s*(?:[,;]|$)`,
];
/** A command whose argument needs no brackets. */
const COMMAND = /^(?:help|format|load|warning|axis|clear) [\w .]+;?$/;
const STATEMENT = new RegExp(STATEMENTS.join("|"), "u");
/** Ours, and SDPA's, which may well hold the model that a file came from. Also a prompt and a code fence. */
const NO_CODE = /^\s*(?:["*]|\/\/|```).*|^>> |[%#].*/g;
/** Quoted text, in which a bracket or a comment mark is neither. After a value, an apostrophe is a transpose. */
const TEXT = /(?<![\w)\]}.'])'[^']*'/g;
const LONGEST_LINE = 500;

export interface ScriptEvidence {
  /** The share of the lines that are statements, or carry one on. */
  readonly statements: number;
  /** The share that could also be two or three words of a table, such as "variable x". */
  readonly words: number;
  readonly hasOwnStatement: boolean;
}

/** The lines that hold anything but a comment. */
function* codeLines(lines: readonly string[]): Generator<string> {
  let blocks = 0;
  for (const whole of lines) {
    if (whole.trim() === "%{") blocks++;
    if (whole.trim() === "%}") blocks = Math.max(0, blocks - 1);
    const line = blocks > 0 ? "" : whole.replace(TEXT, "''").replace(NO_CODE, "").trim();
    if (line !== "") yield line;
  }
}

export function scriptEvidence(lines: readonly string[]): ScriptEvidence {
  let [count, statements, words, depth] = [0, 0, 0, 0];
  let [hasOwnStatement, goesOn] = [false, false];
  for (const line of codeLines(lines)) {
    count++;
    const ends =
      line.length > LONGEST_LINE ? line.slice(0, LONGEST_LINE / 2) + line.slice(-LONGEST_LINE / 2) : line;
    const isOwn = OWN_STATEMENT.test(ends);
    if (!isOwn && depth === 0 && !goesOn && !STATEMENT.test(ends) && !COMMAND.test(ends)) continue;
    statements++;
    if (isOwn) [hasOwnStatement, depth] = [true, 0];
    if (depth === 0 && /^[\p{L}\d\s,]+$/u.test(ends)) words++;
    for (const [mark] of line.matchAll(/[[\]{}]/g))
      depth = Math.max(0, depth + ("[{".includes(mark) ? 1 : -1));
    goesOn = /(\.\.\.|…)$/.test(ends);
  }
  return { statements: statements / (count || 1), words: words / (count || 1), hasOwnStatement };
}
