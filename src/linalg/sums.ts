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
