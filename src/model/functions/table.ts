import { POLYNOMIAL } from "../polynomials/language/functions.ts";
import { AFFINE } from "./affine.ts";
import type { Row } from "./call.ts";
import { DRAWING } from "./commands/drawing.ts";
import { PRINTING } from "./commands/printing.ts";
import { SESSION } from "./commands/session.ts";
import { CONCAVE, CONVEX } from "./convex.ts";
import { ASKING, REARRANGING } from "./data/arrays.ts";
import { CONTAINERS } from "./data/containers.ts";
import { ENTRYWISE } from "./data/entrywise.ts";
import { MAKING } from "./data/making.ts";
import { MATRICES } from "./data/matrices.ts";
import { RANDOM } from "./data/random.ts";
import { LINEAR_SIGNALS, SIGNALS } from "./data/signals.ts";
import { STATISTICS } from "./data/statistics.ts";
import { TEXT } from "./data/text.ts";
import { EXPONENTIAL_CONCAVE, EXPONENTIAL_CONVEX } from "./exponential.ts";
import { POWERS } from "./powers.ts";
import { SPECTRAL_CONCAVE, SPECTRAL_CONVEX } from "./spectral.ts";
import { SUBSYSTEMS } from "./subsystems.ts";

export type FunctionKind = "constant" | "affine" | "convex" | "concave" | "polynomial" | "command";

const ROWS: readonly [FunctionKind, readonly Row[]][] = [
  ["affine", [...AFFINE, ...SUBSYSTEMS, ...REARRANGING, ...LINEAR_SIGNALS]],
  ["convex", [...SPECTRAL_CONVEX, ...CONVEX, ...POWERS, ...EXPONENTIAL_CONVEX]],
  ["concave", [...SPECTRAL_CONCAVE, ...CONCAVE, ...EXPONENTIAL_CONCAVE]],
  ["polynomial", POLYNOMIAL],
  [
    "constant",
    [
      ...MAKING,
      ...RANDOM,
      ...ASKING,
      ...ENTRYWISE,
      ...STATISTICS,
      ...MATRICES,
      ...SIGNALS,
      ...CONTAINERS,
      ...TEXT,
    ],
  ],
  [
    "command",
    [...PRINTING, ...DRAWING, ...SESSION].map((row) => ({
      ...row,
      wayOut: "To use the solution, put cvx_end above this line.",
    })),
  ],
];

export const FUNCTIONS = new Map(
  ROWS.flatMap(([kind, rows]) => rows.map((row) => [row.usage.split("(")[0], { ...row, kind }] as const)),
);

const SYNONYMS = new Map(
  Object.entries({
    inf: "Inf",
    speye: "eye",
    display: "disp",
    printf: "fprintf",
    clearvars: "clear",
    nan: "NaN",
    j: "i",
    corr: "corrcoef",
    string: "num2str",
    vecnorm: "norms",
    logdet: "log_det",
    logsumexp: "log_sum_exp",
    square_abs: "square",
    sum_square_abs: "sum_square",
  }),
);

export function functionNamed(name: string): Row | undefined {
  return FUNCTIONS.get(SYNONYMS.get(name) ?? name);
}

/** What other tools and textbooks call these functions. */
export const OTHER_NAMES = new Map(
  Object.entries({
    tr: "trace",
    PartialTrace: "partial_trace",
    TrX: "partial_trace",
    PartialTranspose: "partial_transpose",
    sum_squares: "sum_square",
    sumsqr: "sum_square",
    normNuc: "norm_nuc",
    nuclear_norm: "norm_nuc",
    maxeig: "lambda_max",
    mineig: "lambda_min",
    identity: "eye",
    ln: "log",
  }),
);
