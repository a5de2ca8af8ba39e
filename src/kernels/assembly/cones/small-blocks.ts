// Many small semidefinite blocks at once. A symmetric matrix of order n is packed as its lower triangle by rows, and
// padded to an even length. A piece is one data matrix's part of one block, packed whole. A matrix that is to be
// multiplied with pieces has its entries off the diagonal doubled, so that a plain dot product gives A•Z.
//
// solver/cones/small-blocks.ts writes a record for each block: its order, the offset of its matrices and the address
// of its pieces, both in bytes, and its first piece. One more record ends the table.
import { scratch, TEMPORARY } from "../scratch";
import { addTo, at, clear, exponentOf, fractionOf, index, laneSum, madd, put } from "../vector";

const RECORD: usize = 16;

/** Room for a matrix of the largest order, whole. */
const MATRIX_BYTES: usize = 512;

/** A step length is found to this share of itself. */
const PRECISION: f64 = 0.01;

function bytesOf(block: usize): usize {
  return index(block + RECORD, 1) - index(block, 1);
}

function packed(i: usize, j: usize): usize {
  return ((i * (i + 1)) >> 1) + j;
}

function dotPacked(bytes: usize, a: usize, z: usize): f64 {
  let sum = f64x2.mul(v128.load(a), v128.load(z));
  for (let i: usize = 16; i < bytes; i += 16) sum = madd<f64>(v128.load(a + i), v128.load(z + i), sum);
  return laneSum<f64>(sum);
}

/** out = Σ weights[owner]·piece, for every block. */
export function combineSmall(count: usize, table: usize, owners: usize, weights: usize, out: usize): void {
  for (let block = table; block < table + count * RECORD; block += RECORD) {
    const bytes = bytesOf(block);
    const first = owners + (index(block, 3) << 2);
    const end = owners + (index(block + RECORD, 3) << 2);
    // Two sums go together. The second may run into the next piece, and is then not kept.
    for (let i: usize = 0; i < bytes; i += 32) {
      let one = f64x2.splat(0);
      let other = one;
      for (let owner = first, piece = index(block, 2) + i; owner < end; owner += 4, piece += bytes) {
        const weight = v128.load64_splat(weights + (index(owner, 0) << 3));
        one = madd<f64>(weight, v128.load(piece), one);
        other = madd<f64>(weight, v128.load(piece, 16), other);
      }
      v128.store(out + index(block, 1) + i, one);
      if (i + 16 < bytes) v128.store(out + index(block, 1) + i, other, 16);
    }
  }
}

/** out[owner] += piece • Z, for every block. */
export function dotSmall(count: usize, table: usize, owners: usize, z: usize, out: usize): void {
  for (let block = table; block < table + count * RECORD; block += RECORD) {
    const bytes = bytesOf(block);
    for (
      let k = index(block, 3), piece = index(block, 2);
      k < index(block + RECORD, 3);
      k++, piece += bytes
    ) {
      addTo<f64>(out + (index(owners, k) << 3), dotPacked(bytes, piece, z + index(block, 1)));
    }
  }
}

/** S + step·D = L·P·L', with unit L and the reciprocals of the pivots P on its diagonal. False unless it is definite. */
function factor(n: usize, s: usize, step: f64, d: usize, l: usize): bool {
  const row = scratch + TEMPORARY;
  for (let i: usize = 0, e: usize = 0; i < n; i++, e++) {
    let pivot = at(s, e + i) + step * at(d, e + i);
    for (let j: usize = 0; j < i; j++, e++) {
      let sum = at(s, e) + step * at(d, e);
      for (let k: usize = 0; k < j; k++) sum -= at(row, k) * at(l, packed(j, k));
      put(row, j, sum);
      put(l, e, sum * at(l, packed(j, j)));
      pivot -= sum * at(l, e);
    }
    if (!(pivot > 0 && pivot < Infinity)) return false;
    put(l, e, 1 / pivot);
  }
  return true;
}

/**
 * Factors every block of S into L. False if S is not positive definite. Writes 1/det S as a fraction and a power
 * of two, since the product itself would overflow.
 */
export function factorSmall(count: usize, table: usize, s: usize, l: usize, out: usize): bool {
  let product = 1.0;
  let exponent: i64 = 0;
  for (let block = table; block < table + count * RECORD; block += RECORD) {
    const offset = index(block, 1);
    if (!factor(index(block, 0), s + offset, 0, s + offset, l + offset)) return false;
    for (let i: usize = 0; i < index(block, 0); i++) {
      product *= at(l + offset, packed(i, i));
      exponent += exponentOf(product);
      product = fractionOf(product);
    }
  }
  put(out, 0, product);
  put(out, 1, <f64>exponent);
  return true;
}

/**
 * The largest eigenvalue of S⁻¹·D over all blocks, from above, or `floor` if that is more. Most blocks need one
 * factorisation, of S − D/ratio, to show that they do not raise it.
 */
export function largestSmallRatio(count: usize, table: usize, s: usize, d: usize, floor: f64): f64 {
  const l = scratch + TEMPORARY + MATRIX_BYTES;
  let ratio = max(floor, 1e-100);
  for (let block = table; block < table + count * RECORD; block += RECORD) {
    const n = index(block, 0);
    const offset = index(block, 1);
    let below = ratio;
    for (let growth = 1.1; !factor(n, s + offset, -1 / ratio, d + offset, l); growth *= growth) {
      if (!(ratio < 1e100)) return ratio;
      below = ratio;
      ratio *= min(growth, 1e50);
    }
    while (ratio - below > PRECISION * below) {
      const middle = sqrt(ratio * below);
      if (factor(n, s + offset, -1 / middle, d + offset, l)) ratio = middle;
      else below = middle;
    }
  }
  return ratio;
}

/** Replaces each factor with K = P^(−1/2)·L⁻¹, so that W = K'K, and writes W with its entries doubled. */
export function invertSmall(count: usize, table: usize, l: usize, w: usize): void {
  for (let block = table; block < table + count * RECORD; block += RECORD) {
    const n = index(block, 0);
    const k = l + index(block, 1);
    for (let i: usize = 1; i < n; i++) {
      for (let j: usize = 0; j < i; j++) {
        let sum = at(k, packed(i, j));
        for (let p = j + 1; p < i; p++) sum += at(k, packed(i, p)) * at(k, packed(p, j));
        put(k, packed(i, j), -sum);
      }
    }
    for (let i: usize = 0; i < n; i++) {
      const root = sqrt(at(k, packed(i, i)));
      for (let j: usize = 0; j < i; j++) put(k, packed(i, j), root * at(k, packed(i, j)));
      put(k, packed(i, i), root);
    }
    for (let i: usize = 0; i < n; i++) {
      for (let j: usize = 0; j <= i; j++) {
        let sum = 0.0;
        for (let p = i; p < n; p++) sum += at(k, packed(p, i)) * at(k, packed(p, j));
        put(w + index(block, 1), packed(i, j), i === j ? sum : 2 * sum);
      }
    }
  }
}

/** Z = K'(identity·I + K·D·K')K, with its entries doubled. Multiplying out with W would lose half the digits. */
function sandwich(n: usize, k: usize, identity: f64, d: usize, z: usize): void {
  const half = scratch + TEMPORARY;
  const middle = half + MATRIX_BYTES;
  for (let i: usize = 0; i < n; i++) {
    for (let j: usize = 0; j < n; j++) {
      let sum = 0.0;
      for (let p: usize = 0; p <= i; p++) sum += at(k, packed(i, p)) * at(d, packed(max(p, j), min(p, j)));
      put(half, j, sum);
    }
    for (let j: usize = 0; j <= i; j++) {
      let sum = i === j ? identity : 0.0;
      for (let p: usize = 0; p <= j; p++) sum += at(half, p) * at(k, packed(j, p));
      put(middle, i * n + j, sum);
      put(middle, j * n + i, sum);
    }
  }
  for (let i: usize = 0; i < n; i++) {
    for (let j: usize = 0; j < n; j++) {
      let sum = 0.0;
      for (let p = i; p < n; p++) sum += at(k, packed(p, i)) * at(middle, p * n + j);
      put(half, j, sum);
    }
    for (let j: usize = 0; j <= i; j++) {
      let sum = 0.0;
      for (let p = j; p < n; p++) sum += at(half, p) * at(k, packed(p, j));
      put(z, packed(i, j), i === j ? sum : 2 * sum);
    }
  }
}

export function sandwichSmall(count: usize, table: usize, k: usize, identity: f64, d: usize, z: usize): void {
  for (let block = table; block < table + count * RECORD; block += RECORD) {
    const offset = index(block, 1);
    sandwich(index(block, 0), k + offset, identity, d + offset, z + offset);
  }
}

/**
 * One batch of the columns first…last of M, the longest first: all rows 0…j of each column j, or with `diagonal` only
 * row j. Matrix j has the pieces owned[start[j]…start[j + 1]], as pairs of a block's record and the piece's number.
 */
// biome-ignore format: one line for each operand
export function addSmallSchurColumns(
  task: usize, batch: usize, first: usize, last: usize, diagonal: bool,
  owners: usize, start: usize, owned: usize, k: usize,
  m: usize, stride: usize,
): void {
  const z = scratch + TEMPORARY + 2 * MATRIX_BYTES;
  const end = last - task * batch;
  for (let j = end - min(batch, end - first); j < end; j++) {
    const column = m + (j - first) * stride;
    for (let t = index(start, j); t < index(start, j + 1); t++) {
      const block = index(owned, 2 * t);
      const bytes = bytesOf(block);
      let p = index(owned, 2 * t + 1);
      let piece = index(block, 2) + (p - index(block, 3)) * bytes;
      clear(2, z + bytes - 16);
      sandwich(index(block, 0), k + index(block, 1), 0, piece, z);
      const stop = diagonal ? p : index(block, 3);
      for (; p + 1 > stop; p--, piece -= bytes) {
        addTo<f64>(column + (index(owners, p) << 3), dotPacked(bytes, piece, z));
      }
    }
  }
}
