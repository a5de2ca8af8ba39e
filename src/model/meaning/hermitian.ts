// Complex constraints as real ones.

import { type Affine, sizeOf } from "../values/affine.ts";
import { add, join, scale, subtract, transpose } from "../values/arithmetic.ts";
import {
  block,
  byParts,
  type Complex,
  complex,
  embedded,
  type Numeric,
  unembedded,
} from "../values/complex.ts";
import { moved } from "../values/entries.ts";
import { isSymmetric, upperTriangle } from "../values/symmetry.ts";
import { type Program, SYMMETRIC } from "./program.ts";
import type { Demand, Mode } from "./specification.ts";

export const strictlyLower = (a: Affine): Affine =>
  moved(a, a.rows, a.columns, (i, j) => (i > j ? i + a.rows * j : -1));

export const isHermitian = (z: Numeric): boolean => isSymmetric(z.kind === "real" ? z : embedded(z));

/** ⟨S, [A −B; B A]⟩ = Re tr(Z'(A + iB)) for this Z. */
const multiplierOf = (s: Affine): Numeric => byParts(unembedded(s), (part) => scale(part, 2));

/** A + iB ⪰ 0 is [A −B; B A] ⪰ 0. */
export const hermitianInequality = (z: Complex): Demand => ({
  kind: "semidefinite",
  value: embedded(z),
  multiplierOf,
});

/**
 * Any real [P R'; R Q] ⪰ 0 gives a Hermitian (P + Q + i(R − R'))/2 ⪰ 0, and each of those comes about so. The
 * unknown therefore needs no equations to keep the pattern [A −B; B A] (Wang, 2023).
 */
export function hermitianSemidefinite(n: number, program: Program): { value: Numeric; demands: Demand[] } {
  const real = program.fresh(2 * n, 2 * n, SYMMETRIC);
  return { value: unembedded(real), demands: [{ kind: "semidefinite", value: real, multiplierOf }] };
}

/**
 * Whether a later line of this problem demands that the name, or each page of it, is semidefinite. It is then made
 * as above, so that the demand needs no equations. A wrong guess costs time only.
 */
export function isDemandedSemidefinite(name: string, rest: string, mode: Mode): boolean {
  const sign = mode === "sdp" ? ">=|>>|⪰" : ">>|⪰";
  const demand = String.raw`(?:^|[;,:])\s*${name}(?:\(:, ?:, ?\w+\))?\s*(?:(?:${sign})\s*0\s*(?:[;,:%]|$)|==\s*hermitian_semidefinite)`;
  return new RegExp(demand, "mu").test(rest.split("cvx_end", 1)[0]);
}

/** Both parts vanish. Of a Hermitian matrix that says all twice, so one triangle of each part will do. */
export function complexEquation(z: Complex): Demand {
  const { rows, columns, re, im } = z;
  if (sizeOf(z) === 1 || rows !== columns || !isHermitian(z)) {
    const half = (y: Affine, k: number): Affine => block(y, 0, k * columns, rows, columns);
    return {
      kind: "zero",
      value: join([re, im], true),
      multiplierOf: (y) => complex(half(y, 0), half(y, 1)),
    };
  }
  const mean = (a: Affine, mirror: typeof add): Affine => scale(mirror(a, transpose(a)), 0.5);
  return {
    kind: "zero",
    value: add(upperTriangle(re), strictlyLower(im)),
    multiplierOf: (y) => complex(mean(upperTriangle(y), add), mean(strictlyLower(y), subtract)),
  };
}
