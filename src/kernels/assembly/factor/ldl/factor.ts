// K = G·D⁻¹·G', where G = LD has the pivots D on its diagonal. Storing G, not L, spares scaling each column.
import { exactly, over, rounded } from "../../number";

/** What the kernels need of one factorisation. linalg/ldl.ts writes it. */
@unmanaged
export class Factor {
  smallestPivot: f64;
  replacement: f64;
  /** A supernode whose subtree takes more flops than this waits until the smaller subtrees are done. */
  grain: f64;
  replaced: u32;
  failed: u32;
  order: usize;
  nodeCount: usize;
  nodes: usize;
  subtreeWork: usize;
  values: usize;
  /** D⁻¹, and a byte with each pivot's sign. */
  reciprocals: usize;
  signs: usize;
  /** For each thread, an index for each row. */
  maps: usize;
  /** The row of G for each row of K. */
  position: usize;
  /** For solve.ts: D⁻¹ in the order of K, and for each short entry its row and column, its address in G and its value in L. */
  scales: usize;
  shortOffsets: usize;
  shortPlaces: usize;
  shortValues: usize;
  tallNodes: usize;
}

export function factorAt(address: usize): Factor {
  return changetype<Factor>(address);
}

/** Accepts the pivot of column j, or replaces it if it is too small or has the wrong sign. */
export function takePivot<T>(factor: Factor, j: usize, address: usize): void {
  const sign = <f64>load<i8>(factor.signs + j);
  const size = sign * rounded<T>(load<T>(address));
  if (!(size > factor.smallestPivot && size < Infinity)) {
    if (!(abs(size) < Infinity && factor.replacement > 0)) factor.failed = 1;
    atomic.add<u32>(changetype<usize>(factor), 1, offsetof<Factor>("replaced"));
    store<T>(address, exactly<T>(sign * factor.replacement));
  }
  store<T>(factor.reciprocals + j * sizeof<T>(), over<T>(exactly<T>(1), load<T>(address)));
}
