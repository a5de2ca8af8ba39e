// When a sum counts as zero.

import type { Merge } from "../../problem/builder.ts";

/** A sum this small beside its terms has cancelled, but for the rounding of our own arithmetic. */
export const CANCELLED = 1e-12;

export function sumUnlessCancelled(terms: readonly number[]): number {
  const sum = terms.reduce((total, term) => total + term, 0);
  return terms.some((term) => Math.abs(sum) <= CANCELLED * Math.abs(term)) ? 0 : sum;
}

export const mergeUnlessCancelled: Merge = (repeats) => sumUnlessCancelled(repeats.map(({ value }) => value));

/** What is left of a sum of exact data that cancels: a few units in the last place of its terms. */
export const EXACT = 64 * Number.EPSILON;

/**
 * How far apart equations may be, relatively, and still count as one, unless the data are exact. Printing to 8 digits
 * moves each coefficient by up to 5e-8, and elimination adds up a few of those, which the default tolerance must cover.
 */
export function roundingAllowed(tolerance: number): number {
  return Math.min(1e-6, Math.max(1e-8, 3 * tolerance));
}

/**
 * The rule for an equation, on either side, from which a combination of the others has been subtracted. `left` and
 * `right` are what remains of its two sides, relative to the terms that went into them.
 */
export function judgeRemainder(
  left: number,
  right: number,
  rounding: number,
): "redundant" | "contradictory" | "independent" {
  if (left <= rounding && right <= rounding) return "redundant";
  return left <= CANCELLED ? "contradictory" : "independent";
}

/** For what was dropped as redundant, with the largest remainder among it. */
export function roundingWarnings(what: string, remainder: number): string[] {
  if (remainder <= CANCELLED) return [];
  return [
    `Some ${what} repeat the others only to ${remainder.toExponential(0)}, relatively. That was taken for rounding in the data, and the answer is for the problem without them.`,
  ];
}
