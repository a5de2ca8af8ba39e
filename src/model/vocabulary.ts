// The language's words, for colouring, completion and help. It brings all the functions with it, so the page loads it lazily.

import { FUNCTIONS, type FunctionKind } from "./functions/table.ts";
import { STRUCTURES } from "./meaning/structure.ts";
import { KEYWORDS } from "./syntax/words.ts";

export interface Word {
  readonly name: string;
  /** A function goes by its curvature, where "constant" is one that takes only data. */
  readonly kind: "keyword" | "structure" | FunctionKind;
  /** Such as "diag(X, k?)", where "?" marks an input that may be left out. For other words, what to type. */
  readonly usage: string;
  readonly help: string;
}

/** "toeplitz" and "hankel" stand twice: as structures and as functions. */
export const WORDS: readonly Word[] = [
  ...Array.from(KEYWORDS, ([name, help]): Word => {
    const phrase = name === "subject" ? "subject to" : name === "dual" ? "dual variable" : name;
    return { name, kind: "keyword", usage: phrase, help };
  }),
  {
    name: "indeterminates",
    kind: "keyword",
    usage: "indeterminates",
    help: "indeterminates x y(3) declares the letters of polynomials. minimize p then finds a global minimum.",
  },
  { name: "syms", kind: "keyword", usage: "syms", help: "The same as indeterminates." },
  {
    name: "polynomial",
    kind: "structure",
    usage: "polynomial(x, degrees)",
    help: "An unknown coefficient for each monomial of those degrees.",
  },
  ...Array.from(STRUCTURES, ([name, { help }]): Word => ({ name, kind: "structure", usage: name, help })),
  ...Array.from(FUNCTIONS, ([name, { kind, usage, help }]): Word => ({ name, kind, usage, help })),
];
