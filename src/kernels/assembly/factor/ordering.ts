import { index } from "../vector";

const ELIMINATED: u32 = 0xffffffff;

/** The degrees are followed by the least one in each run of 64, which makes the search for a pivot short. */
function setDegree(n: usize, degrees: usize, vertex: usize, degree: u32): void {
  store<u32>(degrees + (vertex << 2), degree);
  const run = vertex & ~63;
  const least = index(degrees, leastAmong(degrees, run, min(n, run + 64)));
  store<u32>(degrees + ((n + (vertex >> 6)) << 2), least);
}

function leastAmong(list: usize, from: usize, to: usize): usize {
  let best = from;
  let least = index(list, from);
  for (let k = from + 1; k < to; k++) {
    if (index(list, k) < least) {
      least = index(list, k);
      best = k;
    }
  }
  return best;
}

function countBits(words: usize, row: usize): u32 {
  let count: u64 = 0;
  for (let k: usize = 0; k < words; k++) count += popcnt(load<u64>(row + (k << 3)));
  return <u32>count;
}

function dropBit(row: usize, bit: usize): void {
  store<u8>(row + (bit >> 3), load<u8>(row + (bit >> 3)) & ~(1 << (<u8>(bit & 7))));
}

/** Makes the pivot's neighbours a clique, removes the pivot from among theirs, and recounts them. */
function eliminate(n: usize, pivot: usize, words: usize, graph: usize, degrees: usize): void {
  const clique = graph + pivot * (words << 3);
  for (let word: usize = 0; word < words; word++) {
    for (let bits = load<u64>(clique + (word << 3)); bits; bits &= bits - 1) {
      const vertex = (word << 6) + <usize>ctz(bits);
      const row = graph + vertex * (words << 3);
      for (let k: usize = 0; k < words << 3; k += 8) {
        store<u64>(row + k, load<u64>(row + k) | load<u64>(clique + k));
      }
      dropBit(row, vertex);
      dropBit(row, pivot);
      setDegree(n, degrees, vertex, countBits(words, row));
    }
  }
  setDegree(n, degrees, pivot, ELIMINATED);
}

/**
 * Exact minimum-degree elimination on a graph held as rows of bits, `words` 64-bit words each. It stops
 * when every vertex left touches the fraction `dense` of the others, and returns how many pivots it wrote
 * to `order`. A pivot's row is then the pattern of its column in the factor.
 */
// biome-ignore format: one line
export function minimumDegree(
  n: usize, words: usize, graph: usize, degrees: usize, order: usize, dense: f64,
): usize {
  for (let v: usize = 0; v < n; v++) setDegree(n, degrees, v, countBits(words, graph + v * (words << 3)));
  for (let step: usize = 0; step < n; step++) {
    const run = (leastAmong(degrees, n, n + words) - n) << 6;
    const pivot = leastAmong(degrees, run, min(n, run + 64));
    if (<f64>index(degrees, pivot) >= dense * <f64>(n - step - 1)) return step;
    store<u32>(order + (step << 2), pivot);
    eliminate(n, pivot, words, graph, degrees);
  }
  return n;
}
