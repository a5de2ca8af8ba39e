// Arithmetic on single complex numbers.

import type { Pair } from "./complex.ts";

export const modulus = ([x, y]: Pair): number => Math.hypot(x, y);
export const plus = ([a, b]: Pair, [c, d]: Pair, sign = 1): Pair => [a + sign * c, b + sign * d];
export const multiplied = ([a, b]: Pair, [c, d]: Pair): Pair => [a * c - b * d, a * d + b * c];

export function divided([a, b]: Pair, [c, d]: Pair): Pair {
  if (d === 0) return [a / c, b === 0 ? 0 : b / c];
  const size = Math.hypot(c, d);
  const [re, im] = multiplied([a, b], [c / size, -d / size]);
  return [re / size, im / size];
}

export const exponential = ([x, y]: Pair): Pair => [
  Math.exp(x) * Math.cos(y),
  y === 0 ? 0 : Math.exp(x) * Math.sin(y),
];

export const logarithm = ([x, y]: Pair): Pair => [Math.log(Math.hypot(x, y)), Math.atan2(y, x)];

/** The root with a real part that is not negative. */
export function root([x, y]: Pair): Pair {
  const larger = Math.sqrt((Math.abs(x) + Math.hypot(x, y)) / 2);
  const smaller = y === 0 ? 0 : Math.abs(y) / (2 * larger);
  const sign = y < 0 ? -1 : 1;
  return x >= 0 ? [larger, sign * smaller] : [smaller, sign * larger];
}

/** Small whole powers go by products, so that i² is −1 exactly. */
export function raisedTo(z: Pair, [p, q]: Pair): Pair {
  if (q === 0 && z[1] === 0 && (z[0] >= 0 || Number.isInteger(p))) return [z[0] ** p, 0];
  if (q !== 0 || !Number.isInteger(p) || Math.abs(p) > 1024)
    return exponential(multiplied([p, q], logarithm(z)));
  if (p <= 0) return p === 0 ? [1, 0] : divided([1, 0], raisedTo(z, [-p, 0]));
  const half = raisedTo(multiplied(z, z), [Math.floor(p / 2), 0]);
  return p % 2 === 0 ? half : multiplied(half, z);
}
