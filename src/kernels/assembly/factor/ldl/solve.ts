// Solves with G·D⁻¹·G', in the order of G.
import { backward, forward } from "../../dense/substitution";
import { minus, times } from "../../number";
import { scratch, TEMPORARY, TEMPORARY_BYTES } from "../../scratch";
import { at, index, put } from "../../vector";
import { cornerOf, firstOf, heightOf, PANEL_BYTES, rowsOf, strideOf, widthOf } from "../panel";
import { Factor } from "./factor";

/** Whether a supernode repays gathering its rows for the dense kernels. */
function isWide<T>(node: usize): bool {
  return (
    sizeof<T>() === 8 && widthOf(node) >= 4 && heightOf(node) >= 16 && heightOf(node) <= TEMPORARY_BYTES >> 3
  );
}

function solveWide(node: usize, values: usize, x: usize, transposed: bool): void {
  const local = scratch + TEMPORARY;
  const height = heightOf(node);
  const width = widthOf(node);
  const rows = rowsOf(node);
  const g = cornerOf(node, values);
  for (let i: usize = 0; i < height; i++) put(local, i, at(x, index(rows, i)));
  if (transposed) backward<f64>(height, width, g, strideOf(node), local);
  else {
    forward<f64>(height, width, g, strideOf(node), local);
    for (let j: usize = 0; j < width; j++) put(local, j, at(local, j) * at(g + j * strideOf(node), j));
  }
  const changed = transposed ? width : height;
  for (let i: usize = 0; i < changed; i++) put(x, index(rows, i), at(local, i));
}

/** x ← D·G⁻¹x. */
function solveForward<T>(factor: Factor, x: usize): void {
  const size: usize = sizeof<T>();
  const values = factor.values;
  const reciprocals = factor.reciprocals;
  const end = factor.nodes + factor.nodeCount * PANEL_BYTES;
  for (let node = factor.nodes; node < end; node += PANEL_BYTES) {
    if (isWide<T>(node)) {
      solveWide(node, values, x, false);
      continue;
    }
    const rows = rowsOf(node);
    const height = heightOf(node);
    for (let j: usize = 0, g = cornerOf(node, values); j < widthOf(node); j++, g += strideOf(node)) {
      const own = (firstOf(node) + j) * size;
      const weight = times<T>(load<T>(x + own), load<T>(reciprocals + own));
      for (let i = j + 1; i < height; i++) {
        const entry = x + index(rows, i) * size;
        store<T>(entry, minus<T>(load<T>(entry), times<T>(weight, load<T>(g + i * size))));
      }
    }
  }
}

/** x ← G⁻ᵀx. */
function solveBackward<T>(factor: Factor, x: usize): void {
  const size: usize = sizeof<T>();
  const values = factor.values;
  const reciprocals = factor.reciprocals;
  const nodes = factor.nodes;
  for (let node = nodes + factor.nodeCount * PANEL_BYTES; node > nodes; ) {
    node -= PANEL_BYTES;
    if (isWide<T>(node)) {
      solveWide(node, values, x, true);
      continue;
    }
    const rows = rowsOf(node);
    for (let j = widthOf(node); j-- > 0; ) {
      const g = cornerOf(node, values) + j * strideOf(node);
      const own = (firstOf(node) + j) * size;
      let sum = load<T>(x + own);
      for (let i = heightOf(node) - 1; i > j; i--) {
        sum = minus<T>(sum, times<T>(load<T>(g + i * size), load<T>(x + index(rows, i) * size)));
      }
      store<T>(x + own, times<T>(sum, load<T>(reciprocals + own)));
    }
  }
}

/** x ← K⁻¹x, in the order of K. */
export function solveFactored<T>(factor: Factor, x: usize): void {
  const size: usize = sizeof<T>();
  const n = factor.order;
  const position = factor.position;
  const vector = factor.vector;
  for (let i: usize = 0; i < n; i++) store<T>(vector + index(position, i) * size, load<T>(x + i * size));
  solveForward<T>(factor, vector);
  solveBackward<T>(factor, vector);
  for (let i: usize = 0; i < n; i++) store<T>(x + i * size, load<T>(vector + index(position, i) * size));
}
