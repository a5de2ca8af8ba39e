// Double-double arithmetic. A number is the unevaluated sum high + low of the two lanes of a v128, which gives it
// about 32 digits. The error-free transformations work on both lanes, and so on two numbers' parts at once.
import { fused, PACKED_LEFT, scratch } from "./scratch";
import { index, madd } from "./vector";

/** The products summed before a result is renormalised, and so the length of a packed strip. */
const DEPTH: usize = 256;

/** (a + b) − sum, exactly, where sum is a + b rounded (Knuth). */
function sumError(a: v128, b: v128, sum: v128): v128 {
  const partOfB = f64x2.sub(sum, a);
  return f64x2.add(f64x2.sub(a, f64x2.sub(sum, partOfB)), f64x2.sub(b, partOfB));
}

/** The leading 26 bits (Veltkamp). */
function leadingHalf(a: v128): v128 {
  const spread = f64x2.mul(a, f64x2.splat(134217729));
  return f64x2.sub(spread, f64x2.sub(spread, a));
}

/** a·b − product, exactly, from products of halves that need no rounding (Dekker). */
function splitProductError(a: v128, b: v128, product: v128): v128 {
  const a1 = leadingHalf(a);
  const b1 = leadingHalf(b);
  const a2 = f64x2.sub(a, a1);
  const b2 = f64x2.sub(b, b1);
  return madd<f64>(a2, b2, madd<f64>(a2, b1, madd<f64>(a1, b2, madd<f64>(a1, b1, f64x2.neg(product)))));
}

function productError(a: v128, b: v128, product: v128): v128 {
  return fused ? madd<f64>(a, b, f64x2.neg(product)) : splitProductError(a, b, product);
}

/** The high parts of the numbers at two addresses, and their low parts. */
function highsOf(first: usize, second: usize): v128 {
  return v128.shuffle<f64>(v128.load(first), v128.load(second), 0, 2);
}

function lowsOf(first: usize, second: usize): v128 {
  return v128.shuffle<f64>(v128.load(first), v128.load(second), 1, 3);
}

/** Renormalises two numbers, and stores them. Where the two addresses are one, the second counts. */
function storePair(first: usize, second: usize, high: v128, low: v128): void {
  const sum = f64x2.add(high, low);
  const lost = sumError(high, low, sum);
  v128.store(first, v128.shuffle<f64>(sum, lost, 0, 2));
  v128.store(second, v128.shuffle<f64>(sum, lost, 1, 3));
}

export function highOf(a: v128): f64 {
  return f64x2.extract_lane(a, 0);
}

function lowOf(a: v128): f64 {
  return f64x2.extract_lane(a, 1);
}

/** The number high + low, for |high| ≥ |low|. */
function normalised(high: f64, low: f64): v128 {
  const sum = high + low;
  return f64x2(sum, low - (sum - high));
}

export function add(a: v128, b: v128): v128 {
  const sums = f64x2.add(a, b);
  const errors = sumError(a, b, sums);
  const first = normalised(highOf(sums), highOf(errors) + lowOf(sums));
  return normalised(highOf(first), lowOf(first) + lowOf(errors));
}

export function multiply(a: v128, b: v128): v128 {
  const products = f64x2.mul(a, b);
  const crossed = highOf(a) * lowOf(b) + lowOf(a) * highOf(b);
  return normalised(highOf(products), highOf(productError(a, b, products)) + crossed);
}

/** The quotient of the high parts, corrected by its remainder. */
export function quotient(a: v128, b: v128): v128 {
  const first = highOf(a) / highOf(b);
  return normalised(first, highOf(add(a, multiply(b, f64x2(-first, 0)))) / highOf(b));
}

/** One Newton step from the root of the high part. */
export function squareRoot(a: v128): v128 {
  const first = sqrt(highOf(a));
  return normalised(first, highOf(add(a, multiply(f64x2(first, 0), f64x2(-first, 0)))) / (2 * first));
}

/** y += weight·x, for n numbers, two at a time. An odd last one fills both lanes. */
export function addPreciseMultiple(n: usize, weight: f64, x: usize, y: usize): void {
  const factor = f64x2.splat(weight);
  for (let i: usize = 0; i < n; i += 2, x += 32, y += 32) {
    const next: usize = i + 1 < n ? 16 : 0;
    const xh = highsOf(x, x + next);
    const yh = highsOf(y, y + next);
    const product = f64x2.mul(factor, xh);
    const sum = f64x2.add(yh, product);
    const rest = madd<f64>(factor, lowsOf(x, x + next), productError(factor, xh, product));
    storePair(y, y + next, sum, f64x2.add(f64x2.add(lowsOf(y, y + next), rest), sumError(yh, product, sum)));
  }
}

/** Σ v·(Z_pq + Z_qp) over a list of entries (p, q, v), for Z of order n. The two terms take a lane each. */
export function samplePrecisely(count: usize, ps: usize, qs: usize, vs: usize, n: usize, z: usize): v128 {
  let high = f64x2.splat(0);
  let low = high;
  for (let e: usize = 0; e < count; e++) {
    const one = z + ((index(qs, e) * n + index(ps, e)) << 4);
    const other = z + ((index(ps, e) * n + index(qs, e)) << 4);
    const v = v128.load64_splat(vs + (e << 3));
    const zh = highsOf(one, other);
    const product = f64x2.mul(v, zh);
    const sum = f64x2.add(high, product);
    const rest = madd<f64>(v, lowsOf(one, other), productError(v, zh, product));
    low = f64x2.add(low, f64x2.add(sumError(high, product, sum), rest));
    high = sum;
  }
  return add(v128.shuffle<f64>(high, low, 0, 2), v128.shuffle<f64>(high, low, 1, 3));
}

/** Packs two rows, `next` bytes apart, and negates them: for each column the high parts, then the low parts. */
function packRows(k: usize, a: usize, stride: usize, next: usize): void {
  for (let p: usize = 0, to = scratch + PACKED_LEFT; p < k; p++, a += stride, to += 32) {
    v128.store(to, f64x2.neg(highsOf(a, a + next)));
    v128.store(to, f64x2.neg(lowsOf(a, a + next)), 16);
  }
}

/**
 * Adds the packed rows times a column b to the numbers at `first` and `second`. What the sum of the high
 * parts loses is gathered in the low parts.
 */
function addToPair(k: usize, b: usize, down: usize, first: usize, second: usize): void {
  let high = highsOf(first, second);
  let low = lowsOf(first, second);
  const end = scratch + PACKED_LEFT + (k << 5);
  // The two loops differ in one term. A call inside the first would cost it its registers.
  for (let a = scratch + PACKED_LEFT; fused && a < end; a += 32, b += down) {
    const ah = v128.load(a);
    const bh = v128.load64_splat(b);
    const product = f64x2.mul(ah, bh);
    const error = madd<f64>(ah, bh, f64x2.neg(product));
    const rest = madd<f64>(ah, v128.load64_splat(b, 8), madd<f64>(v128.load(a, 16), bh, error));
    const sum = f64x2.add(high, product);
    low = f64x2.add(low, f64x2.add(sumError(high, product, sum), rest));
    high = sum;
  }
  for (let a = scratch + PACKED_LEFT; !fused && a < end; a += 32, b += down) {
    const ah = v128.load(a);
    const bh = v128.load64_splat(b);
    const product = f64x2.mul(ah, bh);
    const error = splitProductError(ah, bh, product);
    const rest = madd<f64>(ah, v128.load64_splat(b, 8), madd<f64>(v128.load(a, 16), bh, error));
    const sum = f64x2.add(high, product);
    low = f64x2.add(low, f64x2.add(sumError(high, product, sum), rest));
    high = sum;
  }
  storePair(first, second, high, low);
}

/** C −= A·B, as `subtractProduct` in multiply.ts. Two rows go together, one in each lane. */
// biome-ignore format: one line for each matrix
export function subtractPreciseProduct(
  m: usize, n: usize, k: usize,
  a: usize, aStride: usize,
  b: usize, bDown: usize, bAcross: usize,
  c: usize, cStride: usize, lower: bool,
): void {
  for (let p: usize = 0; p < k; p += DEPTH) {
    const depth = min(DEPTH, k - p);
    for (let i: usize = 0; i < m; i += 2) {
      // An odd last row fills both lanes.
      const next: usize = i + 1 < m ? 16 : 0;
      packRows(depth, a + p * aStride + (i << 4), aStride, next);
      const columns = lower ? min(n, min(m, i + 2)) : n;
      for (let j: usize = 0; j < columns; j++) {
        const entry = c + j * cStride + (i << 4);
        addToPair(depth, b + p * bDown + j * bAcross, bDown, lower && j > i ? entry + next : entry, entry + next);
      }
    }
  }
}
