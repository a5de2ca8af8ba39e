// Left-looking supernodal LDL'. A supernode reads only its descendants, so disjoint subtrees need no locks.
import { exactly, minus, plus, times } from "../../number";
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
import { setIndex } from "../symbolic/lists";
import { DEPTH, factorTrapezoid, PRODUCT, PRODUCT_BYTES, subtractGram } from "./dense";
import { Factor, takePivot } from "./factor";

/** An update of fewer multiplications than this is not worth packing. */
const SMALLEST_PACKED: u64 = 400;

/** Sources up to this width may be gathered, by a supernode of at least that one. */
const WIDEST_GATHERED: usize = 8;
const NARROWEST_GATHERING: usize = 8;

/** Subtracts an update entry by entry, two columns of the source at a time. An odd last one is paired with zero times itself. */
// biome-ignore format: one line
function scatterUpdate<T>(factor: Factor, node: usize, source: usize, start: usize, end: usize, map: usize): void {
  const size: usize = sizeof<T>();
  const rows = rowsOf(source);
  const height = heightOf(source);
  const stride = strideOf(node);
  const origin = cornerOf(node, factor.values) - firstOf(node) * stride;
  for (let p: usize = 0; p < widthOf(source); p += 2) {
    const isPair = p + 1 < widthOf(source);
    const g = cornerOf(source, factor.values) + p * strideOf(source);
    const h = isPair ? g + strideOf(source) : g;
    const reciprocals = factor.reciprocals + (firstOf(source) + p) * size;
    const gReciprocal = load<T>(reciprocals);
    const hReciprocal = isPair ? load<T>(reciprocals + size) : exactly<T>(0);
    for (let j = start; j < end; j++) {
      const column = origin + index(rows, j) * stride;
      const gWeight = times<T>(load<T>(g + j * size), gReciprocal);
      const hWeight = times<T>(load<T>(h + j * size), hReciprocal);
      for (let i = j; i < height; i++) {
        const entry = column + index(map, index(rows, i)) * size;
        const sum = plus<T>(times<T>(gWeight, load<T>(g + i * size)), times<T>(hWeight, load<T>(h + i * size)));
        store<T>(entry, minus<T>(load<T>(entry), sum));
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

/** Whether a source is narrow, and has so many of the supernode's rows that it is best padded to all of them. */
function isGathered<T>(node: usize, update: usize): bool {
  const source = index(update, 0);
  const start = index(update, 1);
  const area = <u64>(heightOf(source) - start) * <u64>(index(update, 2) - start);
  const fits = heightOf(node) * sizeof<T>() * 2 * WIDEST_GATHERED <= PRODUCT_BYTES;
  return widthOf(source) <= WIDEST_GATHERED && area * 4 >= <u64>heightOf(node) * <u64>widthOf(node) && fits;
}

/** Copies the gathered sources side by side, so that their updates to some columns become one dense product. */
function gatherUpdates<T>(factor: Factor, node: usize, left: usize, right: usize, map: usize): void {
  const size: usize = sizeof<T>();
  const top = left - firstOf(node);
  const m = heightOf(node) - top;
  const n = min(right - left, widthOf(node) - top);
  const corner = cornerOf(node, factor.values) + top * (strideOf(node) + size);
  const most = min(DEPTH, PRODUCT_BYTES / ((m + 1) * size));
  const reciprocals = scratch + PRODUCT;
  const gathered = reciprocals + most * size;
  let k: usize = 0;
  for (let update = updatesOf(node); update < updatesOf(node) + 12 * updateCountOf(node); update += 12) {
    if (!isGathered<T>(node, update)) continue;
    const source = index(update, 0);
    const rows = rowsOf(source);
    const height = heightOf(source);
    let start = index(update, 1);
    while (start < height && index(rows, start) < left) start++;
    for (
      let p: usize = 0, g = cornerOf(source, factor.values);
      p < widthOf(source);
      p++, g += strideOf(source)
    ) {
      if (k === most) {
        subtractGram<T>(m, n, k, gathered, m * size, reciprocals, corner, strideOf(node));
        k = 0;
      }
      const column = gathered + k * m * size;
      clear((m * size) >> 3, column);
      for (let i = start; i < height; i++)
        store<T>(column + (index(map, index(rows, i)) - top) * size, load<T>(g + i * size));
      store<T>(reciprocals + k++ * size, load<T>(factor.reciprocals + (firstOf(source) + p) * size));
    }
  }
  subtractGram<T>(m, n, k, gathered, m * size, reciprocals, corner, strideOf(node));
}

/** Applies all earlier supernodes to the columns left…right of G, which lie in this one. */
export function updateColumns<T>(factor: Factor, node: usize, left: usize, right: usize, map: usize): void {
  const isWhole = right - left >= widthOf(node);
  const gathers = sizeof<T>() === 8 && widthOf(node) >= NARROWEST_GATHERING;
  if (gathers) gatherUpdates<T>(factor, node, left, right, map);
  const last = updatesOf(node) + 12 * updateCountOf(node);
  for (let update = updatesOf(node); update < last; update += 12) {
    if (gathers && isGathered<T>(node, update)) continue;
    const source = index(update, 0);
    let start = index(update, 1);
    let end = index(update, 2);
    if (!isWhole) {
      while (start < end && index(rowsOf(source), start) < left) start++;
      while (start < end && index(rowsOf(source), end - 1) >= right) end--;
    }
    const isThin =
      widthOf(source) <= 4 ||
      <u64>widthOf(source) * (heightOf(source) - start) * (end - start) < SMALLEST_PACKED;
    if (isThin || heightOf(source) * sizeof<T>() > PRODUCT_BYTES)
      scatterUpdate<T>(factor, node, source, start, end, map);
    else multiplyUpdate<T>(factor, node, source, start, end, map);
  }
}

/** A supernode of one column, as most are. Each update is to that column alone, and most are by one column too. */
function factorColumn<T>(factor: Factor, node: usize, map: usize): void {
  const size: usize = sizeof<T>();
  const values = factor.values;
  const column = cornerOf(node, values);
  const last = updatesOf(node) + 12 * updateCountOf(node);
  let isMapped = false;
  for (let update = updatesOf(node); update < last; update += 12) {
    const source = index(update, 0);
    const start = index(update, 1);
    const height = heightOf(source);
    if (!isMapped && start + 1 < height) {
      for (let i: usize = 1, rows = rowsOf(node), end = heightOf(node); i < end; i++)
        setIndex(map, index(rows, i), i);
      isMapped = true;
    }
    let reciprocal = factor.reciprocals + firstOf(source) * size;
    for (
      let p = widthOf(source), g = cornerOf(source, values);
      p > 0;
      p--, g += strideOf(source), reciprocal += size
    ) {
      const top = load<T>(g + start * size);
      const weight = times<T>(top, load<T>(reciprocal));
      store<T>(column, minus<T>(load<T>(column), times<T>(weight, top)));
      for (let i = start + 1; i < height; i++) {
        const entry = column + index(map, index(rowsOf(source), i)) * size;
        store<T>(entry, minus<T>(load<T>(entry), times<T>(weight, load<T>(g + i * size))));
      }
    }
  }
  takePivot<T>(factor, firstOf(node), column);
}

/** Factors those of the supernodes from…to that lie in the small subtrees, or with `above` the others. */
export function factorRange<T>(factor: Factor, from: usize, to: usize, above: bool): void {
  const map = factor.maps + ((threadIndex * factor.order) << 2);
  for (let k = from; k < to; k++) {
    if (at(factor.subtreeWork, k) > factor.grain !== above) continue;
    const node = factor.nodes + k * PANEL_BYTES;
    if (widthOf(node) === 1) {
      factorColumn<T>(factor, node, map);
      continue;
    }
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
