// Whether arithmetic on unknowns has rounded a coefficient. A bound on the problem that comes of it is then none on the text.

import { productError, roundingError } from "../../linalg/sums.ts";

/** Below this, the error of a product may underflow. */
const TINY = 2 ** -960;

let count = 0;

/** It only grows, so a script that runs alongside can withhold a bound but never vouch for one. */
export const roundings = (): number => count;

export function noteRounding(): void {
  count++;
}

/** An infinity is a bound that is absent, and stays one. */
export const isExactSum = (a: number, b: number): boolean =>
  roundingError(a, b) === 0 || !Number.isFinite(a) || !Number.isFinite(b);

export function isExactProduct(a: number, b: number): boolean {
  if (Math.abs(a) === 1 || Math.abs(b) === 1 || a === 0 || b === 0) return true;
  return (productError(a, b) === 0 && Math.abs(a * b) > TINY) || !Number.isFinite(a) || !Number.isFinite(b);
}

export function isExactQuotient(a: number, b: number): boolean {
  return (a / b) * b === a && isExactProduct(a / b, b);
}

export const isExactRoot = (root: number, of: number): boolean =>
  root * root === of && isExactProduct(root, root);

/** The significant digits of its shortest decimal, and the power of ten of the first. */
export function decimalOf(value: number): { digits: number; exponent: number } {
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  return { digits: Math.max(mantissa.length - 1, 1), exponent: Number(exponent) };
}

/** What rounding leaves has all its digits. A number with a few was meant, however small it is beside others. */
export const isShortDecimal = (value: number): boolean => decimalOf(value).digits <= 8;
