// Block-diagonal matrices, in doubles or with `precise` in double-doubles. A matrix is its blocks' whole squares, one
// after another, and an inequality is a block of order 1. solver/primal-dual/algebra.ts writes the two tables:
// `blocks` has each block's order and offset, and `shares` each task's range of blocks and of their columns.
import { cholesky } from "../dense/cholesky";
import { subtractProduct } from "../dense/multiply";
import { divide, divideByTranspose } from "../dense/triangular";
import { addMultiple, exactly, minus, plus, plusMultiple, rounded, times } from "../number";
import { copy, dot, index } from "../vector";

/** Up to this order, plain loops multiply faster than packed panels. */
const TINY: usize = 4;

/** A step length is found to this share of itself. */
const STEP_PRECISION: f64 = 0.01;
const SHORTEST_STEP: f64 = 1e-12;

export function orderOf(blocks: usize, k: usize): usize {
  return index(blocks, k << 1);
}

/** In bytes. */
export function offsetOf<T>(blocks: usize, k: usize): usize {
  return index(blocks, (k << 1) + 1) * sizeof<T>();
}

export function combine<T>(count: usize, a: f64, x: usize, b: f64, y: usize, out: usize): void {
  let i: usize = 0;
  for (; sizeof<T>() === 8 && i + 16 <= count << 3; i += 16) {
    const first = f64x2.mul(f64x2.splat(a), v128.load(x + i));
    v128.store(out + i, f64x2.add(first, f64x2.mul(f64x2.splat(b), v128.load(y + i))));
  }
  for (; i < count * sizeof<T>(); i += sizeof<T>()) {
    store<T>(out + i, plusMultiple<T>(times<T>(exactly<T>(a), load<T>(x + i)), b, load<T>(y + i)));
  }
}

export function inner<T>(count: usize, x: usize, y: usize): f64 {
  if (sizeof<T>() === 8) return dot<f64>(count, x, y);
  let sum = exactly<T>(0);
  for (let i: usize = 0; i < count * sizeof<T>(); i += sizeof<T>()) {
    sum = plus<T>(sum, times<T>(load<T>(x + i), load<T>(y + i)));
  }
  return rounded<T>(sum);
}

/** C −= A·B, for a square C of order n and B with k rows. B's two strides let it be a transpose. */
// biome-ignore format: one line for each matrix
export function subtractColumns<T>(
  n: usize, columns: usize, k: usize,
  a: usize,
  b: usize, down: usize, across: usize,
  c: usize,
): void {
  const stride = n * sizeof<T>();
  if (n > TINY || (sizeof<T>() === 16 && n > 1)) {
    subtractProduct<T>(n, columns, k, a, stride, b, down, across, c, stride);
    return;
  }
  for (let j: usize = 0; j < columns; j++, b += across, c += stride) {
    for (let i: usize = 0; i < stride; i += sizeof<T>()) {
      let sum = load<T>(c + i);
      for (let p: usize = 0; p < k; p++) sum = minus<T>(sum, times<T>(load<T>(a + p * stride + i), load<T>(b + p * down)));
      store<T>(c + i, sum);
    }
  }
}

/** One share of C −= A·B. */
export function subtractShare<T>(share: usize, blocks: usize, a: usize, b: usize, c: usize): void {
  for (let k = index(share, 0); k < index(share, 1); k++) {
    const n = orderOf(blocks, k);
    const first = index(share, 2);
    const offset = offsetOf<T>(blocks, k);
    const strip = offset + first * n * sizeof<T>();
    const columns = min(n, index(share, 3)) - first;
    subtractColumns<T>(n, columns, n, a + offset, b + strip, sizeof<T>(), n * sizeof<T>(), c + strip);
  }
}

/** One share of the rows of B ← B·(LL')⁻¹. */
export function divideShare<T>(share: usize, blocks: usize, l: usize, b: usize): void {
  for (let k = index(share, 0); k < index(share, 1); k++) {
    const n = orderOf(blocks, k);
    const stride = n * sizeof<T>();
    const offset = offsetOf<T>(blocks, k);
    const slab = b + offset + index(share, 2) * sizeof<T>();
    const rows = min(n, index(share, 3)) - index(share, 2);
    divideByTranspose<T>(rows, n, l + offset, stride, slab, stride);
    divide<T>(rows, n, l + offset, stride, slab, stride);
  }
}

/** B += weight·(A + A')/2. A symmetric B stays so exactly. */
export function addSymmetric<T>(count: usize, blocks: usize, weight: f64, a: usize, b: usize): void {
  for (let k: usize = 0; k < count; k++) {
    const n = orderOf(blocks, k);
    const offset = offsetOf<T>(blocks, k);
    for (let j: usize = 0; j < n; j++) {
      for (let i = j; i < n; i++) {
        const below = offset + (j * n + i) * sizeof<T>();
        const above = offset + (i * n + j) * sizeof<T>();
        addMultiple<T>(b + below, weight / 2, plus<T>(load<T>(a + below), load<T>(a + above)));
        store<T>(b + above, load<T>(b + below));
      }
    }
  }
}

/** Writes the Cholesky factor of each block of A to L. False if one is not positive definite. */
export function factor<T>(count: usize, blocks: usize, a: usize, l: usize): bool {
  for (let k: usize = 0; k < count; k++) {
    const n = orderOf(blocks, k);
    const offset = offsetOf<T>(blocks, k);
    copy((n * n * sizeof<T>()) >> 3, a + offset, l + offset);
    if (!cholesky<T>(n, l + offset, n * sizeof<T>())) return false;
  }
  return true;
}

function isInterior<T>(n: usize, a: usize, step: f64, d: usize, work: usize): bool {
  combine<T>(n * n, 1, a, step, d, work);
  return cholesky<T>(n, work, n * sizeof<T>());
}

/**
 * The longest step up to `limit` for which A + step·D is positive definite, by bisection on factorisations. Most
 * blocks need only one, which shows that they allow the step found so far.
 */
export function longestStep<T>(
  count: usize,
  blocks: usize,
  limit: f64,
  a: usize,
  d: usize,
  work: usize,
): f64 {
  let step = limit;
  for (let k: usize = 0; k < count; k++) {
    const n = orderOf(blocks, k);
    const offset = offsetOf<T>(blocks, k);
    let beyond = step;
    for (let shrink = 0.8; !isInterior<T>(n, a + offset, step, d + offset, work); shrink *= shrink) {
      if (step < SHORTEST_STEP) return 0;
      beyond = step;
      step *= shrink;
    }
    while (beyond - step > STEP_PRECISION * step) {
      const middle = sqrt(step * beyond);
      if (isInterior<T>(n, a + offset, middle, d + offset, work)) step = middle;
      else beyond = middle;
    }
  }
  return step;
}
