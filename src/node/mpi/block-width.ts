/** The rows in a block: wide enough for BLAS to run at speed, narrow enough that every rank gets several. */
const BLOCK = { multiple: 8, narrowest: 16, widest: 320, perRank: 6 };

/** Blocks may be narrowed to this share of their width, to even out the ranks' work. */
const MOST_NARROWING = 0.75;

/** The busiest rank's work in a Cholesky factorisation, where row j of the lower triangle costs j². */
function heaviestLoad(m: number, ranks: number, width: number): number {
  const loads = new Float64Array(ranks);
  for (let block = 0, first = 0; first < m; block++, first += width) {
    loads[block % ranks] += Math.min(m, first + width) ** 3 - first ** 3;
  }
  return Math.max(...loads);
}

/**
 * The width of the blocks in which m rows are dealt to the ranks in turn. The last blocks cost the most, so
 * the balance depends on where the deal ends: two ranks are even when the last block is about half full.
 */
export function blockWidth(m: number, ranks: number): number {
  const { multiple, narrowest, widest, perRank } = BLOCK;
  const several = multiple * Math.ceil(m / (ranks * perRank * multiple));
  const wanted = Math.min(widest, Math.max(narrowest, several));
  let best = wanted;
  for (let width = wanted; width >= Math.max(narrowest, MOST_NARROWING * wanted); width -= multiple) {
    if (heaviestLoad(m, ranks, width) < heaviestLoad(m, ranks, best)) best = width;
  }
  return best;
}
