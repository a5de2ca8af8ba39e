// Dense matrices divided by a sparse factor L, and W = (LL')⁻¹.
//
// For a panel with columns J and rows R below them, column block J of W·L = L⁻ᵀ reads
//
//     W[K,J] = (L⁻ᵀ[K,J] − W[K,R]·L[R,J])·L[J,J]⁻¹,
//
// where L⁻ᵀ[K,J] vanishes for rows K after J. So the panels yield W from last to first. Taking K = R only
// gives the selected inverse: W on the pattern of L, for about twice the cost of factoring.
import { subtractProduct } from "../dense/multiply";
import { divide, divideByTranspose } from "../dense/triangular";
import { scratch, TEMPORARY } from "../scratch";
import { at, clear, copy, indexOrSelf, put } from "../vector";
import { cornerOf, firstOf, heightOf, PANEL_BYTES, rowsOf, strideOf, widthOf } from "./panel";

/** out ← (out − B[:,R]·L[R,J])·L[J,J]⁻¹ for m rows of B: consecutive ones, or those listed. */
// biome-ignore format: one line for each matrix
function substitute(
  panel: usize, values: usize,
  m: usize, b: usize, bStride: usize, rows: usize,
  out: usize, outStride: usize,
): void {
  const width = widthOf(panel);
  const l = cornerOf(panel, values);
  const ls = strideOf(panel);
  const below = rowsOf(panel) + (width << 2);
  const depth = heightOf(panel) - width;
  subtractProduct<f64>(m, width, depth, b, bStride, l + (width << 3), 8, ls, out, outStride, false, below, rows);
  divide<f64>(m, width, l, ls, out, outStride);
}

function rowsToInvert(panel: usize, n: usize, selected: bool): usize {
  return (selected ? heightOf(panel) : n - firstOf(panel)) - widthOf(panel);
}

/** One slab of W[K,J], with its mirror image. */
// biome-ignore format: one line
export function invertSlab(
  task: usize, slab: usize, panel: usize, values: usize, n: usize, w: usize, stride: usize, selected: bool,
): void {
  const first = firstOf(panel);
  const width = widthOf(panel);
  const m = min(slab, rowsToInvert(panel, n, selected) - task * slab);
  const scattered = selected && heightOf(panel) < n - first;
  const rows = scattered ? rowsOf(panel) + ((width + task * slab) << 2) : 0;
  const top: usize = scattered ? 0 : first + width + task * slab;
  const out = scratch + TEMPORARY;
  clear(m * width, out);
  substitute(panel, values, m, w + (top << 3), stride, rows, out, m << 3);
  for (let j: usize = 0; j < width; j++) {
    const column = w + (first + j) * stride;
    if (!scattered) copy(m, out + j * (m << 3), column + (top << 3));
    for (let i: usize = 0; scattered && i < m; i++) put(column, indexOrSelf(rows, i), at(out, j * m + i));
  }
  for (let i: usize = 0; i < m; i++) {
    const column = w + (top + indexOrSelf(rows, i)) * stride;
    for (let j: usize = 0; j < width; j++) put(column, first + j, at(out, j * m + i));
  }
}

/** W[J,J], once the slabs below it are done. */
export function invertCorner(panel: usize, values: usize, w: usize, stride: usize): void {
  const width = widthOf(panel);
  const top = w + (firstOf(panel) << 3);
  const corner = top + firstOf(panel) * stride;
  for (let j: usize = 0; j < width; j++) {
    clear(width, corner + j * stride);
    put(corner + j * stride, j, 1);
  }
  divideByTranspose<f64>(width, width, cornerOf(panel, values), strideOf(panel), corner, stride);
  substitute(panel, values, width, top, stride, 0, corner, stride);
  for (let j: usize = 0; j < width; j++) {
    for (let i = j + 1; i < width; i++) {
      const mean = 0.5 * (at(corner + j * stride, i) + at(corner + i * stride, j));
      put(corner + j * stride, i, mean);
      put(corner + i * stride, j, mean);
    }
  }
}

/** Inverts over a run of panels that are too small to share among threads. */
// biome-ignore format: one line
export function invertPanels(
  panels: usize, count: usize, values: usize, n: usize, w: usize, stride: usize, selected: bool,
): void {
  const slab: usize = 2048;
  for (let k = count; k-- > 0; ) {
    const panel = panels + k * PANEL_BYTES;
    for (let task: usize = 0; task * slab < rowsToInvert(panel, n, selected); task++) {
      invertSlab(task, slab, panel, values, n, w, stride, selected);
    }
    invertCorner(panel, values, w, stride);
  }
}

/** One slab of rows of B ← B·L⁻ᵀ. With `symmetric`, only the result's lower triangle is completed. */
// biome-ignore format: one line
export function divideSlabByTranspose(
  task: usize, slab: usize, panels: usize, count: usize, values: usize,
  n: usize, b: usize, stride: usize, symmetric: bool,
): void {
  const bottom = n - task * slab;
  const m = min(slab, bottom);
  const rows = b + ((bottom - m) << 3);
  for (let panel = panels; panel < panels + count * PANEL_BYTES; panel += PANEL_BYTES) {
    if (symmetric && firstOf(panel) >= bottom) break;
    const width = widthOf(panel);
    const l = cornerOf(panel, values);
    const ls = strideOf(panel);
    const solved = rows + firstOf(panel) * stride;
    const below = rowsOf(panel) + (width << 2);
    let reach = heightOf(panel) - width;
    while (symmetric && reach > 0 && indexOrSelf(below, reach - 1) >= bottom) reach--;
    divideByTranspose<f64>(m, width, l, ls, solved, stride);
    subtractProduct<f64>(m, reach, width, solved, stride, l + (width << 3), ls, 8, rows, stride, false, 0, 0, below);
  }
}

/** One slab of rows of B ← B·L⁻¹. With `symmetric`, only the result's upper triangle is completed. */
// biome-ignore format: one line
export function divideSlab(
  task: usize, slab: usize, panels: usize, count: usize, values: usize,
  n: usize, b: usize, stride: usize, symmetric: bool,
): void {
  const top = task * slab;
  const rows = b + (top << 3);
  for (let k = count; k-- > 0; ) {
    const panel = panels + k * PANEL_BYTES;
    if (symmetric && firstOf(panel) + widthOf(panel) <= top) break;
    substitute(panel, values, min(slab, n - top), rows, stride, 0, rows + firstOf(panel) * stride, stride);
  }
}
