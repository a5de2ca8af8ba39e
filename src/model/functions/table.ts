import { POLYNOMIAL } from "../polynomials/language/functions.ts";
import { AFFINE } from "./affine.ts";
import type { Row } from "./call.ts";
import { DRAWING } from "./commands/drawing.ts";
import { PRINTING } from "./commands/printing.ts";
import { SESSION } from "./commands/session.ts";
import { CONSTANT } from "./constant.ts";
import { CONCAVE, CONVEX } from "./convex.ts";
import { ASKING, REARRANGING } from "./data/arrays.ts";
import { TEXT } from "./data/text.ts";
import { EXPONENTIAL_CONCAVE, EXPONENTIAL_CONVEX } from "./exponential.ts";
import { POWERS } from "./powers.ts";
import { SPECTRAL_CONCAVE, SPECTRAL_CONVEX } from "./spectral.ts";

export type FunctionKind = "constant" | "affine" | "convex" | "concave" | "polynomial" | "command";

const ROWS: readonly [FunctionKind, readonly Row[]][] = [
  ["affine", [...AFFINE, ...REARRANGING]],
  ["convex", [...SPECTRAL_CONVEX, ...CONVEX, ...POWERS, ...EXPONENTIAL_CONVEX]],
  ["concave", [...SPECTRAL_CONCAVE, ...CONCAVE, ...EXPONENTIAL_CONCAVE]],
  ["polynomial", POLYNOMIAL],
  ["constant", [...CONSTANT, ...ASKING, ...TEXT]],
  ["command", [...PRINTING, ...DRAWING, ...SESSION]],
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
    double: "full",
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
