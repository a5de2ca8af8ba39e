// The workspace of one eigenproblem: some vectors, then three square matrices. It need not start out zero.
// The order is padded with zeros to a multiple of four, so that the loops over rows have no remainders.

/** The diagonal of T, and in the end the eigenvalues. */
export const VALUES: usize = 0;
/** Entry k couples rows k and k + 1 of T. */
export const COUPLING: usize = 1;
/** Its first entry is what the matrix was divided by. */
export const UNIT: usize = 2;
/** Two vectors: the products of the reflectors within each four. */
export const GRAM: usize = 3;

// While the matrix is reduced.
/** Three vectors, interleaved by pairs of rows. */
export const TRIPLES: usize = 5;
/** One vector for each task, up to MOST_PARTS in linalg/eigen.ts. */
export const PRODUCTS: usize = 8;

// While halves are merged. Each merge uses the stretch of these that lies beside its own rows.
export const COUNTS: usize = 5;
export const UPDATE: usize = 6;
export const HALVES: usize = 7;
export const KEPT: usize = 8;
export const POLES: usize = 9;
export const WEIGHTS: usize = 10;
export const ORIGINS: usize = 11;
export const OFFSETS: usize = 12;
export const SLOTS: usize = 13;
export const COLUMNS: usize = 14;
export const GROUPED_POLES: usize = 15;
export const GROUPED_WEIGHTS: usize = 16;
export const SOURCES: usize = 17;
const VECTORS: usize = 18;

export let padded: usize = 0;
export let stride: usize = 0;
let base: usize = 0;

/** An odd number of cache lines, against aliasing. */
export function eigenStride(n: usize): usize {
  return (((n + 7) >> 3) | 1) << 6;
}

/** Matrix 0 is the given one, and later its reflectors. The eigenvectors pass between 1 and 2, and end in 1. */
export function eigenMatrixOffset(n: usize, k: usize): usize {
  return (VECTORS + k * ((n + 3) & ~3)) * eigenStride(n);
}

export function enterWorkspace(n: usize, work: usize): void {
  padded = (n + 3) & ~3;
  stride = eigenStride(n);
  base = work;
}

export function workVector(k: usize, from: usize = 0): usize {
  return base + k * stride + (from << 3);
}

export function workMatrix(k: usize): usize {
  return base + (VECTORS + k * padded) * stride;
}

/** The computed eigenvalues are in this unit. */
export function eigenUnit(n: usize, work: usize): f64 {
  return load<f64>(work + UNIT * eigenStride(n));
}

/** Where part k begins, when `count` things are cut into `parts`. */
export function cut(count: usize, k: usize, parts: usize): usize {
  return <usize>((<u64>count * k) / parts);
}

export function setIndex(list: usize, k: usize, value: usize): void {
  store<u32>(list + (k << 2), <u32>value);
}
