// Sparse data. A symmetric matrix on a pattern of positions (row_s, column_s), called slots, is
// Σ v_s·(e_row·e_column' + e_column·e_row'), so a diagonal slot holds half of its entry.
// A family of sparse vectors is stored compressed: vector k has entries start[k]…start[k+1].
import { addTo, at, clear, index, put } from "../vector";

/** out += Σ_k weights[owner[k]]·(vector k). */
// biome-ignore format: one line
export function combineVectors(
  count: usize, owner: usize, start: usize, indices: usize, values: usize, weights: usize, out: usize,
): void {
  for (let k: usize = 0; k < count; k++) {
    const weight = at(weights, index(owner, k));
    if (weight === 0) continue;
    for (let e = index(start, k), end = index(start, k + 1); e < end; e++) {
      addTo<f64>(out + (index(indices, e) << 3), weight * at(values, e));
    }
  }
}

/** out[owner[k]] += (vector k)·x. */
// biome-ignore format: one line
export function dotVectors(
  count: usize, owner: usize, start: usize, indices: usize, values: usize, x: usize, out: usize,
): void {
  for (let k: usize = 0; k < count; k++) {
    let sum = 0.0;
    for (let e = index(start, k), end = index(start, k + 1); e < end; e++) {
      sum += at(values, e) * at(x, index(indices, e));
    }
    addTo<f64>(out + (index(owner, k) << 3), sum);
  }
}

/** out[position[s]] = the entry that slot s stands for. */
// biome-ignore format: one line
export function placeSlots(
  slots: usize, rows: usize, columns: usize, values: usize, position: usize, out: usize,
): void {
  for (let s: usize = 0; s < slots; s++) {
    put(out, index(position, s), index(rows, s) === index(columns, s) ? 2 * at(values, s) : at(values, s));
  }
}

/** A += the matrix on the slots, in both triangles. */
export function addSlots(
  slots: usize,
  rows: usize,
  columns: usize,
  values: usize,
  a: usize,
  stride: usize,
): void {
  for (let s: usize = 0; s < slots; s++) {
    addTo<f64>(a + index(columns, s) * stride + (index(rows, s) << 3), at(values, s));
    addTo<f64>(a + index(rows, s) * stride + (index(columns, s) << 3), at(values, s));
  }
}

/** z_s = 2·A[row_s, column_s], so that v·z is the inner product of A with the matrix v. */
export function sampleSlots(
  slots: usize,
  rows: usize,
  columns: usize,
  a: usize,
  stride: usize,
  z: usize,
): void {
  for (let s: usize = 0; s < slots; s++) put(z, s, 2 * at(a + index(columns, s) * stride, index(rows, s)));
}

/** The same sample of weight·xx', added to z. */
export function sampleOuter(
  slots: usize,
  rows: usize,
  columns: usize,
  weight: f64,
  x: usize,
  z: usize,
): void {
  for (let s: usize = 0; s < slots; s++) {
    addTo<f64>(z + (s << 3), 2 * weight * at(x, index(rows, s)) * at(x, index(columns, s)));
  }
}

/** y = (the matrix on the slots)·x, for vectors of length n. */
// biome-ignore format: one line
export function multiplySlots(
  slots: usize, rows: usize, columns: usize, values: usize, n: usize, x: usize, y: usize,
): void {
  clear(n, y);
  for (let s: usize = 0; s < slots; s++) {
    const row = index(rows, s);
    const column = index(columns, s);
    addTo<f64>(y + (row << 3), at(values, s) * at(x, column));
    addTo<f64>(y + (column << 3), at(values, s) * at(x, row));
  }
}
