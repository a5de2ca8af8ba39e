// The dense part of LDL': one supernode's own columns, after the updates from earlier ones.
import { subtractProduct } from "../../dense/multiply";
import { divideByTranspose, half } from "../../dense/triangular";
import { minus, times } from "../../number";
import { scratch, TEMPORARY, TEMPORARY_BYTES } from "../../scratch";
import { axpy, scale } from "../../vector";
import { Factor, takePivot } from "./factor";

/** A block of D⁻¹G' has at most this many rows and columns. In double-doubles it fills half the temporary area. */
export const DEPTH: usize = 256;
const COLUMNS: usize = 128;

/** The other half. */
export const PRODUCT: usize = TEMPORARY + (TEMPORARY_BYTES >> 1);
export const PRODUCT_BYTES: usize = TEMPORARY_BYTES >> 1;

/** y = a·x. */
function setMultiple<T>(n: usize, a: T, x: usize, y: usize): void {
  for (let i: usize = 0; i < n * sizeof<T>(); i += sizeof<T>()) store<T>(y + i, times<T>(a, load<T>(x + i)));
}

/** y −= a·x. */
export function subtractMultiple<T>(n: usize, a: T, x: usize, y: usize): void {
  if (sizeof<T>() === 8) axpy<T>(n, -a, x, y);
  else
    for (let i: usize = 0; i < n << 4; i += 16)
      store<T>(y + i, minus<T>(load<T>(y + i), times<T>(a, load<T>(x + i))));
}

/** C −= the first n columns of G·D⁻¹·G', on and below the diagonal, for G of size m × k. */
// biome-ignore format: one line for each matrix
export function subtractGram<T>(
  m: usize, n: usize, k: usize,
  g: usize, stride: usize, reciprocals: usize,
  c: usize, cStride: usize,
): void {
  const size: usize = sizeof<T>();
  const scaled = scratch + TEMPORARY;
  const most = (COLUMNS << 4) / size;
  for (let j: usize = 0; j < n; j += most) {
    const columns = min(most, n - j);
    for (let p: usize = 0; p < k; p += DEPTH) {
      const depth = min(DEPTH, k - p);
      const block = g + p * stride + j * size;
      for (let q: usize = 0; q < depth; q++) {
        setMultiple<T>(columns, load<T>(reciprocals + (p + q) * size), block + q * stride, scaled + q * columns * size);
      }
      const corner = c + j * (cStride + size);
      subtractProduct<T>(m - j, columns, depth, block, stride, scaled, columns * size, size, corner, cStride, true);
    }
  }
}

/** G₂₁ = A₂₁·G₁₁⁻ᵀ·D, for m rows at b under the factored corner of order n at a. */
export function divideByCorner<T>(m: usize, n: usize, a: usize, stride: usize, b: usize): void {
  divideByTranspose<T>(m, n, a, stride, b, stride);
  for (let j: usize = 0; j < n; j++, a += stride + sizeof<T>(), b += stride) {
    if (sizeof<T>() === 8) scale<T>(m, load<T>(a), b);
    else setMultiple<T>(m, load<T>(a), b, b);
  }
}

/** Factors a trapezoid whose columns are those of G from `first` on. */
export function factorTrapezoid<T>(
  factor: Factor,
  first: usize,
  height: usize,
  width: usize,
  a: usize,
  stride: usize,
): void {
  const size: usize = sizeof<T>();
  const reciprocals = factor.reciprocals + first * size;
  if (width > 12) {
    const h = half(width);
    const below = a + h * size;
    factorTrapezoid<T>(factor, first, height, h, a, stride);
    subtractGram<T>(height - h, width - h, h, below, stride, reciprocals, below + h * stride, stride);
    factorTrapezoid<T>(factor, first + h, height - h, width - h, below + h * stride, stride);
    return;
  }
  for (let j: usize = 0; j < width; j++) {
    const diagonal = a + j * (stride + size);
    for (let p: usize = 0, column = a + j * size; p < j; p++, column += stride) {
      subtractMultiple<T>(
        height - j,
        times<T>(load<T>(column), load<T>(reciprocals + p * size)),
        column,
        diagonal,
      );
    }
    takePivot<T>(factor, first + j, diagonal);
  }
}
