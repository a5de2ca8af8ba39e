// The products of unknowns that are convex or concave: x.*x, r'*r and x'*Q*x.

import { largestMagnitude } from "../../linalg/vector.ts";
import { Fault } from "../errors.ts";
import type { Context } from "../functions/call.ts";
import { OverLimit } from "../limits.ts";
import { type Affine, isScalar, sameShape, sizeOf, Terms } from "../values/affine.ts";
import { add, scale, stack, times, timesEach, total, transpose, vec } from "../values/arithmetic.ts";
import { imaginaryPart, type Numeric, realPart } from "../values/complex.ts";
import { fromDense, picked } from "../values/entries.ts";
import { isExactQuotient, isExactRoot, isShortDecimal, noteRounding } from "../values/rounding.ts";
import { isData } from "../values/value.ts";
import type { Operation } from "./operators.ts";

const ROUNDING = 1e-12;

/** Undefined unless both sides have unknowns and the product is such a one. */
export function quadratic({ node, a, b }: Operation<Numeric>, context: Context): Affine | undefined {
  if (isData(a) || isData(b)) return undefined;
  const use = (name: string, ...inputs: Affine[]): Affine => context.use(name, node, inputs)[0] as Affine;
  if (node.operator.text === ".*" && !isScalar(a)) {
    const weights = a.kind === "real" && b.kind === "real" && sameShape(a, b) && ratios(a, b);
    return weights ? timesEach(weights, use("square", b)) : undefined;
  }
  if (a.rows !== 1 || b.columns !== 1 || a.columns !== b.rows) return undefined;
  const [re, im] = [vec(realPart(a)), vec(imaginaryPart(a))];
  if (a.kind === "real" && b.kind === "real") return innerProduct(re, b, use, context);
  const [left, right] = [stack(re, scale(im, -1)), stack(realPart(b), imaginaryPart(b))];
  const [real, imaginary] = [left, stack(im, re)].map((side) => expanded(side, right).form);
  return isRoundingBeside(imaginary, real) ? innerProduct(left, right, use, context) : undefined;
}

/** Whether one symmetric matrix is mere rounding beside another, on the other's scaled rows. */
function isRoundingBeside(small: Affine, large: Affine): boolean {
  const n = large.rows;
  const roots = new Float64Array(n);
  large.factor.forEach((factor, k) => {
    roots[large.entry[k] % n] = Math.max(roots[large.entry[k] % n], Math.sqrt(Math.abs(factor)));
  });
  const noise = 8 * Number.EPSILON * largestMagnitude(large.factor);
  return small.factor.every((factor, k) => {
    const size = roots[small.entry[k] % n] * roots[Math.floor(small.entry[k] / n)];
    return Math.abs(factor) <= ROUNDING * size || (Math.abs(factor) <= noise && !isShortDecimal(factor));
  });
}

/** The data c with a = c.*b, if there are such. */
function ratios(a: Affine, b: Affine): Affine | undefined {
  const c = new Float64Array(sizeOf(b));
  let p = 0;
  for (let q = 0; q < b.factor.length; q++) {
    const entry = b.entry[q];
    if (a.entry[p] !== entry && c[entry] === 0) continue;
    if (a.entry[p] !== entry || a.unknown[p] !== b.unknown[q]) return undefined;
    if (!isExactQuotient(a.factor[p], b.factor[q])) noteRounding();
    const ratio = a.factor[p++] / b.factor[q];
    if (b.entry[q - 1] !== entry) c[entry] = ratio;
    else if (Math.abs(ratio - c[entry]) > 8 * Number.EPSILON * Math.abs(ratio)) return undefined;
    else if (ratio !== c[entry]) noteRounding();
  }
  return p === a.factor.length ? fromDense(b.rows, b.columns, c) : undefined;
}

/** a'b for two columns. A weighted sum of squares keeps its terms, and anything else is multiplied out. */
function innerProduct(
  a: Affine,
  b: Affine,
  use: (name: string, ...inputs: Affine[]) => Affine,
  context: Context,
): Affine | undefined {
  const weights = ratios(a, b);
  const sign = Math.sign(weights?.factor[0] ?? 0);
  if (weights?.factor.every((weight) => weight * sign > 0)) {
    const roots = { ...weights, factor: weights.factor.map((weight) => Math.sqrt(weight * sign)) };
    if (!roots.factor.every((root, k) => isExactRoot(root, weights.factor[k] * sign))) noteRounding();
    return scale(use("sum_square", timesEach(roots, b)), sign);
  }
  for (const side of [a, b])
    context.program.require(side, 0, "The factors of a quadratic form must be affine");
  noteRounding();
  const { z, form } = expanded(a, b);
  const n = z.rows - 1;
  const part = (of: Affine, first: number): Affine => picked(of, n, 1, (i) => first + i);
  const square = new Terms();
  form.entry.forEach((entry, k) => {
    const [i, j] = [entry % (n + 1), Math.floor(entry / (n + 1))];
    if (i > 0 && j > 0) square.add(i - 1 + n * (j - 1), 0, form.factor[k]);
  });
  const rest = add(
    picked(form, 1, 1, () => 0),
    scale(total(timesEach(part(form, 1), part(z, 1))), 2),
  );
  try {
    return add(use("quad_form", part(z, 1), square.finish(n, n)), rest);
  } catch (fault) {
    if (fault instanceof Fault && !(fault instanceof OverLimit)) return undefined;
    throw fault;
  }
}

/** a'b = z'Fz with a symmetric F, where z has 1 and then the unknowns that appear. */
function expanded(a: Affine, b: Affine): { z: Affine; form: Affine } {
  const unknowns = [...new Set([0, ...a.unknown, ...b.unknown])].sort((u, v) => u - v);
  const position = new Map(unknowns.map((unknown, k) => [unknown, k]));
  const coefficients = (x: Affine): Affine => {
    const terms = new Terms(x.factor.length);
    x.factor.forEach((factor, k) => {
      terms.add(x.entry[k] + x.rows * (position.get(x.unknown[k]) ?? 0), 0, factor);
    });
    return terms.finish(x.rows, unknowns.length);
  };
  const z = new Terms(unknowns.length);
  for (const [k, unknown] of unknowns.entries()) z.add(k, unknown, 1);
  const product = times(transpose(coefficients(a)), coefficients(b));
  return { z: z.finish(unknowns.length, 1), form: scale(add(product, transpose(product)), 0.5) };
}
