// The words that may follow the name in a declaration.

import { Fault, replacing } from "../errors.ts";
import type { Token } from "../syntax/lexer.ts";
import { nearest } from "../syntax/spelling.ts";
import { type Affine, type Shape, shapeText } from "../values/affine.ts";
import { scale, subtract, transpose } from "../values/arithmetic.ts";
import { complex, type Numeric } from "../values/complex.ts";
import { hermitianInequality, hermitianSemidefinite, strictlyLower } from "./hermitian.ts";
import { GENERAL, LOWER, only, type Pattern, type Program, SYMMETRIC } from "./program.ts";
import type { Demand } from "./specification.ts";

interface Structure {
  readonly help: string;
  readonly pattern?: Pattern;
  readonly square?: boolean;
  /** The constraint that it stands for, against zero. */
  readonly relation?: ">=" | "<=" | "⪰";
  /** Whether the entries are complex, and if so whether mirror entries are conjugate. */
  readonly field?: "complex" | "hermitian";
}

export const STRUCTURES = new Map(
  Object.entries<Structure>({
    symmetric: { help: "Equal to its transpose.", pattern: SYMMETRIC, square: true },
    semidefinite: {
      help: "Symmetric or Hermitian, and positive semidefinite.",
      pattern: SYMMETRIC,
      square: true,
      relation: "⪰",
    },
    complex: { help: "With complex entries.", field: "complex" },
    hermitian: {
      help: "Complex, and equal to its conjugate transpose.",
      pattern: SYMMETRIC,
      square: true,
      field: "hermitian",
    },
    diagonal: { help: "Zero off the diagonal.", pattern: only((i, j) => i === j) },
    nonnegative: { help: "No entry is negative.", relation: ">=" },
    nonpositive: { help: "No entry is positive.", relation: "<=" },
    skew_symmetric: {
      help: "Equal to minus its transpose.",
      pattern: (i, j, { rows }) => (i > j ? i + rows * j : i < j ? -(j + rows * i) : undefined),
      square: true,
    },
    lower_triangular: { help: "Zero above the diagonal.", pattern: LOWER },
    upper_triangular: { help: "Zero below the diagonal.", pattern: only((i, j) => i <= j) },
    tridiagonal: {
      help: "Zero beyond the three middle diagonals.",
      pattern: only((i, j) => Math.abs(i - j) < 2),
    },
    toeplitz: {
      help: "Constant along each diagonal.",
      pattern: (i, j, { rows }) => (i >= j ? i - j : rows * (j - i)),
    },
    hankel: {
      help: "Constant along each antidiagonal.",
      pattern: (i, j, { rows }) => Math.min(i + j, rows - 1) + rows * Math.max(i + j - rows + 1, 0),
    },
  }),
);

const INTEGERS =
  "Integer and binary unknowns are not supported. Relax them to an interval, such as 0 <= x <= 1.";
const REFUSED = new Map(Object.entries({ integer: INTEGERS, binary: INTEGERS }));
const OTHER_WORDS = new Map(
  Object.entries({ psd: "semidefinite", sym: "symmetric", positive: "nonnegative", nonneg: "nonnegative" }),
);
/** With each other these tie entries in ways that following one pattern after another would miss. */
const EXCLUSIVE = /hankel|skew|triangular/;

export function structuresOf(words: readonly Token[], shape: Shape, keyword: Token): Structure[] {
  return words.map((word, k) => {
    const structure = STRUCTURES.get(word.text);
    if (!structure) throw unknownWord(word, keyword);
    if (structure.square && shape.rows !== shape.columns) {
      throw new Fault(
        `A ${word.text} matrix is square, but this is ${shapeText(shape)}. Give both sizes, as in X(n,n).`,
        word,
      );
    }
    const other = words.slice(0, k).find(({ text }) => text !== word.text && STRUCTURES.get(text)?.pattern);
    if (other && structure.pattern && EXCLUSIVE.test(other.text + word.text)) {
      throw new Fault(
        `${word.text} cannot be declared with ${other.text}. Write one of them as a constraint.`,
        word,
      );
    }
    return structure;
  });
}

function unknownWord(word: Token, keyword: Token): Fault {
  const reason = REFUSED.get(word.text);
  if (reason) return new Fault(reason, word);
  const meant = OTHER_WORDS.get(word.text.toLowerCase()) ?? nearest(word.text, STRUCTURES.keys());
  if (meant)
    return new Fault(`"${word.text}" is no structure. Is it "${meant}"?`, word, [replacing(word, meant)]);
  const advice = 'To declare several unknowns at once, write "variables".';
  const message = `"${word.text}" is no structure, such as symmetric or nonnegative. ${advice}`;
  return new Fault(message, word, [replacing(keyword, "variables")]);
}

/** An entry is zero if any pattern says so, and otherwise is what all of them in turn make it. */
function jointPattern(structures: readonly Structure[]): Pattern {
  const patterns = [...new Set(structures.flatMap(({ pattern }) => pattern ?? []))];
  if (patterns.length <= 1) return patterns[0] ?? GENERAL;
  return (i, j, shape) =>
    patterns.reduce<ReturnType<Pattern>>(
      (at, pattern) => (at === undefined ? at : pattern(at % shape.rows, Math.floor(at / shape.rows), shape)),
      GENERAL(i, j, shape),
    );
}

/** A matrix of new unknowns with these structures, and the constraints that they stand for. */
export function structuredUnknown(
  structures: readonly Structure[],
  { rows, columns }: Shape,
  program: Program,
): { value: Numeric; demands: Demand[] } {
  const pattern = jointPattern(structures);
  const relations = new Set(structures.flatMap(({ relation }) => relation ?? []));
  const fresh = (): Affine => program.fresh(rows, columns, pattern);
  if (!structures.some(({ field }) => field)) {
    const value = fresh();
    const demand = (relation: string): Demand =>
      relation === "⪰"
        ? { kind: "semidefinite", value }
        : { kind: "nonnegative", value: scale(value, relation === "<=" ? -1 : 1) };
    return { value, demands: [...relations].map(demand) };
  }
  if (relations.has(">=") || relations.has("<=")) throw new Fault("A complex unknown has no sign.");
  if (relations.has("⪰") && pattern === SYMMETRIC && rows > 1) return hermitianSemidefinite(rows, program);
  const [re, im] = [fresh(), fresh()];
  if (!relations.has("⪰") && !structures.some(({ field }) => field === "hermitian"))
    return { value: complex(re, im), demands: [] };
  const value = complex(re, subtract(strictlyLower(im), transpose(strictlyLower(im))));
  const inequality: Demand =
    value.kind === "real" ? { kind: "semidefinite", value } : hermitianInequality(value);
  return { value, demands: relations.has("⪰") ? [inequality] : [] };
}
