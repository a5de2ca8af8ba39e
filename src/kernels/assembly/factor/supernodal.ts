// Left-looking supernodal Cholesky factorisation, and solves with one vector.
import { cholesky } from "../dense/cholesky";
import { subtractProduct } from "../dense/multiply";
import { backward, forward } from "../dense/substitution";
import { divideByTranspose } from "../dense/triangular";
import { scratch, TEMPORARY, TEMPORARY_BYTES } from "../scratch";
import { addTo, at, clear, exponentOf, fractionOf, index, put } from "../vector";
import {
  cornerOf,
  firstOf,
  heightOf,
  PANEL_BYTES,
  rowsOf,
  strideOf,
  updateCountOf,
  updatesOf,
  widthOf,
} from "./panel";

/** Records where each row lies in the supernode. */
export function mapRows(node: usize, map: usize): void {
  for (let i: usize = 0; i < heightOf(node); i++) store<u32>(map + (index(rowsOf(node), i) << 2), i);
}

/** Subtracts from `node` the columns of L_s·L_s' that rows start…end of the earlier supernode s give. */
function applyUpdate(node: usize, source: usize, start: usize, end: usize, values: usize, map: usize): void {
  const temporary = scratch + TEMPORARY;
  const stride = strideOf(source);
  const chunk = TEMPORARY_BYTES / (heightOf(source) << 3);
  for (let top = start; top < end; top += chunk) {
    const m = heightOf(source) - top;
    const n = min(chunk, end - top);
    const l = cornerOf(source, values) + (top << 3);
    const rows = rowsOf(source) + (top << 2);
    clear(m * n, temporary);
    subtractProduct<f64>(m, n, widthOf(source), l, stride, l, stride, 8, temporary, m << 3, true);
    for (let j: usize = 0; j < n; j++) {
      const column = cornerOf(node, values) + (index(rows, j) - firstOf(node)) * strideOf(node);
      const update = temporary + j * (m << 3);
      for (let i = j; i < m; i++) addTo<f64>(column + (index(map, index(rows, i)) << 3), at(update, i));
    }
  }
}

/** Applies all earlier supernodes to one strip of this one's columns. */
export function updateSupernode(task: usize, strip: usize, node: usize, values: usize, map: usize): void {
  const left = firstOf(node) + task * strip;
  for (let k: usize = 0; k < updateCountOf(node); k++) {
    const source = index(updatesOf(node), 3 * k);
    let start = index(updatesOf(node), 3 * k + 1);
    let end = index(updatesOf(node), 3 * k + 2);
    while (start < end && index(rowsOf(source), start) < left) start++;
    while (start < end && index(rowsOf(source), end - 1) >= left + strip) end--;
    if (start < end) applyUpdate(node, source, start, end, values, map);
  }
}

/** Factors a run of supernodes that are too small to share among threads. */
export function factorSupernodes(nodes: usize, count: usize, values: usize, map: usize): bool {
  for (let node = nodes; node < nodes + count * PANEL_BYTES; node += PANEL_BYTES) {
    const width = widthOf(node);
    const l = cornerOf(node, values);
    const stride = strideOf(node);
    if (updateCountOf(node)) {
      mapRows(node, map);
      updateSupernode(0, width, node, values, map);
    }
    if (!cholesky<f64>(width, l, stride)) return false;
    divideByTranspose<f64>(heightOf(node) - width, width, l, stride, l + (width << 3), stride);
  }
  return true;
}

/** x ← L⁻¹x, or L⁻ᵀx if `transposed`. */
export function solveSupernodes(nodes: usize, count: usize, values: usize, x: usize, transposed: bool): void {
  const local = scratch + TEMPORARY;
  for (let k: usize = 0; k < count; k++) {
    const node = nodes + (transposed ? count - 1 - k : k) * PANEL_BYTES;
    const height = heightOf(node);
    const width = widthOf(node);
    const rows = rowsOf(node);
    const l = cornerOf(node, values);
    for (let i: usize = 0; i < height; i++) put(local, i, at(x, index(rows, i)));
    if (transposed) backward<f64>(height, width, l, strideOf(node), local);
    else forward<f64>(height, width, l, strideOf(node), local);
    const changed = transposed ? width : height;
    for (let i: usize = 0; i < changed; i++) put(x, index(rows, i), at(local, i));
  }
}

/** Writes det L as a fraction and a power of two, since the product itself would overflow. */
export function determinant(nodes: usize, count: usize, values: usize, out: usize): void {
  let product = 1.0;
  let exponent: i64 = 0;
  for (let node = nodes; node < nodes + count * PANEL_BYTES; node += PANEL_BYTES) {
    for (let j: usize = 0; j < widthOf(node); j++) {
      product *= at(cornerOf(node, values) + j * strideOf(node), j);
      exponent += exponentOf(product);
      product = fractionOf(product);
    }
  }
  put(out, 0, product);
  put(out, 1, <f64>exponent);
}
