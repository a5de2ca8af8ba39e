/**
 * Doubles to and from decimal bytes, with no string in between. Both directions multiply by a power of ten
 * in double-double arithmetic (a value is hi + lo, good to about 2⁻⁹⁵ here), which is ample for 19 digits.
 */

const ZERO = 48;
const MINUS = 45;
const PLUS = 43;
const POINT = 46;
const LETTER_E = 101;
const LETTER_D = 100;
const LOWER_CASE = 32;

/** Beyond 10^±RANGE, Dekker's products would overflow or go subnormal. */
const RANGE = 270;
const SPLITTER = 2 ** 27 + 1;

/** a·b − product exactly, where product is the rounded a·b (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aSplit = SPLITTER * a;
  const bSplit = SPLITTER * b;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** 10^k is TEN_HIGH[RANGE + k] + TEN_LOW[RANGE + k]. */
const TEN_HIGH = new Float64Array(2 * RANGE + 1);
const TEN_LOW = new Float64Array(2 * RANGE + 1);

function setPower(index: number, high: number, low: number): void {
  TEN_HIGH[index] = high + low;
  TEN_LOW[index] = low - (TEN_HIGH[index] - high);
}

setPower(RANGE, 1, 0);
for (let up = RANGE, down = RANGE; down > 0; up++, down--) {
  const product = TEN_HIGH[up] * 10;
  setPower(up + 1, product, productError(TEN_HIGH[up], 10, product) + TEN_LOW[up] * 10);
  const quotient = TEN_HIGH[down] / 10;
  const back = quotient * 10;
  setPower(
    down - 1,
    quotient,
    (TEN_HIGH[down] - back - productError(quotient, 10, back) + TEN_LOW[down]) / 10,
  );
}

/** The double nearest to (head·10^tailDigits + tail)·10^exponent, or NaN where that is too close to call. */
function roundLongDecimal(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (Math.abs(exponent) > RANGE - 30 || tailDigits > 10) return Number.NaN;
  const shift = TEN_HIGH[RANGE + tailDigits];
  const shifted = head * shift;
  const rest = productError(head, shift, shifted) + tail;
  const power = TEN_HIGH[RANGE + exponent];
  const high = shifted * power;
  const low = productError(shifted, power, high) + shifted * TEN_LOW[RANGE + exponent] + rest * power;
  const doubt = high * 2 ** -80 + Math.abs(low) * 2 ** -50;
  return high + (low + doubt) === high + (low - doubt) ? high + low : Number.NaN;
}

/**
 * Reads a decimal number at `start` into `result[0]`, correctly rounded, and returns where it ends. Returns −1
 * if there is none, or if it needs a full parser. Some byte that is no part of the number must follow it.
 */
export function scanDecimal(bytes: Uint8Array, start: number, result: Float64Array): number {
  const sign = bytes[start];
  const first = start + Number(sign === MINUS || sign === PLUS);
  let at = first;
  let point = -1;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  for (; ; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) {
      if (digit !== POINT - ZERO || point >= 0) break;
      point = at;
    } else if (head < 9e14) head = head * 10 + digit;
    else {
      tail = tail * 10 + digit;
      tailDigits++;
    }
  }
  if (at - first === Number(point >= 0)) return -1;

  let exponent = point < 0 ? 0 : point + 1 - at;
  const letter = bytes[at] | LOWER_CASE;
  if (letter === LETTER_E || letter === LETTER_D) {
    const exponentSign = bytes[++at];
    at += Number(exponentSign === MINUS || exponentSign === PLUS);
    const digits = at;
    let stated = 0;
    for (; (bytes[at] - ZERO) >>> 0 <= 9; at++) stated = stated * 10 + bytes[at] - ZERO;
    if (at === digits || stated > 9999) return -1;
    exponent += exponentSign === MINUS ? 0 - stated : stated;
  }

  // The head and powers up to 10²² are exact doubles, so one operation on them rounds correctly (Clinger).
  const scale = exponent + tailDigits;
  let value: number;
  if (tail === 0 && Math.abs(scale) <= 22) {
    value = (head * TEN_HIGH[RANGE + Math.max(scale, 0)]) / TEN_HIGH[RANGE + Math.max(0 - scale, 0)];
  } else value = roundLongDecimal(head, tail, tailDigits, exponent);
  result[0] = value * (1 - 2 * Number(sign === MINUS));
  return Number.isNaN(value) ? -1 : at;
}

/** The room that `putDecimal` needs, a few bytes of which it may scribble on. */
export const DECIMAL_BYTES = 32;

const bits = new DataView(new ArrayBuffer(8));

/** The two digits of 0…99, as a little-endian word. */
const PAIRS = Uint16Array.from(
  { length: 100 },
  (_, k) => ZERO + Math.floor(k / 10) + ((ZERO + (k % 10)) << 8),
);

function fourDigits(value: number): number {
  const hundreds = (value / 100) | 0;
  return PAIRS[hundreds] | (PAIRS[value - 100 * hundreds] << 16);
}

function putEightDigits(out: DataView, at: number, value: number): void {
  const high = (value / 10000) | 0;
  out.setInt32(at, fourDigits(high), true);
  out.setInt32(at + 4, fourDigits(value - 10000 * high), true);
}

export function putAscii(out: DataView, at: number, text: string): number {
  for (let k = 0; k < text.length; k++) out.setUint8(at + k, text.charCodeAt(k));
  return at + text.length;
}

/**
 * Writes `values[index]` as d.ddde±dd, with the 17 digits that always read back as the same double, less
 * trailing zeros. Returns where it ends. (Taking the array keeps the double from being boxed for the call.)
 */
export function putDecimal(out: DataView, start: number, values: Float64Array, index: number): number {
  const value = values[index];
  const size = Math.abs(value);
  if (!(size > 1e-250 && size < 1e250))
    return putAscii(out, start, value === 0 ? "0" : value.toExponential());
  out.setUint8(start, MINUS);
  let at = start + Number(value < 0);

  // ⌊log₁₀ size⌋ from the binary exponent, as 78913/2¹⁸ ≈ log₁₀ 2.
  bits.setFloat64(0, size);
  let exponent = (((bits.getUint16(0) >> 4) - 1023) * 78913) >> 18;
  exponent += Number(size > TEN_HIGH[RANGE + exponent + 1]);

  // size·10^(16 − exponent) = upper·10⁸ + lower. It is below 10¹⁷ unless size is a power of ten.
  const power = TEN_HIGH[RANGE + 16 - exponent];
  const high = size * power;
  const low = productError(size, power, high) + size * TEN_LOW[RANGE + 16 - exponent];
  const estimate = Math.floor(high * 1e-8);
  const remainder = Math.floor(high - estimate * 1e8 + (low + 0.5));
  const carry = Number(remainder >= 1e8) - Number(remainder < 0);
  const lower = (remainder - carry * 1e8) | 0;
  const upper = (estimate + carry) | 0;

  const leading = (upper / 1e8) | 0;
  const overflow = Number(leading === 10);
  exponent += overflow;
  out.setUint16(at, ((ZERO + leading - 9 * overflow) << 8) | POINT);
  putEightDigits(out, at + 2, upper - leading * 1e8);
  putEightDigits(out, at + 10, lower);
  at += 18;
  let last = ZERO;
  while (last === ZERO) last = out.getUint8(--at);
  at += Number(last !== POINT);

  const magnitude = Math.abs(exponent);
  const wide = Number(magnitude >= 100);
  out.setUint16(at, (LETTER_E << 8) | (exponent < 0 ? MINUS : PLUS));
  out.setInt32(at + 2, fourDigits(magnitude) >> (16 - 8 * wide), true);
  return at + 4 + wide;
}
