import { plural } from "../../problem/describe.ts";
import { Fault } from "../errors.ts";
import { COMPLEX } from "../syntax/expressions.ts";
import type { Affine } from "../values/affine.ts";
import { AFFINE } from "./affine.ts";
import type { Call, Row } from "./call.ts";
import { CONSTANT } from "./constant.ts";
import { CONCAVE, CONVEX } from "./convex.ts";
import { EXPONENTIAL_CONCAVE, EXPONENTIAL_CONVEX } from "./exponential.ts";
import { POWERS } from "./powers.ts";
import { SPECTRAL_CONCAVE, SPECTRAL_CONVEX } from "./spectral.ts";

export type FunctionKind = "constant" | "affine" | "convex" | "concave";

const ROWS: readonly [FunctionKind, readonly Row[]][] = [
  ["affine", AFFINE],
  ["convex", [...SPECTRAL_CONVEX, ...CONVEX, ...POWERS, ...EXPONENTIAL_CONVEX]],
  ["concave", [...SPECTRAL_CONCAVE, ...CONCAVE, ...EXPONENTIAL_CONCAVE]],
  ["constant", CONSTANT],
];

export const FUNCTIONS = new Map(
  ROWS.flatMap(([kind, rows]) => rows.map((row) => [row.usage.split("(")[0], { ...row, kind }] as const)),
);

const SYNONYMS = new Map(
  Object.entries({
    inf: "Inf",
    speye: "eye",
    real: "full",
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

function each(names: string, reason: string): [string, string][] {
  return names.split(" ").map((name) => [name, reason]);
}

/** Names that a CVX script may use, and why they cannot be had. */
export const UNSUPPORTED = new Map([
  ...each("complex imag conj hermitian_semidefinite", COMPLEX),
  ...each(
    "lorentz rotated_lorentz",
    "Write a second-order cone as norm(x) <= t, or as quad_over_lin(x, y) <= z.",
  ),
  ...each(
    "semidefinite nonnegative exponential",
    "A set stands alone on one side of an equation, as in X == semidefinite(n).",
  ),
  ...each("sdpvar", 'This is YALMIP\'s notation. Declare an unknown as "variable X(n,n) symmetric".'),
  ...each(
    "NaN nan",
    "NaN cannot stand in a model. Mark what is known with a mask, as in X(known) == M(known).",
  ),
]);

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

export function applyFunction(row: Row, call: Call): Affine[] {
  const names = row.usage.match(/[^(), ]+/g)?.slice(1) ?? [];
  const least = names.filter((name) => !/[?…]/.test(name)).length;
  const most = names.includes("…") || row.usage.includes("(m?, n?)") ? Infinity : names.length;
  const { length } = call.inputs;
  if (length < least || length > most) {
    throw new Fault(
      `${call.name} is used as ${row.usage.replaceAll("?", "")}, not with ${plural(length, "input")}.`,
    );
  }
  call.wayOut = row.wayOut;
  return [row.apply(call)].flat();
}
