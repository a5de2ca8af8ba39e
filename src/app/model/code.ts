/** An answer's values as code for MATLAB and NumPy. */
import { knownDigits } from "../../library/report/status-text.ts";
import { forMatlab, forNumPy } from "../../model/answer/matrix-text.ts";
import type { OwnAnswer } from "../../worker/progress.ts";
import { groupsOf, type Named } from "./matrices.ts";

const LANGUAGES = {
  MATLAB: {
    comment: "%",
    imports: [],
    reserved:
      /^(break|case|catch|classdef|continue|do|else|elseif|end|for|function|global|if|otherwise|parfor|persistent|return|spmd|switch|try|until|while|Inf|NaN)$/,
    literal: (matrix: Named): string => `${forMatlab(matrix)};`,
  },
  NumPy: {
    comment: "#",
    imports: ["import numpy as np"],
    reserved:
      /^(and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|np|or|pass|raise|return|try|while|with|yield|None|True|False)$/,
    literal: forNumPy,
  },
};

export type Language = keyof typeof LANGUAGES;

const GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega";
/** MATLAB allows 63 characters, and a number may have to follow. */
const LONGEST_NAME = 56;

function spelt(letter: string): string {
  const word = GREEK.split(" ")[letter.toLowerCase().charCodeAt(0) - "α".charCodeAt(0)] ?? "_";
  return letter === letter.toLowerCase() ? word : word[0].toUpperCase() + word.slice(1);
}

/** A name that the language allows: eig_P for the expression eig(P), and lambda_ for λ in Python. */
function identifier(name: string, language: Language): string {
  const ascii = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[α-ωΑ-Ω]/g, spelt);
  const word = /^[a-z]\w*$/i.test(ascii) ? ascii : (ascii.match(/[a-z\d]+/gi) ?? []).join("_");
  return (/^[a-z]/i.test(word) ? word : `value${word}`)
    .slice(0, LONGEST_NAME)
    .replace(LANGUAGES[language].reserved, "$&_");
}

/** Gives a name its exact value. A comment says what it stands for, if that is not the name itself. */
export function assignment(
  matrix: Named,
  language: Language,
  name = identifier(matrix.name, language),
): string {
  const { comment, literal } = LANGUAGES[language];
  const origin = name === matrix.name ? "" : `  ${comment} ${matrix.name.replace(/[\s\p{Cc}]+/gu, " ")}`;
  return `${name} = ${literal(matrix)}${origin}`;
}

/** The user's own names are kept, and one that is made up gives way to them. */
function distinctNames(matrices: readonly Named[], language: Language): string[] {
  const taken = new Set(matrices.map(({ name }) => name));
  return matrices.map(({ name }) => {
    const stem = identifier(name, language);
    if (stem === name) return name;
    let free = stem;
    for (let k = 2; taken.has(free); k++) free = `${stem}_${k}`;
    taken.add(free);
    return free;
  });
}

/** A script that sets every value, and the multipliers that a model has named. */
export function scriptOf(own: OwnAnswer, language: Language): string {
  const values = groupsOf(own).flatMap(({ matrices }) => matrices);
  const taken = new Set(values.map(({ name }) => name));
  const labelled = (own.format === "model" ? own.constraints : []).flatMap(({ name, pass, multiplier }) =>
    name && !pass && !taken.has(name) ? [{ ...multiplier, name }] : [],
  );
  const all = [...values, ...labelled];
  const names = distinctNames(all, language);
  const { comment, imports } = LANGUAGES[language];
  const objective = own.format === "model" ? knownDigits(own) : own.objective;
  const summary = `Outcome: ${own.outcome}.${objective === null || objective === undefined ? "" : ` Objective: ${objective}`}`;
  const statements = all.map((matrix, k) => assignment(matrix, language, names[k]));
  return `${[`${comment} ${summary}`, ...imports, "", ...statements].join("\n")}\n`;
}
