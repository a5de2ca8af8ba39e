import type { Vector } from "../../linalg/vector.ts";
import { cholesky } from "./blocks.ts";
import { maximise } from "./newton.ts";
import { matrixAt, type Pencil, shifted } from "./pencil.ts";

/** A set without an interior is thickened by this share of each row's size, which no pixel shows. */
export const THICKNESS = 1e-8;
const LEAST_MU = 1e-13;

/** A point strictly inside the set of `pencil`. If the set that was asked about is flat, this is it thickened. */
export interface Interior {
  readonly pencil: Pencil;
  readonly point: Vector;
  readonly flat: boolean;
}

export function isInterior(pencil: Pencil, x: ArrayLike<number>): boolean {
  return cholesky(pencil.layout, matrixAt(pencil, x)) !== undefined;
}

/**
 * Minimises t subject to S(x) + t·unit ⪰ 0 along its own central path, until t < 0. A least t of 0 means a flat
 * set, and a positive one an empty set, which gives undefined.
 */
export function findInterior(pencil: Pencil, guess: Vector): Interior | undefined {
  if (isInterior(pencil, guess)) return { pencil, point: guess, flat: false };
  const { terms, unit, reach } = pencil;
  const m = terms.length;
  const lifted = { ...pencil, terms: [...terms, unit], reach: Float64Array.of(...reach, 1) };
  // A short tether keeps the point near the data in an unbounded set. It counts for less and less as μ falls.
  const tether = lifted.reach.map((size) => 1 / size);
  let v: Vector = new Float64Array(m + 1).fill(1, m);
  while (!isInterior(lifted, v) && v[m] < Infinity) v[m] *= 4;
  for (let mu = 1; mu > LEAST_MU; mu /= 8) {
    v = maximise(lifted, new Float64Array(m + 1).fill(-1 / mu, m), v, tether);
    if (v[m] < 0 && isInterior(pencil, v)) return { pencil, point: v.slice(0, m), flat: false };
  }
  const thickened = shifted(pencil, THICKNESS, unit);
  return isInterior(thickened, v) ? { pencil: thickened, point: v.slice(0, m), flat: true } : undefined;
}
