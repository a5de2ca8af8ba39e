// Real powers, by the cone of the (x, y, z) with x^α·y^(1−α) ≥ |z|.

import { Fault, type Fix } from "../errors.ts";
import { spend } from "../limits.ts";
import { type Affine, isConstant, isScalar, sizeOf, Terms } from "../values/affine.ts";
import { alike, map, spread, timesEach } from "../values/arithmetic.ts";
import { picked, scalar, toDense } from "../values/entries.ts";
import type { Call, Row } from "./call.ts";
import { abs, BY_SIZE, extremeOfTwo, square, squareRoot } from "./convex.ts";
import { exp } from "./exponential.ts";
import { atLeast, entrywise, nonnegativePart, notNegative, powerCones } from "./graphs.ts";

const [ZERO, ONE] = [scalar(0), scalar(1)];

/** |x|ᵖ for p ≥ 1. */
function powerOfSize(call: Call, x: Affine, p: number): Affine {
  if (p < 1) throw call.fault(1, "must be at least 1. For other powers there is pow_p.");
  if (p === 1) return abs(call, x);
  if (p === 2) return square(call, x);
  return entrywise(call, x, (value) => Math.abs(value) ** p, {
    ...BY_SIZE,
    cones: (t) => [powerCones(t, ONE, x, 1 / p)],
  });
}

/** xᵖ where x ≥ 0. A `doubt` is raised unless the model's own bounds say that. */
function powerOfNonnegative(call: Call, x: Affine, p: number, doubt?: Fault): Affine {
  if (p === 0) return spread(ONE, x);
  const inDomain = nonnegativePart(x);
  const outside = p > 0 && p <= 1 ? -Infinity : Infinity;
  const f = (value: number): number => (inDomain(value) < 0 ? outside : inDomain(value) ** p);
  const premise = doubt && { nonnegative: x, doubt };
  const domain = doubt ? [] : [notNegative(x)];
  if (p < 0) {
    return entrywise(call, x, f, {
      curvature: 1,
      grows: "never",
      nonnegative: true,
      premise,
      domain,
      cones: (t) => [powerCones(t, x, ONE, 1 / (1 - p))],
    });
  }
  if (p > 1) {
    return entrywise(call, x, f, {
      ...BY_SIZE,
      premise,
      domain,
      cones: (t) => [atLeast(x, ZERO), powerCones(t, ONE, x, 1 / p)],
    });
  }
  return entrywise(call, x, f, {
    curvature: -1,
    grows: "always",
    domain,
    cones: (t) => (p === 1 ? [atLeast(x, ZERO), atLeast(x, t)] : [powerCones(x, ONE, t, p)]),
  });
}

/** Applies `f` to the entries of x that share an exponent, for each exponent. */
function byExponent(base: Affine, exponents: Affine, f: (x: Affine, p: number) => Affine): Affine {
  if (!exponents.factor.every(Number.isFinite)) throw new Fault("An exponent must be finite.");
  if (isScalar(exponents)) return f(base, exponents.factor[0] ?? 0);
  const [x, all] = alike(base, exponents);
  const groups = new Map<number, number[]>();
  toDense(all).forEach((p, k) => {
    if (!groups.get(p)?.push(k)) groups.set(p, [k]);
  });
  const terms = new Terms(sizeOf(x));
  for (const [p, entries] of groups) {
    spend(1000);
    const part = picked(x, entries.length, 1, (k) => entries[k]);
    const raised = f(part, p);
    for (const [k, entry] of entries.entries()) terms.addEntry(entry, raised, k);
  }
  return terms.finish(x.rows, x.columns);
}

/**
 * x.^p, where x depends on the unknowns. An odd or a negative whole power has values for x < 0 too, and is
 * convex on one side only, so that side is not assumed. `instead` writes the power as a function.
 */
export function powerOfUnknown(
  call: Call,
  base: Affine,
  exponents: Affine,
  instead: (name: string) => Fix,
): Affine {
  return byExponent(base, exponents, (x, p) => {
    if (p === 1) return x;
    if (p === 0.5) return squareRoot(call, x);
    if (p > 0 && p % 2 === 0) return powerOfSize(call, x, p);
    if (!Number.isInteger(p)) return powerOfNonnegative(call, x, p);
    const message =
      `The power ${p} is convex only where its base is not negative, and no bound in the model says so. ` +
      "Add such a bound, or write pow_p, which imposes one.";
    const fixes = (p > 0 ? ["pow_p", "pow_abs"] : ["pow_p"]).map(instead);
    return powerOfNonnegative(call, x, p, new Fault(message, call.place, fixes));
  });
}

/** c.^x is exp(x·log c). */
export function powerOfData(call: Call, base: Affine, x: Affine): Affine {
  if (!isConstant(base) || toDense(base).some((value) => !(value > 0)))
    throw new Fault("Only positive data can be raised to a power that depends on the unknowns.");
  return exp(call, timesEach(map(base, Math.log), x));
}

function power(usage: string, help: string, f: (call: Call, x: Affine, p: number) => Affine): Row {
  return {
    usage,
    help,
    entrywise: true,
    apply: (call) => byExponent(call.matrix(), call.data(1), (x, p) => f(call, x, p)),
  };
}

export const POWERS: readonly Row[] = [
  power("pow_p(X, p)", "X.^p, where X ≥ 0. Concave if 0 < p ≤ 1.", powerOfNonnegative),
  power("pow_abs(X, p)", "abs(X).^p, for p ≥ 1.", powerOfSize),
  power("pow_pos(X, p)", "max(X, 0).^p, for p ≥ 1.", (call, x, p) =>
    powerOfSize(call, extremeOfTwo(call, x, ZERO, 1), p),
  ),
];
