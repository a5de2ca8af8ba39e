// Where a convex function does more on real data: it gives positions, passes over NaN, or has a complex value.

import { type Affine, isConstant, sizeOf } from "../../values/affine.ts";
import { combine, transpose, vec } from "../../values/arithmetic.ts";
import { mapPairs, type Pair } from "../../values/complex.ts";
import { row } from "../../values/entries.ts";
import { divided, logarithm, root } from "../../values/pairs.ts";
import { columnsOf } from "../../values/singular.ts";
import { isData } from "../../values/value.ts";
import { type Overload, overloads } from "../call.ts";

function extreme(sign: 1 | -1): Overload {
  const beats = (a: number, b: number): boolean =>
    sign * a > sign * b || (Number.isNaN(b) && !Number.isNaN(a));
  return (call) => {
    if (!call.values.every(isData) || (call.has(2) && sizeOf(call.matrix(1)) > 0)) return undefined;
    if (call.inputs.length === 2)
      return combine(call.matrix(0), call.matrix(1), (a, b) => (beats(b, a) ? b : a));
    const isAll = call.word(2) === "all";
    const down = isAll || call.down(2);
    const turned = (a: Affine): Affine => (down ? a : transpose(a));
    const a = isAll ? vec(call.matrix()) : turned(call.matrix());
    if (a.rows === 0) return [turned(a), turned(a)];
    const columns = columnsOf(a);
    const best = columns.map((column) =>
      column.reduce((at, value, i) => (beats(value, column[at]) ? i : at), 0),
    );
    return [best.map((at, j) => columns[j][at]), best.map((at) => at + 1)].map((each) => turned(row(each)));
  };
}

const ofNegative =
  (f: (z: Pair) => Pair): Overload =>
  (call) => {
    const a = call.matrix();
    return isConstant(a) && a.factor.some((value) => value < 0) ? mapPairs(a, f) : undefined;
  };

export const ON_DATA = overloads({
  max: extreme(1),
  min: extreme(-1),
  sqrt: ofNegative(root),
  log: ofNegative(logarithm),
  log10: ofNegative((z) => divided(logarithm(z), [Math.LN10, 0])),
});
