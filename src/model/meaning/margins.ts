// Which inequalities are strict: those written so, and those with a margin too small for a solver to keep.

import { type Affine, isConstant, isScalar, sizeOf } from "../values/affine.ts";
import type { Cone } from "./program.ts";

/** A margin up to this may be lost in a solver's tolerance. Meeting it implies the strict inequality, so no harm comes of a false guess. */
const TINY = 1e-5;

/** The `margin` of the cone that `greater symbol lesser` became. */
export function marginOf(symbol: string, cone: Cone, greater: Affine, lesser: Affine): number | undefined {
  if (/^[<>≻≺]$/.test(symbol)) return 0;
  // Beside other constants, eps*eye(n) is lost in the difference, but not on its own side.
  return (
    (isConstant(lesser) ? tinyConstant(cone, lesser, 1) : undefined) ??
    (isConstant(greater) ? tinyConstant(cone, greater, -1) : undefined) ??
    tinyConstant(cone, cone.value, -1)
  );
}

/** The least of `sign` times its constants, if each is tiny and positive: on the diagonal alone, or in every entry. */
function tinyConstant({ kind }: Cone, a: Affine, sign: 1 | -1): number | undefined {
  const isMatrix = kind === "semidefinite" && !isScalar(a);
  let [count, least] = [0, Infinity];
  for (let k = 0; k < a.factor.length; k++) {
    if (a.unknown[k] !== 0) continue;
    const value = sign * a.factor[k];
    if (!(value > 0 && value <= TINY) || (isMatrix && a.entry[k] % (a.rows + 1) > 0)) return undefined;
    [count, least] = [count + 1, Math.min(least, value)];
  }
  return count > 0 && count === (isMatrix ? a.rows : sizeOf(a)) ? least : undefined;
}
