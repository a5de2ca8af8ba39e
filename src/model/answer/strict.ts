// Strict inequalities as cones that a solver can decide.
//
// Some x has F(x) ≻ 0 and G(x) ⪰ 0 exactly if some x and τ ≥ 1 have τF(x/τ) ⪰ D and τG(x/τ) ⪰ 0, for any one D ≻ 0.
// These are linear in (x, τ), and the least τ gives the largest common margin, D/τ. Where the best margin is 0 they
// are infeasible, so a ray proves that, and no threshold has to tell 0 from a small number.

import type { Cone } from "../meaning/program.ts";
import { type Affine, sizeOf, Terms } from "../values/affine.ts";
import { add, diagonalMatrix, diagonalOf, subtract } from "../values/arithmetic.ts";
import { fromDense, tabulate } from "../values/entries.ts";

/** The constant that a margin would be: `sizes` itself by entry, and its diagonal beside a matrix inequality. */
function asMargin({ kind }: Cone, sizes: Affine): Affine {
  return kind === "semidefinite" ? diagonalMatrix(diagonalOf(sizes)) : sizes;
}

/** What a strict line wants to be positive: its value, without any tiny margin that it was written with. */
export function withoutMargin(cone: Cone): Affine {
  const { value, margin } = cone;
  if (!margin) return value;
  const sizes = tabulate(value.rows, value.columns, () => margin);
  return add(value, asMargin(cone, sizes));
}

/** The cone in x and τ, which is the unknown `tau`. */
export function homogenised(cone: Cone, tau: number): Cone {
  const isStrict = cone.margin !== undefined;
  const value = withoutMargin(cone);
  const { rows, columns, entry, unknown, factor } = value;
  const isByEntry = cone.kind === "zero" || cone.kind === "nonnegative";
  const terms = new Terms(factor.length);
  // D has each entry's largest coefficient, so that the units of a line do not matter.
  const largest = new Float64Array(sizeOf(value));
  factor.forEach((each, k) => {
    // An absent bound stays absent, and an entry without unknowns keeps its allowance for rounding.
    const stays = each === Infinity || (isByEntry && !isStrict && entry[k + 1] !== entry[k]);
    terms.add(entry[k], unknown[k] === 0 && !stays ? tau : unknown[k], each);
    if (each < Infinity) largest[entry[k]] = Math.max(largest[entry[k]], Math.abs(each));
  });
  const scaled = terms.finish(rows, columns);
  if (!isStrict) return { ...cone, value: scaled };
  const sizes = largest.map((each) => each || 1);
  return { kind: cone.kind, value: subtract(scaled, asMargin(cone, fromDense(rows, columns, sizes))) };
}

/** τ itself, and τ ≥ 1. */
export function tauOf(tau: number): { value: Affine; bound: Cone } {
  const [value, bound] = [0, -1].map((constant) => {
    const terms = new Terms();
    terms.add(0, 0, constant);
    terms.add(0, tau, 1);
    return terms.finish(1, 1);
  });
  return { value, bound: { kind: "nonnegative", value: bound } };
}
