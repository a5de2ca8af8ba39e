// The pieces from which convex functions are built: a bound t on the function, and cones that hold it there.

import { spend } from "../limits.ts";
import { type Cone, CURVATURE_WORDS, type Pattern } from "../meaning/program.ts";
import { type Affine, checkFinite, isConstant, type Shape, sizeOf } from "../values/affine.ts";
import { bordered, scale, stack, subtract } from "../values/arithmetic.ts";
import { picked, valueAt } from "../values/entries.ts";
import { shortened } from "../values/shorten.ts";
import type { Call } from "./call.ts";

export type Fresh = (rows: number, columns?: number, pattern?: Pattern) => Affine;

export interface Graph {
  readonly curvature: 1 | -1;
  /**
   * The inputs that keep the curvature. Any function takes affine ones. An increasing one also takes those of
   * its own curvature, a decreasing one those of the other, and one that increases with |x| takes convex ones
   * that are never negative.
   */
  readonly grows?: "always" | "never" | "with size";
  readonly nonnegative?: boolean;
  /** One number, unless given. */
  readonly shape?: Shape;
  /** What the new unknowns count in, so that they are not huge. */
  readonly unit?: number;
  /** The function itself, on constants. */
  value(...inputs: Affine[]): Affine;
  /** Cones that say t ≥ f, or t ≤ f for a concave function. */
  cones(t: Affine, fresh: Fresh): Cone[];
}

/** The function's value on data, and otherwise new unknowns that bound it. */
export function atom(call: Call, inputs: readonly Affine[], graph: Graph): Affine {
  if (inputs.every(isConstant)) return graph.value(...inputs);
  const { name, place, context } = call;
  const { program } = context;
  const { curvature, grows, nonnegative = false, shape = { rows: 1, columns: 1 } } = graph;
  const wanted = !grows ? 0 : curvature > 0 === (grows === "never") ? -1 : 1;
  for (const input of inputs) {
    checkFinite(input);
    const doubtful = grows === "with size" ? program.doubtfulEntries(input) : undefined;
    const takes = doubtful ? "affine, or convex and never negative" : CURVATURE_WORDS[wanted];
    const rule = `By the rules of composition, the input of ${name} must be ${takes}`;
    program.require(input, wanted, rule, (entry) => !doubtful?.has(entry));
  }
  const t = scale(program.fresh(shape.rows, shape.columns), graph.unit ?? 1);
  const cones = graph.cones(t, (...size) => program.fresh(...size));
  const evaluate = (point: Float64Array) => graph.value(...inputs.map((input) => valueAt(input, point)));
  program.addAtom({ name, place, curvature, nonnegative, t, cones, valueAt: evaluate });
  return t;
}

export const atLeast = (a: Affine, b: Affine): Cone => ({ kind: "nonnegative", value: subtract(a, b) });

export const semidefinite = (value: Affine): Cone => ({ kind: "semidefinite", value });

export const entryOf = (a: Affine, k: number): Affine => picked(a, 1, 1, () => k);

/** Makes `count` small things, such as cones, each of which costs far more than its terms. */
export function several<T>(count: number, make: (k: number) => T): T[] {
  spend(1000 * count);
  return Array.from({ length: count }, (_, k) => make(k));
}

export const byEntry = (t: Affine, cone: (k: number) => Cone): Cone[] => several(sizeOf(t), cone);

/** ‖x‖ ≤ t. */
export const secondOrder = (t: Affine, x: Affine): Cone => ({
  kind: "second-order",
  value: stack(t, shortened(x)),
});

/** ‖x‖² ≤ uv with u, v ≥ 0. */
export function rotated(u: Affine, v: Affine, x: Affine): Cone {
  if (sizeOf(x) === 1) return semidefinite(bordered(u, x, v));
  return { kind: "rotated", value: stack(u, scale(v, 0.5), shortened(x)) };
}

/** t ≤ (x₁⋯xₙ)^(1/n). Padded with copies of the mean to a power of 2, it is a tree of means of two. */
export function belowGeometricMean(t: Affine, x: Affine, fresh: Fresh): Cone[] {
  const n = sizeOf(x);
  const mean = fresh(1);
  const cones = [atLeast(mean, t)];
  let level = several(2 ** Math.max(Math.ceil(Math.log2(n)), 1), (k) => (k < n ? entryOf(x, k) : mean));
  while (level.length > 1) {
    const below = level;
    level = Array.from({ length: below.length / 2 }, (_, k) => {
      if (below[2 * k] === mean) return mean;
      const parent = below.length === 2 ? mean : fresh(1);
      cones.push(rotated(below[2 * k], below[2 * k + 1], parent));
      return parent;
    });
  }
  return cones;
}
