/** (a + b) − fl(a + b), exactly (Knuth's two-sum). */
export function roundingError(a: number, b: number): number {
  const sum = a + b;
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** A number that is never above the exact sum, and equal to it when no addition rounds. */
export function sumDown(terms: Iterable<number>): number {
  let sum = 0;
  for (const term of terms) {
    const roundedUp = roundingError(sum, term) < 0;
    sum += term;
    if (roundedUp) sum -= Math.abs(sum) * Number.EPSILON;
  }
  return sum;
}

/** The sum, as if formed in twice the precision: ten weights of 0.1 make 1. */
export function accurateSum(terms: Iterable<number>): number {
  let sum = 0;
  let error = 0;
  for (const term of terms) {
    error += roundingError(sum, term);
    sum += term;
  }
  return sum + error;
}

/** a·b − fl(a·b), exactly, from products of halves that need no rounding (Dekker). */
export function productError(a: number, b: number): number {
  const leadingHalf = (x: number): number => 134217729 * x - (134217729 * x - x);
  const [a1, b1] = [leadingHalf(a), leadingHalf(b)];
  return a1 * b1 - a * b + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
}
