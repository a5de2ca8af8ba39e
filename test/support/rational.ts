// Exact arithmetic on doubles. Their sums and products are rationals n·2^e, held as [n, e] with a BigInt n.

export function exact(x) {
  if (!Number.isFinite(x)) throw new RangeError(`${x} is not a rational number.`);
  let e = 0;
  for (; !Number.isInteger(x); e--) x *= 2;
  return [BigInt(x), e];
}

export const sum = (terms) =>
  terms.reduce(
    ([m, d], [n, e]) => (d < e ? [m + (n << BigInt(e - d)), d] : [(m << BigInt(d - e)) + n, e]),
    [0n, 0],
  );
export const times = (...factors) => factors.reduce(([m, d], [n, e]) => [m * n, d + e]);
export const negated = ([n, e]) => [-n, e];
export const magnitude = ([n, e]) => [n < 0n ? -n : n, e];
export const isAtMost = (a, b) => sum([a, negated(b)])[0] <= 0n;
