// Functions of data that act on each entry alone.

import type { Affine } from "../../values/affine.ts";
import { combine, map } from "../../values/arithmetic.ts";
import { imaginaryPart, realPart } from "../../values/complex.ts";
import { scalar } from "../../values/entries.ts";
import type { Call, Row } from "../call.ts";

function ofOne(name: string, help: string, f: (value: number) => number): Row {
  return {
    usage: `${name}(A)`,
    help: `${help}, by entry.`,
    entrywise: true,
    apply: (call) => map(call.data(), f),
  };
}

function ofTwo(name: string, help: string, f: (a: number, b: number) => number): Row {
  return {
    usage: `${name}(A, B)`,
    help: `${help}, by entry.`,
    entrywise: true,
    apply: (call) => combine(call.data(0), call.data(1), f),
  };
}

/** A function of the two parts of each entry. */
function ofParts(name: string, help: string, f: (re: number, im: number) => number | boolean): Row {
  const apply = (call: Call): Affine => {
    const z = call.numbers();
    const value = (re: number, im = 0): number => Number(f(re, im));
    const found =
      z.kind === "real" ? map(z, (re) => value(re)) : combine(realPart(z), imaginaryPart(z), value);
    return { ...found, logical: typeof f(0, 0) === "boolean" };
  };
  return { usage: `${name}(A)`, help: `${help}, by entry.`, entrywise: true, apply };
}

/** A quotient that misses a whole number by rounding alone leaves nothing, as in mod(0.3, 0.1). */
function remainder(a: number, b: number, whole: (value: number) => number): number {
  const quotient = a / b;
  const isExact =
    !Number.isInteger(b) && Math.abs(quotient - Math.round(quotient)) <= Number.EPSILON * Math.abs(quotient);
  return isExact ? 0 : a - b * whole(quotient);
}

const nearest = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));

function round(call: Call): Affine {
  const unit = 10 ** call.whole(1);
  return map(call.data(), (value) => nearest(value * unit) / unit);
}

function binomial(n: number, k: number): number {
  let found = Number(k >= 0 && k <= n);
  for (let i = 1; i <= Math.min(k, n - k) && found < Infinity; i++)
    found = Math.round((found * (n + 1 - i)) / i);
  return found;
}

function factorial(n: number): number {
  let found = Number.isInteger(n) && n >= 0 ? 1 : Number.NaN;
  for (let k = 2; k <= Math.min(n, 171); k++) found *= k;
  return found;
}

/** Stirling's series, once Γ(x + 1) = xΓ(x) has made x large. */
function logGamma(given: number): number {
  let [x, rising] = [given, 1];
  if (!(x > 0)) return x === 0 ? Infinity : Number.NaN;
  for (; x < 15; x++) rising *= x;
  const series =
    [1 / 1188, -1 / 1680, 1 / 1260, -1 / 360, 1 / 12].reduce((sum, term) => sum / (x * x) + term) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series - Math.log(rising);
}

function gamma(x: number): number {
  if (Number.isInteger(x)) return x > 0 ? factorial(x - 1) : Infinity;
  return x < 0 ? Math.PI / (Math.sin(Math.PI * x) * gamma(1 - x)) : Math.exp(logGamma(x));
}

const DEGREE = Math.PI / 180;
const sind = (degrees: number): number => (degrees % 180 === 0 ? 0 : Math.sin((degrees % 360) * DEGREE));
const spacing = (value: number): number =>
  Math.max(2 ** (Math.floor(Math.log2(Math.abs(value))) - 52), Number.MIN_VALUE);

export const ENTRYWISE: readonly Row[] = [
  ofOne("sin", "The sine", Math.sin),
  ofOne("cos", "The cosine", Math.cos),
  ofOne("tan", "The tangent", Math.tan),
  ofOne("asin", "The inverse sine", Math.asin),
  ofOne("acos", "The inverse cosine", Math.acos),
  ofOne("atan", "The inverse tangent", Math.atan),
  ofTwo("atan2", "The angle of the point (B, A)", Math.atan2),
  ofOne("sind", "The sine of degrees", sind),
  ofOne("cosd", "The cosine of degrees", (degrees) => sind(degrees + 90)),
  ofOne("deg2rad", "Degrees as radians", (degrees) => degrees * DEGREE),
  ofOne("rad2deg", "Radians as degrees", (radians) => radians / DEGREE),
  ofOne("sinh", "The hyperbolic sine", Math.sinh),
  ofOne("cosh", "The hyperbolic cosine", Math.cosh),
  ofOne("tanh", "The hyperbolic tangent", Math.tanh),
  ofOne("sinc", "sin(πA)/(πA)", (value) => (value === 0 ? 1 : Math.sin(Math.PI * value) / (Math.PI * value))),
  ofOne("log2", "The logarithm to base 2", Math.log2),
  ofOne("log1p", "log(1 + A)", Math.log1p),
  ofTwo("hypot", "sqrt(A² + B²)", Math.hypot),
  ofOne("floor", "Rounds down", Math.floor),
  ofOne("ceil", "Rounds up", Math.ceil),
  ofOne("fix", "Rounds towards 0", Math.trunc),
  { usage: "round(A, digits?)", help: "Rounds to the nearest, by entry.", entrywise: true, apply: round },
  ofOne("sign", "−1, 0 or 1", Math.sign),
  ofTwo("mod", "The remainder with the sign of B", (a, b) => (b === 0 ? a : remainder(a, b, Math.floor))),
  ofTwo("rem", "The remainder with the sign of A", (a, b) => remainder(a, b, Math.trunc)),
  ofOne("factorial", "The factorial", factorial),
  ofOne("gamma", "The gamma function", gamma),
  ofOne("gammaln", "The logarithm of the gamma function", logGamma),
  {
    usage: "nchoosek(n, k)",
    help: "The binomial coefficient.",
    apply: (call) => scalar(binomial(call.whole(0), call.whole(1))),
  },
  ofParts("angle", "The phase of a complex number", (re, im) => Math.atan2(im, re)),
  ofParts("logical", "The mask of the nonzeros", (re, im) => re !== 0 || im !== 0),
  ofParts("not", "The mask of the zeros", (re, im) => re === 0 && im === 0),
  ofParts("isnan", "Whether it is NaN", (re, im) => Number.isNaN(re) || Number.isNaN(im)),
  ofParts("isinf", "Whether it is infinite", (re, im) => Math.hypot(re, im) === Infinity),
  ofParts("isfinite", "Whether it is finite", (re, im) => Number.isFinite(re) && Number.isFinite(im)),
  {
    usage: "xor(A, B)",
    help: "Whether just one is not zero, by entry.",
    entrywise: true,
    apply: (call) => ({
      ...combine(call.data(0), call.data(1), (a, b) => Number((a !== 0) !== (b !== 0))),
      logical: true,
    }),
  },
  {
    usage: "eps(A?)",
    help: "The spacing of numbers near A, or near 1, where it is 2⁻⁵².",
    apply: (call) => (call.has(0) ? map(call.data(), spacing) : scalar(Number.EPSILON)),
  },
];
