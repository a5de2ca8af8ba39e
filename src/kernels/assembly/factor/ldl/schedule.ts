// How the supernodes are shared among threads.
import { addTo, at, index, put } from "../../vector";
import { heightOf, PANEL_BYTES, rowsOf, updateCountOf, widthOf } from "../panel";
import { setIndex } from "../symbolic/lists";
import { factorAt } from "./factor";

/** What a supernode or an update costs before any arithmetic, in flops. */
const OVERHEAD: f64 = 60;

/**
 * Sums the work over subtrees, and cuts the supernodes into about `parts` ranges, each of whole small subtrees. Writes
 * the ends of the ranges after a zero, at most `parts` + 1 of them, and returns their number.
 */
export function cutIntoSubtrees(
  address: usize,
  nodeOf: usize,
  work: usize,
  parts: usize,
  ends: usize,
): usize {
  const factor = factorAt(address);
  const sums = factor.subtreeWork;
  let total = 0.0;
  for (let k: usize = 0; k < factor.nodeCount; k++) {
    const node = factor.nodes + k * PANEL_BYTES;
    const own = at(work, k) + OVERHEAD * <f64>(1 + updateCountOf(node));
    total += own;
    put(sums, k, at(sums, k) + own);
    if (heightOf(node) > widthOf(node)) addTo<f64>(sums + (parentOf(node, nodeOf) << 3), at(sums, k));
  }
  factor.grain = total / <f64>parts;
  let count: usize = 0;
  let gathered = 0.0;
  for (let k: usize = 0; k + 1 < factor.nodeCount; k++) {
    const node = factor.nodes + k * PANEL_BYTES;
    const isRoot = heightOf(node) === widthOf(node) || at(sums, parentOf(node, nodeOf)) > factor.grain;
    if (at(sums, k) > factor.grain || !isRoot) continue;
    gathered += at(sums, k);
    if (gathered <= factor.grain) continue;
    setIndex(ends, ++count, k + 1);
    gathered = 0;
  }
  setIndex(ends, ++count, factor.nodeCount);
  return count;
}

function parentOf(node: usize, nodeOf: usize): usize {
  return index(nodeOf, index(rowsOf(node), widthOf(node)));
}

/** The first supernode from k on that is above the small subtrees and takes at least these flops. */
export function nextLargeNode(address: usize, work: usize, k: usize, flops: f64): usize {
  const factor = factorAt(address);
  while (k < factor.nodeCount && (at(work, k) < flops || at(factor.subtreeWork, k) <= factor.grain)) k++;
  return k;
}
