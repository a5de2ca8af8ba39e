import type { Problem } from "./problem.ts";

/** The entries of a problem that are looked at. */
const SAMPLE = 256;

/** A fraction with fewer digits was meant as it stands, and one with more is a double in full. */
const PRINTED_DIGITS = { fewest: 6, most: 13 };

/** Whether a file's data look rounded for printing, so that what should cancel in them does so only nearly. */
export function looksRounded({ b, blocks }: Problem): boolean {
  const lists = [b, ...blocks.map(({ value }) => value)];
  const stride = Math.ceil(lists.reduce((sum, { length }) => sum + length, 0) / SAMPLE);
  const fits = (value: number, digits: number): boolean => Number(value.toPrecision(digits)) === value;
  let [balance, at] = [0, 0];
  for (const list of lists) {
    for (; at < list.length; at += stride) {
      const value = list[at];
      if (!Number.isInteger(value) && !fits(value, PRINTED_DIGITS.fewest - 1))
        balance += fits(value, PRINTED_DIGITS.most) ? 1 : -1;
    }
    at -= list.length;
  }
  return balance > 0;
}

/** Whether the data are meant to their last digit. */
export function isExact(problem: Problem): boolean {
  return problem.source?.isExact ?? !looksRounded(problem);
}
