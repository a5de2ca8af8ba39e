// Solves with L·D·L', in place and in the order of K. Most columns of a sparse L have two or three entries, and a loop
// over each would cost more than its arithmetic. So the entries of all short columns form one list, without branches.
import { backward, forward } from "../../dense/substitution";
import { exactly, minus, plus, times } from "../../number";
import { scratch, TEMPORARY, TEMPORARY_BYTES } from "../../scratch";
import { at, index, put } from "../../vector";
import { cornerOf, firstOf, heightOf, PANEL_BYTES, rowsOf, strideOf, widthOf } from "../panel";
import { setIndex } from "../symbolic/lists";
import { Factor, factorAt } from "./factor";

/** The columns of a supernode are short if it has at most this many rows. */
const SHORT: usize = 10;

/** A supernode that is not short, with the number of short entries before it. The last one has a null `node`. */
@unmanaged
class TallNode {
  node: usize;
  shortBefore: usize;
  /** Its rows, as offsets into a vector in the order of K. */
  offsets: usize;
}

const TALL_BYTES: usize = 12;

/** Writes three counts: the short entries, the tall supernodes and their rows. */
export function measureSolve(count: usize, heights: usize, firsts: usize, totals: usize): void {
  for (let k: usize = 0; k < count; k++) {
    const height = index(heights, k);
    const width = index(firsts, k + 1) - index(firsts, k);
    if (height <= SHORT) put(totals, 0, at(totals, 0) + <f64>(width * height - ((width * (width + 1)) >> 1)));
    else v128.store(totals, f64x2.add(v128.load(totals, 8), f64x2(1, <f64>height)), 8);
  }
}

/** Lists the short entries and the tall supernodes, for numbers of `size` bytes. `offsets` has room for their rows. */
export function planSolve(address: usize, size: usize, offsets: usize): void {
  const factor = factorAt(address);
  const source = factor.maps;
  for (let i: usize = 0; i < factor.order; i++) setIndex(source, index(factor.position, i), i * size);
  let e: usize = 0;
  let tall = changetype<TallNode>(factor.tallNodes);
  for (let node = factor.nodes; node < factor.nodes + factor.nodeCount * PANEL_BYTES; node += PANEL_BYTES) {
    const rows = rowsOf(node);
    const height = heightOf(node);
    if (height > SHORT) {
      tall.node = node;
      tall.shortBefore = e;
      tall.offsets = offsets;
      tall = changetype<TallNode>(changetype<usize>(tall) + TALL_BYTES);
      for (let i: usize = 0; i < height; i++, offsets += 4)
        store<u32>(offsets, index(source, index(rows, i)));
      continue;
    }
    for (let j: usize = 0; j < widthOf(node); j++) {
      for (let i = j + 1; i < height; i++, e++) {
        setIndex(factor.shortOffsets, e << 1, index(source, index(rows, i)));
        setIndex(factor.shortOffsets, (e << 1) + 1, index(source, firstOf(node) + j));
        setIndex(factor.shortPlaces, e, cornerOf(node, factor.values) + j * strideOf(node) + i * size);
      }
    }
  }
  tall.shortBefore = e;
}

/** Takes D⁻¹ and the `count` short entries of L from a new factor. */
export function prepareSolve<T>(factor: Factor, count: usize): void {
  const size: usize = sizeof<T>();
  const scales = factor.scales;
  for (let i: usize = 0; i < factor.order; i++) {
    store<T>(scales + i * size, load<T>(factor.reciprocals + index(factor.position, i) * size));
  }
  for (let e: usize = 0; e < count; e++) {
    const reciprocal = load<T>(scales + index(factor.shortOffsets, (e << 1) + 1));
    store<T>(factor.shortValues + e * size, times<T>(load<T>(index(factor.shortPlaces, e)), reciprocal));
  }
}

/** x[target] −= l·x[source]. */
function subtractEntry<T>(target: usize, l: usize, source: usize): void {
  store<T>(target, minus<T>(load<T>(target), times<T>(load<T>(l), load<T>(source))));
}

/** Whether a supernode repays gathering its rows for the dense kernels. */
function isWide<T>(node: usize): bool {
  return (
    sizeof<T>() === 8 &&
    widthOf(node) >= 3 &&
    heightOf(node) * widthOf(node) >= 100 &&
    heightOf(node) <= TEMPORARY_BYTES >> 3
  );
}

function solveWide(tall: TallNode, values: usize, x: usize, transposed: bool): void {
  const local = scratch + TEMPORARY;
  const offsets = tall.offsets;
  const height = heightOf(tall.node);
  const width = widthOf(tall.node);
  const stride = strideOf(tall.node);
  const g = cornerOf(tall.node, values);
  for (let i: usize = 0; i < height; i++) put(local, i, load<f64>(x + index(offsets, i)));
  if (!transposed) forward<f64>(height, width, g, stride, local);
  for (let j: usize = 0; j < width; j++) put(local, j, at(local, j) * at(g + j * stride, j));
  if (transposed) backward<f64>(height, width, g, stride, local);
  const changed = transposed ? width : height;
  for (let i: usize = 0; i < changed; i++) store<f64>(x + index(offsets, i), at(local, i));
}

function forwardNarrow<T>(factor: Factor, tall: TallNode, x: usize): void {
  const offsets = tall.offsets;
  const height = heightOf(tall.node);
  for (let j: usize = 0; j < widthOf(tall.node); j++) {
    const g = cornerOf(tall.node, factor.values) + j * strideOf(tall.node);
    const weight = times<T>(load<T>(x + index(offsets, j)), load<T>(factor.scales + index(offsets, j)));
    for (let i = j + 1; i < height; i++) {
      const entry = x + index(offsets, i);
      store<T>(entry, minus<T>(load<T>(entry), times<T>(weight, load<T>(g + i * sizeof<T>()))));
    }
  }
}

function backwardNarrow<T>(factor: Factor, tall: TallNode, x: usize): void {
  const offsets = tall.offsets;
  for (let j = widthOf(tall.node); j-- > 0; ) {
    const g = cornerOf(tall.node, factor.values) + j * strideOf(tall.node);
    const own = index(offsets, j);
    let sum = exactly<T>(0);
    for (let i = heightOf(tall.node) - 1; i > j; i--) {
      sum = plus<T>(sum, times<T>(load<T>(g + i * sizeof<T>()), load<T>(x + index(offsets, i))));
    }
    store<T>(x + own, minus<T>(load<T>(x + own), times<T>(sum, load<T>(factor.scales + own))));
  }
}

/** x ← K⁻¹x. */
export function solveFactored<T>(factor: Factor, x: usize): void {
  const size: usize = sizeof<T>();
  let offsets = factor.shortOffsets;
  let l = factor.shortValues;
  let next = factor.tallNodes;
  for (; ; next += TALL_BYTES) {
    const tall = changetype<TallNode>(next);
    for (const end = factor.shortValues + tall.shortBefore * size; l < end; l += size, offsets += 8) {
      subtractEntry<T>(x + index(offsets, 0), l, x + index(offsets, 1));
    }
    if (!tall.node) break;
    if (isWide<T>(tall.node)) solveWide(tall, factor.values, x, false);
    else forwardNarrow<T>(factor, tall, x);
  }
  for (let i: usize = 0, scales = factor.scales, end = factor.order * size; i < end; i += size) {
    store<T>(x + i, times<T>(load<T>(x + i), load<T>(scales + i)));
  }
  while (true) {
    const isFirst = next === factor.tallNodes;
    next -= TALL_BYTES;
    const tall = changetype<TallNode>(next);
    for (const end = factor.shortValues + (isFirst ? 0 : tall.shortBefore * size); l > end; ) {
      l -= size;
      offsets -= 8;
      subtractEntry<T>(x + index(offsets, 1), l, x + index(offsets, 0));
    }
    if (isFirst) break;
    if (isWide<T>(tall.node)) solveWide(tall, factor.values, x, true);
    else backwardNarrow<T>(factor, tall, x);
  }
}
