// Matrix multiplication by packed panels. Every O(n³) routine here reduces to C −= A·B.
import { subtractPreciseProduct } from "../double-double";
import { PACKED_LEFT, PACKED_RIGHT, scratch, TILE } from "../scratch";
import { addTo, axpy, axpy4, clear, index, indexOrSelf, madd } from "../vector";

// A tile of C is two vectors tall and four columns wide: eight accumulators, which V8 keeps in registers.
// A packed strip of B (DEPTH × 4) stays in the first-level cache, a packed block of A in the second.
const DEPTH: usize = 256;
const HEIGHT: usize = 128;
const WIDTH: usize = 256;

/** Subtracts the product of two packed strips, of depth k, from the tile whose columns start at c0…c3. */
function subtractTile<T>(k: usize, a: usize, b: usize, c0: usize, c1: usize, c2: usize, c3: usize): void {
  let s00 = v128.splat<T>(0);
  let s01 = s00;
  let s02 = s00;
  let s03 = s00;
  let s10 = s00;
  let s11 = s00;
  let s12 = s00;
  let s13 = s00;
  const end = a + (k << 5);
  do {
    const a0 = v128.load(a);
    const a1 = v128.load(a, 16);
    const b0 = v128.load_splat<T>(b);
    s00 = madd<T>(a0, b0, s00);
    s10 = madd<T>(a1, b0, s10);
    const b1 = v128.load_splat<T>(b, sizeof<T>());
    s01 = madd<T>(a0, b1, s01);
    s11 = madd<T>(a1, b1, s11);
    const b2 = v128.load_splat<T>(b, 2 * sizeof<T>());
    s02 = madd<T>(a0, b2, s02);
    s12 = madd<T>(a1, b2, s12);
    const b3 = v128.load_splat<T>(b, 3 * sizeof<T>());
    s03 = madd<T>(a0, b3, s03);
    s13 = madd<T>(a1, b3, s13);
    a += 32;
    b += 4 * sizeof<T>();
  } while (a < end);
  v128.store(c0, v128.sub<T>(v128.load(c0), s00));
  v128.store(c0, v128.sub<T>(v128.load(c0, 16), s10), 16);
  v128.store(c1, v128.sub<T>(v128.load(c1), s01));
  v128.store(c1, v128.sub<T>(v128.load(c1, 16), s11), 16);
  v128.store(c2, v128.sub<T>(v128.load(c2), s02));
  v128.store(c2, v128.sub<T>(v128.load(c2, 16), s12), 16);
  v128.store(c3, v128.sub<T>(v128.load(c3), s03));
  v128.store(c3, v128.sub<T>(v128.load(c3, 16), s13), 16);
}

/** A packed strip of A, padded so that neighbouring strips do not share a cache set. */
function stripBytes(k: usize): usize {
  return (k << 5) + 64;
}

/** Packs rows i0…i0+m and columns p0…p0+k of A into strips one tile tall, padded with zeros. */
// biome-ignore format: one line for each matrix
function packLeft<T>(
  i0: usize, m: usize, p0: usize, k: usize,
  a: usize, stride: usize, rows: usize, columns: usize,
): void {
  const tall: usize = 32 / sizeof<T>();
  for (let p: usize = 0; p < k; p++) {
    const column = a + indexOrSelf(columns, p0 + p) * stride;
    let to = scratch + PACKED_LEFT + (p << 5);
    let i: usize = 0;
    for (; !rows && i + tall <= m; i += tall, to += stripBytes(k)) {
      const from = column + (i0 + i) * sizeof<T>();
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
    for (; i < m; i += tall, to += stripBytes(k)) {
      for (let r: usize = 0; r < tall; r++) {
        const value = i + r < m ? load<T>(column + indexOrSelf(rows, i0 + i + r) * sizeof<T>()) : <T>0;
        store<T>(to + r * sizeof<T>(), value);
      }
    }
  }
}

/** Packs a k × n block of B into strips four columns wide. A short last strip repeats its last column. */
function packRight<T>(k: usize, n: usize, b: usize, down: usize, across: usize): void {
  let to = scratch + PACKED_RIGHT;
  for (let j: usize = 0; j < n; j += 4) {
    const second = min(1, n - 1 - j) * across;
    const third = min(2, n - 1 - j) * across;
    const fourth = min(3, n - 1 - j) * across;
    let from = b + j * across;
    for (let p: usize = 0; p < k; p++, from += down, to += 4 * sizeof<T>()) {
      store<T>(to, load<T>(from));
      store<T>(to, load<T>(from + second), sizeof<T>());
      store<T>(to, load<T>(from + third), 2 * sizeof<T>());
      store<T>(to, load<T>(from + fourth), 3 * sizeof<T>());
    }
  }
}

/** Subtracts the product of the packed blocks from rows i0…i1 and columns j0…j1 of C. */
// biome-ignore format: one line for each matrix
function subtractPacked<T>(
  i0: usize, i1: usize, j0: usize, j1: usize, k: usize,
  c: usize, stride: usize, columns: usize, lower: bool,
): void {
  const tall: usize = 32 / sizeof<T>();
  const tile = scratch + TILE;
  for (let j = j0; j < j1; j += 4) {
    const b = scratch + PACKED_RIGHT + (j - j0) * k * sizeof<T>();
    const c0 = c + indexOrSelf(columns, j) * stride;
    const c1 = c + indexOrSelf(columns, min(j + 1, j1 - 1)) * stride;
    const c2 = c + indexOrSelf(columns, min(j + 2, j1 - 1)) * stride;
    const c3 = c + indexOrSelf(columns, min(j + 3, j1 - 1)) * stride;
    for (let i = i0; i < i1; i += tall) {
      if (lower && i + tall <= j) continue;
      const a = scratch + PACKED_LEFT + ((i - i0) / tall) * stripBytes(k);
      const row = i * sizeof<T>();
      if (i + tall <= i1 && j + 4 <= j1 && !(lower && i < j + 3)) {
        subtractTile<T>(k, a, b, c0 + row, c1 + row, c2 + row, c3 + row);
        continue;
      }
      // The tile straddles an edge or the diagonal: compute it apart and keep what lies inside.
      clear(16, tile);
      subtractTile<T>(k, a, b, tile, tile + 32, tile + 64, tile + 96);
      for (let q = j; q < min(j + 4, j1); q++) {
        const column = c + indexOrSelf(columns, q) * stride;
        for (let r = lower ? max(i, q) : i; r < min(i + tall, i1); r++) {
          addTo<T>(column + r * sizeof<T>(), load<T>(tile + ((q - j) << 5) + (r - i) * sizeof<T>()));
        }
      }
    }
  }
}

/** c −= A·x for one column, without packing. The entries of x are `down` bytes apart. */
// biome-ignore format: one line for each matrix
export function subtractColumn<T>(
  i0: usize, m: usize, k: usize,
  a: usize, stride: usize, rows: usize, columns: usize,
  x: usize, down: usize, c: usize,
): void {
  const top = a + i0 * sizeof<T>();
  let p: usize = 0;
  for (; !rows && p + 4 <= k; p += 4, x += down << 2) {
    axpy4<T>(
      m - i0,
      -load<T>(x), top + indexOrSelf(columns, p) * stride,
      -load<T>(x + down), top + indexOrSelf(columns, p + 1) * stride,
      -load<T>(x + 2 * down), top + indexOrSelf(columns, p + 2) * stride,
      -load<T>(x + 3 * down), top + indexOrSelf(columns, p + 3) * stride,
      c + i0 * sizeof<T>(),
    );
  }
  for (; p < k; p++, x += down) {
    const column = indexOrSelf(columns, p) * stride;
    const factor = -load<T>(x);
    if (!rows) axpy<T>(m - i0, factor, top + column, c + i0 * sizeof<T>());
    for (let i = i0; rows && i < m; i++) {
      addTo<T>(c + i * sizeof<T>(), factor * load<T>(a + column + index(rows, i) * sizeof<T>()));
    }
  }
}

/**
 * C −= A·B, for A of size m × k and B of size k × n; with `lower`, only on and below C's diagonal.
 * B's two strides let it be a transpose. The optional index lists pick the columns of A, the rows of A
 * and the columns of C out of larger matrices, which is all that the sparse routines need. In
 * double-double there are no lists.
 */
// biome-ignore format: one line for each matrix
export function subtractProduct<T>(
  m: usize, n: usize, k: usize,
  a: usize, aStride: usize,
  b: usize, bDown: usize, bAcross: usize,
  c: usize, cStride: usize,
  lower: bool = false, aColumns: usize = 0, aRows: usize = 0, cColumns: usize = 0,
): void {
  if (sizeof<T>() === 16) {
    subtractPreciseProduct(m, n, k, a, aStride, b, bDown, bAcross, c, cStride, lower);
    return;
  }
  if (n < 3 || (k < 5 && !aRows)) {
    for (let j: usize = 0; j < n; j++) {
      const column = c + indexOrSelf(cColumns, j) * cStride;
      subtractColumn<T>(lower ? j : 0, m, k, a, aStride, aRows, aColumns, b + j * bAcross, bDown, column);
    }
    return;
  }
  for (let j: usize = 0; j < n; j += WIDTH) {
    const right = min(j + WIDTH, n);
    for (let p: usize = 0; p < k; p += DEPTH) {
      const depth = min(DEPTH, k - p);
      packRight<T>(depth, right - j, b + p * bDown + j * bAcross, bDown, bAcross);
      for (let i: usize = lower ? j : 0; i < m; i += HEIGHT) {
        const bottom = min(i + HEIGHT, m);
        packLeft<T>(i, bottom - i, p, depth, a, aStride, aRows, aColumns);
        subtractPacked<T>(i, bottom, j, right, depth, c, cStride, cColumns, lower);
      }
    }
  }
}

/** C −= A·B for square matrices with one stride. */
export function subtractSquareProduct(n: usize, a: usize, b: usize, c: usize, stride: usize): void {
  subtractProduct<f64>(n, n, n, a, stride, b, 8, stride, c, stride);
}
