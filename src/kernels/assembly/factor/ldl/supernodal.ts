// Left-looking supernodal LDL'. A supernode reads only its descendants, so disjoint subtrees need no locks.
import { minus, plus, times } from "../../number";
import { scratch, threadIndex } from "../../scratch";
import { at, clear, index } from "../../vector";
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
} from "../panel";
import { mapRows } from "../supernodal";
import { factorTrapezoid, PRODUCT, PRODUCT_BYTES, subtractGram } from "./dense";
import { Factor } from "./factor";

/** An update of fewer multiplications than this for each row is not worth packing. */
const SMALLEST_PACKED: usize = 12;

/** Subtracts an update entry by entry, one column of the source at a time. */
// biome-ignore format: one line
function scatterUpdate<T>(factor: Factor, node: usize, source: usize, start: usize, end: usize, map: usize): void {
  const size: usize = sizeof<T>();
  const rows = rowsOf(source);
  const height = heightOf(source);
  const origin = cornerOf(node, factor.values) - firstOf(node) * strideOf(node);
  let g = cornerOf(source, factor.values);
  for (let p = firstOf(source); p < firstOf(source) + widthOf(source); p++, g += strideOf(source)) {
    const reciprocal = load<T>(factor.reciprocals + p * size);
    for (let j = start; j < end; j++) {
      const column = origin + index(rows, j) * strideOf(node);
      const weight = times<T>(load<T>(g + j * size), reciprocal);
      for (let i = j; i < height; i++) {
        const entry = column + index(map, index(rows, i)) * size;
        store<T>(entry, minus<T>(load<T>(entry), times<T>(weight, load<T>(g + i * size))));
      }
    }
  }
}

/** Forms an update as a dense product, and adds that to the supernode. */
// biome-ignore format: one line
function multiplyUpdate<T>(factor: Factor, node: usize, source: usize, start: usize, end: usize, map: usize): void {
  const size: usize = sizeof<T>();
  const product = scratch + PRODUCT;
  const reciprocals = factor.reciprocals + firstOf(source) * size;
  const chunk = PRODUCT_BYTES / (heightOf(source) * size);
  for (let top = start; top < end; top += chunk) {
    const m = heightOf(source) - top;
    const n = min(chunk, end - top);
    const g = cornerOf(source, factor.values) + top * size;
    const rows = rowsOf(source) + (top << 2);
    clear((m * n * size) >> 3, product);
    subtractGram<T>(m, n, widthOf(source), g, strideOf(source), reciprocals, product, m * size);
    for (let j: usize = 0; j < n; j++) {
      const column = cornerOf(node, factor.values) + (index(rows, j) - firstOf(node)) * strideOf(node);
      for (let i = j; i < m; i++) {
        const entry = column + index(map, index(rows, i)) * size;
        store<T>(entry, plus<T>(load<T>(entry), load<T>(product + (j * m + i) * size)));
      }
    }
  }
}

/** Applies all earlier supernodes to the columns left…right of G, which lie in this one. */
export function updateColumns<T>(factor: Factor, node: usize, left: usize, right: usize, map: usize): void {
  const isWhole = right - left >= widthOf(node);
  const last = updatesOf(node) + 12 * updateCountOf(node);
  for (let update = updatesOf(node); update < last; update += 12) {
    const source = index(update, 0);
    let start = index(update, 1);
    let end = index(update, 2);
    if (!isWhole) {
      while (start < end && index(rowsOf(source), start) < left) start++;
      while (start < end && index(rowsOf(source), end - 1) >= right) end--;
    }
    const isThin = widthOf(source) < 3 || widthOf(source) * (end - start) < SMALLEST_PACKED;
    if (isThin || heightOf(source) * sizeof<T>() > PRODUCT_BYTES)
      scatterUpdate<T>(factor, node, source, start, end, map);
    else multiplyUpdate<T>(factor, node, source, start, end, map);
  }
}

/** Factors those of the supernodes from…to that lie in the small subtrees, or with `above` the others. */
export function factorRange<T>(factor: Factor, from: usize, to: usize, above: bool): void {
  const map = factor.maps + ((threadIndex * factor.order) << 2);
  for (let k = from; k < to; k++) {
    if (at(factor.subtreeWork, k) > factor.grain !== above) continue;
    const node = factor.nodes + k * PANEL_BYTES;
    const first = firstOf(node);
    if (updateCountOf(node)) {
      mapRows(node, map);
      updateColumns<T>(factor, node, first, first + widthOf(node), map);
    }
    factorTrapezoid<T>(
      factor,
      first,
      heightOf(node),
      widthOf(node),
      cornerOf(node, factor.values),
      strideOf(node),
    );
  }
}
