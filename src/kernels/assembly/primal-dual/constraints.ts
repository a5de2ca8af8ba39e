// The constraints as maps on block-diagonal matrices, and the Schur matrix M_ij = A_i • X·A_j·W.
//
// A piece is one constraint's part of one block. It is Σ v·(e_p·e_q' + e_q·e_p') over its entries (p, q, v), which come
// in runs of one pivot p. `data` lists the addresses of the arrays, which solver/primal-dual/constraints.ts writes.
import { addPreciseMultiple, samplePrecisely } from "../double-double";
import { addMultiple, exactly, minus, plus, plusMultiple, times } from "../number";
import { at, axpy, clear, copy, index } from "../vector";
import { offsetOf, orderOf, subtractColumns } from "./blocks";

const BLOCKS = 0;
/** For each block, its first piece. Those of a block ascend by constraint. */
const FIRST_PIECE = 1;
/** For each piece: its constraint, its block, and its first entry. */
const OWNER = 2;
const BLOCK = 3;
const START = 4;
/** For each entry. */
const PIVOT = 5;
const OTHER = 6;
const VALUE = 7;
/** The pieces by constraint, compressed. */
const OWNER_START = 8;
const OWNED = 9;

/** A number fetched through an index costs about this many in a matrix product. */
const INDEXED_COST: usize = 4;

/** A piece's inner product with a square matrix Z of order n. */
function sample<T>(data: usize, piece: usize, n: usize, z: usize): T {
  const first = index(index(data, START), piece);
  const count = index(index(data, START), piece + 1) - first;
  const ps = index(data, PIVOT) + (first << 2);
  const qs = index(data, OTHER) + (first << 2);
  const vs = index(data, VALUE) + (first << 3);
  if (sizeof<T>() === 16) return <T>samplePrecisely(count, ps, qs, vs, n, z);
  let sum = 0.0;
  for (let e: usize = 0; e < count; e++) {
    sum += at(vs, e) * (at(z, index(qs, e) * n + index(ps, e)) + at(z, index(ps, e) * n + index(qs, e)));
  }
  return <T>sum;
}

/** The same with Z = −L·R', for L and R of k columns, without forming Z. */
function sampleFactors<T>(data: usize, piece: usize, n: usize, k: usize, left: usize, right: usize): T {
  const stride = n * sizeof<T>();
  let sum = exactly<T>(0);
  for (let e = index(index(data, START), piece), end = index(index(data, START), piece + 1); e < end; e++) {
    const p = index(index(data, PIVOT), e) * sizeof<T>();
    const q = index(index(data, OTHER), e) * sizeof<T>();
    let both = exactly<T>(0);
    for (let column: usize = 0; column < k * stride; column += stride) {
      const one = times<T>(load<T>(left + column + p), load<T>(right + column + q));
      both = minus<T>(both, plus<T>(one, times<T>(load<T>(left + column + q), load<T>(right + column + p))));
    }
    sum = plusMultiple<T>(sum, at(index(data, VALUE), e), both);
  }
  return sum;
}

/** y += weight·A(X). */
export function addProducts<T>(pieces: usize, data: usize, weight: f64, x: usize, y: usize): void {
  const blocks = index(data, BLOCKS);
  for (let piece: usize = 0; piece < pieces; piece++) {
    const k = index(index(data, BLOCK), piece);
    const product = sample<T>(data, piece, orderOf(blocks, k), x + offsetOf<T>(blocks, k));
    addMultiple<T>(y + index(index(data, OWNER), piece) * sizeof<T>(), weight, product);
  }
}

/** S += weight·A'y. */
export function addCombination<T>(pieces: usize, data: usize, weight: f64, y: usize, s: usize): void {
  const blocks = index(data, BLOCKS);
  for (let piece: usize = 0; piece < pieces; piece++) {
    const k = index(index(data, BLOCK), piece);
    const n = orderOf(blocks, k);
    const block = s + offsetOf<T>(blocks, k);
    const multiple = times<T>(
      exactly<T>(weight),
      load<T>(y + index(index(data, OWNER), piece) * sizeof<T>()),
    );
    for (let e = index(index(data, START), piece); e < index(index(data, START), piece + 1); e++) {
      const p = index(index(data, PIVOT), e);
      const q = index(index(data, OTHER), e);
      addMultiple<T>(block + (q * n + p) * sizeof<T>(), at(index(data, VALUE), e), multiple);
      addMultiple<T>(block + (p * n + q) * sizeof<T>(), at(index(data, VALUE), e), multiple);
    }
  }
}

function subtractMultipleOfColumn<T>(n: usize, weight: f64, x: usize, y: usize): void {
  if (sizeof<T>() === 16) addPreciseMultiple(n, -weight, x, y);
  else axpy<f64>(n, -weight, x, y);
}

/**
 * Writes X·A·W as −L·R' for a piece A, and gives the number of columns. A run e_p·v' + v·e_p' adds X·e_p and −X·v
 * to L, and −W·v and W·e_p to R.
 */
function expand<T>(
  data: usize,
  piece: usize,
  n: usize,
  x: usize,
  w: usize,
  left: usize,
  right: usize,
): usize {
  const stride = n * sizeof<T>();
  const begin = index(index(data, START), piece);
  let k: usize = 0;
  for (let e = begin; e < index(index(data, START), piece + 1); e++) {
    const p = index(index(data, PIVOT), e);
    const q = index(index(data, OTHER), e);
    if (e === begin || p !== index(index(data, PIVOT), e - 1)) {
      copy(stride >> 3, x + p * stride, left + k * stride);
      clear(stride >> 3, right + k++ * stride);
      copy(stride >> 3, w + p * stride, right + k * stride);
      clear(stride >> 3, left + k++ * stride);
    }
    subtractMultipleOfColumn<T>(n, at(index(data, VALUE), e), w + q * stride, right + (k - 2) * stride);
    subtractMultipleOfColumn<T>(n, at(index(data, VALUE), e), x + q * stride, left + (k - 1) * stride);
  }
  return k;
}

/** Adds rows 0…j of column j of M to `column`. The work area has room for 5n² numbers. */
export function addColumn<T>(data: usize, j: usize, x: usize, w: usize, work: usize, column: usize): void {
  const blocks = index(data, BLOCKS);
  const start = index(data, START);
  for (let t = index(index(data, OWNER_START), j); t < index(index(data, OWNER_START), j + 1); t++) {
    const own = index(index(data, OWNED), t);
    const block = index(index(data, BLOCK), own);
    const first = index(index(data, FIRST_PIECE), block);
    const n = orderOf(blocks, block);
    const square = n * n * sizeof<T>();
    const left = work + square;
    const right = left + 2 * square;
    const k = expand<T>(
      data,
      own,
      n,
      x + offsetOf<T>(blocks, block),
      w + offsetOf<T>(blocks, block),
      left,
      right,
    );
    const formsAll = INDEXED_COST * 2 * (index(start, own + 1) - index(start, first)) > n * n;
    if (formsAll) {
      clear(square >> 3, work);
      subtractColumns<T>(n, n, k, left, right, n * sizeof<T>(), sizeof<T>(), work);
    }
    for (let piece = first; piece <= own; piece++) {
      const entry = column + index(index(data, OWNER), piece) * sizeof<T>();
      const product = formsAll
        ? sample<T>(data, piece, n, work)
        : sampleFactors<T>(data, piece, n, k, left, right);
      store<T>(entry, plus<T>(load<T>(entry), product));
    }
  }
}
