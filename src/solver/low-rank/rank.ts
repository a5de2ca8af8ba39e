// How many columns V has. Too many cost time in proportion; too few cost a second descent.

import type { Spheres } from "./spheres.ts";

/** The kernels take four columns at a time. */
function rounded(rank: number): number {
  return 4 * Math.ceil(rank / 4);
}

/** With k(k + 1)/2 above the number of constraints, a local minimum is as a rule the global one. */
function enoughRank({ count }: Spheres): number {
  return rounded(Math.sqrt(2 * count + 2) + 1);
}

/**
 * The optimal rank grows slowly with the couplings, and with how hard their graph is to cut apart, which the longest
 * column of its Cholesky factor shows. Both fits lie a little above the ranks of random, planar and toroidal graphs.
 */
export function firstRank(spheres: Spheres, front: number): number {
  const estimate = Math.min(1.45 * front ** 0.4, 1.5 * spheres.couplings.weight.length ** 0.3);
  return Math.min(enoughRank(spheres), rounded(Math.max(8, estimate)));
}

/** Undefined if more columns would be no use. */
export function nextRank(spheres: Spheres, rank: number): number | undefined {
  const next = Math.min(enoughRank(spheres), rounded(1.5 * rank));
  return next > rank ? next : undefined;
}

/** Memory for the layout, and for three arrays of V's size at the first rank and a few after it. */
export function vectorBytes(spheres: Spheres): number {
  const { count, couplings } = spheres;
  return 32 * couplings.weight.length + count * (100 + 5 * 24 * firstRank(spheres, Infinity));
}
