// Doubles to and from decimal bytes. Both directions multiply by a power of ten in double-double arithmetic
// (a value is high + low, good to about 2⁻⁹⁵ here), which is ample for 19 digits.

const ZERO: u32 = 48;
const MINUS: u32 = 45;
const PLUS: u32 = 43;
const POINT: u32 = 46;
const LETTER_D: u32 = 100;
const LETTER_E: u32 = 101;
const LOWER_CASE: u32 = 32;

/** Beyond 10^±RANGE, Dekker's products would overflow or go subnormal. */
const RANGE: i32 = 270;
const POWERS = memory.data(16 * (2 * RANGE + 1), 16);
/** The two digits of 0…99. */
const PAIRS = memory.data(200);

function powerHigh(k: i32): f64 {
  return load<f64>(POWERS + 16 * <usize>(RANGE + k));
}

function powerLow(k: i32): f64 {
  return load<f64>(POWERS + 16 * <usize>(RANGE + k), 8);
}

function setPower(k: i32, high: f64, low: f64): void {
  store<f64>(POWERS + 16 * <usize>(RANGE + k), high + low);
  store<f64>(POWERS + 16 * <usize>(RANGE + k), low - (high + low - high), 8);
}

/** a·b − product exactly, where product is the rounded a·b (Dekker; 134217729 is 2²⁷ + 1). */
function productError(a: f64, b: f64, product: f64): f64 {
  const aSplit = 134217729.0 * a;
  const bSplit = 134217729.0 * b;
  const aHigh = aSplit - (aSplit - a);
  const bHigh = bSplit - (bSplit - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

function fillTables(): void {
  setPower(0, 1, 0);
  for (let k = 0; k < RANGE; k++) {
    const product = powerHigh(k) * 10;
    setPower(k + 1, product, productError(powerHigh(k), 10, product) + powerLow(k) * 10);
    const quotient = powerHigh(-k) / 10;
    const back = quotient * 10;
    setPower(-k - 1, quotient, (powerHigh(-k) - back - productError(quotient, 10, back) + powerLow(-k)) / 10);
  }
  for (let k: u32 = 0; k < 100; k++) store<u16>(PAIRS + 2 * k, (ZERO + k / 10) | ((ZERO + (k % 10)) << 8));
}

fillTables();

/** The double nearest to digits·10^exponent, or NaN where that is out of range or too close to call. */
function nearestDouble(digits: i64, exponent: i32): f64 {
  const head = <f64>digits;
  // Powers up to 10²² are exact doubles, so with exact digits one operation rounds correctly (Clinger).
  if (digits <= (<i64>1) << 53 && abs(exponent) <= 22) {
    return exponent < 0 ? head / powerHigh(-exponent) : head * powerHigh(exponent);
  }
  if (abs(exponent) > RANGE - 30) return NaN;
  const power = powerHigh(exponent);
  const high = head * power;
  const low = productError(head, power, high) + head * powerLow(exponent) + <f64>(digits - <i64>head) * power;
  const doubt = high * 1e-25;
  return high + (low + doubt) === high + (low - doubt) ? high + low : NaN;
}

export function digitAt(at: usize): u32 {
  return <u32>load<u8>(at) - ZERO;
}

function afterSign(at: usize): usize {
  return load<u8>(at) === MINUS || load<u8>(at) === PLUS ? at + 1 : at;
}

/**
 * Reads a decimal number, correctly rounded, into `target`, and returns where it ends. Returns 0 if there is
 * none, or if it needs a full parser.
 */
export function scanDecimal(start: usize, target: usize): usize {
  const first = afterSign(start);
  let at = first;
  let point: usize = 0;
  let digits: i64 = 0;
  let exponent = 0;
  for (; ; at++) {
    const digit = digitAt(at);
    if (digit > 9) {
      if (load<u8>(at) !== POINT || point !== 0) break;
      point = at;
    } else if (digits < 900_000_000_000_000_000) digits = digits * 10 + digit;
    else if (digit === 0) exponent++;
    else return 0;
  }
  if (at - first === <usize>(point !== 0)) return 0;
  if (point !== 0) exponent -= <i32>(at - point) - 1;

  const letter = load<u8>(at) | LOWER_CASE;
  if (letter === LETTER_E || letter === LETTER_D) {
    const negative = load<u8>(at + 1) === MINUS;
    const from = afterSign(at + 1);
    let stated = 0;
    for (at = from; digitAt(at) <= 9; at++) stated = stated * 10 + digitAt(at);
    if (at === from || at - from > 4) return 0;
    exponent += negative ? -stated : stated;
  }
  const size = nearestDouble(digits, exponent);
  store<f64>(target, load<u8>(start) === MINUS ? -size : size);
  return size >= 0 ? at : 0;
}

function putPair(at: usize, value: u32): void {
  store<u16>(at, load<u16>(PAIRS + 2 * value));
}

function putEightDigits(at: usize, value: u32): void {
  const high = value / 10000;
  const low = value - high * 10000;
  putPair(at, high / 100);
  putPair(at + 2, high % 100);
  putPair(at + 4, low / 100);
  putPair(at + 6, low % 100);
}

export function putInteger(at: usize, value: u32): usize {
  let end = at + 1;
  for (let bound: u64 = 10; bound <= value; bound *= 10) end++;
  for (let place = end, rest = value; place > at; rest /= 10) store<u8>(--place, ZERO + (rest % 10));
  return end;
}

/** Writes 17 digits as d.ddd without trailing zeros, and the exponent as e±dd. */
function putScientific(start: usize, digits: i64, exponent: i32): usize {
  // The quotient is taken in floating point, and put right, because a 64-bit division is slow.
  let upper = <u32>(<f64>digits * 1e-8);
  let lower = <i32>(digits - <i64>upper * 100_000_000);
  const carry = <i32>(lower >= 100_000_000) - <i32>(lower < 0);
  upper += carry;
  lower -= carry * 100_000_000;
  store<u16>(start, (ZERO + upper / 100_000_000) | (POINT << 8));
  putEightDigits(start + 2, upper % 100_000_000);
  putEightDigits(start + 10, lower);

  let at = start + 18;
  while (load<u8>(at - 1) === ZERO) at--;
  if (load<u8>(at - 1) === POINT) at--;
  store<u16>(at, LETTER_E | ((exponent < 0 ? MINUS : PLUS) << 8));
  if (abs(exponent) >= 100) return putInteger(at + 2, abs(exponent));
  putPair(at + 2, abs(exponent));
  return at + 4;
}

/** Writes a finite double with digits enough to read back as itself, and returns where it ends. */
export function putDecimal(start: usize, value: f64): usize {
  if (value === 0) return putInteger(start, 0);
  store<u8>(start, MINUS);
  // Extreme values are first brought into range by 10^∓RANGE; `tail` keeps what that product rounds off.
  let size = abs(value);
  let tail = 0.0;
  const shift = size < 1e-240 ? RANGE : size > 1e240 ? -RANGE : 0;
  if (shift !== 0) {
    // 2^±100, which keeps both factors where Dekker's splitting is exact.
    const balance = reinterpret<f64>((<i64>(shift > 0 ? 1023 + 100 : 1023 - 100)) << 52);
    const product = size * powerHigh(shift);
    tail = productError(size * balance, powerHigh(shift) / balance, product) + size * powerLow(shift);
    size = product;
  }

  // 78913/2¹⁸ ≈ log₁₀ 2, so the estimate is ⌊log₁₀ size⌋ or one less; at a power of ten it takes a second try.
  let exponent = ((<i32>(reinterpret<u64>(size) >> 52) - 1023) * 78913) >> 18;
  exponent += <i32>(size > powerHigh(exponent + 1));
  let digits = scaledDigits(size, tail, 16 - exponent);
  if (digits >= 100_000_000_000_000_000) digits = scaledDigits(size, tail, 16 - ++exponent);
  else if (digits < 10_000_000_000_000_000) digits = scaledDigits(size, tail, 16 - --exponent);
  return putScientific(start + <usize>(value < 0), digits, exponent - shift);
}

/** (size + tail)·10^k, rounded to an integer. */
function scaledDigits(size: f64, tail: f64, k: i32): i64 {
  const power = powerHigh(k);
  const high = size * power;
  return <i64>high + <i64>nearest(productError(size, power, high) + size * powerLow(k) + tail * power);
}
