// The search maximises, and works in whole numbers, so that reducing, merging and enumerating are exact.

import { reachOf } from "../../bound.ts";
import type { Graph } from "../../graph.ts";
import { KINDS } from "../../kinds.ts";

/** Where weights have no common unit, their sizes sum to about this many. */
const FINE_TOTAL = 2 ** 48;

export interface WholeWeights {
  readonly weight: Float64Array;
  /** A cut of whole weight k has sense·(its true weight) ≤ unit·k. */
  readonly unit: number;
  /** Whether the weights are multiples of the unit, and not rounded up to such. */
  readonly areMultiples: boolean;
}

/** `value` is that of some solution. The better it is, the finer the unit can be. */
export function wholeWeights(graph: Graph, kind: "maxcut" | "bisection", value: number): WholeWeights {
  const { sense } = KINDS[kind];
  const signed = graph.weight.map((w) => sense * w);
  const common = reachOf(kind, signed, 0).unit;
  if (common > 0)
    return { weight: signed.map((w) => Math.round(w / common)), unit: common, areMultiples: true };

  // No better solution cuts an edge that costs more than all the others can make good, so its cost may be less.
  const gains = signed.reduce((sum, w) => sum + Math.max(0, w), 0);
  const raised = signed.map((w) => Math.max(w, -2 * (gains + Math.abs(value))));
  const total = raised.reduce((sum, w) => sum + Math.abs(w), 0) || 1;
  const unit = 2 ** Math.ceil(Math.log2(total / FINE_TOTAL));
  return { weight: raised.map((w) => Math.ceil(w / unit)), unit, areMultiples: false };
}
